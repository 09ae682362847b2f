; Output, and the table that says which devices each kind of output goes to.

; ---- Units and devices ----

; A statement uses a logical device, here called a unit. Variable n holds the physical devices that
; are assigned to unit n, a bit each, as SELECT takes them.
.const INPUT_UNIT, 0
.const PRINT_UNIT, 1
.const GET_UNIT, 2
.const PUT_UNIT, 3
.const BGET_UNIT, 4
.const BPUT_UNIT, 5
.const UNITS, 8

.const DEVICES, 10
.const KEYBOARD, 0x001
.const CONSOLE, 0x002
.const LISTER, 0x020
.const DISK_IN, 0x100
.const DISK_OUT, 0x200
.const TO_HOST, 0x400                   ; the console without its layout, which no program can name

SET_UP_DEVICES: LIT     KEYBOARD
                SET     INPUT_UNIT
                LIT     CONSOLE
                SET     PRINT_UNIT
                LIT     DISK_IN
                SET     GET_UNIT
                LIT     DISK_OUT
                SET     PUT_UNIT
                LIT     DISK_IN
                SET     BGET_UNIT
                LIT     DISK_OUT
                SET     BPUT_UNIT

                LIT     SINK_NONE
                LIT     KEYBOARD
                CALL    CONNECT
                LIT     SINK_CONSOLE
                LIT     CONSOLE+TO_HOST
                CALL    CONNECT
                LIT     SINK_PRINTER
                LIT     LISTER
                CALL    CONNECT
                LIT     SINK_CHANNEL
                LIT     DISK_OUT
                CALL    CONNECT

                LIT     CONSOLE+LISTER
                SELECT
                LIT     71
                LAYOUT  DEVICE_WIDTH
                LIT     8
                LAYOUT  DEVICE_TAB
                RTN

;                                                                             ( sink devices -- )
CONNECT:        SELECT
                LAYOUT  DEVICE_SINK
                LIT     1
                LAYOUT  DEVICE_RETURN
                LIT     16
                LAYOUT  DEVICE_INDENT
                RTN

; Chooses the devices of a unit, and the current file.                                ( unit -- )
USE_UNIT:       IND
                SELECT
USE_FILE:       FETCH   FILE_NUMBER
                OPTION  OPTION_CHANNEL
                RTN

; The number of a physical device, as its bit.                                         ( -- bit )
DEVICE:         LIT     DEVICES
                CALL    BELOW_LIMIT

;                                                                                    ( n -- bit )
BIT:            WHEN    .lowest,0
                LIT     1
                SUB
                CALL    BIT
                DUP
                ADD
                RTN
.lowest:        LIT     1
                RTN

;                                                                                     ( -- unit )
UNIT:           LIT     UNITS
                JMP     BELOW_LIMIT

; pair = unit "," device                                                  ( -- unit devices bit )
PAIR:           CALL    UNIT
                DUP
                IND
                TST     *,COMMA
                JMP     DEVICE

; assign = "ASSIGN" pair
ASSIGN:         CALL    PAIR
                OR
                STORE
                JMP     FINISH

; drop = "DROP" pair
DROP:           CALL    PAIR
                LIT     -1
                XOR
                AND
                STORE
                JMP     FINISH

; width = "WIDTH" device "," expression
WIDTH:          CALL    DEVICE
                TST     *,COMMA
                CALL    COUNT
                SWAP
                SELECT
                DUP
                BZ      .set            ; no limit
                LIT     1
                SUB
.set:           LAYOUT  DEVICE_WIDTH
                JMP     FINISH

; channel = "CHANNEL"
CHANNEL:        LIT     PRINT_UNIT
                CALL    USE_UNIT
                VTEXT   LF,'CHANNELS        LOGICAL DEVICES',LF
                WRITE
                VTEXT   '(PHYS.)         0  1  2  3  4  5  6  7',LF
                WRITE
                LIT     0
.device:        DUP
                TOVALUE RANGE_SIGNED
                FORMAT
                WRITE
                VTEXT   ' _____________'
                WRITE
                DUP
                CALL    BIT
                CALL    SHOW_UNITS
                LIT     1
                ADD
                WHEN    FINISH,DEVICES
                JMP     .device

;                                                                                      ( bit -- )
SHOW_UNITS:     LIT     0
.unit:          OVER
                OVER
                IND
                AND
                BZ      .dropped
                VTEXT   ' X '
                JMP     .show
.dropped:       VTEXT   ' . '
.show:          WRITE
                LIT     1
                ADD
                WHEN    .done,UNITS
                JMP     .unit
.done:          DROP

NEW_LINE:       VTEXT   LF
                WRITE
                RTN

; ---- PRINT and PUT ----

; The tags of what is to be printed.
.const A_VALUE, 0
.const A_TAB, 1
.const A_ZONE, 2
.const A_NEW_LINE, 3

; Works everything out, and prints nothing yet.
; items = {special | "," | ";" | "TAB" argument | expression}                        ( -- $list )
ITEMS:          NEWLIST
                CALL    SPECIALS
.line_open:     CALL    AT_END
                BZ      .item
                LIT     A_NEW_LINE
                VLIT    0
                KEEP
                RTN
.item:          WORDS
                CASE    .comma,COMMA
                CASE    .separated,SEMICOLON
                CASE    .tab,'TAB'
                CALL    EXPRESSION
                LIT     A_VALUE
                KEEP
                JMP     .line_open
.tab:           CALL    BYTE_ARGUMENT
                TOVALUE RANGE_SIGNED
                LIT     A_TAB
                KEEP
                JMP     .line_open
.comma:         LIT     A_ZONE
                VLIT    0
                KEEP
.separated:     CALL    SPECIALS
                CALL    AT_END
                BZ      .item
                RTN

; print = ("PRINT" | "?") items
PRINT:          CALL    ITEMS
                LIT     PRINT_UNIT
                CALL    USE_UNIT
.item:          TAKE    FINISH
                WHEN    .zone,A_ZONE
                TYPEOF
                LIT     TYPE_STRING
                EQ
                OVER
                OR
                BNZ     .as_it_is
                FORMAT                  ; a number, which gets a blank on each side
                VTEXT   ' '
                VSWAP
                VOVER
                VADD
                VADD
.as_it_is:      CALL    WRITE_ITEM
                JMP     .item
.zone:          VDROP
                GAUGE   DEVICE_POSITION
                TOVALUE RANGE_UNSIGNED
                VLIT    14
                VDIV
                TOCELL  RANGE_SIGNED
                LIT     1
                ADD
                LIT     14
                MUL
                CALL    BLANKS_TO
                JMP     .item

; put = "PUT" items
PUT:            CALL    ITEMS
                LIT     PUT_UNIT
                CALL    USE_UNIT
                CALL    POSITION_FILE
.item:          TAKE    FINISH
                CALL    WRITE_ITEM
                JMP     .item

; Here a comma starts a new line.                                               ( tag $value -- )
WRITE_ITEM:     WHEN    .value,A_VALUE
                WHEN    .tab,A_TAB
                DROP
                VDROP
                JMP     NEW_LINE
.value:         TYPEOF
                WHEN    .string,TYPE_STRING
                DROP
                FORMAT
.string:        WRITE
                RTN
.tab:           TOCELL  RANGE_SIGNED

; Past the column, it starts a new line.                                            ( column -- )
TAB_TO:         DUP
                GAUGE   DEVICE_POSITION
                BELOW
                BZ      BLANKS_TO
                CALL    NEW_LINE
BLANKS_TO:      GAUGE   DEVICE_POSITION
                SUB
                CALL    BLANKS
                WRITE
                RTN
