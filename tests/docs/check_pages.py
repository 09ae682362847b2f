#!/usr/bin/env python3
"""Run the commands that Markdown pages show, at a terminal, and compare what they print.

A page's commands run in order, in a copy of its folder, with the given tbil first on the PATH.
They are the lines that start with "$ " in its ```console blocks. In what follows a command:

    (tbil) step     the text after a prompt is typed, once the prompt has appeared
    ...             stands for any number of lines

A command must succeed, unless it ends in the comment "# fails". A comment on the line before a
block says more about it:

    <!-- from: PATH -->        the block is an excerpt of this file
    <!-- file: PATH -->        the block is written to this file
    <!-- prompt: REGEX -->     its prompts are these, not "(tbil) ", ">" and "? "; may be "none"
    <!-- instead: COMMAND -->  run this in place of the block; it must succeed
    <!-- skip: REASON -->      leave the block alone

<!-- folder: PATH -->, anywhere, names another folder to copy, from the page's own.
"""
import argparse
import difflib
import fcntl
import os
import pty
import re
import select
import shutil
import signal
import struct
import sys
import tempfile
import termios
import time
from dataclasses import dataclass
from pathlib import Path

BLOCK = re.compile(r"^(?:<!-- (\w+): ([^\n]*) -->\n)?```(\w*)\n(.*?)^```$", re.M | re.S)
PROMPTS = r"\(tbil\) |>|\? "
NEVER = "(?!)"
NOT_COPIED = shutil.ignore_patterns(".git", "build", "build-*", "node_modules")
PATIENCE = 60.0  # seconds for one command
END_OF_INPUT = b"\x04"


class PageError(Exception):
    pass


def on_screen(output: bytes) -> list[str]:
    """The lines that a terminal shows. The last is the one with the cursor."""
    lines = []
    for line in output.decode(errors="replace").split("\n"):
        shown = ""
        for part in re.sub(r"\x1b\[[0-9;?]*[A-Za-z]", "", line).split("\r"):
            shown = part + shown[len(part):]
        lines.append(shown)
    return lines


def trimmed(lines: list[str]) -> list[str]:
    return [line.rstrip() for line in "\n".join(lines).rstrip().splitlines()]


class Terminal:
    """A shell command at a terminal of its own."""

    def __init__(self, command: str, folder: Path) -> None:
        self.output = b""
        self.answered = 0  # how much of the output had come when a line was last typed
        self.process, self.device = pty.fork()
        if self.process == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", 50, 200, 0, 0))
            signal.signal(signal.SIGPIPE, signal.SIG_DFL)
            os.chdir(folder)
            os.execvp("sh", ["sh", "-c", command])

    def read(self) -> bool:
        """Take what it has printed. False once it has ended."""
        if not select.select([self.device], [], [], 0.01)[0]:
            return True
        try:
            more = os.read(self.device, 65536)
        except OSError:
            return False
        self.output += more
        return bool(more)

    def is_asking(self) -> bool:
        """Whether the line editor has the terminal, and has shown a new prompt."""
        is_editing = not termios.tcgetattr(self.device)[3] & termios.ICANON
        since = self.output[self.answered:]
        is_new = (b"\n" in since or self.answered == 0) and on_screen(since)[-1] != ""
        return is_editing and is_new

    def converse(self, typed: list[str]) -> int:
        """Type the lines, then end the input. Return the exit status."""
        keys = [line.encode() + b"\n" for line in typed]
        deadline = time.monotonic() + PATIENCE
        while self.read():
            if time.monotonic() > deadline:
                os.killpg(self.process, signal.SIGKILL)
                break
            if self.is_asking():
                self.answered = len(self.output)
                os.write(self.device, keys.pop(0) if keys else END_OF_INPUT)
        status = os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])
        os.close(self.device)
        if keys:
            raise PageError(f"it never asked for {keys[0]!r}:\n{self.output.decode()}")
        return status


