; Palo Alto Tiny BASIC: its three messages. WHAT? means "I do not understand", HOW? "I understand
; but cannot", and SORRY "I have no room".

; Every fault comes here, with the cursor where it was raised.  ( fault -- )
FAULT:          WHEN    .end,FAULT_BREAK
                FETCH   ASKING
                BZ      .report
                STREAM  STREAM_PROGRAM  ; a bad answer to INPUT does not end the run
                CALL    MESSAGE
                LIT     0
                SET     ASKING
                BACK
                FETCH   ITEM
                SEEK
                JMP     INPUT
.report:        CALL    MESSAGE
                TSTP    .end            ; a direct line is not shown
                CALL    LINE_NUMBER
                LIT     0
                MARK
                PRTEXT
                SAY     '?'
                MARK
                LIT     -1
                PRTEXT
                NLINE
.end:           FIN

;                                                               ( fault -- )
MESSAGE:        WHEN    .what,FAULT_SYNTAX
                WHEN    .what,FAULT_NO_SUBROUTINE
                WHEN    .what,FAULT_NO_LOOP
                WHEN    .sorry,FAULT_MEMORY
                WHEN    .sorry,FAULT_TOO_MANY_SUBROUTINES
                WHEN    .sorry,FAULT_TOO_MANY_LOOPS
                WHEN    .sorry,FAULT_TOO_COMPLEX
                WHEN    .sorry,FAULT_LINE_TOO_LONG
                WHEN    .number,FAULT_NUMBER
                DROP
                JMP     .how
.number:        CALL    PASS_DIGITS
.how:           SAY     'HOW?',LF
                RTN
.what:          SAY     'WHAT?',LF
                RTN
.sorry:         SAY     'SORRY',LF
                RTN

; Moves into a number that is too large, as far as the original got: it takes another digit while
; the value is below 4096.
PASS_DIGITS:    LIT     0
.digit:         TSTC    .end,'09'
                LIT     '0'
                SUB
                SWAP
                LIT     10
                MUL
                ADD
                DUP
                LIT     4096
                BELOW
                BNZ     .digit
.end:           DROP
                RTN
