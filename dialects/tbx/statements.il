; Tiny BASIC Extended: the statements that programs are made of.

.var ASKING                     ; not zero while the cursor is in a reply to IN

; statement = let | go | if | for | nxt | pr | in | ret | end | dim | lst | run | new | sze
STATEMENT:      TABLE
                CASE    LET,'LET'
                CASE    GO,'GO'
                CASE    IF,'IF'
                CASE    FOR,'FOR'
                CASE    NXT,'NXT'
                CASE    PR,'PR'
                CASE    IN,'IN'
                CASE    RET,'RET'
                CASE    END,'END'
                CASE    DIM,'DIM'
                CASE    LST,'LST'
                CASE    RUN,'RUN'
                CASE    NEW,'NEW'
                CASE    SZE,'SZE'
UNKNOWN:        ERR     ERROR_UNKNOWN

; let = "LET" reference ["="] expression rest
LET:            CALL    REFERENCE
                CALL    ASSIGN

; rest = ["$" statement]
REST:           TST     .end,'$'
                JMP     STATEMENT
.end:           DONE
                NXT

; Checks that the statement ends here, and leaves its "$" unread.
AT_END:         MARK
                TST     .line,'$'
                SEEK
                RTN
.line:          DROP
                DONE
                RTN

; assign = ["="] expression                                     ( variable -- )
ASSIGN:         TST     .value,'='
.value:         CALL    EXPRESSION
                STORE
                RTN

; go = "GO" ("TO" | "SUB") expression
GO:             TST     .sub,'TO'
                CALL    EXPRESSION
                CALL    AT_END
                XFER
.sub:           TST     UNKNOWN,'SUB'
                CALL    EXPRESSION
                CALL    AT_END
                SAV
                XFER

; ret = "RET" anything
RET:            RSTR
                JMP     REST

; if = "IF" expression relop expression statement
IF:             CALL    EXPRESSION
                CALL    RELOP
                CALL    EXPRESSION
                CMPR
                JMP     STATEMENT

; for = "FOR" letter assign "TO" expression rest
; The loop does not remember its variable, and subroutines neither hide nor close it.
FOR:            TSTV    .at
                JMP     .start
.at:            TST     .wrong,'@'
                LIT     AT_SIGN
.start:         CALL    ASSIGN
                TST     .wrong,'TO'
                CALL    EXPRESSION
                LIT     1
                LOOP
                JMP     REST
.wrong:         ERR     ERROR_FOR

; nxt = "NXT" letter rest
NXT:            CALL    LETTER
                AGAIN
                JMP     REST

; pr = "PR" [item {separator item} [separator]] rest
PR:             TST     .bare,'$'
                NLINE
                JMP     STATEMENT
.bare:          TST     .item,CR
.end:           NLINE
                JMP     REST
.item:          CALL    ITEM
                TST     .semicolon,','
                SPC
                JMP     .more
.semicolon:     TST     .end,';'
                SAY     ' '
.more:          TABLE                   ; a last separator leaves the line open
                CASE    STATEMENT,'$'
                CASE    REST,CR
                JMP     .item

; item = string | ("TB" | "SP") expression | expression         SP is the errata's name for TB.
ITEM:           TABLE
                CASE    .string,'"'
                CASE    .blanks,'TB'
                CASE    .blanks,'SP'
                CALL    EXPRESSION
                PRN
                RTN
.blanks:        CALL    EXPRESSION
                LIT     ' '
                REPEAT
                RTN
.string:        PRQ     .unclosed
                RTN
.unclosed:      ERR     ERROR_QUOTE

; in = "IN" reference {"," reference} rest
IN:             CALL    REFERENCE
                SAY     '?'
                COLUMN                  ; the blank does not count towards the zone
                SAY     ' '
                SETCOL
                HOLD
                LIT     1
                SET     ASKING
                ASK     ' '
                CALL    REPLY
                LIT     0
                SET     ASKING
                BACK
                STORE
                TST     REST,','
                JMP     IN

; reply = ["-"] [number] anything                               ( -- value )
REPLY:          TST     NUMBER,'-'
                CALL    NUMBER
                NEG
                RTN
