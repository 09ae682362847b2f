; TDL BASIC: the built-in functions.

; function = one of these, with its arguments | "FN" call | variable            ( -- $value )
FUNCTION:       TABLE
                CASE    .int,'INT'
                CASE    .abs,'ABS'
                CASE    .sgn,'SGN'
                CASE    .sqr,'SQR'
                CASE    .rnd,'RND'
                CASE    .log,'LOG'
                CASE    .exp,'EXP'
                CASE    .sin,'SIN'
                CASE    .cos,'COS'
                CASE    .tan,'TAN'
                CASE    .atn,'ATN'
                CASE    .len,'LEN'
                CASE    .str,'STR$'
                CASE    .val,'VAL'
                CASE    .asc,'ASC'
                CASE    .chr,'CHR$'
                CASE    LEFT,'LEFT$'
                CASE    RIGHT,'RIGHT$'
                CASE    MID,'MID$'
                CASE    INSTR,'INSTR'
                CASE    .fre,'FRE'
                CASE    .pos,'POS'
                CASE    .lpos,'LPOS'
                CASE    PEEK,'PEEK'
                CASE    INP,'INP'
                CASE    USR,'USR'
                CASE    FN,'FN'
                JMP     VARIABLE

.int:           CALL    ARGUMENT
                FLOOR
                RTN
.abs:           CALL    ARGUMENT
                MATH    MATH_MAGNITUDE
                RTN
.sgn:           CALL    ARGUMENT
                MATH    MATH_SIGN
                RTN
.sqr:           CALL    ARGUMENT
                MATH    MATH_ROOT
                RTN
.rnd:           CALL    ARGUMENT
                MATH    MATH_RANDOM
                RTN
.log:           CALL    ARGUMENT
                MATH    MATH_LOGARITHM
                RTN
.exp:           CALL    ARGUMENT
                MATH    MATH_EXPONENTIAL
                RTN
.sin:           CALL    ARGUMENT
                MATH    MATH_SINE
                RTN
.cos:           CALL    ARGUMENT
                MATH    MATH_COSINE
                RTN
.tan:           CALL    ARGUMENT
                MATH    MATH_TANGENT
                RTN
.atn:           CALL    ARGUMENT
                MATH    MATH_ARCTANGENT
                RTN

.len:           CALL    ARGUMENT
                LENGTH
                RTN
.str:           CALL    ARGUMENT
                JMP     NUMBER_TEXT
.val:           CALL    ARGUMENT
                CALL    READ_TEXT
                CALL    NUMBER_ITEM
                JMP     COME_BACK
.asc:           CALL    ARGUMENT
                CODE
                WHEN    ILLEGAL,-1
                TOVALUE RANGE_SIGNED
                RTN
.chr:           CALL    ARGUMENT
                TOCELL  RANGE_BYTE
                JMP     CHARACTER

.fre:           CALL    ARGUMENT
                TYPEOF
                VDROP
                WHEN    .string_space,TYPE_STRING
                DROP
                UNUSED  SPACE_MEMORY
                RTN
.string_space:  UNUSED  SPACE_STRINGS
                RTN
.lpos:          LIT     PRINTER
                JMP     .column
.pos:           LIT     CONSOLE
.column:        CALL    ARGUMENT
                VDROP
                SELECT
                GAUGE   DEVICE_COLUMN
                TOVALUE RANGE_SIGNED
                RTN

; left = "LEFT$" "(" expression "," byte ")"
LEFT:           CALL    STRING_FIRST
                CALL    NEXT_BYTE
                CALL    FIRST
                JMP     CLOSE

; right = "RIGHT$" "(" expression "," byte ")"
RIGHT:          CALL    STRING_FIRST
                CALL    NEXT_BYTE
                DUP
                NEG
                SWAP
                SLICE
                JMP     CLOSE

; mid = "MID$" "(" expression "," part
MID:            CALL    STRING_FIRST
                TST     *,','
                CALL    PART
                SLICE
                RTN

; instr = "INSTR" "(" expression "," expression (")" | "," part)
INSTR:          CALL    STRING_FIRST
                TST     *,','
                CALL    EXPRESSION
                TST     .whole,','
                CALL    PART
                OVER
                ADD
                VSWAP
                CALL    FIRST           ; the search ends with the part
                VSWAP
                LOCATE  PATTERN_PLAIN
                RTN
.whole:         LIT     0
                LOCATE  PATTERN_PLAIN
                JMP     CLOSE

STRING_FIRST:   TST     *,'('
                JMP     EXPRESSION

; part = byte ["," byte] ")"                                    ( -- from count ), from 0
PART:           CALL    BYTE
                WHEN    ILLEGAL,0
                LIT     1
                SUB
                TST     .all,','
                CALL    BYTE
                JMP     CLOSE
.all:           LIT     255
                JMP     CLOSE

; randomize = "RANDOMIZE" rest
; The host's seed is mixed in again, as RND of a negative number may have fixed the sequence.
RANDOMIZE:      LIT     32767
                RANDOM
                FETCH   ENTROPY
                ADD
                DUP
                SET     ENTROPY
                TOVALUE RANGE_UNSIGNED
                VLIT    1
                VADD
                VNEG
                MATH    MATH_RANDOM
                VDROP
                JMP     REST
