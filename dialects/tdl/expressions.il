; TDL BASIC: operators, constants and names. Each routine here leaves ( -- $value ) unless it says
; otherwise. The types are checked by the instructions, as the line runs.

; expression = conjunction {"OR" conjunction}
EXPRESSION:     CALL    CONJUNCTION
.more:          TST     .end,'OR'
                CALL    CONJUNCTION
                VOR     RANGE_WIDE
                JMP     .more
.end:           RTN

; conjunction = comparison {"AND" comparison}
CONJUNCTION:    CALL    COMPARISON
.more:          TST     .end,'AND'
                CALL    COMPARISON
                VAND    RANGE_WIDE
                JMP     .more
.end:           RTN

; comparison = sum {relation sum}
COMPARISON:     CALL    SUM
.more:          CALL    RELATION
                WHEN    .end,0
                CALL    SUM
                COMPARE
                JMP     .more
.end:           RTN

; relation = {"<" | "=" | ">"}, with no repeat                  ( -- relation ), 0 for none
RELATION:       LIT     0
.more:          TABLE
                CASE    .less,'<'
                CASE    .equal,'='
                CASE    .greater,'>'
                RTN
.less:          LIT     IS_LESS
                JMP     .add
.equal:         LIT     IS_EQUAL
                JMP     .add
.greater:       LIT     IS_GREATER
.add:           OVER
                OVER
                AND
                BNZ     *
                OR
                JMP     .more

; sum = term {("+" | "-") term}
SUM:            CALL    TERM
.more:          TABLE
                CASE    .add,'+'
                CASE    .subtract,'-'
                RTN
.add:           CALL    TERM
                VADD
                JMP     .more
.subtract:      CALL    TERM
                VSUB
                JMP     .more

; term = power {("*" | "/") power}
TERM:           CALL    POWER
.more:          TABLE
                CASE    .multiply,'*'
                CASE    .divide,'/'
                RTN
.multiply:      CALL    POWER
                VMUL
                JMP     .more
.divide:        CALL    POWER
                VDIV
                JMP     .more

; power = operand {"^" operand}
POWER:          CALL    OPERAND
.more:          TST     .end,'^'
                CALL    OPERAND
                VPOW
                JMP     .more
.end:           RTN

; operand = "+" operand | "-" power | "NOT" comparison | "(" expression ")"
;         | number | "&" hex | string | function
OPERAND:        TABLE
                CASE    OPERAND,'+'
                CASE    .negate,'-'
                CASE    .not,'NOT'
                CASE    LAST_ARGUMENT,'('
                CASE    .hex,'&'
                TSTNUM  .string
                RTN
.string:        TSTSTR  FUNCTION,QUOTES_PLAIN
                RTN
.negate:        CALL    POWER
                VNEG
                RTN
.not:           CALL    COMPARISON
                VLIT    -1
                VAND    RANGE_WIDE      ; its low 16 bits, signed
                VNEG
                VLIT    1
                VSUB
                RTN
.hex:           LIT     1

; hex = {digit | "A" .. "F"}                                    ( crunched -- $number )
; In a program, but not in data, a keyword ends it: &1AND3.
HEX:            LIT     0
.digit:         OVER                    ; ( crunched value )
                BZ      .take
                CALL    AT_KEYWORD
                BNZ     .end
.take:          SKIP
                TSTC    .letter,'09'
                LIT     '0'
                JMP     .add
.letter:        TSTC    .end,'AF'
                LIT     'A' - 10
.add:           SUB
                SWAP
                DUP
                LIT     0x1000
                BELOW
                BZ      .overflow
                LIT     16
                MUL
                ADD
                JMP     .digit
.end:           TOVALUE RANGE_UNSIGNED
                DROP
                RTN
.overflow:      ERR     FAULT_OVERFLOW

; variable = name ["(" subscripts]
VARIABLE:       CALL    NAME
                TST     .plain,'('
                CALL    SUBSCRIPTS
                GETELEM
                RTN
.plain:         GETVAR
                RTN

; subscripts = expression {"," expression} ")"                  ( name -- name rank $index )
SUBSCRIPTS:     CALL    EXPRESSION
                LIT     1
.more:          TST     CLOSE,','
                CALL    EXPRESSION
                OVER
                OVER
                SUBSCRIPT
                LIT     1
                ADD
                JMP     .more

; name = letter {letter | digit} ["$"]                          ( -- name )
; Two characters count, and blanks do not. It ends where a keyword starts.
NAME:           CALL    AT_KEYWORD
                BNZ     *
                LIT     0
                TSTC    *,'AZ'
                SPELL
                CALL    AT_KEYWORD
                BNZ     .type
                TSTC    .type,'AZ09'
                SPELL
.surplus:       CALL    AT_KEYWORD
                BNZ     .type
                TSTC    .type,'AZ09'
                DROP
                JMP     .surplus
.type:          TST     .end,'$'
                LIT     '$'
                SPELL
.end:           RTN

; Passes only blanks.                                           ( -- flag )
AT_KEYWORD:     SKIP
                MARK
                CALL    KEYWORD
                SWAP
                SEEK
                RTN

; ---- Expressions of a given kind ----

; argument = "(" expression ")"
ARGUMENT:       TST     *,'('
LAST_ARGUMENT:  CALL    EXPRESSION
CLOSE:          TST     *,')'
                RTN

; byte = expression                                             ( -- n )
NEXT_BYTE:      TST     *,','
BYTE:           CALL    EXPRESSION
                TOCELL  RANGE_BYTE
                RTN

; address = expression                                          ( -- n )
ADDRESS:        CALL    EXPRESSION
                TOCELL  RANGE_UNSIGNED
                RTN

; line-number = {digit}                                         ( -- number )
LINE_NUMBER:    TSTU    .none,LAST_TYPED_LINE
                RTN
.none:          LIT     0
                RTN

; ---- Small tools ----

;                                                               ( -- $string )
EMPTY:          LIT     0
;                                                               ( count -- $string )
BLANKS:         LIT     ' '
                COPIES
                RTN

;                                                               ( char -- $string )
CHARACTER:      LIT     1
                SWAP
                COPIES
                RTN

;                                                               ( $string -- length $string )
MEASURE:        VDUP
                LENGTH
                TOCELL  RANGE_BYTE
                RTN

;                                                               ( count $string -- $start )
FIRST:          LIT     0
                SWAP
                SLICE
                RTN

;                                                               ( count $string -- $rest )
AFTER:          LIT     -1
                SLICE
                RTN

; Insists that a value has the type of a sample.                ( $value $sample -- $value )
SAME_TYPE:      VOVER
                LIT     IS_EQUAL
                COMPARE                 ; which refuses a string and a number
                VDROP
                RTN

; Lets a C program add functions.
.functions OPERAND, EXPRESSION, '(,)'
