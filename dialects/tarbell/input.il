; The statements that fill variables: from replies, from files and from DATA.
;
; Each works out all its subscripts first, into a list with two items for a variable: the index,
; tagged with the name, and then nothing, tagged with the rank.

; variables = {special} variable {("," | ";") (special | variable)}                  ( -- $list )
VARIABLES:      NEWLIST
                CALL    SPECIALS
.variable:      CALL    KEEP_VARIABLE
                CALL    MORE_ARGUMENTS
                BNZ     .variable
                RTN

; variable = name ["(" subscripts]                                             ( $list -- $list )
KEEP_VARIABLE:  CALL    VARIABLE_NAME
                TST     .plain,'('
                CALL    SUBSCRIPTS
                OVER                    ; a missing element is found before anything is read
                OVER
                VDUP
                GETELEM
                VDROP
                JMP     .keep
.plain:         LIT     0
                VLIT    0
.keep:          SWAP
                KEEP
                VLIT    0
                KEEP
                RTN

; Takes a variable's second item.                           ( $list $index -- rank $list $index )
RANK:           VSWAP
                TAKE    *
                VDROP
                VSWAP
                RTN

; Takes a value from the list that one of the IL's names holds.          ( name -- found $value )
TAKE_FROM:      DUP
                GETVAR
                TAKE    .empty
                DROP
                VSWAP
                PUTVAR
                LIT     1
                RTN
.empty:         DROP
                LIT     0
                VLIT    0
                RTN

;                                                                                ( name -- flag )
HOLDS_STRING:   GETVAR
                TYPEOF
                VDROP
                LIT     TYPE_STRING
                EQ
                RTN

; What a variable gets when there is nothing for it.                           ( name -- $value )
NOTHING_FOR:    CALL    HOLDS_STRING
                BNZ     EMPTY
                VLIT    0
                RTN

; ---- Replies ----

.var   SOURCE                           ; the unit being read
.var   HAS_REPLY, PROMPTED
.var   DISCARDING                       ; after CHECK, what is read is not assigned

; input = "INPUT" [";"] (string | variable) {("," | ";") (string | variable)}
INPUT:          NEWLIST
                TST     .item,SEMICOLON
.item:          TSTSTR  .variable,QUOTES_DOUBLED
                LIT     0               ; no name
                KEEP
                JMP     .more
.variable:      CALL    KEEP_VARIABLE
.more:          CALL    MORE_ITEMS
                BNZ     .item
                LIT     INPUT_UNIT
                SET     SOURCE
                LIT     0
                SET     DISCARDING
                LIT     PRINT_UNIT
                CALL    USE_UNIT
.ask:           VDUP
                CALL    FILL
                BZ      .again
                VDROP
                JMP     FINISH
.again:         VTEXT   LF,'INPUT ERROR',LF
                WRITE
                JMP     .ask

; get = "GET" variables
GET:            CALL    VARIABLES
                LIT     GET_UNIT
                CALL    READ_THROUGH
                CALL    FILL
                BNZ     FINISH
                ERR     FAULT_WANTS_NUMBER

; Gets the current file ready to be read.                                             ( unit -- )
READ_THROUGH:   SET     SOURCE
                CALL    TAKE_CHECK
                SET     DISCARDING
                JMP     POSITION_FILE

; Shows the prompts and assigns the variables, unless a number gets text.      ( $list -- filled )
FILL:           LIT     0
                SET     HAS_REPLY
                LIT     0
                SET     PROMPTED
.item:          TAKE    .filled
                WHEN    .prompt,0
                CALL    RANK
                CALL    GET_REPLY
                OVER
                CALL    HOLDS_STRING
                BNZ     .assign
                VDUP
                CODE
                WHEN    .empty,-1
                DROP
                PARSE   .text
                VSWAP
                CALL    KEEP_REST
.assign:        CALL    ASSIGN_READ
                JMP     .item
