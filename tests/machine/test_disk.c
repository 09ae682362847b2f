/* The parts of struct tbil_files that the integer dialects do not reach. */
#include "lib/system/disk.h"

#include <check.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

START_TEST(an_update_is_in_the_file_at_once)
{
    make_file("in/data", "abcd");

    int handle = files->open(&disk, 0, "DATA", TBIL_UPDATE);

    ck_assert(files->get(&disk, handle) == 'a' && files->put(&disk, handle, 'X'));
    ck_assert_str_eq(content("in/data"), "aXcd");
    ck_assert(files->truncate(&disk, handle, 3) && files->size(&disk, handle) == 3);
    ck_assert(files->seek(&disk, handle, 3) && files->get(&disk, handle) == TBIL_FILE_END);
    ck_assert(files->close(&disk, handle, false));
    ck_assert_str_eq(content("in/data"), "aXc");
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
    ck_assert(files->put(&disk, files->open(&disk, 2, "A", TBIL_UPDATE), 'x'));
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

START_TEST(the_import_can_only_be_read)
{
    make_file("program", "p");
    disk.import = "program";
    ck_assert_int_eq(files->get(&disk, files->open(&disk, 0, "", TBIL_READ)), 'p');
    ck_assert(files->open(&disk, 0, "", TBIL_UPDATE) < 0);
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
    tcase_add_test(tests, an_update_is_in_the_file_at_once);
    tcase_add_test(tests, a_replacement_shows_only_once_it_is_kept);
    tcase_add_test(tests, a_drive_is_a_folder_made_by_the_first_write);
    tcase_add_test(tests, the_exact_spelling_wins_and_listing_ignores_case);
    tcase_add_test(tests, rename_never_replaces_a_file);
    tcase_add_test(tests, nothing_reaches_outside);
    tcase_add_test(tests, the_import_can_only_be_read);
    tcase_add_test(tests, handles_run_out_and_bad_ones_fail);
    suite_add_tcase(suite, tests);
    srunner_run_all(runner, CK_NORMAL);

    int failures = srunner_ntests_failed(runner);

    srunner_free(runner);
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
