; Tiny BASIC Extended: arrays.
;
; As in the original, each DIM takes new space downwards from the top of memory, and the array's
; address is kept in the variable of the same letter. Element 0 holds the first dimension.
; ELEM counts from the top, so element i of the array at address a is ELEM's element a - i.

.var ARRAY_CELLS                ; how many elements DIM has given out

FREE_ARRAYS:    LIT     0
;                                                               ( cells -- )
RESERVE:        DUP
                CLAIM
                SET     ARRAY_CELLS
                RTN

; dim = "DIM" array {"," array} rest
DIM:            CALL    ARRAY
                TST     REST,','
                JMP     DIM

; array = letter "(" size ["," size] ")"
ARRAY:          CALL    LETTER
                TST     CLOSE.missing,'('
                CALL    SIZE
                DUP                     ; ( variable rows elements )
                TST     .make,','
                CALL    SIZE
                MULX
.make:          CALL    CLOSE
                FETCH   ARRAY_CELLS
                ADDX                    ; ( variable rows address )
                DUP
                LIT     1
                ADD
                CALL    RESERVE
                DUP
                ELEM
                ROT
                STORE                   ; element 0 = rows
                STORE                   ; variable = address
                RTN

; size = expression                                             ( -- size )
SIZE:           CALL    EXPRESSION
                DUP
                LIT     0
                LT
                BNZ     .negative
                RTN
.negative:      ERR     FAULT_MEMORY

; subscripts = ["(" expression ["," expression] ")"]            ( variable -- variable )
; The bracket must touch the letter. No subscript is checked against its bound.
SUBSCRIPTS:     TSTC    .none,'('
                DROP
                IND
                CALL    EXPRESSION      ; ( address i )
                TST     .find,','
                OVER
                ELEM
                IND                     ; ( address i rows )
                CALL    EXPRESSION
                LIT     1
                SUB
                MUL
                ADD
.find:          CALL    CLOSE
                SUB
                DUP
                LIT     0
                LT
                BNZ     .round
.element:       ELEM
.none:          RTN
.round:         FREE                    ; past the top of memory: come round to its free end
                LIT     2
                DIV
                LIT     32767
                AND
                ADD
                JMP     .element
