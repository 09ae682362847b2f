; Errors and the break key: what is said, and what goes on afterwards.

.const BAD_COMMAND, 100
.const VARIABLE_AS_LABEL, 101
.const BAD_NAME, 102
.const TOO_MANY_CLOSING, 103
.const TOO_MANY_OPENING, 104
.const TWO_OPERATORS, 105
.const TWO_OPERANDS, 106
.const BAD_FUNCTION, 107
.const LABEL_AS_VARIABLE, 108
.const NEW_NAME, 109
.const NO_TO, 110
.const CANNOT_CONTINUE, 111
.const BAD_ASSIGNMENT, 112
.const NEGATIVE_CHOICE, 113
.const NO_DATA, 114
.const NO_LOC, 115
.const NO_DO, 116
.const NO_USR, 117
.const FOREIGN_BSAVE, 118

;                                                                                    ( fault -- )
FAULT:          DROPFN  .at_call        ; an error in a function names the line that called it
                DROP
                JMP     FAULT
.at_call:       CALL    DROP_ROWS
                WHEN    BREAK,FAULT_BREAK
                FETCH   MODE
                WHEN    .loading,LOAD_MODE
                WHEN    .no_bus,START_MODE
                DROP
                NLINE
                DUP
                CALL    SAY_ERROR
                SAY     ' ERROR IN '
                FETCH   MODE
                WHEN    RUN_FAILED,RUN_MODE
                SWAP
                DROP
                SAY     'ENTRY',LF
                WHEN    HOST_LINE,HOST_MODE
                LIT     EDIT_MODE
                NE
                BNZ     ASK_FOR_LINE
                CALL    OFFER_LINE      ; for another try
                JMP     ASK_FOR_LINE
.loading:       DROP
                JMP     LOAD_AS_REMARK
.no_bus:        DROP
                FIN

; A mistake in a direct line does not spoil a program that has stopped.              ( fault -- )
RUN_FAILED:     TSTP    .direct
                LIT     STOPPED
                UNDEFINE
                LIT     FAULT_MEMORY
                NE
                BNZ     END_OF_REPORT
                RESET   RESET_FRAMES    ; they may be what filled the memory
                JMP     END_OF_REPORT
.direct:        DROP
                JMP     END_OF_REPORT

BREAK:          FETCH   MODE
                WHEN    .running,RUN_MODE
                DROP
                FIN
.running:       FETCH   WAITING
                BZ      .between
                CALL    RESTART
.between:       CALL    ALLOW_CONT
                SAY     LF,'BREAK IN '
END_OF_REPORT:  CALL    SAY_PLACE
                NLINE
                CALL    END_WAITING
                CALL    CANCEL_FILE_ORDERS
                JMP     READY

; The nearest label at or above the cursor's line, and how many lines lie between.        ( -- )
SAY_PLACE:      SAY     ' '
                TSTP    .no_label
                ROW
                DUP
                LIT     1
                ADD
                CALL    LABEL_BEFORE    ; row label label's_row
                SWAP
                CALL    .label
                SUB
                WHEN    .done,0
                SAY     '+'
                PRU
.done:          RTN
.label:         WHEN    .no_label,0
                JMP     SAY_NAME
.no_label:      SAY     'DIRECT MODE ENTRY'
                RTN

; These two reach the console whatever the device table says.                         ( name -- )
SAY_NAME:       SPELLING *

;                                                                                  ( $string -- )
SAY_STRING:     LIT     TO_HOST
                SELECT
                WRITE
                RTN

