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

static const struct {
    const char *text;
    unsigned line;
} doubts[] = {
    {"A\n\"\xCF\xF0\xE8\xE2\xE5\xF2\"", 2}, /* Russian in Windows-1251 */
    {"1\"\xF0\xD2\xC9\xD7\xC5\xD4\"", 1},   /* KOI8-R */
    {"\"\x8F\xE0\xA8\xA2\xA5\xE2\"", 1},    /* CP866 */
    {"\"\xC3\xE5\xE9\xDC\"", 1},            /* Greek */
    {"\"\xC4\xE3\xBA\xC3\"", 1},            /* GBK */
    {"\"\x82\xB1\x82\xF1\"", 1},            /* Shift JIS */
    {"\"\xC8\xCD\xCD\xBC\"", 1},            /* a box in CP437 */
    {"\n\nREM M\x84nner", 3},               /* German in CP437 */

    {"\"Привет\" \"你好\" \"\xE9\"", 0},
    {"\"Gr\xF6\xDF\x65\" \"\xC4\xD6\xDC\xE4\xF6\xFC\xDF\"", 0},
    {"\"\xAB\xA0\xC7\xE0 et l\xE0\x85\xA0\xBB\"", 0},
    {"\"\xBFQu\xE9?\" \"a\xE7\xE3o\" \"\xFE\xFD\xF0ing\"", 0},
    {"\"\xB1\xBD\xB0\" \"\xAF\xAF\xAF\xAF\" \"Caf\xE9\x99\"", 0},
};

START_TEST(another_code_page_is_noticed)
{
    struct decode_error error;
    char *text = decode_text((const uint8_t *)doubts[_i].text, strlen(doubts[_i].text), &error);

    ck_assert_ptr_nonnull(text);
    ck_assert_uint_eq(error.doubtful_line, doubts[_i].line);
    free(text);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("decode");
    TCase *cases = tcase_create("decode");

    tcase_add_loop_test(cases, text_is_decoded, 0, sizeof texts / sizeof *texts);
    tcase_add_loop_test(cases, other_files_are_refused, 0, sizeof refusals / sizeof *refusals);
    tcase_add_loop_test(cases, another_code_page_is_noticed, 0, sizeof doubts / sizeof *doubts);
    suite_add_tcase(suite, cases);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
