#!/bin/sh
# Builds every port in BUILD/ports, runs its dialect's transcripts on it, and prints its sizes.
# With --tidy it runs clang-tidy on the ports instead. BUILD holds the tbil command.
set -eu

AVR_MOST_FLASH=12288
AVR_LEAST_FREE=1000
AVR_INTERRUPT_FRAME=16 # a key may come when the stack is at its deepest
MINIMAL_MOST_LINES=60

goal=all
if [ "${1-}" = --tidy ]; then
    goal=tidy
    shift
fi
if [ $# -ne 1 ] || [ ! -x "$1/tbil" ]; then
    echo "usage: $0 [--tidy] BUILD    (a folder with tbil built in it)" >&2
    exit 2
fi
tbil=$(CDPATH='' cd -- "$1" && pwd)/tbil
cd -- "$(dirname -- "$0")/.."
# make cannot have blanks in a path, so keep the folders above the project out of it.
out=$(realpath -m --relative-to=. "${tbil%/*}/ports")
status=0

fail() {
    echo "FAIL: $*" >&2
    status=1
}

# ---- Building ----

# build PORT FOLDER [SETTING...]
build() {
    port=$1 folder=$2
    shift 2
    make -s -j2 -C "hosts/$port" "$goal" TBIL="../../$out/../tbil" OUT="../../$out/$folder" "$@"
}

mkdir -p "$out"
make -s -j2 -C tests/hosts/ports "$goal" OUT="../../../$out"
build minimal minimal/palo-alto
build avr avr/palo-alto
build 6502 6502/palo-alto
build cpm cpm/sherry
[ "$goal" = all ] || exit 0
build minimal powerpc/palo-alto CC="clang --target=powerpc-linux-gnu" LDFLAGS=-static
build 6502 6502/pcc DIALECT=pcc

minimal="$out/minimal/palo-alto/basic --echo"
powerpc="qemu-ppc $out/powerpc/palo-alto/basic --echo"
avr="$out/simulate_avr $out/avr/palo-alto/basic.hex $out/stack.log"
pcc_6502="sim65 $out/6502/pcc/basic.prg --echo"
palo_alto_6502="sim65 $out/6502/palo-alto/basic.prg --echo"
cpm="$out/simulate_cpm $out/cpm/sherry/BASIC.COM"

# ---- Testing ----

# check TITLE COMMAND ARGUMENT...
check() {
    title=$1 command=$2
    shift 2
    echo "== $title"
    "$tbil" test --timeout 60 --command "$command" "$@" || fail "$title"
}

cases=tests/dialects
: >"$out/stack.log"
check "minimal, palo-alto" "$minimal" $cases/palo-alto
check "minimal on PowerPC, palo-alto" "$powerpc" $cases/palo-alto
check "avr, palo-alto" "$avr" $cases/palo-alto
tests/hosts/ports/keys.sh "$out/simulate_avr" "$out/avr/palo-alto/basic.hex" || fail "avr, keys"
check "6502, pcc" "$pcc_6502" $cases/pcc
check "6502, palo-alto" "$palo_alto_6502" $cases/palo-alto
check "cpm, sherry" "$cpm" $cases/sherry tests/hosts/ports/cpm.transcript
tests/hosts/ports/keys.sh "$out/simulate_cpm" "$out/cpm/sherry/BASIC.COM" || fail "cpm, keys"
check "cpm with a full disk" "$cpm 3" tests/hosts/ports/cpm_full_disk.transcript

# ---- Sizes ----

# The bytes that a port says it has for BASIC, which may read as negative.
free_bytes() {
    $1 <tests/hosts/ports/free_bytes.bas | awk '/^ *-?[0-9]+\r?$/ { print ($1 + 65536) % 65536 }'
}

row() {
    printf '%-5s %-10s %8s %9s %14s\n' "$@"
}

# sizes PORT DIALECT PROGRAM_BYTES FREE_BYTES
sizes() {
    "$tbil" asm "dialects/$2/$2.il" --strip -o "$out/$2.ilb"
    row "$1" "$2" "$3" "$(wc -c <"$out/$2.ilb")" "$4"
}

avr_flash=$(avr-size "$out/avr/palo-alto/basic.hex" | awk 'NR == 2 { print $4 }')
avr_free=$(free_bytes "$avr")
avr_stack=$(sort -n "$out/stack.log" | tail -n 1)
avr_stack_room=$(awk '$1 == "#define" && $2 == "STACK_BYTES" { print $3 }' hosts/avr/main.c)
free_6502=$(free_bytes "$palo_alto_6502") # the same in any dialect
minimal_lines=$(wc -l <hosts/minimal/main.c)

echo "== sizes in bytes"
row port dialect program "IL in it" "RAM for BASIC"
sizes avr palo-alto "$avr_flash" "$avr_free"
sizes 6502 pcc "$(wc -c <"$out/6502/pcc/basic.prg")" "$free_6502"
sizes 6502 palo-alto "$(wc -c <"$out/6502/palo-alto/basic.prg")" "$free_6502"
sizes cpm sherry "$(wc -c <"$out/cpm/sherry/BASIC.COM")" "$(free_bytes "$cpm")"
echo "avr: the C stack held at most $avr_stack of its $avr_stack_room bytes"
echo "minimal: $minimal_lines lines"

[ "$avr_flash" -le $AVR_MOST_FLASH ] || fail "avr takes more than $AVR_MOST_FLASH bytes of flash"
[ "$avr_free" -ge $AVR_LEAST_FREE ] || fail "avr has less than $AVR_LEAST_FREE bytes for BASIC"
[ $((avr_stack + AVR_INTERRUPT_FRAME)) -le "$avr_stack_room" ] || fail "avr needs a larger C stack"
[ "$minimal_lines" -le $MINIMAL_MOST_LINES ] || fail "minimal is over $MINIMAL_MOST_LINES lines"
exit $status
