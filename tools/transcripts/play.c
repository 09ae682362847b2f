#include "tools/transcripts/play.h"

#include <inttypes.h>

#include "tools/source/source.h"

#define WAIT_STEPS 10000000U /* what a wait for a device counts as */

void play_free(struct play *play)
{
    text_buffer_free(&play->keys);
    text_buffer_free(&play->screen.lines);
    text_buffer_free(&play->complaints.lines);
    *play = (struct play){0};
}

/* ---- Trouble ---- */

void play_fail(struct play *play, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (!*play->trouble)
        vsnprintf(play->trouble, sizeof play->trouble, format, arguments);
    va_end(arguments);
}

bool play_has_trouble(struct play *play)
{
    if (recorder_is_full(&play->screen))
        play_fail(play, "more than 1 MB of output");
    return *play->trouble != '\0';
}

static void note_broken_il(struct play *play, const struct session *session)
{
    struct text_buffer place = {0};

    source_print_place(BUFFER_SINK(&place), session->dialect, probe_view(session->vm).last_address);
    play_fail(play, "the IL is broken at %s: it popped an empty stack, or ran out of its code",
              text_buffer_string(&place));
    text_buffer_free(&place);
}

/* ---- The terminal ---- */

void play_write(void *user, enum tbil_stream stream, uint8_t character)
{
    struct play *play = user;

    if (stream != TBIL_PRINTER)
        recorder_print(&play->screen, character);
}

bool play_has_key(void *user)
{
    struct play *play = user;

    play->polled_past_end = play->keys_used == play->keys.length;
    return !play->polled_past_end;
}

uint8_t play_take_key(void *user)
{
    struct play *play = user;

    return (uint8_t)play->keys.text[play->keys_used++];
}

/* ---- Running ---- */

static bool type_key(struct play *play, struct session *session)
{
    if (!play_has_key(play))
        return false;
    uint8_t key = play_take_key(play);

    recorder_type(&play->screen, key);
    session_strike(session, key);
    return true;
}

static bool run_slice(struct play *play, struct session *session, uint32_t steps)
{
    play->polled_past_end = false;
    enum session_stop stop = session_run(session, steps);

    if (play_has_trouble(play))
        return false;
    switch (stop) {
    case SESSION_RUNNING:
        return true;
    case SESSION_IDLE:
        session->steps += WAIT_STEPS;
        return !play->polled_past_end;
    case SESSION_WANTS_REPLY:
    case SESSION_AT_PROMPT:
        return type_key(play, session);
    case SESSION_OUT_OF_STEPS:
        play_fail(play, "no end after %" PRIu64 " steps (--max-steps)",
                  session->settings.max_steps);
        return false;
    case SESSION_BROKEN:
        note_broken_il(play, session);
        return false;
    default:
        return false;
    }
}

bool play_run(struct play *play, struct session *session, struct coverage *coverage, uint32_t steps)
{
    for (uint64_t end = session->steps + steps; session->steps < end;) {
        if (coverage)
            coverage_note(coverage, session->vm);
        if (!run_slice(play, session, coverage ? 1 : (uint32_t)(end - session->steps)))
            return false;
    }
    return true;
}
