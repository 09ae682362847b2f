/* The bytes of an image, its notes, and the way back to source. */
#include <stdlib.h>
#include <string.h>

#include "il/disassemble.h"
#include "lib/system/stream.h"
#include "tests/asm/trial.h"

START_TEST(operands_have_the_documented_encoding)
{
    static const uint8_t code[] = {
        OP_LIT,   254,                         /* a short number */
        OP_LIT,   0xFF,       255, 0,          /* a long one */
        OP_TST,   0x7A,       'G', 'O' | 0x80, /* six bytes back */
        OP_SAY,   'a' | 0x80,                  /* in its own case */
        OP_TABLE, '.',        1,   'X' | 0x80, 0x80, 2, 0xFF,
    };

    trial_assemble("A: LIT 254\nB: LIT 255\n TST A,'go'\n SAY 'a'\n TABLE '.'\n CASE B,'x'");
    ck_assert_uint_eq(trial.image.code_size, sizeof code);
    ck_assert_mem_eq(trial.image.code, code, sizeof code);
}

START_TEST(the_header_names_only_what_is_used)
{
    trial_assemble(" ADD");
    ck_assert_uint_eq(trial.image.sets, IL_SET_CORE);
    ck_assert_uint_eq(il_setting(&trial.image, IL_SETTING_VARIABLES), IL_LETTERS);
    for (enum il_entry entry = 0; entry < IL_ENTRY_COUNT; entry++)
        ck_assert_uint_eq(il_entry(&trial.image, entry), entry < IL_ENTRY_FAULT ? 0 : IL_NOWHERE);

    trial_assemble(".var A, B\n DUP");
    ck_assert_uint_eq(trial.image.sets, IL_SET_CORE | IL_SET_CONTROL);
    ck_assert_uint_eq(il_setting(&trial.image, IL_SETTING_VARIABLES), IL_LETTERS + 2);
}

static const struct {
    const char *before, *after;
    int between, size;
} reaches[] = {
    {" JMP A\n", "A:", 61, 2 + 61},
    {" JMP A\n", "A:", 62, 3 + 62},
    {"A:", " JMP A", 64, 64 + 2},
    {"A:", " JMP A", 65, 65 + 3},
    /* The second jump grows, and so pushes the first out of reach. */
    {" JMP A\n JMP B\n", "A: SAY 'abc'\nB:", 59, 3 + 3 + 59 + 4},
};

START_TEST(a_target_is_short_just_where_that_reaches)
{
    char *source =
        trial_repeat(reaches[_i].before, " ADD\n", reaches[_i].between, reaches[_i].after);

    ck_assert_str_eq(trial_assemble(source), "");
    ck_assert_int_eq(trial.image.code_size, reaches[_i].size);
    free(source);
}

START_TEST(the_notes_point_at_every_instruction_and_case)
{
    size_t length = 0;

    trial_files = (const char *const[]){"more", ".extend T\n  CASE T.x,'B' ; here\n", NULL};
    trial_assemble(
        ".title 'A'\n.title 'B'\n.suffix '.X'\nT: TABLE\n.x: U: .y: FIN\n.include 'more'");
    ck_assert_str_eq(trial.notes.title, "B");
    ck_assert_str_eq(trial.notes.suffix, ".X");
    ck_assert_uint_eq(trial.notes.origin_count, 3);
    ck_assert_ptr_null(il_origin_at(&trial.notes, 1));

    const struct il_origin *entry = il_origin_at(&trial.notes, 2);
    const char *line = il_origin_text(&trial.notes, entry, &length);
    ck_assert_str_eq(trial.notes.sources[entry->source].name, "more");
    ck_assert(entry->line == 2 && entry->column == 3);
    ck_assert_str_eq(line, "  CASE T.x,'B' ; here\n");
    ck_assert_uint_eq(length, strlen(line) - 1);

    ck_assert_uint_eq(il_label_named(&trial.notes, "t.X")->value, 7);
    ck_assert_str_eq(il_label_before(&trial.notes, 6)->name, "T");
    ck_assert_str_eq(il_label_before(&trial.notes, 7)->name, "U");
}

static char *disassembly(const struct il_image *image, const struct il_notes *notes)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);

    il_disassemble(STREAM_SINK(out), image, notes);
    fclose(out);
    return text;
}

