/* The parts of struct tbil_files that the integer dialects do not reach. */
#include "lib/system/disk.h"

#include <check.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "lib/system/block.h"

/* Each test runs in `outside`, and the disk is its subfolder "in". */
static char outside[sizeof "/tmp/tbil-disk-XXXXXX"];
static struct disk disk;
static struct trouble trouble;
static const struct tbil_files *const files = &disk.files;

static void set_up(void)
{
    snprintf(outside, sizeof outside, "/tmp/tbil-disk-XXXXXX");
    ck_assert(mkdtemp(outside) && chdir(outside) == 0 && mkdir("in", 0700) == 0);
    ck_assert(disk_open(&disk, "in", &trouble));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void tear_down(void)
{
    disk_close(&disk);
    ck_assert(chdir("/") == 0 && nftw(outside, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

static void make_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");

    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static const char *content(const char *path)
{
    static char text[32];
    FILE *file = fopen(path, "r");

    if (!file)
        return "(missing)";
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

static const char *names(uint8_t drive)
{
    static char text[128];
    const char *name;

    text[0] = '\0';
    for (size_t index = 0; (name = files->list(&disk, drive, index)); index++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s ", name);
    return text;
}

START_TEST(an_update_is_in_the_file_after_a_flush)
{
    make_file("in/data", "abcd");

    int handle = files->open(&disk, 0, "DATA", TBIL_UPDATE);

    ck_assert(files->get(&disk, handle) == 'a' && files->put(&disk, handle, 'X'));
    ck_assert_str_eq(content("in/data"), "abcd");
    ck_assert(disk_flush(&disk));
    ck_assert_str_eq(content("in/data"), "aXcd");
    ck_assert(files->truncate(&disk, handle, 3) && files->size(&disk, handle) == 3);
    ck_assert(files->seek(&disk, handle, 3) && files->get(&disk, handle) == TBIL_FILE_END);
    ck_assert(files->close(&disk, handle, false));
    ck_assert_str_eq(content("in/data"), "aXc");
}

START_TEST(what_another_program_writes_is_seen_at_the_end_and_after_a_flush)
{
    make_file("in/A", "a");

    int handle = files->open(&disk, 0, "A", TBIL_READ);

    ck_assert_int_eq(files->get(&disk, handle), 'a');
    ck_assert_int_eq(files->get(&disk, handle), TBIL_FILE_END);
    make_file("in/A", "abc");
    ck_assert_int_eq(files->get(&disk, handle), 'b');
    make_file("in/A", "abd");
    ck_assert(disk_flush(&disk) && files->get(&disk, handle) == 'd');
    ck_assert(!files->put(&disk, handle, 'x'));
}

/* The same file, kept in memory. */
static struct {
    uint8_t bytes[4 * BLOCK_BYTES];
    uint32_t size, positions[2], seed;
} model;

static uint32_t draw(uint32_t limit)
{
    model.seed = model.seed * 1664525 + 1013904223;
    return (model.seed >> 8) % limit;
}

/* Mostly near the edge of a block. */
static uint32_t draw_position(void)
{
    return draw(4) == 0 ? draw(3 * BLOCK_BYTES) : (1 + draw(3)) * BLOCK_BYTES - 8 + draw(16);
}

static bool put_agrees(int handle)
{
    uint32_t at = model.positions[handle]++;

    model.bytes[at] = (uint8_t)draw(256);
    model.size = at < model.size ? model.size : at + 1;
    return files->put(&disk, handle, model.bytes[at]);
}

static bool get_agrees(int handle)
{
    uint32_t *at = &model.positions[handle];

    return files->get(&disk, handle) == (*at < model.size ? model.bytes[(*at)++] : TBIL_FILE_END);
}

static bool step_agrees(int handle)
{
    uint32_t action = draw(40);

    if (action == 0) {
        model.size = draw_position();
        memset(model.bytes + model.size, 0, sizeof model.bytes - model.size);
        return files->truncate(&disk, handle, model.size);
    }
    if (action == 1)
        return disk_flush(&disk);
    if (action < 5)
        return files->size(&disk, handle) == model.size;
    if (action < 10)
        return files->seek(&disk, handle, model.positions[handle] = draw_position());
    return action < 25 ? put_agrees(handle) : get_agrees(handle);
}

START_TEST(two_handles_on_one_file_act_as_if_nothing_were_buffered)
{
    static uint8_t stored[sizeof model.bytes];
    int handle = 0;

    ck_assert(files->open(&disk, 0, "A", TBIL_UPDATE) == 0);
    ck_assert(files->open(&disk, 0, "a", TBIL_UPDATE) == 1);
    for (int step = 0; step < 50000; step++) {
        handle ^= draw(10) == 0;
        if (!step_agrees(handle))
            ck_abort_msg("step %d", step);
    }
    ck_assert(files->close(&disk, 0, true) && files->close(&disk, 1, true));

    FILE *file = fopen("in/A", "rb");

    ck_assert(file && fread(stored, 1, sizeof stored, file) == model.size && fclose(file) == 0);
    ck_assert_mem_eq(stored, model.bytes, model.size);
}

/* Check writes to a file at each assertion, so none may come while there is a limit. */
static void limit_files(rlim_t size)
{
    struct rlimit limit;

    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = size > 0 ? size : limit.rlim_max;
    setrlimit(RLIMIT_FSIZE, &limit);
}

static int open_and_put(enum tbil_open_mode mode, const char *text)
{
    int handle = files->open(&disk, 0, "A", mode);

    for (; *text; text++)
        ck_assert(files->put(&disk, handle, (uint8_t)*text));
    return handle;
}

START_TEST(a_late_failure_is_told_once_and_loses_nothing)
{
    int handle = open_and_put(TBIL_UPDATE, "abcd");

    limit_files(2);
    bool told = !disk_flush(&disk) && trouble.pending && disk_flush(&disk);
    bool refused = !files->put(&disk, handle, 'x');
    limit_files(0);
    ck_assert(told && refused);
    ck_assert_str_eq(trouble.text, "A: File too large");
    ck_assert(files->put(&disk, handle, 'e') && files->close(&disk, handle, true));
    ck_assert_str_eq(content("in/A"), "abcde");
}

START_TEST(a_late_failure_leaves_no_old_tail)
{
    make_file("in/A", "OLD TEXT");

    int handle = open_and_put(TBIL_UPDATE, "abcd");

    limit_files(2);
    bool failed = !files->truncate(&disk, handle, 4) && !files->close(&disk, handle, true);
    limit_files(0);
    ck_assert(failed);
    ck_assert_str_eq(content("in/A"), "ab");
}

START_TEST(a_late_failure_leaves_the_file_that_was_to_be_replaced)
{
    make_file("in/A", "old");

    int handle = open_and_put(TBIL_REPLACE, "abcd");

    limit_files(2);
    bool failed = !files->close(&disk, handle, true);
    limit_files(0);
    ck_assert(failed);
    ck_assert_str_eq(content("in/A"), "old");
    ck_assert(unlink("in/A") == 0 && rmdir("in") == 0);
}

START_TEST(a_replacement_shows_only_once_it_is_kept)
{
    make_file("in/A", "old");
    for (int keep = 0; keep <= 1; keep++) {
        int handle = files->open(&disk, 0, "A", TBIL_REPLACE);

        ck_assert(files->put(&disk, handle, 'n'));
        ck_assert_str_eq(content("in/A"), "old");
        ck_assert_str_eq(names(0), "A ");
        ck_assert(files->close(&disk, handle, keep));
        ck_assert_str_eq(content("in/A"), keep ? "n" : "old");
    }
    ck_assert(unlink("in/A") == 0 && rmdir("in") == 0);
}

START_TEST(a_drive_is_a_folder_made_by_the_first_write)
{
    ck_assert(files->open(&disk, 2, "A", TBIL_READ) < 0 && access("in/2", F_OK) != 0);
    ck_assert(files->put(&disk, files->open(&disk, 2, "A", TBIL_UPDATE), 'x') && disk_flush(&disk));
    ck_assert_str_eq(content("in/2/A"), "x");
    ck_assert_str_eq(names(2), "A ");
    ck_assert_str_eq(names(0), "");
}

START_TEST(the_exact_spelling_wins_and_listing_ignores_case)
{
    make_file("in/b", "1");
    make_file("in/C", "2");
    make_file("in/aa", "3");
    make_file("in/AA", "4");
    ck_assert_str_eq(names(0), "AA aa b C ");
    ck_assert_int_eq(files->get(&disk, files->open(&disk, 0, "aa", TBIL_READ)), '3');
    ck_assert_int_eq(files->get(&disk, files->open(&disk, 0, "aA", TBIL_READ)), '4');
}

START_TEST(rename_never_replaces_a_file)
{
    make_file("in/a", "1");
    make_file("in/b", "2");
    ck_assert(!files->rename(&disk, 0, "A", "B") && !files->rename(&disk, 0, "NONE", "D"));
    ck_assert(files->rename(&disk, 0, "A", "C") && files->remove(&disk, 0, "B"));
    ck_assert(!files->remove(&disk, 0, "B"));
    ck_assert_str_eq(names(0), "C ");
}

START_TEST(rename_may_change_only_the_case)
{
    make_file("in/abc", "1");
    ck_assert(files->rename(&disk, 0, "ABC", "Abc"));
    ck_assert_str_eq(names(0), "Abc ");
    make_file("in/ABC", "2");
    ck_assert(!files->rename(&disk, 0, "Abc", "ABC") && !files->rename(&disk, 0, "Abc", "abc"));
}

static bool can_open(const char *name, enum tbil_open_mode mode)
{
    return files->close(&disk, files->open(&disk, 0, name, mode), true);
}

START_TEST(a_large_drive_follows_our_changes_and_those_of_others)
{
    char name[16];

    for (int i = 0; i < 200; i++) {
        snprintf(name, sizeof name, "f%d", i);
        ck_assert(can_open(name, i % 50 == 49 ? TBIL_REPLACE : TBIL_UPDATE));
    }
    ck_assert(can_open("F0", TBIL_READ) && can_open("F198", TBIL_READ));
    ck_assert(can_open("F199", TBIL_READ) && !can_open("F200", TBIL_READ));
    ck_assert(files->rename(&disk, 0, "F1", "g") && files->remove(&disk, 0, "F2"));
    ck_assert(can_open("G", TBIL_READ) && !can_open("F1", TBIL_READ) && !can_open("F2", TBIL_READ));
    ck_assert(can_open("F2", TBIL_UPDATE) && access("in/F2", F_OK) == 0);

    int handle = files->open(&disk, 0, "late", TBIL_REPLACE);

    nanosleep(&(struct timespec){.tv_nsec = 30000000}, NULL); /* past a tick of the disk's clock */
    make_file("in/theirs", "");
    ck_assert(files->close(&disk, handle, true) && can_open("THEIRS", TBIL_READ));
}

static void check_refused(uint8_t drive, const char *name)
{
    for (int mode = TBIL_READ; mode <= TBIL_UPDATE; mode++)
        ck_assert_msg(files->open(&disk, drive, name, mode) < 0, "opened %s", name);
    ck_assert(!files->remove(&disk, drive, name));
    ck_assert(!files->rename(&disk, drive, name, "NEW") && !files->rename(&disk, drive, "A", name));
}

START_TEST(nothing_reaches_outside)
{
    static const char *const refused[] = {"", ".", "..", "../kept", "LINK", "1/kept", "pipe"};
    char absolute[sizeof outside + sizeof "/kept"];

    make_file("kept", "safe");
    make_file("in/A", "");
    ck_assert(symlink("../kept", "in/link") == 0 && symlink("..", "in/1") == 0);
    ck_assert(mkfifo("in/pipe", 0600) == 0);
    snprintf(absolute, sizeof absolute, "%s/kept", outside);

    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        check_refused(0, refused[i]);
    check_refused(0, absolute);
    check_refused(1, "kept");
    ck_assert_str_eq(names(0), "A ");
    ck_assert_str_eq(names(1), "");
    ck_assert_str_eq(content("kept"), "safe");
}

START_TEST(handles_run_out_and_bad_ones_fail)
{
    for (int handle = 0; handle < DISK_OPEN_FILES; handle++)
        ck_assert_int_eq(files->open(&disk, 0, "A", TBIL_UPDATE), handle);
    ck_assert(files->open(&disk, 0, "A", TBIL_READ) < 0);
    ck_assert(files->close(&disk, 3, true) && !files->close(&disk, 3, true));
    ck_assert(files->get(&disk, 3) == TBIL_FILE_FAILED && !files->put(&disk, -1, 0));
}

int main(void)
{
    Suite *suite = suite_create("disk");
    TCase *tests = tcase_create("files");
    SRunner *runner = srunner_create(suite);

    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, an_update_is_in_the_file_after_a_flush);
    tcase_add_test(tests, what_another_program_writes_is_seen_at_the_end_and_after_a_flush);
    tcase_add_test(tests, two_handles_on_one_file_act_as_if_nothing_were_buffered);
    tcase_add_test(tests, a_late_failure_is_told_once_and_loses_nothing);
    tcase_add_test(tests, a_late_failure_leaves_no_old_tail);
    tcase_add_test(tests, a_late_failure_leaves_the_file_that_was_to_be_replaced);
    tcase_add_test(tests, a_replacement_shows_only_once_it_is_kept);
    tcase_add_test(tests, a_drive_is_a_folder_made_by_the_first_write);
    tcase_add_test(tests, the_exact_spelling_wins_and_listing_ignores_case);
    tcase_add_test(tests, rename_never_replaces_a_file);
    tcase_add_test(tests, rename_may_change_only_the_case);
    tcase_add_test(tests, a_large_drive_follows_our_changes_and_those_of_others);
    tcase_add_test(tests, nothing_reaches_outside);
    tcase_add_test(tests, handles_run_out_and_bad_ones_fail);
    suite_add_tcase(suite, tests);
    srunner_run_all(runner, CK_NORMAL);

    int failures = srunner_ntests_failed(runner);

    srunner_free(runner);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
