; A calculator. A line is a sum, which is shown, or kept under a letter:  60*24 => d

.title "A calculator"
.entry prompt, ASK
.entry statement, statement
.entry load, FILE

START:  INIT
ASK:    GETLINE

statement ::= sum ('=>' {TSTV} {DONE} {SWAP} {STORE} | {DONE} {PRN} {NLINE}) {NXT}
sum       ::= product ('+' product {ADDX} | '-' product {SUBX})*
product   ::= signed ('*' signed {MULX} | '/' signed {DIVX})*
signed    ::= '-' signed {NEG} | atom
atom      ::= {TSTN} | {TSTV} {IND} | '(' sum ')'

; ---- Files: each line is stored, under the next number ----

.var    COUNT
FILE:   READ
        FETCH   COUNT
        LIT     1
        ADD
        DUP
        SET     COUNT
        ENTER
        JMP     FILE
