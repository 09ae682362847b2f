; TDL BASIC: the number fields of PRINT USING. The cursor is at the start of the field.

; What the number field being printed asks for.
.var BEFORE, DECIMALS                   ; the characters before and after the point
.var POINT                              ; 1 if it has one
.var FILL                               ; a blank or a star
.var DOLLAR, COMMAS, SCALED, PLUS       ; flags; PLUS is a sign in front
.var TRAILING                           ; 0, or what stands after a positive number

.const LONGEST_FIELD, 24
.const TRUE_DIGITS,   11                ; any further ones are printed as zeros

; number-field = ["+"] ["**" | "$$" | "**$"] {"#" | ","} ["." {"#"}] ["^^^^"] ["+" | "-"]
READ_FIELD:     CALL    PLAIN_FIELD
                TST     .prefix,'+'
                LIT     1
                SET     PLUS
.prefix:        TST     .dollars,'**'
                LIT     '*'
                SET     FILL
                TST     .digits,'$'
                JMP     .dollar
.dollars:       TST     .digits,'$$'
.dollar:        LIT     1
                SET     DOLLAR
.digits:        TABLE
                CASE    .digits,'#'
                CASE    .comma,','
                MARK
                SET     BEFORE
                TST     .length,'.'
                LIT     1
                SET     POINT
.decimals:      TST     .length,'#'
                JMP     .decimals
.comma:         LIT     1
                SET     COMMAS
                JMP     .digits
.length:        MARK
                LIT     LONGEST_FIELD
                GT
                BNZ     ILLEGAL
                MARK
                FETCH   BEFORE
                SUB
                FETCH   POINT
                SUB
                SET     DECIMALS
                TST     .sign,'^^^^'
                LIT     1
                SET     SCALED
                LIT     0               ; commas then only hold places
                SET     COMMAS
.sign:          FETCH   PLUS
                BNZ     .end
                TST     .minus,'+'
                LIT     '+'
                SET     TRAILING
                RTN
.minus:         TST     .end,'-'
                LIT     ' '
                SET     TRAILING
.end:           RTN

PLAIN_FIELD:    LIT     ' '
                SET     FILL
                LIT     0
                SET     POINT
                LIT     0
                SET     DOLLAR
                LIT     0
                SET     COMMAS
                LIT     0
                SET     SCALED
                LIT     0
                SET     PLUS
                LIT     0
                SET     TRAILING
                RTN

;                                                               ( $number -- $text )
NUMBER_FIELD:   VDUP
                MATH    MATH_SIGN
                TOCELL  RANGE_SIGNED
                LIT     0
                LT                      ; ( negative $number )
                FETCH   SCALED
                BZ      .fixed
                CALL    SCALED_DIGITS
                SWAP
                DUP
                CALL    LAY_OUT
                SWAP
                CALL    EXPONENT
                JMP     .trailing
.fixed:         CALL    MAGNITUDE
                LIT     16
                GE
                BNZ     .huge
                CALL    FIXED_DIGITS
                DUP
                CALL    LAY_OUT
.trailing:      FETCH   TRAILING        ; ( negative char $text )
                WHEN    .no_sign,0
                SWAP
                BZ      .sign
                DROP
                LIT     '-'
.sign:          CALL    CHARACTER
                VADD
                RTN
.no_sign:       DROP
                RTN
.huge:          CALL    ALL_DIGITS
                BNZ     .percent
                LIT     ' '
                CALL    PREFIX
.percent:       LIT     '%'
;                                                               ( char $text -- $text )
PREFIX:         CALL    CHARACTER
                VSWAP
                VADD
                RTN

; The power of ten of a number's first digit.                   ( $number -- exponent $number )
MAGNITUDE:      VDUP
                LIT     TRUE_DIGITS
                FIGURES
                VDROP
                RTN

; A number's digits down to the field's last decimal, with no leading zeros but for zero's.
FIXED_DIGITS:   CALL    MAGNITUDE       ; ( $number -- $digits )
                FETCH   DECIMALS
                ADD
                LIT     1
                ADD                     ; ( count )
                WHEN    .half,0
                DUP
                LIT     0
                LT
                BNZ     .nothing
                CALL    ROUNDED
                FETCH   DECIMALS        ; rounding may have raised the exponent
                ADD
                LIT     1
                ADD
                JMP     ZERO_FILLED
