/* The promises of tbil.h, on both engines. */
#include <string.h>

#include "tests/vm/rig.h"
#include "vm/tbil_board.h"

/* A language of three statements: a number prints itself, "?" asks for one, "^" goes to line 1. */
static const char language[] = "CO:   GETLINE\n"
                               "      TSTL  STMT\n"
                               "      INSRT\n"
                               "      JMP   CO\n"
                               "STMT: TST   ASK,'^'\n"
                               "      LIT   1\n"
                               "      XFER\n"
                               "ASK:  TST   DICE,'?'\n"
                               "      INNUM\n"
                               "      JMP   SHOW\n"
                               "DICE: TST   NUM,'%'\n"
                               "      LIT   30000\n"
                               "      RANDOM\n"
                               "      JMP   SHOW\n"
                               "NUM:  TSTN  *\n"
                               "SHOW: PRN\n"
                               "      NXT\n";

static struct rig rig;

static void start(int fast, const char *program)
{
    rig_open(&rig, language, 300);
    ck_assert(!fast || tbil_use_fast_engine(rig.vm));
    rig_type(&rig, program);
    rig_output(&rig);
}

static void stop(void)
{
    rig_close(&rig);
}

START_TEST(a_run_can_be_taken_a_step_at_a_time)
{
    unsigned steps = 0;

    start(_i, "1 4\n2 5\n");
    tbil_begin(rig.vm, TBIL_TASK_RUN);
    while (tbil_run(rig.vm, 1) == TBIL_RUNNING)
        steps++;
    ck_assert_uint_eq(steps, 12);
    ck_assert_str_eq(rig_output(&rig), "45\n>");
}

START_TEST(output_is_tagged)
{
    start(_i, "1 7\n2 X\n");
    rig_type(&rig, "^\n");
    ck_assert_str_eq(rig_output(&rig), "7\n! 1 AT 2\n>");
    ck_assert_str_eq(rig.streams, "peeeeeeeeeed");
}

START_TEST(a_fault_has_a_place)
{
    struct tbil_place place;

    start(_i, "1 7\n20 99999\n^\n");
    tbil_fault_place(rig.vm, &place);
    ck_assert(place.in_program);
    ck_assert_uint_eq(place.number, 20);
    ck_assert_uint_eq(place.index, 1);
    ck_assert_uint_eq(place.length, 5);
    ck_assert_mem_eq(place.text, "99999", 5);
}

START_TEST(a_break_stops_an_endless_run)
{
    start(_i, "1 ^\n");
    ck_assert_int_eq(rig_type(&rig, "^\n"), TBIL_RUNNING);
    ck_assert_uint_eq(tbil_steps_left(rig.vm), 0);
    tbil_break(rig.vm);
    ck_assert_int_eq(rig_type(&rig, ""), TBIL_WANTS_COMMAND);
    ck_assert_str_eq(rig_output(&rig), "! 9 AT 1\n>");
}

START_TEST(a_break_stops_a_reply)
{
    start(_i, "1 ?\n");
    ck_assert_int_eq(rig_type(&rig, "^\n12"), TBIL_WANTS_REPLY);
    tbil_break(rig.vm);
    rig_type(&rig, "?\n3\n");
    ck_assert_str_eq(rig_output(&rig), "? \n! 9 AT 1\n>? 3\n>");
}

START_TEST(a_second_break_stops_a_loop_in_the_il)
{
    rig_open(&rig, "SPIN: JMP SPIN\nCO: READ\nSTMT: NXT\n", 0);
    ck_assert(!_i || tbil_use_fast_engine(rig.vm));
    tbil_break(rig.vm);
    ck_assert_int_eq(rig_type(&rig, ""), TBIL_RUNNING);
    tbil_break(rig.vm);
    ck_assert_int_eq(rig_type(&rig, ""), TBIL_WANTS_COMMAND);
}

START_TEST(a_reply_may_hold_several_numbers_and_a_bad_one_is_asked_again)
{
    start(_i, "1 ?\n2 ?\n3 ?\n");
    rig_type(&rig, "^\n-1, +2,X\n3Y\n4\n");
    ck_assert_str_eq(rig_output(&rig), "? -12? ? 4\n>");
}

START_TEST(a_key_can_be_taken_back)
{
    start(_i, "");
    ck_assert(!tbil_untype(rig.vm));
    rig_type(&rig, "?\n12");
    ck_assert(tbil_untype(rig.vm));
    rig_type(&rig, "3\n");
    ck_assert_str_eq(rig_output(&rig), "? 13\n>");
}

