"""What programs take of the host, and the long strings that share their characters."""
import os
import random
import resource
import subprocess
import unittest

from support.base import ENGINES, PATIENCE, SANITIZED, TBIL
from support.typed import DialectTest, TarbellTest

MIB = 1 << 20
MEMORY = 16 * MIB
BRACKETS = 40

# Each takes several times as much of the heap as it is charged, or is not charged at all.
GREEDY = {
    "tdl": [
        "10 GOSUB 10",
        "10 DEF FNA(X)=FNA(X)\n20 PRINT FNA(1)",
        f"10 DEF FNA(X)={'(' * BRACKETS}FNA(X){')' * BRACKETS}\n20 PRINT FNA(1)",
        "10 DIM A$(2500,2500)",
        "10 DIM A$(1500,1500):FOR I=0 TO 1500:FOR J=0 TO 1500:A$(I,J)=CHR$(65):NEXT:NEXT",
    ],
    "tarbell": [
        "TOP GOSUB TOP,1",
        "TOP PROCEDURE A,B,C,D:GOPROC TOP",
        "TOP FOR I=1 TO 2:GOTO TOP",
        "TOP A$=\"X\":FOR I=1 TO 22:A$=A$+A$:NEXT\nPRINT " + ";".join(["A$+A$"] * 30),
    ],
}
COMPLAINTS = {"tdl": "OUT OF MEMORY", "tarbell": "<*MEM*> ERROR"}


@unittest.skipIf(SANITIZED, "sanitizers take their own")
class Bound(DialectTest):
    def session(self, dialect: str, text: str, keys: str) -> tuple[str, int]:
        """What the prompt shows with this program loaded, and the process's peak in bytes."""
        with subprocess.Popen(
                [TBIL, "run", "-d", dialect, "--memory", str(MEMORY), "-i", self.program(text)],
                cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT, text=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (PATIENCE, PATIENCE))
        ) as child:
            assert child.stdin and child.stdout
            child.stdin.write(keys)
            child.stdin.close()
            screen = child.stdout.read()
            return screen, os.wait4(child.pid, 0)[2].ru_maxrss * 1024

    def test_a_greedy_program_gets_its_error_in_time_and_leaves_a_working_prompt(self) -> None:
        for dialect, text in ((name, text) for name, texts in GREEDY.items() for text in texts):
            with self.subTest(text):
                screen, peak = self.session(dialect, text + "\n", 'RUN\nPRINT "AL"+"IVE"\n')
                self.assertEqual(screen.count(COMPLAINTS[dialect]), 1, screen)
                self.assertIn("ALIVE", screen)
                self.assertLess(peak, 3 * MEMORY + 56 * MIB)

    def test_numbers_may_fill_the_budget_even_after_the_heap_has_been_full(self) -> None:
        keys = "RUN\nDIM A(1660,1660):PRINT FRE(0)<250000\n"
        self.assertIn("\n-1 ", self.session("tdl", "10 GOSUB 10\n", keys)[0])


class LongStrings(TarbellTest):
    def test_strings_that_share_characters_never_change_each_other(self) -> None:
        chance = random.Random(1979)
        values = {name: name * 300 for name in "ABC"}
        lines = [f'{name}$="":FOR I=1 TO 300:{name}$={name}$+"{name}":NEXT' for name in values]
        expected = []
        for step in range(600):
            source = chance.choice("ABC")
            target = chance.choice([source, chance.choice("ABC")])
            old, piece, cut = values[source], str(step), chance.randrange(4)
            formula, values[target] = chance.choice([
                (f'{source}$+"{piece}"', old + piece),
                (f'"{piece}"+{source}$', piece + old),
                (f'"<"+{source}$+">"', f"<{old}>"),
                (f"MID$({source}$,{cut + 1})", old[cut:]),
                (f"LEFT$({source}$,LEN({source}$)-{cut})", old[:len(old) - cut]),
                (f"RIGHT$({source}$+{source}$,400)", (old + old)[-400:]),
            ])
            lines.append(f"{target}$={formula}:PRINT A$:PRINT B$:PRINT C$")
            expected += values.values()
        for engine in ENGINES:
            printed = self.output("WIDTH 1,0\n" + "\n".join(lines) + "\n", "--engine", engine)
            self.assertEqual(printed.splitlines(), expected)


if __name__ == "__main__":
    unittest.main()
