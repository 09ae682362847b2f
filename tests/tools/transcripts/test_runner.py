"""tbil test: the format, the reports, updating, coverage, skips and other programs."""
import signal
import time
import unittest

from support.base import PATIENCE, TBIL
from support.tools import CODES, FILTERED, DialogueTest

GOOD = "=== good\n>{PRINT 1}\n1\n>\n"
BAD = "=== bad\n>{PRINT 2}\n3\n>\n"
ENDLESS = "=== endless\n>{10 GOTO 10}\n>{RUN}\n"


class RunnerTest(DialogueTest):
    def run_cases(self, text: str, *options: str, status: int = 0, dialect: str = "pcc") -> str:
        self.write("a.transcript", text)
        output = self.tbil("test", "-d", dialect, *options, "a.transcript", status=status)
        self.assertEqual(list(self.temporary.iterdir()), [])
        return output


class Format(RunnerTest):
    def test_remarks_and_trailing_blanks_do_not_count(self) -> None:
        text = "A head.\n\n=== one\n# a remark\n# another\n>{PRINT 1}  \n1   \n>\n\n\n" + GOOD
        self.assertEqual(self.run_cases(text), "2 passed, 0 failed\n")

    def test_a_file_from_windows(self) -> None:
        self.assertEqual(self.run_cases("\ufeff" + GOOD.replace("\n", "\r\n")),
                         "1 passed, 0 failed\n")

    def test_leading_blanks_and_inner_empty_lines_count(self) -> None:
        text = "=== a\n>{PRINT 1}\n 1\n>\n=== b\n>{PRINT 1}\n\n1\n>\n=== c\n>{PRINT 1}\n1\n"
        self.assertIn("0 passed, 3 failed", self.run_cases(text, status=1))

    def test_escapes_are_typed_as_bytes_and_expected_as_escapes(self) -> None:
        self.run_cases('=== a\n>{PRINT "\\x7B\\x5C\\x07\\xE9"}\n\\x7B\\x5C\\x07\\xE9\n>\n')
        self.run_cases('=== a\n>{PRINT "\\"}\n\\\n>\n', status=1)

    def test_keys_in_the_middle_of_a_line_have_no_return(self) -> None:
        self.run_cases("=== a\n>{PRI}{NT 1}\n1\n>\n")

    def test_the_sign_on_is_free_but_can_be_tested(self) -> None:
        self.write("hello.il", "SAY 'HELLO',LF\nP: GETLINE\nJMP P\n")
        self.run_cases("=== a\n>{X}\n>\n=== b\nHELLO\n>\n", dialect="hello.il")
        self.run_cases("=== a\nGOODBYE\n>\n", dialect="hello.il", status=1)

    def test_each_case_has_a_fresh_machine(self) -> None:
        self.run_cases("=== a\n>{LET A=5}\n>\n=== b\n>{PRINT A}\n0\n>\n")

    def test_each_case_has_an_empty_folder(self) -> None:
        output = self.run_cases("=== a\n0\n" * 2, "--command", "sh -c 'ls | wc -l; mkdir d; :>d/f'")
        self.assertEqual(output, "2 passed, 0 failed\n")


