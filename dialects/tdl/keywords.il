; TDL BASIC: keywords, and passing over text without obeying it.
;
; The original crunches a line as it is entered: wherever a word of its table starts, even inside a
; name, that becomes a token. We keep the text, and ask the same table as we read. Only tapes hold
; the tokens themselves.

; A code is a character, or TOKEN plus a keyword's place in the table, or NO_CODE.
.const TOKEN,            256
.const NO_CODE,          -1
.const TOKEN_DATA,       TOKEN + 3
.const TOKEN_GOTO,       TOKEN + 8
.const TOKEN_FNEND,      TOKEN + 9
.const TOKEN_IF,         TOKEN + 10
.const TOKEN_RESTORE,    TOKEN + 11
.const TOKEN_GOSUB,      TOKEN + 12
.const TOKEN_REM,        TOKEN + 14
.const TOKEN_BANG,       TOKEN + 28
.const TOKEN_USING,      TOKEN + 29
.const TOKEN_THEN,       TOKEN + 34
.const TOKEN_ELSE,       TOKEN + 73
.const TOKEN_APOSTROPHE, TOKEN + 85
.const TOKEN_RUN,        TOKEN + 92
.const LAST_TOKEN,       TOKEN + 107

; Passes any keyword that is next. The first that fits wins.    ( -- code ), 0 for none
KEYWORD:        WHICH
                CASE    .found,'END'            ; 80H
                CASE    .found,'FOR'
                CASE    .found,'NEXT'
                CASE    .found,'DATA'
                CASE    .found,'INPUT'
                CASE    .found,'DIM'
                CASE    .found,'READ'
                CASE    .found,'LET'
                CASE    .found,'GOTO'           ; 88H
                CASE    .found,'FNEND'
                CASE    .found,'IF'
                CASE    .found,'RESTORE'
                CASE    .found,'GOSUB'
                CASE    .found,'RETURN'
                CASE    .found,'REM'
                CASE    .found,'STOP'
                CASE    .found,'OUT'            ; 90H
                CASE    .found,'ON'
                CASE    .found,'NULL'
                CASE    .found,'WAIT'
                CASE    .found,'DEF'
                CASE    .found,'POKE'
                CASE    .found,'PRINT'
                CASE    .found,'?'
                CASE    .found,'LISTEN'         ; 98H
                CASE    .found,'CLEAR'
                CASE    .found,'FNRETURN'
                CASE    .found,'SAVE'
                CASE    .found,'!'
                CASE    .found,'USING'
                CASE    .found,'TAB('
                CASE    .found,'TO'
                CASE    .found,'FN'             ; A0H
                CASE    .found,'SPC('
                CASE    .found,'THEN'
                CASE    .found,'NOT'
                CASE    .found,'STEP'
                CASE    .found,'+'
                CASE    .found,'-'
                CASE    .found,'*'
                CASE    .found,'/'              ; A8H
                CASE    .found,'^'
                CASE    .found,'AND'
                CASE    .found,'OR'
                CASE    .found,'>'
                CASE    .found,'='
                CASE    .found,'<'
                CASE    .found,'SGN'
                CASE    .found,'INT'            ; B0H
                CASE    .found,'ABS'
                CASE    .found,'USR'
                CASE    .found,'FRE'
                CASE    .found,'INP'
                CASE    .found,'POS'
                CASE    .found,'SQR'
                CASE    .found,'RND'
                CASE    .found,'LOG'            ; B8H
                CASE    .found,'EXP'
                CASE    .found,'COS'
                CASE    .found,'SIN'
                CASE    .found,'TAN'
                CASE    .found,'ATN'
                CASE    .found,'PEEK'
                CASE    .found,'LEN'
                CASE    .found,'STR$'           ; C0H
                CASE    .found,'VAL'
                CASE    .found,'ASC'
                CASE    .found,'CHR$'
                CASE    .found,'LEFT$'
                CASE    .found,'RIGHT$'
                CASE    .found,'MID$'
                CASE    .found,'LPOS'
                CASE    .found,'INSTR'          ; C8H
                CASE    .found,'ELSE'
                CASE    .found,'LPRINT'
                CASE    .found,'TRACE'
                CASE    .found,'LTRACE'
                CASE    .found,'RANDOMIZE'
                CASE    .found,'SWITCH'
                CASE    .found,'LWIDTH'
                CASE    .found,'LNULL'          ; D0H
                CASE    .found,'WIDTH'
                CASE    .found,'LVAR'
                CASE    .found,'LLVAR'
                CASE    .found,'SPEAK'
                CASE    .found,"'"
                CASE    .found,'PRECISION'
                CASE    .found,'CALL'
                CASE    .found,'KILL'           ; D8H
                CASE    .found,'EXCHANGE'
                CASE    .found,'LINE'
                CASE    .found,'LOADGO'
                CASE    .found,'RUN'
                CASE    .found,'LOAD'
                CASE    .found,'NEW'
                CASE    .found,'AUTO'
                CASE    .found,'COPY'           ; E0H
                CASE    .found,'ALOADC'
                CASE    .found,'AMERGEC'
                CASE    .found,'ALOAD'
                CASE    .found,'AMERGE'
                CASE    .found,'ASAVE'
                CASE    .found,'LIST'
                CASE    .found,'LLIST'
                CASE    .found,'RENUMBER'       ; E8H
                CASE    .found,'DELETE'
                CASE    .found,'EDIT'
                CASE    .found,'CONT'
                LIT     0
                RTN
