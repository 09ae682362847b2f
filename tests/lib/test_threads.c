/* Separate instances on separate threads. `./dev threads` runs this under ThreadSanitizer. */
#include <check.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tbil_embed.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* It ends in an error, which must be its own too. */
#define SUMMING                                                                                    \
    "10 LET A=0\n20 LET I=0\n30 LET A=A+MINE(N)\n40 LET I=I+1\n50 IF I<100 GOTO 30\n"              \
    "60 %s A\n70 LET A=A/0"

/* A name, IL, or NULL to have one chosen. */
static const char *const dialects[] = {
    "palo-alto", "sherry", "tasty",   "tbx", "pittman",
    "modern",    "tdl",    "tarbell", NULL,  ".include \"palo-alto\""};

struct worker {
    pthread_t thread;
    const char *dialect;
    struct tbil_options options;
    int number;
    char output[80], failure[80];
};

static void write_output(void *user, char character)
{
    struct worker *worker = user;

    strncat(worker->output, &character, strlen(worker->output) + 1 < sizeof worker->output);
}

static void mine(tbil *basic, void *user)
{
    const struct worker *worker = user;

    tbil_return_number(basic, worker->number + tbil_number_argument(basic, 0));
}

static tbil *open_for(const struct worker *worker)
{
    if (!worker->dialect)
        return tbil_new_choosing(&worker->options);
    if (worker->dialect[0] == '.')
        return tbil_new_from_il(worker->dialect, &worker->options);
    return tbil_new(worker->dialect, &worker->options);
}

static void *sum(void *user)
{
    struct worker *worker = user;
    tbil *basic = open_for(worker);
    bool is_tbx = worker->dialect && strcmp(worker->dialect, "tbx") == 0;
    char program[200];

    snprintf(program, sizeof program, SUMMING, is_tbx ? "PR" : "PRINT");
    tbil_register(basic, "MINE", 1, mine, worker);
    tbil_load_string(basic, program);
    tbil_set_number(basic, "N", worker->number);
    tbil_set_budget(basic, 1000);
    for (enum tbil_result result = tbil_run_program(basic); result == TBIL_PAUSED; sched_yield())
        result = tbil_resume(basic);
    if (tbil_last_error(basic))
        snprintf(worker->failure, sizeof worker->failure, "%s", tbil_last_error(basic)->summary);
    tbil_free(basic);
    return NULL;
}

/* Each dialect has two threads on each engine. */
START_TEST(instances_share_nothing)
{
    static struct worker workers[4 * COUNT(dialects)];

    for (size_t i = 0; i < COUNT(workers); i++) {
        workers[i] = (struct worker){
            .dialect = dialects[i / 4],
            .options = {.user = &workers[i], .write = write_output, .plain_engine = i % 2},
            .number = (int)i + 1};
        ck_assert_int_eq(pthread_create(&workers[i].thread, NULL, sum, &workers[i]), 0);
    }
    for (size_t i = 0; i < COUNT(workers); i++) {
        pthread_join(workers[i].thread, NULL);
        ck_assert_str_eq(workers[i].failure, "string:7:13: division by zero");
        ck_assert_int_eq(strtol(workers[i].output, NULL, 10), 200L * workers[i].number);
    }
}

/* Gives its argument if it has saved a program in that folder, and loaded it again. */
static void *save_and_load(void *folder)
{
    tbil *basic = tbil_new("sherry", &(struct tbil_options){.folder = folder});
    bool is_right = tbil_load_string(basic, "10 A=42") == TBIL_OK &&
                    tbil_run_line(basic, "SAVE KEPT") == TBIL_OK &&
                    tbil_run_string(basic, "LOAD KEPT") == TBIL_OK &&
                    tbil_get_number(basic, "A") == 42;

    tbil_free(basic);
    return is_right ? folder : NULL;
}

START_TEST(nor_do_their_folders)
{
    char folders[2][40] = {"/tmp/tbil-threads-XXXXXX", "/tmp/tbil-threads-XXXXXX"};
    pthread_t threads[2];

    for (int i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, save_and_load, mkdtemp(folders[i])), 0);
    for (int i = 0; i < 2; i++) {
        char path[100];
        void *result;

        pthread_join(threads[i], &result);
        ck_assert_ptr_nonnull(result);
        snprintf(path, sizeof path, "%s/KEPT.TBI", folders[i]);
        ck_assert(unlink(path) == 0 && rmdir(folders[i]) == 0);
    }
}

static atomic_bool has_started;

static void note_start(void *user, char character)
{
    (void)user;
    (void)character;
    has_started = true;
}

static void *interrupt(void *basic)
{
    while (!has_started)
        sched_yield();
    tbil_interrupt(basic);
    return NULL;
}

START_TEST(another_thread_can_interrupt)
{
    tbil *basic =
        tbil_new("palo-alto", &(struct tbil_options){.write = note_start, .plain_engine = _i});
    pthread_t thread;

    has_started = false;
    ck_assert_int_eq(pthread_create(&thread, NULL, interrupt, basic), 0);
    ck_assert_int_eq(tbil_run_string(basic, "10 PRINT\n20 GOTO 20"), TBIL_INTERRUPTED);
    pthread_join(thread, NULL);
    tbil_free(basic);
}

int main(void)
{
    Suite *suite = suite_create("threads");
    TCase *tests = tcase_create("threads");
    SRunner *runner = srunner_create(suite);

    tcase_add_test(tests, instances_share_nothing);
    tcase_add_test(tests, nor_do_their_folders);
    tcase_add_loop_test(tests, another_thread_can_interrupt, 0, 2);
    suite_add_tcase(suite, tests);
    srunner_set_fork_status(runner, CK_NOFORK); /* so that the sanitizer's verdict is the test's */
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
