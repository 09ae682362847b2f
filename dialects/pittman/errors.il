; Pittman's Tiny BASIC: errors. The original reports the address in its IL at which it stopped, so
; each place has a number of its own. Here the fault tells the host the cause, and ERROR holds the
; number for the report.

.var ERROR                      ; 0 until there is one, and for a missing line
.var WANTED                     ; the line of the latest jump
.var CALLER                     ; the line of the latest GOSUB

; Before each command. The host may have broken off a run at any point.
NO_ERROR:       LIT     0
                SET     ERROR
                LIT     -1
                SET     CALLER
                JMP     ABANDON_ANSWER

;                                                               ( error -- )
SYNTAX:         SET     ERROR
                ERR     FAULT_SYNTAX

; The last line was not END. NEXT_LINE has left the number.
NO_END:         ERR     FAULT_NO_END

; Every fault comes here.                                       ( fault -- )
FAULT:          CALL    ABANDON_ANSWER
                SAY     LF,'!'
                DUP
                CALL    ERROR_NUMBER
                PRN
                TSTP    .direct
                SAY     ' AT '
                CALL    ERROR_LINE
                PRN
.end:           SAY     BELL,LF
                FIN
.direct:        DROP
                JMP     .end

; A fault that has one number needs no ERROR.                   ( fault -- error )
ERROR_NUMBER:   WHEN    .break,FAULT_BREAK
                WHEN    .no_room,FAULT_MEMORY
                WHEN    .no_room,FAULT_LINE_TOO_LONG
                WHEN    .division,FAULT_DIVISION
                WHEN    .gosubs,FAULT_TOO_MANY_SUBROUTINES
                WHEN    .no_gosub,FAULT_NO_SUBROUTINE
                WHEN    .no_code,FAULT_NO_DEVICE
                WHEN    .brackets,FAULT_TOO_COMPLEX
                FETCH   ERROR
                WHEN    .unnumbered,0
                SWAP
                DROP
                RTN
.unnumbered:    WHEN    .jump,FAULT_MISSING_LINE
                WHEN    .jump,FAULT_LINE_NUMBER
                DROP                    ; it comes from a C program's function
                JMP     .no_code
.jump:          LINENO                  ; no line has both a GOSUB and a GOTO
                FETCH   CALLER
                EQ
                BNZ     .gosub
                LIT     37
                RTN
.gosub:         LIT     46
                RTN
.break:         LIT     0
                RTN
.no_room:       LIT     8
                RTN
.no_gosub:      LIT     133
                RTN
.division:      LIT     224
                RTN
.gosubs:        LIT     226
                RTN
.brackets:      LIT     290
                RTN
.no_code:       LIT     999             ; the original has no such error
                RTN

; The line after AT.                                            ( fault -- line )
ERROR_LINE:     WHEN    .past_end,FAULT_NO_END
                WHEN    .missing,FAULT_MISSING_LINE
                WHEN    .missing,FAULT_LINE_NUMBER
                DROP
.current:       LINENO
                RTN
.missing:       FETCH   WANTED
                WHEN    .current,0
                RTN
.past_end:      LIT     0
                RTN
