/* Typing a case's keys at a fresh machine in an empty folder, and what came of it. */
#ifndef TBIL_WORKBENCH_PLAY_H
#define TBIL_WORKBENCH_PLAY_H

#include "hosts/terminal/options.h"
#include "hosts/terminal/workbench/test/coverage.h"
#include "hosts/terminal/workbench/test/transcript.h"

/* What plays: another program if there is a command, else a dialect in this process. */
struct player {
    struct lines command;
    uint64_t seconds;

    const struct dialect *dialect;
    struct session_options options;
    struct coverage *coverage; /* may be NULL */
};

struct outcome {
    struct lines lines;      /* from power-on, as a transcript has them */
    struct lines complaints; /* another program's standard error */
    char *trouble;           /* why it came to no proper end; NULL if it did */
};

struct outcome play_case(const struct player *player, const struct lines *body);
void outcome_free(struct outcome *outcome);

/* ---- For the two kinds of player ---- */

struct play {
    struct buffer keys;
    char *folder;
    struct recorder recorder;
    struct recorder complaints;
    char *trouble;
};

/* Takes over the string. The first trouble counts. */
void play_fail(struct play *play, char *trouble);
/* Whether there is trouble, too much output, or a press of Control-C. */
bool play_must_stop(struct play *play);

#endif
