"""The examples of the integer dialects, and the rules that need more than a transcript can say.

DIALECT/examples/NAME.out is what an example prints with the seed below, given NAME.keys.
"""
import unittest
from pathlib import Path

from support.base import ROOT, needs_processor
from support.integer import MachineTest

MACHINE_CODE = ROOT / "dialects/sherry/examples/powers.bas"


class Examples(MachineTest):
    def check(self, path: Path) -> None:
        dialect = path.parents[1].name
        keys = Path(__file__).parent / dialect / "examples" / f"{path.stem}.keys"
        done = self.tbil("--seed", "1975", "--echo", str(path), dialect=dialect,
                         keys=keys.read_text() if keys.exists() else "")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertEqual([line.rstrip() for line in done.stdout.splitlines()],
                         keys.with_suffix(".out").read_text().splitlines())

    def test_examples(self) -> None:
        for dialect in ("pcc", "palo-alto", "sherry", "tbx", "pittman", "modern", "tasty"):
            paths = set((ROOT / "dialects" / dialect / "examples").glob("*.bas"))
            self.assertGreaterEqual(len(paths), 3)
            for path in sorted(paths - {MACHINE_CODE}):
                with self.subTest(path.name):
                    self.check(path)

    @needs_processor
    def test_the_example_with_machine_code(self) -> None:
        self.check(MACHINE_CODE)


class Limits(MachineTest):
    def screen(self, dialect: str, memory: int, *lines: str) -> str:
        keys = "\n".join(lines) + "\n"
        return self.tbil("--memory", str(memory), dialect=dialect, keys=keys).stdout

    def test_pcc_error_7_keeps_the_old_line(self) -> None:
        self.assertIn("! 7\n>10 END\n", self.screen("pcc", 20, "10 END", "10 " + "X" * 18, "LIST"))

    def test_palo_alto_sorry_keeps_the_old_line(self) -> None:
        self.assertIn("SORRY\n\nOK\n>  10 STOP\n",
                      self.screen("palo-alto", 20, "10 STOP", "10 " + "X" * 18, "LIST"))

    def test_palo_alto_brackets_nest_as_deep_as_a_line_allows(self) -> None:
        self.assertIn("     7\n", self.screen("palo-alto", 20, "P." + "(" * 120 + "7" + ")" * 120))

    def test_tbx_sze_has_the_manuals_figures(self) -> None:
        self.assertEqual(self.screen("tbx", 5119, "SZE", "DIM A(10)$SZE", "NEW", "SZE"),
                         ":0 5119\n:22 5097\n:\n:0 5119\n:")

    def test_tbx_error_15_keeps_lines_and_arrays_apart(self) -> None:
        self.assertEqual(self.screen("tbx", 30, "10 END", "DIM A(10)$LET A(1)=7$LET A(0)=8",
                                     "20 END", "DIM B(1)", "PR A(1);A(0)$SZE"),
                         ":::\nERR 15 00000\n:\nERR 15 00000\n:7 8\n30 0\n:")

    def test_tbx_new_restarts_the_random_numbers(self) -> None:
        first, _, again, _ = self.screen("tbx", 30, "PR RN;RN", "NEW", "PR RN;RN").split("\n")
        self.assertEqual(first, again)

    def test_tbx_saves_lines_as_they_were_typed(self) -> None:
        lines = ["7PR 1", "65534  PR 2"]
        self.screen("tbx", 30, *lines, "/save a.bas")
        self.assertEqual((self.folder / "a.bas").read_text().splitlines(), lines)

    def test_a_line_of_a_file_may_be_longer_than_the_keyboards(self) -> None:
        text = "x" * 235
        for dialect, word in (("pcc", "print"), ("palo-alto", "print"), ("sherry", "print"),
                              ("tbx", "pr")):
            with self.subTest(dialect):
                done = self.tbil(self.program(f'{word} "{text}"'), dialect=dialect)
                self.assertEqual((done.returncode, done.stdout), (0, text + "\n"))


if __name__ == "__main__":
    unittest.main()
