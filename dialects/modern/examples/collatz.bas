    ' Halve an even number; triple an odd one and add 1. Each start below 100 comes down to 1.
    ' This draws how long that takes, for each start that takes longer than all before it.

    FOR S = 1 TO 99
      N = S: GOSUB 100
      IF C > R THEN R = C: GOSUB 200
    NEXT
    END

    ' C becomes the number of steps from N to 1.
100 C = 0
110 IF N = 1 THEN RETURN
    C = C + 1
    IF N MOD 2 = 0 THEN N = N / 2: GOTO 110
    N = 3 * N + 1: GOTO 110

    ' One row of the chart.
200 PRINT #2, S, #4, C, " ";
    FOR I = 1 TO (C + 1) / 2: PRINT "*";: NEXT
    PRINT
    RETURN
