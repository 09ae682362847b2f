#include "hosts/terminal/workbench/test/runner.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/report.h"
#include "hosts/terminal/workbench/test/diff.h"
#include "hosts/terminal/workbench/test/update.h"
#include "lib/system/file.h"

#define MOST_COMPLAINTS 10

/* One case, played. */
struct trial {
    const struct transcript *transcript;
    const struct test_case *test;
    struct lines body;
    struct outcome outcome;
    struct lines expected, got;
};

/* Compares from the case's first line on, so that a sign-on is free. */
static void play(struct trial *trial, const struct player *player)
{
    size_t start;

    trial->body = transcript_body(trial->transcript, trial->test);
    trial->expected = transcript_screen(&trial->body);
    if (trial->expected.count == 0) {
        trial->outcome.trouble = formatted("the case is empty");
        return;
    }
    trial->outcome = play_case(player, &trial->body);
    trial->got = transcript_screen(&trial->outcome.lines);
    start = lines_find(&trial->got, trial->expected.items[0]);
    if (start < trial->got.count)
        lines_drop_first(&trial->got, start);
}

static void announce(const struct trial *trial, size_t index, const char *verdict)
{
    printf("%s:%zu: %s: %s\n", trial->transcript->path, index + 1, verdict, trial->test->name);
}

static void report_failure(const struct trial *trial)
{
    const struct outcome *outcome = &trial->outcome;
    size_t first = trial->test->body;
    size_t difference = first + diff_common_start(&trial->expected, &trial->got);

    announce(trial, difference < trial->test->end ? difference : trial->test->end - 1, "FAIL");
    if (outcome->trouble)
        printf("    %s\n", outcome->trouble);
    for (size_t i = 0; i < outcome->complaints.count && i < MOST_COMPLAINTS; i++)
        printf("    standard error: %.200s\n", outcome->complaints.items[i]);
    diff_print(stdout, &trial->expected, &trial->got, first + 1, report_in_colour(stdout));
}

/* Leaves `new_body` empty if it cannot. */
static bool update(struct trial *trial, struct lines *new_body)
{
    const char *obstacle = update_body(&trial->body, &trial->outcome.lines, new_body);

    if (obstacle) {
        trial->outcome.trouble = formatted("not updated: %s", obstacle);
        lines_free(new_body);
    }
    return !obstacle;
}

static void judge(struct runner *runner, struct trial *trial, struct lines *new_body)
{
    bool ended = !trial->outcome.trouble;

    if (ended && lines_equal(&trial->expected, &trial->got)) {
        runner->passed++;
        if (runner->verbose)
            announce(trial, trial->test->heading, "passed");
    } else if (!ended || !runner->update || !update(trial, new_body)) {
        runner->failed++;
        report_failure(trial);
    }
}

static void run_case(struct runner *runner, struct trial *trial, struct lines *new_body)
{
    const char *reason = skips_reason(&runner->skips, trial->transcript->path, trial->test->name);

    if (reason) {
        runner->skipped++;
        announce(trial, trial->test->heading, "skipped");
        printf("    %s\n", reason);
        return;
    }
    play(trial, &runner->player);
    judge(runner, trial, new_body);
    fflush(stdout);
    outcome_free(&trial->outcome);
    lines_free(&trial->expected);
    lines_free(&trial->got);
}

/* Until the file is written, the cases with a new body count neither way. */
static bool write_updates(struct runner *runner, const struct transcript *transcript,
                          const char *text, const struct lines *bodies)
{
    size_t count = 0;

    for (size_t i = 0; i < transcript->case_count; i++)
        count += bodies[i].count > 0;
    if (count > 0 && !update_file(transcript, text, bodies)) {
        runner->failed += count;
        return false;
    }
    runner->updated += count;
    for (size_t i = 0; i < transcript->case_count; i++)
        if (bodies[i].count > 0)
            printf("%s: updated: %s\n", transcript->path, transcript->cases[i].name);
    return true;
}

/* The bytes as they are, so that an update changes nothing else. */
static char *read_transcript(const char *path)
{
    const char *cause = "it has a zero byte, so it is no transcript";
    size_t size;
    char *text = (char *)file_read(path, &size, &cause);

    if (text && strlen(text) == size)
        return text;
    report_error(path, 0, "%s", cause);
    free(text);
    return NULL;
}

enum status runner_run_file(struct runner *runner, const char *path)
{
    char *text = read_transcript(path);
    struct transcript transcript;
    struct lines *bodies;
    bool written;

    if (!text)
        return STATUS_USAGE;
    transcript_parse(&transcript, path, text);
    bodies = allocated(calloc(transcript.case_count + 1, sizeof *bodies));
    for (size_t i = 0; i < transcript.case_count && !interrupt_pending(); i++)
        run_case(runner, &(struct trial){.transcript = &transcript, .test = &transcript.cases[i]},
                 &bodies[i]);
    written = write_updates(runner, &transcript, text, bodies);
    for (size_t i = 0; i < transcript.case_count; i++)
        lines_free(&bodies[i]);
    free(bodies);
    transcript_free(&transcript);
    free(text);
    return written ? STATUS_OK : STATUS_FAILED;
}
