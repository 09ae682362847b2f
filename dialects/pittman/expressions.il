; Pittman's Tiny BASIC: expressions. Every number and result is taken modulo 65536.

; comparison = ("=" | "<" ["=" | ">"] | ">" ["=" | "<"]) expression     ( left -- flag )
COMPARISON:     TABLE
                CASE    .equal,'='
                CASE    .less,'<'
                CASE    .greater,'>'
                LIT     330
                JMP     SYNTAX
.equal:         CALL    EXPRESSION
                EQ
                RTN
.less:          TABLE
                CASE    .at_most,'='
                CASE    .unequal,'>'
                CALL    EXPRESSION
                LT
                RTN
.greater:       TABLE
                CASE    .at_least,'='
                CASE    .unequal,'<'
                CALL    EXPRESSION
                GT
                RTN
.at_most:       CALL    EXPRESSION
                LE
                RTN
.at_least:      CALL    EXPRESSION
                GE
                RTN
.unequal:       CALL    EXPRESSION
                NE
                RTN

; expression = ["+" | "-"] term {("+" | "-") term}              ( -- value )
EXPRESSION:     TABLE
                CASE    .negative,'-'
                CASE    .first,'+'
.first:         CALL    TERM
.more:          TABLE
                CASE    .add,'+'
                CASE    .subtract,'-'
                RTN
.add:           CALL    TERM
                ADD
                JMP     .more
.negative:      LIT     0
.subtract:      CALL    TERM
                SUB
                JMP     .more

; term = factor {("*" | "/") factor}                            ( -- value )
TERM:           CALL    FACTOR
.more:          TABLE
                CASE    .multiply,'*'
                CASE    .divide,'/'
                RTN
.multiply:      CALL    FACTOR
                MUL
                JMP     .more
.divide:        CALL    FACTOR
                DIV
                JMP     .more

; factor = rnd | usr | group | number | variable                ( -- value )
FACTOR:         TABLE
                CASE    RND,'RND'
                CASE    USR,'USR'
                CASE    GROUP,'('
                TSTC    SPACED_FUNCTION,'09'
                JMP     NUMBER

VARIABLE:       TSTV    .missing
                IND
                RTN
.missing:       LIT     293
                JMP     SYNTAX

; number = digit {digit}                                        ( first-digit -- value )
NUMBER:         LIT     '0'
                SUB
                SKIP
.digit:         TSTC    .end,'09'
                SWAP
                LIT     10
                MUL
                ADD
                JMP     NUMBER
.end:           RTN

; group = "(" expression ")"                                    ( -- value )
GROUP:          CALL    EXPRESSION
                TST     .unclosed,')'
                RTN
.unclosed:      LIT     297
                JMP     SYNTAX

; rnd = "RND" group                     The seed moves on before the group is read.     ( -- value )
RND:            CALL    NEXT_SEED
                TST     .no_bracket,'('
                CALL    GROUP
                WHEN    .zero,0
                OVER
                OVER
                DIV
                MUL
                SUB                     ; the remainder, with the seed's sign
                DUP
                LIT     0
                LT
                LIT     -2
                MUL
                LIT     1
                ADD
                MUL                     ; times 1 or -1
                RTN
.no_bracket:    LIT     306
                JMP     SYNTAX
.zero:          LIT     259
                SET     ERROR
                ERR     FAULT_ARGUMENT

; usr = "USR" "(" expression ["," expression ["," expression]] ")"      ( -- value )
USR:            TST     .no_bracket,'('
                CALL    EXPRESSION
                CALL    ARGUMENT
                CALL    ARGUMENT
                TST     .unclosed,')'
                CALL    ROUTINE
                RTN
.no_bracket:    LIT     276
                JMP     SYNTAX
.unclosed:      LIT     284
                JMP     SYNTAX

; argument = ["," expression]           A missing one repeats the one before.   ( a -- a b )
ARGUMENT:       TST     .missing,','
                JMP     EXPRESSION
.missing:       DUP
                RTN

; Lets a C program add functions.
.functions FACTOR, EXPRESSION, '(,)'
