/* The decoder's rules, where one could be mistaken for another. */
#include <check.h>
#include <stdlib.h>

#include "lib/decode.h"

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

static const struct {
    const uint8_t *bytes;
    size_t size;
    const char *text;
} texts[] = {
    {BYTES(""), ""},
    {BYTES("\xEF\xBB\xBF"), ""},
    {BYTES("A\r\r\nB\n\rC\r\rD\r\n\r\nE"), "A\nB\nC\n\nD\n\nE"},
    {BYTES("#!tbil\n#!A\n"), "\n#!A\n"},
    {BYTES("\xEF\xBB\xBF#lang tinybasic\r\n#lang\r\n"), "\n#lang\n"},
    {BYTES("\fA\x13\n"), "A\n"},
    {BYTES("\xFF\xFF"
           "10 \"\xFF\"\r\n\xFF"),
     "10 \"ÿ\"\n"},

    /* CP/M's end mark also clears the screen of an ADM-3A. */
    {BYTES("P \"\x1A\"\nQ\x1A\"junk\""), "P \"\x1A\"\nQ"},
    {BYTES("10 \"é\"\x1A\xE5\xE5"), "10 \"é\""},
    {BYTES("P \"\x18\"\r\n\x18"), "P \"\x18\"\n"},
    {BYTES("P\x18\r\n\0\x18\xFF\x1Ajunk"), "P"},

    {BYTES("\xFF\xFE"
           "A\0\x3D\xD8\x42\xDE\x3D\xD8"),
     "A🙂\uFFFD"},
    {BYTES("\0A\0\xE9\0\n"), "Aé\n"},
    {BYTES("\xFF\xFE\0\0A\0\0\0\xAC\x20\0\0"), "A€"},
    {BYTES("10 \"\x80\xE9\" \x93x\x94"), "10 \"€é\" \"x\""},

    {BYTES("\"é\" \"\xE9\""), "\"é\" \"é\""},
    {BYTES("\"\xDF\x93\xE4\xF6\""), "\"ß“äö\""},
    {BYTES("\x1B[1;32mP\x1B[0m '\x1B[0m'"), "P '\x1B[0m'"},

    {BYTES("P “it’s a\u00A0b”"), "P \"it's a b\""},
    {BYTES("P ”a″;‘b’"), "P \"a\";'b'"},
    {BYTES("P \"“a”\u00A0\u2212\" \u2212\u200B"
           "1"),
     "P \"“a”\u00A0\u2212\" -1"},
    {BYTES("P\u00A0\"a\u00A0b\"\nP \"a\u00A0b\""), "P \"a b\"\nP \"a\u00A0b\""},
    {BYTES("TST X,‘\"’ ; the user’s, isn’t it"), "TST X,'\"' ; the user’s, isn’t it"},
    {BYTES("TST X,'\"' ; “a”"), "TST X,'\"' ; \"a\""},
    {BYTES("P “open\nQ"), "P \"open\nQ"},
};

START_TEST(text_is_decoded)
{
    struct decode_error error;
    char *text = decode_text(texts[_i].bytes, texts[_i].size, &error);

    ck_assert_pstr_eq(text, texts[_i].text);
    free(text);
}
END_TEST

static const struct {
    const uint8_t *bytes;
    size_t size;
    const char *cause;
    unsigned line;
} refusals[] = {
    {BYTES("\x89PNG\r\n\x1A\n"), "picture", 0}, {BYTES("{\\rtf1 10 PRINT}"), "RTF", 0},
    {BYTES("\177ELF"), "executable", 0},        {BYTES("A\r\n\r\nB\x03"), "binary", 3},
    {BYTES("A \"\x01\nB\""), "binary", 1},      {BYTES("\x1Ajunk"), "no text", 0},
    {BYTES("A\nB\x18\nC"), "binary", 2},
};

START_TEST(other_files_are_refused)
{
    struct decode_error error;

    ck_assert_ptr_null(decode_text(refusals[_i].bytes, refusals[_i].size, &error));
    ck_assert_ptr_nonnull(strstr(error.cause, refusals[_i].cause));
    ck_assert_uint_eq(error.line, refusals[_i].line);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("decode");
    TCase *cases = tcase_create("decode");

    tcase_add_loop_test(cases, text_is_decoded, 0, sizeof texts / sizeof *texts);
    tcase_add_loop_test(cases, other_files_are_refused, 0, sizeof refusals / sizeof *refusals);
    suite_add_tcase(suite, cases);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