class Reports(RunnerTest):
    def test_a_failure_names_the_first_line_that_differs(self) -> None:
        self.assertEqual(self.run_cases(GOOD + BAD, status=1), """\
a.transcript:7: FAIL: bad
     6   >PRINT 2
     7 - 3
       + 2
     8   >
1 passed, 1 failed
""")

    def test_nothing_to_test_is_a_failure(self) -> None:
        self.assertIn("no case was run", self.run_cases("only a head\n", status=1))
        self.assertIn("the case is empty", self.run_cases("=== a\n# b\n", status=1))
        self.assertIn("no case was run", self.tbil("test", "tmp", status=1))

    def test_bad_usage_and_unreadable_files(self) -> None:
        self.assertIn("missing.transcript", self.tbil("test", "missing.transcript", status=2))
        self.assertIn("a.transcript:5: error: this is binary data",
                      self.run_cases(GOOD + "\1", status=2))
        self.tbil("test", status=2)
        for options in (["--command", "cat", "--update"], ["--command", "a | b"], ["--dir", "."],
                        ["--min-coverage", "101"], ["--skip", "missing"]):
            self.run_cases(GOOD, *options, status=2)

    def test_steps_and_output_are_bounded_on_both_engines(self) -> None:
        flood = '=== flood\n>{10 PRINT "FLOOD FLOOD FLOOD FLOOD"}\n>{20 GOTO 10}\n>{RUN}\n'
        for engine in ("plain", "fast"):
            output = self.run_cases(ENDLESS + flood + GOOD, "--engine", engine,
                                    "--max-steps", "2000000", status=1)
            self.assertIn("no end after 2000000 steps", output)
            self.assertIn("more than 1 MB of output", output)
            self.assertIn("1 passed, 2 failed", output)
            self.assertLess(len(output.splitlines()), 60)

    def test_broken_il_fails_even_if_the_screen_is_right(self) -> None:
        self.write("broken.il", "GETLINE\nADD\n")
        self.assertIn("broken at broken.il:2",
                      self.run_cases("=== a\n>{X}\n", dialect="broken.il", status=1))

    def test_a_folder_names_the_dialect_of_its_files(self) -> None:
        self.write("all/pcc/deeper/a.transcript", GOOD)
        self.write("all/tdl/pcc/pc/a.transcript", GOOD)
        self.write("all/other/b.transcript", "=== a\n>{PRINT 1}\n     1\n\nOK\n>\n")
        self.write("all/pcc/notes.txt", BAD)
        self.assertEqual(self.tbil("test", "all"), "3 passed, 0 failed\n")
        self.assertIn("2 passed, 1 failed", self.tbil("test", "-d", "pcc", "all", status=1))

    def test_the_seed_is_fixed_unless_given(self) -> None:
        self.run_cases("=== a\n{PRINT RND(30000)}\n", "--update", dialect="palo-alto")
        self.tbil("test", "--seed", "1", "a.transcript")
        self.tbil("test", "--seed", "2", "a.transcript", status=1)


class Update(RunnerTest):
    def updated(self, text: str, *options: str, status: int = 0) -> str:
        self.run_cases(text, "--update", *options, status=status)
        return (self.folder / "a.transcript").read_bytes().decode()

    def test_only_the_failing_bodies_change(self) -> None:
        text = "Head é  \n\n=== odd  \n>{PRINT 1}   \n1 \n>\n\n\n"
        text += "=== bad\n# why\n>{PRINT 2}\n%s\n>\n\n"
        self.assertEqual(self.updated(text % "3\n4" + GOOD[:-1]), text % "2" + GOOD[:-1])

    def test_keys_alone_become_a_case_that_passes(self) -> None:
        self.assertEqual(self.updated('=== a\n{INPUT A}\n{}\n{7}\n{PRINT A,"\\x7D"}'),
                         '=== a\n>{INPUT A}\n? {}\n? {7}\n>{PRINT A,"\\x7D"}\n7       \\x7D\n>\n')
        self.tbil("test", "-d", "pcc", "a.transcript")

    def test_line_ends_are_kept(self) -> None:
        self.assertEqual(self.updated(BAD.replace("\n", "\r\n")),
                         BAD.replace("3", "2").replace("\n", "\r\n"))

    def test_a_file_that_passes_is_not_written(self) -> None:
        path = self.folder / self.write("a.transcript", GOOD)
        before = path.stat()
        self.tbil("test", "-d", "pcc", "--update", "a.transcript")
        self.assertEqual((path.stat().st_ino, path.stat().st_mtime_ns),
                         (before.st_ino, before.st_mtime_ns))

    def test_a_case_that_cannot_be_written_down_is_left(self) -> None:
        heading = '=== a\n>{PRINT "=== b"}\n'
        self.assertEqual(self.updated(heading, status=1), heading)
        self.assertEqual(self.updated(ENDLESS, "--max-steps", "1000", status=1), ENDLESS)

    def test_keys_that_were_not_read_are_not_lost(self) -> None:
        self.write("once.il", "GETLINE\nHALT\n")
        text = "=== a\n>{ONE}\n>{TWO}\n"
        self.assertIn("keys would be lost",
                      self.run_cases(text, "--update", dialect="once.il", status=1))
        self.assertEqual((self.folder / "a.transcript").read_text(), text)


