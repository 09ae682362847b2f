"""What the tests of `tbil check` and `tbil grammar` share. $TBIL is the command."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TBIL = Path(os.environ.get("TBIL", ROOT / "build/tbil")).resolve()
DIALECTS = sorted(path.name for path in (ROOT / "dialects").iterdir() if path.is_dir())

# What follows it is the IL for a statement.
PROMPT = "CO: GETLINE\nSTMT:\n"


class Workshop(unittest.TestCase):
    """Each test has an empty folder to work in."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text)
        return name

    def write_statement(self, code: str) -> str:
        """Each " / " is a line end. The code starts in line 3."""
        return self.write("t.il", PROMPT + code.replace(" / ", "\n ") + "\n")

    def tbil(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([TBIL, *arguments], cwd=self.folder, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, timeout=60, check=False)

    def check(self, *arguments: str) -> list[str]:
        """The errors of `tbil check`, each as "line:column: text"."""
        result = self.tbil("check", *arguments)
        errors = re.findall(r"^[^:\n]+:(\d+:\d+: )error: (.*)", result.stderr, re.MULTILINE)
        self.assertEqual(result.stdout, "")
        self.assertEqual(result.returncode, 1 if errors else 0, result.stderr)
        if not errors:
            self.assertEqual(result.stderr, "")
        return [place + text for place, text in errors]
