/* tools/transcripts on the page's devices. src/engine/transcripts.ts drives it. */
#include "hosts/web/c/web.h"
#include "tools/transcripts/runner.h"

#define SLICE_STEPS 1000000

void IMPORT(disk_renew)(void);

static struct text_buffer report;
static const struct il_sink out = {text_buffer_print, &report};

static void report_error(void *user, const struct asm_diagnostic *diagnostic)
{
    (void)user;
    il_print(&out, "%s:%u: %s\n", diagnostic->file, diagnostic->line, diagnostic->message);
}

static const struct asm_host host = {.report = report_error};
static struct runner runner = {.out = &out, .host = &host};
static struct dialect dialect;

static void serial_write(void *play, uint8_t character)
{
    play_write(play, TBIL_PROGRAM, character);
}

static void play_case(struct play *play)
{
    const struct tbil_console console = {play, play_has_key, play_take_key, serial_write};
    const struct tbil_host devices = devices_host(&console, play_write);
    const struct session_settings settings = {.max_steps = PLAY_STEPS, .seed = PLAY_SEED};
    struct session session;

    disk_renew();
    if (!session_open(&session, &dialect, &settings, &devices)) {
        play_fail(play, "%s", session.error.message);
        return;
    }
    while (play_run(play, &session, NULL, SLICE_STEPS))
        continue;
    session_close(&session);
}

/* What these are given must last. */

bool EXPORT(transcripts_open)(uint8_t *image, size_t size)
{
    return assembler_open_image(&dialect, (struct asm_image){image, size});
}

bool EXPORT(transcripts_skip)(const char *path, const char *text)
{
    return skips_read(&runner.skips, path, text, &host);
}

void EXPORT(transcripts_play)(const char *path, const char *text)
{
    runner_begin_file(&runner, path, text);
    while (runner_next_case(&runner)) {
        play_case(&runner.play);
        runner_judge_case(&runner);
    }
    runner_end_file(&runner, false);
}

bool EXPORT(transcripts_sum_up)(void)
{
    return runner_sum_up(&runner, true);
}

const char *EXPORT(transcripts_report)(void)
{
    return text_buffer_string(&report);
}