@dataclass
class Shell:
    folder: Path
    status: int = 0

    def run(self, command: str, typed: list[str]) -> list[str]:
        if re.fullmatch(r"cd [\w./-]+", command) and (self.folder / command[3:]).is_dir():
            self.folder /= command[3:]
            return []
        terminal = Terminal(f"(exit {self.status}); {command}", self.folder)
        self.status = terminal.converse(typed)
        lines = trimmed(on_screen(terminal.output))
        if (self.status != 0) != command.endswith("# fails"):
            raise PageError("\n".join([f"$ {command}", *lines, f"(status {self.status})"]))
        return lines


def matches(shown: list[str], printed: list[str]) -> bool:
    pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown)
    return re.fullmatch(pattern, "".join(line + "\n" for line in printed)) is not None


def replay(block: str, prompts: str, shell: Shell) -> str:
    """The block as it would be with today's output."""
    before, *commands = re.split(r"^\$ ", block, flags=re.M)
    if before:
        raise PageError("a console block starts with a command")
    result = ""
    for text in commands:
        command, *shown = text.splitlines()
        asked = [re.match(f"(?:{prompts})(?P<keys>.*)", line + " ") for line in trimmed(shown)]
        typed = [line["keys"].rstrip() for line in asked if line]
        if asked and asked[-1] and not typed[-1]:
            typed.pop()  # the prompt at which the input ends
        printed = shell.run(command, typed)
        if shown[:1] == ["..."] and shown[1:] and shown[1] in printed:
            printed[:printed.index(shown[1])] = ["..."]
        result += "$ " + (text if matches(trimmed(shown), printed) else
                          "".join(line + "\n" for line in [command, *printed]))
    return result


def check_block(block: re.Match[str], shell: Shell) -> str:
    """Do what a block calls for, and return the text that it should have."""
    directive, argument, language, text = block.groups()
    if directive == "from":
        if text not in (shell.folder / argument).read_text():
            raise PageError(f"this is not in {argument}")
    elif directive == "file":
        (shell.folder / argument).write_text(text)
    elif directive == "instead":
        shell.run(argument, [])
    elif directive not in (None, "prompt", "skip", "folder"):
        raise PageError(f"unknown directive '{directive}'")
    elif language == "console" and directive != "skip":
        prompts = argument if directive == "prompt" else PROMPTS
        return replay(text, NEVER if prompts == "none" else prompts, shell)
    return str(text)


def refreshed(page: Path, scratch: Path) -> str:
    text = page.read_text()
    folder = re.search(r"^<!-- folder: (.*) -->$", text, re.M)
    shutil.copytree(page.parent / (folder[1] if folder else "."), scratch, ignore=NOT_COPIED)
    shell = Shell(scratch)

    def refresh(block: re.Match[str]) -> str:
        try:
            return text[block.start():block.start(4)] + check_block(block, shell) + "```"
        except (PageError, OSError) as error:
            line = text.count("\n", 0, block.start()) + 1
            raise PageError(f"{page}:{line}: {error}") from error

    return BLOCK.sub(refresh, text)


def check_page(page: Path, scratch: Path, update: bool) -> bool:
    try:
        old, new = page.read_text(), refreshed(page, scratch)
    except PageError as error:
        print(error)
        return False
    if old != new and update:
        page.write_text(new)
        print(f"updated {page}")
    elif old != new:
        sys.stdout.writelines(difflib.unified_diff(
            old.splitlines(True), new.splitlines(True), str(page), "today"))
        print(f"If today's is right: {sys.argv[0]} --update {page}")
    return update or old == new


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--tbil", type=Path, default=Path("build/tbil"))
    parser.add_argument("--build", type=Path, default=Path("build"), help="for $TBIL_BUILD")
    parser.add_argument("--update", action="store_true", help="write the output into the pages")
    parser.add_argument("pages", type=Path, nargs="+")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "tbil").symlink_to(options.tbil.resolve(strict=True))
        os.environ.update(PATH=scratch + os.pathsep + os.environ["PATH"], HOME=scratch,
                          XDG_STATE_HOME=scratch, INPUTRC=os.devnull, TERM="dumb", NO_COLOR="1",
                          LC_ALL="C.UTF-8", TBIL_BUILD=str(options.build.resolve()),
                          PKG_CONFIG_PATH=str(options.build.resolve() / "meson-uninstalled"))
        results = [check_page(page, Path(scratch, str(number)), options.update)
                   for number, page in enumerate(options.pages)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
