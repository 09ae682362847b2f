/* Playing a case of a transcript in an empty folder, on a machine or on another program. */
#ifndef TBIL_TERMINAL_PLAYER_H
#define TBIL_TERMINAL_PLAYER_H

#include "hosts/terminal/options.h"
#include "hosts/terminal/string_list.h"
#include "tools/transcripts/play.h"

/* Another program if there is a command, else a dialect in this process. */
struct player {
    struct string_list command;
    uint64_t seconds;

    const struct dialect *dialect;
    struct session_options options;
    struct coverage *coverage; /* may be NULL */
};

void player_play(const struct player *player, struct play *play);

#endif
