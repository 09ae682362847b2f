/* What the tests of tbil_embed.h share. They see only the public headers. */
#ifndef TESTS_LIB_EMBED_FIXTURE_H
#define TESTS_LIB_EMBED_FIXTURE_H

#include <check.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tbil.h>
#include <tbil_embed.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Each of the nine built-in dialects, on each engine. Those from FIRST_WITH_FUNCTIONS on are not
 * pcc, and those from FIRST_TYPED on have strings. */
#define FIRST_WITH_FUNCTIONS 2
#define FIRST_TYPED          14
#define VARIANTS             18

extern tbil *basic;
extern struct tbil_options options; /* for the next instance; it starts with these two callbacks */
extern const char *input;           /* a ~ is one TBIL_NOT_YET */

/* These take the place of any instance that there is. */
void open_dialect(const char *name);
void open_variant(int variant);

/* A text as the open variant spells PRINT, INPUT and END. It is good until the next call. */
const char *spelled(const char *text);
/* What has been printed since the last call, with one blank between words. */
const char *printed(void);

#define ERROR        (tbil_last_error(basic))
#define OK(call)     ck_assert_msg((call) == TBIL_OK, "%s", ERROR ? ERROR->summary : "it paused")
#define RUN(program) OK(tbil_run_string(basic, spelled(program)))

#define FAILS(call, text)                                                                          \
    do {                                                                                           \
        ck_assert_int_eq(call, TBIL_FAILED);                                                       \
        ck_assert_str_eq(ERROR->message, text);                                                    \
    } while (0)

void add_running_tests(TCase *tests);
void add_variable_tests(TCase *tests);
void add_function_tests(TCase *tests);
void add_dialect_tests(TCase *tests);
void add_device_tests(TCase *tests);

/* TWICE(n) */
void twice(tbil *caller, void *user);

#endif
