; The built-in functions. Each leaves one value. Those that concern files are in files.il.

FUNCTION:       WORDS
                CASE    ABS,'ABS'
                CASE    ASC,'ASC'
                CASE    ATN,'ATN'
                CASE    MACHINE_CALL,'CALL'
                CASE    CHR,'CHR$'
                CASE    COS,'COS'
                CASE    EOF,'EOF'
                CASE    EXP,'EXP'
                CASE    FILEXISTS,'FILEXISTS'
                CASE    FRE,'FRE'
                CASE    HEX,'HEX'
                CASE    HEX_TEXT,'HEX$'
                CASE    INP,'INP'
                CASE    INT,'INT'
                CASE    LEFT,'LEFT$'
                CASE    LEN,'LEN'
                CASE    LOC,'LOC'
                CASE    LOG,'LOG'
                CASE    MATCH,'MATCH'
                CASE    MID,'MID$'
                CASE    OCT,'OCT'
                CASE    OCT_TEXT,'OCT$'
                CASE    PEEK,'PEEK'
                CASE    POS,'POS'
                CASE    RIGHT,'RIGHT$'
                CASE    RND,'RND'
                CASE    SEARCH,'SEARCH'
                CASE    SGN,'SGN'
                CASE    SIN,'SIN'
                CASE    SPACES,'SPACE$'
                CASE    SPACES,'SPC'
                CASE    SQR,'SQR'
                CASE    STR,'STR$'
                CASE    TAN,'TAN'
                CASE    USR,'USR'
                CASE    VAL,'VAL'
                CASE    .no_value,'TAB'
                CASE    .no_value,'DISK'
                CASE    .no_value,'FILE'
                CASE    .no_value,'RECORD'
                CASE    .no_value,'TYPE'
                CASE    DO,'DO'
                JMP     NAMED
.no_value:      ERR     FAULT_TYPE

; ---- Arguments ----

; argument = "(" expression ")"                                                     ( -- $value )
ARGUMENT:       TST     *,'('
                CALL    EXPRESSION
CLOSING:        TST     *,')'
                RTN

; The same, rounded down to 16 bits.                                                     ( -- n )
CELL_ARGUMENT:  CALL    ARGUMENT

;                                                                                 ( $number -- n )
TO_CELL:        TYPEOF
                WHEN    .string,TYPE_STRING
                DROP
                TOCELL  RANGE_SIGNED
                RTN
.string:        ERR     FAULT_TYPE

;                                                                                        ( -- n )
BYTE_ARGUMENT:  CALL    CELL_ARGUMENT
                DUP
                LIT     256
                BELOW
                BZ      .too_large
                RTN
.too_large:     ERR     FAULT_TYPE

; first = "(" expression ","                                                        ( -- $value )
FIRST:          TST     *,'('
                CALL    EXPRESSION
                TST     *,COMMA
                RTN

; A number that is not negative.                                                         ( -- n )
COUNT:          CALL    EXPRESSION
                CALL    TO_CELL
NOT_NEGATIVE:   DUP
                LIT     0
                LT
                BNZ     .negative
                RTN
.negative:      ERR     FAULT_TYPE

; ---- Numbers ----

ABS:            CALL    ARGUMENT
                MATH    MATH_MAGNITUDE
                RTN

SGN:            CALL    ARGUMENT
                MATH    MATH_SIGN
                RTN

INT:            CALL    ARGUMENT
                FLOOR
                RTN

RND:            CALL    ARGUMENT
                MATH    MATH_RANDOM
                RTN

SQR:            CALL    ARGUMENT
                MATH    MATH_ROOT
                RTN

EXP:            CALL    ARGUMENT
                MATH    MATH_EXPONENTIAL
                RTN

LOG:            CALL    ARGUMENT
                MATH    MATH_LOGARITHM
                RTN

SIN:            CALL    ARGUMENT
                MATH    MATH_SINE
                RTN

COS:            CALL    ARGUMENT
                MATH    MATH_COSINE
                RTN

TAN:            CALL    ARGUMENT
                MATH    MATH_TANGENT
                RTN

ATN:            CALL    ARGUMENT
                MATH    MATH_ARCTANGENT
                RTN

; ---- Strings ----

LEN:            CALL    ARGUMENT
                LENGTH
                RTN

ASC:            CALL    ARGUMENT
                CODE
                WHEN    .empty,-1
                JMP     INTEGER
.empty:         LIT     0

;                                                                                 ( n -- $number )
INTEGER:        TOVALUE RANGE_SIGNED
                RTN

CHR:            CALL    BYTE_ARGUMENT
                LIT     0x7F
                AND

;                                                                              ( char -- $string )
CHARACTER:      LIT     1
                SWAP
                COPIES
                RTN

SPACES:         TST     *,'('
                CALL    COUNT
                CALL    CLOSING

;                                                                             ( count -- $string )
BLANKS:         LIT     SPACE
                COPIES
                RTN

;                                                                                   ( -- $string )
EMPTY:          LIT     0
                JMP     BLANKS

LEFT:           CALL    FIRST
                LIT     0
                CALL    COUNT
                SLICE
                JMP     CLOSING

RIGHT:          CALL    FIRST
                CALL    COUNT
                DUP
                NEG
                SWAP
                SLICE
                JMP     CLOSING