START_TEST(a_line_that_is_too_long_is_refused_and_not_cut)
{
    char line[258] = "1 5";

    start(_i, "");
    memset(line + 3, ' ', 252);
    rig_type(&rig, line);
    rig_type(&rig, "\n");
    line[2] = '6';
    rig_type(&rig, line);
    rig_type(&rig, " \n^\n");
    ck_assert_str_eq(rig_output(&rig), ">! 15\n>5\n>");
}

START_TEST(a_line_that_does_not_fit_leaves_the_old_one)
{
    char line[200] = "1 5";

    start(_i, "2 6\n");
    memset(line + 3, ' ', 190);
    rig_type(&rig, line);
    rig_type(&rig, "\n");
    line[0] = '2';
    rig_type(&rig, line);
    rig_type(&rig, "\n^\n");
    ck_assert_str_eq(rig_output(&rig), ">! 7\n>56\n>");
}

START_TEST(tasks_save_and_load_a_program)
{
    start(_i, "2   6\n1 5\n");
    ck_assert(tbil_begin(rig.vm, TBIL_TASK_SAVE));
    rig_type(&rig, "");
    ck_assert_str_eq(rig_output(&rig), "1 5\n2 6\n>");
    ck_assert(tbil_begin(rig.vm, TBIL_TASK_LOAD));
    rig_type(&rig, "1 8\n^\n");
    ck_assert_str_eq(rig_output(&rig), ">>8\n>");
    ck_assert(!tbil_begin(rig.vm, TBIL_TASK_IMPORT));
}

static const char *roll(uint32_t seed, char *copy)
{
    tbil_seed(rig.vm, seed);
    rig_type(&rig, "%\n%\n");
    return memcpy(copy, rig_output(&rig), 32);
}

START_TEST(a_seed_fixes_the_random_numbers)
{
    char first[32], second[32];

    start(_i, "");
    ck_assert_str_eq(roll(1, first), roll(1, second));
    ck_assert_str_ne(roll(1, first), roll(2, second));
}

static uint8_t peek_rom(void *user, uint16_t address)
{
    (void)user;
    return (uint8_t)(address + 1);
}

static void switch_to_rom(void *board, uint8_t port, uint8_t value)
{
    (void)port;
    if (value == 0)
        ((struct tbil_board *)board)->bus.peek = peek_rom;
}

START_TEST(a_device_may_replace_the_boards_memory_during_a_run)
{
    static struct tbil_board board;
    const struct tbil_device latch = {.user = &board, .out = switch_to_rom};

    rig_open(&rig,
             "      LIT 9999\n"
             "MORE: LIT 1\n SUB\n LIT 7\n OVER\n LIT 0\n NE\n PORTOUT\n"
             "      LIT 4\n PEEK\n BZ MORE\n"
             "      PRN\n HALT\n",
             300);
    tbil_board_init(&board, NULL);
    tbil_board_attach(&board, 7, &latch);
    rig.host.bus = &board.bus;
    ck_assert(!_i || tbil_use_fast_engine(rig.vm));
    rig_type(&rig, "");
    ck_assert_str_eq(rig_output(&rig), "0");
}

int main(void)
{
    const TTest *tests[] = {a_run_can_be_taken_a_step_at_a_time,
                            output_is_tagged,
                            a_fault_has_a_place,
                            a_break_stops_an_endless_run,
                            a_break_stops_a_reply,
                            a_second_break_stops_a_loop_in_the_il,
                            a_reply_may_hold_several_numbers_and_a_bad_one_is_asked_again,
                            a_key_can_be_taken_back,
                            a_line_that_is_too_long_is_refused_and_not_cut,
                            a_line_that_does_not_fit_leaves_the_old_one,
                            tasks_save_and_load_a_program,
                            a_seed_fixes_the_random_numbers,
                            a_device_may_replace_the_boards_memory_during_a_run,
                            NULL};
    Suite *suite = suite_create("host");
    TCase *cases = tcase_create("plain and fast");

    tcase_add_checked_fixture(cases, NULL, stop);
    tcase_set_timeout(cases, 60);
    for (const TTest **test = tests; *test; test++)
        tcase_add_loop_test(cases, *test, 0, 2);
    suite_add_tcase(suite, cases);
    return rig_run_suite(suite);
}
