"""The prompt, through a real pseudo-terminal."""
import signal
import time
import unittest

from support.command import CommandTest
from support.terminal import (BACKSPACE, CONTROL_A, CONTROL_C, CONTROL_D, CONTROL_R, EDITOR, LEFT,
                              UP, Terminal, needs_editor, needs_readline)


class Prompt(CommandTest):
    def start(self, *arguments: str, **environment: str) -> Terminal:
        terminal = Terminal(self, "-d", "pcc", *arguments, **environment)
        terminal.await_keys(">")
        return terminal

    @needs_editor
    def test_editing(self) -> None:
        keys = f"RINT 1+39{BACKSPACE}{LEFT}2{CONTROL_A}P"
        self.assertIn("\n24\n", self.start().enter(keys))

    def test_a_line_is_shown_once(self) -> None:
        self.assertEqual(self.start("--echo").enter("PRINT 5"), "PRINT 5\n5\n>")

    def test_accents_in_any_locale(self) -> None:
        for locale in ["C", "C.UTF-8"]:
            self.assertIn("\né\n", self.start(LC_ALL=locale).enter("PRINT “é”"))

    def test_control_d_leaves_the_terminal_as_it_was(self) -> None:
        terminal = self.start()
        terminal.type(CONTROL_D)
        self.assertEqual(terminal.status(), 0)
        terminal.expect("\n")
        self.assertTrue(terminal.has_usual_mode())

    def test_so_does_a_kill(self) -> None:
        terminal = self.start()
        terminal.type("A")
        terminal.expect("A")
        terminal.process.terminate()
        self.assertEqual(terminal.status(), -signal.SIGTERM)
        self.assertTrue(terminal.has_usual_mode())

    @needs_editor
    def test_history_outlasts_the_run_and_leaves_out_replies(self) -> None:
        first = self.start()
        first.enter("PRINT 6*7")
        first.enter("INPUT A", "? ")
        first.enter("123")
        self.assertIn("\n42\n", self.start().enter(UP + UP))
        self.assertEqual(self.read(".tbil_history"), "PRINT 6*7\nINPUT A\nPRINT 6*7\n")

    @needs_editor
    def test_tab_completes_the_running_dialects_keywords(self) -> None:
        terminal = self.start()
        terminal.enter("10pr\t1" if EDITOR == "readline" else "10 pr\t1")
        terminal.enter("20 GOS\t5")
        self.assertIn("\n10 PRINT 1\n20 GOSUB 5\n", terminal.enter("LI\t"))

        self.write("my.il", '.include "palo-alto"\nHI: SAY "HELLO",LF\n NXT\n'
                            ".extend COMMAND,'LET'\n CASE HI,'ZEBRA'\n")
        self.assertIn("\nHELLO\n", self.start("-d", "my.il").enter("z\t"))

    @needs_readline
    def test_tab_lists_the_choices_and_redraws_the_prompt(self) -> None:
        terminal = self.start()
        terminal.type("R\t\t")
        self.assertRegex(terminal.expect("\n>R"), r"RETURN +RUN")

    @needs_editor
    def test_tab_completes_slash_commands_and_files(self) -> None:
        self.write("squares.bas", "10 PRINT 9*9\n")
        terminal = self.start()
        terminal.enter("/lo\tsq\t")
        self.assertIn("\n81\n", terminal.enter("RUN"))
        terminal.type("/q\t\r")
        self.assertEqual(terminal.status(), 0)

    def test_a_pasted_program_goes_in_line_by_line(self) -> None:
        terminal = self.start()
        terminal.type("10 INPUT A\r20 PRINT A*A\rRUN\r12\r")
        terminal.expect("144\n>")

    @needs_editor
    def test_a_marked_paste_is_text(self) -> None:
        terminal = self.start("-d", "palo-alto")
        terminal.paste('10 INPUT A\r\n20 PR.\t"A\tB",\tA*A\nRUN\r12\r')
        terminal.expect("\nA\tB   144\n")

    @needs_editor
    def test_a_long_paste_loses_nothing(self) -> None:
        terminal = self.start()
        terminal.paste("".join(f"{n}\tLET A=A+1\r" for n in range(1, 255)) + "255 END\rRUN\r")
        terminal.type("PRINT A*2\r")
        terminal.expect("\n508\n")

    @needs_editor
    def test_a_typed_tab_stays_in_a_string(self) -> None:
        terminal = self.start("-d", "modern")
        self.assertIn("\nPR\tI\n", terminal.enter('PRINT "PR\tI"', "\n>"))

    def test_and_where_it_ends_a_statement(self) -> None:
        terminal = Terminal(self, "-d", "tarbell")
        terminal.type("ENTER\rTOP\tA=6\tPRINT A*7\r\rRUN\r")
        terminal.expect(" 42")

    @needs_readline
    def test_control_c_ends_each_of_readlines_questions(self) -> None:
        terminal = Terminal(self, "-d", "tdl")
        terminal.await_keys("READY:\n")
        terminal.enter("10 PRINT 12345", "\n")
        vi_mode = "\x1b\n"
        for keys, shown in [("\t\t", "(y or n)"), ("\x1bp", ":"), ("\x1b5", "arg"),
                            (CONTROL_R, "search"), ("GO\t\t", "GOTO"),
                            ("A\x1d", "A"), ("A\x1b[2", "A"), ("A\x18", "A"),
                            (vi_mode + "\x1b/X", "/X"), ("A\x1bd", "A")]:
            with self.subTest(keys):
                terminal.type(keys)
                terminal.expect(shown)
                terminal.type(CONTROL_C)
                terminal.await_keys("\n")
                terminal.type("LIST\r")
                self.assertLess(len(terminal.expect("10 PRINT 12345\n")), 100)
                terminal.await_keys("READY:\n")

    @needs_readline
    def test_control_c_leaves_no_key_that_was_read_ahead(self) -> None:
        terminal = Terminal(self, "-d", "tdl")
        terminal.await_keys("READY:\n")
        terminal.enter("10 PRINT 12345", "\n")
        terminal.type("\x1b\n")  # vi's keys
        for keys in ["A\x1b", "A\x1b[", "\x1b", "\x1b["] * 2:
            terminal.type(keys)
            time.sleep(0.02)  # into the wait for the rest of a code, if all goes quickly
            terminal.type(CONTROL_C)
            terminal.await_keys("\n")
            terminal.type("LIST\r")
            terminal.expect("10 PRINT 12345\n")
            terminal.await_keys("READY:\n")

    def test_control_c_stops_a_run_and_keeps_the_program(self) -> None:
        for engine in ["fast", "plain"]:
            terminal = self.start("--engine", engine)
            terminal.enter('10 PRINT "GOING"')
            terminal.enter("20 GOTO 20")
            terminal.type("RUN\r")
            terminal.expect("GOING\n")
            terminal.type(CONTROL_C)
            self.assertRegex(terminal.await_keys("\n>"), r"! 9 AT \d+\n>$")
            self.assertIn("20 GOTO 20\n", terminal.enter("LIST"))

    def test_control_c_stops_a_wait_for_a_reply(self) -> None:
        terminal = self.start()
        terminal.enter("10 INPUT A")
        terminal.enter("RUN", "? ")
        terminal.type("12")
        terminal.expect("12")
        terminal.type(CONTROL_C)
        self.assertIn("! 9 AT 10\n", terminal.await_keys("\n>"))
        self.assertEqual(terminal.enter("PRINT A"), "PRINT A\n0\n>")

    def test_control_c_at_the_prompt_drops_the_line(self) -> None:
        terminal = self.start()
        terminal.type("PRINT 1")
        terminal.expect("PRINT 1")
        terminal.type(CONTROL_C)
        self.assertNotIn("!", terminal.await_keys("\n>"))
        self.assertEqual(terminal.enter("PRINT 2"), "PRINT 2\n2\n>")

    @needs_readline
    def test_the_closing_key_ends_a_reply(self) -> None:
        terminal = Terminal(self, "-d", "tbx")
        terminal.await_keys(":")
        terminal.enter("IN A,B$PR A*B", "? ")
        terminal.type("6 ")
        terminal.await_keys("6 ? ")
        terminal.type("7 ")
        terminal.expect("42")

    @needs_editor
    def test_a_draft_is_offered_for_editing(self) -> None:
        appends = "".join(f" LIT '{letter}'\n APPEND\n" for letter in "P.4")
        self.write("my.il", f'.include "palo-alto"\nED: WIPE\n{appends} DRAFT\n FIN\n'
                            ".extend COMMAND,'LET'\n CASE ED,'ED'\n")
        terminal = self.start("-d", "my.il")
        terminal.enter("ED", ">P.4")
        self.assertIn("    42\n", terminal.enter("2"))


