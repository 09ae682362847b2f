; TDL BASIC: memory, ports and machine code, on the shared bus.

; poke = "POKE" address "," byte rest
POKE:           CALL    ADDRESS
                CALL    NEXT_BYTE
                POKE
                JMP     REST

; out = "OUT" byte "," byte rest
OUT:            CALL    BYTE
                CALL    NEXT_BYTE
                PORTOUT
                JMP     REST

; wait = "WAIT" byte "," byte ["," byte] rest
WAIT:           CALL    BYTE
                CALL    NEXT_BYTE
                LIT     0
                TST     .wait,','
                DROP
                CALL    BYTE
.wait:          WAIT
                JMP     REST

; call = "CALL" address {"," expression} rest
; The code finds the last value in HL, and the one before it in DE.
CALL:           CALL    ADDRESS
                LIT     0
                LIT     0
.more:          TST     .call,','       ; ( address de hl )
                SWAP
                DROP
                CALL    EXPRESSION
                TOCELL  RANGE_WIDE
                JMP     .more
.call:          INVOKE
                DROP
                DROP
                JMP     REST

; switch = "SWITCH" [byte] rest                                 All four consoles are the same one.
SWITCH:         CALL    AT_END
                BNZ     REST
                CALL    BYTE
                LIT     3
                GT
                BNZ     *
                JMP     REST

;                                                               ( -- $byte )
PEEK:           CALL    ARGUMENT
                TOCELL  RANGE_UNSIGNED
                PEEK
                TOVALUE RANGE_UNSIGNED
                RTN

;                                                               ( -- $byte )
INP:            CALL    ARGUMENT
                TOCELL  RANGE_BYTE
                PORTIN
                TOVALUE RANGE_UNSIGNED
                RTN

; The original has no routine installed for it.
USR:            CALL    ARGUMENT
                ERR     FAULT_ARGUMENT
