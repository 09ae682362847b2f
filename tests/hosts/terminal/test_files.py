"""Files as people have them, and the limits. test_decode.c has the decoder's finer rules."""
import codecs
import re
import resource
import unittest
from collections.abc import Callable

from support.base import SANITIZED
from support.command import CommandTest, Result


def with_parity(text: str, wanted: int) -> bytes:
    return bytes(byte | (bin(byte).count("1") % 2 != wanted) << 7 for byte in text.encode())


def curled(text: str) -> str:
    return re.sub(r"'(.*?)'", r"‘\1’", re.sub(r'"(.*?)"', r"“\1”", text))


# The first forms can hold any character, and the others only ASCII.
FORMS: dict[str, Callable[[str], str | bytes]] = {
    "CR LF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line end": lambda text: text.rstrip("\n"),
    "empty lines": lambda text: "\n" + text.replace("\n", "\n \n\n"),
    "tabs": lambda text: re.sub(r"(?m)^(\S+) (.*)", r"\t\1\t\2 \t", text),
    "lower case": lambda text: re.sub(r"(?m)^[^\"'\n]*", lambda match: match[0].lower(), text),
    "UTF-8 mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-le"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "#!": lambda text: "#!/usr/bin/env tbil\n" + text,
    "CP/M": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a\x1a9 JUNK\r\n\x01\xe5",
    "web page": lambda text: curled(text).replace(" ", "\u00a0"),
    "tape": lambda text: "\0" * 30 + text.replace("\n", "\r\0\n\x7f\0\0") + "\0" * 30,
}
ASCII_FORMS: dict[str, Callable[[str], str | bytes]] = {
    "even parity": lambda text: with_parity("\0\0" + text.replace("\n", "\r\n\x7f"), 0),
    "odd parity": lambda text: with_parity(text.replace("\n", "\r\n") + "\x1a", 1),
    "mark parity": lambda text: bytes(byte | 0x80 for byte in text.encode()),
}


class Forms(CommandTest):
    def test_programs(self) -> None:
        for dialect in re.findall(r"(?m)^\S+", self.tbil("dialects").out):
            word = "PR" if dialect == "tbx" else "PRINT"
            end = "40 END\n" if dialect == "pittman" else ""
            for forms, text in [(FORMS, "Olé x"), (ASCII_FORMS, "Ole x")]:
                for name, form in forms.items():
                    with self.subTest(dialect=dialect, form=name):
                        program = form(f'10 LET A=2\n20 {word} "{text}"\n30 {word} "B"\n{end}')
                        result = self.tbil("-d", dialect, self.write("mön prog.bas", program))
                        self.assert_prints(result, f"{text}\nB\n")

    def test_il_and_its_includes(self) -> None:
        self.write("main.il", '.include "pârt 1.il"\n')
        for name, form in (FORMS | ASCII_FORMS).items():
            self.write("pârt 1.il", form("TOP: GETLINE\nL1: SAY 'a b',LF\nL2: JMP TOP\n"))
            for dialect in ["main.il", "pârt 1.il"]:
                with self.subTest(dialect=dialect, form=name):
                    self.assert_prints(self.run_program("x\n", "-d", dialect), "a b\n")

    def test_an_error_has_the_line_that_an_editor_shows(self) -> None:
        for name, form in (FORMS | ASCII_FORMS).items():
            line = {"empty lines": 5, "#!": 3}.get(name, 2)
            with self.subTest(name):
                result = self.run_program(form("10 REM\n20 GOTO 5\n"))
                self.assert_fails(result, 1, f"p.bas:{line}:")

    def test_utf8_prints_and_lists_unchanged(self) -> None:
        listing = '  10 REM it’s 日本語 – 🙂\n  20 PRINT "“a”\u00a0−\tß"\n'
        self.assert_prints(self.run_program(listing + "LIST\n"), listing + "“a”\u00a0−\tß\n")

    def test_what_is_no_program(self) -> None:
        for content, message in [(b"%PDF-1.4\n", "p.bas: error: this is a PDF"),
                                 (b"10 PRINT 1\n20 \x01\x02", "p.bas:2: error: this is binary"),
                                 (bytes(500), "no text")]:
            result = self.run_program(content)
            self.assert_fails(result, 2, message)
            self.assertEqual(result.out, "")

    def test_a_line_that_cannot_be_stored_stops_the_load(self) -> None:
        for line, options, message in [
            ("40000 PRINT 2", "-d palo-alto", "too large"),
            ("256 PRINT 2", "-d pcc", "out of range"),
            ("20 REM " + "X" * 99, "--memory 50", "--memory"),
            ("Dear reader,", "-d palo-alto", "syntax error"),
        ]:
            result = self.run_program(f"10 PRINT 1\n{line}\n", *options.split())
            self.assert_fails(result, 1, "p.bas:2:", message)
            self.assertEqual(result.out, "")


class Limits(CommandTest):
    def capped(self, *arguments: str) -> Result:
        """The sanitizers reserve far more address space than they use."""
        memory = {} if SANITIZED else {resource.RLIMIT_AS: 128 << 20}
        return self.tbil(*arguments, limits={resource.RLIMIT_CPU: 20} | memory)

    def test_file_size(self) -> None:
        self.assert_prints(self.run_program(b"PRINT 1\n".ljust(16 << 20, b"\x1a")), "     1\n")
        for size in [(16 << 20) + 1, 1 << 30]:
            with open(self.folder / "huge", "wb") as sparse:
                sparse.truncate(size)
            for arguments in [["huge"], ["-d", "huge"], ["asm", "huge"], ["/dev/zero"]]:
                self.assert_fails(self.capped(*arguments), 2, "limit of 16 MiB")

    def test_line_length(self) -> None:
        for dialect, word in [("palo-alto", "PRINT"), ("pcc", "PRINT"), ("tbx", "PR")]:
            text = "X" * (255 - len(f'10 {word} ""'))
            self.assert_prints(self.run_program(f'10 {word} "{text}"', "-d", dialect), text + "\n")
            self.assert_fails(self.run_program(f'10 {word} "{text}X"', "-d", dialect), 1,
                              "p.bas:1: error: the line is too long: it has 256 bytes")

    def test_an_include_cycle(self) -> None:
        self.write("a.il", '.include "./b.il"\n')
        self.write("b.il", '.include "a.il"\n')
        self.assert_fails(self.capped("-d", "a.il"), 1, ".il:1:", "include")

    def test_open_brackets(self) -> None:
        brackets = "(" * 100_000
        self.assert_fails(self.capped(self.write("p.bas", "10 PRINT " + brackets)), 1, "too long")
        self.assert_fails(self.capped("-d", self.write("my.il", "a ::= " + brackets)), 1, "my.il:1")
        self.assertIn("SORRY", self.tbil(keys=f"PRINT {brackets}\n").out)

    def test_brackets_nest_as_deep_as_a_line_is_long(self) -> None:
        self.assert_prints(self.run_program("PRINT" + "(" * 124 + "1" + ")" * 124), "     1\n")

    def test_subroutine_depth(self) -> None:
        program = "10 A=A+1; IF A<={} GOSUB 10\n20 STOP\n"
        self.assert_prints(self.run_program(program.format(4096)), "")
        self.assert_fails(self.run_program(program.format(4097)), 1, "SORRY", "p.bas:1:")


if __name__ == "__main__":
    unittest.main()
