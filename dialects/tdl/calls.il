; TDL BASIC: the program's own functions.
;
; DEF only remembers where a function's parameters are written. A call puts the caller aside with
; ENTERFN and goes there, so the body is run as any other statements are.

; What CALL_KIND holds. Errors in a one-line function, or among the parameters, are the caller's.
.const NO_CALL,    0
.const ONE_LINE,   1
.const MANY_LINES, 2

; def = "DEF" "FN" name [parameters] ("=" expression | {statement} fnend) rest
DEF:            TSTP    NOT_DIRECTLY
                TST     *,'FN'
                CALL    NAME
                DEFINE
                TST     .body,'('
.parameter:     CALL    NAME
                DROP
                TST     .close,','
                JMP     .parameter
.close:         CALL    CLOSE
.body:          TST     .search,'='
.skip:          CALL    SKIP_STATEMENT
                JMP     REST
.search:        CALL    UNIT
                WHEN    .skip,TOKEN_FNEND
                LIT     NO_CODE
                NE
                BNZ     .search
                NEXTLN  *
                JMP     .search

; call = "FN" name ["(" values]                                 ( -- $value )
FN:             CALL    NAME
                NEWLIST
                TST     .enter,'('
                CALL    VALUES
.enter:         ENTERFN BODY,SCOPE_SHARED
                RTN

; parameters = "(" name {"," name} ")"                          ( name $arguments -- )
BODY:           LIT     CALL_KIND
                LOCAL
                LIT     CALL_KIND
                VLIT    ONE_LINE
                PUTVAR
                CALL    SET_SAMPLE
                VISIT   .undefined
                TST     .bound,'('
.parameter:     CALL    NAME
                DUP
                LOCAL
                TAKE    *
                DROP
                PUTVAR
                TST     .close,','
                JMP     .parameter
.close:         CALL    CLOSE
.bound:         TAKE    .run
                ERR                     ; an argument too many
.run:           TST     .statements,'='
                JMP     RESULT
.statements:    LIT     CALL_KIND
                VLIT    MANY_LINES
                PUTVAR
                JMP     STATEMENT
.undefined:     ERR     ERROR_FUNCTION

; Makes CALL_SAMPLE 0 or "", as the function's name demands.    ( name -- name )
SET_SAMPLE:     LIT     CALL_SAMPLE
                LOCAL                   ; which leaves it 0
                DUP
                CALL    IS_STRING
                BZ      .end
                LIT     CALL_SAMPLE
                CALL    EMPTY
                PUTVAR
.end:           RTN

;                                                               ( name -- flag )
IS_STRING:      GETVAR
                TYPEOF
                VDROP
                LIT     TYPE_STRING
                EQ
                RTN

;                                                               ( -- kind )
KIND_OF_CALL:   LIT     CALL_KIND
                GETVAR
                TOCELL  RANGE_BYTE
                RTN

; fnend = ("FNEND" | "FNRETURN") [expression]
FNEND:          CALL    KIND_OF_CALL
                BZ      .no_call
                CALL    AT_END
                BZ      RESULT
                LIT     CALL_SAMPLE
                GETVAR
                LEAVEFN
.no_call:       ERR     FAULT_NO_CALL

RESULT:         CALL    EXPRESSION
                CALL    NEED_END
                LIT     CALL_SAMPLE
                GETVAR
                CALL    SAME_TYPE
                LEAVEFN
