; The reserved words, and the ways of passing over text without obeying it.

; The kinds of token. Those from THE_END on can start a statement.
.const OTHER, 0
.const A_COMMA, 1
.const AN_OPENING, 2
.const A_CLOSING, 3
.const A_SEPARATOR, 4                   ; a colon or a tab
.const A_BACKSLASH, 5
.const AN_OPERATOR, 6
.const A_NOT, 7
.const A_FUNCTION, 8
.const A_THEN, 9
.const A_JOINT, 10                      ; between the parts of a FOR
.const THE_END, 11                      ; of the line, after any remark
.const A_JUMP, 12
.const AN_IF, 13
.const AN_ELSE, 14
.const AN_ON, 15
.const A_FOR, 16
.const A_DEF, 17
.const A_DATA, 18
.const A_STATEMENT, 19                  ; any other

; Passes a reserved word if one is next, and a remark with its text.                  ( -- kind )
KEYWORD:        WORDS
                CASE    .remark,'REM'
                CASE    .remark,'REMARK'
                CASE    .jump,'GOTO'
                CASE    .jump,'GOSUB'
                CASE    .jump,'GOPROC'
                CASE    .jump,'RESTORE'
                CASE    .if,'IF'
                CASE    .else,'ELSE'
                CASE    .on,'ON'
                CASE    .for,'FOR'
                CASE    .def,'DEF'
                CASE    .data,'DATA'
                CASE    .then,'THEN'
                CASE    .joint,'TO'
                CASE    .joint,'STEP'
                CASE    .operator,'AND'
                CASE    .operator,'OR'
                CASE    .not,'NOT'
                CASE    .statement,'APPEND'
                CASE    .statement,'ASSIGN'
                CASE    .statement,'BGET'
                CASE    .statement,'BLOAD'
                CASE    .statement,'BPUT'
                CASE    .statement,'BSAVE'
                CASE    .statement,'CHANNEL'
                CASE    .statement,'CHECK'
                CASE    .statement,'CLEAR'
                CASE    .statement,'CLOSE'
                CASE    .statement,'DIM'
                CASE    .statement,'DIR'
                CASE    .statement,'DROP'
                CASE    .statement,'END'
                CASE    .statement,'ERASE'
                CASE    .statement,'GET'
                CASE    .statement,'INPUT'
                CASE    .statement,'KILL'
                CASE    .statement,'LET'
                CASE    .statement,'LOAD'
                CASE    .statement,'MOVEBOF'
                CASE    .statement,'MOVEEOF'
                CASE    .statement,'NEXT'
                CASE    .statement,'OPEN'
                CASE    .statement,'OUT'
                CASE    .statement,'POKE'
                CASE    .statement,'PRINT'
                CASE    .statement,'?'
                CASE    .statement,'PROCEDURE'
                CASE    .statement,'PUT'
                CASE    .statement,'READ'
                CASE    .statement,'RECEIVE'
                CASE    .statement,'RENAME'
                CASE    .statement,'RESET'
                CASE    .statement,'RETURN'
                CASE    .statement,'SAVE'
                CASE    .statement,'STOP'
                CASE    .statement,'WAIT'
                CASE    .statement,'WIDTH'
                CASE    .function,'ABS'
                CASE    .function,'ASC'
                CASE    .function,'ATN'
                CASE    .function,'CALL'
                CASE    .function,'CHR$'
                CASE    .function,'COS'
                CASE    .function,'DISK'
                CASE    .function,'DO'
                CASE    .function,'EOF'
                CASE    .function,'EXP'
                CASE    .function,'FILE'
                CASE    .function,'FILEXISTS'
                CASE    .function,'FRE'
                CASE    .function,'HEX'
                CASE    .function,'HEX$'
                CASE    .function,'INP'
                CASE    .function,'INT'
                CASE    .function,'LEFT$'
                CASE    .function,'LEN'
                CASE    .function,'LOC'
                CASE    .function,'LOG'
                CASE    .function,'MATCH'
                CASE    .function,'MID$'
                CASE    .function,'OCT'
                CASE    .function,'OCT$'
                CASE    .function,'PEEK'
                CASE    .function,'POS'
                CASE    .function,'RECORD'
                CASE    .function,'RIGHT$'
                CASE    .function,'RND'
                CASE    .function,'SEARCH'
                CASE    .function,'SGN'
                CASE    .function,'SIN'
                CASE    .function,'SPACE$'
                CASE    .function,'SPC'
                CASE    .function,'SQR'
                CASE    .function,'STR$'
                CASE    .function,'TAB'
                CASE    .function,'TAN'
                CASE    .function,'TYPE'
                CASE    .function,'USR'
                CASE    .function,'VAL'
                LIT     OTHER
                RTN
