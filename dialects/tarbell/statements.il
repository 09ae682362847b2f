; Running a line, and the statements that work on variables and on the machine.

; line = [label] statement {separator statement}
LINE:           CALL    PASS_LABEL

STATEMENT:      WORDS
                CASE    APPEND,'APPEND'
                CASE    ASSIGN,'ASSIGN'
                CASE    BGET,'BGET'
                CASE    BLOAD,'BLOAD'
                CASE    BPUT,'BPUT'
                CASE    BSAVE,'BSAVE'
                CASE    CHANNEL,'CHANNEL'
                CASE    CHECK,'CHECK'
                CASE    CLEAR,'CLEAR'
                CASE    CLOSE,'CLOSE'
                CASE    DECLARATION,'DATA'
                CASE    DECLARATION,'DEF'
                CASE    DIM,'DIM'
                CASE    DIR,'DIR'
                CASE    DROP,'DROP'
                CASE    REMARK,'ELSE'
                CASE    END,'END'
                CASE    ERASE,'ERASE'
                CASE    FOR,'FOR'
                CASE    GET,'GET'
                CASE    GOSUB,'GOPROC'
                CASE    GOSUB,'GOSUB'
                CASE    GOTO,'GOTO'
                CASE    IF,'IF'
                CASE    INPUT,'INPUT'
                CASE    KILL,'KILL'
                CASE    LET,'LET'
                CASE    LOAD,'LOAD'
                CASE    MOVEBOF,'MOVEBOF'
                CASE    MOVEEOF,'MOVEEOF'
                CASE    NEXT,'NEXT'
                CASE    ON,'ON'
                CASE    OPEN,'OPEN'
                CASE    OUT,'OUT'
                CASE    POKE,'POKE'
                CASE    PRINT,'PRINT'
                CASE    PRINT,'?'
                CASE    PROCEDURE,'PROCEDURE'
                CASE    PUT,'PUT'
                CASE    READ,'READ'
                CASE    RECEIVE,'RECEIVE'
                CASE    REMARK,'REM'
                CASE    REMARK,'REMARK'
                CASE    RENAME,'RENAME'
                CASE    RESET,'RESET'
                CASE    RESTORE,'RESTORE'
                CASE    RETURN,'RETURN'
                CASE    SAVE,'SAVE'
                CASE    STOP,'STOP'
                CASE    WAIT,'WAIT'
                CASE    WIDTH,'WIDTH'
                CASE    STATEMENT,':'
                CASE    STATEMENT,BACKSLASH
                CASE    REMARK,APOSTROPHE
                CASE    REMARK,CR
                JMP     LET

; Every statement that goes on with the next one ends here.
; separator = ":" | "\" | tab | "'" | "ELSE" | end of line
FINISH:         TABLE
                CASE    STATEMENT,':'
                CASE    REMARK,CR
                CALL    AT_END
                BZ      *
                JMP     STATEMENT

PASS_LABEL:     LINENO
                BZ      .none
                TSTNAME *
                DROP
.none:          RTN

; remark = ("REM" | "REMARK" | "'") text
REMARK:         NXT

; DATA and DEF do nothing when they are run through.
DECLARATION:    CALL    PASS_STATEMENT
                JMP     FINISH

; ---- Variables ----

; let = ["LET"] variable "=" expression {"," variable "=" expression}
LET:            CALL    VARIABLE_NAME
                TST     .element,'='
                CALL    EXPRESSION
                PUTVAR
                JMP     .more
.element:       TST     NOT_A_VARIABLE,'('
                CALL    SUBSCRIPTS
                TST     .not_assigned,'='
                CALL    EXPRESSION
                PUTELEM
.more:          TST     FINISH,COMMA
                CALL    SPECIALS
                CALL    AT_END
                BZ      LET
                JMP     FINISH
.not_assigned:  ERR     BAD_ASSIGNMENT

NOT_A_VARIABLE: ERR     BAD_ASSIGNMENT

;                                                                                     ( -- name )
VARIABLE_NAME:  CALL    AT_LETTER
                BZ      .constant
                TSTNAME *
                RTN
.constant:      ERR     BAD_ASSIGNMENT

; dim = "DIM" name "(" values ")" {"," name "(" values ")"}
DIM:            CALL    VARIABLE_NAME
                TST     *,'('
                CALL    VALUES
                TST     *,')'
                DIMENSION ARRAY_REPLACES
                TST     FINISH,COMMA
                JMP     DIM

; clear = "CLEAR" [expression]
CLEAR:          CALL    AT_END
                BNZ     .now
                CALL    EXPRESSION      ; other BASICs take the size of their string space
                VDROP
.now:           RESET   RESET_VALUES
                JMP     FINISH

; kill = "KILL" expression
KILL:           CALL    STRING          ; it saved a few bytes, and has no other effect
                VDROP
                JMP     FINISH

; ---- The machine ----

; poke = "POKE" expression "," expression
POKE:           CALL    WHOLE
                TST     *,COMMA
                CALL    BYTE
                POKE
                JMP     FINISH

; out = "OUT" expression "," expression
OUT:            CALL    BYTE
                TST     *,COMMA
                CALL    BYTE
                PORTOUT
                JMP     FINISH

; wait = "WAIT" expression "," expression ["," expression]
WAIT:           CALL    BYTE
                TST     *,COMMA
                CALL    BYTE
                TST     .no_flip,COMMA
                CALL    BYTE
                JMP     .wait
.no_flip:       LIT     0
.wait:          CALL    BEGIN_WAITING
                WAIT
                CALL    END_WAITING
                JMP     FINISH

; A break between these two is in the middle of a statement, which CONT must do again.
.var   WAITING
BEGIN_WAITING:  LIT     1
                SET     WAITING
                RTN
END_WAITING:    LIT     0
                SET     WAITING
                RTN
