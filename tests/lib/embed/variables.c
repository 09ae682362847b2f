/* Getting and setting variables. ../test_variables.c has more of their names. */
#include "fixture.h"

START_TEST(what_is_set_reaches_the_next_run)
{
    open_variant(_i);
    OK(tbil_set_number(basic, "A", 1));
    OK(tbil_set_number(basic, "a", 20));
    OK(tbil_load_string(basic, spelled("10 LET A=A+B\n20 END")));
    OK(tbil_set_number(basic, "B", -3));
    OK(tbil_run_program(basic));
    ck_assert_double_eq(tbil_get_number(basic, "A"), 17);

    OK(tbil_set_number(basic, "B", 5));
    RUN("10 PRINT A+B\n20 END");
    RUN("10 PRINT B\n20 END");
    ck_assert_str_eq(printed(), "5 0");
}

START_TEST(what_is_set_reaches_lines_without_numbers)
{
    open_variant(_i);
    OK(tbil_set_number(basic, "A", 5));
    RUN("LET A=A+1\nPRINT A");
    ck_assert_double_eq(tbil_get_number(basic, "A"), 6);
    RUN("PRINT A");
    OK(tbil_set_number(basic, "A", 7));
    OK(tbil_run_line(basic, spelled("PRINT A")));
    ck_assert_str_eq(printed(), "6 0 7");
}

/* Tarbell, which comes last, takes no numbered line at its prompt. */
START_TEST(an_edit_loses_nothing)
{
    open_variant(_i);
    OK(tbil_set_number(basic, "A", 5));
    OK(tbil_run_line(basic, spelled("10 PRINT A")));
    OK(tbil_run_line(basic, spelled("20 END")));
    OK(tbil_run_program(basic));
    ck_assert_str_eq(printed(), "5");
}

START_TEST(line_0_is_no_edit)
{
    open_dialect("palo-alto");
    OK(tbil_set_number(basic, "A", 5));
    OK(tbil_run_line(basic, "0 A=A+1"));
    ck_assert_double_eq(tbil_get_number(basic, "A"), 6);
}

START_TEST(a_remark_at_the_top_loses_nothing)
{
    open_variant(_i);
    OK(tbil_set_string(basic, "N$", "ADA"));
    RUN("REM GREETING\n10 PRINT N$");
    ck_assert_str_eq(printed(), "ADA");
}

START_TEST(a_pause_shows_and_takes_values)
{
    open_variant(_i);
    tbil_set_budget(basic, 20000);
    ck_assert_int_eq(
        tbil_run_string(basic, spelled("5 LET A=20\n10 LET B=A+1\n20 GOTO A-10\n30 END")),
        TBIL_PAUSED);
    ck_assert_double_eq(tbil_get_number(basic, "B"), 21);
    OK(tbil_set_number(basic, "A", 40));
    OK(tbil_resume(basic));
}

/* RUN would clear it. */
START_TEST(a_pause_before_the_start_takes_none)
{
    open_dialect("tdl");
    OK(tbil_set_number(basic, "A", 1));
    tbil_set_budget(basic, 2);
    ck_assert_int_eq(tbil_run_string(basic, "10 PRINT A"), TBIL_PAUSED);
    FAILS(tbil_set_number(basic, "A", 2), "cannot set A in a pause before the first statement");
    tbil_set_budget(basic, 0);
    OK(tbil_resume(basic));
    ck_assert_str_eq(printed(), "1");
}

