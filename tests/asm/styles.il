; A small BASIC that's written in every style of the published listings at once ("all of them).
STRT    Init                            ; no colon
ERRENT: nline
        ERRGOTO ERRENT
C0                                      ; alone, with a zero
GET LINE                                ; an instruction in column 1
        TSTL                            ; no operand: success skips the jump
        HOP     XEC
        INSERT
IJMP C0
XEC:    XINIT
DIR:LET: TST    PRINT "LET"             ; two labels, a keyword, no comma
        TSTV
        ERR12
EQ      TST     EQ,61                   ; spelt like an instruction; fails to itself; a code
        ICALL   Expr
        DONE
        STORE
        NXT     C0
        iJMP    DIR

PRINT:
        TST     GOSUB
        DB      'PRIN','T' OR 200O
ITEM:   TST     VALUE,QUOTE
        PRS
        JMP     MORE
VALUE:  Call    EXPR
        PRN
MORE:   TST     TIGHT,COMMA
        SPCZONE
        JMP     ITEM
TIGHT:  TST     LAST,';'                ; that's no comment: ';'
        JMP     ITEM
LAST:   TST     BAD,13
        NLINE
NXT

GOSUB:  TST     RETURN
        DB      'GO'
        DB      'SUB' OR 80H
        CALL    EXPR
        SAVE
        XPER
RETURN: TST     END,'return'
        RSTR
        NXT
END:    TST     RUN,'END'
        FIN
RUN:    TST     BAD,'RUN'
        DONE
        JMP     XEC
BAD:    ERRMSG

EXPR:   CALL    FACT
MUL:    TST     MULT,'*'
        CALL    FACT
        MPY
        JMP     MUL
MULT:   TST     RTN,SEMICOLON-1         ; a colon doubles
        LIT2
        MULT
        JMP     MUL
FACT:   TSTN
        JMP     F0
E3: T2: RTN
F0:     TSTV    F1
        IND
RTN     RTN
F1:     ERR     5
