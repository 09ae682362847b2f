/* The notation: each way of writing a thing gives the same code as the plain way. */
#include <stdlib.h>
#include <string.h>

#include "il/instruction.h"
#include "lib/system/stream.h"
#include "tests/asm/trial.h"

static const char *const equals[][2] = {
    /* Spellings */
    {"STMT: ICALL STMT\nIJMP STMT\nHOP STMT\nXPER\nSAVE\nMPY\nMULT\nSPCZONE\nINSERT",
     "STMT: CALL STMT\nJMP STMT\nJMP STMT\nXFER\nSAV\nMUL\nMUL\nSPC\nINSRT"},
    {"GET LINE\n get\tline\nGETLN", "GETLINE\nGETLINE\nGETLINE"},
    {"LIT0\nLIT5\nERR12\nERR\nERRMSG\nERRMSG 3", "LIT 0\nLIT 5\nERR 12\nERR 1\nERR 1\nERR 3"},
    /* Labels */
    {" ADD\nA:B: C:\nD: JMP a\n JMP B\n JMP c", " ADD\nX: JMP X\n JMP X\n JMP X"},
    {" ADD\nA JMP B\nB\n JMP A", " ADD\nA: JMP B\nB: JMP A"},
    {"JMP NEXT\nNEXT TST NEXT 'A'\nTST NEXT,'B'", " JMP L\nL: TST L,'A'\n TST L,'B'"},
    {"CALL CALL CALL\nERR ERR\nSET LIT 3\n JMP ERR", "A: CALL A\nB: ERR\n LIT 3\n JMP B"},
    {"TST TST TST,'A'\nJMP TST JMP 'B'", "A: TST A,'A'\nB: TST B,'B'"},
    {"GET GET LINE\n JMP GET", "A: GETLINE\n JMP A"},
    {"A: JMP .x\n.x: JMP B.x\nB: JMP A.x\n.x: JMP .x", " JMP P\nP: JMP Q\n JMP P\nQ: JMP Q"},
    {"A: ADD\n.set: JMP .set\n.1: JMP .1", " ADD\n JMP *\n JMP *"},
    {" JMP END\nEND:", " JMP X\nX:"},
    /* Texts */
    {" TST * \"let\" ; it's \"odd", " TST *,'LET'"},
    {" TST *,59\n TST *,COMMA\n TST *,QUOTE\n TST *,97",
     " TST *,';'\n TST *,','\n TST *,'\"'\n TST *,'A'"},
    {"A: TST A\n\n DB 'LE','T' OR 200O", " TST *,'LET'"},
    {" SAY 'a',\"'\",LF,'bc'+1", " SAY 97,39,10,98,100"},
    /* Numbers */
    {" LIT 0x1F\n LIT 1FH\n LIT 37O\n LIT 037Q\n LIT 031",
     " LIT 31\n LIT 31\n LIT 31\n LIT 31\n LIT 31"},
    {" LIT -1\n LIT 'b'-'a'+W\n WHEN * -W\n.const V, 2\n.const W V+1",
     " LIT 65535\n LIT 4\n WHEN *,65533"},
    {" SET B\n.var A, B\n.var TAB\n LIT TAB", " SET 27\n LIT 28\n.var X,Y,Z"},
    /* Tests that skip, and entry points in operands */
    {" TSTV\n ERR\n TSTN\n TSTL\n ADD\n SUB",
     " TSTV A\n JMP B\nA: ERR\nB: TSTN C\n JMP E\nC: TSTL E\n JMP F\nE: ADD\nF: SUB"},
    {" INIT\nP: ADD\nS: NXT P\n IJMP S\nE: ERRGOTO E\n FIN",
     " INIT\nCO: ADD\nSTMT: NXT\nERRENT: FIN"},
    /* Entry points */
    {" INIT\nLNECLT: ADD\nDIR: NXT", " INIT\nC0: ADD\nSTMT: NXT"},
    {" INIT\nCO: ADD\nSTMT: SUB\nERRENT: NXT",
     ".entry prompt,A\n.entry end,A\n.entry statement,B\n.entry line,B\n.entry resume,C\n"
     "S: INIT\nA: ADD\nB: SUB\nC: NXT\n.entry start,S"},
    {".entry prompt,CO\n.entry prompt,A\n.entry statement,A\n.entry resume,A\n"
     "CO: INIT\nSTMT: ADD\nERRENT: SUB\nA: NXT",
     " INIT\n ADD\n SUB\nCO: STMT: NXT"},
    {" INIT\n GETLINE", " INIT\nCO: GETLINE"},
    {".set ZONE,3\n.SET zone 8\n.set LAST_LINE,255\n.set KEYBOARD,0\n.set MEMORY,32000\n FIN",
     " FIN"},
    /* Tables and includes */
    {".extend T,'b'\n CASE T,'X'\n CASE T,'Y'\n.include 'table'\n.extend T\n CASE T,'Z'\n"
     ".extend T,'Y'\n CASE T,'W'",
     "T: TABLE '.'\n CASE T,'A'\n CASE T,'X'\n CASE T,'W'\n CASE T,'Y'\n CASE T,'B'\n CASE T,'Z'\n "
     "FIN"},
    {"T: TABLE\n FIN\n.extend T\n CASE T,CR", "T: TABLE 0\n CASE T,13\n FIN"},
};

