"""Running the typed dialects, from a file or at a terminal."""
import os
import pty
import select
import signal
import subprocess

from support.base import ENGINES, PATIENCE, ROOT, TBIL, FolderTest

CONTROL_C = "\x03"


class DialectTest(FolderTest):
    command: list[str]

    def tbil(self, *arguments: str, keys: str = "") -> "subprocess.CompletedProcess[str]":
        return subprocess.run([*self.command, *arguments], input=keys, cwd=self.folder,
                              capture_output=True, text=True, timeout=PATIENCE)

    def program(self, text: str) -> str:
        return self.write("program.bas", text)

    def output(self, text: str, *options: str) -> str:
        """What a program prints, if it runs without a complaint."""
        done = self.tbil(*options, self.program(text))
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def complaint(self, text: str, *options: str) -> str:
        done = self.tbil(*options, self.program(text))
        self.assertEqual(done.returncode, 1)
        return done.stderr

    def check_examples(self, dialect: str) -> None:
        """NAME.out is what an example prints, given NAME.keys."""
        expected = ROOT / "tests/dialects" / dialect / "examples"
        paths = sorted((ROOT / "dialects" / dialect / "examples").glob("*.bas"))
        self.assertGreaterEqual(len(paths), 3)
        for path, engine in ((path, engine) for path in paths for engine in ENGINES):
            with self.subTest(f"{path.name} on the {engine} engine"):
                (self.folder / engine).mkdir(exist_ok=True)
                done = self.tbil("--echo", "--seed", "1977", "--engine", engine, "--dir", engine,
                                 str(path), keys=(expected / f"{path.stem}.keys").read_text())
                self.assertEqual((done.returncode, done.stderr), (0, ""))
                self.assertEqual([line.rstrip() for line in done.stdout.splitlines()],
                                 (expected / f"{path.stem}.out").read_text().splitlines())


class TarbellTest(DialectTest):
    command = [TBIL, "run", "-d", "tarbell"]


class TdlTest(DialectTest):
    command = [TBIL, "run", "-d", "tdl"]


class TerminalTest(DialectTest):
    def start(self, text: str, *options: str) -> None:
        path = self.program(text)
        self.child, self.terminal = pty.fork()
        if self.child == 0:
            os.chdir(self.folder)
            os.execve(TBIL, [*self.command, *options, path],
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