MID:            CALL    FIRST
                CALL    COUNT
                LIT     1
                SUB
                CALL    NOT_NEGATIVE
                TST     .the_rest,COMMA
                CALL    COUNT
                JMP     .slice
.the_rest:      LIT     -1
.slice:         SLICE
                JMP     CLOSING

; Of the empty string it is -1.                                                ( $string -- char )
LAST_CHARACTER: LIT     -1
                LIT     1
                SLICE
                CODE
                RTN

;                                                                             ( $string -- $start )
ALL_BUT_LAST:   LIT     0
                VDUP
                LENGTH
                TOCELL  RANGE_SIGNED
                LIT     1
                SUB
                SLICE
                RTN

;                                                                              ( $string -- $rest )
ALL_BUT_FIRST:  LIT     1
                LIT     -1
                SLICE
                RTN

MATCH:          CALL    FIRST           ; the pattern
                CALL    EXPRESSION
                TST     *,COMMA
                CALL    EXPRESSION
                CALL    TO_CELL
                DUP
                LIT     1
                LT
                BNZ     *
                VDUP
                LENGTH
                DUP
                TOVALUE RANGE_SIGNED
                LIT     IS_GREATER+IS_EQUAL
                COMPARE
                UNLESS  *,TRUTH_ANY
                LIT     1
                SUB
                VSWAP
                LOCATE  PATTERN_WILD
                JMP     CLOSING

; ---- Numbers as text ----

STR:            CALL    ARGUMENT
                FORMAT
                RTN

VAL:            CALL    ARGUMENT
                PARSE   .no_number
                VSWAP
                VDROP
                RTN
.no_number:     VDROP
                VLIT    0
                RTN

.var   BASE

;                                                                                   ( -- $digits )
ALL_DIGITS:     VTEXT   '0123456789ABCDEF'
                RTN

HEX:            LIT     16
                JMP     FROM_BASE
OCT:            LIT     8
FROM_BASE:      CALL    ARGUMENT
                SET     BASE
                LIT     0
.digit:         VDUP
                CODE
                WHEN    .done,-1
                LIT     0
                SWAP
                CALL    ALL_DIGITS
                CALL    CHARACTER
                LOCATE  PATTERN_PLAIN
                TOCELL  RANGE_SIGNED
                LIT     1
                SUB                     ; sum digit
                DUP
                FETCH   BASE
                BELOW
                BZ      *
                SWAP
                FETCH   BASE
                MUL
                ADD
                CALL    ALL_BUT_FIRST
                JMP     .digit
.done:          VDROP
                JMP     INTEGER

HEX_TEXT:       LIT     16
                JMP     IN_BASE
OCT_TEXT:       LIT     8
IN_BASE:        CALL    CELL_ARGUMENT
                CALL    EMPTY
                TOVALUE RANGE_UNSIGNED
                SET     BASE
.digit:         VDUP                    ; $text $number
                TOCELL  RANGE_UNSIGNED
                FETCH   BASE
                LIT     1
                SUB
                AND                     ; both bases are powers of two
                LIT     1
                CALL    ALL_DIGITS
                SLICE
                VROT
                VADD
                VSWAP
                FETCH   BASE
                TOVALUE RANGE_SIGNED
                VDIV
                VDUP
                UNLESS  .done,TRUTH_ANY
                JMP     .digit
.done:          VDROP
                RTN

; ---- The machine ----

FRE:            CALL    ARGUMENT
                VDROP
                UNUSED  SPACE_MEMORY
                RTN

POS:            CALL    ARGUMENT
                VDROP
                LIT     PRINT_UNIT
                CALL    USE_UNIT
                GAUGE   DEVICE_POSITION
                TOVALUE RANGE_UNSIGNED
                RTN

PEEK:           CALL    CELL_ARGUMENT
                PEEK
                JMP     INTEGER

INP:            CALL    BYTE_ARGUMENT
                PORTIN
                JMP     INTEGER

MACHINE_CALL:   CALL    FIRST
                CALL    TO_CELL
                CALL    EXPRESSION
                CALL    TO_CELL
                CALL    CLOSING

; The argument goes in, and the result comes out, in DE.            ( address argument -- $result )
RUN_CODE:       LIT     0
                CALL    BEGIN_WAITING
                INVOKE
                CALL    END_WAITING
                DROP
                JMP     INTEGER

; The word at USER is the address of a word that holds the routine's address. At first that word is
; at 5A5CH, where the original's workspace starts.
.const USER, 0x080B
SET_UP_USR:     LIT     USER
                LIT     0x5C
                POKE
                LIT     USER+1
                LIT     0x5A
                POKE
                RTN

USR:            CALL    CELL_ARGUMENT
                LIT     USER
                CALL    PEEK_WORD
                CALL    PEEK_WORD
                WHEN    .no_routine,0
                SWAP
                JMP     RUN_CODE
.no_routine:    ERR     NO_USR

;                                                                              ( address -- word )
PEEK_WORD:      DUP
                LIT     1
                ADD
                PEEK
                LIT     256
                MUL
                SWAP
                PEEK
                ADD
                RTN

; Variables have no addresses on the bus, and there is no I/O section to take DO's arguments.
LOC:            ERR     NO_LOC
DO:             ERR     NO_DO
