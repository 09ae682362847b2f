/* Typing a case's keys at a fresh machine, and what came of it. */
#ifndef TBIL_TRANSCRIPTS_PLAY_H
#define TBIL_TRANSCRIPTS_PLAY_H

#include "lib/session.h"
#include "tools/transcripts/coverage.h"
#include "tools/transcripts/recorder.h"

/* What a case is played with, unless the user says otherwise. */
#define PLAY_STEPS 200000000
#define PLAY_SEED  1

/* It starts as {0}, with the keys. A host that plays it on another program does without play_run,
 * and only records. */
struct play {
    struct text_buffer keys;
    size_t keys_used;
    bool polled_past_end;

    struct recorder screen;     /* from power-on */
    struct recorder complaints; /* another program's standard error */
    char trouble[512];          /* why it came to no proper end; "" if it did */
};

void play_free(struct play *play);

/* The first trouble counts. */
IL_PRINTF_LIKE(2) void play_fail(struct play *play, const char *format, ...);
/* Too much output is trouble too. */
bool play_has_trouble(struct play *play);

/* The machine's terminal. These fit tbil_host and tbil_console, with the play as their user. */
void play_write(void *user, enum tbil_stream stream, uint8_t character);
bool play_has_key(void *user);
uint8_t play_take_key(void *user);

/* Runs about so many steps of a session that has no job. False once the case is over. The coverage
 * may be NULL. */
bool play_run(struct play *play, struct session *session, struct coverage *coverage,
              uint32_t steps);

#endif
