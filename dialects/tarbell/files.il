; Data files and the directory. Reading is in input.il, and PUT in print.il.

.var   FILE_NUMBER, FILE_TYPE           ; these stay in force
.var   RECORD, MOVE, CHECKING           ; orders for the next operation alone

.const TO_START, 1                      ; for MOVE
.const TO_END, 2
.const EOF_FLAGS, UNITS                 ; variable EOF_FLAGS + n is EOF(n)
.const USUAL_RECORD, 128                ; the length of a record, if OPEN gives none

; ---- Orders ----

; special = ("DISK" | "FILE" | "TYPE" | "RECORD") argument [","]                          ( -- )
SPECIALS:       WORDS
                CASE    .disk,'DISK'
                CASE    .file,'FILE'
                CASE    .type,'TYPE'
                CASE    .record,'RECORD'
                CASE    DO,'DO'
                RTN
.disk:          LIT     4
                CALL    SETTING
                OPTION  OPTION_DRIVE
                JMP     SPECIALS
.file:          LIT     LAST_CHANNEL    ; which is kept for programs
                CALL    SETTING
                SET     FILE_NUMBER
                JMP     SPECIALS
.type:          LIT     2
                CALL    SETTING
                SET     FILE_TYPE
                JMP     SPECIALS
.record:        LIT     0x8000
                CALL    SETTING
                SET     RECORD
                JMP     SPECIALS

;                                                                                  ( limit -- n )
SETTING:        TST     *,'('
                CALL    BELOW_LIMIT
                TST     *,')'
                TST     .done,COMMA
.done:          RTN

; Passes a separator and any specials, and says whether an item must follow.            ( -- flag )
MORE_ARGUMENTS: CALL    MORE_ITEMS
                BZ      .none
                CALL    AT_END
                BNZ     .more
                CALL    SPECIALS
                CALL    AT_END
                BNZ     .none
.more:          LIT     1
                RTN
.none:          LIT     0
                RTN

; late specials = ["," {special}]                                                            ( -- )
LATE_SPECIALS:  TST     .none,COMMA
                JMP     SPECIALS
.none:          RTN

; check = "CHECK"
CHECK:          LIT     1
                SET     CHECKING
                JMP     FINISH

; move = "MOVEBOF" | "MOVEEOF"
MOVEBOF:        LIT     TO_START
                SET     MOVE
                JMP     FINISH
MOVEEOF:        LIT     TO_END
                SET     MOVE
                JMP     FINISH

;                                                                                 ( -- checking )
TAKE_CHECK:     FETCH   CHECKING
                LIT     0
                SET     CHECKING
                RTN

; Carries out MOVEBOF, MOVEEOF and RECORD on the current file.                            ( -- )
POSITION_FILE:  CALL    USE_FILE
                FETCH   MOVE
                WHEN    .to_start,TO_START
                BZ      .record
                CHDO    CHANNEL_TO_END
                JMP     .record
.to_start:      CHDO    CHANNEL_TO_START
.record:        FETCH   RECORD
                WHEN    CANCEL_MOVES,0
                LIT     1
                SUB
                CHSEEK
                JMP     CANCEL_MOVES

CANCEL_FILE_ORDERS:
                LIT     0
                SET     CHECKING
CANCEL_MOVES:   LIT     0
                SET     MOVE
                LIT     0
                SET     RECORD
                RTN

; ---- Data files ----

; open = "OPEN" {special} unit ["," {special} [file name late specials]]
OPEN:           CALL    SPECIALS
                CALL    UNIT
                CALL    MORE_ARGUMENTS
                BZ      .named
                CALL    NAME_OF_FILE
                VDROP
                CALL    LATE_SPECIALS
.named:         DUP
                SET     SOURCE
                LIT     0
                CALL    NOTE_EOF
                CALL    USE_FILE
                CALL    OPEN_FILE
                LIT     0
                SET     RECORD
                JMP     FINISH

; The odd units write.                                                                ( unit -- )
OPEN_FILE:      LIT     FILE_NAME
                GETVAR
                LIT     1
                AND
                FETCH   FILE_TYPE
                BNZ     .random
                BZ      .to_read
                LIT     0
                CHOPEN  CANNOT_WRITE,OPEN_OVERWRITE
                RTN
