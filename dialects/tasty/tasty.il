; Palo Alto Tiny BASIC as Tasty BASIC and its other descendants spell it. Only the differences are
; here.

.include "palo-alto"

.title "Palo Alto as Tasty BASIC spells it: colons, END, THEN and <>"

; Wherever Palo Alto looks for its semicolon between commands, it now finds a colon.
.const SEMICOLON, ':'

.extend COMMAND, 'IF'
                CASE    IF_THEN,'IF'

.extend COMMAND
                CASE    STOP,'END'

.extend EXPRESSION.relation, '<'
                CASE    EXPRESSION.unequal,'<>'

; if = "IF" expression ["THEN"] command
IF_THEN:        CALL    EXPRESSION
                BZ      REM
                TABLE   '.'
                CASE    COMMAND,'THEN'
                JMP     COMMAND
