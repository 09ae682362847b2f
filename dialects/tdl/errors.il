; TDL BASIC: errors, and the break key.

.const ERROR_CONTINUE,  100
.const ERROR_FUNCTION,  101
.const ERROR_DIRECT,    102
.const ERROR_DATA,      103
.const ERROR_EOF,       104
.const ERROR_DIFFERENT, 105
.const ERROR_NUMBER,    106
.const ERROR_TAPE,      107

ILLEGAL:        ERR     FAULT_ARGUMENT
MISSING:        ERR     FAULT_MISSING_LINE
NO_FIT:         ERR     FAULT_SUBSCRIPT
NOT_DIRECTLY:   ERR     ERROR_DIRECT

; ---- Leaving the statement, and coming back ----
; While the cursor reads a reply, a format or another line, errors still belong to the statement.

.var WANDERING

;                                                               ( $text -- )
READ_TEXT:      CALL    WANDER
                SETLINE LINE_SCRATCH
                RTN

WANDER:         HOLD
                LIT     1
                SET     WANDERING
                RTN

COME_BACK:      BACK
SETTLE:         LIT     0
                SET     WANDERING
                RTN

; ---- The report ----

;                                                               ( fault -- )
FAULT:          FETCH   WANDERING
                BZ      .placed
                CALL    COME_BACK
.placed:        FETCH   RESTART
                LIT     0
                SET     RESTART
                SWAP
                WHEN    .break,FAULT_BREAK
                SWAP
                DROP
.caller:        CALL    KIND_OF_CALL
                LIT     ONE_LINE
                EQ
                BZ      .report
                DROPFN  .report
                DROP
                JMP     .caller
.report:        CALL    TO_CONSOLE
                CALL    NEW_ROW
                CALL    MESSAGE
                WRITE
                CALL    SAY_LINE
                CALL    NEW_ROW
                LIT     0
                SET     WRITING
                RESET   RESET_FRAMES
                LIT     STOP_PLACE
                UNDEFINE
                JMP     SAY_READY
.break:         WHEN    BREAK,0         ; ( restart )
                LIT     1
                SUB
                SEEK
                JMP     BREAK

SAY_LINE:       TSTP    SAY_NUMBER.end
                LINENO
;                                                               ( number -- )
SAY_NUMBER:     VTEXT   ' @ LINE '
                CALL    DECIMAL
                VADD
                WRITE
.end:           RTN

;                                                               ( fault -- $text )
MESSAGE:        WHEN    .illegal,FAULT_ARGUMENT
                WHEN    .illegal,FAULT_RANGE
                WHEN    .illegal,FAULT_NEGATIVE_SUBSCRIPT
                WHEN    .illegal,FAULT_ROOT
                WHEN    .illegal,FAULT_LOGARITHM
                WHEN    .illegal,FAULT_LOGARITHM_OF_ZERO
                WHEN    .type,FAULT_MIXED
                WHEN    .type,FAULT_TYPE
                WHEN    .type,FAULT_WANTS_NUMBER
                WHEN    .type,FAULT_WANTS_STRING
                WHEN    .type,FAULT_TRUTH
                WHEN    .memory,FAULT_MEMORY
                WHEN    .memory,FAULT_ARRAY_SIZE
                WHEN    .memory,FAULT_TOO_COMPLEX
                WHEN    .too_long,FAULT_STRING_LENGTH
                WHEN    .too_long,FAULT_LINE_TOO_LONG
                WHEN    .division,FAULT_DIVISION
                WHEN    .overflow,FAULT_OVERFLOW
                WHEN    .line,FAULT_MISSING_LINE
                WHEN    .next,FAULT_NO_LOOP
                WHEN    .return,FAULT_NO_SUBROUTINE
                WHEN    .fnreturn,FAULT_NO_CALL
                WHEN    .subscript,FAULT_SUBSCRIPT
                WHEN    .array,FAULT_ARRAY_EXISTS
                WHEN    .space,FAULT_STRING_SPACE
                WHEN    .device,FAULT_NO_DEVICE
                WHEN    .data,ERROR_DATA
                WHEN    .function,ERROR_FUNCTION
                WHEN    .continue,ERROR_CONTINUE
                WHEN    .direct,ERROR_DIRECT
                WHEN    .eof,ERROR_EOF
                WHEN    .different,ERROR_DIFFERENT
                WHEN    .number,ERROR_NUMBER
                WHEN    .tape,ERROR_TAPE
                WHEN    .file,FAULT_FILE
                DROP
                VTEXT   'SYNTAX ERROR'
                RTN
.illegal:       VTEXT   'ILLEGAL FUNCTION'
                RTN
.type:          VTEXT   'TYPE MIS-MATCH'
                RTN
.memory:        VTEXT   'OUT OF MEMORY'
                RTN
.too_long:      VTEXT   'STRING TOO LONG'
                RTN
.division:      VTEXT   "CAN'T /0"
                RTN
.overflow:      VTEXT   'ARITHMETIC OVERFLOW'
                RTN
.line:          VTEXT   'UNDEFINED STATEMENT '
                RTN
.next:          VTEXT   'NEXT W/O FOR'
                RTN
.return:        VTEXT   'RETURN W/O GOSUB'
                RTN
.fnreturn:      VTEXT   'FNRETURN W/O FUNCTION CALL'
                RTN
.subscript:     VTEXT   'SUBSCRIPT OUT OF RANGE'
                RTN
.array:         VTEXT   'RE-DIMENSIONED ARRAY'
                RTN
.space:         VTEXT   'NO STRING SPACE'
                RTN
.device:        VTEXT   'NO SUCH DEVICE'
                RTN
.data:          VTEXT   'OUT OF DATA'
                RTN
.function:      VTEXT   'UNDEFINED USER CALL'
                RTN
.continue:      VTEXT   "CAN'T CONTINUE"
                RTN
.direct:        VTEXT   'ILLEGAL DIRECT'
                RTN
.eof:           VTEXT   'ILLEGAL EOF'
                RTN
.different:     VTEXT   'FILES DIFFERENT'
                RTN
.number:        VTEXT   'MISSING STATEMENT NUMBER'
                RTN
.tape:          VTEXT   'DAMAGED TAPE'
                RTN
.file:          FETCH   WRITING
                BNZ     .write
                VTEXT   'FILE NOT FOUND'
                RTN
.write:         VTEXT   "CAN'T WRITE FILE"
                RTN
