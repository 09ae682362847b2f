"""Shows what choosing the dialect adds to a run of 500 lines that ends at once.

The time is processor time, the least of several runs, less that of the same run with -d.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

LINES = 500
FOR_ALL = ["LET A=B*3+(C-2)/7", "LET C=A+B+D*E", 'PRINT "X IS ",X,Y+1', "GOSUB 9000",
           "LET Z=(A+B)*2-C", "INPUT Q"]
WITH_THEN = [*FOR_ALL, 'IF A>10 THEN PRINT "BIG ";A']
TYPE_IN = ['A$=LEFT$(B$,I)+"X":IF A$="Y" THEN 9000', "FOR I=1 TO 8:K(I,3)=INT(RND(1)*7.98+1):NEXT",
           'PRINT TAB(5);"RANGE";SQR((K(I,1)-S1)^2+(K(I,2)-S2)^2);"UNITS"', "ON I GOTO 10,20,30"]

# What the file is, the dialect that it must get, its body and its last line.
FILES = [
    ("Palo Alto's", "palo-alto", FOR_ALL, "STOP"),
    ("Pittman's", "pittman", WITH_THEN, "END"),
    ("a type-in game", "tdl", TYPE_IN, "END"),
    ("only its last line tells", "tdl", FOR_ALL, "A=SQR(2.5)"),
    ("a typo that all nine read up to", "palo-alto", FOR_ALL, "PRINT 1+*"),
]


def program(body: list[str], last: str) -> str:
    middle = "".join(f"{10 * (n + 1)} {body[n % len(body)]}\n" for n in range(LINES - 3))
    return f"5 GOTO 9010\n{middle}9000 RETURN\n9010 {last}\n"


def seconds(command: list[str]) -> float:
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                          stderr=subprocess.DEVNULL) as child:
        usage = os.wait4(child.pid, 0)[2]
    return float(usage.ru_utime + usage.ru_stime)


def print_choosing(tbil: str, runs: int, only: str) -> None:
    chosen = [row for row in FILES if re.search(only, f"choosing: {row[0]}")]
    if chosen:
        print(f"\n{f'choosing, for {LINES} lines':38}{'ms':>10}")
    for name, dialect, body, last in chosen:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "program.bas"
            path.write_text(program(body, last))
            said = subprocess.run([tbil, "check", path], capture_output=True, text=True).stderr
            if f"read as {dialect}:" not in said:
                sys.exit(f"{name}: expected {dialect}, got:\n{said}")
            free = min(seconds([tbil, "run", str(path)]) for _ in range(runs))
            named = min(seconds([tbil, "run", "-d", dialect, str(path)]) for _ in range(runs))
        print(f"{name:38}{1000 * (free - named):10.0f}", flush=True)
