; Modern Tiny BASIC: INPUT. A reply has answers for one place or for several. If anything in it is
; wrong or left over, the statement is taken up again from where that reply was asked for.

.var ASKED                      ; that position in the statement
.var ANSWERED                   ; the position in the reply of its next answer

; input = [string ("," | ";")] place {"," place} rest
input:          MARK
                SET     ASKED
                CALL    question
.ask:           CALL    place
                HOLD
                ASK     CR
.answer:        CALL    answer
                BZ      .wrong
                STORE
                TST     .more,CR
                BACK
                TST     rest,','
                MARK
                SET     ASKED
                SAY     '? '
                JMP     .ask
.more:          TST     .blanks,','
.blanks:        MARK
                SET     ANSWERED
                BACK
                TST     .again,','
                CALL    place
                HOLD
                SCRATCH
                FETCH   ANSWERED
                SEEK
                JMP     .answer
.wrong:         DROP
                DROP
                BACK
.again:         FETCH   ASKED
                SEEK
                JMP     input

question    ::= '"' {PRS} (',' | ';') | {SAY '? '}

; answer = (letter | ["+" | "-"] digits), with a blank, a comma or the end after it
;                                                               ( -- value good )
answer:         SKIP
                MARK
                TSTC    .number,'AZ'
                DROP
                SEEK
                CHAR    *               ; in its own case
                JMP     .ended
.number:        DROP
                TABLE
                CASE    .negative,'-'
                CASE    .positive,'+'
.positive:      CALL    magnitude
                DUP
                LIT     32768
                JMP     .within
.negative:      CALL    magnitude
                DUP
                NEG
                SWAP
                LIT     32769
.within:        BELOW
                BZ      .bad
.ended:         MARK
                CHAR    .good
                WHEN    .good,' '
                WHEN    .good,TAB
                WHEN    .good,','
                DROP
                DROP
.bad:           LIT     0
                RTN
.good:          SEEK
                LIT     1
                RTN

; Unsigned, and above 32768 if there are no digits or too many.  ( -- n )
magnitude:      LIT     0
                TSTC    .bad,'09'
.digit:         LIT     '0'
                SUB
                ADD
                TSTC    .end,'09'
                OVER
                LIT     3277
                BELOW
                BZ      .large
                SWAP
                LIT     10
                MUL
                SWAP
                JMP     .digit
.large:         DROP
.bad:           DROP
                LIT     65535
.end:           RTN
