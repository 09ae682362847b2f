; TDL BASIC: PRINT, and the two devices that all output goes through.

.const CONSOLE, 1
.const PRINTER, 2
.const ZONE,    14

.var DIGITS_SHOWN                       ; as PRECISION set it

SET_UP_DEVICES: LIT     PRINTER
                SELECT
                LIT     SINK_PRINTER
                LAYOUT  DEVICE_SINK
                LIT     CONSOLE + PRINTER
                SELECT
                LIT     72
                LAYOUT  DEVICE_WIDTH
                LIT     8
                LAYOUT  DEVICE_TAB
                RTN

TO_CONSOLE:     LIT     CONSOLE
                SELECT
                RTN

NEW_ROW:        VTEXT   LF
                WRITE
                RTN

; print = ("PRINT" | "LPRINT") {expression | ";" | "," | tab | spc} [using] rest
; A function may print too, so the device is chosen again after each expression.
LPRINT:         LIT     PRINTER
                JMP     PRINT.closed
PRINT:          LIT     CONSOLE
.closed:        CALL    AT_END          ; ( device )
                BNZ     END_ROW
.item:          TABLE
                CASE    .open,';'
                CASE    .comma,','
                CASE    .tab,'TAB('
                CASE    .spc,'SPC('
                CASE    USING,'USING'
                CALL    EXPRESSION
                DUP
                SELECT
                CALL    PRINT_VALUE
                JMP     .closed
.comma:         DUP
                SELECT
                CALL    NEXT_ZONE
                JMP     .open
.tab:           CALL    BYTE
                OVER
                SELECT
                GAUGE   DEVICE_COLUMN
                SUB
                JMP     .blanks
.spc:           CALL    BYTE
                OVER
                SELECT
.blanks:        CALL    CLOSE
                CALL    BLANKS
                WRITE
.open:          CALL    AT_END
                BZ      .item
                DROP
                JMP     REST

;                                                               ( device -- )
END_ROW:        SELECT
                CALL    NEW_ROW
                JMP     REST

; A number is never split between rows.                         ( $value -- )
PRINT_VALUE:    TYPEOF
                WHEN    .write,TYPE_STRING
                DROP
                CALL    NUMBER_TEXT
                CALL    MEASURE
                GAUGE   DEVICE_COLUMN
                ADD
                GAUGE   DEVICE_WIDTH
                LT
                BNZ     .fits
                CALL    NEW_ROW
.fits:          VTEXT   ' '
                VADD
.write:         WRITE
                RTN

; From the last whole zone of a row, the next is on a new row.
NEXT_ZONE:      GAUGE   DEVICE_COLUMN
                LIT     ZONE
                DIV
                LIT     1
                ADD                     ; ( zone ), counting from 0
                DUP
                GAUGE   DEVICE_WIDTH
                LIT     ZONE
                DIV
                LT
                BZ      .row
                LIT     ZONE
                MUL
                GAUGE   DEVICE_COLUMN
                SUB
                CALL    BLANKS
                WRITE
                RTN
.row:           DROP
                JMP     NEW_ROW

; A minus sign or a blank, and the digits.                      ( $number -- $text )
NUMBER_TEXT:    FORMAT
                VDUP
                CODE
                WHEN    .end,'-'
                DROP
                VTEXT   ' '
                VSWAP
                VADD
.end:           RTN

; The digits of a line number.                                  ( number -- $text )
DECIMAL:        TOVALUE RANGE_UNSIGNED
; A number's digits, whatever the PRECISION.                    ( $number -- $text )
ALL_DIGITS:     LIT     0
                OPTION  OPTION_DIGITS
                FORMAT
                FETCH   DIGITS_SHOWN
                OPTION  OPTION_DIGITS
                RTN

; precision = "PRECISION" [byte] rest
PRECISION:      LIT     0
                CALL    AT_END
                BNZ     .set
                DROP
                CALL    BYTE
                DUP
                LIT     11
                GT
                BNZ     ILLEGAL
.set:           DUP
                SET     DIGITS_SHOWN
                OPTION  OPTION_DIGITS
                JMP     REST

; width = ("WIDTH" | "LWIDTH") byte rest
LWIDTH:         LIT     PRINTER
                JMP     WIDTH.device
WIDTH:          LIT     CONSOLE
.device:        CALL    BYTE
                DUP
                LIT     ZONE
                LT
                BNZ     ILLEGAL
                SWAP
                SELECT
                LAYOUT  DEVICE_WIDTH
                JMP     REST

; null = ("NULL" | "LNULL") byte ["," byte] rest
LNULL:          LIT     PRINTER
                JMP     NULL.device
NULL:           LIT     CONSOLE
.device:        CALL    BYTE
                DUP
                LIT     50
                GE
                BNZ     ILLEGAL
                TST     .count,','
                CALL    BYTE
                ROT
                DUP
                SELECT
                SWAP
                LAYOUT  DEVICE_FILL
                SWAP
.count:         SWAP
                SELECT
                LAYOUT  DEVICE_FILL_COUNT
                JMP     REST
