; TDL BASIC: assignment, arrays, and looking at the variables.

.var FROM, COUNT                        ; the part that MID$ overwrites
.var OTHER_NAME, OTHER_RANK             ; the second variable of EXCHANGE

; let = ["LET"] (name ["(" subscripts] "=" expression | overwrite) rest
LET:            TABLE
                CASE    OVERWRITE,'MID$'
                CALL    NAME
                TST     .plain,'('
                CALL    SUBSCRIPTS
                TST     *,'='
                CALL    EXPRESSION
                PUTELEM
                JMP     REST
.plain:         CALL    ASSIGN
                JMP     REST

; assign = "=" expression                                       ( name -- )
ASSIGN:         DUP
                CREATE
                TST     *,'='
                CALL    EXPRESSION
                PUTVAR
                RTN

; reference = name ["(" subscripts]                             ( -- name rank $index )
; A plain variable has rank 0.
REFERENCE:      CALL    NAME
                TST     .plain,'('
                JMP     SUBSCRIPTS
.plain:         LIT     0
                VLIT    0
                RTN

; A reference that is to be assigned to.                        ( -- name rank $index )
TARGET:         CALL    REFERENCE
                DUP
                BNZ     .end
                OVER
                CREATE
.end:           RTN

;                                               ( name rank $index -- name rank $index $value )
PRESENT_VALUE:  OVER
                OVER
                VDUP
                GETELEM
                RTN

; overwrite = "MID$" "(" reference "," part "=" expression
OVERWRITE:      TST     *,'('
                CALL    REFERENCE
                TST     *,','
                CALL    PART
                TST     *,'='
                CALL    EXPRESSION
                SET     COUNT
                SET     FROM
                VSWAP
                CALL    PRESENT_VALUE   ; ( name rank $new $index $old )
                VROT
                VOVER
                FETCH   FROM
                FETCH   COUNT
                SLICE
                CALL    MEASURE         ; how much of the part there is
                VDROP
                DUP
                CALL    FIRST
                CALL    MEASURE
                SUB
                CALL    BLANKS
                VADD                    ; ( name rank $index $old $middle )
                VOVER
                FETCH   FROM
                CALL    FIRST
                VSWAP
                VADD
                CALL    MEASURE
                VSWAP
                CALL    AFTER
                VADD
                PUTELEM
                JMP     REST

; exchange = "EXCHANGE" reference "," reference rest
EXCHANGE:       CALL    TARGET
                TST     *,','
                CALL    REFERENCE
                DUP
                BNZ     .both
                OVER
                CREATED ILLEGAL
.both:          CALL    PRESENT_VALUE
                SET     OTHER_RANK
                SET     OTHER_NAME
                LIT     SPARE
                PUTVAR
                VSWAP
                CALL    PRESENT_VALUE   ; ( name rank $other_index $index $value )
                LIT     SPARE
                GETVAR
                CALL    SAME_TYPE
                TYPEOF
                LIT     TYPE_STRING
                EQ
                BZ      .swap
                VOVER                   ; empty one first, so that no more string space is needed
                OVER
                OVER
                CALL    EMPTY
                PUTELEM
.swap:          VROT
                VSWAP
                FETCH   OTHER_NAME
                FETCH   OTHER_RANK
                PUTELEM
                LIT     SPARE
                GETVAR
                PUTELEM
                JMP     REST

; dim = "DIM" array {"," array} rest
; array = name ["(" expression {"," expression} ")"]
DIM:            CALL    NAME
                TST     .plain,'('
                NEWLIST
                CALL    VALUES
                DIMENSION ARRAY_ONCE
.more:          TST     REST,','
                JMP     DIM
.plain:         CREATE
                JMP     .more

; values = expression {"," expression} ")"                      ( $list -- $list )
VALUES:         CALL    EXPRESSION
                LIT     0
                KEEP
                TST     CLOSE,','
                JMP     VALUES

; kill = "KILL" name {"," name} rest
KILL:           CALL    NAME
                UNDIM
                TST     REST,','
                JMP     KILL

; clear = "CLEAR" [expression] rest
CLEAR:          CALL    AT_END
                BNZ     .clear
                CALL    ADDRESS
                DUP
                FREE
                SWAP
                BELOW
                BNZ     .too_much
                OPTION  OPTION_STRING_SPACE
.clear:         CALL    FORGET_ALL
                JMP     REST
.too_much:      ERR     FAULT_MEMORY

; lvar = ("LVAR" | "LLVAR") rest
LLVAR:          LIT     PRINTER
                JMP     LVAR.list
LVAR:           LIT     CONSOLE
.list:          SELECT
                LIT     0
.next:          CALL    NEW_ROW         ; ( name )
                YOUNGER REST
                DUP
                SPELLING *
                VTEXT   '='
                VADD
                WRITE
                DUP
                GETVAR
                TYPEOF
                WHEN    .write,TYPE_STRING
                DROP
                CALL    NUMBER_TEXT
.write:         WRITE
                JMP     .next
