; The dialogue: the prompts, and what becomes of a typed line in each mode.

.var   MODE, TYPED_IN                   ; TYPED_IN is the mode in which the last line was typed
.const COMMAND_MODE, 0
.const ENTRY_MODE, 1
.const EDIT_MODE, 2
.const HOST_MODE, 3                     ; the host is typing in a file
.const LOAD_MODE, 4                     ; a line that LOAD has read is being checked
.const RUN_MODE, 5
.const START_MODE, 6

.var   ENTRY_ROW                        ; where the next line goes

RAN_OUT:        LIT     STOPPED
                UNDEFINE
PROMPT:         CALL    END_HOST_LOAD
                STREAM  STREAM_DIALOGUE
                NLINE
READY:          LIT     COMMAND_MODE
                SET     MODE
                CHDO    CHANNEL_FLUSH_ALL

; typed line = command | direct line | program line
ASK_FOR_LINE:   STREAM  STREAM_DIALOGUE
                FETCH   MODE
                WHEN    .command_mode,COMMAND_MODE
                DROP
                SAY     ':'
                JMP     .read
.command_mode:  SAY     '>'
.read:          CALL    READ_LINE
                FETCH   MODE
                SET     TYPED_IN
                LIT     COMMAND_MODE    ; an empty line or a command ends any other mode
                SET     MODE
                TST     COMMAND,CR
                JMP     ASK_FOR_LINE

NO_COMMAND:     FETCH   TYPED_IN
                DUP
                SET     MODE
                WHEN    DIRECT_LINE,COMMAND_MODE
                WHEN    .edited,EDIT_MODE
                DROP
                CALL    NEXT_LABEL
                CALL    ENTER_LINE
                JMP     ASK_FOR_LINE
.edited:        FETCH   ENTRY_ROW
                LIT     1
                CALL    CHECK_LINE
                CALL    STORE_LINE
                FIN

DIRECT_LINE:    CALL    CHECK_LINE
                DROP
                LIT     RUN_MODE
                SET     MODE
                LIT     0
                SEEK
                JMP     STATEMENT

; ---- Rows and lines ----

; Reads the direct line, with all its rows.                                               ( -- )
READ_LINE:      READ
                CALL    WHOLE_LINE
                CALL    ADD_ROW
                BNZ     READ_LINE
                CALL    TAKE_ROWS
                SETLINE LINE_DIRECT
                RTN

; Adds a row to the line being gathered.                                       ( $row -- goes_on )
ADD_ROW:        LIT     ROWS
                DUP
                GETVAR
                VOVER
                VADD
                PUTVAR
                CALL    LAST_CHARACTER
                LIT     BACKSLASH
                EQ
                RTN

;                                                                                    ( -- $line )
TAKE_ROWS:      LIT     ROWS
                GETVAR
DROP_ROWS:      LIT     ROWS
                CALL    EMPTY
                PUTVAR
                RTN

;                                                                                    ( -- $line )
WHOLE_LINE:     LIT     0
                LIT     -1
                SPAN
                RTN

; Checks the cursor's line, and stores it at ENTRY_ROW.                                   ( -- )
ENTER_LINE:     FETCH   ENTRY_ROW
                LIT     0
                CALL    CHECK_LINE
                CALL    STORE_LINE
                RTN

; Puts the cursor's line in place of so many lines.                       ( row count label -- )
STORE_LINE:     CALL    WHOLE_LINE
                SPLICE
                FETCH   ENTRY_ROW
                LIT     1
                ADD
                SET     ENTRY_ROW
EDITED:         LIT     STOPPED
                UNDEFINE
                JMP     REWIND_DATA

; ---- Labels that count up ----

; A point at the start of the line stands for the label above it, plus one.               ( -- )
NEXT_LABEL:     LIT     0
                SEEK
                TSTC    .done,'.'
                DROP
                SKIP
                MARK
                LIT     -1
                SPAN
                FETCH   ENTRY_ROW
                CALL    LABEL_BEFORE
                DROP
                SPELLING *
                CALL    PLUS_ONE
                VTEXT   ' '
                VADD
                VSWAP
                VADD
                SETLINE LINE_DIRECT
.done:          RTN

; A1 gives A2, L9 gives L10, and LOOP gives LOOP1.                              ( $word -- $next )
PLUS_ONE:       VDUP
                CALL    LAST_CHARACTER
                WHEN    .carry,'9'
                DUP
                LIT     '0'
                SUB
                LIT     9
                BELOW
                BZ      .no_digit
                LIT     1
                ADD
                CALL    ALL_BUT_LAST
                CALL    CHARACTER
                VADD
                RTN
.carry:         CALL    ALL_BUT_LAST
                CALL    PLUS_ONE
                VTEXT   '0'
                VADD
                RTN
.no_digit:      DROP
                VTEXT   '1'
                VADD
                RTN

; The nearest label before a row, and its row; 0 and 0 if there is none.    ( row -- label row )
LABEL_BEFORE:   WHEN    .none,0
                LIT     1
                SUB
                DUP
                TOROW   *
                LINENO
                WHEN    LABEL_BEFORE,0
                SWAP
                RTN
.none:          LIT     0
                LIT     0
                RTN

; ---- The host's tasks ----

; No word is a command in a file, and a faulty line is an error.
HOST_LOAD:      CALL    NEW_PROGRAM
                CALL    DROP_ROWS
                LIT     HOST_MODE
                SET     MODE
HOST_LINE:      CALL    READ_LINE
                TST     .enter,CR
                JMP     HOST_LINE
.enter:         CALL    ENTER_LINE
                JMP     HOST_LINE

; The last row of a file may have ended in a backslash.                                   ( -- )
END_HOST_LOAD:  CALL    TAKE_ROWS
                VDUP
                CODE
                WHEN    .nothing,-1
                DROP
                FETCH   MODE
                LIT     HOST_MODE
                EQ
                BZ      .nothing
                SETLINE LINE_DIRECT
                JMP     ENTER_LINE
.nothing:       VDROP
                RTN

HOST_RUN:       CALL    END_HOST_LOAD
                LIT     0
                JMP     RUN_FROM

HOST_SAVE:      CALL    END_HOST_LOAD
                LIT     TO_HOST
                SELECT
                CALL    LIST_ALL
                FIN
