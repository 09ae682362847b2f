#include "hosts/terminal/workbench/test/play.h"
#include "hosts/terminal/console.h"

#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/driver.h"
#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/workbench/source.h"
#include "hosts/terminal/workbench/test/external.h"
#include "vm/vm.h"

void play_fail(struct play *play, char *trouble)
{
    if (play->trouble)
        free(trouble);
    else
        play->trouble = trouble;
}

bool play_must_stop(struct play *play)
{
    if (recorder_is_full(&play->recorder))
        play_fail(play, formatted("more than 1 MB of output"));
    if (interrupt_pending())
        play_fail(play, formatted("interrupted"));
    return play->trouble != NULL;
}

/* ---- A machine in this process ---- */

struct typist {
    struct driver driver;
    struct play *play;
    struct coverage *coverage;
    size_t keys_used;
};

static bool before_step(void *user, struct driver *driver)
{
    struct typist *typist = user;

    if (typist->coverage)
        coverage_note(typist->coverage, driver->session.vm);
    return !typist->play->trouble;
}

static void write_character(void *user, enum tbil_stream stream, uint8_t character)
{
    struct typist *typist = user;

    (void)stream;
    recorder_print(&typist->play->recorder, character);
    if (play_must_stop(typist->play))
        typist->driver.client.before_step = before_step;
}

static int next_key(void *user, bool take)
{
    struct typist *typist = user;
    const struct buffer *keys = &typist->play->keys;

    if (typist->keys_used == keys->size)
        return KEY_ENDED;
    return (uint8_t)keys->text[take ? typist->keys_used++ : typist->keys_used];
}

static bool answer(void *user, struct driver *driver)
{
    struct typist *typist = user;
    int key = next_key(typist, true);

    if (key == KEY_ENDED || play_must_stop(typist->play))
        return false;
    recorder_type(&typist->play->recorder, (uint8_t)key);
    console_strike(driver->session.vm, (uint8_t)key);
    return true;
}

static char *describe_breakdown(const struct driver *driver)
{
    struct buffer text;

    buffer_open(&text);
    fputs("the IL is broken at ", text.stream);
    source_print_place(text.stream, driver->session.dialect,
                       (uint16_t)driver->session.vm->instruction);
    fputs(": it popped an empty stack, or ran out of its code", text.stream);
    buffer_close(&text);
    return text.text;
}

static void play_here(const struct player *player, struct play *play)
{
    struct typist typist = {.play = play, .coverage = player->coverage};
    struct driver_client client = {&typist, write_character, answer, next_key,
                                   player->coverage ? before_step : NULL};
    struct session_options options = player->options;
    enum driver_stop stop;

    options.folder = play->folder;
    if (driver_open(&typist.driver, player->dialect, &options, &client) != STATUS_OK) {
        play_fail(play, formatted("the machine did not start"));
        return;
    }
    interrupt_catch(&typist.driver.session.vm);
    stop = driver_converse(&typist.driver);
    interrupt_catch(NULL);
    if (stop == DRIVER_OUT_OF_STEPS)
        play_fail(play, formatted("no end after %llu steps (--max-steps)",
                                  (unsigned long long)options.max_steps));
    if (stop == DRIVER_BROKEN)
        play_fail(play, describe_breakdown(&typist.driver));
    driver_close(&typist.driver);
}

/* ---- The empty folder ---- */

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

static void play_in_empty_folder(const struct player *player, struct play *play)
{
    const char *temporary = getenv("TMPDIR");

    play->folder = formatted("%s/tbil-test-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(play->folder)) {
        play_fail(play, formatted("cannot make %s: %s", play->folder, strerror(errno)));
        return;
    }
    if (player->command.count > 0)
        external_play(&player->command, (unsigned)player->seconds, play);
    else
        play_here(player, play);
    if (nftw(play->folder, remove_entry, FOPEN_MAX, FTW_DEPTH | FTW_PHYS | FTW_MOUNT) != 0)
        play_fail(play, formatted("cannot remove %s: %s", play->folder, strerror(errno)));
}

struct outcome play_case(const struct player *player, const struct lines *body)
{
    struct play play = {0};

    transcript_keys(body, &play.keys);
    recorder_open(&play.recorder);
    recorder_open(&play.complaints);
    play_in_empty_folder(player, &play);
    play_must_stop(&play);
    free(play.keys.text);
    free(play.folder);
    return (struct outcome){recorder_close(&play.recorder), recorder_close(&play.complaints),
                            play.trouble};
}

void outcome_free(struct outcome *outcome)
{
    lines_free(&outcome->lines);
    lines_free(&outcome->complaints);
    free(outcome->trouble);
}
