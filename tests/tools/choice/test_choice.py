"""The choice of a dialect for a file that comes with no -d."""
import re
import shutil
import unittest
from pathlib import Path

from support.base import ROOT
from support.tools import ReportTest

PROGRAMS = Path(__file__).parent / "programs"


class Choosing(ReportTest):
    def note(self, path: str | Path) -> tuple[str, ...]:
        """The dialect and the reason that `tbil check` gives."""
        said = self.tbil("check", str(path)).stderr
        note = re.match(r".*: note: read as (\S+): (.*) \(-d overrules\)\n", said)
        assert note, said
        return note.groups()

    def chooses(self, dialect: str, *programs: str) -> None:
        """Each " / " is a line end."""
        for program in programs:
            with self.subTest(program):
                path = self.write("p.bas", program.replace(" / ", "\n") + "\n")
                self.assertEqual(self.note(path)[0], dialect)


class Rules(Choosing):
    def test_what_palo_alto_accepts_is_its_own(self) -> None:
        self.chooses("palo-alto", "10 PRINT 7/2", "10 GOTO 99", "10 P.1;S.", "PRINT 1 / PRINT 2",
                     "FOR I=1 TO 3;PRINT I;NEXT I", "REM title / 10 PRINT 1")

    def test_a_line_that_cannot_be_reached_does_not_count(self) -> None:
        self.chooses("palo-alto", "10 STOP / 20 END", "10 GOTO 10 / 20 END",
                     "10 GOSUB 30 / 20 STOP / 30 RETURN / 40 END",
                     "10 GOTO 10*A / 20 STOP / 30 END")

    def test_one_that_can_be_reached_does(self) -> None:
        self.chooses("pittman", "10 GOTO 30 / 20 GOTO 20 / 30 END",
                     "10 GOSUB 30 / 20 END / 30 RETURN", "10 GOTO 10*A / 20 GOTO 10 / 30 END")
        self.chooses("tasty", "10 IF A#1 STOP / 20 END")

    def test_the_order(self) -> None:
        self.chooses("pittman", "10 IF A=0 THEN PRINT 7/2 / 20 END")
        self.chooses("modern", "10 A=1:PRINT 7/2 / 20 END")
        self.chooses("tasty", "10 A=1:IF A#2 PRINT #3,A / 20 END")
        self.chooses("sherry", "10 OUT 1,2;PRINT INP(1)")
        self.chooses("tdl", '10 A$="X":PRINT 7/2', "10 PRINT 1.5")
        self.chooses("tarbell", 'TOP A$="X":GOTO TOP')

    def test_a_dialect_that_needs_an_end_gives_way_to_one_that_does_not(self) -> None:
        self.chooses("modern", "10 IF A=0 THEN PRINT 1", "10 IF A=0 THEN A=1 / 20 GOSUB 10")

    def test_a_program_that_never_runs_off_its_end_needs_no_end(self) -> None:
        self.chooses("pittman", "10 IF A=0 THEN A=1 / 20 GOTO 10",
                     "10 IF A=0 THEN A=1 / 20 GOTO 10+A",
                     "10 GOSUB 30 / 20 GOTO 10 / 30 IF A=0 THEN A=1 / 40 RETURN / 50 REM")

    def test_the_fewest_rejections_name_the_typo(self) -> None:
        path = self.write("p.bas", '10 A$="X"\n20 PRINT 1.5\n30 PRINT (A$\n40 END\n')
        self.assertEqual(self.note(path),
                         ("tdl", "no dialect accepts every line, and none rejects fewer"))
        self.assertRegex(self.tbil("run", path).stderr, r"p\.bas:3:\d+: error: syntax error")

    def test_a_tie_goes_to_the_earlier(self) -> None:
        self.chooses("palo-alto", "10 PRINT 1 / 20 PRINT (")

    def test_lines_without_numbers(self) -> None:
        self.chooses("modern", "10 LET A=5 / PRINT A", "LET A=5 / 10 PRINT A",
                     "FOR I=1 TO 3 / PRINT I / NEXT I", "10 PRINT R / R=1")

    def test_a_typed_in_run(self) -> None:
        self.chooses("palo-alto", "10 PRINT A / A=5 / RUN", "NEW / 10 PRINT 1",
                     "10 PRINT 1 / LIST", "10 PRINT 1 / A=1 / run")
        self.chooses("pittman", "10 PRINT A / 20 END / A=5 / RUN")

    def test_a_dialects_own_format(self) -> None:
        saved = ROOT / "tests/dialects/sherry/files/SQUARES.TBI"
        shutil.copy(saved, self.folder / "squares.tbi")
        self.assertEqual(self.note("squares.tbi"), ("sherry", "a .TBI file is its own"))
        self.assertEqual(self.tbil("run", "squares.tbi").stdout,
                         self.tbil("run", "-d", "sherry", "squares.tbi").stdout)
        self.tbil("run", "-d", "tdl", self.write("p.bas", '10 PRINT "ON TAPE"\nSAVE A\n'))
        self.assertEqual(self.tbil("run", "A.TAP").stdout, "ON TAPE\n")

    def test_text_that_palo_alto_accepts_whatever_its_name(self) -> None:
        self.assertEqual(self.note(self.write("p.tbi", "10 PRINT 1\n"))[0], "palo-alto")


