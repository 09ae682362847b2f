"""What the tests of Tarbell BASIC share: the built command, run in a folder of its own."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

COMMAND = [os.path.abspath(os.environ["TBIL"]), "run", "-d", "tarbell"]
ROOT = Path(__file__).resolve().parents[2]
ENGINES = ("plain", "fast")
PATIENCE = 60  # seconds; only a hang takes so long


class TarbellTest(unittest.TestCase):
    def setUp(self) -> None:
        temporary = tempfile.TemporaryDirectory()
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name)

    def tbil(self, *arguments: str, keys: str = "") -> "subprocess.CompletedProcess[str]":
        return subprocess.run([*COMMAND, *arguments], input=keys, cwd=self.folder,
                              capture_output=True, text=True, timeout=PATIENCE)

    def program(self, text: str) -> str:
        (self.folder / "program.bas").write_bytes(text.encode())
        return "program.bas"

    def output(self, text: str, *options: str) -> str:
        """What a program prints, if it runs without a complaint."""
        done = self.tbil(*options, self.program(text))
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def complaint(self, text: str, *options: str) -> str:
        done = self.tbil(*options, self.program(text))
        self.assertEqual(done.returncode, 1)
        return done.stderr
