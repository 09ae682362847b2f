#include "fixture.h"

static const struct spelling {
    const char *dialect, *words[3];
} spellings[VARIANTS / 2] = {
    {"pcc", {"PRINT", "INPUT", "END"}},     {"palo-alto", {"PRINT", "INPUT", "STOP"}},
    {"sherry", {"PRINT", "INPUT", "STOP"}}, {"tasty", {"PRINT", "INPUT", "END"}},
    {"tbx", {"PR", "IN", "END"}},           {"pittman", {"PRINT", "INPUT", "END"}},
    {"modern", {"PRINT", "INPUT", "END"}},  {"tdl", {"PRINT", "INPUT", "END"}},
    {"tarbell", {"PRINT", "INPUT", "END"}},
};

tbil *basic;
struct tbil_options options;
const char *input;

static const struct spelling *spelling;
static char output[4096];
static size_t output_length;

static void write_output(void *user, char character)
{
    bool is_blank = character == ' ' || character == '\n';

    (void)user;
    if (is_blank && (output_length == 0 || output[output_length - 1] == ' '))
        return;
    if (output_length + 1 < sizeof output)
        output[output_length++] = (char)(is_blank ? ' ' : character);
}

static int read_input(void *user)
{
    (void)user;
    if (!*input)
        return TBIL_END_OF_INPUT;
    unsigned char key = (unsigned char)*input++;
    return key == '~' ? TBIL_NOT_YET : key;
}

const char *printed(void)
{
    output[output_length - (output_length > 0 && output[output_length - 1] == ' ')] = '\0';
    output_length = 0;
    return output;
}

const char *spelled(const char *text)
{
    static char result[1024];
    const char *const *usual = spellings[0].words;
    size_t length = 0;

    while (*text) {
        int word = 0;

        while (word < 3 && strncmp(text, usual[word], strlen(usual[word])) != 0)
            word++;
        length += (size_t)(word < 3 ? sprintf(result + length, "%s", spelling->words[word])
                                    : sprintf(result + length, "%c", *text));
        text += word < 3 ? strlen(usual[word]) : 1;
    }
    return result;
}

void open_dialect(const char *name)
{
    tbil_free(basic);
    basic = tbil_new(name, &options);
    ck_assert_msg(!ERROR, "%s", ERROR ? ERROR->summary : "");
}

void open_variant(int variant)
{
    spelling = &spellings[variant / 2];
    options.plain_engine = variant % 2;
    open_dialect(spelling->dialect);
}

void twice(tbil *caller, void *user)
{
    (void)user;
    tbil_return_number(caller, 2 * tbil_number_argument(caller, 0));
}

static void set_up(void)
{
    options = (struct tbil_options){.write = write_output, .read = read_input};
    input = "";
    spelling = spellings;
    output_length = 0;
}

static void tear_down(void)
{
    tbil_free(basic);
    basic = NULL;
}

/* A new built-in dialect must join the table. */
START_TEST(the_variants_are_all_the_dialects)
{
    int count = 1;

    basic = tbil_new("cobol", NULL);
    for (const char *at = ERROR->message; *at; at++)
        count += *at == ',';
    ck_assert_int_eq(count, COUNT(spellings));
}

int main(void)
{
    Suite *suite = suite_create("embed");
    TCase *tests = tcase_create("embed");
    SRunner *runner = srunner_create(suite);

    tcase_set_timeout(tests, 30);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_variants_are_all_the_dialects);
    add_running_tests(tests);
    add_variable_tests(tests);
    add_function_tests(tests);
    add_dialect_tests(tests);
    add_device_tests(tests);
    suite_add_tcase(suite, tests);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