static const char *const files[] = {
    "table", "T: TABLE '.'\n CASE T,'A'\n; between\n case T 'b'\n FIN",
    "outer", " ADD\n.include \"table\"\n SUB\n",
    NULL,
};

START_TEST(it_is_the_same_as_the_plain_way)
{
    trial_files = files;
    trial_assert_same(equals[_i][0], equals[_i][1]);
}

START_TEST(a_source_in_all_the_old_styles_runs)
{
    size_t size = 0;
    char *source = trial_read("styles.il", &size);
    struct rig rig;

    rig_open(&rig, source, 1000);
    rig_type(&rig, "10 LET A=3*7\n20 GOSUB 40\n30 END\n40 PRINT \"A\",A;A:\n50 RETURN\nRUN\n");
    ck_assert_str_eq(rig_output(&rig), "\n>>>>>>A       2142\n>");
    rig_type(&rig, "LET 5\nLET A 5\nPRINT +\n");
    ck_assert_str_eq(rig_output(&rig), "! 12\n\n>! 1\n\n>! 5\n\n>");
    rig_close(&rig);
    free(source);
}

/* A row that took one of these names would break the listings that use it. */
START_TEST(no_instruction_has_a_reserved_name)
{
    const char *reserved = " ICALL IJMP HOP XPER SAVE ERRMSG MPY MULT SPCZONE GETLN INSERT "
                           "CASE DB ERRGOTO ";

    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        const struct il_row *row = il_row((uint8_t)opcode);
        char word[80];
        snprintf(word, sizeof word, " %s ", row ? row->name : "-");
        ck_assert_msg(!strstr(reserved, word), "%s is reserved", word);
    }
}

START_TEST(a_flattened_source_is_the_same_with_no_other_file)
{
    const char *source = " INIT\n.include 'outer' ; all of it\n JMP T";
    char *flat = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&flat, &size);

    trial_files = files;
    ck_assert(asm_flatten(STREAM_SINK(out), "main.il", source, &trial_host));
    fclose(out);
    trial_assert_same(source, flat);
    trial_files = NULL;
    ck_assert_str_eq(trial_assemble(flat), "");
    free(flat);
}

Suite *notation_suite(void)
{
    Suite *suite = suite_create("notation");
    TCase *cases = tcase_create("all");

    tcase_set_timeout(cases, 60);
    tcase_add_loop_test(cases, it_is_the_same_as_the_plain_way, 0, COUNT(equals));
    tcase_add_test(cases, a_source_in_all_the_old_styles_runs);
    tcase_add_test(cases, no_instruction_has_a_reserved_name);
    tcase_add_test(cases, a_flattened_source_is_the_same_with_no_other_file);
    suite_add_tcase(suite, cases);
    return suite;
}
