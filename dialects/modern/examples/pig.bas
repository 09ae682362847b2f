    ' Pig, a game of dice. @(0) is your score, and @(1) the computer's.

    PRINT "Roll as often as you dare, then hold to bank the total."
    PRINT "A 1 loses the turn's total. The first to 50 wins."

 10 T = 0
    PRINT: PRINT "You have "; @(0); ", and I have "; @(1); "."
 20 D = RND(6)
    IF P = 0 THEN PRINT "You roll "; D;
    IF P = 1 THEN PRINT "I roll "; D;
    IF D = 1 THEN PRINT ". Bad luck!": GOTO 30
    T = T + D
    PRINT ", which makes "; T; "."
    IF @(P) + T >= 50 THEN GOTO 300 + 10 * P
    GOSUB 100 + 100 * P
    IF R THEN 20
    @(P) = @(P) + T
 30 P = 1 - P
    GOTO 10

    ' Each player's choice: R becomes 1 to roll again. A letter comes in as its code.
100 INPUT "Roll or hold (r/h)? ", A
    R = A = ASC("r") OR A = ASC("R")
    IF R OR A = ASC("h") OR A = ASC("H") THEN RETURN
    GOTO 100

200 R = T < 20 + (@(0) - @(1)) / 8
    RETURN

300 PRINT "You win!": END
310 PRINT "I win."
