; Tiny BASIC as people write it today. This file is the language; the others are its surroundings.
;
; 'TEXT' must come next in the line, a name stands for its rule, and {ADD} is an IL instruction.
; {BZ} takes a value, and fits if that is not 0. Names with no rule here are in routines.il.
;
; A line is obeyed as it is read. The keywords are in two tables, `statement` and `factor`, so
; that a dialect which includes this one can add to them:
;
;     .include "modern"
;     .extend statement
;                     CASE    beep,'BEEP'
;     beep        ::= {SAY BELL} rest

.title "Tiny BASIC as people write it today: THEN, colons, and lines without numbers"
.entry line, line
.entry statement, statement

.var WIDTH                      ; of the numbers in this PRINT

.include "editor.il"

; ---- Statements -------------------------------------------------------------------------------

line        ::= (label {DROP})? statement
label       ::= {TSTU 32767}

statement:      TABLE
                CASE    assignment,'LET'
                CASE    print,'PRINT'
                CASE    print,'?'
                CASE    input,'INPUT'
                CASE    if,'IF'
                CASE    return,'RETURN'
                CASE    for,'FOR'
                CASE    next,'NEXT'
                CASE    end,'END'
                CASE    end,'STOP'
                CASE    cls,'CLS'
                CASE    remark,'REM'
                CASE    remark,"'"
                CASE    remark,'//'
                CASE    remark,CR
                CASE    statement,':'
other       ::= 'GO' ('TO' target {XFER} | 'SUB' target {SAV} {XFER}) | {JMP assignment}

; Each statement ends in this rule, which goes on to the next one and so never returns.
rest        ::= ':' statement | 'REM' {NXT} | "'" {NXT} | '//' {NXT} | {DONE} {NXT}
remark      ::= {NXT}

assignment  ::= place '=' expression {STORE} rest

print       ::= {LIT 0} {SET WIDTH} at_end ({BZ} {NLINE} rest | items)
items       ::= item ((',' | ';') at_end ({BZ} rest | items) | {NLINE} rest)
item        ::= '"' {PRS} | '#' expression {SET WIDTH} | expression number
number      ::= {FETCH WIDTH} {OVER} {DIGITS} {SUBX} {LIT ' '} {REPEAT} {PRN}

if          ::= expression ({BZ} | {NXT}) ('THEN' (label last {XFER} | something) | something)
target      ::= expression last not_unnumbered
return      ::= last {UNWIND} {RSTR} rest
end         ::= last {FIN}

for         ::= {TSTV} {DUP} '=' expression {STORE} 'TO' expression step {FOR} rest
step        ::= 'STEP' expression | {LIT 1}
next        ::= at_end ({BZ} {LIT -1} | {TSTV} last) {NEXT} rest

cls         ::= {SAY ESC,'[2J',ESC,'[H'} rest

; ---- Expressions: each rule leaves one value --------------------------------------------------

expression  ::= conjunction ('OR' conjunction {OR})*
conjunction ::= negation ('AND' negation {AND})*
negation    ::= 'NOT' negation {LIT 0} {EQ} | comparison
comparison  ::= sum ( '=' sum {EQ}
                    | ('<>' | '><' | '!=') sum {NE}
                    | '<=' sum {LE}
                    | '>=' sum {GE}
                    | '<' sum {LT}
                    | '>' sum {GT} )?
sum         ::= term ('+' term {ADDX} | '-' term {SUBX})*
term        ::= factor ( '*' factor {MULX}
                       | '//' {LIT -1} {SEEK}           ; a remark, and no division
                       | '/' factor {DIVX}
                       | ('%' | 'MOD') factor remainder )*

factor:         TABLE
                CASE    abs,'ABS'
                CASE    rnd,'RND'
                CASE    asc,'ASC'
primary     ::= {TSTU 32767}
              | {TSTV} {IND}
              | '@' group {ELEM} {IND}
              | group
              | '+' factor
              | '-' ('32768' {LIT -32768} | factor negate)

abs         ::= group {DUP} {LIT 0} {LT} ({BZ} negate)?
rnd         ::= group {RANDOM} {LIT 1} {ADD}
asc         ::= '(' '"' first_code ')'

negate      ::= {LIT 0} {SWAP} {SUBX}
remainder   ::= {OVER} {OVER} {DIV} {MUL} {SUB}

group       ::= '(' expression ')'
place       ::= {TSTV} | '@' group {ELEM}

.include "routines.il"
.include "input.il"
.include "errors.il"

; Lets a C program add functions.
.functions factor, expression, '(,)'
