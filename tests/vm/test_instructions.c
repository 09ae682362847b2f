/* Instructions at their edges. Each case is a scrap of IL, a typed line, and what it prints. */
#include <stdio.h>

#include "tests/vm/rig.h"

static const struct {
    const char *il; /* "/" separates its lines */
    const char *typed;
    const char *printed;
} scraps[] = {
    {"LIT 32767/LIT 1/ADD/PRN", "", "-32768"},
    {"LIT 32767/LIT 1/ADDX/PRN", "", "! 10\n"},
    {"LIT -32767/LIT 1/SUBX/PRN", "", "-32768"},
    {"LIT -16384/LIT 2/MULX/PRN", "", "! 10\n"},
    {"LIT -32768/LIT -1/DIV/PRN", "", "-32768"},
    {"LIT -32768/LIT 1/DIVX/PRN", "", "! 10\n"},
    {"LIT -7/LIT 2/DIV/PRN", "", "-3"},
    {"LIT 1/LIT 0/DIV/PRN", "", "! 8\n"},
    {"LIT -1/LIT 1/BELOW/PRN/LIT -1/LIT 1/LT/PRN", "", "01"},
    {"LIT 12/LIT 10/AND/PRN/LIT 12/LIT 10/OR/PRN/LIT 12/LIT 10/XOR/PRN", "", "8146"},
    {"LIT 1/LIT 2/LIT 3/ROT/PRN/OVER/PRN/SWAP/PRN/PRN", "", "1223"},
    {"LIT -32768/DIGITS/PRN/LIT 9/DIGITS/PRN/LIT -1/PRU", "", "6165535"},
    {"LIT 0/RANDOM", "", "! 12\n"},
    {"SAY '12345678'/SPC/COLUMN/PRN", "", "12345678        16"},

    {"TSTN */PRN", "  32767", "32767"},
    {"TSTN */PRN", "32768", "! 1\n"},
    {"TSTU *,65535/PRN", "65535", "-1"},
    {"TSTU *,65535/PRN", "65536", "! 11\n"},
    {"TSTL */SAY 'Y'", "255", "Y"},
    {"TSTL */SAY 'Y'", "256", "! 3\n"},
    {"TSTV */PRN", "\tz", "25"},
    {"TST *,'LET'/MARK/PRN", " let", "4"},
    {"TST NO,'LET'/NO: MARK/PRN", " LEX", "1"},
    {"TST *,CR/TST *,CR/MARK/PRN", " ", "1"},
    {"TSTC *,'09AF'/EMIT/CHAR */EMIT", "cc", "Cc"},
    {"TSTC *,'AZ'/EMIT", " A", "! 1\n"},
    {"TABLE '.'/CASE A,'LIST'/CASE B,'LET'/A: SAY 'A'/B: MARK/PRN", "LE.X", "3"},
    {"TABLE '.'/CASE A,'LIST'/SAY 'none'/A: MARK/PRN", ".", "none0"},
    {"LIT 999/SEEK/MARK/PRN/LIT 1/LIT -1/PRTEXT", "ABC", "3BC"},
    {"TST *,\"'\"/PRS/DONE", "'a \" b'", "a \" b"},
    {"TST *,'\"'/PRS", "\"open", "open\n! 1\n"},

    {"FREE/PRN/LIT 50/ELEM/IND/PRN", "", "1000"},
    {"LIT 51/ELEM", "", "! 7\n"},
    {"LIT -1/ELEM", "", "! 12\n"},
    {"LIT -1/IND", "", "! 7\n"},
    {"LIT 10/ENTER/FREE/PRN/LST", "TEXT", "9310 TEXT\n"},
    {"LIT 47/CLAIM/LIT 10/ENTER", "TEXT", "! 7\n"},
    {"LIT 2/ENTER/LIT 0/FIND */LIT 1/ENTER/LINENO/PRN/LST", "AB", "21 AB\n2 AB\n"},
    {"LIT 2/ENTER/LIT 0/FIND */ERASE/LINENO/PRN/DONE/NXT", "AB", "0"},
    {"WIPE/MORE: LIT 'x'/APPEND/JMP MORE", "", "! 15\n"},

    {"MORE: LIT 1/JMP MORE", "", "! 6\n"},
    {"MORE: CALL MORE", "", "! 6\n"},
    {"MORE: SAV/JMP MORE", "", "! 4\n"},
    {"MORE: LIT 1/LIT 1/LOOP/JMP MORE", "", "! 13\n"},
    {"RSTR", "", "! 5\n"},
    {"LIT 0/LIT 9/LIT 1/FOR/SAV/LIT 0/NEXT", "", "! 14\n"},
    {"LIT 32767/SET 0/LIT 0/LIT 32767/LIT 1/FOR/LIT 0/NEXT/FETCH 0/PRN", "", "32767"},
};

START_TEST(a_scrap_prints_what_it_should)
{
    char il[512];
    struct rig rig;

    snprintf(il, sizeof il, "CO: READ/STMT: %s/FIN/", scraps[_i].il);
    for (char *c = il; *c; c++)
        if (*c == '/')
            *c = '\n';
    rig_open(&rig, il, 100);
    rig_type(&rig, scraps[_i].typed);
    ck_assert_int_eq(rig_type(&rig, "\n"), TBIL_WANTS_COMMAND);
    ck_assert_str_eq(rig_output(&rig), scraps[_i].printed);
    rig_close(&rig);
}

static const char *const wrong_il[] = {" ADD\n", " RTN\n", " LIT 1\n", " STREAM 9\n"};

START_TEST(wrong_il_breaks_the_machine_and_nothing_else)
{
    struct rig rig;

    rig_open(&rig, wrong_il[_i], 0);
    ck_assert_int_eq(tbil_run(rig.vm, 100), TBIL_BROKEN);
    ck_assert_int_eq(tbil_run(rig.vm, 100), TBIL_BROKEN);
    ck_assert_uint_eq(tbil_steps_left(rig.vm), 100);
    rig_close(&rig);
}

int main(void)
{
    Suite *suite = suite_create("instructions");
    TCase *cases = tcase_create("scraps");

    tcase_add_loop_test(cases, a_scrap_prints_what_it_should, 0, sizeof scraps / sizeof *scraps);
    tcase_add_loop_test(cases, wrong_il_breaks_the_machine_and_nothing_else, 0,
                        sizeof wrong_il / sizeof *wrong_il);
    suite_add_tcase(suite, cases);
    return rig_run_suite(suite);
}
