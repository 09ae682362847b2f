"""Control-C and EDIT, at a terminal."""
import os
import signal
import unittest

from support.typed import CONTROL_C, TarbellTest, TdlTest, TerminalTest


class Tarbell(TerminalTest, TarbellTest):
    def test_cont_goes_on_with_the_loop(self) -> None:
        self.start('TOP FOR I=1 TO 2:PRINT "GO";I\nSPIN IF NOT DONE THEN SPIN\nNEXT\n', "-i")
        self.type("", ">")
        self.type("RUN\n", "GO 1")
        self.type(CONTROL_C, "\nBREAK IN  ")
        self.type("", "\n>")
        self.type("DONE=-1\n", "\n>")
        self.type("CONT\n", "GO 2")

    def test_cont_repeats_an_input_and_nothing_before_it(self) -> None:
        self.start('TOP N=N+1:IF -1 THEN INPUT "TWO ";A,B:PRINT N;A;B\n', "-i")
        self.type("", ">")
        self.type("RUN\n", "TWO ")
        self.type("1\n", "?")
        self.type(CONTROL_C, "BREAK IN  TOP\n>")
        self.type("CONT\n", "TWO ")
        self.type("3,4\n", " 1  3  4")

    def test_a_break_in_entry_mode_keeps_the_lines(self) -> None:
        self.start("PRINT 1\n", "-i")
        self.type("", ">")
        self.type("ENTER\n", ":")
        self.type("PRINT 2\n", ":")
        self.type(CONTROL_C, "\n")
        self.type("RUN\n", " 1 \n 2 \n")

    def test_what_was_written_outlives_a_break(self) -> None:
        self.start('OPEN 3,"D":PUT 1:PRINT "GO"\nSPIN GOTO SPIN\n')
        self.type("", "GO")
        self.type(CONTROL_C, "BREAK IN")
        status, self.child = os.waitpid(self.child, 0)[1], 0
        self.assertIn(os.waitstatus_to_exitcode(status), (130, -signal.SIGINT))
        self.assertEqual((self.folder / "D").read_bytes(), b"1\r\n\x1a")

    def test_edit_offers_the_line(self) -> None:
        self.start("TOP PRINT 1\n", "-i")
        self.type("", ">")
        self.type("EDIT TOP\n", "\n:TOP PRINT 1")
        self.type("+2\n", "\n>")
        self.type("RUN\n", " 3 \n")


class Tdl(TerminalTest, TdlTest):
    def test_cont_repeats_an_input_in_a_function_whose_caller_waits(self) -> None:
        self.start('10 DEF FNA:N=N+1:INPUT "TWO";A,B:FNEND A+B\n20 PRINT 100+FNA;N\n', "-i")
        self.type("", "READY:")
        self.type("RUN\n", "TWO? ")
        self.type("1\n", "?? ")
        self.type(CONTROL_C, "\n*BREAK @ LINE 10\nREADY:")
        self.type("CONT\n", "TWO? ")
        self.type("3,4\n", " 107  1 ")

    def test_cont_goes_on_with_the_loop(self) -> None:
        self.start('10 FOR I=1 TO 2:PRINT "GO";I\n20 IF D=0 THEN 20\n30 NEXT\n', "-i")
        self.type("", "READY:")
        self.type("RUN\n", "GO 1")
        self.type(CONTROL_C, "\n*BREAK @ LINE ")
        self.type("", "READY:")
        self.type("D=1\n", "READY:")
        self.type("CONT\n", "GO 2")

    def test_edit_offers_the_line(self) -> None:
        self.start("10 PRINT 1\n", "-i")
        self.type("", "READY:")
        self.type("EDIT 10\n", "\n10 PRINT 1")
        self.type("+2\n", "\n")
        self.type("RUN\n", " 3 \n")


if __name__ == "__main__":
    unittest.main()
