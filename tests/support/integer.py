"""Running the integer dialects, above all Sherry, which has the bus and files."""
import subprocess
import tempfile
from typing import Callable, Optional

from support.base import PATIENCE, TBIL, FolderTest


def poke(address: int, code: str) -> str:
    """Sherry commands, for one line, that put these hexadecimal bytes in memory."""
    return "POKE " + ",".join(f"{address + i},{byte}" for i, byte in enumerate(bytes.fromhex(code)))


class MachineTest(FolderTest):
    """`folder` is the current one for the command, and `outside` is its parent."""

    def setUp(self) -> None:
        super().setUp()
        self.outside = self.folder
        self.folder = self.outside / "folder"
        self.folder.mkdir()

    def tbil(self, *arguments: str, keys: str = "", dialect: str = "sherry",
             prepare: Optional[Callable[[], None]] = None) -> "subprocess.CompletedProcess[str]":
        with tempfile.TemporaryFile() as keyboard:  # unlike a pipe, it has its keys from the start
            keyboard.write(keys.encode())
            keyboard.seek(0)
            return subprocess.run([TBIL, "run", "-d", dialect, *arguments], stdin=keyboard,
                                  cwd=self.folder, capture_output=True, text=True,
                                  timeout=PATIENCE, preexec_fn=prepare)

    def program(self, *lines: str) -> str:
        """Numbers the lines 10, 20, 30... and gives the path of their file."""
        path = self.outside / "program.bas"
        path.write_text("".join(f"{10 * n} {line}\n" for n, line in enumerate(lines, 1)))
        return str(path)

    def words(self, *lines: str, keys: str = "", options: tuple[str, ...] = ()) -> list[str]:
        """What a Sherry program prints, if it runs without a complaint."""
        done = self.tbil(*options, self.program(*lines), keys=keys)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout.split()

    def answers(self, *commands: str, options: tuple[str, ...] = ()) -> list[str]:
        """The lines that Sherry prints at its prompt, less the sign-on, the prompts and OK."""
        done = self.tbil(*options, keys="".join(f"{command}\n" for command in commands))
        self.assertEqual(done.returncode, 0, done.stderr)
        lines = [line.lstrip(">").strip() for line in done.stdout.split("\n")[1:]]
        return [line for line in lines if line not in ("", "OK")]
