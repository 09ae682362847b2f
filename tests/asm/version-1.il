; The source of version-1.ilb. That image is kept as it was first assembled, and must always run:
; never assemble it again.
.title "Counts down"
.var   LEFT
.set   ZONE, 4

START:  SAY     'Go',LF
CO:     GETLINE
        TABLE   '.'
        CASE    COUNT,'COUNT'
        ERR     300
COUNT:  TSTN    *
.again: SET     LEFT
        FETCH   LEFT
        PRN
        SPC
        FETCH   LEFT
        LIT     -1
        ADD
        WHEN    .end,0
        JMP     .again
.end:   TST     CO,'!'
        SAY     'Lift-off'
        FIN
