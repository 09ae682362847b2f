#include "tools/transcripts/recorder.h"

#include <string.h>

#include "il/ascii.h"
#include "tools/transcripts/transcript.h"

#define MOST_OUTPUT (1024UL * 1024)

static void add_escaped(struct recorder *recorder, uint8_t byte)
{
    if (ascii_is_printable(byte) && !strchr("{}\\", byte))
        text_buffer_add(&recorder->lines, &byte, 1);
    else
        il_print(BUFFER_SINK(&recorder->lines), "\\x%02X", byte);
}

/* Writes what was held back, before something that is not a line end. */
static void continue_line(struct recorder *recorder, bool typing)
{
    for (; recorder->returns > 0; recorder->returns--)
        add_escaped(recorder, '\r');
    if (typing != recorder->typing)
        text_buffer_add(&recorder->lines, typing ? "{" : "}", 1);
    recorder->typing = typing;
}

static void record(struct recorder *recorder, uint8_t byte, bool typed)
{
    if (recorder_is_full(recorder))
        return;
    recorder->bytes++;
    if (byte == '\r') {
        recorder->returns++;
    } else if (byte == '\n') {
        recorder->returns = 0;
        continue_line(recorder, typed);
        continue_line(recorder, false);
        text_buffer_add(&recorder->lines, "\n", 1);
    } else {
        continue_line(recorder, typed);
        add_escaped(recorder, byte);
    }
}

void recorder_print(struct recorder *recorder, uint8_t byte)
{
    record(recorder, byte, false);
}

void recorder_type(struct recorder *recorder, uint8_t key)
{
    record(recorder, key, true);
}

bool recorder_is_full(const struct recorder *recorder)
{
    return recorder->bytes >= MOST_OUTPUT;
}

const char *recorder_finish(struct recorder *recorder)
{
    continue_line(recorder, false);
    struct text_buffer trimmed = {.failed = recorder->lines.failed};

    transcript_trim(text_buffer_string(&recorder->lines), &trimmed);
    text_buffer_free(&recorder->lines);
    recorder->lines = trimmed;
    return text_buffer_string(&recorder->lines);
}
