; Sherry Brothers Tiny BASIC 3.1: Palo Alto Tiny BASIC for CP/M, with ports, memory, machine code
; and files. Only the differences are here.
;
; The new words go into the middle of Palo Alto's tables, and that changes what some short forms
; mean: "P." is now POKE, and PRINT needs "PR.".

.include "palo-alto"

.title  "Sherry Brothers Tiny BASIC 3.1: Palo Alto with ports, machine code and files"
.suffix ".TBI"
.entry  start, SIGN_ON
.entry  fault, EXPLAIN
.entry  import, IMPORT

.extend DIRECT
                CASE    LOAD,'LOAD'
                CASE    SAVE,'SAVE'
                CASE    BYE,'BYE'

.extend COMMAND, 'IF'
                CASE    OUT,'OUT'
                CASE    POKE,'POKE'
                CASE    WAIT,'WAIT'

.extend FACTOR, 'ABS'
                CASE    INP,'INP'
                CASE    PEEK,'PEEK'
                CASE    USR,'USR'

.const FORM_FEED, 12

SIGN_ON:        SAY     FORM_FEED,'SHERRY BROTHERS TINY BASIC VER. 3.1',LF
                JMP     START

; bye = "BYE" anything
BYE:            HALT

; ---- Ports, memory and machine code -----------------------------------------------------------

; out = "OUT" pair {"," pair} rest
OUT:            CALL    PAIR
                PORTOUT
                TST     REST,','
                JMP     OUT

; poke = "POKE" pair {"," pair} rest
POKE:           CALL    PAIR
                POKE
                TST     REST,','
                JMP     POKE

; wait = "WAIT" pair ["," expression] rest
WAIT:           CALL    PAIR
                TST     .plain,','
                CALL    EXPRESSION
                JMP     .wait
.plain:         LIT     0
.wait:          WAIT                    ; ( port mask flip -- )
                JMP     REST

; pair = expression "," expression                              ( -- first second )
PAIR:           CALL    EXPRESSION
                TST     *,','
                JMP     EXPRESSION

; inp = "INP" group                                             ( -- byte )
INP:            CALL    GROUP
                PORTIN
                RTN

; peek = "PEEK" group                                           ( -- byte )
PEEK:           CALL    GROUP
                PEEK
                RTN

; usr = "USR" "(" expression ["," expression] ")"               ( -- value )
USR:            TST     *,'('
                CALL    EXPRESSION
                DUP                     ; with no second value, HL holds the address
                TST     .call,','
                DROP
                CALL    EXPRESSION
.call:          TST     *,')'
                LIT     0
                SWAP
                INVOKE                  ; ( address de hl -- de hl )
                SWAP
                DROP
                RTN

; ---- Errors -----------------------------------------------------------------------------------

; Faults come here first. HOW? alone would not tell that the program is right and the host lacks
; something.                                                    ( fault -- )
EXPLAIN:        FETCH   FILING
                BNZ     FILE_FAULT
                WHEN    .no_device,FAULT_NO_DEVICE
                JMP     FAULT
.no_device:     SAY     'THIS BUILD HAS NO PROCESSOR FOR USR, OR NO BUS',LF
                LIT     FAULT_NO_DEVICE
                JMP     FAULT

.include "files.il"