START_TEST(damaged_notes_are_refused_or_safe_to_use)
{
    unsigned refused = 0;

    trial_assemble(".title 'T'\n.var V\nA: SET V\nB: JMP A");
    uint8_t *notes_start = trial.bytes.bytes + IL_HEADER_SIZE + trial.image.code_size;
    uint8_t *notes_end = trial.bytes.bytes + trial.bytes.size - IL_CHECKSUM_SIZE;
    for (uint8_t *byte = notes_start; byte < notes_end; byte++) {
        struct il_notes notes;
        size_t length = 0;

        *byte ^= 0x80;
        refused += !il_read_notes(&trial.image, &notes);
        for (size_t i = 0; i < notes.origin_count; i++) {
            il_origin_text(&notes, &notes.origins[i], &length);
            ck_assert_uint_le(notes.origins[i].column, length);
        }
        free(disassembly(&trial.image, &notes));
        il_free_notes(&notes);
        *byte ^= 0x80;
    }
    ck_assert_uint_gt(refused, 0);
}

/* A line for each row of the instruction table, with awkward operands. */
static char *every_instruction(void)
{
    static const char *const operands[] = {
        [IL_OPERANDS_NONE] = "",
        [IL_OPERANDS_NUMBER] = "40000",
        [IL_OPERANDS_TEXT] = "0,\"'\",'\"a;',127,'%'",
        [IL_OPERANDS_TARGET] = "STMT",
        [IL_OPERANDS_TARGET_NUMBER] = "*,V",
        [IL_OPERANDS_TARGET_TEXT] = "L_0001,CR",
        [IL_OPERANDS_TABLE] = "\"'\"\n CASE STMT,'A',1",
    };
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);

    fputs(".var V\n.set ZONE,3\n.entry import,L_0001\nSTMT: ADD\n SET V\n TSTV\n", out);
    for (unsigned opcode = 0; opcode <= UINT8_MAX; opcode++) {
        const struct il_row *row = il_row((uint8_t)opcode);
        if (row)
            fprintf(out, " %s %s\n", row->name, operands[row->operands]);
    }
    fputs("L_0001:", out);
    fclose(out);
    return text;
}

START_TEST(every_instruction_survives_disassembly)
{
    char *source = every_instruction();

    ck_assert_str_eq(trial_assemble(source), "");
    char *back = disassembly(&trial.image, _i ? &trial.notes : NULL);
    trial_assert_same(source, back);
    free(back);
    free(source);
}

START_TEST(an_image_of_format_version_1_still_runs)
{
    struct rig rig;
    size_t size = 0;
    uint8_t *bytes = (uint8_t *)trial_read("version-1.ilb", &size);

    ck_assert_uint_eq(bytes[IL_AT_VERSION], 1);
    ck_assert_int_eq(il_open(&trial.image, bytes, size), IL_ACCEPTED);
    ck_assert(il_read_notes(&trial.image, &trial.notes));
    ck_assert_str_eq(trial.notes.title, "Counts down");
    ck_assert_uint_eq(il_origin_at(&trial.notes, il_label_named(&trial.notes, "CO")->value)->line,
                      8);

    /* The rig's host and memory, with this image in place of its own. */
    rig_open(&rig, " FIN", 100);
    ck_assert_int_eq(
        tbil_open(&rig.vm, rig.memory, tbil_memory_needed(100), bytes, size, &rig.host), 0);
    rig_type(&rig, "c. 3!\nstop\n");
    ck_assert_str_eq(rig_output(&rig), "Go\n>3   2   1   Lift-off\n>! 300\n>");
    rig_close(&rig);
    free(bytes);
}

Suite *image_suite(void)
{
    Suite *suite = suite_create("image");
    TCase *cases = tcase_create("all");

    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, operands_have_the_documented_encoding);
    tcase_add_test(cases, the_header_names_only_what_is_used);
    tcase_add_loop_test(cases, a_target_is_short_just_where_that_reaches, 0, COUNT(reaches));
    tcase_add_test(cases, the_notes_point_at_every_instruction_and_case);
    tcase_add_test(cases, damaged_notes_are_refused_or_safe_to_use);
    tcase_add_loop_test(cases, every_instruction_survives_disassembly, 0, 2);
    tcase_add_test(cases, an_image_of_format_version_1_still_runs);
    suite_add_tcase(suite, cases);
    return suite;
}
