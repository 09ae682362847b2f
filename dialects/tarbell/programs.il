; Programs in files. The original's BSAVE wrote its translation of the program. Ours writes the
; listing too, under a heading by which BLOAD knows it.

.var   BINARY, REPLACING

;                                                                                  ( -- $heading )
HEADING:        VTEXT   'REM BSAVE BY TBIL'
                RTN

; Says what is going on; in a program, only with a new line.                          ( $word -- )
ANNOUNCE:       STREAM  STREAM_DIALOGUE
                NLINE
                TSTP    .direct
                VDROP
                JMP     .done
.direct:        CALL    SAY_STRING
                SAY     '...',LF
.done:          STREAM  STREAM_PROGRAM
                RTN

; ---- Writing ----

; save = ("SAVE" | "BSAVE") {special} file name late specials
SAVE:           LIT     PUT_UNIT
                JMP     WRITE_PROGRAM
BSAVE:          LIT     BPUT_UNIT
WRITE_PROGRAM:  CALL    SPECIALS
                CALL    NAME_OF_FILE
                CALL    LATE_SPECIALS
                CALL    AT_END
                BZ      *
                CALL    USE_SPARE
                LIT     0
                CHOPEN  .cannot,OPEN_NEW
                VTEXT   'WRITING'
                CALL    ANNOUNCE
                DUP
                IND
                LIT     DISK_OUT
                OR
                SELECT
                WHEN    .listing,PUT_UNIT
                DROP
                CALL    HEADING
                WRITE
                CALL    NEW_LINE
.listing:       HOLD
                CALL    LIST_ALL
                BACK
                CALL    NEW_LINE
                CHDO    CHANNEL_CLOSE
                JMP     FINISH
.cannot:        ERR     FAULT_WRITE

; ---- Reading ----

; load = ("LOAD" | "BLOAD" | "APPEND") {special} file name
;        ["," {special} [expression late specials]]
LOAD:           LIT     0
                LIT     1
                JMP     READ_PROGRAM
BLOAD:          LIT     1
                LIT     1
                JMP     READ_PROGRAM
APPEND:         LIT     0
                LIT     0
READ_PROGRAM:   SET     REPLACING
                SET     BINARY
                CALL    SPECIALS
                CALL    NAME_OF_FILE
                CALL    MORE_ARGUMENTS
                BZ      .no_label
                CALL    STRING
                CALL    LATE_SPECIALS
                JMP     .open
.no_label:      CALL    EMPTY
.open:          LIT     LOADER
                PUTVAR
                CALL    OPEN_PROGRAM
                CALL    TAKE_CHECK
                BNZ     .only_read
                LIT     LOADER
                DEFINE
                HOLD
                FETCH   REPLACING
                BZ      .append
                CALL    NEW_PROGRAM     ; which forgets the place of the LOAD too
.append:        CALL    EMPTY
                SETLINE LINE_SCRATCH
                ROW
                SET     ENTRY_ROW
                JMP     LOAD_LINE
.only_read:     CHLINE  .all_read
                VDROP
                JMP     .only_read
.all_read:      CHDO    CHANNEL_CLOSE
                JMP     FINISH

; The program in memory stays if the file is missing or of the wrong kind.           ( $name -- )
OPEN_PROGRAM:   CALL    AT_END
                BZ      *
                CALL    USE_SPARE
                LIT     0
                CHOPEN  .missing,OPEN_OLD
                VTEXT   'READING'
                CALL    ANNOUNCE
                FETCH   BINARY
                BZ      .done
                CHLINE  .foreign
                CALL    HEADING
                LIT     IS_EQUAL
                COMPARE
                UNLESS  .foreign,TRUTH_ANY
.done:          RTN
.missing:       ERR     FAULT_FILE
.foreign:       ERR     FOREIGN_BSAVE

; Lines are checked in the scratch line, so that the line of an APPEND can go on afterwards.
LOAD_LINE:      CHLINE  .whole
                CALL    ADD_ROW
                BNZ     LOAD_LINE
.whole:         CALL    TAKE_ROWS
                SETLINE LINE_SCRATCH
                TST     .enter,CR
                JMP     LOADED
.enter:         FETCH   ENTRY_ROW
                LIT     0
                LIT     LOAD_MODE
                SET     MODE
                CALL    CHECK_LINE
STORE_LOADED:   LIT     RUN_MODE
                SET     MODE
                CALL    STORE_LINE
                JMP     LOAD_LINE

; A fault in the check comes here.
LOAD_AS_REMARK: LIT     RUN_MODE
                SET     MODE
                STREAM  STREAM_PROGRAM
                VTEXT   'REM '
                CALL    WHOLE_LINE
                VADD
                SETLINE LINE_SCRATCH
                FETCH   ENTRY_ROW
                LIT     0
                LIT     0
                JMP     STORE_LOADED

LOADED:         CHDO    CHANNEL_CLOSE
                LIT     LOADER
                GETVAR
                SETLINE LINE_SCRATCH
                TST     .at_label,CR
                LIT     LOADER
                VISIT   .replaced
                JMP     FINISH
.replaced:      FIN
.at_label:      CALL    DESCRIPTOR
                DONE
                FETCH   REPLACING
                BNZ     START_AT
                TOROW   *
                JMP     LINE
