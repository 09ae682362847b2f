; Pittman's Tiny BASIC: the memory that USR sees. A word has its high byte first.
;
;   32, 33      the address of the program       48 to 127    the typed line, and a CR
;   34, 35      the last usable byte             128, 129     the seed of RND
;   36, 37      the first free byte              130 to 181   A to Z
;   38, 39      the top of the GOSUB stack       from 2304    the program
;   40, 41      the current line's number        up to 65534  the GOSUB stack, growing down
;   46, 47      the first unread answer
;
; The words are cells of the machine, and every other byte is on the bus. The machine also has the
; program, the typed line and the newest GOSUBs in forms of its own, which is what makes it fast.
; Each of those is "shown" on the bus only when USR is about to look there, and is "taken" back
; after USR has changed it. So a program without USR runs on a host without a bus.
;
; This file reads no BASIC, and needs nothing of the dialect but ERROR and WANTED.

.const COLD_ROUTINE,      256           ; the addresses that programs call
.const WARM_ROUTINE,      259
.const KEY_ROUTINE,       262
.const PRINT_ROUTINE,     265
.const READ_ROUTINE,      276
.const READ_WORD_ROUTINE, 277
.const WRITE_ROUTINE,     280

.const FIRST_WORD,    32
.const TYPED_LINE,    48
.const SEED_WORD,     128
.const FIRST_LETTER,  130
.const AFTER_LETTERS, 182
.const PROGRAM_START, 2304
.const MEMORY_TOP,    65534
.const SPARE_BYTES,   32                ; between the program and the first free byte

; The words from 32 to 47, in order.
.var PROGRAM, LAST_BYTE, FIRST_FREE, STACK, CURRENT_LINE, WORD_42, WORD_44, UNREAD
.var SEED

RESET_BOUNDS:   LIT     PROGRAM_START
                SET     PROGRAM
                LIT     MEMORY_TOP
                SET     LAST_BYTE
                RTN

; ---- Bytes ------------------------------------------------------------------------------------

;                                                               ( address -- byte )
READ_BYTE:      CALL    SHOW
                DUP
                CALL    IS_IN_CELL
                BNZ     .cell
                PEEK
                RTN
.cell:          DUP
                CALL    CELL
                IND
                SWAP
                LIT     1
                AND
                BNZ     .low
                JMP     HIGH_BYTE
.low:           LIT     0xFF
                AND
                RTN

;                                                               ( address -- word )
READ_WORD:      DUP
                CALL    READ_BYTE
                LIT     256
                MUL
                SWAP
                LIT     1
                ADD
                CALL    READ_BYTE
                OR
                RTN

; Stores the low byte of a value.                               ( address value -- )
WRITE_BYTE:     SWAP
                CALL    SHOW
                DUP
                CALL    IS_IN_CELL
                BNZ     .cell
                DUP
                ROT
                POKE
                JMP     TAKE
.cell:          DUP
                ROT
                CALL    WRITE_CELL
                JMP     TAKE

;                                                               ( address value -- )
WRITE_CELL:     LIT     0xFF
                AND
                OVER
                LIT     1
                AND
                BNZ     .low
                LIT     256
                MUL
                LIT     0x00FF
                JMP     .merge
.low:           LIT     0xFF00
.merge:         ROT                     ; ( bits bits-to-keep address )
                CALL    CELL
                SWAP
                OVER
                IND
                AND
                ROT
                OR
                STORE
                RTN

;                                                               ( address -- flag )
IS_IN_CELL:     DUP
                LIT     FIRST_WORD
                LIT     TYPED_LINE
                CALL    WITHIN
                SWAP
                LIT     SEED_WORD
                LIT     AFTER_LETTERS
                CALL    WITHIN
                OR
                RTN

; The cell that holds a byte.                                   ( address -- variable )
CELL:           LIT     2
                DIV
                WHEN    .seed,64
                DUP
                LIT     'A'
                LT
                BNZ     .word
                LIT     'A'             ; a letter is at twice its code
                SUB
                RTN
.word:          LIT     PROGRAM-16
                ADD
                RTN
.seed:          LIT     SEED
                RTN

; Brings up to date whatever is at an address.                  ( address -- address )
SHOW:           FETCH   PROGRAM_END
                BNZ     .stack
                CALL    SHOW_PROGRAM
