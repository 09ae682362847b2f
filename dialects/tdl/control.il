; TDL BASIC: jumps, conditions, loops, and starting and stopping.

.var TRACING                            ; the devices that TRACE prints on

; goto = "GOTO" line-number anything
GOTO:           CALL    LINE_NUMBER
                XFER

; gosub = "GOSUB" line-number anything rest                     The rest is read by RETURN.
GOSUB:          CALL    LINE_NUMBER
                CALL    SKIP_STATEMENT
                ENTERSUB
                XFER

; return = "RETURN"
RETURN:         CALL    NEED_END
                LEAVESUB
                JMP     REST

; on = "ON" byte ("GOTO" | "GOSUB") line-number {"," line-number} rest
ON:             CALL    BYTE
                TST     .subroutine,'GOTO'
                CALL    CHOOSE
                BNZ     GOTO
                JMP     REST
.subroutine:    TST     *,'GOSUB'
                CALL    CHOOSE
                BNZ     GOSUB
                JMP     REST

; Moves to the nth number of a list, or to the end of the list. ( n -- found )
CHOOSE:         WHEN    .found,1
                LIT     1
                SUB
                CALL    LINE_NUMBER
                DROP
                TST     .none,','
                JMP     CHOOSE
.none:          DROP
                LIT     0
                RTN
.found:         LIT     1
                RTN

; if = "IF" expression [","] ("THEN" branch | goto) ["ELSE" branch]
IF:             CALL    EXPRESSION
                TST     .then,','
.then:          TST     .goto,'THEN'
                UNLESS  FALSE,TRUTH_ANY
                JMP     BRANCH
.goto:          TST     *,'GOTO'
                UNLESS  FALSE,TRUTH_ANY
                JMP     GOTO

; branch = line-number | statement
BRANCH:         TSTU    STATEMENT,LAST_TYPED_LINE
                XFER

; Finds the ELSE of a false IF. Each IF on the way claims one first.
FALSE:          LIT     0
.more:          CALL    UNIT            ; ( claims code )
                WHEN    .if,TOKEN_IF
                WHEN    .else,TOKEN_ELSE
                WHEN    .none,NO_CODE
                DROP
                JMP     .more
.if:            LIT     1
                ADD
                JMP     .more
.else:          WHEN    BRANCH,0
                LIT     1
                SUB
                JMP     .more
.none:          DROP
                NXT

; for = "FOR" name assign "TO" expression ["STEP" expression] rest
FOR:            CALL    NAME
                DUP
                CALL    ASSIGN
                TST     *,'TO'
                CALL    EXPRESSION
                TST     .one,'STEP'
                CALL    EXPRESSION
                JMP     .open
.one:           VLIT    1
.open:          OPENLOOP LOOP_REPLACES
                JMP     REST

; next = "NEXT" [name {"," name}] rest
NEXT:           CALL    AT_END
                BZ      .named
                LIT     0               ; the innermost
                STEPLOOP STEP_BEYOND
                JMP     REST
.named:         CALL    NAME
                STEPLOOP STEP_BEYOND    ; if the cursor is back after the FOR, no comma is there
                TST     REST,','
                JMP     .named

; run = "RUN" [line-number]
RUN:            CALL    AT_END
                BNZ     RUN_FILE
RUN_FROM:       CALL    LINE_NUMBER
                CALL    FORGET_ALL
                XFER

RUN_FILE:       CALL    FORGET_ALL
                LIT     0
                FIND    .empty
                JMP     NEW_LINE
.empty:         FIN

; stop = "STOP"
STOP:           CALL    NEED_END
BREAK:          STREAM  STREAM_DIALOGUE
                CALL    TO_CONSOLE
                VTEXT   LF,'*BREAK'
                WRITE
                CALL    SAY_LINE

; Goes to the prompt, from where CONT can come back.
PAUSE:          TSTP    .direct
                LIT     STOP_PLACE
                DEFINE
.direct:        FIN

; end = "END"
END:            CALL    NEED_END
                JMP     PAUSE

OFF_THE_END:    LIT     -1
                SEEK
                JMP     PAUSE

; cont = "CONT" anything
CONT:           LIT     STOP_PLACE
                VISIT   .cannot
                RESET   RESET_DIRECT_LOOPS
                JMP     STATEMENT
.cannot:        ERR     ERROR_CONTINUE

; trace = ("TRACE" | "LTRACE") expression rest
LTRACE:         LIT     PRINTER
                JMP     TRACE.device
TRACE:          LIT     CONSOLE
.device:        CALL    EXPRESSION
                DUP
                FETCH   TRACING
                OR
                SWAP                    ; ( devices device )
                UNLESS  .set,TRUTH_ANY
                DROP
                LIT     0
.set:           XOR
                SET     TRACING
                JMP     REST

TRACE_LINE:     FETCH   TRACING
                SELECT
                VTEXT   '<'
                LINENO
                CALL    DECIMAL
                VADD
                VTEXT   '>'
                VADD
                WRITE
                JMP     STATEMENT
