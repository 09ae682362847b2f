"""Shows how time grows with work, and how much memory a greedy program can take.

Each kind of work runs at one size and at ten times that, and must print what is expected of it.
The time is processor time, the least of several runs, less that of an empty program.
"""
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

MIB = 1 << 20
ROOMY = 16 * MIB  # --memory for the work
LARGEST = 256 * MIB  # and for the greedy programs


@dataclass
class Work:
    """A program for any size, which ends by printing that size."""
    name: str
    dialect: str
    size: int  # the larger one
    program: Callable[[int], str]


def repeating(name: str, dialect: str, size: int, text: str) -> Work:
    return Work(name, dialect, size, lambda n: text.replace("#", str(n)))


def lines(count: int, line: Callable[[int], str]) -> str:
    return "".join(line(n) + "\n" for n in range(1, count + 1))


RECORD = "X" * 98

WORK = [
    repeating("append to a string", "tarbell", 2000000,
              'FOR I=1 TO #:A$=A$+"X":NEXT:PRINT LEN(A$)'),
    repeating("prepend to a string", "tarbell", 2000000,
              'FOR I=1 TO #:A$="X"+A$:NEXT:PRINT LEN(A$)'),
    repeating("take a string apart", "tarbell", 1000000,
              'FOR I=1 TO #/10:A$=A$+"0123456789":NEXT\n'
              'MORE A$=MID$(A$,2):N=N+1:IF A$<>"" GOTO MORE\nPRINT N'),
    repeating("an array of strings", "tdl", 500000,
              "10 DIM A$(#/1000,999):FOR I=1 TO #/1000:FOR J=0 TO 999\n"
              "20 A$(I,J)=CHR$(65):N=N+LEN(A$(I,J)):NEXT:NEXT:PRINT N"),
    repeating("deep GOSUB", "tdl", 500000,
              "10 GOSUB 20:PRINT N:END\n20 N=N+1:IF N<# THEN GOSUB 20\n30 RETURN"),
    repeating("deep functions", "tdl", 100000,
              "10 DEF FNA(X):IF X=0 THEN FNRETURN 0\n20 FNEND FNA(X-1)+1\n30 PRINT FNA(#)"),
    repeating("deep procedures with lists", "tarbell", 100000,
              "GOPROC DOWN,#:RECEIVE N:PRINT N:END\n"
              "DOWN PROCEDURE X:RECEIVE X:IF X=0 THEN RETURN 0\n"
              "GOPROC DOWN,X-1:RECEIVE X:RETURN X+1"),
    repeating("RECEIVE from far below", "tarbell", 200000,
              "GOSUB DOWN,1:PRINT N:END\nDOWN RECEIVE X:N=N+X:IF N<# THEN GOSUB DOWN\nRETURN"),
    Work("variables", "tarbell", 30000,
         lambda n: lines(n, lambda i: f"V{i}={i}") + f"PRINT V{n}"),
    Work("labels", "tarbell", 30000,
         lambda n: f"GOTO L{n}\nL0 PRINT N:END\n"
         + lines(n, lambda i: f"L{i} N=N+1:GOTO L{i - 1}")),
    Work("lines that jump back", "tdl", 30000,
         lambda n: f"0 GOTO {n + 1}\n1 PRINT N:END\n"
         + lines(n, lambda i: f"{i + 1} N=N+1:GOTO {i}")),
    Work("DATA lines", "tdl", 30000,
         lambda n: f"0 FOR I=1 TO {n}:READ A,B$:N=N+A:NEXT:PRINT N\n"
         + lines(n, lambda i: f"{i} DATA 1,ONE")),
    Work("DATA lines", "tarbell", 30000,
         lambda n: f"FOR I=1 TO {n}:READ A,B$:N=N+A:NEXT:PRINT N\n" + 'DATA 1,"ONE"\n' * n),
    Work("labels in falling order", "modern", 30000,
         lambda n: lines(n, lambda i: f"{n + 1 - i} N=N+1:GOTO {n - i}") + "0 PRINT N"),
    repeating("reopen and MOVEEOF", "tarbell", 10000,
              f'FOR I=1 TO #:OPEN 3,"D":MOVEEOF:PUT "{RECORD}":CLOSE 3:NEXT\n'
              'OPEN 2,"D":N=-1\nMORE GET A$:N=N+1:IF NOT EOF(2) GOTO MORE\nPRINT N'),
    repeating("create files", "tarbell", 5000,
              'FOR I=1 TO #:OPEN 3,"F"+STR$(I):PUT I:CLOSE 3:NEXT\n'
              'OPEN 2,"F"+STR$(#):GET N:PRINT N'),
    repeating("write a file, bytes", "tarbell", 20000000,
              f'OPEN 3,"D":FOR I=100 TO # STEP 100:PUT "{RECORD}":NEXT:CLOSE 3:PRINT I'),
    repeating("write and read it, bytes", "tarbell", 20000000,
              f'OPEN 3,"D":FOR I=100 TO # STEP 100:PUT "{RECORD}":NEXT:CLOSE 3\n'
              'OPEN 2,"D":FOR I=100 TO # STEP 100:GET A$:N=N+LEN(A$)+2:NEXT:PRINT N'),
]

