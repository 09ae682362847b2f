"""The bytes in Tarbell's files, and in its printer's."""
import unittest

from support.typed import TarbellTest


class Formats(TarbellTest):
    def written(self, text: str, name: str = "D") -> bytes:
        self.output(text)
        return (self.folder / name).read_bytes()

    def test_put(self) -> None:
        self.assertEqual(self.written('OPEN 3,"D":PUT 1,-2.5;"A":PUT 1.E+20;:CLOSE 3\n'),
                         b"1\r\n-2.5A\r\n1.E 20\x1a")

    def test_bput(self) -> None:
        self.assertEqual(self.written('OPEN 5,"D":BPUT -12,.0015,-1.5E+20,0.,"OK":CLOSE 5\n').hex(),
                         "820000000012" "430315000000" "832015000000" "030000000000" "004fcb" "1a")

    def test_a_random_file_has_no_end_mark_and_no_padding(self) -> None:
        text = 'OPEN TYPE(1),RECORD(4),3,"D":PUT RECORD(2),"LONGER":PUT RECORD(1),"A";:CLOSE 3\n'
        self.assertEqual(self.written(text), b"A\0\0\0LONGER\r\n")

    def test_save(self) -> None:
        self.assertEqual(self.written('TOP\tSAVE "D"\\END\n'),
                         b'TOP\tSAVE "D"\\\r\nEND\r\n\r\n\x1a')

    def test_readers_stop_at_the_end_mark(self) -> None:
        (self.folder / "D").write_bytes(b"1\r\n\x1a2\r\n".ljust(128, b"3"))
        text = 'OPEN 2,"D":GET A,B:PRINT A;B;EOF(2):MOVEBOF:PRINT SEARCH("2")\n'
        self.assertEqual(self.output(text), " 1  0  -1 \n 0 \n")

    def test_lines_of_any_length_are_read_whole(self) -> None:
        lines = ["A" * (length - 1) + "Z" for length in (254, 255, 256, 257, 5000)]
        (self.folder / "D").write_bytes("".join(f"{line}\r\n{line}\n" for line in lines).encode())
        text = 'WIDTH 1,0:OPEN 2,"D":FOR I=1 TO 10:GET A$:PRINT A$:NEXT\n'
        self.assertEqual(self.output(text).split(), sorted(lines * 2, key=len))

    def test_a_packed_value_that_is_cut_short_is_an_error(self) -> None:
        (self.folder / "D").write_bytes(bytes.fromhex("020000"))
        self.assertIn("READ ERROR", self.complaint('OPEN 4,"D":BGET A\n'))

    def test_a_drive_is_a_folder(self) -> None:
        self.assertEqual(self.written('OPEN DISK(2),3,"D":PUT 1\n', "2/D"), b"1\r\n\x1a")

    def test_the_listing_device_is_the_printer(self) -> None:
        self.assertEqual(self.output('ASSIGN 1,5:PRINT "A",1\n', "--printer", "paper"),
                         (self.folder / "paper").read_text())


class Appending(TarbellTest):
    """MOVEEOF remembers where a file ended. D is long enough for that to count."""

    OLD = b"X" * 998 + b"\r\n"
    APPEND = 'OPEN 3,"D":MOVEEOF:PUT "NEW":CLOSE 3\n'

    def after(self, text: str) -> bytes:
        (self.folder / "D").write_bytes(self.OLD + b"\x1a" + b"STALE" * 99)
        self.output(self.APPEND + text + "\n" + self.APPEND)
        return (self.folder / "D").read_bytes()

    def test_it_goes_on_from_the_first_mark(self) -> None:
        self.assertEqual(self.after(self.APPEND), self.OLD + b"NEW\r\n" * 3 + b"\x1a")

    def test_it_sees_a_mark_that_was_written_since(self) -> None:
        text = 'OPEN TYPE(1),RECORD(4),3,"d":PUT RECORD(2),CHR$(26);:CLOSE TYPE(0),3'
        self.assertEqual(self.after(text), b"XXXXNEW\r\n\x1a")

    def test_it_sees_that_the_file_was_written_again(self) -> None:
        self.assertEqual(self.after('OPEN 3,"D":PUT 1:MOVEBOF:GET A:MOVEEOF:PUT 2:CLOSE 3'),
                         b"1\r\n2\r\nNEW\r\n\x1a")

    def test_it_sees_that_the_file_was_erased(self) -> None:
        self.assertEqual(self.after('ERASE "D"'), b"NEW\r\n\x1a")

    def test_it_sees_that_another_file_took_the_name(self) -> None:
        (self.folder / "E").write_bytes(b"E\x1a" + b"STALE" * 999)
        self.assertEqual(self.after('ERASE "D":RENAME "D=E"'), b"ENEW\r\n\x1a")


class Safety(TarbellTest):
    def test_what_was_written_outlives_an_error(self) -> None:
        self.complaint('OPEN 3,"D":PUT 1:PUT 1/0\n')
        self.assertEqual((self.folder / "D").read_bytes(), b"1\r\n\x1a")

    def test_writing_goes_on_after_a_stop(self) -> None:
        self.tbil("-i", self.program('OPEN 3,"D":PUT 1:STOP:PUT 2\n'), keys="RUN\nCONT\n")
        self.assertEqual((self.folder / "D").read_bytes(), b"1\r\n2\r\n\x1a")

    def test_no_name_leaves_the_folder(self) -> None:
        (self.folder / "inside").mkdir()
        for statement in ('SAVE "../D"', 'OPEN 3,"../D"', 'OPEN 2,"../program.bas"'):
            self.assertIn("WRITE ERROR", self.complaint(statement + "\n", "--dir", "inside"))
        self.assertEqual(sorted(path.name for path in self.folder.rglob("*")),
                         ["inside", "program.bas"])


if __name__ == "__main__":
    unittest.main()