.to_read:       LIT     0
                CHOPEN  .missing,OPEN_OLD
                RTN
.missing:       LIT     FILE_NAME
                GETVAR
                LIT     0
                JMP     .update
.random:        DROP
                FETCH   RECORD
                DUP
                BNZ     .update
                DROP
                LIT     USUAL_RECORD
.update:        CHOPEN  CANNOT_WRITE,OPEN_UPDATE
                RTN

CANNOT_WRITE:   ERR     FAULT_WRITE

; file name = expression                                                             ( -- $name )
NAME_OF_FILE:   CALL    STRING
                VDUP
                LIT     FILE_NAME
                PUTVAR
                RTN

; close = "CLOSE" {special} unit late specials
CLOSE:          CALL    SPECIALS
                CALL    UNIT
                DROP
                CALL    LATE_SPECIALS
                CALL    AT_END
                BZ      *
                CALL    USE_FILE
                CHDO    CHANNEL_CLOSE
                JMP     FINISH

; bput = "BPUT" {special} values
BPUT:           CALL    SPECIALS
                CALL    VALUES
                CALL    POSITION_FILE
.value:         TAKE    FINISH
                DROP
                CHPACK
                JMP     .value

; Sets what EOF says of the unit being read.                                         ( truth -- )
NOTE_EOF:       FETCH   SOURCE
                LIT     EOF_FLAGS
                ADD
                SWAP
                STORE
                RTN

EOF:            TST     *,'('
                CALL    UNIT
                LIT     EOF_FLAGS
                ADD
                IND
                TOVALUE RANGE_SIGNED
                JMP     CLOSING

; A search that fails has read to the end of the file.
SEARCH:         CALL    ARGUMENT
                CALL    POSITION_FILE
                CHFIND
                VDUP
                VLIT    0
                LIT     IS_EQUAL
                COMPARE
                TOCELL  RANGE_SIGNED
                SET     EOF_FLAGS+GET_UNIT
                RTN

; ---- The directory ----

FILEXISTS:      CALL    ARGUMENT
                CALL    USE_SPARE
                LIT     0
                CHOPEN  .missing,OPEN_OLD
                CHDO    CHANNEL_CLOSE
                VLIT    -1
                RTN
.missing:       VLIT    0
                RTN

; Chooses the channel that no FILE can name.                                              ( -- )
USE_SPARE:      LIT     LAST_CHANNEL
                OPTION  OPTION_CHANNEL
                RTN

; erase = "ERASE" {special} expression late specials
ERASE:          CALL    SPECIALS
                CALL    STRING
                CALL    LATE_SPECIALS
                CALL    AT_END
                BZ      *
                DIRREMOVE
                JMP     FINISH

; rename = "RENAME" {special} expression                             the text is NEW=OLD
RENAME:         CALL    SPECIALS
                CALL    STRING
                LIT     '='
                CALL    SPLIT
                BZ      *
                VSWAP
                DIRRENAME
                JMP     FINISH

; Without the character, the second part is empty.          ( char $text -- found $before $after )
SPLIT:          VDUP
                CALL    CHARACTER
                LIT     0
                LOCATE  PATTERN_PLAIN
                TOCELL  RANGE_SIGNED
                WHEN    .whole,0
                DUP
                LIT     0
                SWAP
                LIT     1
                SUB
                VDUP
                SLICE
                VSWAP
                LIT     -1
                SLICE
                LIT     1
                RTN
.whole:         CALL    EMPTY
                LIT     0
                RTN

; reset = "RESET"
RESET:          CHDO    CHANNEL_FLUSH_ALL
                JMP     FINISH

; dir = "DIR" {special}
DIR:            CALL    SPECIALS
                LIT     PRINT_UNIT
                CALL    USE_UNIT
                LIT     0
.file:          DUP
                DIRNAME .done
                CALL    NEW_LINE
                LIT     '.'
                CALL    SPLIT
                DROP
                VSWAP
                WRITE
                LIT     8
                CALL    BLANKS_TO
                VTEXT   ' '
                WRITE
                WRITE
                LIT     12
                CALL    BLANKS_TO
                LIT     1
                ADD
                DUP
                BNZ     .file
.done:          DROP
                JMP     FINISH
