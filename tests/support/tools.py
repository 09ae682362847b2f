"""Running the tools through their commands."""
import os
import re
import subprocess

from support.base import PATIENCE, TBIL, FolderTest

# Two ways to clear a terminal, with ESC and with C1's CSI, and what a report makes of them.
CODES = "\x1b[2J\x9b2J"
FILTERED = "?[2J?2J"

# What follows it is the IL for a statement.
PROMPT = "CO: GETLINE\nSTMT:\n"


class DialogueTest(FolderTest):
    """For commands that are typed at, and are read as a screen is."""

    def setUp(self) -> None:
        super().setUp()
        self.temporary = self.folder / "tmp"
        self.temporary.mkdir()
        self.environment = os.environ | {"TMPDIR": str(self.temporary)}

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


class ReportTest(FolderTest):
    """For commands that read no input, and whose two streams are read apart."""

    def write_statement(self, code: str) -> str:
        """Each " / " is a line end. The code starts in line 3."""
        return self.write("t.il", PROMPT + code.replace(" / ", "\n ") + "\n")

    def tbil(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([TBIL, *arguments], cwd=self.folder, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, timeout=PATIENCE, check=False)

    def check(self, *arguments: str) -> list[str]:
        """The errors of `tbil check`, each as "line:column: text"."""
        result = self.tbil("check", *arguments)
        errors = re.findall(r"^[^:\n]+:(\d+:\d+: )error: (.*)", result.stderr, re.MULTILINE)
        self.assertEqual(result.stdout, "")
        self.assertEqual(result.returncode, 1 if errors else 0, result.stderr)
        if not errors:
            self.assertEqual(result.stderr, "")
        return [place + text for place, text in errors]
