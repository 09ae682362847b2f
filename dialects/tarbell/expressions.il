; Expressions, from the loosest operator to the tightest. Each rule leaves one value.

; expression = conjunction {"OR" conjunction}                                       ( -- $value )
EXPRESSION:     CALL    CONJUNCTION
.more:          TSTW    .done,'OR'
                CALL    CONJUNCTION
                VOR     RANGE_SIGNED
                JMP     .more
.done:          RTN

; conjunction = negation {("AND" | "NOT") negation}
CONJUNCTION:    CALL    NEGATION
.more:          WORDS
                CASE    .and,'AND'
                CASE    .and_not,'NOT'
                RTN
.and:           CALL    NEGATION
                JMP     .join
.and_not:       CALL    INVERTED
.join:          VAND    RANGE_SIGNED
                JMP     .more

; negation = "NOT" negation | comparison
NEGATION:       TSTW    COMPARISON,'NOT'
INVERTED:       CALL    NEGATION
                TOCELL  RANGE_SIGNED
                LIT     -1
                XOR
                TOVALUE RANGE_SIGNED
                RTN

; comparison = sum {relation sum}
COMPARISON:     CALL    SUM
.more:          CALL    RELATION
                WHEN    .done,0
                CALL    SUM
                COMPARE
                JMP     .more
.done:          RTN

; Passes a relation; 0 if none is next.                                           ( -- relation )
RELATION:       TABLE
                CASE    .less,'<'
                CASE    .equal,'='
                CASE    .greater,'>'
                LIT     0
                RTN
.less:          TABLE
                CASE    .at_most,'='
                CASE    .unequal,'>'
                LIT     IS_LESS
                RTN
.equal:         TABLE
                CASE    .at_most,'<'
                CASE    .at_least,'>'
                LIT     IS_EQUAL
                RTN
.greater:       TABLE
                CASE    .at_least,'='
                CASE    .unequal,'<'
                LIT     IS_GREATER
                RTN
.at_most:       LIT     IS_LESS+IS_EQUAL
                RTN
.at_least:      LIT     IS_GREATER+IS_EQUAL
                RTN
.unequal:       LIT     IS_LESS+IS_GREATER
                RTN

; sum = term {("+" | "&" | "-") term}
SUM:            CALL    TERM
.more:          TABLE
                CASE    .add,'+'
                CASE    .add,'&'
                CASE    .subtract,'-'
                RTN
.add:           CALL    TERM
                VADD
                JMP     .more
.subtract:      CALL    TERM
                VSUB
                JMP     .more

; term = factor {("*" | "/") factor}
TERM:           CALL    FACTOR
.more:          TABLE
                CASE    .multiply,'*'
                CASE    .divide,'/'
                RTN
.multiply:      CALL    FACTOR
                VMUL
                JMP     .more
.divide:        CALL    FACTOR
                VDIV
                JMP     .more

; factor = ("-" | "+" | "&") factor | operand ["^" factor]
FACTOR:         TABLE
                CASE    .minus,'-'
                CASE    FACTOR,'+'
                CASE    FACTOR,'&'
                CALL    OPERAND
                TST     .done,'^'
                CALL    FACTOR
                VPOW
.done:          RTN
.minus:         CALL    FACTOR
                VNEG
                RTN

; operand = number | string | "(" expression ")" | "NOT" negation | function | call | variable
OPERAND:        TSTNUM  .string
                RTN
.string:        TSTSTR  .group,QUOTES_DOUBLED
                RTN
.group:         TST     .not,'('
                CALL    EXPRESSION
                TST     *,')'
                RTN
.not:           TSTW    FUNCTION,'NOT'
                JMP     INVERTED

; variable = name ["(" subscripts]
NAMED:          CALL    AT_FN
                BNZ     FN_CALL
                CALL    AT_WORD_OF_STATEMENT
                BNZ     BAD_OPERAND
                TSTNAME BAD_OPERAND
                TST     .plain,'('
                CALL    SUBSCRIPTS
                GETELEM
                RTN
.plain:         GETVAR
                RTN

BAD_OPERAND:    ERR     FAULT_TYPE

