; TDL BASIC: the tape, as files. SAVE X writes X.TAP, and ASAVE writes TEXT.TAP.
;
;   X.TAP     leader, the letter, the lines, 00H 00H, leader
;             a line: the address of the next, its number, its crunched text, 00H
;   TEXT.TAP  leader, the listing with CR LF, 1AH, leader
;
; A leader is eight FFH. Numbers have two bytes, the low one first.

.const LEADER,        0xFF
.const LEADER_LENGTH, 8
.const END_OF_TEXT,   0x1A
.const RUBOUT,        0x7F
.const FIRST_TOKEN,   0x80
.const TEXT_START,    0x3400            ; any will do: loading works the addresses out anew

.var COMPARING                          ; not zero while LOAD? reads what SAVE would write
.var WRITING                            ; not zero while a file is written, for the message

; ---- Opening ----

; letter = "A" .. "Z"                                           ( -- letter )
LETTER:         CALL    AT_KEYWORD
                BNZ     *
                TSTC    *,'AZ'
                RTN

; These two put the name of a file in the scratch line.         ( letter -- letter )
LETTER_FILE:    DUP
                CALL    CHARACTER
                JMP     TEXT_FILE.suffix
TEXT_FILE:      VTEXT   'TEXT'
.suffix:        VTEXT   '.TAP'
                VADD
                JMP     READ_TEXT

BEGIN_WRITING:  LIT     0
                SET     COMPARING
                LIT     1
                SET     WRITING
                OPENOUT
WRITE_LEADER:   LIT     LEADER_LENGTH
                LIT     LEADER
                COPIES
;                                                               ( $bytes -- )
WRITE_BYTES:    VDUP
                CODE
                WHEN    .end,-1
                CALL    WRITE_BYTE
                LIT     1
                CALL    AFTER
                JMP     WRITE_BYTES
.end:           VDROP
                RTN

END_WRITING:    CALL    WRITE_LEADER
                SHUT
                LIT     0
                SET     WRITING
                CALL    COME_BACK
                RTN

; Opens the file of a letter, and rings the bell when it has found the letter in it.  ( letter -- )
FIND_PROGRAM:   CALL    LETTER_FILE
                OPENIN
                CALL    PASS_LEADER
                NE
                BNZ     .not_found
                VTEXT   7
                JMP     TELL
.not_found:     ERR     FAULT_FILE

;                                                               ( -- byte ), the first after it
PASS_LEADER:    CALL    READ_BYTE
                WHEN    PASS_LEADER,LEADER
                WHEN    PASS_LEADER,0
                RTN

READ_BYTE:      BYTEIN  .cut_short
                RTN
.cut_short:     ERR     ERROR_EOF

READ_WORD:      CALL    READ_BYTE
                CALL    READ_BYTE
                LIT     256
                MUL
                ADD
                RTN

; ---- SAVE, and LOAD? ----

; save = "SAVE" letter rest
SAVE:           CALL    LETTER
                CALL    NEED_END
                CALL    LETTER_FILE
                CALL    BEGIN_WRITING
                BYTEOUT
                CALL    WRITE_PROGRAM
                CALL    END_WRITING
                JMP     REST

; verify = "LOAD" "?" letter
VERIFY:         CALL    LETTER
                CALL    NEED_END
                CALL    FIND_PROGRAM
                LIT     1
                SET     COMPARING
                CALL    WRITE_PROGRAM
                SHUT
                CALL    COME_BACK
                FIN

WRITE_PROGRAM:  LIT     TEXT_START
                LIT     0
                FIND    .end
.line:          CALL    CRUNCHED        ; ( address $bytes )
                CALL    MEASURE
                ADD
                LIT     5
                ADD
                DUP
                CALL    WRITE_LINK
                LINENO
                CALL    WRITE_WORD
                CALL    WRITE_BYTES
                LIT     0
                CALL    WRITE_BYTE
                NEXTLN  .end
                JMP     .line
.end:           DROP
                LIT     0
;                                                               ( n -- )
WRITE_WORD:     DUP
                CALL    WRITE_BYTE
                LIT     0xFF00
                AND
                LIT     256
                DIV
;                                                               ( byte -- )
WRITE_BYTE:     FETCH   COMPARING
                BNZ     .compare
                BYTEOUT
                RTN
.compare:       LIT     0xFF
                AND
                CALL    READ_BYTE
                NE
                BNZ     DIFFERENT
                RTN

DIFFERENT:      ERR     ERROR_DIFFERENT

; All that counts in an address is that it is not zero.         ( address -- )
WRITE_LINK:     FETCH   COMPARING
                BZ      .write
                DROP
                CALL    READ_WORD
                BZ      DIFFERENT
                RTN
.write:         DUP
                LIT     0
                EQ
                ADD
                JMP     WRITE_WORD

