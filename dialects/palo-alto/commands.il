; Palo Alto Tiny BASIC: the commands, apart from PRINT and INPUT.

; command = next | let | if | goto | gosub | return | rem | for | input | print | stop | nothing
COMMAND:        TABLE   '.'
                CASE    NEXT,'NEXT'
                CASE    LET,'LET'
                CASE    IF,'IF'
                CASE    GOTO,'GOTO'
                CASE    GOSUB,'GOSUB'
                CASE    RETURN,'RETURN'
                CASE    REM,'REM'
                CASE    FOR,'FOR'
                CASE    INPUT,'INPUT'
                CASE    PRINT,'PRINT'
                CASE    STOP,'STOP'
                TST     LET,CR          ; with no keyword, it is an assignment
                NXT

; let = ["LET"] variable "=" expression {"," variable "=" expression} rest
LET:            CALL    VARIABLE
                TST     *,'='
                CALL    EXPRESSION
                STORE
                TST     REST,','
                JMP     LET

; rest = [";" command]
REST:           TST     .end,SEMICOLON
                JMP     COMMAND
.end:           DONE
                NXT

; if = "IF" expression command
IF:             CALL    EXPRESSION
                BNZ     COMMAND
                NXT

; rem = "REM" anything
REM:            NXT

; goto = "GOTO" expression
GOTO:           CALL    EXPRESSION
                DONE
                XFER

; gosub = "GOSUB" expression rest                The rest is read by RETURN.
GOSUB:          ROOM                    ; so that SORRY is marked right after the keyword
                CALL    EXPRESSION
                SAV
                XFER

; return = "RETURN"
RETURN:         DONE
                UNWIND
                RSTR
                JMP     REST

; stop = "STOP"
STOP:           DONE
                FIN

; for = "FOR" variable "=" expression "TO" expression ["STEP" expression] rest
FOR:            ROOM
                CALL    VARIABLE
                DUP
                TST     *,'='
                CALL    EXPRESSION
                STORE
                TABLE   '.'
                CASE    .limit,'TO'
                ERR
.limit:         CALL    EXPRESSION
                TABLE   '.'
                CASE    .step,'STEP'
                LIT     1
                JMP     .open
.step:          CALL    EXPRESSION
.open:          FOR                     ; ( variable limit step -- )
                JMP     REST

; next = "NEXT" variable rest
NEXT:           CALL    VARIABLE
                NEXT                    ; the cursor is now after the FOR, or still here
                JMP     REST
