"""Text in other encodings, and files with no text."""
import unittest

from support.command import CommandTest

WARNING = "warning: this is not UTF-8"
WORDS = {"cp1251": "Привет, мир", "koi8-r": "Привет", "cp866": "Привет", "iso-8859-7": "Καλημέρα",
         "gbk": "你好世界", "shift_jis": "こんにちは表", "cp1255": "שלום"}


def program(encoding: str, words: str = "Привет") -> bytes:
    return f'10 REM\r\n20 PRINT "{words}"\r\n'.encode(encoding)


class Programs(CommandTest):
    def test_they_get_a_warning_until_the_encoding_is_named(self) -> None:
        for encoding, words in WORDS.items():
            with self.subTest(encoding):
                text = program(encoding, words)
                self.assert_fails(self.run_program(text), 0, f"p.bas:2: {WARNING}", "--encoding")
                self.assert_prints(self.run_program(text, "--encoding", encoding), words + "\n")

    def test_western_text_gets_none(self) -> None:
        words = "Größe, déjà vu, coração, 5 €"
        self.assert_prints(self.run_program(program("cp1252", words)), words + "\n")

    def test_every_way_to_read_one(self) -> None:
        self.write("p.bas", program("cp1251") + '30 PRINT "Да"+\n'.encode("cp1251"))
        for command, keys, seen in [("check p.bas", "", "Да"), ("--explain p.bas", "", "Привет"),
                                    ("debug p.bas", "continue\n", "Привет"),
                                    ("-i p.bas", "LIST\n", "Да"),
                                    ("run", "/load p.bas\nLIST\n", "Да")]:
            with self.subTest(command):
                self.assertEqual(self.tbil(*command.split(), keys=keys).err.count(WARNING), 1)
                result = self.tbil(*command.split(), "--encoding=cp1251", keys=keys)
                self.assertIn(seen, result.out + result.err)
                self.assertNotIn(WARNING, result.err)

    def test_encodings_that_are_not_ascii_or_have_states(self) -> None:
        for name, encoding, words in [("iso-2022-jp", "iso2022_jp", "日本"),
                                      ("ibm1047", "cp037", "é"), ("utf-32be", "utf-32-be", "é")]:
            text = program(encoding, words) * 500
            self.assert_prints(self.run_program(text, "--encoding", name), words + "\n")

    def test_a_last_letter_is_not_held_back(self) -> None:
        self.write("p.bas", "10 REM שלום".encode("cp1255"))
        self.assertIn("שלום", self.tbil("--encoding=cp1255", "-i", "p.bas", keys="LIST\n").out)

    def test_a_stray_byte_is_an_error_unless_the_text_has_ended(self) -> None:
        text = program("gbk", "你好")
        for tail in [b'30 PRINT "\xff"\r\n', b"30 REM \xc4"]:
            self.assert_fails(self.run_program(text + tail, "--encoding", "gbk"), 2,
                              "p.bas:3: error: this line is not in the encoding")
        self.assert_prints(self.run_program(text + b"\x1a\xff", "--encoding", "gbk"), "你好\n")

    def test_the_first_bytes_overrule(self) -> None:
        for encoding in ["utf-8-sig", "utf-16", "utf-32"]:
            self.assert_prints(self.run_program(program(encoding), "--encoding=gbk"), "Привет\n")
        self.assert_fails(self.run_program("%PDF-1.4\n", "--encoding=gbk"), 2, "PDF")

    def test_what_is_saved_loads_with_or_without_the_option(self) -> None:
        self.tbil("--encoding=cp866", "-i", self.write("p", program("cp866")), keys="/save p\n")
        self.assert_prints(self.tbil("p"), "Привет\n")
        self.assert_prints(self.tbil("p", "--encoding=cp866"), "Привет\n")

    def test_an_unknown_name(self) -> None:
        for command in ["run", "check", "debug", "test"]:
            self.assert_fails(self.tbil(command, "--encoding=x", "p"), 2, "unknown encoding 'x'")

    def test_an_empty_file_gets_a_note(self) -> None:
        for text in ["", " \r\n\r\n", "\ufeff", "#!/usr/bin/env tbil\n"]:
            self.write("p.bas", text)
            for command in ["p.bas", "-d tdl p.bas", "check p.bas", "run"]:
                result = self.tbil(*command.split(), keys="/load p.bas\n")
                self.assert_fails(result, 0, "p.bas: note: this file is empty")

    def test_il_is_left_alone(self) -> None:
        self.write("my.il", "TOP: GETLINE ; Привет\n SAY 'HI',LF\n JMP TOP\n".encode("cp1251"))
        for option in ["--echo", "--encoding=ascii"]:
            self.assert_prints(self.run_program("x\n", "-d", "my.il", option), "HI\n")


class Transcripts(CommandTest):
    TEXT = '=== тест\r\n# Привет\r\n>{PRINT 1}\r\n%s\r\n>\r\n'

    def test_an_update_keeps_the_encoding_and_needs_to_know_it(self) -> None:
        wrong, right = ((self.TEXT % body).encode("cp1251") for body in "21")
        path = self.folder / self.write("a.transcript", wrong)
        command = ["test", "-d", "pcc", "--update", path.name]
        self.assert_fails(self.tbil(*command), 1, WARNING, "not updated: its encoding is in doubt")
        self.assertEqual(path.read_bytes(), wrong)
        self.assertIn("updated: тест", self.tbil(*command, "--encoding=cp1251").out)
        self.assertEqual(path.read_bytes(), right)

    def test_a_skip_file_has_it_too(self) -> None:
        self.write("a.transcript", (self.TEXT % 2).encode("cp1251"))
        self.write("skips", "Why\n a.transcript: тест\n".encode("cp1251"))
        result = self.tbil("test", "--skip", "skips", "--encoding=cp1251", "a.transcript")
        self.assertIn("1 skipped", result.out)


if __name__ == "__main__":
    unittest.main()
