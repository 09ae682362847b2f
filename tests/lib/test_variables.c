/* Variables by the names that BASIC uses. */
#include <check.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/session.h"
#include "lib/variables.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static struct dialect dialect;
static struct session session;
static struct text_buffer output;

static void collect(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    if (stream != TBIL_DIALOGUE && character != ' ' && character != '\n')
        text_buffer_add(&output, &character, 1);
}

static void finish_job(void)
{
    ck_assert_msg(session_run(&session, 1000000) == SESSION_AT_PROMPT, "%s", session.error.message);
}

static void run(const char *name, const char *program)
{
    static const struct tbil_host host = {.write = collect};

    ck_assert(dialect_open_builtin(&dialect, name));
    ck_assert(session_open(&session, &dialect, &(struct session_settings){0}, &host));
    ck_assert(session_load(&session, &dialect, "", program));
    finish_job();
    if (session_has_program(&session)) {
        ck_assert(session_start(&session));
        finish_job();
    }
}

static void close_all(void)
{
    session_close(&session);
    dialect_close(&dialect);
    text_buffer_free(&output);
}

/* What BASIC prints for a name, without blanks. */
static const char *printed(const char *name)
{
    char line[80];

    text_buffer_free(&output);
    snprintf(line, sizeof line, "%s %s", strcmp(dialect.name, "tbx") ? "PRINT" : "PR", name);
    ck_assert(session_obey(&session, line));
    finish_job();
    return output.text;
}

static double number_of(const char *name)
{
    struct probe_value value;

    ck_assert_int_eq(variables_get(session.vm, &dialect, name, &value), IL_NO_FAULT);
    ck_assert_ptr_null(value.text);
    return value.number;
}

/* Each program gives the name the value 7. */
static const struct {
    const char *dialect, *program, *name;
} numbers[] = {
    {"pcc", "10 LET Z=7\n20 END", "z"},
    {"palo-alto", "10 A=7", " a "},
    {"palo-alto", "10 @(5)=7", "@(5)"},
    {"palo-alto", "10 I=2;@(5)=7", "@(2*I+1)"},
    {"sherry", "10 @(0)=7", "@(0)"},
    {"tasty", "10 @(9)=7", "@(9)"},
    {"pittman", "10 Q=7\n20 END", "Q"},
    {"tbx", "10 LET B=7\n20 END", "B"},
    {"tbx", "10 DIM A(3),B(2,4)\n20 LET B(2,3)=7\n30 END", "B(2,3)"},
    {"tdl", "10 AB=7", "ABLE"},
    {"tdl", "10 DIM B(2,4):B(2,3)=7", "B(2,3)"},
    {"tdl", "10 C(10)=7", "C(10)"},
    {"tarbell", "SPEED=7", "SPEED"},
    {"tarbell", "DIM B(2,4)\nB(2,3)=7", "B(2,3)"},
    {"modern", "@(3) = 7", "@(3)"},
};

START_TEST(numbers_are_basics_own)
{
    const char *name = numbers[_i].name;

    run(numbers[_i].dialect, numbers[_i].program);
    ck_assert_double_eq(number_of(name), 7);
    ck_assert_int_eq(variables_set(session.vm, &dialect, name, (struct probe_value){.number = -12}),
                     IL_NO_FAULT);
    ck_assert_str_eq(printed(name), "-12");
    ck_assert_int_eq(variables_set(session.vm, &dialect, name, (struct probe_value){"X", 1, 0}),
                     IL_FAULT_WANTS_NUMBER);
    ck_assert_int_eq(
        variables_set(session.vm, &dialect, name, (struct probe_value){.number = HUGE_VAL}),
        IL_FAULT_OVERFLOW);
    ck_assert_double_eq(number_of(name), -12);
}

static const struct {
    const char *dialect, *program, *name;
} strings[] = {
    {"tdl", "10 N$=\"OLD\"", "n$"},
    {"tdl", "10 DIM N$(3):N$(2)=\"OLD\"", "N$(2)"},
    {"tarbell", "WHO$=\"OLD\"", "WHO$"},
    {"tarbell", "DIM N$(3)\nN$(2)=\"OLD\"", "N$(2)"},
};

