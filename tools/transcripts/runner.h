/* Going through the cases of transcripts, and reporting on them. The host reads the files, and
 * makes a machine for each case:
 *
 *     runner_begin_file(&runner, path, text);
 *     while (runner_next_case(&runner)) {
 *         ... open a session that prints to play_write ...
 *         while (play_run(&runner.play, &session, NULL, 1000000))
 *             continue;
 *         runner_judge_case(&runner);
 *     }
 *     runner_end_file(&runner, false);
 *
 * In reading order:
 *
 *   transcript.c   the format
 *   recorder.c     from what a terminal shows to that format
 *   coverage.c     which IL has run
 *   play.c         typing a case at a machine
 *   diff.c         how two screens differ
 *   skips.c        the cases to leave out
 *   update.c       rewriting cases, and their file
 *   runner.c       the verdicts
 */
#ifndef TBIL_TRANSCRIPTS_RUNNER_H
#define TBIL_TRANSCRIPTS_RUNNER_H

#include "tools/transcripts/play.h"
#include "tools/transcripts/skips.h"
#include "tools/transcripts/update.h"

struct runner {
    /* The host sets these, and leaves the rest 0. */
    const struct il_sink *out;
    const struct asm_host *host; /* for errors that are no case's */
    bool colour, update, verbose;
    struct skip *skips;

    size_t passed, failed, skipped, updated;
    struct play play;       /* of the case in hand */
    struct update *updates; /* for the file in hand, which the host is to write */

    /* The rest is the runner's own. */
    const char *path, *text;
    struct test_case test;
    struct text_buffer body, expected;
};

/* The path and the decoded text must last until the file's end. */
void runner_begin_file(struct runner *runner, const char *path, const char *text);
/* Sets up `play` for the next case that is to be played. False if there is none. */
bool runner_next_case(struct runner *runner);
void runner_judge_case(struct runner *runner);
/* The updated cases count as failed unless the host has written them. */
void runner_end_file(struct runner *runner, bool is_written);

/* Prints the counts, and returns whether all is well. With `is_complete`, all the files have been
 * run, so there must have been a case, and one for each skip. */
bool runner_sum_up(const struct runner *runner, bool is_complete);

#endif