; An operand is missing before one of these.                                          ( -- flag )
AT_WORD_OF_STATEMENT:
                MARK
                WORDS
                CASE    .yes,'THEN'
                CASE    .yes,'ELSE'
                CASE    .yes,'GOTO'
                CASE    .yes,'GOSUB'
                CASE    .yes,'TO'
                CASE    .yes,'STEP'
                DROP
                JMP     AT_END
.yes:           RTN                     ; the position, which is not 0

; subscripts = expression {"," expression} ")"                       ( name -- name rank $index )
SUBSCRIPTS:     CALL    EXPRESSION
                LIT     1
.more:          TST     .done,COMMA
                CALL    EXPRESSION
                OVER
                OVER
                SUBSCRIPT
                LIT     1
                ADD
                JMP     .more
.done:          TST     *,')'
                RTN

; ---- Expressions of one kind ----

; values = expression {("," | ";") (special | expression)}                           ( -- $list )
VALUES:         NEWLIST
.value:         CALL    EXPRESSION
                LIT     0
                KEEP
                CALL    MORE_ARGUMENTS
                BNZ     .value
                RTN

; Passes what separates the items of a list, if that is next.                         ( -- flag )
MORE_ITEMS:     TABLE
                CASE    .yes,COMMA
                CASE    .yes,SEMICOLON
                LIT     0
                RTN
.yes:           LIT     1
                RTN

;                                                                                  ( -- $string )
STRING:         CALL    EXPRESSION
                TYPEOF
                LIT     TYPE_STRING
                NE
                BNZ     .number
                RTN
.number:        ERR     FAULT_TYPE

; A number, rounded down to 16 bits.                                                     ( -- n )
WHOLE:          CALL    EXPRESSION
                TOCELL  RANGE_SIGNED
                RTN

;                                                                                        ( -- n )
BYTE:           LIT     256

; A number from 0 up to a limit, which is too much.                                ( limit -- n )
BELOW_LIMIT:    CALL    WHOLE
                DUP
                ROT
                BELOW
                BZ      *
                RTN

; ---- The program's own functions ----

; call = name ["(" values ")"]                                                      ( -- $value )
FN_CALL:        TSTNAME *
                TST     .bare,'('
                CALL    VALUES
                TST     *,')'
                JMP     .enter
.bare:          NEWLIST
.enter:         ENTERFN FN_BODY,SCOPE_SEALED
                RTN

; def = "DEF" name ["(" name {"," name} ")"] "=" expression                ( name $arguments -- )
FN_BODY:        DUP
                VISIT   .look_again
                DROP
                JMP     .parameters
.look_again:    LIT     0               ; the program may have changed since RUN
                CALL    COLLECT_DEFS
                VISIT   .mismatch
.parameters:    TST     .formula,'('
.parameter:     CALL    VARIABLE_NAME
                DUP
                LOCAL
                TAKE    .too_few
                DROP
                PUTVAR
                TST     .last,COMMA
                JMP     .parameter
.last:          TST     *,')'
.formula:       TAKE    .all_taken
                ERR     BAD_FUNCTION
.all_taken:     TST     *,'='
                CALL    EXPRESSION
                LEAVEFN
.too_few:       ERR     BAD_FUNCTION
.mismatch:      ERR     BAD_FUNCTION

BAD_CALL:       ERR     BAD_FUNCTION

; Gives each function the place of its first DEF, and may name the others.         ( report -- )
COLLECT_DEFS:   FETCH   HAS_FUNCTIONS
                BZ      .done
                LIT     0
                TOROW   .done
.token:         CALL    PASS_TOKEN
                WHEN    .def,A_DEF
                WHEN    .next_line,THE_END
                DROP
                JMP     .token
.next_line:     NEXTLN  .done
                JMP     .token
.def:           TSTNAME *
                HOLD
                DUP
                VISIT   .first
                BACK
                OVER
                BZ      .quietly
                NLINE
                CALL    SAY_NAME
                SAY     ' DUP DEF'
                JMP     .token
.quietly:       DROP
                JMP     .token
.first:         DEFINE
                JMP     .token
.done:          DROP
                RTN

; Lets a C program add functions.
.functions OPERAND, EXPRESSION, '(,)'
