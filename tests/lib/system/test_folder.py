"""The disk as a BASIC program meets it. test_disk.c has the finer rules."""
import os
import shutil
import subprocess
import unittest

from support.base import PATIENCE, TBIL
from support.integer import MachineTest

NOBODY = 65534


class ClosedFolder(MachineTest):
    def run_inside(self, mode: int, *lines: str) -> "subprocess.CompletedProcess[str]":
        """Root may list any folder, so it has another user run a copy of the command."""
        def close_folder() -> None:
            os.chmod(".", mode)
            if os.geteuid() == 0:
                os.setuid(NOBODY)

        command = [shutil.copy(TBIL, self.outside), "-d", "tarbell", self.program(*lines)]
        for path in (self.outside, *self.outside.iterdir()):
            path.chmod(0o755)
        try:
            return subprocess.run(command, cwd=self.folder, preexec_fn=close_folder, text=True,
                                  stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE)
        except subprocess.SubprocessError as error:
            if isinstance(error, subprocess.TimeoutExpired):
                raise
            self.skipTest("there is no other user to be")
        finally:
            self.folder.chmod(0o700)

    def test_it_does_not_stop_a_program_that_wants_no_file(self) -> None:
        for mode in (0, 0o111):
            done = self.run_inside(mode, "PRINT 1")
            self.assertEqual((done.returncode, done.stdout, done.stderr), (0, " 1 \n", ""))

    def test_a_write_says_why_it_failed(self) -> None:
        done = self.run_inside(0, 'OPEN 3,"D"')
        self.assertEqual(done.returncode, 1)
        self.assertIn("D: Permission denied", done.stderr)

    def test_files_open_by_their_exact_names(self) -> None:
        done = self.run_inside(0o333, 'OPEN 3,"D":PUT 42:CLOSE 3', 'OPEN 2,"D":GET A:PRINT A')
        self.assertEqual((done.stdout, done.stderr), (" 42 \n", ""))


if __name__ == "__main__":
    unittest.main()