class Programs(CommandTest):
    @needs_editor
    def test_a_question_is_the_prompt_of_its_reply(self) -> None:
        terminal = Terminal(self, self.write("p.bas", '10 PRINT "YOUR ",\n20 INPUT "AGE"A\n'))
        terminal.await_keys("YOUR AGE:")
        terminal.type("\x0c")  # redraws the screen
        terminal.expect("YOUR AGE:")
        terminal.type(CONTROL_C)
        self.assertEqual(terminal.status(), -signal.SIGINT)
        self.assertTrue(terminal.has_usual_mode())

    @needs_editor
    def test_a_prompt_keeps_its_colours_and_its_width(self) -> None:
        prompt = "\x1b[31mAGE\x1b[0m:"
        program = self.write("p.bas", '10 INPUT "\x1b[2J\x1b[31mAGE\x1b[0m"A\n')
        terminal = Terminal(self, "-d", "palo-alto", program)
        terminal.await_keys(prompt)
        terminal.type("1" * 70 + "2")
        self.assertIn("1" * 70 + "2", terminal.expect("12"))  # it does not wrap early
        terminal.type("\x0c")
        self.assertRegex(terminal.expect("12"), r"\[31m(\x1b\[0m)?AGE(\x1b\[0m)?:1")

    def test_half_a_line_shows_while_the_program_runs(self) -> None:
        Terminal(self, self.write("p.bas", '10 PRINT "BUSY",\n20 GOTO 20\n')).expect("BUSY")

    def test_a_program_that_polls_gets_keys_as_they_are_struck(self) -> None:
        self.write("p.bas", '10 PRINT "GO"\n20 IF INP(16)=2 GOTO 20\n30 PRINT INP(17)\n')
        for key, status in [("A", 0), (CONTROL_C, -signal.SIGINT)]:
            terminal = Terminal(self, "-d", "sherry", "p.bas")
            terminal.expect("GO\n")
            terminal.await_raw_mode()
            terminal.type(key)
            self.assertEqual(terminal.status(), status)
            self.assertTrue(terminal.has_usual_mode())
            if status == 0:
                self.assertEqual(terminal.expect("\n"), "    65\n")

    def test_colour_unless_it_is_declined(self) -> None:
        self.assertIn("\x1b[", Terminal(self, "missing.bas").expect("No such"))
        self.assertNotIn("\x1b[", Terminal(self, "missing.bas", NO_COLOR="1").expect("No such"))


if __name__ == "__main__":
    unittest.main()
