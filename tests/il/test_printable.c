/* The filter for what tbil reports. */
#include <check.h>
#include <stdlib.h>
#include <string.h>

#include "il/printable.h"
#include "lib/system/stream.h"

static const struct {
    const char *text, *shown;
    size_t span, characters;
} texts[] = {
    {"", "", 0, 0},
    {"a\tb~", "a\tb~", 4, 4},
    {"é Ж 字 😀", "é Ж 字 😀", 14, 7},
    {"\xC2\xA0\xC3\x9B", "\xC2\xA0\xC3\x9B", 4, 2}, /* the first after C1; 9B inside a letter */
    {"a\033[2J\r\n\177", "a?[2J???", 1, 8},
    {"a\x9Bz", "a?z", 1, 3},
    {"a\xC2\x80\xC2\x9B\xC2\x9Fz", "a???z", 1, 5},
    {"\xC0\x9B\xE0\x82\x9B", "?????", 0, 5}, /* ESC and CSI, spelt too long */
    {"\xED\xA0\x80", "???", 0, 3},           /* a surrogate */
    {"\xF4\x8F\xBF\xBF\xF4\x90\x80\x80", "\xF4\x8F\xBF\xBF????", 4, 5},
    {"\xF8\x88\x80\x80", "????", 0, 4},
    {"\xE9t\xE5\xAD", "?t??", 0, 4},
};

START_TEST(each_form_gives_the_same_text)
{
    char *written = NULL;
    size_t size;
    FILE *out = open_memstream(&written, &size);
    char *copy = strdup(texts[_i].text);

    ck_assert_uint_eq(il_put_printable(STREAM_SINK(out), copy), texts[_i].characters);
    fclose(out);
    ck_assert_str_eq(written, texts[_i].shown);
    ck_assert_uint_eq(il_printable_span(copy, strlen(copy)), texts[_i].span);
    ck_assert_str_eq(il_make_printable(copy), texts[_i].shown);
    free(written);
    free(copy);
}
END_TEST

START_TEST(the_length_may_cut_a_character_or_take_in_a_zero)
{
    ck_assert_uint_eq(il_printable_span("aé", 2), 1);
    ck_assert_uint_eq(il_printable_span("a\0b", 3), 1);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("printable");
    TCase *cases = tcase_create("printable");

    tcase_add_loop_test(cases, each_form_gives_the_same_text, 0, sizeof texts / sizeof *texts);
    tcase_add_test(cases, the_length_may_cut_a_character_or_take_in_a_zero);
    suite_add_tcase(suite, cases);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
