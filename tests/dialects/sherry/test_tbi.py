"""Sherry's SAVE and LOAD: the .TBI format, and the folder that they are confined to."""
import os
import resource
import shutil
import unittest

from support.base import ROOT
from support.integer import MachineTest

ORIGINALS = ROOT / "tests/dialects/sherry/files"
TEXT_START = 0x09D7


def tbi(*lines: tuple[int, bytes], error: int = 0) -> bytes:
    text = b"".join(number.to_bytes(2, "little") + line + b"\r" for number, line in lines)
    return (TEXT_START + len(text) + error).to_bytes(2, "little") + text


GOOD = tbi((10, b"PRINT 1"), (20, b"PRINT 2"))
DAMAGED = {
    "empty": b"",
    "half a head": GOOD[:1],
    "cut short": GOOD[:-1],
    "ends before it starts": b"\0\0" + GOOD[2:],
    "ends inside a line": tbi((10, b"PRINT 1"), error=-1),
    "ends inside a number": tbi((10, b"PRINT 1"), error=1) + bytes(200),
    "falling numbers": tbi((20, b"A"), (10, b"B")),
    "a number twice": tbi((10, b"A"), (10, b"B")),
    "line 0": tbi((0, b"A")),
    "line 32768": tbi((32768, b"A")),
    "an empty line": tbi((10, b"")),
    "a hole": tbi((10, b"A\0\0B")),
    "text": b"10 PRINT 1\r\n20 PRINT 2\r\n",
}


class Format(MachineTest):
    def test_save_writes_the_originals_bytes_and_records(self) -> None:
        for name in ("BINARY", "SQUARES"):
            with self.subTest(name):
                self.answers(*(ORIGINALS / f"{name}.bas").read_text().splitlines(), f"SAVE {name}")
                ours = (self.folder / f"{name}.TBI").read_bytes()
                theirs = (ORIGINALS / f"{name}.TBI").read_bytes()
                end = 2 + int.from_bytes(theirs[:2], "little") - TEXT_START
                self.assertEqual((ours[:end], len(ours)), (theirs[:end], len(theirs)))

    def test_the_count_of_records_at_its_edge(self) -> None:
        for length, size in ((122, 256), (123, 384)):
            self.answers("1 " + "X" * length, "SAVE A")
            self.assertEqual((self.folder / "A.TBI").stat().st_size, size)

    def test_load_reads_the_originals_files(self) -> None:
        for name in ("BINARY", "SQUARES"):
            with self.subTest(name):
                shutil.copy(ORIGINALS / f"{name}.TBI", self.folder)
                self.assertEqual(self.answers(f"LOAD {name}", "LIST"),
                                 (ORIGINALS / f"{name}.bas").read_text().splitlines())

    def test_run_reads_one_from_anywhere(self) -> None:
        done = self.tbil(str(ORIGINALS / "BINARY.TBI"), keys="37\n")
        self.assertEqual((done.returncode, done.stdout.split(":")[1].strip()), (0, "100101"))

    def test_a_program_that_ends_above_address_32767(self) -> None:
        content = tbi(*((n, b"REM" + b"X" * 200) for n in range(1, 301)))
        (self.folder / "A.TBI").write_bytes(content)
        self.assertEqual(self.answers("LOAD A", "SAVE B", options=("--memory", "62000")), [])
        self.assertEqual((self.folder / "B.TBI").read_bytes()[:len(content)], content)

    def test_a_program_too_large_for_the_format_is_not_saved(self) -> None:
        for count in (310, 330):  # past the original's memory, and past 16 bits
            lines = [f"{n} REM{'X' * 200}" for n in range(1, count)]
            self.assertEqual(self.answers(*lines, "SAVE A", options=("--memory", "99000")),
                             ["SORRY"])
        self.assertEqual(os.listdir(self.folder), [])

    def test_a_damaged_file_leaves_the_program(self) -> None:
        for name, content in DAMAGED.items():
            with self.subTest(name):
                (self.folder / "BAD.TBI").write_bytes(content)
                self.assertEqual(self.answers("5 REM OLD", "LOAD BAD", "LIST"),
                                 ["HOW?", "5 REM OLD"])

    def test_run_says_that_a_file_is_damaged(self) -> None:
        (self.folder / "bad.tbi").write_bytes(GOOD[:-1])
        done = self.tbil("bad.tbi")
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("bad.tbi", done.stderr)
        self.assertIn("DAMAGED", done.stderr)

    def test_a_file_fits_to_the_last_byte_and_no_further(self) -> None:
        for size, answers in ((200, ["0"]), (201, ["SORRY", "190"])):
            (self.folder / "A.TBI").write_bytes(tbi((1, b"X" * (size - 3))))
            self.assertEqual(self.answers("5 REM OLD", "LOAD A", "PRINT SIZE",
                                          options=("--memory", "200")), answers)


class Folder(MachineTest):
    def test_dir_is_where_files_go(self) -> None:
        self.answers("10 REM", "SAVE A", options=("--dir", ".."))
        self.assertEqual(sorted(os.listdir(self.outside)), ["A.TBI", "folder"])

    def test_a_missing_dir_is_bad_usage(self) -> None:
        done = self.tbil("--dir", "nowhere")
        self.assertEqual(done.returncode, 2)
        self.assertIn("nowhere", done.stderr)

    def test_no_name_leaves_the_folder(self) -> None:
        (self.outside / "A.TBI").write_bytes(GOOD)
        (self.folder / "LINK.TBI").symlink_to("../A.TBI")
        (self.folder / "GONE.TBI").symlink_to("../B.TBI")
        (self.folder / "UP").symlink_to("..")
        for name in ("../A", "UP/A", "LINK", "GONE"):
            with self.subTest(name):
                done = self.tbil(keys=f"5 REM\nLOAD {name}\nSAVE {name}\nLIST\n")
                self.assertIn("HOW?\n\nOK\n>HOW?\n\nOK\n>   5 REM\n", done.stdout)
                self.assertIn(f"{name}.TBI: only plain files", done.stderr)
        self.assertEqual(sorted(os.listdir(self.outside)), ["A.TBI", "folder"])
        self.assertEqual((self.outside / "A.TBI").read_bytes(), GOOD)

    def test_names_match_in_any_case_and_a_save_keeps_spelling_and_permissions(self) -> None:
        path = self.folder / "game.Tbi"
        path.write_bytes(GOOD)
        path.chmod(0o640)
        self.assertEqual(self.answers("LOAD GAME", "20", "SAVE GAME", "LIST"), ["10 PRINT 1"])
        self.assertEqual(os.listdir(self.folder), ["game.Tbi"])
        self.assertEqual(path.read_bytes()[:12], tbi((10, b"PRINT 1")))
        self.assertEqual(path.stat().st_mode & 0o777, 0o640)

    def test_a_full_disk_leaves_the_old_file_and_the_rest_of_the_session(self) -> None:
        (self.folder / "A.TBI").write_bytes(GOOD)
        done = self.tbil(keys=f"10 REM{'X' * 200}\nSAVE A\nPRINT 6*7\n",
                         prepare=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertRegex(done.stdout, r"HOW\?\n\nOK\n>    42")
        self.assertIn("A.TBI: File too large", done.stderr)
        self.assertEqual(os.listdir(self.folder), ["A.TBI"])
        self.assertEqual((self.folder / "A.TBI").read_bytes(), GOOD)


if __name__ == "__main__":
    unittest.main()
