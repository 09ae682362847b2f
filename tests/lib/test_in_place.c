/* Loading into the machine that is there. */
#include <check.h>
#include <stdlib.h>

#include "lib/session.h"

#define STEPS 1000000

static struct dialect dialect;
static struct session session;

static void discard(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    (void)stream;
    (void)character;
}

/* The machine has been to its prompt first, so session_load would make another. */
static enum session_stop load(const char *text)
{
    static const struct tbil_host host = {.write = discard};

    ck_assert(session_open(&session, &dialect, &(struct session_settings){0}, &host));
    ck_assert_int_eq(session_run(&session, STEPS), SESSION_AT_PROMPT);
    const tbil_vm *vm = session.vm;

    ck_assert(session_load_in_place(&session, "", text));
    enum session_stop stop = session_run(&session, STEPS);
    ck_assert_ptr_eq(session.vm, vm);
    return stop;
}

static void close_all(void)
{
    session_close(&session);
    dialect_close(&dialect);
}

START_TEST(the_lines_before_a_refused_one_stay)
{
    ck_assert(dialect_open_builtin(&dialect, "palo-alto"));
    ck_assert_int_eq(load("10 PRINT 1\n99999 PRINT 2\n30 PRINT 3\n"), SESSION_FAILED);
    ck_assert_uint_eq(session.error.line, 2);
    ck_assert(session_list(&session));
    ck_assert_int_eq(session_run(&session, STEPS), SESSION_AT_PROMPT);
    ck_assert_str_eq(session.listing.text, "10 PRINT 1\n");
}

START_TEST(a_broken_machine_is_left_as_it_stands)
{
    ck_assert(dialect_open_source(&dialect, "broken.il", "CO: GETLINE\n NLINE\n ADD\n JMP CO\n",
                                  &(struct asm_host){0}));
    ck_assert_int_eq(load("X\n"), SESSION_BROKEN);
    ck_assert_int_eq(probe_view(session.vm).status, TBIL_BROKEN);
    ck_assert_uint_eq(session.error.line, 3);
}

int main(void)
{
    Suite *suite = suite_create("in place");
    TCase *cases = tcase_create("all");

    tcase_add_checked_fixture(cases, NULL, close_all);
    tcase_add_test(cases, the_lines_before_a_refused_one_stay);
    tcase_add_test(cases, a_broken_machine_is_left_as_it_stands);
    suite_add_tcase(suite, cases);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
