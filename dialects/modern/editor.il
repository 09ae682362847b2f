; Modern Tiny BASIC: the prompt, and loading and listing a program.
;
; A line is stored whole, with its indentation and its number as they were written. The machine is
; told the number too, and XFER finds the line by that, in whatever order the lines are.

.entry prompt, prompt
.entry load, load
.entry save, list
.set   LAST_LINE, 0                     ; tells tools to count lines, as not all have numbers
.set   MEMORY, 65535
.set   VERBATIM, 1

.const NO_NUMBER, -1                    ; what a line without one is stored under
.const FAULT_NUMBERED_TWICE, 100

.var NEW_ROW

new:            INIT

prompt:         FORGET
                CALL    fresh_line
                SAY     '> '
                READ
typed_line  ::= label edit
              | {TSTW 'RUN'} run
              | {TSTW 'LIST'} {DONE} {JMP list}
              | {TSTW 'NEW'} {DONE} {JMP new}
              | {TSTW 'PASTE'} {DONE} {JMP load}
              | statement

; A file, or what follows PASTE. It may be the record of a session: RUN leads back to the prompt.
load:           READ
file_line   ::= ( {TSTW 'RUN'} run
                | {TSTW 'LIST'} {DONE} show_program
                | {TSTW 'NEW'} {DONE} {INIT}
                | append ) {JMP load}

run         ::= {DONE} {XINIT} {FIN}

; ---- Listing ----------------------------------------------------------------------------------

list        ::= show_program {FIN}

show_program:   LIT     0
                TOROW   .end
.line:          CALL    show_line
                NEXTLN  .end
                JMP     .line
.end:           RTN

show_line:      LIT     0
                TST     .text,CR
                LIT     1               ; passes the blank that `append` put first
                ADD
.text:          LIT     -1
                PRTEXT
                NLINE
                RTN

fresh_line  ::= {COLUMN} ({BZ} {NLINE})?

; ---- Storing ----------------------------------------------------------------------------------

; A line of a file goes at the end.
append:         ROW
                LIT     0
                TSTU    .unnumbered,32767
                DUP
                ROWOF   store
                LIT     0
                SEEK
                ERR     FAULT_NUMBERED_TWICE
.unnumbered:    LIT     NO_NUMBER
                TST     store,CR
                VTEXT   ' '             ; SPLICE stores no empty text, so blank lines get one more
                LIT     0
                LIT     -1
                SPAN
                VADD
                SPLICE
                RTN

; Puts the typed line in the place of so many others.           ( row count number -- )
store       ::= {LIT 0} {LIT -1} {SPAN} {SPLICE}

; A line from the keyboard replaces the one with its number, or goes where that number belongs. A
; number alone deletes its line.                                ( number -- )
edit:           DUP
                ROWOF   .new
                LIT     1
                JMP     .splice
.new:           CALL    row_for
                LIT     0
.splice:        ROT
                TST     .store,CR
                LIT     0
                LIT     0
                SPAN
                SPLICE
                FIN
.store:         CALL    store
                FIN

; Goes back from the end of the program, over the higher numbers.  ( number -- number row )
row_for:        HOLD
                ROW
.higher:        DUP
                SET     NEW_ROW
.earlier:       LIT     1
                SUB
                DUP
                TOROW   .end
                LINENO
                WHEN    .earlier,NO_NUMBER
                DROP
                OVER
                LINENO
                LT
                BNZ     .higher
.end:           DROP
                BACK
                FETCH   NEW_ROW
                RTN
