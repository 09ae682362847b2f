; Pittman's Tiny BASIC: keywords with blanks in them, such as GO TO and P R I N T.
;
; A test passes blanks before its text but not inside it. So where no keyword is found whole, each
; is tried again a letter at a time, with the place to go back to on the stack.

SPACED_KEYWORD: MARK
                TABLE
                CASE    .l,'L'
                CASE    .g,'G'
                CASE    .p,'P'
                CASE    .i,'I'
                CASE    .r,'R'
                CASE    .e,'E'
                CASE    .c,'C'
.none:          SEEK
                JMP     NO_KEYWORD
.l:             TST     .list,'E'
                TST     .none,'T'
                DROP
                JMP     LET
.list:          TST     .none,'I'
                TST     .none,'S'
                TST     .none,'T'
                DROP
                JMP     LIST
.g:             TST     .none,'O'
                DROP
                JMP     GO
.p:             TST     .none,'R'
                DROP
                JMP     PR
.i:             TST     .input,'F'
                DROP
                JMP     IF
.input:         TST     .none,'N'
                TST     .none,'P'
                TST     .none,'U'
                TST     .none,'T'
                DROP
                JMP     INPUT
.r:             TST     .run,'E'
                TST     .return,'M'
                DROP
                JMP     REM
.return:        TST     .none,'T'
                TST     .none,'U'
                TST     .none,'R'
                TST     .none,'N'
                DROP
                JMP     RETURN
.run:           TST     .none,'U'
                TST     .none,'N'
                DROP
                JMP     RUN
.e:             TST     .none,'N'
                TST     .none,'D'
                DROP
                JMP     END
.c:             TST     .none,'L'
                TST     .none,'E'
                TST     .none,'A'
                TST     .none,'R'
                DROP
                JMP     CLEAR

; After GO there is no way back. The error tells how much of SUB fits.
GO:             TST     .sub,'T'
                TST     .no_s,'O'
                JMP     GOTO
.sub:           TST     .no_s,'S'
                TST     .no_u,'U'
                TST     .no_b,'B'
                JMP     GOSUB
.no_s:          LIT     39
                JMP     SYNTAX
.no_u:          LIT     40
                JMP     SYNTAX
.no_b:          LIT     41
                JMP     SYNTAX

; After PR, anything less than INT is the first item.
PR:             MARK
                TST     .none,'I'
                TST     .none,'N'
                TST     .none,'T'
                DROP
                JMP     PRINT
.none:          SEEK
                JMP     PRINT

SPACED_THEN:    MARK
                TST     .none,'T'
                TST     .none,'H'
                TST     .none,'E'
                TST     .none,'N'
                DROP
                RTN
.none:          SEEK
                RTN

SPACED_FUNCTION:
                MARK
                TST     .usr,'R'
                TST     .none,'N'
                TST     .none,'D'
                DROP
                JMP     RND
.usr:           TST     .none,'U'
                TST     .none,'S'
                TST     .none,'R'
                DROP
                JMP     USR
.none:          SEEK
                JMP     VARIABLE
