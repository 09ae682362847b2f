; Modern Tiny BASIC: errors, each a sentence that says where it happened.

.entry fault, fault

;                                                               ( fault -- )
fault:          WHEN    .missing,FAULT_LINE_NUMBER
                WHEN    numbered_twice,FAULT_NUMBERED_TWICE
                CALL    fresh_line
                CALL    message
                TSTP    .end
                LINENO
                WHEN    .unnumbered,NO_NUMBER
                SAY     ' in line '
                PRN
.end:           SAY     '.',LF
                FIN
.unnumbered:    SAY     ' in the line: '
                LIT     0
                SEEK
                SKIP
                MARK
                LIT     -1
                PRTEXT
                NLINE
                FIN
.missing:       ERR     FAULT_MISSING_LINE      ; XFER takes all above LAST_LINE to be out of range

; The cursor is at the start of the second line, which has not been stored.
numbered_twice: SAY     'Lines '
                TSTU    *,32767
                ROWOF   *
                DUP
                CALL    show_row
                SAY     ' and '
                ROW
                CALL    show_row
                SAY     ' of the program have the same number.',LF
                HOLD
                TOROW   *
                CALL    show_line
                BACK
                CALL    show_line
                FIN

show_row    ::= {LIT 1} {ADD} {PRU}

;                                                               ( fault -- )
message:        WHEN    .syntax,FAULT_SYNTAX
                WHEN    .missing,FAULT_MISSING_LINE
                WHEN    .division,FAULT_DIVISION
                WHEN    .overflow,FAULT_OVERFLOW
                WHEN    .number,FAULT_NUMBER
                WHEN    .argument,FAULT_ARGUMENT
                WHEN    .memory,FAULT_MEMORY
                WHEN    .return,FAULT_NO_SUBROUTINE
                WHEN    .next,FAULT_NO_LOOP
                WHEN    .gosubs,FAULT_TOO_MANY_SUBROUTINES
                WHEN    .loops,FAULT_TOO_MANY_LOOPS
                WHEN    .long,FAULT_LINE_TOO_LONG
                WHEN    .break,FAULT_BREAK
                SAY     'Error '
                PRN
                RTN
.syntax:        SAY     'Syntax error'
                RTN
.missing:       SAY     'The target of a jump is missing'
                RTN
.division:      SAY     'Division by zero'
                RTN
.overflow:      SAY     'A result is too large'
                RTN
.number:        SAY     'A number is above 32767'
                RTN
.argument:      SAY     'An argument or a subscript is too small'
                RTN
.memory:        SAY     'Not enough memory'
                RTN
.return:        SAY     'RETURN without GOSUB'
                RTN
.next:          SAY     'NEXT without FOR'
                RTN
.gosubs:        SAY     'Too many GOSUBs are open'
                RTN
.loops:         SAY     'Too many loops are open'
                RTN
.long:          SAY     'The typed line is too long'
                RTN
.break:         SAY     'Stopped by the break key'
                RTN