GREEDY = [
    ("endless GOSUB", "tdl", "10 GOSUB 10"),
    ("endless function", "tdl", "10 DEF FNA(X)=1+(1+(1+FNA(X)))\n20 PRINT FNA(1)"),
    ("an array of numbers", "tdl", "10 DIM A(6600,6600):DIM B(6600,6600)"),
    ("an array of short strings", "tdl",
     "10 DIM A$(4000,4000):FOR I=0 TO 4000:FOR J=0 TO 4000:A$(I,J)=CHR$(65):NEXT:NEXT"),
    ("endless GOSUB", "tarbell", "TOP GOSUB TOP"),
    ("a string that doubles", "tarbell", 'A$="X"\nTOP A$=A$+A$:GOTO TOP'),
    ("endless loops", "tarbell", "TOP FOR I=1 TO 2:GOTO TOP"),
    ("endless locals", "tarbell", "TOP PROCEDURE A,B,C,D:GOPROC TOP"),
    ("endless lists", "tarbell", "TOP GOPROC TOP,1"),
    ("the same, after 60,000 lines", "tarbell",
     lines(60000, lambda i: f"V{i}{'X' * 200}=A*B+C*D+{i}") + "TOP GOPROC TOP,1"),
    ("long strings in a PRINT", "tarbell",
     'A$="X":FOR I=1 TO 25:A$=A$+A$:NEXT\nPRINT ' + ";".join(["A$+A$"] * 30)),
]


@dataclass
class Outcome:
    text: str
    seconds: float
    peak_bytes: int


def run(tbil: str, dialect: str, program: str, memory: int) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "program.bas").write_text(program + "\n")
        with subprocess.Popen([tbil, "run", "-d", dialect, "--memory", str(memory), "program.bas"],
                              cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True) as child:
            assert child.stdout
            text = child.stdout.read()
            usage = os.wait4(child.pid, 0)[2]
    return Outcome(text, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


def least_time(tbil: str, work: Work, size: int, runs: int) -> float:
    outcomes = [run(tbil, work.dialect, work.program(size), ROOMY) for _ in range(runs)]
    for outcome in outcomes:
        if outcome.text.split() != [str(size)]:
            sys.exit(f"{work.name}: expected {size}, got:\n{outcome.text}")
    return min(outcome.seconds for outcome in outcomes)


def print_growth(tbil: str, runs: int, only: str) -> None:
    chosen = [work for work in WORK if re.search(only, f"growth: {work.name}, {work.dialect}")]
    if chosen:
        print(f"\n{'growth':38}{'size':>10}{'tenth, s':>10}{'whole, s':>10}{'ratio':>10}"
              f"{'a second':>12}")
    for work in chosen:
        start = least_time(tbil, repeating("nothing", work.dialect, 1, "1 PRINT #"), 1, runs)
        small, large = (least_time(tbil, work, size, runs) - start
                        for size in (work.size // 10, work.size))
        ratio = f"{large / small:.1f}" if small > 0 else "-"
        print(f"{f'{work.name}, {work.dialect}':38}{work.size:10}{small:10.3f}{large:10.3f}"
              f"{ratio:>10}{work.size / large:12.0f}", flush=True)


def print_peaks(tbil: str, only: str) -> None:
    chosen = [row for row in GREEDY if re.search(only, f"peak: {row[0]}, {row[1]}")]
    if chosen:
        print(f"\n{f'peak, with --memory of {LARGEST // MIB} MiB':38}{'MiB':>10}{'ratio':>10}")
    for name, dialect, program in chosen:
        outcome = run(tbil, dialect, program, LARGEST)
        if not re.search(r"OUT OF MEMORY|<\*MEM\*>", outcome.text):
            sys.exit(f"{name}: expected memory to run out, got:\n{outcome.text[:1000]}")
        print(f"{f'{name}, {dialect}':38}{outcome.peak_bytes // MIB:10}"
              f"{outcome.peak_bytes / LARGEST:10.1f}", flush=True)
