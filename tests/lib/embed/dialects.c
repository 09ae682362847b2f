/* Where an instance gets its dialect: from a name, from IL, or from each program. */
#include "fixture.h"

#define CALCULATOR                                                                                 \
    ".entry prompt, ASK\n"                                                                         \
    ".entry statement, statement\n"                                                                \
    "START: INIT\n"                                                                                \
    "ASK:   GETLINE\n"                                                                             \
    "statement ::= sum {DONE} {PRN} {NLINE} {NXT}\n"                                               \
    "sum       ::= atom ('+' atom {ADD})*\n"                                                       \
    "atom      ::= {TSTN} | {TSTV} {IND}\n"

static void open_il(const char *source)
{
    tbil_free(basic);
    basic = tbil_new_from_il(source, &options);
}

START_TEST(an_instance_that_could_not_open_keeps_its_error)
{
    basic = tbil_new("cobol", NULL);
    ck_assert_int_eq(tbil_register(basic, "TWICE", 1, twice, NULL), TBIL_FAILED);
    ck_assert_int_eq(tbil_run_string(basic, "10 PRINT 1"), TBIL_FAILED);
    ck_assert(isnan(tbil_get_number(basic, "A")));
    ck_assert_ptr_null(tbil_dialect_name(basic));
    ck_assert_ptr_nonnull(strstr(ERROR->message, "no built-in dialect 'cobol': there are pcc, "));
    tbil_free(basic);

    basic = tbil_new(NULL, NULL);
    FAILS(tbil_run_program(basic), "the dialect's name is NULL");
    open_il(NULL);
    FAILS(tbil_run_program(basic), "the IL is NULL");
}

START_TEST(so_does_none_at_all)
{
    tbil_set_budget(NULL, 1);
    tbil_interrupt(NULL);
    FAILS(tbil_run_string(NULL, "10 PRINT 1"), "there is not enough memory");
    FAILS(tbil_set_string(NULL, "A$", ""), "there is not enough memory");
    ck_assert_ptr_null(tbil_get_string(NULL, "A$", NULL));
}

/* ---- From IL ---- */

START_TEST(a_dialect_joins_with_one_line)
{
    options.plain_engine = _i;
    open_il(".include \"pcc\"\n.functions FACTOR, EXPRESSION, '(,)'");
    OK(tbil_register(basic, "TWICE", 1, twice, NULL));
    OK(tbil_set_number(basic, "B", 10));
    RUN("10 LET A=TWICE(B+11)\n20 END");
    ck_assert_double_eq(tbil_get_number(basic, "A"), 42);
}

START_TEST(so_does_one_in_rules_with_marks_of_its_own)
{
    options.plain_engine = _i;
    open_il(CALCULATOR);
    FAILS(tbil_register(basic, "TWICE", 1, twice, NULL),
          "IL cannot have a function TWICE: the dialect's IL has no .functions");
    open_il(CALCULATOR ".functions atom, sum, '[;]'");
    OK(tbil_register(basic, "TWICE", 1, twice, NULL));
    OK(tbil_set_number(basic, "X", 4));
    RUN("1+TWICE[X+TWICE[3]]\nX");
    FAILS(tbil_run_line(basic, "TWICE[1;2]"), "TWICE takes 1 argument, not 2");
    ck_assert_str_eq(printed(), "21 4");
}

START_TEST(one_that_includes_another_has_its_functions)
{
    open_il(".include \"palo-alto\"\n.extend FACTOR\n CASE TEN,'TEN'\nTEN: LIT 10\n RTN");
    OK(tbil_register(basic, "TWICE", 1, twice, NULL));
    RUN("10 PRINT TWICE(TEN)");
    ck_assert_str_eq(printed(), "20");
}

START_TEST(wrong_il_is_an_error_with_its_place)
{
    open_il(".include \"pcc\"\n.functions FACTOR, NOWHERE, '(,)'");
    ck_assert_int_eq(tbil_run_line(basic, "PRINT 1"), TBIL_FAILED);
    ck_assert_ptr_nonnull(strstr(ERROR->summary, "IL:2:20: "));
    ck_assert_str_eq(ERROR->source, ".functions FACTOR, NOWHERE, '(,)'");

    open_il("INIT\nCO: GETLINE\nSTMT: ADD\nJMP CO");
    ck_assert_int_eq(tbil_run_line(basic, "1"), TBIL_FAILED);
    ck_assert_ptr_nonnull(strstr(ERROR->summary, "IL:3:7: the IL is wrong"));
}

