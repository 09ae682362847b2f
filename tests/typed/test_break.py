"""Control-C and EDIT, at a terminal."""
import os
import pty
import select
import signal

from tarbell import COMMAND, PATIENCE, TarbellTest

CONTROL_C = "\x03"


class Terminal(TarbellTest):
    def start(self, text: str, *options: str) -> None:
        path = self.program(text)
        self.child, self.terminal = pty.fork()
        if self.child == 0:
            os.chdir(self.folder)
            os.execve(COMMAND[0], [*COMMAND, *options, path],
                      {**os.environ, "TERM": "dumb", "HOME": str(self.folder),
                       "XDG_STATE_HOME": str(self.folder)})
        self.addCleanup(self.stop)
        self.screen = ""

    def stop(self) -> None:
        if self.child:
            os.kill(self.child, signal.SIGKILL)
            os.waitpid(self.child, 0)
        os.close(self.terminal)

    def type(self, keys: str, answer: str) -> None:
        """Types, and reads until the answer has appeared."""
        os.write(self.terminal, keys.encode())
        while answer not in self.screen:
            self.assertTrue(select.select([self.terminal], [], [], PATIENCE / 4)[0],
                            f"{answer!r} is not in {self.screen!r}")
            self.screen += os.read(self.terminal, 4096).decode().replace("\r", "")
        self.screen = self.screen.split(answer, 1)[1]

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
