; The checks made when a line is entered. They are as loose as the original's translation: tokens
; must alternate, parentheses must pair, and a name must keep its role. The rest shows in the run.

; The roles that a name has had: its traits.
.const AS_LABEL, 1
.const AS_VARIABLE, 2
.const AS_ARRAY, 4
.const AS_FUNCTION, 8

.var   HAS_FUNCTIONS                    ; else RUN need not look for DEFs

; checked line = [label] checked statements                                          ( -- label )
CHECK_LINE:     LIT     0
                SEEK
                CALL    NEXT_KEYWORD
                WHEN    .word,OTHER
                WHEN    .word,A_FUNCTION
                LIT     THE_END
                GE
                BZ      .stray
.no_label:      CALL    CHECK_STATEMENTS
                LIT     0
                RTN
.word:          CALL    AT_ASSIGNMENT
                BNZ     .no_label
                TSTNAME .no_word
                CALL    REFUSE_IF_DIRECT
                DUP
                TRAITS
                LIT     AS_VARIABLE
                AND
                BNZ     .variable
                TSTEND  .labelled,'('
                ERR     FAULT_SYNTAX
.labelled:      DUP
                LIT     AS_LABEL
                CALL    GIVE_ROLE
                JMP     CHECK_STATEMENTS
.variable:      ERR     FAULT_MISSING_LINE
.stray:         CALL    REFUSE_IF_DIRECT
                ERR     FAULT_SYNTAX
.no_word:       CALL    REFUSE_IF_DIRECT
                ERR     BAD_NAME

REFUSE_IF_DIRECT:
                FETCH   MODE
                WHEN    .direct,COMMAND_MODE
                DROP
                RTN
.direct:        ERR     BAD_COMMAND

; Whether an equals sign comes before the first blank, or right after it. Blanks in parentheses do
; not count.                                                                          ( -- flag )
AT_ASSIGNMENT:  SKIP
                MARK
                LIT     0               ; open parentheses
.character:     CHAR    .no
                WHEN    .yes,'='
                WHEN    .opening,'('
                WHEN    .closing,')'
                WHEN    .blank,SPACE
                WHEN    .blank,TAB
                DROP
                JMP     .character
.opening:       LIT     1
                ADD
                JMP     .character
.closing:       LIT     1
                SUB
                JMP     .character
.blank:         DUP
                BNZ     .character
                TST     .no,'='
.yes:           DROP
                SEEK
                LIT     1
                RTN
.no:            DROP
                SEEK
                LIT     0
                RTN

; ---- Statements ----

