; The Tiny BASIC of the design notes as grammar rules: the same language as ../pcc.il.
;
;     tbil run -d rules.il                 runs it
;     tbil asm rules.il --listing          shows the TST, CALL and JMP that each rule stands for
;
; 'TEXT' must come next in the line, a name stands for its rule, and {ADD} is an IL instruction.
; | parts alternatives, ( ) groups, and * repeats. ε is the alternative that matches nothing.

.title "Tiny BASIC of the PCC design notes, as grammar rules"
.entry prompt, LINE
.entry statement, statement

; The prompt is plain IL.
START:      INIT
LINE:       GETLINE
            TSTL    EXECUTE
            INSRT
            JMP     LINE
EXECUTE:    XINIT

statement  ::= 'LET' var '=' expression {DONE} {STORE} {NXT}
             | 'GO' ('TO' expression {DONE} | 'SUB' expression {DONE} {SAV}) {XFER}
             | 'PRINT' expr-list {DONE} {NLINE} {NXT}
             | 'IF' expression relop expression 'THEN' {CMPR} statement
             | 'INPUT' var-list {DONE} {NXT}
             | 'RETURN' {DONE} {RSTR} {NXT}
             | 'END' {FIN}
             | 'LIST' {DONE} {LST} {NXT}
             | 'RUN' {DONE} {JMP EXECUTE}
             | 'CLEAR' {DONE} {JMP START}

expr-list  ::= item (',' {SPC} item)*
item       ::= string | expression {PRN}
string     ::= ('"' | "'") {PRS}

var-list   ::= var {INNUM} {STORE} (',' var {INNUM} {STORE})*

; Each of these leaves one value on the stack.
expression ::= ('-' term {NEG} | ('+' | ε) term) ('+' term {ADD} | '-' term {SUB})*
term       ::= factor (('*' factor {MUL}) | ('/' factor {DIV}))*
factor     ::= var {IND} | number | '(' expression ')'

; An instruction that branches, written with no label, is a test like any 'TEXT'.
var        ::= {TSTV}
number     ::= {TSTN}

; The numbers are those that CMPR gives the relations.
relop      ::= '=' {LIT 0}
             | '<' ('=' {LIT 2} | '>' {LIT 3} | {LIT 1})
             | '>' ('=' {LIT 5} | '<' {LIT 3} | {LIT 4})
