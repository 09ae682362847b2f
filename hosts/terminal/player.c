#include "hosts/terminal/player.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/driver.h"
#include "hosts/terminal/external.h"
#include "hosts/terminal/interrupt.h"

#define SLICE_STEPS 1000000

static int poll_key(void *play, bool take)
{
    if (take)
        return play_take_key(play);
    return play_has_key(play) ? 0 : KEY_ENDED;
}

/* The driver is there for its devices. */
static void play_here(const struct player *player, const char *folder, struct play *play)
{
    struct driver_client client = {.user = play, .write = play_write, .poll = poll_key};
    struct session_options options = player->options;
    struct driver driver;

    options.folder = folder;
    if (driver_open(&driver, player->dialect, &options, &client) != STATUS_OK) {
        play_fail(play, "the machine did not start");
        return;
    }
    interrupt_catch(&driver.session.vm);
    while (!interrupt_pending() && play_run(play, &driver.session, player->coverage, SLICE_STEPS))
        continue;
    interrupt_catch(NULL);
    driver_close(&driver);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

void player_play(const struct player *player, struct play *play)
{
    const char *temporary = getenv("TMPDIR");
    char folder[PATH_MAX];

    snprintf(folder, sizeof folder, "%s/tbil-test-XXXXXX",
             temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(folder)) {
        play_fail(play, "cannot make %s: %s", folder, strerror(errno));
        return;
    }
    if (player->command.count > 0)
        external_play(&player->command, (unsigned)player->seconds, folder, play);
    else
        play_here(player, folder, play);
    if (interrupt_pending())
        play_fail(play, "interrupted");
    if (nftw(folder, remove_entry, FOPEN_MAX, FTW_DEPTH | FTW_PHYS | FTW_MOUNT) != 0)
        play_fail(play, "cannot remove %s: %s", folder, strerror(errno));
}
