; Modern Tiny BASIC: what the grammar leaves to plain IL.

; ---- Looking ahead ----------------------------------------------------------------------------

; Whether the statement ends here. The cursor stays.            ( -- flag )
ENDS:           MARK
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
last:           CALL    ENDS
                BNZ     .end
                DONE
.end:           RTN

; A statement that is not empty.
something:      TST     statement,CR
                ERR

;                                                               ( number -- )
jump:           WHEN    .missing,NO_NUMBER
                XFER
.missing:       ERR     FAULT_MISSING_LINE

; ---- Text -------------------------------------------------------------------------------------

;                                                               ( n -- )
print_number:   FETCH   WIDTH
                OVER
                DIGITS
                OVER
                OVER
                GT
                BZ      .wide
                SUB
                LIT     ' '
                REPEAT
                PRN
                RTN
.wide:          DROP
                DROP
                PRN
                RTN

; Passes a string, from after its opening quote. It must not be empty.  ( -- char )
first_code:     CHAR    *
                WHEN    *,QUOTE
.pass:          CHAR    *
                WHEN    .end,QUOTE
                DROP
                JMP     .pass
.end:           RTN

; ---- Arithmetic -------------------------------------------------------------------------------
; MULX and DIVX refuse a result of -32768, though it has 16 bits.

;                                                               ( a b -- product )
multiply:       OVER
                OVER
                MUL
                WHEN    .least,-32768
                DROP
.checked:       MULX
                RTN
.least:         OVER                    ; that is the true product if dividing it by b gives a
                OVER
                LIT     -32768
                SWAP
                CALL    divide
                EQ
                BZ      .checked
                MUL
                RTN

;                                                               ( a b -- quotient )
divide:         WHEN    negate,-1
                DIV
                RTN

negate      ::= {LIT 0} {SWAP} {SUBX}
remainder   ::= {OVER} {OVER} {DIV} {MUL} {SUB}
