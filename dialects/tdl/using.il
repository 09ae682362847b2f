; TDL BASIC: PRINT USING. The format is read with the cursor, in the scratch line.

; using = "USING" format {(";" | ",") expression} [";" | ","] rest              ( device -- )
USING:          CALL    FORMAT
                LIT     0
.separator:     CALL    AT_END          ; ( device position $format )
                BNZ     .last
                TABLE
                CASE    .separated,';'
                CASE    .separated,','
                ERR
.separated:     CALL    AT_END
                BNZ     .open
.text:          OVER
                SELECT
                DUP
                CALL    COPY_TEXT       ; ( device old_position position found )
                BNZ     .field
                DROP
                BZ      ILLEGAL         ; the whole format has no field
                LIT     0
                JMP     .text
.field:         SWAP
                DROP
                CALL    EXPRESSION
                OVER
                SELECT
                CALL    FIELD
                JMP     .separator
.last:          CALL    FINISH_FORMAT
                JMP     END_ROW
.open:          CALL    FINISH_FORMAT
                DROP
                JMP     REST

;                                                               ( device position $format -- device )
FINISH_FORMAT:  OVER
                SELECT
                CALL    COPY_TEXT
                DROP
                DROP
                VDROP
                RTN

; format = line-number | expression                             ( -- $format )
FORMAT:         TSTU    .string,LAST_TYPED_LINE
                CALL    WANDER
                CALL    TO_LINE
                TST     ILLEGAL,'!'
                MARK
                LIT     -1
                SPAN
                CALL    COME_BACK
                JMP     .check
.string:        CALL    EXPRESSION
.check:         CALL    MEASURE
                BZ      ILLEGAL
                RTN

; Prints the format up to its next field.               ( position $format -- position found $format )
COPY_TEXT:      VDUP
                CALL    READ_TEXT
                DUP
                SEEK
.more:          SKIP                    ; ( start )
                MARK
                TABLE
                CASE    .field,"'"
                CASE    .field,'#'
                CASE    .field,'**'
                CASE    .field,'$$'
                CASE    .field,'.#'
                CASE    .field,'+#'
                CASE    .field,'+**'
                CASE    .field,'+$$'
                CASE    .field,'+.#'
                CHAR    .end
                DROP
                DROP
                JMP     .more
.end:           LIT     0
                JMP     .print
.field:         LIT     1
.print:         ROT                     ; ( position found start )
                ROT
                SWAP
                OVER
                SPAN
                WRITE
                SWAP
                JMP     COME_BACK

; Prints a value in the field at a position.    ( position $format $value -- position $format )
FIELD:          VOVER
                DUP
                CALL    AFTER
                CALL    READ_TEXT
.word:          TSTC    .cut,'!~'       ; cut it at a blank, which the tests below would skip
                DROP
                JMP     .word
.cut:           LIT     0
                MARK
                SPAN
                SETLINE LINE_SCRATCH
                TST     .number,"'"
                CALL    STRING_FIELD
                JMP     .write
.number:        CALL    READ_FIELD
                CALL    NUMBER_FIELD
.write:         WRITE
                MARK
                ADD
                JMP     COME_BACK

; ---- Strings ----

; string-field = "'" ({"L"} | {"R"} | {"C"} | {"E"})            ( $string -- $text )
STRING_FIELD:   CHAR    .bare
                WHEN    .left,'L'
                WHEN    .right,'R'
                WHEN    .centre,'C'
                WHEN    .extend,'E'
                DROP
                LIT     1
                SEEK
.bare:          CALL    CUT
                JMP     .pad
.left:          LIT     'L'
                CALL    PASS_RUN
                JMP     .bare
.extend:        LIT     'E'
                CALL    PASS_RUN
.pad:           CALL    SPARE_ROOM
                CALL    BLANKS
                VADD
                RTN
.right:         LIT     'R'
                CALL    PASS_RUN
                CALL    CUT
                CALL    SPARE_ROOM
                JMP     .indent
.centre:        LIT     'C'
                CALL    PASS_RUN
                CALL    CUT
                CALL    SPARE_ROOM
                LIT     2
                DIV
.indent:        CALL    BLANKS
                VSWAP
                VADD
                JMP     .pad

;                                                               ( char -- )
PASS_RUN:       MARK
                CHAR    .end
                ROT
                DUP
                ROT
                EQ                      ; ( position char same )
                ROT
                SWAP
                BZ      .end
                DROP
                JMP     PASS_RUN
.end:           SEEK
                DROP
                RTN

; The cursor is at the end of the field, so its position is the width.
CUT:            MARK                    ; ( $string -- $string )
                JMP     FIRST

SPARE_ROOM:     MARK                    ; ( $string -- count $string )
                CALL    MEASURE
                SUB
                RTN
