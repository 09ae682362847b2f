"""Typed instructions at edges that no built-in dialect reaches."""
import unittest

from support.base import TBIL
from support.typed import DialectTest

CASETEXT = """
CO:     GETLINE
STMT:   TSTN    .other
        CASETEXT WORDS
        JMP     .show
.other: LIT     0
        CASETEXT CO
.show:  WRITE
        NLINE
        FIN
WORDS:  TABLE
        CASE    CO,'AB'
        CASE    CO,'CDE'
        FIN
"""


class Edges(DialectTest):
    command = [TBIL, "run", "-d", "mine.il"]

    def test_casetext_past_the_last_case_and_of_no_table(self) -> None:
        (self.folder / "mine.il").write_text(CASETEXT)
        self.assertEqual(self.tbil(keys="0\n1\n2\n300\nX\n").stdout, ">AB\n>CDE\n>\n>\n>\n>")


if __name__ == "__main__":
    unittest.main()
