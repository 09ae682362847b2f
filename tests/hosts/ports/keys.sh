#!/bin/sh
# usage: keys.sh SIMULATOR PROGRAM
# The keys that a port on a raw terminal handles itself, in Palo Alto or Sherry. A transcript cannot
# hold these cases, as it expects each key to be echoed as it is.
set -eu

status=0
count=0

# expect NAME KEYS SCREEN    The screen starts at the first prompt, and its lines end with CR LF.
expect() {
    wanted=$(printf '%b' "$3" | sed '$!s/$/\r/' | od -c)
    got=$(printf '%b' "$2" | timeout 20 "$simulator" "$program" | sed -n '/^>/,$p' | od -c)
    count=$((count + 1))
    if [ "$got" != "$wanted" ]; then
        printf 'FAIL: %s\nexpected:\n%s\ngot:\n%s\n' "$1" "$wanted" "$got"
        status=1
    fi
}

simulator=$1 program=$2
rubout='\0177' control_c='\0003' erase='\b \b' ok='\nOK\n>'

expect "rubout and backspace take back a key each" \
    "PRINT 123$rubout\b4\n" ">PRINT 123$erase${erase}4\n    14\n$ok"
expect "rubout stops at the prompt" \
    "X$rubout${rubout}PRINT 1\n" ">X${erase}PRINT 1\n     1\n$ok"
expect "rubout works in a reply" \
    "INPUT A;PRINT A\n5${rubout}6\n" ">INPUT A;PRINT A\nA:5${erase}6\n     6\n$ok"
expect "Control-C stops an endless loop, and the program stays" \
    "10 GOTO 10\nRUN\n${control_c}LIST\n" ">10 GOTO 10\n>RUN\n${ok}LIST\n  10 GOTO 10\n$ok"
expect "Control-C gives up a half-typed line" \
    "10 REM${control_c}LIST\n" ">10 REM${ok}LIST\n$ok"
expect "Control-C stops a program that waits for a reply" \
    "INPUT A;PRINT 1\n7${control_c}PRINT A\n" ">INPUT A;PRINT 1\nA:7${ok}PRINT A\n     0\n$ok"

[ $status -ne 0 ] || echo "$count cases of rubout and Control-C passed"
exit $status