;                                                                                    ( fault -- )
SAY_ERROR:
                WHEN    .overflow,FAULT_OVERFLOW
                WHEN    .underflow,FAULT_UNDERFLOW
                WHEN    .underflow,FAULT_LOGARITHM_OF_ZERO
                WHEN    .division,FAULT_DIVISION
                WHEN    .exponent,FAULT_EXPONENTIAL
                WHEN    .range,FAULT_RANGE
                WHEN    .range,FAULT_NUMBER
                WHEN    .logarithm,FAULT_LOGARITHM
                WHEN    .root,FAULT_ROOT
                WHEN    .line,FAULT_MISSING_LINE
                WHEN    .function,BAD_FUNCTION
                WHEN    .function,FAULT_TOO_MANY_CALLS
                WHEN    .string,FAULT_MIXED
                WHEN    .operand,FAULT_TYPE
                WHEN    .memory,FAULT_MEMORY
                WHEN    .memory,FAULT_TOO_COMPLEX
                WHEN    .no_array,FAULT_NO_ARRAY
                WHEN    .subscript,FAULT_SUBSCRIPT
                WHEN    .subscript,FAULT_NEGATIVE_SUBSCRIPT
                WHEN    .array_size,FAULT_ARRAY_SIZE
                WHEN    .wants_number,FAULT_WANTS_NUMBER
                WHEN    .wants_string,FAULT_WANTS_STRING
                WHEN    .stack,FAULT_NO_SUBROUTINE
                WHEN    .stack,FAULT_NO_LOOP
                WHEN    .truth,FAULT_TRUTH
                WHEN    .read,FAULT_FILE
                WHEN    .command,BAD_COMMAND
                WHEN    .variable,VARIABLE_AS_LABEL
                WHEN    .name,BAD_NAME
                WHEN    .closing,TOO_MANY_CLOSING
                WHEN    .opening,TOO_MANY_OPENING
                WHEN    .operators,TWO_OPERATORS
                WHEN    .operands,TWO_OPERANDS
                WHEN    .label,LABEL_AS_VARIABLE
                WHEN    .new_name,NEW_NAME
                WHEN    .no_to,NO_TO
                WHEN    .cont,CANNOT_CONTINUE
                WHEN    .assignment,BAD_ASSIGNMENT
                WHEN    .choice,NEGATIVE_CHOICE
                WHEN    .data,NO_DATA
                WHEN    .loc,NO_LOC
                WHEN    .do,NO_DO
                WHEN    .usr,NO_USR
                WHEN    .bsave,FOREIGN_BSAVE
                WHEN    .write,FAULT_WRITE
                WHEN    .not_open,FAULT_NOT_OPEN
                WHEN    .file_name,FAULT_FILE_NAME
                WHEN    .too_long,FAULT_LINE_TOO_LONG
                WHEN    .no_device,FAULT_NO_DEVICE
                DROP
                SAY     'SYNTAX'
                RTN

.overflow:      SAY     'OVRFLW'
                RTN
.underflow:     SAY     'UNDRFLW'
                RTN
.division:      SAY     '/0'
                RTN
.exponent:      SAY     'EX >>'
                RTN
.range:         SAY     'BIN CON >>'
                RTN
.logarithm:     SAY     '-LOG'
                RTN
.root:          SAY     '- SQR'
                RTN
.line:          SAY     'STATE NM'
                RTN
.function:      SAY     'ILGL FUNC'
                RTN
.string:        SAY     'STRING'
                RTN
.operand:       SAY     'OPRND'
                RTN
.memory:        SAY     '<*MEM*>'
                RTN
.no_array:      SAY     'UNDIM'
                RTN
.subscript:     SAY     'SUBSCPT >>'
                RTN
.array_size:    SAY     'SUBSCPT OVFLW'
                RTN
.wants_number:  SAY     'STR AS NUM'
                RTN
.wants_string:  SAY     'NUM AS STR'
                RTN
.stack:         SAY     'CNTRL STCK'
                RTN
.truth:         SAY     'LOGICAL'
                RTN
.read:          SAY     'READ'
                RTN
.command:       SAY     'COMM'
                RTN
.variable:      SAY     'VRBL AS STATE'
                RTN
.name:          SAY     'VRBL NM'
                RTN
.closing:       SAY     '>> )'
                RTN
.opening:       SAY     '>> ('
                RTN
.operators:     SAY     '2 OPERS'
                RTN
.operands:      SAY     '2 OPANDS'
                RTN
.label:         SAY     'STATE AS VRBL'
                RTN
.new_name:      SAY     'NEW SYMB'
                RTN
.no_to:         SAY     'NO TO'
                RTN
.cont:          SAY     "CAN'T CONT"
                RTN
.assignment:    SAY     'ASSIGN'
                RTN
.choice:        SAY     'ON GOTO'
                RTN
.data:          SAY     '<< DATA'
                RTN

; The original has none of these.
.loc:           SAY     'LOC NOT SUPPORTED'
                RTN
.do:            SAY     'DO NOT SUPPORTED'
                RTN
.usr:           SAY     'NO USR ROUTINE'
                RTN
.bsave:         SAY     'BSAVE FORMAT NOT SUPPORTED'
                RTN
.write:         SAY     'WRITE'
                RTN
.not_open:      SAY     'FILE NOT OPEN'
                RTN
.file_name:     SAY     'FILE NAME'
                RTN
.too_long:      SAY     'LINE TOO LONG'
                RTN
.no_device:     SAY     'NO DEVICE'
                RTN
