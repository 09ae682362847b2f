; The commands, which count only as the first word of a typed line.

; command = bye | change | cont | delete | edit | enter | list | new | run | symbol
COMMAND:        WORDS
                CASE    BYE,'BYE'
                CASE    CHANGE,'CHANGE'
                CASE    DIRECT_LINE,'CLEAR'
                CASE    CONT,'CONT'
                CASE    DELETE,'DELETE'
                CASE    EDIT,'EDIT'
                CASE    ENTER,'ENTER'
                CASE    ENTER,':'
                CASE    LIST,'LIST'
                CASE    NEW,'NEW'
                CASE    RUN,'RUN'
                CASE    SYMBOL,'SYMBOL'
                JMP     NO_COMMAND

; descriptor = label [("+" | "-") number]                                              ( -- row )
DESCRIPTOR:     TSTNAME *
                ROWOF   NO_SUCH_LINE
                TABLE
                CASE    .plus,'+'
                CASE    .minus,'-'
                RTN
.minus:         TSTU    *,32767
                SUB
                JMP     .exists
.plus:          TSTU    *,32767
                ADD
.exists:        DUP
                ROW                     ; of a typed line, so the count of lines
                BELOW
                BZ      .outside
                RTN
.outside:       ERR     FAULT_MISSING_LINE

NO_SUCH_LINE:   ERR     FAULT_MISSING_LINE

; range = descriptor [descriptor]                                              ( -- first count )
RANGE:          CALL    DESCRIPTOR
                TST     REST_OF_RANGE,CR
                LIT     1
                RTN

;                                                                        ( first -- first count )
REST_OF_RANGE:  CALL    DESCRIPTOR
                DONE
                OVER
                OVER
                SWAP
                BELOW
                BNZ     *               ; the wrong way round
                OVER
                SUB
                LIT     1
                ADD
                RTN

; ---- Changing the program ----

; enter = ("ENTER" | ":") [descriptor]
ENTER:          TST     .before,CR
                ROW
                JMP     ENTER_AT
.before:        CALL    DESCRIPTOR
                DONE
ENTER_AT:       SET     ENTRY_ROW
                LIT     ENTRY_MODE
ASK_IN_MODE:    SET     MODE
                STREAM  STREAM_DIALOGUE
                NLINE
                JMP     ASK_FOR_LINE

; delete = "DELETE" range
DELETE:         CALL    RANGE
                CALL    DELETE_LINES
                FIN

; change = "CHANGE" range
CHANGE:         CALL    RANGE
                OVER
                SWAP
                CALL    DELETE_LINES
                JMP     ENTER_AT

;                                                                              ( first count -- )
DELETE_LINES:   LIT     0
                CALL    EMPTY
                SPLICE
                JMP     EDITED

; edit = "EDIT" descriptor
EDIT:           CALL    DESCRIPTOR
                DONE
                DUP
                SET     ENTRY_ROW
                TOROW   *
                STREAM  STREAM_DIALOGUE
                SAY     LF,'NO ONE-LETTER COMMANDS: EDIT THE LINE ITSELF. '
                SAY     'AN EMPTY LINE KEEPS IT.',LF
                LIT     0
                LIT     -1
                PRTEXT
                CALL    OFFER_LINE
                LIT     EDIT_MODE
                JMP     ASK_IN_MODE

; Hands the cursor's line to the host's line editor.                                      ( -- )
OFFER_LINE:     CALL    WHOLE_LINE
                SETLINE LINE_SCRATCH
                DRAFT
                RTN

; new = "NEW"
NEW:            DONE
                CHDO    CHANNEL_CLOSE_ALL
                CALL    NEW_PROGRAM
                FIN

NEW_PROGRAM:    ERASE
                RESET   RESET_NAMES
                LIT     0
                SET     HAS_FUNCTIONS
                LIT     0
                SET     ENTRY_ROW
                JMP     REWIND_DATA

; ---- Looking at it ----

