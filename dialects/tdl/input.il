; TDL BASIC: INPUT, LINE INPUT and READ, whose items have the same forms.

.var RESTART                            ; 0, or 1 more than where the statement that is asking starts

; input = ("INPUT" | "LISTEN") [string ";"] reference {"," reference} rest
LISTEN:         LIT     6
                JMP     INPUT.begin
INPUT:          LIT     5
.begin:         CALL    BEGIN_ASKING
                CALL    PROMPT          ; ( start $text )
                CALL    TARGET
                VSWAP
.item:          CALL    READ_TEXT       ; ( start name rank $index )
                OVER
                CALL    ITEM
                TSTEND  .invalid,',:'
                MARK
                LIT     -1
                SPAN
                CALL    COME_BACK
                VROT
                VROT
                PUTELEM                 ; ( start $rest )
                TST     .end,','
                CALL    TARGET
                VSWAP
                VDUP
                CODE
                WHEN    .next,','
                DROP
                VDROP
                CALL    ASK_FOR_MORE
                JMP     .item
.next:          LIT     1
                CALL    AFTER
                JMP     .item
.end:           DROP
                CODE
                WHEN    REST,-1
                DROP
                VTEXT   '*EXTRA LOST',LF
                CALL    TELL
                JMP     REST
.invalid:       CALL    COME_BACK
                VDROP
                VDROP
                DROP
                DROP
                SEEK
                VTEXT   '*INVALID INPUT',LF
                CALL    TELL
                JMP     STATEMENT

; line-input = "LINE" "INPUT" [string ";"] reference {"," reference} rest
LINE_INPUT:     LIT     4
                CALL    BEGIN_ASKING
                TST     *,'INPUT'
                CALL    PROMPT
                CALL    TARGET
                VSWAP
.assign:        PUTELEM
                TST     .end,','
                CALL    TARGET
                CALL    ASK_FOR_MORE
                JMP     .assign
.end:           DROP
                JMP     REST

; Takes the length of the keyword just passed.                  ( length -- start )
BEGIN_ASKING:   TSTP    NOT_DIRECTLY
                MARK
                SWAP
                SUB
                RTN

; prompt = [string ";"]                                         ( start -- start $reply )
PROMPT:         TSTSTR  .ask,QUOTES_PLAIN
                TST     *,';'
                CALL    TELL
.ask:           DUP
                VTEXT   '? '
                JMP     ASK

;                                                       ( start name rank -- start name rank $reply )
ASK_FOR_MORE:   ROT
                DUP
                VTEXT   '?? '
                CALL    ASK
                ROT
                ROT
                RTN

; After a break here, CONT asks again from the start.           ( start $prompt -- $reply )
ASK:            LIT     1
                ADD
                SET     RESTART
                CALL    TELL
                CALL    WANDER
                ASK     CR
                LIT     0
                DUP
                SET     RESTART
                LIT     -1
                SPAN
                JMP     COME_BACK

;                                                               ( $text -- )
TELL:           CALL    TO_CONSOLE
                WRITE
                RTN

; item = number-item | string | text                            ( name -- $value )
ITEM:           CALL    IS_STRING
                BZ      NUMBER_ITEM
                TSTSTR  .bare,QUOTES_PLAIN
                RTN
.bare:          MARK
.more:          TSTEND  .character,',:'
                MARK
                SPAN
                RTN
.character:     CHAR    *
                DROP
                JMP     .more

; number-item = ["+" | "-"] [number | "&" hex | exponent]       ( -- $number )
NUMBER_ITEM:    TST     .positive,'-'
                CALL    .unsigned
                VNEG
                RTN
.positive:      TST     .unsigned,'+'
.unsigned:      TST     .decimal,'&'
                LIT     0
                JMP     HEX
.decimal:       TSTNUM  .none
                RTN
.none:          VLIT    0
                TST     .end,'E'        ; a number may have nothing but its exponent
                SKIP
                TSTC    .digit,'++--'
.more:          DROP
.digit:         SKIP
                TSTC    .end,'09'
                JMP     .more
.end:           RTN

; read = "READ" reference {"," reference} rest
READ:           CALL    TARGET
                CALL    WANDER
                CALL    FIND_DATA
                OVER
                CALL    ITEM
                TSTEND  .bad,',:'
                LIT     DATA_PLACE
                DEFINE
                CALL    COME_BACK
                PUTELEM
                TST     REST,','
                JMP     READ
.bad:           CALL    SETTLE          ; the error is the DATA line's
                ERR

; Moves to the next item. DATA_PLACE is after an item, or at the start of a line.
FIND_DATA:      LIT     DATA_PLACE
                VISIT   .first
                MARK
                BZ      .statement
                TST     .pass,','
                RTN
.first:         LIT     0
                FIND    .none
.statement:     TST     .pass,'DATA'
                RTN
.pass:          CALL    UNIT
                WHEN    .statement,':'
                LIT     NO_CODE
                NE
                BNZ     .pass
                NEXTLN  .none
                JMP     .statement
.none:          ERR     ERROR_DATA

; restore = "RESTORE" [line-number] rest
RESTORE:        TSTU    .start,LAST_TYPED_LINE
                CALL    WANDER
                CALL    TO_LINE
                LIT     DATA_PLACE
                DEFINE
                CALL    COME_BACK
                JMP     REST
.start:         LIT     DATA_PLACE
                UNDEFINE
                JMP     REST
