REM A loan, paid off month by month. Decimal arithmetic keeps every cent.

    DEF FNCENTS(AMOUNT)=INT(AMOUNT*100+.5)

START INPUT "Amount? ";AMOUNT,"Yearly interest in percent? ";RATE,"Months? ";MONTHS
    IF AMOUNT<=0 OR RATE<=0 OR MONTHS<1 THEN PRINT "All must be positive.":GOTO START
    RATE=RATE/1200.
    PAYMENT=FNCENTS(AMOUNT*RATE/(1-(1+RATE)^-MONTHS))
    OWED=FNCENTS(AMOUNT)

    PRINT:PRINT "Month     Payment    Interest        Owed"
    FOR MONTH=1 TO MONTHS
        INTEREST=INT(OWED*RATE+.5)
        IF MONTH=INT(MONTHS) THEN PAYMENT=OWED+INTEREST 'the last one takes up the odd cents
        OWED=OWED+INTEREST-PAYMENT:COST=COST+INTEREST
        PRINT RIGHT$(SPACE$(5)+STR$(MONTH),5);
        GOPROC MONEY,PAYMENT:GOPROC MONEY,INTEREST:GOPROC MONEY,OWED:PRINT
    NEXT MONTH
    PRINT "The loan costs";TAB(17);:GOPROC MONEY,COST:PRINT
    END

REM Prints a number of cents as dollars, in 12 columns.
MONEY PROCEDURE CENTS,TEXT$
    RECEIVE CENTS
    TEXT$=STR$(CENTS/100)+"."+RIGHT$("0"+STR$(CENTS),2)
    PRINT RIGHT$(SPACE$(12)+TEXT$,12);
    RETURN
