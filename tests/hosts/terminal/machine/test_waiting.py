"""Whatever never ends must yield to Control-C and to --max-steps, and what waits must sleep."""
import os
import pty
import select
import subprocess
import termios
import time
import unittest
from pathlib import Path

from support.base import PATIENCE, TBIL, needs_processor
from support.integer import MachineTest, poke

CALL = ";A=USR(30000)"
ENDLESS_WAIT = "WAIT 40,1"
POLLING_BASIC = "FOR I=0 TO 1 STEP 0;I=2*(INP(16)=3);NEXT I"
ENDLESS_CODE = poke(30000, "C33075") + CALL  # JMP 30000
HALT = poke(30000, "76") + CALL
POLLING_CODE = poke(30000, "DB00 0F DA3075 C9") + CALL  # IN 0; RRC; JC 30000; RET
# MVI C,11; CALL 5; ORA A; JZ 30000; RET
CPM_POLLING = poke(30000, "0E0B CD0500 B7 CA3075 C9") + CALL
CPM_INPUT = poke(30000, "0E01 C30500") + CALL  # MVI C,1; JMP 5


class Waiting(MachineTest):
    def start(self, *arguments: str) -> None:
        """Runs the command on a terminal of its own."""
        self.terminal, self.its_side = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(os.close, self.its_side)
        self.process = subprocess.Popen(
            [TBIL, "run", "-d", "sherry", *arguments], stdin=self.its_side, stdout=self.its_side,
            stderr=self.its_side, cwd=self.folder, start_new_session=True,
            env={**os.environ, "HOME": str(self.outside), "XDG_STATE_HOME": str(self.outside)},
            preexec_fn=lambda: os.close(os.open(os.ttyname(0), os.O_RDWR)))  # takes control of it
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        self.screen = ""

    def expect(self, text: str) -> None:
        while text not in self.screen:
            self.assertTrue(select.select([self.terminal], [], [], PATIENCE)[0], self.screen)
            self.screen += os.read(self.terminal, 4096).decode()
        self.screen = self.screen.split(text, 1)[1]

    def sleeps(self) -> int:
        status = Path(f"/proc/{self.process.pid}/status")
        if not status.exists():
            self.skipTest("needs /proc")
        return int(status.read_text().split("\nvoluntary_ctxt_switches:")[1].split()[0])

    def await_naps(self) -> None:
        enough, deadline = self.sleeps() + 3, time.monotonic() + PATIENCE
        while self.sleeps() < enough:
            self.assertLess(time.monotonic(), deadline, "it never sleeps")
            time.sleep(0.005)

    def check_yields(self, line: str, sleeps: bool = True) -> None:
        self.start("--max-steps", "3000", self.program(line))
        self.expect("steps")
        self.assertEqual(self.process.wait(PATIENCE), 1)

        self.start("-i", self.program('PRINT "GOING";' + line, "PRINT 6*7"))
        self.expect(">")
        os.write(self.terminal, b"RUN\r")
        self.expect("GOING")
        if sleeps:
            self.await_naps()
        os.write(self.terminal, b"\x03")
        self.expect("OK")
        self.expect(">")
        os.write(self.terminal, b"GOTO 20\r")
        self.expect("42")

    def check_takes_a_key(self, line: str) -> None:
        self.start(self.program('PRINT "GOING";' + line, 'PRINT "GOT",INP(1)'))
        self.expect("GOING")
        self.await_naps()
        os.write(self.terminal, b"x")
        self.expect("\r\nGOT   120")
        self.assertEqual(self.process.wait(PATIENCE), 0)
        wanted = termios.ICANON | termios.ECHO
        self.assertEqual(termios.tcgetattr(self.its_side)[3] & wanted, wanted)

    def test_wait(self) -> None:
        self.check_yields(ENDLESS_WAIT)
        self.check_takes_a_key("WAIT 0,1,1")

    def test_polling_in_basic(self) -> None:
        self.check_yields(POLLING_BASIC)
        self.check_takes_a_key(POLLING_BASIC)

    @needs_processor
    def test_endless_machine_code(self) -> None:
        self.check_yields(ENDLESS_CODE, sleeps=False)

    @needs_processor
    def test_halt(self) -> None:
        self.check_yields(HALT)

    @needs_processor
    def test_polling_in_machine_code(self) -> None:
        self.check_yields(POLLING_CODE)
        self.check_takes_a_key(POLLING_CODE)
        self.check_takes_a_key(CPM_POLLING)

    @needs_processor
    def test_cpm_input(self) -> None:
        self.check_yields(CPM_INPUT)

    @needs_processor
    def test_a_call_after_a_broken_one_starts_afresh(self) -> None:
        self.start("-i", self.program('PRINT "GOING";' + HALT, "POKE 9,201;PRINT USR(9,6*7)"))
        self.expect(">")
        os.write(self.terminal, b"RUN\r")
        self.expect("GOING")
        self.await_naps()
        os.write(self.terminal, b"\x03")
        self.expect(">")
        os.write(self.terminal, b"GOTO 20\r")
        self.expect("42")

    def test_waiting_for_a_key_after_the_end_of_input(self) -> None:
        done = self.tbil(self.program("WAIT 16,1"))
        self.assertEqual(done.returncode, 1)
        self.assertIn("input", done.stderr)


if __name__ == "__main__":
    unittest.main()