.remark:        LIT     -1
                SEEK
                LIT     THE_END
                RTN
.jump:          LIT     A_JUMP
                RTN
.if:            LIT     AN_IF
                RTN
.else:          LIT     AN_ELSE
                RTN
.on:            LIT     AN_ON
                RTN
.for:           LIT     A_FOR
                RTN
.def:           LIT     A_DEF
                RTN
.data:          LIT     A_DATA
                RTN
.then:          LIT     A_THEN
                RTN
.joint:         LIT     A_JOINT
                RTN
.operator:      LIT     AN_OPERATOR
                RTN
.not:           LIT     A_NOT
                RTN
.statement:     LIT     A_STATEMENT
                RTN
.function:      LIT     A_FUNCTION
                RTN

; The same, without passing it.                                                       ( -- kind )
NEXT_KEYWORD:   MARK
                CALL    KEYWORD
                SWAP
                SEEK
                RTN

; Passes a string, a word or a character.                                             ( -- kind )
PASS_TOKEN:     TSTC    .visible,SPACE,SPACE,TAB
                WHEN    PASS_TOKEN,SPACE
                DROP
                SKIP
.separator:     LIT     A_SEPARATOR
                RTN
.visible:       TABLE
                CASE    .separator,':'
                CASE    .backslash,BACKSLASH
                CASE    .comma,COMMA
                CASE    .opening,'('
                CASE    .closing,')'
                CASE    KEYWORD.remark,APOSTROPHE
                CASE    KEYWORD.remark,CR
                TSTSTR  .keyword,QUOTES_DOUBLED
                VDROP
                JMP     .other
.keyword:       CALL    KEYWORD
                WHEN    .word,OTHER
                RTN
.word:          TSTC    .character,'AZ09$'
.letter:        DROP
                TSTC    .other,'AZ09$'
                JMP     .letter
.character:     CHAR    *
                DROP
.other:         LIT     OTHER
                RTN
.backslash:     LIT     A_BACKSLASH
                RTN
.comma:         LIT     A_COMMA
                RTN
.opening:       LIT     AN_OPENING
                RTN
.closing:       LIT     A_CLOSING
                RTN

; Whether the statement ends here. Only blanks are passed.                            ( -- flag )
AT_END:         TSTEND  .else,':',BACKSLASH,APOSTROPHE,TAB
                LIT     1
                RTN
.else:          MARK
                TSTW    .no,'ELSE'
                SEEK
                LIT     1
                RTN
.no:            DROP
                LIT     0
                RTN

; Passes the rest of the statement.                                                       ( -- )
PASS_STATEMENT: CALL    AT_END
                BNZ     .done
                CALL    PASS_TOKEN
                DROP
                JMP     PASS_STATEMENT
.done:          RTN

; Passes an item of a list and its comma, or else the rest of the statement.          ( -- more )
PASS_ITEM:      LIT     0               ; open parentheses
.token:         CALL    AT_END
                BNZ     .last
                CALL    PASS_TOKEN
                WHEN    .opening,AN_OPENING
                WHEN    .closing,A_CLOSING
                WHEN    .comma,A_COMMA
                DROP
                JMP     .token
.opening:       LIT     1
                ADD
                JMP     .token
.closing:       LIT     1
                SUB
                JMP     .token
.comma:         DUP
                BNZ     .token
                DROP
                LIT     1
                RTN
.last:          DROP
                LIT     0
                RTN

; Whether what follows THEN is a label: a word that is not reserved or assigned to.   ( -- flag )
AT_LABEL:       MARK
                CALL    KEYWORD
                BNZ     .no
                TSTNAME .no
                DROP
                TABLE
                CASE    .no,'='
                CASE    .no,'('
                SEEK
                LIT     1
                RTN
.no:            SEEK
                LIT     0
                RTN

; Whether the name of one of the program's functions is next.                         ( -- flag )
AT_FN:          MARK
                TST     AT_LABEL.no,'FN'
                SEEK
                LIT     1
                RTN

; Moves back to the start of the statement that the cursor is in.                         ( -- )
.var   INTERRUPTED_AT
RESTART:        MARK
                SET     INTERRUPTED_AT
                LIT     0
                SEEK
                CALL    PASS_LABEL
.start:         MARK
.token:         CALL    PASS_TOKEN
                MARK
                FETCH   INTERRUPTED_AT
                LT
                BZ      .found
                WHEN    .another,A_SEPARATOR
                WHEN    .another,A_BACKSLASH
                WHEN    .another,A_THEN
                WHEN    .another,AN_ELSE
                DROP
                JMP     .token
.another:       DROP
                JMP     .start
.found:         DROP
                SEEK
                RTN
