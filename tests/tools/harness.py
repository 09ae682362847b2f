"""Running tbil in a folder that lasts for one test."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

TBIL = str(Path(os.environ.get("TBIL", "build/tbil")).resolve())
PATIENCE = 60  # seconds

# Two ways to clear a terminal, with ESC and with C1's CSI, and what a report makes of them.
CODES = "\x1b[2J\x9b2J"
FILTERED = "?[2J?2J"


class FolderTest(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.temporary = self.folder / "tmp"
        self.temporary.mkdir()
        self.environment = os.environ | {"TMPDIR": str(self.temporary)}

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())
        return path

    def start(self, *arguments: str) -> "subprocess.Popen[bytes]":
        """Standard error is joined to standard output."""
        process = subprocess.Popen([TBIL, *arguments], cwd=self.folder, env=self.environment,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.STDOUT, bufsize=0)
        self.addCleanup(process.kill)
        return process

    def finish(self, process: "subprocess.Popen[bytes]", keys: str = "", status: int = 0) -> str:
        output = process.communicate(keys.encode(), timeout=PATIENCE)[0].decode(errors="replace")
        self.assertEqual(process.returncode, status, output)
        return output

    def tbil(self, *arguments: str, keys: str = "", status: int = 0) -> str:
        return self.finish(self.start(*arguments), keys, status)
