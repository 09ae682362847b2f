; Tiny BASIC Extended (Dick Whipple and John Arnold, January 1976).
;
; Arithmetic wraps at 16 bits, "$" joins statements, and errors are numbers. Most statements do
; their work before they look at what follows them.

.title "Tiny BASIC Extended (Whipple and Arnold, 1976)"
.entry prompt, LINE
.entry statement, STATEMENT
.entry end, OFF_THE_END
.entry fault, FAULT
.entry run, RUN.start
.entry save, SAVE
.set   LAST_LINE, 65534
.set   KEYBOARD, 71
.set   ZONE, 15

START:          INIT

; line = number [text] | statement              The text is kept whole, with its first blank.
LINE:           LIT     0               ; an IN may have been broken off
                SET     ASKING
                STREAM  STREAM_DIALOGUE
                SAY     ':'
                READ
                TST     .typed,CR
                JMP     LINE
.typed:         TSTU    STATEMENT,65534
                WHEN    .zero,0
                ENTER
                JMP     LINE
.zero:          ERR     FAULT_NUMBER

; run = "RUN"
RUN:            CALL    AT_END
                STREAM  STREAM_DIALOGUE
                NLINE
.start:         FORGET
                CALL    FREE_ARRAYS
                LIT     0
                FIND    OFF_THE_END
                STREAM  STREAM_PROGRAM
                JMP     STATEMENT

; new = "NEW"
NEW:            CALL    AT_END
                INIT

; end = "END" anything
END:            STREAM  STREAM_DIALOGUE
                NLINE
                FIN

; lst = "LST" [expression ["," expression]] rest
LST:            HOLD
                TABLE
                CASE    .all,'$'
                CASE    .all,CR
                CALL    LISTED_LINE
                DUP
                TST     .range,','
                DROP
                CALL    LISTED_LINE
                JMP     .range
.all:           LIT     0
                LIT     65535
.range:         NLINE                   ; ( first last )
                SWAP
                FIND    .end
.line:          DUP
                LINENO
                BELOW
                BNZ     .end
                LINENO
                CALL    FIVE_DIGITS
                CALL    LINE_TEXT
                NEXTLN  .end
                JMP     .line
.end:           DROP
                BACK
                JMP     REST

; An expression that must be the number of a line.              ( -- number )
LISTED_LINE:    CALL    EXPRESSION
                HOLD
                DUP
                FIND    .missing
                DUP
                LINENO
                NE
                BNZ     .missing
                BACK
                RTN
.missing:       BACK
                ERR     FAULT_MISSING_LINE

; The program for a file: as LST, without the leading zeros.
SAVE:           LIT     0
                FIND    .end
.line:          LINENO
                PRU
                CALL    LINE_TEXT
                NEXTLN  .end
                JMP     .line
.end:           FIN

LINE_TEXT:      LIT     0
                LIT     -1
                PRTEXT
                NLINE
                RTN

;                                                               ( number -- )
FIVE_DIGITS:    DUP
                LIT     10000
                BELOW
                BZ      .print
                LIT     5
                OVER
                DIGITS
                SUB
                LIT     '0'
                REPEAT
.print:         PRU
                RTN

; sze = "SZE" rest
; The original takes 4 bytes for a line besides its text, which is one more than the VM does.
SZE:            HOLD
                FETCH   ARRAY_CELLS
                DUP
                ADD
                FREE
                OVER
                SUB                     ; ( used free )
                LIT     0
                FIND    .print
.line:          DUP
                LIT     0
                NE
                SUB                     ; one byte less is free, if any is
                SWAP
                LIT     -1
                SEEK
                MARK                    ; the length of the text
                ADD
                LIT     4
                ADD
                SWAP
                NEXTLN  .print
                JMP     .line
.print:         SWAP
                PRU
                SAY     ' '
                PRU
                NLINE
                BACK
                JMP     REST

.include "statements.il"
.include "expressions.il"
.include "arrays.il"
.include "errors.il"
