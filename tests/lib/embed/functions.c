/* The functions that BASIC calls. */
#include "fixture.h"

/* DIGITS(1,2,3) is 123, and a string counts as its length. */
static void digits(tbil *caller, void *user)
{
    double result = 0;

    (void)user;
    for (int i = 0; i < tbil_argument_count(caller); i++)
        result = 10 * result + (tbil_argument_is_string(caller, i)
                                    ? (double)strlen(tbil_string_argument(caller, i, NULL))
                                    : tbil_number_argument(caller, i));
    tbil_return_number(caller, result);
}

static void give_number(tbil *caller, void *number)
{
    tbil_return_number(caller, *(double *)number);
}

static void give_string(tbil *caller, void *text)
{
    tbil_return_string(caller, text);
}

static void join(tbil *caller, void *user)
{
    char text[80];

    (void)user;
    snprintf(text, sizeof text, "%s-%s", tbil_string_argument(caller, 0, NULL),
             tbil_string_argument(caller, 1, NULL));
    tbil_return_string(caller, text);
}

static void refuse(tbil *caller, void *message)
{
    tbil_fail(caller, message);
}

/* Counts its calls in Z, and gives the count. */
static void tally(tbil *caller, void *user)
{
    double count = tbil_get_number(caller, "Z") + 1;

    (void)user;
    ck_assert_int_eq(tbil_set_number(caller, "Z", count), TBIL_OK);
    tbil_return_number(caller, count);
}

START_TEST(calls_nest_and_take_any_number_of_arguments)
{
    open_variant(_i);
    OK(tbil_register(basic, "twice", 1, twice, NULL));
    OK(tbil_register(basic, "DIGITS", TBIL_ANY_COUNT, digits, NULL));
    RUN("10 LET A=2\n20 PRINT 1+DIGITS(1,TWICE(A), 3 )*2\n30 PRINT DIGITS+DIGITS()-TWICE(-4)\n40 "
        "END");
    ck_assert_str_eq(printed(), "287 8");
}

/* The fast engine must neither fold a call away nor hold a variable across it. */
START_TEST(each_call_is_made_and_may_change_variables)
{
    open_variant(_i);
    OK(tbil_register(basic, "TALLY", 0, tally, NULL));
    tbil_set_budget(basic, 1000000);
    RUN("10 LET A=Z*100+TALLY+Z\n20 GOTO 10+Z/50*20\n30 END");
    ck_assert_double_eq(tbil_get_number(basic, "A"), 4900 + 50 + 50);
}

START_TEST(typed_calls_are_made_too)
{
    open_variant(_i);
    OK(tbil_register(basic, "TALLY", 0, tally, NULL));
    RUN("10 FOR I=1 TO 50:A=Z*100+TALLY+Z:NEXT I");
    ck_assert_double_eq(tbil_get_number(basic, "A"), 4900 + 50 + 50);
}

START_TEST(a_name_may_hold_a_keyword)
{
    static const char *const names[] = {"PREMIUM", "TOTAL",  "SCORE", "RNDX",
                                        "IFFY",    "LETTER", "F1"};
    char program[80];

    open_variant(_i);
    for (int i = 0; i < COUNT(names); i++) {
        OK(tbil_register(basic, names[i], 1, twice, NULL));
        snprintf(program, sizeof program, "10 LET A=%s(%d)\n20 PRINT %s(A)\n30 END", names[i], i,
                 names[i]);
        RUN(program);
    }
    ck_assert_str_eq(printed(), "0 4 8 12 16 20 24");
}

START_TEST(one_may_come_late_or_be_replaced)
{
    double number = 7;

    open_variant(_i);
    RUN("10 PRINT 1\n20 END");
    OK(tbil_register(basic, "LUCKY", 0, give_number, &number));
    RUN("10 PRINT LUCKY\n20 END");
    OK(tbil_register(basic, "lucky", 0, tally, NULL));
    OK(tbil_run_program(basic));
    ck_assert_str_eq(printed(), "1 7 1");
}

