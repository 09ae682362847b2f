/* Input, files and the bus. */
#include <dirent.h>
#include <tbil_board.h>
#include <unistd.h>

#include "fixture.h"

#define ASKING "10 INPUT A\n20 INPUT B\n30 END"

START_TEST(a_run_waits_for_its_input)
{
    open_variant(_i);
    input = "~1~2\r\n34";
    ck_assert_int_eq(tbil_run_string(basic, spelled(ASKING)), TBIL_WAITING);
    ck_assert_int_eq(tbil_resume(basic), TBIL_WAITING);
    OK(tbil_resume(basic));
    ck_assert_double_eq(tbil_get_number(basic, "A"), 12);
    ck_assert_double_eq(tbil_get_number(basic, "B"), 34);
}

START_TEST(the_end_of_the_input_is_an_error)
{
    open_variant(_i);
    input = "1\n";
    FAILS(tbil_run_string(basic, spelled(ASKING)),
          "the input has ended, and the program wants more");
    ck_assert_uint_eq(ERROR->line, 2);
}

static int babble(void *user)
{
    (void)user;
    return 'X';
}

START_TEST(endless_input_spends_the_budget)
{
    options.read = babble;
    open_variant(_i);
    tbil_set_budget(basic, 5000);
    ck_assert_int_eq(tbil_run_string(basic, spelled(ASKING)), TBIL_PAUSED);
}

static void look_while_writing(void *refusals, char character)
{
    (void)character;
    *(int *)refusals += isnan(tbil_get_number(basic, "A")) != 0;
}

START_TEST(output_cannot_look_at_variables)
{
    int refusals = 0;

    options.user = &refusals;
    options.write = look_while_writing;
    open_dialect("modern");
    RUN("PRINT 1");
    ck_assert_int_eq(refusals, 2);
    ck_assert_str_eq(ERROR->message, "a callback cannot do that while BASIC is running");
}

/* ---- Files ---- */

static char folder[] = "/tmp/tbil-embed-XXXXXX";

static void enter_folder(void)
{
    memset(folder + strlen(folder) - 6, 'X', 6);
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
}

/* Removes it, and gives the number of its files. */
static int leave_folder(void)
{
    DIR *files = opendir(".");
    int count = 0;

    ck_assert_ptr_nonnull(files);
    for (const struct dirent *entry; (entry = readdir(files));)
        count += unlink(entry->d_name) == 0;
    closedir(files);
    ck_assert(chdir("/") == 0 && rmdir(folder) == 0);
    return count;
}

static const struct {
    const char *dialect, *saving;
} savers[] = {{"sherry", "SAVE KEPT"}, {"tarbell", "SAVE \"KEPT\""}, {"tdl", "SAVE K"}};

START_TEST(there_are_no_files_unless_the_host_allows_them)
{
    enter_folder();
    open_dialect(savers[_i].dialect);
    RUN("10 PRINT 1");
    FAILS(tbil_run_line(basic, savers[_i].saving),
          "the host has no bus, no files or no processor for this");
    ck_assert_int_eq(leave_folder(), 0);

    enter_folder();
    options.folder = folder;
    open_dialect(savers[_i].dialect);
    RUN("10 PRINT 1");
    OK(tbil_run_line(basic, savers[_i].saving));
    ck_assert_int_eq(leave_folder(), 1);
}

START_TEST(a_folder_must_be_there)
{
    basic = tbil_new("tarbell", &(struct tbil_options){.folder = SOURCE_ROOT "/nowhere"});
    FAILS(tbil_run_line(basic, "PRINT 1"), "No such file or directory");
    ck_assert_str_eq(ERROR->file, SOURCE_ROOT "/nowhere");
}

static int note_name(void *user, uint8_t drive, const char *name, enum tbil_open_mode mode)
{
    (void)drive;
    (void)mode;
    snprintf(user, 20, "%s", name);
    return TBIL_FILE_FAILED;
}

START_TEST(the_host_may_bring_its_own_files)
{
    static char name[20];
    static const struct tbil_files files = {.user = name, .open = note_name};

    options.files = &files;
    open_dialect("sherry");
    ck_assert_int_eq(tbil_run_line(basic, "LOAD GAME"), TBIL_FAILED);
    ck_assert_str_eq(name, "GAME.TBI");
}

START_TEST(a_file_is_decoded_and_named_in_errors)
{
    static const char utf16[] = "\xFF\xFE"
                                "1\0 \0A\0=\0"
                                "1\0/\0"
                                "0\0\r\0\n\0";

    enter_folder();
    FILE *file = fopen("zero.bas", "wb");
    ck_assert(file && fwrite(utf16, sizeof utf16 - 1, 1, file) == 1 && fclose(file) == 0);
    open_dialect("palo-alto");
    OK(tbil_load_file(basic, "zero.bas"));
    ck_assert_int_eq(tbil_load_file(basic, "none.bas"), TBIL_FAILED);
    ck_assert_str_eq(ERROR->summary, "none.bas: No such file or directory");
    ck_assert_int_eq(tbil_run_program(basic), TBIL_FAILED);
    ck_assert_str_eq(ERROR->summary, "zero.bas:1:8: division by zero");
    leave_folder();
}

/* ---- The bus ---- */

START_TEST(the_bus_is_the_instances_own_or_the_hosts)
{
    static struct tbil_board board;

    open_dialect("tdl");
    RUN("10 POKE 9000,7:PRINT PEEK(9000)");
    tbil_board_init(&board, NULL);
    options.bus = &board.bus;
    open_dialect("tdl");
    RUN("10 PRINT PEEK(9000):POKE 9000,8");
    ck_assert_str_eq(printed(), "7 0");
    ck_assert_int_eq(board.memory[9000], 8);
}

START_TEST(a_run_waits_for_a_port)
{
    open_dialect("tdl");
    input = "~A";
    ck_assert_int_eq(tbil_run_string(basic, "10 WAIT 16,1:PRINT INP(17)"), TBIL_WAITING);
    OK(tbil_resume(basic));
    ck_assert_str_eq(printed(), "65");
}

void add_device_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_run_waits_for_its_input, 0, VARIANTS);
    tcase_add_loop_test(tests, the_end_of_the_input_is_an_error, 0, VARIANTS);
    tcase_add_loop_test(tests, endless_input_spends_the_budget, 0, VARIANTS);
    tcase_add_test(tests, output_cannot_look_at_variables);
    tcase_add_loop_test(tests, there_are_no_files_unless_the_host_allows_them, 0, COUNT(savers));
    tcase_add_test(tests, a_folder_must_be_there);
    tcase_add_test(tests, the_host_may_bring_its_own_files);
    tcase_add_test(tests, a_file_is_decoded_and_named_in_errors);
    tcase_add_test(tests, the_bus_is_the_instances_own_or_the_hosts);
    tcase_add_test(tests, a_run_waits_for_a_port);
}