START_TEST(strings_fractions_and_elements)
{
    size_t length;

    open_variant(_i);
    OK(tbil_set_string(basic, "N$", "AB"));
    OK(tbil_set_number(basic, "X", 0.25));
    RUN("10 DIM T(2,3),W$(4)\n20 T(2,1)=X*2:W$(4)=N$+CHR$(0)+\"C\":I=2");
    ck_assert_double_eq(tbil_get_number(basic, "T(I,1)"), 0.5);
    const char *first = tbil_get_string(basic, "W$(4)", &length);
    ck_assert_uint_eq(length, 4);
    for (int i = 1; i < TBIL_KEPT_STRINGS; i++)
        ck_assert_str_eq(tbil_get_string(basic, "N$", NULL), "AB");
    ck_assert_mem_eq(first, "AB\0C", 5);

    OK(tbil_set_string(basic, "W$(1)", "ONE"));
    OK(tbil_run_line(basic, "PRINT W$(1)"));
    ck_assert_str_eq(printed(), "ONE");
}

static const struct {
    const char *dialect, *making, *element;
} arrays[] = {
    {"palo-alto", "LET A=0", "@(3)"},    {"sherry", "LET A=0", "@(3)"},
    {"tasty", "LET A=0", "@(3)"},        {"modern", "LET A=0", "@(3)"},
    {"tbx", "DIM B(4,5)", "B(2,3)"},     {"tdl", "DIM B(4,5)", "B(2,3)"},
    {"tarbell", "DIM B(4,5)", "B(2,3)"},
};

START_TEST(elements_are_those_that_basic_sees)
{
    const char *element = arrays[_i / 2].element;
    char text[80];

    options.plain_engine = _i % 2;
    open_dialect(arrays[_i / 2].dialect);
    snprintf(text, sizeof text, "10 %s\n20 LET %s=0\n", arrays[_i / 2].making, element);
    RUN(text);
    OK(tbil_set_number(basic, element, 41));
    snprintf(text, sizeof text, "LET %s=%s+1", element, element);
    OK(tbil_run_line(basic, text));
    ck_assert_double_eq(tbil_get_number(basic, element), 42);
}

START_TEST(a_string_of_the_wrong_type_or_size_is_refused)
{
    char too_long[257] = "";

    open_dialect("tdl");
    ck_assert(isnan(tbil_get_number(basic, "N$")));
    ck_assert_str_eq(ERROR->message, "cannot get N$: it holds a string");
    ck_assert_ptr_null(tbil_get_string(basic, "N", NULL));
    ck_assert_str_eq(ERROR->message, "cannot get N: it holds a number");
    FAILS(tbil_set_number(basic, "N$", 1), "cannot set N$: it holds a string");
    FAILS(tbil_set_string(basic, "N$", NULL), "the string is NULL");
    memset(too_long, 'X', 256);
    FAILS(tbil_set_string(basic, "N$", too_long), "cannot set N$: a string is too long");
    OK(tbil_set_string(basic, "N$", too_long + 1));
}

START_TEST(a_bad_name_or_number_changes_nothing)
{
    static const double fractions_and_giants[] = {0.5, 32768, -32769, 1e30};
    static const char *const names[] = {"", "1", "A+1", "A=1", "A B C+", "Z(", "\"A\""};

    open_variant(_i);
    OK(tbil_set_number(basic, "A", -32768));
    for (int i = 0; i < COUNT(fractions_and_giants) && _i < FIRST_TYPED; i++)
        FAILS(tbil_set_number(basic, "A", fractions_and_giants[i]),
              "cannot set A: the number does not fit this dialect");
    FAILS(tbil_set_number(basic, "A", NAN), "cannot set A: the number does not fit this dialect");
    FAILS(tbil_set_string(basic, "A", "X"), "cannot set A: it holds a number");
    FAILS(tbil_set_number(basic, NULL, 1), "the name is NULL");
    for (int i = 0; i < COUNT(names); i++) {
        ck_assert_msg(isnan(tbil_get_number(basic, names[i])), "%s", names[i]);
        ck_assert_int_eq(tbil_set_number(basic, names[i], 1), TBIL_FAILED);
    }
    ck_assert_double_eq(tbil_get_number(basic, "A"), -32768);
}

