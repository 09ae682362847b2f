"""What the tests of the command share. The environment variable TBIL names the executable."""
import os
import resource
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import IO

TBIL = str(Path(os.environ["TBIL"]).resolve())
SANITIZED = "TBIL_SANITIZED" in os.environ
PATIENCE = 60  # seconds; only a test that fails waits so long


@dataclass
class Result:
    status: int
    out: str
    err: str


class CommandTest(unittest.TestCase):
    """Each test has an empty folder to work in."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, content: str | bytes) -> str:
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def tbil(self, *arguments: str, keys: str = "", stdout: int | IO[bytes] = subprocess.PIPE,
             limits: dict[int, int] | None = None) -> Result:
        def set_limits() -> None:
            for kind, value in (limits or {}).items():
                resource.setrlimit(kind, (value, value))

        done = subprocess.run([TBIL, *arguments], input=keys.encode(), stdout=stdout,
                              stderr=subprocess.PIPE, cwd=self.folder, timeout=PATIENCE,
                              preexec_fn=set_limits if limits else None)
        return Result(done.returncode, (done.stdout or b"").decode(errors="replace"),
                      done.stderr.decode(errors="replace"))

    def run_program(self, program: str | bytes, *options: str, keys: str = "") -> Result:
        return self.tbil("run", *options, self.write("p.bas", program), keys=keys)

    def assert_prints(self, result: Result, out: str) -> None:
        self.assertEqual(result, Result(0, out, ""))

    def assert_fails(self, result: Result, status: int, *messages: str) -> None:
        self.assertEqual(result.status, status, result)
        for message in messages:
            self.assertIn(message, result.err)