class Encodings(RunnerTest):
    # What stands round the failing body would not survive being decoded and encoded again.
    TEXT = ("#!/usr/bin/env tbil\n“Head” é\N{NO-BREAK SPACE}\f\n" + GOOD
            + "=== née\n# it’s why\n>{PRINT 2}\n%s\n>\n\n" + GOOD)
    KINDS = [(encoding, mark, end)
             for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1252")
             for mark in ("", "\ufeff") for end in ("\n", "\r\n", "\r")
             if (encoding, bool(mark)) not in (("cp1252", True), ("utf-32-le", False),
                                               ("utf-32-be", False))]

    def test_a_file_is_read_as_a_program_is_and_updated_in_its_own_encoding(self) -> None:
        path = self.folder / "a.transcript"
        for encoding, mark, end in self.KINDS:
            with self.subTest(encoding=encoding, mark=mark, end=end):
                wrong, right = ((mark + self.TEXT % body).replace("\n", end).encode(encoding)
                                for body in ("3\n4", "2"))
                path.write_bytes(wrong)
                output = self.tbil("test", "-d", "pcc", path.name, status=1)
                self.assertIn("a.transcript:10: FAIL: née\n", output)
                self.assertIn("2 passed, 1 failed", output)
                self.tbil("test", "-d", "pcc", "--update", path.name)
                self.assertEqual(path.read_bytes(), right)

    def test_a_file_that_an_update_would_spoil_is_left(self) -> None:
        tape = bytes(byte | 0x80 for byte in BAD.encode())
        path = self.folder / "a.transcript"
        path.write_bytes(tape)
        output = self.tbil("test", "-d", "pcc", "--update", path.name, status=1)
        self.assertIn("not updated: its encoding cannot be kept", output)
        self.assertEqual(path.read_bytes(), tape)

    def test_a_skip_file_is_decoded_too(self) -> None:
        (self.folder / "skips").write_bytes("Why\r a.transcript: bad\r".encode("utf-16"))
        self.assertIn("1 skipped", self.run_cases(GOOD + BAD, "--skip", "skips"))


class EscapeCodes(RunnerTest):
    def test_names_diffs_and_paths(self) -> None:
        self.write(f"all/{CODES}.transcript", f"=== a{CODES}\n>{{PRINT 1}}\nb{CODES}\n>\n")
        output = self.tbil("test", "-d", "pcc", "all", status=1)
        self.assertIn(f"all/{FILTERED}.transcript:3: FAIL: a{FILTERED}\n", output)
        self.assertIn(f"3 - b{FILTERED}\n", output)
        for option, verdict in (("--update", ": updated"), ("-v", ":1: passed")):
            self.assertIn(f"all/{FILTERED}.transcript{verdict}: a{FILTERED}\n",
                          self.tbil("test", "-d", "pcc", option, "all"))

    def test_coverage_and_broken_il(self) -> None:
        name = self.write(f"{CODES}.il", f'GETLINE\nADD\nHALT ; "{CODES}"\n')
        output = self.run_cases("=== a\n>{X}\n", "--coverage", dialect=name, status=1)
        self.assertIn("broken at ?:2", output)
        self.assertIn(f'?:3: not reached: HALT ; "{FILTERED}"\n{FILTERED}.il: ', output)

    def test_skips(self) -> None:
        self.write("skips", f"Why{CODES}\n a.transcript: bad\n stale{CODES}\n")
        output = self.run_cases(GOOD + BAD, "--skip", "skips", status=1)
        self.assertIn(f"    Why{FILTERED}\n", output)
        self.assertIn(f"no such case to skip: stale{FILTERED}\n", output)


