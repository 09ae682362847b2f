/* An instance's input, output, bus and files. */
#include <stdlib.h>

#include "lib/embed/instance.h"
#include "lib/system/standard.h"

void devices_heed_interrupt(tbil *basic)
{
    if (atomic_load(&basic->is_interrupted))
        probe_pause(basic->session.vm);
}

/* ---- Output ---- */

/* Prompts and sign-ons are for a person at the dialect's prompt, and a report is in the error. */
static void write_character(void *user, enum tbil_stream stream, uint8_t character)
{
    tbil *basic = user;

    if (stream != TBIL_PROGRAM && stream != TBIL_PRINTER)
        return;
    basic->options.write(basic->options.user, (char)character);
    devices_heed_interrupt(basic);
}

/* ---- Input ---- */

static int peek_key(tbil *basic)
{
    while (basic->key < 0) {
        int key = basic->options.read(basic->options.user);

        if (key == TBIL_NOT_YET)
            return basic->key = key;
        if (key < 0 && !basic->is_mid_line)
            return basic->key = TBIL_END_OF_INPUT;
        if (key != '\r')
            basic->key = key < 0 ? '\n' : key;
    }
    return basic->key;
}

int devices_take_key(tbil *basic)
{
    int key = peek_key(basic);

    if (key >= 0) {
        basic->key = TBIL_NOT_YET;
        basic->is_mid_line = key != '\n';
    }
    return key;
}

/* ---- The same, as the bus's ports see them ---- */

static bool port_has_key(void *user)
{
    return peek_key(user) >= 0;
}

static uint8_t port_take_key(void *user)
{
    return (uint8_t)devices_take_key(user);
}

static void port_write(void *user, uint8_t character)
{
    write_character(user, TBIL_PROGRAM, character);
}

/* ---- Opening and closing ---- */

static bool open_board(tbil *basic)
{
    basic->board = malloc(sizeof *basic->board);
    if (!basic->board) {
        instance_fail(basic, NO_MEMORY);
        return false;
    }
    basic->console = (struct tbil_console){basic, port_has_key, port_take_key, port_write};
    tbil_board_init(basic->board, &basic->console);
    basic->host.bus = &basic->board->bus;
    return true;
}

static bool open_folder(tbil *basic, const char *path)
{
    const char *cause = "the options give both a folder and files";

    if (!basic->host.files)
        basic->host.files = basic->folder = standard_open_folder(path, &cause);
    if (!basic->folder)
        instance_fail_in(basic, path, 0, cause);
    return basic->folder != NULL;
}

bool devices_open(tbil *basic)
{
    struct tbil_options *options = &basic->options;

    if (!options->write)
        options->write = standard_write;
    if (!options->read)
        options->read = standard_read;
    basic->key = TBIL_NOT_YET;
    basic->host = (struct tbil_host){basic, write_character, options->bus, options->files};
    return (options->bus || open_board(basic)) &&
           (!options->folder || open_folder(basic, options->folder));
}

void devices_close(tbil *basic)
{
    free(basic->board);
    standard_close_folder(basic->folder);
}
