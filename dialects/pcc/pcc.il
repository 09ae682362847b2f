; The Tiny BASIC of the People's Computer Company design notes (Dennis Allison, 1975),
; in the 33 instructions of those notes. Read this dialect first.
;
; A cursor moves along one line of BASIC. A test (TST, TSTV, TSTN, TSTL) looks at the text under
; it: on a match it passes that text and goes on, and otherwise it goes to its label. So a label
; on a test reads "else try that", and the label * reads "else it is a syntax error".
;
; Numbers wait on a stack. A comment such as ( a b -- sum ) shows its top before and after.
; A label that starts with a period belongs to the routine that it stands in.

.title "Tiny BASIC of the PCC design notes (Allison, 1975)"
.entry prompt, LINE             ; where FIN and errors go
.entry statement, STATEMENT     ; where NXT and XFER go

; ---- The prompt -------------------------------------------------------------------------------

START:          INIT

; line = number [text] | statement
LINE:           GETLINE
                TSTL    EXECUTE
                INSRT                   ; a numbered line is stored, unread
                JMP     LINE
EXECUTE:        XINIT

; ---- Statements -------------------------------------------------------------------------------

; statement = let | go | print | if | input | return | end | list | run | clear
STATEMENT:

; let = "LET" variable "=" expression
LET:            TST     GO,'LET'
                TSTV    *               ; ( -- variable )
                TST     *,'='
                CALL    EXPRESSION      ; ( variable -- variable value )
                DONE
                STORE
                NXT

; go = "GO" ("TO" | "SUB") expression
GO:             TST     PRINT,'GO'
                TST     .sub,'TO'
                CALL    EXPRESSION
                DONE
                XFER
.sub:           TST     *,'SUB'
                CALL    EXPRESSION
                DONE
                SAV                     ; for RETURN to come back to
                XFER

; print = "PRINT" item {"," item}
PRINT:          TST     IF,'PRINT'
.item:          CALL    ITEM
                TST     .end,','
                SPC
                JMP     .item
.end:           DONE
                NLINE
                NXT

; if = "IF" expression relop expression "THEN" statement
IF:             TST     INPUT,'IF'
                CALL    EXPRESSION
                CALL    RELOP
                CALL    EXPRESSION
                TST     *,'THEN'
                CMPR                    ; if false, it goes to the next line by itself
                JMP     STATEMENT

; input = "INPUT" variable {"," variable}
INPUT:          TST     RETURN,'INPUT'
.variable:      TSTV    *
                INNUM
                STORE
                TST     .end,','
                JMP     .variable
.end:           DONE
                NXT

; return = "RETURN"
RETURN:         TST     END,'RETURN'
                DONE
                RSTR                    ; back on the line of the GOSUB,
                NXT                     ; which is finished

; end = "END"
END:            TST     LIST,'END'
                FIN

; list = "LIST"
LIST:           TST     RUN,'LIST'
                DONE
                LST
                NXT

; run = "RUN"
RUN:            TST     CLEAR,'RUN'
                DONE
                JMP     EXECUTE         ; at the end of a typed line, XINIT starts the program

; clear = "CLEAR"
CLEAR:          TST     *,'CLEAR'       ; the last choice: nothing else is a statement
                DONE
                JMP     START

; item = string | expression
ITEM:           TST     .single,'"'
                PRS
                RTN
.single:        TST     .number,"'"
                PRS
                RTN
.number:        CALL    EXPRESSION
                PRN
                RTN

; ---- Expressions ------------------------------------------------------------------------------

; expression = ["+" | "-"] term {("+" | "-") term}              ( -- value )
EXPRESSION:     TST     .positive,'-'
                CALL    TERM
                NEG
                JMP     .plus
.positive:      TST     .first,'+'      ; a plus sign may be there or not
.first:         CALL    TERM
.plus:          TST     .minus,'+'
                CALL    TERM
                ADD
                JMP     .plus
.minus:         TST     .end,'-'
                CALL    TERM
                SUB
                JMP     .plus
.end:           RTN

; term = factor {("*" | "/") factor}                            ( -- value )
TERM:           CALL    FACTOR
.times:         TST     .over,'*'
                CALL    FACTOR
                MUL
                JMP     .times
.over:          TST     .end,'/'
                CALL    FACTOR
                DIV
                JMP     .times
.end:           RTN

; factor = variable | number | "(" expression ")"               ( -- value )
FACTOR:         TSTV    .number
                IND                     ; the variable's value, not its index
                RTN
.number:        TSTN    .group
                RTN
.group:         TST     *,'('
                CALL    EXPRESSION
                TST     *,')'
                RTN

; The relations, as CMPR numbers them.
.const EQUAL,    0
.const LESS,     1
.const AT_MOST,  2
.const UNEQUAL,  3
.const GREATER,  4
.const AT_LEAST, 5

; relop = "=" | "<" ["=" | ">"] | ">" ["=" | "<"]               ( -- relation )
RELOP:          TST     .less,'='
                LIT     EQUAL
                RTN
.less:          TST     .greater,'<'
                TST     .less_greater,'='
                LIT     AT_MOST
                RTN
.less_greater:  TST     .only_less,'>'
                LIT     UNEQUAL
                RTN
.only_less:     LIT     LESS
                RTN
.greater:       TST     *,'>'
                TST     .greater_less,'='
                LIT     AT_LEAST
                RTN
.greater_less:  TST     .only_greater,'<'
                LIT     UNEQUAL
                RTN
.only_greater:  LIT     GREATER
                RTN