; checked statements = {checked statement | ":" | "\" | "ELSE"}                           ( -- )
CHECK_STATEMENTS:
                TABLE
                CASE    CHECK_STATEMENTS,':'
                CASE    CHECK_STATEMENTS,BACKSLASH
                CASE    .done,APOSTROPHE
                CASE    .done,CR
                CALL    KEYWORD
                WHEN    .done,THE_END
                WHEN    CHECK_STATEMENTS,AN_ELSE
                WHEN    .list,A_STATEMENT
                WHEN    .list,A_DATA
                WHEN    .jump,A_JUMP
                WHEN    .if,AN_IF
                WHEN    .on,AN_ON
                WHEN    .for,A_FOR
                WHEN    .def,A_DEF
                BNZ     *               ; a reserved word that starts no statement
                CALL    AT_LABEL
                BNZ     *               ; a word that is not assigned to
                LIT     0               ; a tab before an assignment does not end it
                CALL    CHECK_EXPRESSION.token
                TST     .end,COMMA
.list:          CALL    CHECK_LIST
.end:           CALL    AT_END
                BZ      *
                JMP     CHECK_STATEMENTS
.done:          RTN

.jump:          CALL    AT_END
                BNZ     CHECK_STATEMENTS
.target:        CALL    CHECK_TARGET
                TST     .end,COMMA
                JMP     .list

.if:            CALL    CHECK_EXPRESSION
                TSTW    .then,'GOTO'
                JMP     .target
.then:          TSTW    *,'THEN'
                CALL    AT_LABEL
                BNZ     .target
                JMP     CHECK_STATEMENTS

.on:            CALL    CHECK_EXPRESSION
                WORDS
                CASE    .on_target,'GOTO'
                CASE    .on_target,'GOPROC'
                TSTW    *,'GOSUB'
.on_target:     CALL    CHECK_TARGET
                TST     .end,COMMA
                JMP     .on_target

.for:           CALL    CHECK_LIST
                TSTW    .no_to,'TO'
                CALL    CHECK_LIST
                TSTW    .end,'STEP'
                JMP     .list
.no_to:         ERR     NO_TO

.def:           CALL    AT_FN
                BZ      BAD_CALL
                LIT     1
                SET     HAS_FUNCTIONS
                JMP     .list

; checked target = label [checked expression]                                             ( -- )
CHECK_TARGET:   CALL    NEXT_KEYWORD
                BNZ     *
                TSTNAME *
                DUP
                TRAITS
                LIT     AS_VARIABLE
                AND
                BNZ     .variable
                LIT     AS_LABEL
                CALL    GIVE_ROLE
                TSTEND  .done,'+-&'
                JMP     CHECK_EXPRESSION
.done:          RTN
.variable:      ERR     VARIABLE_AS_LABEL

; ---- Expressions ----

; checked list = checked expression {("," | ";") checked expression}                      ( -- )
CHECK_LIST:     CALL    CHECK_EXPRESSION
                CALL    MORE_ITEMS
                BNZ     CHECK_LIST
                RTN

; Goes from token to token, wanting an operand or an operator in turn, and counts the open
; parentheses. It stops at a word of the statement, and at a comma outside them.           ( -- )
CHECK_EXPRESSION:
                LIT     0
.operand:       CALL    AT_END
                BNZ     .end
.token:         TABLE
                CASE    .opening,'('
                CASE    .operand,'-'
                CASE    .operand,'+'
                CASE    .operand,'&'
                TSTC    .constant,'**//^^<>'
                ERR     TWO_OPERATORS
.constant:      TSTNUM  .string
                VDROP
                JMP     .operator
.string:        TSTSTR  .word,QUOTES_DOUBLED
                VDROP
                JMP     .operator
.word:          CALL    NEXT_KEYWORD
                WHEN    .function,A_FUNCTION
                WHEN    .pass_operator,A_NOT
                WHEN    .two_operators,AN_OPERATOR
                BNZ     .end
                CALL    AT_LETTER
                BZ      .punctuation
                CALL    CHECK_NAME
                TST     .operator,'('
                JMP     .opening
.function:      CALL    KEYWORD
                DROP
                TST     *,'('
.opening:       LIT     1
                ADD
                JMP     .operand
.two_operators: ERR     TWO_OPERATORS

.operator:      CALL    AT_END
                BNZ     .end
                CALL    RELATION
                BNZ     .operand
                TSTC    .joining_word,'++--**//^^&'
                DROP
                JMP     .operand
.joining_word:  CALL    NEXT_KEYWORD
                WHEN    .pass_operator,AN_OPERATOR
                WHEN    .pass_operator,A_NOT
                WHEN    .two_operands,A_FUNCTION
                BNZ     .end
                TSTC    .punctuation,'AZ09..((',QUOTE
                DROP
.two_operands:  ERR     TWO_OPERANDS
.pass_operator: CALL    KEYWORD
                DROP
                JMP     .operand

.punctuation:   TST     .separator,')'
                WHEN    .unopened,0
                LIT     1
                SUB
                JMP     .operator
.unopened:      ERR     TOO_MANY_CLOSING
.separator:     TSTEND  .stray,COMMA,SEMICOLON
                WHEN    .done,0
                CHAR    *
                DROP
                JMP     .operand
.stray:         ERR     BAD_NAME

.end:           WHEN    .done,0
                ERR     TOO_MANY_OPENING
.done:          RTN

; ---- Names ----

;                                                                                     ( -- flag )
AT_LETTER:      SKIP
                MARK
                TSTC    AT_LABEL.no,'AZ'
                SWAP
                SEEK
                RTN

; checked name = function | array | variable                                              ( -- )
CHECK_NAME:     CALL    AT_FN
                TSTNAME *
                SWAP
                BNZ     .function
                MARK
                TST     .variable,'('
                SEEK
                LIT     AS_ARRAY
                JMP     GIVE_ROLE
.function:      LIT     AS_FUNCTION
                JMP     GIVE_ROLE
.variable:      DROP
                DUP
                TRAITS
                LIT     AS_LABEL
                AND
                BNZ     .label
                DUP
                CREATED .unset          ; a C program may have set it
                DUP
                DUP
                TRAITS
                LIT     AS_VARIABLE
                OR
                SETTRAITS
.unset:         LIT     AS_VARIABLE
                JMP     GIVE_ROLE
.label:         ERR     LABEL_AS_VARIABLE

; Only a line of the program can give a name a new role.                         ( name role -- )
GIVE_ROLE:      OVER
                TRAITS
                OR
                FETCH   MODE
                WHEN    .direct,COMMAND_MODE
                DROP
                SETTRAITS
                RTN
.direct:        SWAP
                TRAITS
                NE
                BNZ     .new
                RTN
.new:           ERR     NEW_NAME

; The name of a C program's function needs no role.
.functions CHECK_NAME
