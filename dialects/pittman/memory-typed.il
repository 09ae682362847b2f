; Pittman's memory: the typed line, from which INPUT takes its answers.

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

; Readies the scratch line for an INPUT that has held its place, and tells where to read on.
;                                                               ( -- position )
OPEN_ANSWERS:   LIT     1
                SET     ANSWERING
                CALL    TAKE_TYPED
                FETCH   UNREAD
                FETCH   TYPED_AT
                SUB
                RTN

; Notes that an answer ends at the cursor.
CLOSE_ANSWERS:  LIT     0
                SET     ANSWERING
                CALL    UNPASS_BLANKS
                MARK
                JMP     SET_UNREAD

; Goes back to the INPUT, if an answer was being read.
ABANDON_ANSWER: FETCH   ANSWERING
                BZ      .end
                LIT     0
                SET     ANSWERING
                BACK
.end:           RTN

; Blanks count as read only after a digit, though a test passes them anywhere.
UNPASS_BLANKS:  MARK
                DUP
.back:          LIT     1
                SUB                     ; ( end position )
                DUP
                SEEK
                TSTC    .last,'  ',TAB
                DROP
                JMP     .back
.last:          TSTC    .no_digit,'09'
                DROP
                DROP
                SEEK
                RTN
.no_digit:      SWAP
                DROP
                LIT     1
                ADD
                SEEK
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