.stack:         FETCH   STACK
                OVER
                SUB
                FETCH   GOSUBS
                DUP
                ADD
                BELOW
                BNZ     .gosubs
                DUP
                LIT     FIRST_WORD
                LIT     SEED_WORD
                CALL    WITHIN
                BZ      .end
                CALL    LEAVE           ; it sets CURRENT_LINE
                CALL    SHOW_TYPED
                CALL    COME_BACK
.gosubs:        CALL    SHOW_GOSUBS
.end:           RTN

; Makes a change at an address take effect.                     ( address -- )
TAKE:           DUP
                FETCH   PROGRAM
                FETCH   PROGRAM_END
                CALL    WITHIN
                BNZ     .program
                WHEN    .moved,FIRST_WORD
                WHEN    .moved,FIRST_WORD+1
                LIT     TYPED_LINE-2
                LIT     SEED_WORD
                CALL    WITHIN
                BZ      .end
                LIT     ALTERED
                SET     TYPED_STATE
.end:           RTN
.moved:         LIT     0
                SET     PROGRAM_END
                RTN
.program:       DROP
                JMP     TAKE_PROGRAM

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

; ---- The program ------------------------------------------------------------------------------

.var PROGRAM_END                ; the address after it; 0 while it is not shown

ERASE_PROGRAM:  ERASE
                JMP     BEFORE_EDIT.hide

; ENTER would close the machine's subroutines, and those of this BASIC stay open.
BEFORE_EDIT:    CALL    SHOW_GOSUBS
.hide:          LIT     0
                SET     PROGRAM_END
                RTN

; A line is its number, its text and a CR. The number 0 ends the program.
SHOW_PROGRAM:   CALL    LEAVE
                FETCH   PROGRAM
                LIT     0
                FIND    .end
.line:          LINENO                  ; ( address )
                CALL    PUT_WORD
.char:          CHAR    .line_end
                CALL    PUT_BYTE
                JMP     .char
.line_end:      LIT     CR
                CALL    PUT_BYTE
                NEXTLN  .end
                JMP     .line
.end:           DUP
                LIT     SPARE_BYTES
                ADD
                SET     FIRST_FREE
                LIT     0
                CALL    PUT_WORD
                SET     PROGRAM_END
                JMP     COME_BACK

; Enters the whole program again, from the bus. The lines pass through the scratch line.
TAKE_PROGRAM:   CALL    SHOW_GOSUBS
                CALL    LEAVE
                CALL    SHOW_TYPED
                ERASE
                CALL    ENTER_LINES
                FETCH   TYPED_AT
                CALL    GET_TEXT
                DROP
                FETCH   CURRENT_LINE
                WHEN    COME_BACK,0
                FIND    COME_BACK
                FETCH   SPOT
                SEEK
                HOLD
                JMP     COME_BACK

ENTER_LINES:    FETCH   PROGRAM
.line:          DUP
                CALL    GET_WORD
                SWAP
                LIT     2
                ADD
                SWAP
                WHEN    .end,0          ; ( text number )
                SWAP
                CALL    GET_TEXT
                SWAP
                SCRATCH
                ENTER
                JMP     .line
.end:           SET     PROGRAM_END
                RTN

; ---- The typed line ---------------------------------------------------------------------------

; The scratch line holds it, be it a direct statement or a reply.
.var TYPED_AT                   ; the address of the scratch line's first character
.var TYPED_STATE
.const HIDDEN,  0               ; it is not on the bus
.const SHOWN,   1
.const ALTERED, 2               ; USR has changed it or its pointer, so the bus is right
.var ANSWERING                  ; the cursor is in it, and the INPUT's own place is held

; Makes the direct line the typed line, with no unread answers.
KEEP_COMMAND:   WIPE
                CALL    NEW_TYPED_LINE
                LIT     0
                SEEK
.char:          CHAR    .end
                APPEND
                JMP     .char
.end:           MARK
                LIT     0
                SEEK

;                                                               ( position -- )
SET_UNREAD:     FETCH   TYPED_AT
                ADD
                SET     UNREAD
                RTN

NEW_TYPED_LINE: LIT     HIDDEN
                SET     TYPED_STATE
                LIT     TYPED_LINE
                DUP
                SET     TYPED_AT
                SET     UNREAD
                RTN

; Moves the cursor from a line of the program to the first unread answer.
TO_ANSWERS:     HOLD
                LIT     1
                SET     ANSWERING
                SCRATCH
                CALL    TAKE_TYPED
                FETCH   UNREAD
                FETCH   TYPED_AT
                SUB
                SEEK
                RTN