START_TEST(code_that_has_run_is_read_again_for_a_new_name)
{
    double number = 7;

    open_variant(_i);
    RUN("10 FOR I=1 TO 50:A=LUCKY:NEXT I");
    OK(tbil_register(basic, "LUCKY", 0, give_number, &number));
    OK(tbil_run_program(basic));
    ck_assert_double_eq(tbil_get_number(basic, "A"), 7);
}

START_TEST(strings_and_fractions_go_both_ways)
{
    open_variant(_i);
    OK(tbil_register(basic, "JOIN$", 2, join, NULL));
    OK(tbil_register(basic, "TWICE", 1, twice, NULL));
    OK(tbil_register(basic, "DIGITS", TBIL_ANY_COUNT, digits, NULL));
    RUN("10 A$=\"B\":PRINT JOIN$(JOIN$(\"A\",A$),\"\")+\"C\";TWICE(.75);DIGITS(\"ABC\",4)");
    ck_assert_str_eq(printed(), "A-B-C 1.5 34");
}

static void check_failure(const char *call, const char *message)
{
    char text[80];

    snprintf(text, sizeof text, "10 LET A=1\n20 LET A=%s\n30 END", call);
    FAILS(tbil_run_string(basic, spelled(text)), message);
    ck_assert_uint_eq(ERROR->line, 2);
    ck_assert_double_eq(tbil_get_number(basic, "A"), 1);
    snprintf(text, sizeof text, "PRINT %s", call);
    FAILS(tbil_run_line(basic, spelled(text)), message);
}

START_TEST(a_failed_call_is_an_error_of_the_program)
{
    double giant = 1e300;

    open_variant(_i);
    OK(tbil_register(basic, "TWICE", 1, twice, NULL));
    OK(tbil_register(basic, "LAX", TBIL_ANY_COUNT, twice, NULL));
    OK(tbil_register(basic, "BOOM", 0, refuse, "100% %s"));
    OK(tbil_register(basic, "MUTE", 0, refuse, NULL));
    OK(tbil_register(basic, "GIANT", 0, give_number, &giant));
    OK(tbil_register(basic, "WORDY", 0, give_string, "X"));
    check_failure("TWICE(1,2)", "TWICE takes 1 argument, not 2");
    check_failure("LAX()", "LAX needs an argument 1");
    check_failure("BOOM", "100% %s");
    check_failure("MUTE", "MUTE has failed");
    check_failure("GIANT", "GIANT gave 1e+300, which is not among this dialect's numbers");
    check_failure("WORDY", "WORDY gave a string, though its name has no $");
    check_failure("TWICE(1)/0", "division by zero");
}

START_TEST(types_are_checked)
{
    double number = 1;

    open_variant(_i);
    OK(tbil_register(basic, "TWICE", 1, twice, NULL));
    OK(tbil_register(basic, "JOIN$", 2, join, NULL));
    OK(tbil_register(basic, "ONE$", 0, give_number, &number));
    OK(tbil_register(basic, "VOID$", 0, give_string, NULL));
    check_failure("TWICE(\"A\")", "argument 1 of TWICE must be a number");
    check_failure("LEN(JOIN$(\"A\",2))", "argument 2 of JOIN$ must be a string");
    check_failure("LEN(ONE$)", "ONE$ gave a number, though its name ends in $");
    check_failure("LEN(VOID$)", "VOID$ gave NULL for a string");
}

START_TEST(pittman_has_no_number_for_a_failed_call)
{
    open_dialect("pittman");
    OK(tbil_register(basic, "BOOM", 0, refuse, "no"));
    FAILS(tbil_run_string(basic, "10 PRINT BOOM"), "no");
    ck_assert_str_eq(ERROR->words, "!999 AT 10");
}

