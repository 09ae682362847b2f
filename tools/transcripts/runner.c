#include "tools/transcripts/runner.h"

#include "il/printable.h"
#include "tools/source/lines.h"
#include "tools/transcripts/diff.h"

#define MOST_COMPLAINTS  10
#define COMPLAINT_LENGTH 200

/* ---- Reports ---- */

static void print_verdict(const struct runner *runner, const char *verdict,
                          const struct test_case *test)
{
    il_print(runner->out, ": %s: ", verdict);
    il_write_printable(runner->out, test->name, test->name_length);
    il_put(runner->out, "\n");
}

static void announce(const struct runner *runner, size_t index, const char *verdict)
{
    il_put_printable(runner->out, runner->path);
    il_print(runner->out, ":%zu", index + 1);
    print_verdict(runner, verdict, &runner->test);
}

static void explain(const struct runner *runner, const char *start, const char *text, size_t length)
{
    il_print(runner->out, "    %s", start);
    il_write_printable(runner->out, text, length);
    il_put(runner->out, "\n");
}

static void report_failure(struct runner *runner, const char *expected, const char *got)
{
    const struct test_case *test = &runner->test;
    const char *complaint = recorder_finish(&runner->play.complaints);
    size_t difference = test->body + diff_common_start(expected, got);

    announce(runner, difference < test->end ? difference : test->end - 1, "FAIL");
    if (*runner->play.trouble)
        explain(runner, "", runner->play.trouble, strlen(runner->play.trouble));
    for (int i = 0; *complaint && i < MOST_COMPLAINTS; i++, complaint = line_after(complaint)) {
        size_t length = line_length(complaint);

        explain(runner, "standard error: ", complaint,
                length < COMPLAINT_LENGTH ? length : COMPLAINT_LENGTH);
    }
    diff_print(runner->out, expected, got, test->body + 1, runner->colour);
}

/* ---- A case ---- */

static bool update(struct runner *runner, const char *played)
{
    const char *obstacle = update_add(&runner->updates, &runner->test, runner->body.text, played);

    if (obstacle)
        play_fail(&runner->play, "not updated: %s", obstacle);
    return !obstacle;
}

/* Compares from the case's first line on, so that a sign-on is free. */
static void judge(struct runner *runner, const char *played, const char *screen)
{
    const char *expected = text_buffer_string(&runner->expected);
    const char *start = transcript_line(screen, transcript_find(screen, expected));
    const char *got = *start ? start : screen;
    bool ended = !play_has_trouble(&runner->play);

    if (ended && strcmp(expected, got) == 0) {
        runner->passed++;
        if (runner->verbose)
            announce(runner, runner->test.heading, "passed");
    } else if (!ended || !runner->update || !update(runner, played)) {
        runner->failed++;
        report_failure(runner, expected, got);
    }
}

void runner_judge_case(struct runner *runner)
{
    struct play *play = &runner->play;
    const char *played = recorder_finish(&play->screen);
    struct text_buffer screen = {0};

    transcript_screen(played, &screen);
    if (play->screen.lines.failed || screen.failed)
        play_fail(play, NO_MEMORY);
    judge(runner, played, text_buffer_string(&screen));
    text_buffer_free(&screen);
    text_buffer_free(&runner->body);
    text_buffer_free(&runner->expected);
    play_free(play);
}

/* False if there is no point in playing it. */
static bool prepare(struct runner *runner)
{
    const struct test_case *test = &runner->test;
    struct play *play = &runner->play;

    text_buffer_add(&runner->body, test->body_text, (size_t)(test->end_text - test->body_text));
    transcript_screen(text_buffer_string(&runner->body), &runner->expected);
    transcript_keys(text_buffer_string(&runner->body), &play->keys);
    if (runner->body.failed || runner->expected.failed || play->keys.failed)
        play_fail(play, NO_MEMORY);
    if (runner->expected.length == 0)
        play_fail(play, "the case is empty");
    return !play_has_trouble(play);
}

bool runner_next_case(struct runner *runner)
{
    while (transcript_next_case(runner->text, &runner->test)) {
        const char *reason = skips_reason(runner->skips, runner->path, &runner->test);

        if (reason) {
            runner->skipped++;
            announce(runner, runner->test.heading, "skipped");
            explain(runner, "", reason, strlen(reason));
        } else if (prepare(runner)) {
            return true;
        } else {
            runner_judge_case(runner);
        }
    }
    return false;
}

/* ---- Files ---- */

void runner_begin_file(struct runner *runner, const char *path, const char *text)
{
    runner->path = path;
    runner->text = text;
    runner->test = (struct test_case){0};
}

void runner_end_file(struct runner *runner, bool is_written)
{
    for (const struct update *update = runner->updates; update; update = update->next) {
        if (is_written) {
            runner->updated++;
            il_put_printable(runner->out, runner->path);
            print_verdict(runner, "updated", &update->test);
        } else {
            runner->failed++;
        }
    }
    update_free(runner->updates);
    runner->updates = NULL;
}

bool runner_sum_up(const struct runner *runner, bool is_complete)
{
    static const struct asm_diagnostic no_case = {
        .severity = ASM_ERROR,
        .file = "tbil",
        .message = "no case was run; a case starts with a line '=== name'"};
    bool has_cases = runner->passed + runner->failed + runner->updated > 0;

    if (is_complete && !has_cases)
        runner->host->report(runner->host->user, &no_case);
    bool has_stale_skips = is_complete && !skips_all_used(runner->skips, runner->host);

    il_print(runner->out, "%zu passed, %zu failed", runner->passed, runner->failed);
    if (runner->skipped > 0)
        il_print(runner->out, ", %zu skipped", runner->skipped);
    if (runner->updated > 0)
        il_print(runner->out, ", %zu updated", runner->updated);
    il_put(runner->out, "\n");
    return has_cases && !has_stale_skips && runner->failed == 0;
}