.empty:         VDROP
                VLIT    0
                JMP     .assign
.prompt:        WRITE
                LIT     1
                SET     PROMPTED
                JMP     .item
.text:          DROP
                DROP
                VDROP
                VDROP
                VDROP
                LIT     0
                RTN
.filled:        LIT     1
                RTN

;                                                                  ( name rank $index $value -- )
ASSIGN_READ:    FETCH   DISCARDING
                BNZ     .discard
                PUTELEM
                RTN
.discard:       DROP
                DROP
                VDROP
                VDROP
                RTN

; What follows a number counts only after a comma.                                   ( $rest -- )
KEEP_REST:      VDUP
                CODE
                LIT     COMMA
                EQ
                CALL    ALL_BUT_FIRST
                VDUP
                CODE
                LIT     -1
                NE
                AND
                SET     HAS_REPLY
                LIT     REPLY
                PUTVAR
                RTN

; What is left of the last line, or else a new one.                                  ( -- $text )
GET_REPLY:      FETCH   HAS_REPLY
                BZ      .new
                LIT     0
                SET     HAS_REPLY
                LIT     REPLY
                GETVAR
                RTN
.new:           FETCH   SOURCE
                IND
                LIT     DISK_IN
                AND
                BZ      .keyboard
                CHLINE  .file_ended
                LIT     0
                JMP     NOTE_EOF
.file_ended:    CALL    EMPTY
                LIT     -1
                JMP     NOTE_EOF
.keyboard:      FETCH   PROMPTED
                FETCH   SOURCE          ; GET never prompts
                OR
                BNZ     .ask
                VTEXT   '?'
                WRITE
.ask:           LIT     0
                SET     PROMPTED
                HOLD
                CALL    BEGIN_WAITING
                ASK     CR
                CALL    WHOLE_LINE
                BACK
                JMP     END_WAITING

; bget = "BGET" variables
BGET:           CALL    VARIABLES
                LIT     BGET_UNIT
                CALL    READ_THROUGH
.variable:      TAKE    FINISH
                CALL    RANK
                CHUNPACK .file_ended
                LIT     0
                JMP     .assign
.file_ended:    OVER
                CALL    NOTHING_FOR
                LIT     -1
.assign:        CALL    NOTE_EOF
                CALL    ASSIGN_READ
                JMP     .variable

; ---- DATA ----

; read = "READ" variables
READ:           CALL    VARIABLES
.variable:      TAKE    FINISH
                CALL    RANK
.datum:         LIT     DATA
                CALL    TAKE_FROM
                BNZ     .assign
                LIT     DATA
                DUP
                ENTERFN NEXT_DATA,SCOPE_SHARED
                PUTVAR
                JMP     .datum
.assign:        PUTELEM
                JMP     .variable

; Works out the next DATA statement. It is called as a function, so that an error in it names the
; line of the READ.
; data = "DATA" [values]                                                     ( name $nothing -- )
NEXT_DATA:      VDROP
                VISIT   .from_the_top
                JMP     .token
.from_the_top:  LIT     0
                TOROW   .none
.token:         CALL    PASS_TOKEN
                WHEN    .found,A_DATA
                WHEN    .next_line,THE_END
                DROP
                JMP     .token
.next_line:     NEXTLN  .none
                JMP     .token
.found:         CALL    AT_END
                BNZ     .token
                CALL    VALUES
                LIT     DATA
                DEFINE
                LEAVEFN
.none:          ERR     NO_DATA

; restore = "RESTORE" [target]
RESTORE:        CALL    REWIND_DATA
                CALL    AT_END
                BNZ     FINISH
                CALL    TARGET
                HOLD
                CALL    MOVE_TO
                LIT     DATA
                DEFINE
                BACK
                JMP     FINISH

REWIND_DATA:    LIT     DATA
                UNDEFINE
                LIT     DATA
                NEWLIST
                PUTVAR
                RTN
