    ' The Tower of Hanoi, by a subroutine that calls itself.

 10 INPUT "How many discs (1 to 10)? ", N
    IF N < 1 OR N > 10 THEN 10
    F = 1: T = 3
    GOSUB 100
    PRINT "Done in "; M; " moves."
    END

    ' Moves N discs from peg F to peg T, and leaves all three variables as they were.
    ' The pegs add up to 6, so the spare one is 6 - F - T.
100 IF N = 0 THEN RETURN
    N = N - 1
    T = 6 - F - T: GOSUB 100: T = 6 - F - T
    M = M + 1
    PRINT "Disc "; N + 1; " from "; F; " to "; T
    F = 6 - F - T: GOSUB 100: F = 6 - F - T
    N = N + 1
    RETURN