START_TEST(il_includes_no_file)
{
    open_il(".include \"" SOURCE_ROOT "/dialects/pcc/pcc.il\"");
    ck_assert_int_eq(tbil_run_line(basic, "PRINT 1"), TBIL_FAILED);
    ck_assert_uint_eq(ERROR->line, 1);
}

/* ---- From each program ---- */

static void give_name(tbil *caller, void *user)
{
    (void)user;
    tbil_return_string(caller, "ADA");
}

static const struct {
    const char *program, *dialect, *output;
} choices[] = {
    {"10 A=7;PRINT TWICE(A)/4", "palo-alto", "3"},
    {"10 PRINT TWICE(7);2\n20 END", "pittman", "142"},
    {"10 A=1\nPRINT TWICE(A)", "modern", "2"},
    {"10 PRINT TWICE(.75)", "tdl", "1.5"},
    {"10 PRINT WHO$", "tdl", "ADA"},
};

START_TEST(each_program_gets_the_dialect_that_suits_it)
{
    options.plain_engine = _i;
    basic = tbil_new_choosing(&options);
    ck_assert_ptr_null(tbil_dialect_name(basic));
    FAILS(tbil_run_program(basic), "no dialect has been chosen yet: load a program first");
    OK(tbil_register(basic, "TWICE", 1, twice, NULL));
    OK(tbil_register(basic, "WHO$", 0, give_name, NULL));
    for (int i = 0; i < 2 * COUNT(choices); i++) {
        RUN(choices[i % COUNT(choices)].program);
        ck_assert_str_eq(tbil_dialect_name(basic), choices[i % COUNT(choices)].dialect);
        ck_assert_str_eq(printed(), choices[i % COUNT(choices)].output);
    }
}

START_TEST(a_value_waits_for_the_choice)
{
    basic = tbil_new_choosing(&options);
    OK(tbil_load_string(basic, "10 PRINT A/2"));
    OK(tbil_set_number(basic, "A", 7));
    RUN("10 PRINT A*.5");
    ck_assert_str_eq(printed(), "3.5");
}

START_TEST(a_chosen_dialect_may_not_hide_a_function)
{
    basic = tbil_new_choosing(&options);
    OK(tbil_register(basic, "SQR", 1, twice, NULL));
    RUN("10 PRINT SQR(9)");
    FAILS(tbil_run_string(basic, "10 PRINT SQR(2.25)"),
          "tdl cannot have a function SQR: it is a keyword of the dialect");
    OK(tbil_run_program(basic));
    ck_assert_str_eq(printed(), "18 18");
}

START_TEST(a_file_in_a_dialects_own_format_goes_to_it)
{
    basic = tbil_new_choosing(&options);
    OK(tbil_run_file(basic, SOURCE_ROOT "/tests/dialects/sherry/files/SQUARES.TBI"));
    ck_assert_str_eq(tbil_dialect_name(basic), "sherry");
    ck_assert_str_eq(printed(), "1 1 2 4 3 9 4 16 5 25");
}

void add_dialect_tests(TCase *tests)
{
    tcase_add_test(tests, an_instance_that_could_not_open_keeps_its_error);
    tcase_add_test(tests, so_does_none_at_all);
    tcase_add_loop_test(tests, a_dialect_joins_with_one_line, 0, 2);
    tcase_add_loop_test(tests, so_does_one_in_rules_with_marks_of_its_own, 0, 2);
    tcase_add_test(tests, one_that_includes_another_has_its_functions);
    tcase_add_test(tests, wrong_il_is_an_error_with_its_place);
    tcase_add_test(tests, il_includes_no_file);
    tcase_add_loop_test(tests, each_program_gets_the_dialect_that_suits_it, 0, 2);
    tcase_add_test(tests, a_value_waits_for_the_choice);
    tcase_add_test(tests, a_chosen_dialect_may_not_hide_a_function);
    tcase_add_test(tests, a_file_in_a_dialects_own_format_goes_to_it);
}