class Coverage(RunnerTest):
    IL = "P: GETLINE\n TABLE\n CASE Y,'YES'\n CASE Y,'OUI'\n JMP P\nY: NLINE\n JMP P\n"

    def test_cases_with_one_target_are_told_apart(self) -> None:
        self.write("d.il", self.IL)
        self.assertEqual(self.run_cases("=== a\n>{OUI}\n\n>\n", "--coverage", dialect="d.il"), """\
d.il:3: not reached:  CASE Y,'YES'
d.il:5: not reached:  JMP P
d.il: 5 of 7 instructions reached (71.4%)
1 passed, 0 failed
""")

    def test_a_table_of_whole_words(self) -> None:
        self.write("d.il", self.IL.replace("TABLE", "WORDS").replace("YES", "OU"))
        output = self.run_cases("=== a\n>{OUI}\n\n>\n", "--coverage", dialect="d.il")
        self.assertIn("d.il:3: not reached:  CASE Y,'OU'\nd.il:5: ", output)

    def test_the_threshold(self) -> None:
        self.write("d.il", self.IL)
        for least, status in (("71", 0), ("72", 1)):
            self.run_cases("=== a\n>{OUI}\n\n>\n", "--min-coverage", least, dialect="d.il",
                           status=status)

    def test_an_image_without_its_source(self) -> None:
        self.write("d.il", self.IL)
        self.tbil("asm", "d.il", "--strip", "-o", "d.ilb")
        self.assertRegex(self.run_cases("=== a\n>{NO}\n>\n", "--coverage", dialect="d.ilb"),
                         r"\*0x[0-9A-F]{4}: not reached: NLINE")


class Skips(RunnerTest):
    def skipping(self, names: str, status: int = 0) -> str:
        self.write("skips", names)
        return self.run_cases(GOOD + BAD, "--skip", "skips", status=status)

    def test_a_skip_is_shown_with_its_reason_and_counted(self) -> None:
        self.assertEqual(self.skipping("# remark\nToo hard\n    a.transcript: bad\n"),
                         "a.transcript:5: skipped: bad\n    Too hard\n"
                         "1 passed, 0 failed, 1 skipped\n")

    def test_a_stale_name_fails(self) -> None:
        output = self.skipping("Why\n  a.transcript: bad\n  a.transcript: ba\n", status=1)
        self.assertIn("skips:3: error: no such case to skip: a.transcript: ba\n", output)

    def test_a_file_is_named_by_the_last_parts_of_its_path(self) -> None:
        self.write("all/x: y/ab.transcript", GOOD + BAD.replace("bad", "b: d"))
        for name, status in (("x: y/ab.transcript", 0), ("b.transcript", 1)):
            self.write("skips", f"Why\n {name}: b: d\n")
            self.tbil("test", "-d", "pcc", "--skip", "skips", "all", status=status)

    def test_a_name_needs_a_reason(self) -> None:
        self.assertIn("skips:1: error", self.skipping("  a.transcript: bad\n", status=2))

    def test_skipping_everything_fails(self) -> None:
        self.assertIn("0 passed, 0 failed, 2 skipped", self.skipping("Why\n a.transcript\n", 1))


class Command(RunnerTest):
    def test_a_relative_path_works_from_the_empty_folder(self) -> None:
        (self.folder / "port").symlink_to(TBIL)
        output = self.run_cases(GOOD + BAD, "--command", "./port run -d pcc --echo", status=1)
        self.assertIn("1 passed, 1 failed", output)

    def test_returns_count_only_within_a_line(self) -> None:
        self.run_cases("=== a\na\nb\\x0Dc\n", "--command", r"printf 'a\r\r\nb\rc\r\n'")

    def test_a_command_that_does_not_end_well(self) -> None:
        for command, trouble in (("sh -c 'echo a; sleep 100'", "no end after 1 s"),
                                 ("sh -c 'echo a; kill -KILL $$'", "killed by signal 9"),
                                 ("yes", "more than 1 MB of output"),
                                 ("./missing", "standard error: cannot run ./missing")):
            seconds = "1" if "sleep" in command else str(PATIENCE)
            self.assertIn(trouble, self.run_cases("=== a\na\n", "--command", command,
                                                  "--timeout", seconds, status=1))

    def test_control_c_stops_the_run_and_cleans_up(self) -> None:
        self.write("a.transcript", GOOD * 3)
        process = self.start("test", "--command", "sleep 100", "a.transcript")
        while process.poll() is None and not list(self.temporary.iterdir()):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        self.assertIn("0 passed, 1 failed", self.finish(process, status=-signal.SIGINT))
        self.assertEqual(list(self.temporary.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
