; Modern Tiny BASIC: what the grammar leaves to plain IL.

; Whether the statement ends here. The cursor stays.            ( -- flag )
at_end:         MARK
                TABLE
                CASE    .yes,CR
                CASE    .yes,':'
                CASE    .yes,'REM'
                CASE    .yes,"'"
                CASE    .yes,'//'
                SEEK
                LIT     0
                RTN
.yes:           SEEK
                LIT     1
                RTN

; A statement that goes elsewhere first makes sure that it has been read to its end.
last:           CALL    at_end
                BNZ     .end
                DONE
.end:           RTN

; A statement that is not empty.
something:      TST     statement,CR
                ERR

; No jump may find a line that has no number.                   ( number -- number )
not_unnumbered: WHEN    .missing,NO_NUMBER
                RTN
.missing:       ERR     FAULT_MISSING_LINE

; Passes a string, from after its opening quote. It must not be empty.  ( -- char )
first_code:     CHAR    *
                WHEN    *,QUOTE
.pass:          CHAR    *
                WHEN    .end,QUOTE
                DROP
                JMP     .pass
.end:           RTN