; The cursor's line with tokens for its keywords, and a colon before each ELSE. ( -- $bytes )
CRUNCHED:       CALL    EMPTY
.unit:          CALL    HEAD
                WHEN    .end,NO_CODE
                DUP
                LIT     TOKEN_ELSE
                EQ
                LIT     ':'
                COPIES
                VADD
                DUP
                DUP
                LIT     FIRST_TOKEN
                LT
                BNZ     .byte
                LIT     TOKEN - FIRST_TOKEN
                SUB
                DUP
                LIT     FIRST_TOKEN
                LT
                BNZ     .not_ascii
.byte:          CALL    CHARACTER
                VADD
                CALL    ADD_TAIL
                JMP     .unit
.end:           RTN
.not_ascii:     CALL    SETTLE          ; it would come back as a keyword
                ERR

; ---- LOAD ----

; load = "LOAD" letter | verify
LOAD:           TST     .load,'?'
                JMP     VERIFY
.load:          CALL    LETTER
                CALL    NEED_END
                CALL    LOAD_PROGRAM
                FIN

; loadgo = "LOADGO" letter ["," line-number]
LOADGO:         CALL    LETTER
                TST     .first,','
                CALL    LINE_NUMBER
                CALL    NEED_END
                SWAP
                CALL    LOAD_PROGRAM
                XFER
.first:         CALL    NEED_END
                CALL    LOAD_PROGRAM
                JMP     RUN_FILE

; The host's file has the empty name, and may be of either kind.
IMPORT:         CALL    MUCH_SPACE
                CALL    ERASE_ALL
                WIPE
                OPENIN
                CALL    PASS_LEADER
                LIT     'A'
                LT
                BNZ     .text
                CALL    READ_PROGRAM
                FIN
.text:          REWIND
                JMP     MERGE

;                                                               ( letter -- )
LOAD_PROGRAM:   CALL    ERASE_ALL
                CALL    FIND_PROGRAM
                CALL    SETTLE
READ_PROGRAM:   CALL    READ_WORD
                BZ      .end
                CALL    READ_WORD
                WIPE
.byte:          CALL    READ_BYTE
                WHEN    .store,0
                APPEND
                JMP     .byte
.store:         SCRATCH
                CALL    SPELT_OUT
                SETLINE LINE_DIRECT
                ENTER
                JMP     READ_PROGRAM
.end:           SHUT
                RTN

; The reverse of CRUNCHED.                                      ( -- $text )
SPELT_OUT:      CALL    EMPTY
.byte:          CHAR    .end
                WHEN    .colon,':'
                DUP
                LIT     FIRST_TOKEN
                LT
                BNZ     .add
                LIT     TOKEN - FIRST_TOKEN
                ADD
                DUP
                LIT     LAST_TOKEN
                GT
                BNZ     .unknown
.add:           CALL    ADD_UNIT
                JMP     .byte
.colon:         MARK
                CHAR    .plain
                WHEN    .else,TOKEN_ELSE - TOKEN + FIRST_TOKEN
                DROP
.plain:         SEEK
                LIT     ':'
                JMP     .add
.else:          SEEK
                JMP     .byte
.unknown:       ERR     ERROR_TAPE
.end:           RTN

; ---- Text ----

; asave = "ASAVE"
ASAVE:          CALL    NEED_END
                CALL    TEXT_FILE
                CALL    BEGIN_WRITING
                LIT     0
                FIND    .end
.line:          CALL    LISTED
                VSWAP
                CALL    WRITE_BYTES
                CALL    WRITE_BYTES
                VTEXT   CR,LF
                CALL    WRITE_BYTES
                NEXTLN  .end
                JMP     .line
.end:           LIT     END_OF_TEXT
                BYTEOUT
                CALL    END_WRITING
                FIN

; aload = "ALOAD" | "ALOADC"
ALOAD:          CALL    NEED_END
                CALL    ERASE_ALL

; amerge = "AMERGE" | "AMERGEC"
AMERGE:         CALL    NEED_END
                CALL    TEXT_FILE
                OPENIN
                CALL    SETTLE
MERGE:          WIPE
.byte:          CALL    READ_BYTE
                WHEN    .byte,0
                WHEN    .byte,RUBOUT
                WHEN    .byte,LEADER
                WHEN    .line,CR
                WHEN    .line,LF
                WHEN    .end,END_OF_TEXT
                APPEND
                JMP     .byte
.line:          CALL    MERGE_LINE
                JMP     MERGE
.end:           CALL    MERGE_LINE
                SHUT
                JMP     EDITED

MERGE_LINE:     SCRATCH
                TST     .text,CR
                RTN
.text:          TSTU    .unnumbered,LAST_TYPED_LINE
                JMP     STORE_LINE
.unnumbered:    ERR     ERROR_NUMBER
