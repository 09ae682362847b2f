; Pittman's memory: what its parts share.

; ---- Words and the bus --------------------------------------------------------------------------

; Whether from <= n < to, without signs.                        ( n from to -- flag )
WITHIN:         OVER
                SUB
                ROT
                ROT
                SUB
                SWAP
                BELOW
                RTN

;                                                               ( word -- byte )
HIGH_BYTE:      LIT     0xFF00
                AND
                LIT     256
                DIV
                LIT     0xFF
                AND
                RTN

; Writes on the bus, and moves on.                              ( address byte -- next )
PUT_BYTE:       OVER
                SWAP
                POKE
                LIT     1
                ADD
                RTN

;                                                               ( address word -- next )
PUT_WORD:       SWAP
                OVER
                CALL    HIGH_BYTE
                CALL    PUT_BYTE
                SWAP
                JMP     PUT_BYTE

; Reads a word from the bus.                                    ( address -- word )
GET_WORD:       DUP
                PEEK
                LIT     256
                MUL
                SWAP
                LIT     1
                ADD
                PEEK
                OR
                RTN

; Reads a text from the bus into the scratch line, up to a CR or as much as a line holds.
;                                                               ( address -- next )
GET_TEXT:       WIPE
                DUP
                LIT     255
                ADD
                SWAP
.char:          OVER                    ; ( limit address )
                OVER
                EQ
                BNZ     .end
                DUP
                PEEK
                WHEN    .end,CR
                APPEND
                LIT     1
                ADD
                JMP     .char
.end:           SWAP
                DROP
                LIT     1
                ADD
                RTN

; The bus starts with two jumps of CP/M's below 8, where programs keep small arrays.
FIRST_USE:      FETCH   FIRST_FREE
                BNZ     .end
                LIT     0
.byte:          LIT     0
                CALL    PUT_BYTE
                WHEN    .end,8
                JMP     .byte
.end:           RTN

; ---- The cursor -------------------------------------------------------------------------------

.var SPOT                       ; the position that was left
.var ANSWER_SPOT                ; the same in an answer, or -1

; Lets the cursor go elsewhere, in the middle of an expression, until COME_BACK.
LEAVE:          LIT     -1
                SET     ANSWER_SPOT
                TSTP    .typed
.hold:          HOLD
                LINENO
                SET     CURRENT_LINE
                MARK
                SET     SPOT
                RTN
.typed:         FETCH   ANSWERING
                BZ      .hold
                MARK
                SET     ANSWER_SPOT
                BACK
                JMP     .hold

COME_BACK:      BACK
                FETCH   ANSWER_SPOT
                WHEN    .end,-1
                SCRATCH
                SEEK
.end:           RTN

; Changes nothing. The fast engine would make code for each character that a copy passes, but it
; leaves the steps after a visit to the scratch line to the plain engine.
DETOUR:         SAV
                SCRATCH
                RSTR
                RTN