static const struct {
    const char *dialect, *name, *message;
} refusals[] = {
    {"pcc", "FOO", "pcc cannot have a function FOO: the dialect's IL has no .functions"},
    {"tbx", "FOO$", "tbx cannot have a function FOO$: the dialect has no strings"},
    {"palo-alto", "rnd", "palo-alto cannot have a function RND: it is a keyword of the dialect"},
    {"tdl", "LEFT$", "tdl cannot have a function LEFT$: it is a keyword of the dialect"},
    {"tdl", "A$", "'A$' is no name for a function: one letter is a variable"},
    {"tdl", "",
     "'' is no name for a function: "
     "that has a letter, then letters or digits, and perhaps a $"},
    {"tdl", "MY_FN",
     "'MY_FN' is no name for a function: "
     "that has a letter, then letters or digits, and perhaps a $"},
    {"tdl", NULL, "the name is NULL"},
};

START_TEST(a_name_that_could_not_be_called_is_refused)
{
    open_dialect(refusals[_i].dialect);
    FAILS(tbil_register(basic, refusals[_i].name, 1, twice, NULL), refusals[_i].message);
    FAILS(tbil_register(basic, "FOO", 1, NULL, NULL), "the function for FOO is NULL");
    FAILS(tbil_register(basic, "FOO", -2, twice, NULL), "FOO cannot take -2 arguments");
}

static void meddle(tbil *caller, void *other)
{
    const char *refusal = "a callback cannot do that while BASIC is running";

    FAILS(tbil_run_line(caller, "PRINT 1"), refusal);
    FAILS(tbil_run_string(caller, "PRINT 1"), refusal);
    FAILS(tbil_run_program(caller), refusal);
    FAILS(tbil_resume(caller), refusal);
    FAILS(tbil_register(caller, "FOO", 1, twice, NULL), refusal);
    tbil_free(caller);
    ck_assert_int_eq(tbil_run_line(other, "A=6*7"), TBIL_OK);
    tbil_return_number(caller, tbil_get_number(other, "A"));
}

START_TEST(a_function_may_run_only_another_instance)
{
    tbil *other = tbil_new("palo-alto", NULL);

    open_variant(_i);
    OK(tbil_register(basic, "MEDDLE", 0, meddle, other));
    RUN("10 PRINT MEDDLE\n20 END");
    ck_assert_str_eq(printed(), "42");
    tbil_free(other);
}

START_TEST(outside_a_call_its_helpers_do_nothing)
{
    open_dialect("tdl");
    tbil_return_number(basic, 1);
    tbil_return_string(basic, "X");
    tbil_fail(basic, "no");
    ck_assert_int_eq(tbil_argument_count(basic), 0);
    ck_assert(!tbil_argument_is_string(basic, 0));
    ck_assert_double_eq(tbil_number_argument(basic, 0), 0);
    ck_assert_str_eq(tbil_string_argument(basic, 0, NULL), "");
    FAILS(tbil_run_line(basic, "PRINT 1/0"), "division by zero");
}

void add_function_tests(TCase *tests)
{
    const int first = FIRST_WITH_FUNCTIONS;

    tcase_add_loop_test(tests, calls_nest_and_take_any_number_of_arguments, first, VARIANTS);
    tcase_add_loop_test(tests, each_call_is_made_and_may_change_variables, first, FIRST_TYPED);
    tcase_add_loop_test(tests, typed_calls_are_made_too, FIRST_TYPED, VARIANTS);
    tcase_add_loop_test(tests, a_name_may_hold_a_keyword, first, VARIANTS);
    tcase_add_loop_test(tests, one_may_come_late_or_be_replaced, first, VARIANTS);
    tcase_add_loop_test(tests, code_that_has_run_is_read_again_for_a_new_name, FIRST_TYPED,
                        VARIANTS);
    tcase_add_loop_test(tests, strings_and_fractions_go_both_ways, FIRST_TYPED, VARIANTS);
    tcase_add_loop_test(tests, a_failed_call_is_an_error_of_the_program, first, VARIANTS);
    tcase_add_loop_test(tests, types_are_checked, FIRST_TYPED, VARIANTS);
    tcase_add_test(tests, pittman_has_no_number_for_a_failed_call);
    tcase_add_loop_test(tests, a_name_that_could_not_be_called_is_refused, 0, COUNT(refusals));
    tcase_add_loop_test(tests, a_function_may_run_only_another_instance, first, VARIANTS);
    tcase_add_test(tests, outside_a_call_its_helpers_do_nothing);
}