; Moves it back. The answers from this position on are unread.  ( position -- )
FROM_ANSWERS:   CALL    SET_UNREAD
.back:          LIT     0
                SET     ANSWERING
                BACK
                RTN

; The same after a fault, which may or may not have come in an answer.
ABANDON_ANSWER: FETCH   ANSWERING
                BNZ     FROM_ANSWERS.back
                RTN

; Shows as much of it as fits below the seed. This moves the cursor.
SHOW_TYPED:     FETCH   TYPED_STATE
                BNZ     .end
                LIT     SHOWN
                SET     TYPED_STATE
                SCRATCH
                LIT     TYPED_LINE
.char:          DUP
                LIT     SEED_WORD-1
                EQ
                BNZ     .close
                CHAR    .close
                CALL    PUT_BYTE
                JMP     .char
.close:         LIT     CR
                POKE
.end:           RTN

; The answers are then whatever the pointer points at, anywhere on the bus.
TAKE_TYPED:     FETCH   TYPED_STATE
                LIT     ALTERED
                EQ
                BZ      .end
                FETCH   UNREAD
                DUP
                SET     TYPED_AT
                CALL    GET_TEXT
                DROP
.end:           RTN

; ---- The GOSUB stack --------------------------------------------------------------------------

; On the bus an open GOSUB is the number of its line, or 0 for a direct one. STACK counts only those.
.var GOSUBS                     ; the newer ones, which the machine holds
.const MOST_GOSUBS, 4000        ; that it is asked to hold

PUSH_GOSUB:     FETCH   GOSUBS
                WHEN    .full,MOST_GOSUBS
                DROP
.push:          SAV
                FETCH   GOSUBS
                LIT     1
                ADD
                SET     GOSUBS
                RTN
.full:          CALL    SHOW_GOSUBS
                JMP     .push

; Closes the newest GOSUB, and moves the cursor to its line.
POP_GOSUB:      FETCH   GOSUBS
                WHEN    .shown,0
                LIT     1
                SUB
                SET     GOSUBS
                RSTR
                RTN
.shown:         CALL    POP_SHOWN
                WHEN    .direct,0
                DUP
                SET     WANTED
                HOLD
                FIND    .gone
                LINENO
                FETCH   WANTED
                EQ
                BZ      .gone
                RTN
.direct:        FIN
.gone:          BACK
                LIT     133
                SET     ERROR
                ERR     FAULT_MISSING_LINE

; Closes it, and stays.
DROP_GOSUB:     CALL    SHOW_GOSUBS
                CALL    POP_SHOWN
                DROP
                RTN

;                                                               ( -- line )
POP_SHOWN:      FETCH   STACK
                LIT     1
                ADD
                DUP
                FETCH   LAST_BYTE
                BELOW
                BZ      .empty
                DUP
                LIT     1
                ADD
                SET     STACK
                JMP     GET_WORD
.empty:         ERR     FAULT_NO_SUBROUTINE

FORGET_GOSUBS:  FORGET
                LIT     0
                SET     GOSUBS
                FETCH   LAST_BYTE
                SET     STACK
                RTN

; Moves the machine's GOSUBs to the bus.
SHOW_GOSUBS:    FETCH   GOSUBS
                BZ      .none
                FETCH   PROGRAM_END
                BNZ     .room
                CALL    SHOW_PROGRAM
.room:          FETCH   STACK
                FETCH   GOSUBS
                DUP
                ADD
                FETCH   FIRST_FREE
                ADD
                BELOW
                BNZ     .full
                CALL    LEAVE
                FETCH   STACK
                FETCH   GOSUBS
                DUP
                ADD
                SUB
                DUP
                SET     STACK
                LIT     1
                ADD
.move:          RSTR                    ; ( address )
                LINENO
                CALL    PUT_WORD
                FETCH   GOSUBS
                LIT     1
                SUB
                DUP
                SET     GOSUBS
                BNZ     .move
                DROP
                CALL    COME_BACK
.none:          RTN
.full:          FORGET
                LIT     0
                SET     GOSUBS
                ERR     FAULT_TOO_MANY_SUBROUTINES

; ---- The seed ---------------------------------------------------------------------------------

; Starts it from the host's random numbers.
SOW:            LIT     256
                RANDOM
                LIT     256
                MUL
                LIT     256
                RANDOM
                OR
                SET     SEED
                RTN

;                                                               ( -- seed )
NEXT_SEED:      FETCH   SEED
                LIT     2345
                MUL
                LIT     6789
                ADD
                SET     SEED
                FETCH   SEED
                RTN