class Programs(Choosing):
    def test_each_gives_its_output(self) -> None:
        paths = sorted(PROGRAMS.glob("*.bas"))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                result = self.tbil("run", str(path))
                self.assertEqual((result.returncode, result.stdout, result.stderr),
                                 (0, path.with_suffix(".out").read_text(), ""))

    def test_some_dialect_accepts_each_example(self) -> None:
        for path in sorted(ROOT.glob("dialects/*/examples/*.bas")):
            with self.subTest(path):
                self.assertEqual(self.tbil("check", str(path)).returncode, 0)


class Telling(Choosing):
    def test_the_reasons(self) -> None:
        for text, note in [
            ("10 PRINT 1\n", ("palo-alto", "it accepts every line that can be reached")),
            ("\n10 PRINT 1\n20 END\n", ("pittman", "palo-alto rejects line 3 of the file")),
            ("10 A=1\nPRINT A\n", ("modern", "line 2 of the file has no number")),
        ]:
            self.assertEqual(self.note(self.write("p.bas", text)), note)

    def test_every_command_chooses_alike(self) -> None:
        self.write("p.bas", "10 PRINT 1.5\n")
        for command in [["debug"], ["run", "--explain"], ["run", "-i"]]:
            self.assertEqual(self.tbil(*command, "p.bas").stdout,
                             self.tbil(*command, "-d", "tdl", "p.bas").stdout)
            self.assertNotEqual(self.tbil(*command, "p.bas").stdout,
                                self.tbil(*command, "-d", "tarbell", "p.bas").stdout)

    def test_a_named_dialect_that_would_obey_a_line_gets_a_warning(self) -> None:
        self.write("p.bas", "10 LET A=5\nPRINT A\n")
        self.write("mine.il", '.include "palo-alto"\n')
        for command in ["run", "check"]:
            for dialect in ["palo-alto", "tdl", "mine.il"]:
                result = self.tbil(command, "-d", dialect, "p.bas")
                self.assertEqual(result.returncode, 0)
                self.assertIn("p.bas:2: warning: this line has no number", result.stderr)
            for dialect in ["modern", "tarbell"]:
                self.assertEqual(self.tbil(command, "-d", dialect, "p.bas").stderr, "")

    def test_a_typed_in_run_gets_none(self) -> None:
        self.write("p.bas", "10 PRINT A\nA=5\nRUN\n")
        self.assertEqual(self.tbil("run", "-d", "palo-alto", "p.bas").stderr, "")


if __name__ == "__main__":
    unittest.main()