START_TEST(a_dialects_own_refusal_is_put_plainly)
{
    open_dialect("tbx");
    FAILS(tbil_set_number(basic, "SCORE", 1),
          "cannot set SCORE: that is not the name of a variable");
}

/* By the next load it would be another element. */
START_TEST(a_subscript_is_worked_out_only_during_a_run)
{
    open_dialect("palo-alto");
    FAILS(tbil_set_number(basic, "@(I)", 1),
          "cannot set @(I) between runs: give its subscripts as numbers");
    tbil_set_budget(basic, 20000);
    ck_assert_int_eq(tbil_run_string(basic, "10 I=3\n20 IF @(4)=0 GOTO 20"), TBIL_PAUSED);
    OK(tbil_set_number(basic, "@(I+1)", 1));
    OK(tbil_resume(basic));
}

static void fill(tbil *caller, void *user)
{
    (void)user;
    OK(tbil_set_number(caller, "B(15)", 7));
}

START_TEST(a_function_fills_an_array_after_its_dim)
{
    static const char *const with_dim[] = {"tbx", "tdl", "tarbell"};

    options.plain_engine = _i % 2;
    open_dialect(with_dim[_i / 2]);
    OK(tbil_register(basic, "FILL", 0, fill, NULL));
    RUN("10 DIM B(20)\n20 LET A=FILL\n30 LET A=B(15)\n40 END");
    ck_assert_double_eq(tbil_get_number(basic, "A"), 7);
}

START_TEST(an_element_that_cannot_be_carried_is_an_error)
{
    open_dialect(_i ? "tbx" : "tdl");
    RUN("10 DIM B(20)");
    ck_assert(isnan(tbil_get_number(basic, "B(21)")));
    OK(tbil_set_number(basic, "B(15)", 1));
    ck_assert_int_eq(tbil_run_program(basic), TBIL_FAILED);
    ck_assert_ptr_nonnull(strstr(ERROR->message, "cannot keep the value of B(15)"));
    OK(tbil_run_program(basic));
}

/* The DIM would put the array somewhere else. */
START_TEST(an_element_of_no_array_is_refused)
{
    open_dialect("tbx");
    ck_assert_int_eq(tbil_set_number(basic, "B(3)", 7), TBIL_FAILED);
    ck_assert_ptr_nonnull(strstr(ERROR->message, "cannot set B(3): a subscript"));
    ck_assert(isnan(tbil_get_number(basic, "B(3)")));
}

void add_variable_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_is_set_reaches_the_next_run, 0, VARIANTS);
    tcase_add_loop_test(tests, what_is_set_reaches_lines_without_numbers, 0, VARIANTS);
    tcase_add_loop_test(tests, an_edit_loses_nothing, 0, VARIANTS - 2);
    tcase_add_test(tests, line_0_is_no_edit);
    tcase_add_loop_test(tests, a_remark_at_the_top_loses_nothing, FIRST_TYPED, VARIANTS);
    tcase_add_loop_test(tests, a_pause_shows_and_takes_values, 0, FIRST_TYPED);
    tcase_add_test(tests, a_pause_before_the_start_takes_none);
    tcase_add_loop_test(tests, strings_fractions_and_elements, FIRST_TYPED, VARIANTS);
    tcase_add_loop_test(tests, elements_are_those_that_basic_sees, 0, 2 * COUNT(arrays));
    tcase_add_test(tests, a_string_of_the_wrong_type_or_size_is_refused);
    tcase_add_loop_test(tests, a_bad_name_or_number_changes_nothing, 0, VARIANTS);
    tcase_add_test(tests, a_dialects_own_refusal_is_put_plainly);
    tcase_add_test(tests, a_subscript_is_worked_out_only_during_a_run);
    tcase_add_loop_test(tests, a_function_fills_an_array_after_its_dim, 0, 6);
    tcase_add_loop_test(tests, an_element_that_cannot_be_carried_is_an_error, 0, 2);
    tcase_add_test(tests, an_element_of_no_array_is_refused);
}