.half:          LIT     TRUE_DIGITS
                FIGURES
                DROP
                CODE
                LIT     '5'
                GE
                LIT     '1'
                COPIES
                RTN
.nothing:       DROP
                VDROP
                JMP     EMPTY

; The digits for a field with an exponent.                      ( $number -- exponent $digits )
SCALED_DIGITS:  FETCH   BEFORE          ; one place is for the sign, unless that trails
                DUP
                BZ      .count
                FETCH   TRAILING
                BNZ     .count
                LIT     1
                SUB
.count:         FETCH   DECIMALS
                ADD
                DUP
                BNZ     .round
                DROP
                LIT     1
.round:         VDUP                    ; ( count $number )
                UNLESS  FIXED_ZERO,TRUTH_ANY
                DUP
                CALL    ROUNDED
                OVER
                SUB
                FETCH   DECIMALS
                ADD
                LIT     1
                ADD
                SWAP

; Adds zeros at the end.                                        ( count $digits -- $digits )
ZERO_FILLED:    CALL    MEASURE
                SUB
                LIT     '0'
                COPIES
                VADD
                RTN

FIXED_ZERO:     LIT     0               ; ( count $zero -- exponent $digits )
                SWAP
                JMP     FIXED_DIGITS.nothing

;                                                               ( count $number -- exponent $digits )
ROUNDED:        DUP
                LIT     TRUE_DIGITS
                GT
                BZ      .round
                DROP
                LIT     TRUE_DIGITS
.round:         FIGURES
                RTN

; Puts in the point, the commas, the signs in front and the filling.    ( negative $digits -- $text )
LAY_OUT:        FETCH   DECIMALS
                LIT     1
                ADD
                CALL    MEASURE
                SUB
                LIT     '0'
                COPIES
                VSWAP
                VADD                    ; there is a digit before the point
                CALL    MEASURE
                FETCH   DECIMALS
                SUB
                VDUP
                DUP
                CALL    AFTER
                FETCH   POINT
                LIT     '.'
                COPIES
                VSWAP
                VADD
                VSWAP
                CALL    FIRST           ; ( negative $fraction $whole )
                CALL    GROUP
                CALL    SIGNS           ; ( $fraction $whole $signs )
                CALL    FIT
                VSWAP
                VADD
                RTN

;                                                               ( $whole -- $whole )
GROUP:          FETCH   COMMAS
                BZ      .end
                CALL    MEASURE
.more:          LIT     3
                SUB                     ; ( position )
                DUP
                LIT     0
                GT
                BZ      .done
                VDUP
                DUP
                CALL    FIRST
                VSWAP
                DUP
                CALL    AFTER
                LIT     ','
                CALL    PREFIX
                VADD
                JMP     .more
.done:          DROP
.end:           RTN

; What goes in front of the digits.                             ( negative -- $signs )
SIGNS:          FETCH   DOLLAR
                LIT     '$'
                COPIES
                BZ      .positive
                FETCH   TRAILING
                BNZ     .end
                LIT     '-'
                JMP     PREFIX
.positive:      FETCH   PLUS
                BZ      .end
                LIT     '+'
                JMP     PREFIX
.end:           RTN

; Fills on the left. If it is too long, a lone 0 gives way; else it is marked.
FIT:            FETCH   BEFORE          ; ( $whole $signs -- $text )
                CALL    MEASURE
                SUB
                VSWAP
                CALL    MEASURE
                SUB                     ; ( room $signs $whole )
                DUP
                LIT     0
                GE
                BNZ     .fill
                VDUP
                CODE
                LIT     '0'
                EQ
                FETCH   DECIMALS
                MUL
                BZ      .overflow
                VDROP
                CALL    EMPTY
                WHEN    .joined,-1
.overflow:      DROP
                VADD
                LIT     '%'
                JMP     PREFIX
.joined:        LIT     0
.fill:          VADD
                FETCH   FILL
                COPIES
                VSWAP
                VADD
                RTN

; Adds "E+nn".                                                  ( exponent $text -- $text )
EXPONENT:       DUP
                LIT     0
                LT
                BZ      .positive
                NEG
                VTEXT   'E-'
                JMP     .digits
.positive:      VTEXT   'E+'
.digits:        VADD
                LIT     100
                ADD
                CALL    DECIMAL
                LIT     1
                CALL    AFTER
                VADD
                RTN