.found:         LIT     TOKEN
                ADD
                RTN

; Passes a keyword, or else one character, which it gives in upper case.        ( -- code )
HEAD:           TSTC    .word,'  ',TAB,TAB
                RTN
.word:          TABLE
                CASE    .go,'GO'
                JMP     .keyword
.go:            MARK                    ; only GO TO and GO SUB may hold blanks
                TABLE
                CASE    .goto,'TO'
                CASE    .gosub,'SUB'
                LIT     1
                SUB
                SEEK
                LIT     'G'
                RTN
.goto:          DROP
                LIT     TOKEN_GOTO
                RTN
.gosub:         DROP
                LIT     TOKEN_GOSUB
                RTN
.keyword:       CALL    KEYWORD
                WHEN    .letter,0
                RTN
.letter:        TSTC    .other,'AZ'
                RTN
.other:         CHAR    .end
                RTN
.end:           LIT     NO_CODE
                RTN

; Passes what follows a code and is not crunched: a string, a remark or data.   ( code -- )
TAIL:           WHEN    STRING_TAIL,QUOTE
                WHEN    .line,TOKEN_REM
                WHEN    .line,TOKEN_BANG
                WHEN    TO_COLON,TOKEN_DATA
                WHEN    TO_COLON,TOKEN_APOSTROPHE
                DROP
                RTN
.line:          LIT     -1
                SEEK
                RTN

STRING_TAIL:    CHAR    .end
                LIT     QUOTE
                NE
                BNZ     STRING_TAIL
.end:           RTN

; A colon in quotes does not count.
TO_COLON:       TSTEND  .more,':'
                RTN
.more:          CHAR    *
                CALL    TAIL            ; only a quote has one
                JMP     TO_COLON

; Passes a head and its tail.                                   ( -- code )
UNIT:           CALL    HEAD
                DUP
                JMP     TAIL

;                                                               ( code -- $text )
CODE_TEXT:      DUP
                LIT     TOKEN
                LT
                BNZ     CHARACTER
                LIT     TOKEN
                SUB
                CASETEXT KEYWORD
                RTN

; The rest of the line as the original would list it: in upper case but for the tails. ( -- $text )
TIDY:           CALL    EMPTY
.more:          CALL    HEAD
                WHEN    .end,NO_CODE
                CALL    ADD_UNIT
                JMP     .more
.end:           RTN

; Adds a code that has been passed to a text, and passes and adds its tail.     ( code $text -- $text )
ADD_UNIT:       DUP
                CALL    CODE_TEXT
                VADD
ADD_TAIL:       MARK
                SWAP
                CALL    TAIL
                MARK
                SPAN
                VADD
                RTN

; Whether the statement ends here. Passes only blanks.          ( -- flag )
AT_END:         TSTEND  .else,":'"
                LIT     1
                RTN
.else:          MARK
                TST     .no,'ELSE'
                SEEK
                LIT     1
                RTN
.no:            DROP
                LIT     0
                RTN

NEED_END:       CALL    AT_END
                BZ      *
                RTN

SKIP_STATEMENT: CALL    AT_END
                BNZ     .end
                CALL    UNIT
                DROP
                JMP     SKIP_STATEMENT
.end:           RTN
