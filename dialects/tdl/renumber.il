; TDL BASIC: RENUMBER. A trial comes first, so that an error changes nothing. Then the references
; are rewritten, and last the numbers of the lines themselves.

.var FIRST_ROW, FIRST_NUMBER            ; of the first line to get a new number
.var REPORTING                          ; whether to report references to missing lines

; renumber = "RENUMBER" numbering ["," line-number]
RENUMBER:       TSTP    .direct
                ERR     FAULT_ARGUMENT
.direct:        CALL    NUMBERING
                FETCH   INTERVAL
                BZ      *
                TST     .all,','
                CALL    LINE_NUMBER
                CALL    NEED_END
                FETCH   NEW_NUMBER
                OVER
                BELOW
                BNZ     *
                CALL    WANDER
                CALL    TO_LINE
                JMP     .start
.all:           CALL    NEED_END
                CALL    WANDER
                LIT     0
                FIND    .end
.start:         ROW
                SET     FIRST_ROW
                LINENO
                SET     FIRST_NUMBER
                CALL    TRIAL
                CALL    NEW_REFERENCES
                CALL    NEW_NUMBERS
.end:           CALL    SETTLE
                JMP     EDITED

; Every number must be in range, no line too long, and the program not too large.
TRIAL:          LIT     0
                SET     REPORTING
                UNUSED  SPACE_MEMORY
                LIT     0
                TOROW   *
.line:          CALL    RENUMBERED      ; ( $room )
                DROP
                CALL    REWRITTEN
                LENGTH
                MARK                    ; the old length
                TOVALUE RANGE_SIGNED
                VSUB
                VDUP
                MATH    MATH_MAGNITUDE  ; a later saving does not make room for an earlier line
                VADD
                VLIT    2
                VDIV
                VSUB
                NEXTLN  .end
                JMP     .line
.end:           VLIT    0
                LIT     IS_LESS
                COMPARE
                UNLESS  .fits,TRUTH_ANY
                ERR     FAULT_MEMORY
.fits:          RTN

NEW_REFERENCES: LIT     1
                SET     REPORTING
                CALL    TO_CONSOLE
                LIT     0
.line:          DUP                     ; ( row )
                TOROW   .end
                CALL    REWRITTEN
                LINENO
                CALL    REPLACE
                JMP     .line
.end:           DROP
                RTN

NEW_NUMBERS:    FETCH   FIRST_ROW
.line:          DUP                     ; ( row )
                TOROW   .end
                LIT     0
                LIT     -1
                SPAN
                CALL    RENUMBERED
                CALL    REPLACE
                JMP     .line
.end:           DROP
                RTN

;                                                               ( row number $text -- next_row )
REPLACE:        OVER
                LIT     1
                ROT
                SPLICE
                LIT     1
                ADD
                RTN

; What the cursor's line will be called.                        ( -- number )
RENUMBERED:     LINENO
                ROW
;                                                               ( number row -- number )
NEW_NAME:       DUP
                FETCH   FIRST_ROW
                BELOW
                BNZ     .same
                SWAP
                DROP
                FETCH   FIRST_ROW
                SUB
                JMP     STEPPED
.same:          DROP
                RTN

; The cursor's line with its references changed.                ( -- $text )
REWRITTEN:      CALL    EMPTY
.unit:          CALL    HEAD
                WHEN    .end,NO_CODE
                DUP
                CALL    ADD_UNIT
                WHEN    .number,TOKEN_GOTO
                WHEN    .number,TOKEN_GOSUB
                WHEN    .number,TOKEN_THEN
                WHEN    .number,TOKEN_ELSE
                WHEN    .number,TOKEN_RESTORE
                WHEN    .number,TOKEN_USING
                WHEN    .number,TOKEN_RUN
                DROP
                JMP     .unit
.number:        CALL    ADD_BLANKS
                MARK
                TSTU    .none,65535
                CALL    REFERENCE_TO
                VADD
                CALL    ADD_BLANKS
                TST     .unit,','
                VTEXT   ','
                VADD
                JMP     .number
.none:          DROP
                JMP     .unit
.end:           RTN

;                                                               ( $text -- $text )
ADD_BLANKS:     MARK
                SKIP
                MARK
                SPAN
                VADD
                RTN

; The new text of a number that has been passed.                ( position number -- $text )
REFERENCE_TO:   DUP
                ROWOF   .missing
                CALL    NEW_NAME
                CALL    DECIMAL
                DROP
                RTN
.missing:       FETCH   FIRST_NUMBER
                OVER
                BELOW
                FETCH   REPORTING
                AND
                BZ      .keep
                VTEXT   'UNDEFINED STATEMENT '
                WRITE
                DUP
                CALL    DECIMAL
                WRITE
                CALL    RENUMBERED
                CALL    SAY_NUMBER
                CALL    NEW_ROW
.keep:          DROP
                MARK
                SPAN
                RTN
