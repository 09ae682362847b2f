; Modern Tiny BASIC: the prompt, and loading and listing a program.
;
; A line is stored whole, with its indentation and its number as they were written. The machine is
; told the number too, so that XFER finds the line in whatever order the lines are.

.entry prompt, PROMPT
.entry end, FINISH
.entry load, LOAD
.entry run, HOST_RUN
.entry save, HOST_SAVE
.set   LAST_LINE, 0                     ; tells tools to count rows, and not to go by numbers
.set   MEMORY, 65535

.const NO_NUMBER, -1                    ; what a line without one is stored under
.const FAULT_NUMBERED_TWICE, 100

.var LOADING                            ; not zero while the lines come from a file

START:          INIT
PROMPT:         LIT     0
                SET     LOADING

; Every run and every command ends here.
FINISH:         FORGET
                STREAM  STREAM_DIALOGUE
                FETCH   LOADING
                BNZ     FILE_LINE
                CALL    FRESH_LINE
                SAY     '> '
                READ
typed       ::= label edit | command statement

; ---- Commands ---------------------------------------------------------------------------------

; Obeys a line that is just RUN, LIST or NEW. Returns from any other.
command:        MARK
                TABLE
                CASE    .run,'RUN'
                CASE    .list,'LIST'
                CASE    .new,'NEW'
.other:         SEEK
                RTN
.run:           TST     .other,CR
                DROP
                JMP     RUN
.list:          TST     .other,CR
                DROP
                JMP     LIST
.new:           TST     .other,CR
                DROP
                FETCH   LOADING
                BZ      START
                INIT
                JMP     LOAD

HOST_RUN:       LIT     0
                SET     LOADING
RUN:            FORGET
                LIT     -1
                SEEK
                XINIT
                FIN

HOST_SAVE:      LIT     0
                SET     LOADING
LIST:           LIT     0
                TOROW   FINISH
.line:          CALL    SHOW_LINE
                NEXTLN  FINISH
                JMP     .line

SHOW_LINE:      LIT     0
                LIT     -1
                PRTEXT
                NLINE
                RTN

FRESH_LINE:     COLUMN
                BZ      .end
                NLINE
.end:           RTN

; ---- A file: each line goes at the end --------------------------------------------------------

LOAD:           LIT     1
                SET     LOADING
FILE_LINE:      READ
                CALL    command
                ROW
                LIT     0
                TSTU    .unnumbered,32767
                DUP
                ROWOF   .store
                SET     FIRST_ROW
                ERR     FAULT_NUMBERED_TWICE
.unnumbered:    LIT     NO_NUMBER
.store:         CALL    STORE_LINE
                JMP     FILE_LINE

; Puts the typed line in the place of so many others.           ( row count number -- )
STORE_LINE:     LIT     0
                LIT     -1
                SPAN
                SPLICE
                RTN

; ---- The prompt: a line goes where its number belongs -----------------------------------------

; A number alone deletes its line.                              ( number -- )
edit:           DUP
                ROWOF   .new
                LIT     1
                JMP     .splice
.new:           DUP
                CALL    ROW_FOR
                LIT     0
.splice:        ROT
                TST     .store,CR
                LIT     0
                LIT     0
                SPAN
                SPLICE
                FIN
.store:         CALL    STORE_LINE
                FIN

; The row of the first of the higher numbers that the program ends with, or else its end.
;                                                               ( number -- row )
ROW_FOR:        HOLD
                ROW
                SET     NEW_ROW
                ROW
.earlier:       LIT     1               ; ( number row )
                SUB
                DUP
                TOROW   .end
                LINENO
                WHEN    .earlier,NO_NUMBER
                DROP
                OVER
                LINENO
                LT
                BZ      .end
                DUP
                SET     NEW_ROW
                JMP     .earlier
.end:           DROP
                DROP
                BACK
                FETCH   NEW_ROW
                RTN

.var NEW_ROW
.var FIRST_ROW                          ; of two with one number
