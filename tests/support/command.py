"""Running the command, with its status and its two streams to look at."""
import resource
import subprocess
from dataclasses import dataclass
from typing import IO

from support.base import PATIENCE, TBIL, FolderTest


@dataclass
class Result:
    status: int
    out: str
    err: str


class CommandTest(FolderTest):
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
