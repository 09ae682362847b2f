"""The console ports, machine code, and --load."""
import os
import subprocess
import unittest

from support.base import PATIENCE, TBIL, needs_processor
from support.integer import MachineTest, poke

CODE = 30000


def record(address: int, kind: int, data: str = "") -> str:
    """A line of Intel HEX."""
    body = bytes([len(data) // 2, address >> 8, address & 255, kind]) + bytes.fromhex(data)
    return f":{body.hex().upper()}{-sum(body) & 255:02X}\r\n"


END = record(0, 1)


class Ports(MachineTest):
    def test_sio_status_is_active_low(self) -> None:
        self.assertEqual(self.words("PRINT INP(0),INP(0),INP(1),INP(0)", keys="A"),
                         ["0", "0", "65", "1"])

    def test_2sio_status_is_active_high(self) -> None:
        self.assertEqual(self.words("PRINT INP(16),INP(17),INP(16)", keys="A"), ["3", "65", "2"])

    def test_return_reads_as_cr_and_data_stays_until_the_next_key(self) -> None:
        self.assertEqual(self.words("PRINT INP(1),INP(1)", keys="\n"), ["13", "13"])

    def test_data_ports_print_and_status_ports_do_not(self) -> None:
        self.assertEqual(self.words("OUT 16,88,0,88,1,72,17,128+73"), ["HI"])

    def test_a_key_that_is_only_seen_goes_to_input(self) -> None:
        self.assertEqual(self.words("WAIT 0,1,1;INPUT A;PRINT A", keys="42\n")[-1], "42")

    def test_every_other_port_is_a_latch(self) -> None:
        self.assertEqual(self.words("FOR P=2 TO 255;IF (P<16)+(P>17) OUT P,255-P",
                                    "NEXT P;FOR P=2 TO 255;N=N+(INP(P)=255-P);NEXT P;PRINT N"),
                         ["252"])

    def test_no_poke_harms_the_program(self) -> None:
        self.assertEqual(self.words("A=7;FOR I=0 TO 32767;POKE I,255,-I-1,255;NEXT I",
                                    "PRINT A,PEEK(0),PEEK(-1)"), ["7", "255", "255"])


@needs_processor
class MachineCode(MachineTest):
    def test_cpm_prints_a_character_and_a_string(self) -> None:
        # MVI C,2; MVI E,'>'; PUSH H; CALL 5; POP D; MVI C,9; JMP 5
        code = poke(CODE, "0E02 1E3E E5 CD0500 D1 0E09 C30500")
        self.assertEqual(self.words(code, poke(31000, b"HI$NO".hex()), f"A=USR({CODE},31000)"),
                         [">HI"])

    def test_cpm_tells_of_a_key_and_reads_it_with_an_echo(self) -> None:
        # MOV C,L; CALL 5; MOV L,A; MVI H,0; RET
        self.assertEqual(self.words(poke(CODE, "4D CD0500 6F 2600 C9"),
                                    f"C={CODE};PRINT USR(C,11),USR(C,1),USR(C,11)", keys="Q"),
                         ["255Q", "81", "0"])

    def test_cpm_function_0_ends_the_call(self) -> None:
        # INX H; MVI C,0; CALL 5; INX H; RET
        self.assertEqual(self.words(poke(CODE, "23 0E00 CD0500 23 C9"), f"PRINT USR({CODE},4)"),
                         ["5"])

    def test_every_cpm_function_leaves_b_as_h_and_a_as_l(self) -> None:
        # MOV C,L; MVI B,85; MVI A,85; LXI D,7020H; CALL 5; SUB L; MOV L,A; MOV A,B; SUB H;
        # MOV H,A; RET
        code = poke(CODE, "4D 0655 3E55 112070 CD0500 95 6F 78 94 67 C9")
        self.assertEqual(self.words(code, poke(0x7020, "24"), f"C={CODE}",
                                    "PRINT USR(C,1),USR(C,2),USR(C,9),USR(C,11)", keys=" "),
                         ["0"] * 4)

    def test_another_cpm_function_is_named(self) -> None:
        done = self.tbil(self.program(poke(CODE, "0E0F C30500"), f"PRINT USR({CODE})"))
        self.assertEqual(done.stdout.split(), ["255"])
        self.assertIn("CP/M function 15", done.stderr)

    def test_code_that_polls_as_it_works_is_not_waiting(self) -> None:
        # IN 0; DCX H; MOV A,H; ORA L; JNZ 30000; RET
        self.assertEqual(self.words(poke(CODE, "DB00 2B 7C B5 C23075 C9"),
                                    f"PRINT USR({CODE},1000)"), ["0"])

    def test_a_jump_to_zero_ends_the_call(self) -> None:
        self.assertEqual(self.words(poke(CODE, "23 C30000"), f"PRINT USR({CODE},4)"), ["5"])

    def test_code_may_replace_page_zero(self) -> None:
        self.assertEqual(self.words(poke(0, "23" * 8 + "C9"), "PRINT USR(0)"), ["8"])

    def test_the_flags_are_a_z80s(self) -> None:
        # MOV A,L; ADI 1; PUSH PSW; POP H; MOV A,L; ANI 4; MOV L,A; MVI H,0; RET
        parity = poke(CODE, "7D C601 F5 E1 7D E604 6F 2600 C9")
        # MVI A,10H; SUI 1; DAA; MOV L,A; MVI H,0; RET
        decimal = poke(31000, "3E10 D601 27 6F 2600 C9")
        self.assertEqual(self.words(parity, decimal, f"PRINT USR({CODE},2),USR({CODE},127)",
                                    "PRINT USR(31000)"), ["0", "4", "9"])


class Load(MachineTest):
    def loaded(self, address: str, name: str, content: bytes, expressions: str) -> list[str]:
        (self.folder / name).write_bytes(content)
        return self.words(f"PRINT {expressions}", options=("--load", f"{address}:{name}"))

    def refusal(self, argument: str) -> str:
        done = self.tbil("--load", argument, self.program("PRINT 1"))
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        return done.stderr

    def test_an_address_in_any_spelling(self) -> None:
        for address in ("36864", "0x9000", "9000H", "9000h", "-28672", "036864"):
            with self.subTest(address):
                self.assertEqual(self.loaded(address, "a:b", b"\x07\x1A\x08",
                                             "PEEK(-28672),PEEK(-28670)"), ["7", "8"])

    def test_a_binary_may_start_with_a_colon_and_end_at_the_top(self) -> None:
        self.assertEqual(self.loaded("65533", "lda", b":00", "PEEK(-3),PEEK(-1)"), ["58", "48"])

    def test_hex_goes_to_its_own_addresses_or_starts_at_the_given_one(self) -> None:
        text = record(0, 4, "0000") + record(0x7004, 0, "09") + record(0x7000, 0, "0102") + END
        for address, start in (("0", 0x7000), ("7000H", 0x7000), ("100", 100)):
            with self.subTest(address):
                self.assertEqual(self.loaded(address, "no-suffix", text.encode(),
                                             f"PEEK({start}),PEEK({start + 4})"), ["1", "9"])

    def test_hex_as_cpm_ends_it(self) -> None:
        text = record(300, 0, "2A") + record(0, 0) + "\x1A\x1Ajunk"
        self.assertEqual(self.loaded("0", "A.HEX", text.encode(), "PEEK(300)"), ["42"])

    def test_hex_however_it_was_saved_and_under_any_name(self) -> None:
        text = record(300, 0, "2A") + record(0, 0) + record(301, 0, "FE") + END
        forms = [("\ufeff" + text).encode(name) for name in
                 ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")]
        forms += [form.encode() for form in (
            "\n \r\n" + text, text.replace("\n", ""), text.replace("\r\n", ""), text.lower(),
            text.strip() + "\x1Ajunk", "; a remark\n" + text.replace(":", "  :"), text + "\1junk")]
        forms += [text.encode("utf-16-be"), bytes(9) + bytes(byte | 128 for byte in text.encode())]
        for form in forms:
            with self.subTest(form):
                self.assertEqual(self.loaded("0", "a", form, "PEEK(300),PEEK(301)"), ["42", "254"])

    def test_hex_from_a_pipe(self) -> None:
        done = subprocess.run([TBIL, "-d", "sherry", "--load", "0:/dev/stdin",
                               self.program("PRINT PEEK(300)")], input=record(300, 0, "2A") + END,
                              text=True, capture_output=True, timeout=PATIENCE)
        self.assertEqual(done.stdout.split(), ["42"])

    def test_segments_move_the_data_and_start_addresses_do_not(self) -> None:
        text = (record(0, 2, "0700") + record(0, 3, "00001234") + record(2, 0, "01") +
                record(0, 4, "0000") + record(0, 5, "00001234") + record(300, 0, "02") + END)
        self.assertEqual(self.loaded("0", "a", text.encode(), "PEEK(28674),PEEK(300)"), ["1", "2"])

    def test_hex_is_not_passed_over_in_silence(self) -> None:
        (self.folder / "a").write_text("My routine\n" + record(300, 0, "2A") + END)
        self.assertIn("a:1:1: error: an Intel HEX record starts", self.refusal("0:a"))
        (self.folder / "a").write_text((record(300, 0, "2A") + END).replace("\n", "") * 2)
        self.assertIn("a:3:1: warning: what follows the end record",
                      self.tbil("--load", "0:a", self.program("PRINT 1")).stderr)

    def test_several_files_and_a_gap_that_keeps_what_was_there(self) -> None:
        (self.folder / "a").write_bytes(b"\1\2\3")
        (self.folder / "b.hex").write_text(record(100, 0, "07") + record(102, 0, "09") + END)
        self.assertEqual(self.words("PRINT PEEK(100),PEEK(101),PEEK(102)",
                                    options=("--load", "100:a", "--load", "0:b.hex")),
                         ["7", "2", "9"])

    @needs_processor
    def test_loaded_code_runs(self) -> None:
        self.assertEqual(self.loaded("30000", "double", b"\x29\xC9", "USR(30000,21)"), ["42"])

    def test_bad_arguments(self) -> None:
        (self.folder / "two").write_bytes(b"12")
        (self.folder / "empty").write_bytes(b"")
        (self.folder / "huge").write_bytes(bytes(65537))
        for argument, message in (("two", "ADDRESS:FILE"), ("1:", "ADDRESS:FILE"),
                                  (":two", "an address"), ("65536:two", "an address"),
                                  ("70OO:two", "an address"), ("1:none", "No such file"),
                                  ("1:.", "Is a directory"), ("1:empty", "no bytes"),
                                  ("65535:two", "past address FFFFH"), ("0:huge", "64 KB")):
            with self.subTest(argument):
                self.assertIn(message, self.refusal(argument))

    def test_bad_hex_is_shown_with_its_place(self) -> None:
        for line, message in ((":0100000007F9\n", ":2:12: error: the checksum"),
                              (":01000000G7F8\n", ":2:10: error: this is not a hexadecimal"),
                              (":0200000007F7\n", ":2:2: error: the record is not as long"),
                              (":" + "F" * 2000 + "\n", ":2:2: error: the record is not as long"),
                              ("0100000007F8\n", ":2:1: error: an Intel HEX record starts"),
                              (record(0xFFFF, 0, "0102"), ":2:2: error: the record runs past"),
                              (record(0, 4, "0001"), ":2:2: error: only 16-bit"),
                              (record(0, 2, "1000"), ":2:2: error: only 16-bit"),
                              (record(0, 2, "10"), ":2:2: error: a record of this type holds"),
                              (record(0, 2, "0FFF") + record(16, 0, "01"), ":3:2: error: the rec"),
                              (record(0, 0) + record(1, 0, "01"), "no end record"),
                              (record(0, 9), ":2:2: error: there is no such type"),
                              ("", "no end record")):
            with self.subTest(message):
                (self.folder / "bad.hex").write_text(record(0, 0, "01") + line)
                self.assertIn(message, self.refusal("0:bad.hex"))


class LibraryUser(MachineTest):
    """docs/examples/lights.c, which has a board with no processor, and no files."""

    def lights(self, keys: str) -> str:
        return subprocess.run([os.path.abspath(os.environ["LIGHTS"])], input=keys, text=True,
                              capture_output=True, timeout=PATIENCE, check=True).stdout

    def test_a_device_on_a_port(self) -> None:
        self.assertEqual(self.lights("OUT 255,INP(255),255,INP(255)*32,1,9;PRINT INP(1)\n"),
                         ".....*.*\n*.*.....\n     9\n")

    def test_usr_without_a_processor(self) -> None:
        self.assertEqual(self.lights("10 A=USR(0)+1\nRUN\n"),
                         "THIS BUILD HAS NO PROCESSOR FOR USR, OR NO BUS\nHOW?\n  10 A=USR(0)?+1\n")

    def test_save_without_files(self) -> None:
        self.assertEqual(self.lights("SAVE A\n"), "HOW?\n")


if __name__ == "__main__":
    unittest.main()
