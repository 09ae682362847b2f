; Jumps, conditions, loops and procedures.

; ---- Jumps ----

; target = label [("+" | "-" | "&") expression]                               ( -- label offset )
; A plain number is read as a cell, so that the fast engine knows where the jump goes.
TARGET:         TSTNAME *
                MARK
                TABLE
                CASE    .plus,'+'
                CASE    .plus,'&'
                CASE    .minus,'-'
                DROP
                LIT     0
                RTN
.minus:         TSTU    .computed,32767
                NEG
                JMP     .number
.plus:          TSTU    .computed,32767
.number:        TSTEND  .longer,':',COMMA
                SWAP
                DROP
                RTN
.longer:        DROP
.computed:      SEEK
                JMP     WHOLE

; Moves the cursor to the line of a target.                                   ( label offset -- )
MOVE_TO:        SWAP
                ROWOF   .no_label
                ADD
                TOROW   .outside
                RTN
.no_label:      ERR     FAULT_MISSING_LINE
.outside:       ERR     FAULT_MISSING_LINE

; goto = "GOTO" target
GOTO:           CALL    TARGET
                CALL    AT_END
                BZ      *
JUMP:           CALL    MOVE_TO
                JMP     LINE

; on = "ON" expression ("GOTO" | "GOSUB" | "GOPROC") target {"," target}
ON:             CALL    WHOLE
                DUP
                LIT     0
                LT
                BNZ     .negative
                TSTW    .gosub,'GOTO'
                CALL    CHOOSE
                BZ      FINISH
                CALL    TARGET
                JMP     JUMP
.gosub:         TSTW    .goproc,'GOSUB'
                JMP     .call
.goproc:        TSTW    *,'GOPROC'
.call:          CALL    CHOOSE
                BZ      FINISH
                CALL    TARGET
                CALL    PASS_STATEMENT
                ENTERSUB
                JMP     JUMP
.negative:      ERR     NEGATIVE_CHOICE

; Passes targets up to the chosen one, or else all of them.                    ( index -- found )
CHOOSE:         WHEN    .found,1
                LIT     1
                SUB
                CALL    PASS_ITEM
                BNZ     CHOOSE
                DROP
                LIT     0
                RTN
.found:         LIT     1
                RTN

; if = "IF" expression ("GOTO" target | "THEN" (target | statement))
IF:             CALL    EXPRESSION
                UNLESS  .false,TRUTH_STRICT
                TSTW    .then,'GOTO'
                JMP     GOTO
.then:          TSTW    *,'THEN'
                CALL    AT_LABEL
                BNZ     GOTO
                JMP     STATEMENT
.false:         CALL    PASS_TOKEN      ; to the next ELSE, whichever IF it was meant for
                WHEN    STATEMENT,AN_ELSE
                WHEN    REMARK,THE_END
                DROP
                JMP     .false

; ---- Loops ----

; for = "FOR" name "=" expression "TO" expression ["STEP" expression] late specials
FOR:            CALL    VARIABLE_NAME
                TST     *,'='
                DUP
                CALL    EXPRESSION
                PUTVAR
                TSTW    *,'TO'
                CALL    EXPRESSION
                TSTW    .by_one,'STEP'
                CALL    EXPRESSION
                JMP     .open
.by_one:        VLIT    1
.open:          CALL    LATE_SPECIALS
                OPENLOOP LOOP_NESTS
                JMP     FINISH

; next = "NEXT" [name {"," name}]
NEXT:           CALL    AT_END
                BZ      .named
                LIT     0
                STEPLOOP STEP_WITHIN
                JMP     FINISH
.named:         TSTNAME *
                STEPLOOP STEP_WITHIN    ; if the loop goes round, no comma is next
                TST     FINISH,COMMA
                JMP     .named

; ---- Procedures ----

; gosub = ("GOSUB" | "GOPROC") target ["," values]
GOSUB:          CALL    TARGET
                TST     .plain,COMMA
                CALL    VALUES
                ENTERSUB
                PASS    PASS_LASTING
                JMP     JUMP
.plain:         ENTERSUB
                JMP     JUMP

; return = "RETURN" [values]
RETURN:         CALL    AT_END
                BZ      .values
                LEAVESUB
                JMP     FINISH
.values:        CALL    VALUES
                LEAVESUB
                PASS    PASS_ONCE
                JMP     FINISH

; procedure = "PROCEDURE" [name {"," name}]
PROCEDURE:      CALL    AT_END
                BNZ     FINISH
.name:          CALL    VARIABLE_NAME
                LOCAL
                CALL    MORE_ITEMS
                BNZ     .name
                JMP     FINISH

; receive = "RECEIVE" variables
RECEIVE:        CALL    VARIABLES
                PASSED  .nothing
                LIT     GIVEN
                PUTVAR
.variable:      TAKE    FINISH
                CALL    RANK
                LIT     GIVEN
                CALL    TAKE_FROM
                BNZ     .assign
                VDROP
                OVER
                CALL    NOTHING_FOR
.assign:        PUTELEM
                JMP     .variable
.nothing:       ERR     FAULT_NO_SUBROUTINE

; ---- Stopping ----

; stop = "STOP"
STOP:           CALL    ALLOW_CONT
                STREAM  STREAM_DIALOGUE
                SAY     'STOP IN '
                CALL    SAY_PLACE
                FIN

; end = "END"
END:            CALL    ALLOW_CONT
                FIN

ALLOW_CONT:     TSTP    .direct
                LIT     STOPPED
                DEFINE
.direct:        RTN