START_TEST(strings_are_basics_own)
{
    const char *name = strings[_i].name;
    struct probe_value value;

    run(strings[_i].dialect, strings[_i].program);
    ck_assert_int_eq(variables_get(session.vm, &dialect, name, &value), IL_NO_FAULT);
    ck_assert_uint_eq(value.length, 3);
    ck_assert_mem_eq(value.text, "OLD", 3);
    ck_assert_int_eq(variables_set(session.vm, &dialect, name, (struct probe_value){"FRESH", 5, 0}),
                     IL_NO_FAULT);
    ck_assert_int_eq(variables_set(session.vm, &dialect, name, (struct probe_value){.number = 1}),
                     IL_FAULT_WANTS_STRING);
    ck_assert_str_eq(printed(name), "FRESH");
}

START_TEST(only_a_variable_is_found)
{
    static const char *const others[] = {"",   "1", "A+1", "1+A",    "-A",     "A B C(",  "A=1",
                                         "A)", "?", "A\r", "RND(5)", "ABS(A)", "\"TEXT\""};
    struct probe_variable variable;

    run(dialect_builtin_name((size_t)_i), "");
    for (int i = 0; i < COUNT(others); i++)
        ck_assert_msg(variables_find(session.vm, &dialect, others[i], &variable) != IL_NO_FAULT,
                      "%s takes '%s'", dialect.name, others[i]);
    ck_assert_double_eq(number_of("A"), 0);
}

START_TEST(looking_makes_no_array)
{
    struct probe_value value;

    run("tdl", "10 END");
    ck_assert_double_eq(number_of("C(3)"), 0);
    ck_assert_int_eq(variables_get(session.vm, &dialect, "C(11)", &value), IL_FAULT_SUBSCRIPT);
    ck_assert(session_obey(&session, "DIM C(20)"));
    finish_job();
}

START_TEST(a_fault_that_is_held_back_stays)
{
    run("palo-alto", "10 A=3");
    for (const char *key = "B=A/0\n"; *key; key++)
        tbil_type(session.vm, (uint8_t)*key);
    for (int i = 0; i < 1000 && probe_view(session.vm).fault == IL_NO_FAULT; i++)
        probe_execute(session.vm);
    ck_assert_double_eq(number_of("A"), 3);
    ck_assert_int_eq(probe_view(session.vm).fault, IL_FAULT_DIVISION);
}

/* As if its IL had no .functions, which is how a user's may be. */
START_TEST(plain_names_need_no_routine)
{
    struct probe_value value;

    run("palo-alto", "10 A=1;@(4)=2");
    dialect.notes.expression = IL_NOWHERE;
    ck_assert_double_eq(number_of("a") + 10 * number_of("@( 4 )"), 21);
    close_all();
    run("tdl", "10 AB=1:DIM C(2,3):C(1,2)=2");
    dialect.notes.expression = IL_NOWHERE;
    ck_assert_double_eq(number_of("ab") + 10 * number_of("C(1,2)"), 21);
    ck_assert_int_eq(variables_get(session.vm, &dialect, "A?", &value), IL_FAULT_SYNTAX);
    ck_assert_int_eq(variables_get(session.vm, &dialect, "1", &value), IL_FAULT_SYNTAX);
}

int main(void)
{
    Suite *suite = suite_create("variables");
    TCase *tests = tcase_create("variables");
    SRunner *runner = srunner_create(suite);
    int dialects = 0;

    while (dialect_builtin_name((size_t)dialects))
        dialects++;
    tcase_add_checked_fixture(tests, NULL, close_all);
    tcase_add_loop_test(tests, numbers_are_basics_own, 0, COUNT(numbers));
    tcase_add_loop_test(tests, strings_are_basics_own, 0, COUNT(strings));
    tcase_add_loop_test(tests, only_a_variable_is_found, 0, dialects);
    tcase_add_test(tests, looking_makes_no_array);
    tcase_add_test(tests, a_fault_that_is_held_back_stays);
    tcase_add_test(tests, plain_names_need_no_routine);
    suite_add_tcase(suite, tests);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
