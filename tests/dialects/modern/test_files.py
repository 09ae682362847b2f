"""What a transcript cannot show of the modern dialect: files, places of errors, and extensions."""
import re
import unittest

from support.base import ROOT
from support.integer import MachineTest

UNTIDY = """\

    ' counts down
    N=2\x20

\x20
020\tprint n
      N=N-1: IF N THEN 20
  0 END
"""


class Files(MachineTest):
    def run_file(self, text: str, dialect: str = "modern") -> tuple[int, str, list[str]]:
        (self.folder / "p.bas").write_text(text)
        done = self.tbil("p.bas", dialect=dialect)
        return done.returncode, done.stdout, done.stderr.splitlines()

    def saved_after(self, *typed: str) -> str:
        (self.folder / "a.bas").write_text(UNTIDY)
        lines = ["/load a.bas", *typed, "/save b.bas", "/load b.bas", "/save c.bas"]
        self.tbil(dialect="modern", keys="".join(f"{line}\n" for line in lines))
        return (self.folder / "c.bas").read_text()

    def test_only_the_program_prints(self) -> None:
        self.assertEqual(self.run_file(UNTIDY), (0, "2\n1\n", []))

    def test_saving_gives_the_file_back(self) -> None:
        self.assertEqual(self.saved_after(), UNTIDY)

    def test_after_a_load_the_prompt_obeys_and_edits(self) -> None:
        self.assertEqual(self.saved_after("RUN", "N=9", "20 PRINT -N", "0"),
                         UNTIDY.replace("020\tprint n", "20 PRINT -N").replace("  0 END\n", ""))

    def test_a_typed_in_run_runs_once(self) -> None:
        self.assertEqual(self.run_file("NEW\n10 A=A+1\n   PRINT A\nLIST\nRUN\n\nPRINT -A\n"),
                         (0, "10 A=A+1\n   PRINT A\n1\n-1\n", []))

    def test_an_error_has_its_place_in_the_file(self) -> None:
        self.assertEqual(self.run_file("20 A=0\n\n10 REM\n   PRINT 1/A;2\n   END\n"), (1, "", [
            "Division by zero in the line: PRINT 1/A;2",
            "p.bas:4:13: error: division by zero",
            "   PRINT 1/A;2",
            "            ^"]))

    def test_a_missing_line_is_the_standard_fault(self) -> None:
        self.assertIn("p.bas:1:10: error: there is no line with that number",
                      self.run_file("5 GOTO 10\n")[2])

    def test_two_lines_with_one_number(self) -> None:
        status, output, errors = self.run_file("10 PRINT 1\n\n   PRINT 2\n010 PRINT 3\n")
        self.assertEqual((status, output), (1, ""))
        self.assertEqual(errors[:3], ["Lines 1 and 4 of the program have the same number.",
                                      "10 PRINT 1", "010 PRINT 3"])
        self.assertTrue(errors[3].startswith("p.bas:4:1: error: "), errors)

    def test_the_extension_on_its_page(self) -> None:
        page = (ROOT / "docs/dialects/modern.md").read_text()
        (self.folder / "mine.il").write_text(re.findall(r"```il\n(.*?)```", page, re.S)[0])
        self.assertEqual(self.run_file("IF 1 EMIT 1+SQUARE(8): PRINT -SQUARE(3)\n", "mine.il"),
                         (0, "A-9\n", []))


if __name__ == "__main__":
    unittest.main()
