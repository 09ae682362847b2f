; TDL BASIC: the commands that list and change the program. Each ends the run.

.var NEW_NUMBER, INTERVAL               ; of AUTO, COPY and RENUMBER

; new = "NEW"
NEW:            CALL    NEED_END
                CALL    ERASE_ALL
                FIN

ERASE_ALL:      ERASE
                LIT     0
                SET     TRACING
                JMP     FORGET_ALL

; range = [line-number] ["-" [line-number]]                     ( -- first last )
RANGE:          TSTU    .from_start,LAST_TYPED_LINE
                TST     .single,'-'
                JMP     .last
.single:        DUP
                JMP     NEED_END
.from_start:    LIT     0
                TST     .to_end,'-'
.last:          TSTU    .to_end,LAST_TYPED_LINE
                JMP     NEED_END
.to_end:        LIT     65535
                JMP     NEED_END

; A range whose last line exists, and is not before its first.  ( -- first last )
FIRM_RANGE:     CALL    RANGE
                DUP
                ROWOF   ILLEGAL
                DROP
                OVER
                OVER
                SWAP
                BELOW
                BNZ     ILLEGAL
                RTN

; Moves to a line that must exist.                              ( number -- )
TO_LINE:        ROWOF   MISSING
                TOROW   *
                RTN

; The row of the first line not below a number, which must have one.    ( number -- row )
ROW_FROM:       CALL    WANDER
                FIND    *
                ROW
                JMP     COME_BACK

; The cursor's line as it is listed.                            ( -- $number $text )
LISTED:         LINENO
                CALL    NUMBERED
                LIT     0
                LIT     -1
                SPAN
                RTN

;                                                               ( number -- $text )
NUMBERED:       CALL    DECIMAL
                VTEXT   ' '
                VADD
                RTN

; list = ("LIST" | "LLIST") range
LLIST:          LIT     PRINTER
                JMP     LIST.device
LIST:           LIT     CONSOLE
.device:        SELECT
                CALL    RANGE
                CALL    NEW_ROW
                SWAP
                FIND    .end
.line:          DUP                     ; ( last )
                LINENO
                BELOW
                BNZ     .end
                CALL    LISTED
                VSWAP
                WRITE
                WRITE
                CALL    NEW_ROW
                NEXTLN  .end
                JMP     .line
.end:           DROP
                FIN

; delete = "DELETE" range
DELETE:         CALL    FIRM_RANGE
                CALL    ROWS
                LIT     0
                CALL    EMPTY
                SPLICE
EDITED:         CALL    FORGET_ALL
                FIN

;                                                               ( first last -- row count )
ROWS:           SWAP
                CALL    ROW_FROM
                SWAP
                CALL    ROW_FROM
                OVER
                SUB
                LIT     1
                ADD
                RTN

; numbering = [line-number] ["," [line-number]]                 Both are 10 if left out.
NUMBERING:      CALL    OR_TEN
                SET     NEW_NUMBER
                LIT     10
                TST     .step,','
                DROP
                CALL    OR_TEN
.step:          SET     INTERVAL
                RTN

OR_TEN:         TSTU    .ten,LAST_TYPED_LINE
                RTN
.ten:           LIT     10
                RTN

; The number that so many steps lead to. It must not pass 65535.        ( steps -- number )
STEPPED:        TOVALUE RANGE_UNSIGNED
                FETCH   INTERVAL
                TOVALUE RANGE_UNSIGNED
                VMUL
                FETCH   NEW_NUMBER
                TOVALUE RANGE_UNSIGNED
                VADD
                VDUP
                LIT     65535
                TOVALUE RANGE_UNSIGNED
                LIT     IS_LESS + IS_EQUAL
                COMPARE
                UNLESS  NO_FIT,TRUTH_ANY
                TOCELL  RANGE_UNSIGNED
                RTN

; auto = "AUTO" numbering
AUTO:           CALL    NUMBERING
                CALL    NEED_END
                FETCH   INTERVAL
                BZ      *
.line:          STREAM  STREAM_DIALOGUE
                FETCH   NEW_NUMBER
                CALL    NUMBERED
                CALL    TELL
                READ
                TST     .store,CR
                FIN
.store:         FETCH   NEW_NUMBER
                CALL    STORE_LINE
                LIT     1
                CALL    STEPPED
                SET     NEW_NUMBER
                JMP     .line

; edit = "EDIT" line-number                                     The host's line editor does the rest.
EDIT:           CALL    LINE_NUMBER
                CALL    NEED_END
                ROWOF   ILLEGAL
                TOROW   *
                CALL    LISTED
                VADD
                SETLINE LINE_SCRATCH
                DRAFT
                JMP     LINE

; copy = "COPY" numbering "=" range
COPY:           CALL    NUMBERING
                TST     *,'='
                CALL    FIRM_RANGE
                FETCH   INTERVAL
                BZ      *
                CALL    CHECK_COPY
                SWAP
                FIND    *
.line:          FETCH   NEW_NUMBER      ; ( last )
                DUP
                ENTER                   ; the cursor stays with its line
                FETCH   INTERVAL
                ADD
                SET     NEW_NUMBER
                DUP
                LINENO
                EQ
                BNZ     .end
                NEXTLN  *
                JMP     .line
.end:           DROP
                JMP     EDITED

; The copies must all fit into one gap, outside the range.      ( first last -- first last )
CHECK_COPY:     FETCH   NEW_NUMBER
                ROWOF   .unused
                ERR     FAULT_ARGUMENT
.unused:        OVER
                OVER
                CALL    ROWS
                LIT     1
                SUB
                CALL    STEPPED         ; ( first last row last_copy )
                CALL    WANDER
                FETCH   NEW_NUMBER
                FIND    .after_all
                LINENO
                BELOW
                BZ      NO_FIT
                ROW
                BELOW                   ; is the line after the gap past the range's first?
                OVER
                LINENO
                BELOW                   ; and is it past its last?
                GT
                BNZ     ILLEGAL
                JMP     COME_BACK
.after_all:     DROP
                DROP
                JMP     COME_BACK