; list = "LIST" [descriptor [descriptor]]
LIST:           LIT     PRINT_UNIT
                CALL    USE_UNIT
                TST     .from,CR
                CALL    LIST_ALL
                FIN
.from:          CALL    DESCRIPTOR
                TST     .to,CR
                LIT     -1
                JMP     .lines
.to:            CALL    REST_OF_RANGE
.lines:         CALL    LIST_LINES
                FIN

LIST_ALL:       LIT     0
                LIT     -1

; As many of so many lines as there are, on the chosen devices.                ( first count -- )
LIST_LINES:     SWAP
                TOROW   .done
.line:          CALL    LIST_LINE
                LIT     1
                SUB
                DUP
                BZ      .done
                NEXTLN  .done
                JMP     .line
.done:          DROP
                RTN

; A backslash between statements ends a row.                                              ( -- )
LIST_LINE:      MARK
.token:         CALL    PASS_TOKEN
                WHEN    .row,A_BACKSLASH
                WHEN    .last_row,THE_END
                DROP
                JMP     .token
.row:           CALL    .last_row
                JMP     LIST_LINE
.last_row:      MARK
                SPAN
                WRITE
                JMP     NEW_LINE

; symbol = "SYMBOL"
SYMBOL:         DONE
                LIT     PRINT_UNIT
                CALL    USE_UNIT
                LIT     LAST_OWN_NAME+1
.name:          DUP
                SPELLING .done
                LIT     AS_LABEL
                VTEXT   'LABEL'
                CALL    SHOW_ROLE
                LIT     AS_VARIABLE
                VTEXT   'VARIABLE'
                CALL    SHOW_ROLE
                LIT     AS_ARRAY
                VTEXT   'ARRAY'
                CALL    SHOW_ROLE
                LIT     AS_FUNCTION
                VTEXT   'FUNCTION'
                CALL    SHOW_ROLE
                VDROP
                LIT     1
                ADD
                DUP
                BNZ     .name
.done:          DROP
                FIN

; A row of the table, if the name has this role.           ( name role $word $role -- name $word )
SHOW_ROLE:      OVER
                TRAITS
                AND
                BZ      .has_not
                VOVER
                WRITE
                LIT     32
                CALL    TAB_TO
                WRITE
                JMP     NEW_LINE
.has_not:       VDROP
                RTN

; ---- Running it ----

; run = "RUN" [descriptor]
RUN:            TST     .from,CR
                LIT     0
                JMP     RUN_FROM
.from:          CALL    DESCRIPTOR
                DONE

;                                                                                       ( row -- )
RUN_FROM:       CHDO    CHANNEL_CLOSE_ALL
                CALL    CANCEL_FILE_ORDERS
START_AT:       RESET   RESET_VALUES+RESET_PLACES+RESET_FRAMES
                CALL    REWIND_DATA
                STREAM  STREAM_DIALOGUE
                CALL    REPORT_LABELS
                LIT     1
                CALL    COLLECT_DEFS
                STREAM  STREAM_PROGRAM
                LIT     RUN_MODE
                SET     MODE
                TOROW   .empty
                JMP     LINE
.empty:         FIN

; Names each label that a line further up has too.                                        ( -- )
REPORT_LABELS:  LIT     0
                TOROW   .done
.line:          LINENO
                WHEN    .next,0
                ROWOF   *
                ROW
                EQ
                BNZ     .next
                NLINE
                LINENO
                CALL    SAY_NAME
                SAY     ' DUP STATE NM'
.next:          NEXTLN  .done
                JMP     .line
.done:          RTN

; cont = "CONT"
CONT:           DONE
                LIT     STOPPED
                VISIT   .cannot
                RESET   RESET_DIRECT_LOOPS
                LIT     RUN_MODE
                SET     MODE
                JMP     STATEMENT
.cannot:        ERR     CANNOT_CONTINUE

; bye = "BYE"
BYE:            DONE
                CHDO    CHANNEL_CLOSE_ALL
                HALT
