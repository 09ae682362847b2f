/* The machine takes its keys one at a time, since a reply may end in the middle of a line, and an
 * echo must fall between the right pieces of output. A line that had to be read whole, by the
 * editor or to see whether it is a slash command, waits in `typed` until its keys are wanted. */
#include "hosts/terminal/console.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/editor.h"
#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/screen.h"
#include "hosts/terminal/slash.h"
#include "il/printable.h"
#include "lib/keywords.h"
#include "lib/system/stream.h"
#include "lib/typography.h"

#define LONGEST_LINE   (PATH_MAX + 64)
#define KEYWORD_BREAKS " \t0123456789!\"#%&'()*+,-./:;<=>?@[\\]^"

static bool echoing;
static bool mid_line; /* keys have been read since a line or a reply last ended */
static char *typed;
static size_t typed_next;

/* ---- Reading without the editor ---- */

/* The end of input ends a last line that has no Return of its own. */
static int read_key(uint8_t closing_key)
{
    int key = keyboard_wait();

    if (key >= 0)
        keyboard_take();
    else if (key == KEY_ENDED && mid_line)
        key = '\n';
    else
        return key;
    mid_line = key != '\n' && key != closing_key;
    if (echoing)
        screen_put((uint8_t)key);
    else if (keyboard_is_terminal())
        screen_note((uint8_t)key);
    return key;
}

/* As editor_read. Of an overlong line it keeps more than any reader accepts. */
static char *read_plain_line(void)
{
    char line[LONGEST_LINE + 2];
    size_t length = 0;
    int key;

    while ((key = read_key('\n')) >= 0 && key != '\n')
        if (length < LONGEST_LINE && key != '\0')
            line[length++] = (char)key;
    memcpy(line + length, "\n", 2);
    return key < 0 ? NULL : strdup(line);
}

/* ---- Reading with the editor ---- */

/* Tab completes the dialect's keywords and the slash commands. */
static char *edit_command(const struct driver *driver)
{
    struct editor_request request = {.remember = true, .word_breaks = KEYWORD_BREAKS};
    struct keywords keywords;
    size_t length = 0;
    const uint8_t *draft = tbil_draft(driver->session.vm, &length);
    char *draft_text = draft ? strndup((const char *)draft, length) : NULL;

    keywords_read(&keywords, &driver->session.dialect->image);
    for (size_t i = 0; slash_name(i); i++)
        keywords_add(&keywords, slash_name(i));
    request.words = keywords.words;
    request.word_count = keywords.count;
    request.draft = draft_text;
    request.tab = keywords.has_tab ? EDITOR_TAB_COMPLETES_FIRST_WORD : EDITOR_TAB_COMPLETES;
    char *line = editor_read(&request);
    keywords_free(&keywords);
    free(draft_text);
    return line;
}

static char *edit_reply(const tbil_vm *vm)
{
    return editor_read(&(struct editor_request){.closing_key = (char)tbil_closing_key(vm)});
}

/* ---- Answering the machine ---- */

static bool is_at_prompt(const struct driver *driver)
{
    return probe_view(driver->session.vm).status == TBIL_WANTS_COMMAND;
}

static int take_typed_key(void)
{
    uint8_t key = (uint8_t)typed[typed_next++];

    if (typed[typed_next] == '\0') {
        free(typed);
        typed = NULL;
    }
    return key;
}

/* Control-C is the break key for a program that waits. At the prompt it drops the line. */
static void take_interrupt(const struct driver *driver, const char *prompt)
{
    tbil_vm *vm = driver->session.vm;

    if (!editor_available() && keyboard_is_terminal())
        screen_put('\n');
    keyboard_drop_rest();
    mid_line = false;
    if (driver->debugging)
        return;
    probe_cancel_break(vm);
    if (!is_at_prompt(driver)) {
        tbil_break(vm);
        return;
    }
    interrupt_take();
    while (tbil_untype(vm))
        continue;
    screen_fresh_line();
    screen_print(prompt);
}

/* Deals with a line that was read whole. False for a command to leave. */
static bool take_line(struct driver *driver, char *line)
{
    enum slash_outcome outcome = is_at_prompt(driver) ? slash_obey(driver, line) : SLASH_UNKNOWN;

    if (outcome == SLASH_UNKNOWN) {
        typed = line;
        typed_next = 0;
    } else {
        free(line);
    }
    return outcome != SLASH_QUIT;
}

static bool read_answer(struct driver *driver)
{
    bool at_prompt = is_at_prompt(driver);
    char *line;

    if (editor_available()) {
        line = at_prompt ? edit_command(driver) : edit_reply(driver->session.vm);
    } else if (at_prompt && !mid_line && (keyboard_is_terminal() || keyboard_wait() == '/')) {
        line = read_plain_line();
    } else {
        int key = read_key(tbil_closing_key(driver->session.vm));

        if (key >= 0)
            session_strike(&driver->session, (uint8_t)key);
        return key >= 0;
    }
    if (line && at_prompt && line[0] != '/')
        typography_undo(line); /* it may have been pasted from a web page */
    return line && take_line(driver, line);
}

static bool answer(void *user, struct driver *driver)
{
    static char prompt[SCREEN_LINE_SIZE];

    (void)user;
    if (typed) {
        uint8_t key = (uint8_t)take_typed_key();

        if (editor_available())
            tbil_type(driver->session.vm, key);
        else
            session_strike(&driver->session, key);
        return true;
    }
    if (probe_view(driver->session.vm).breaks == 0)
        interrupt_take(); /* the machine has answered it */
    if (!mid_line)
        snprintf(prompt, sizeof prompt, "%s", screen_line());
    keyboard_set_raw(false);
    if (read_answer(driver))
        return true;
    keyboard_resume();
    if (!interrupt_pending() || interrupt_is_final())
        return false;
    take_interrupt(driver, prompt);
    return true;
}

static int poll_key(void *user, bool take)
{
    (void)user;
    keyboard_set_raw(true);
    int key = keyboard_peek(0);
    if (take && key >= 0)
        keyboard_take();
    return key;
}

static void write_character(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    (void)stream;
    screen_put(character);
}

struct driver_client console_client(bool echo)
{
    echoing = echo && !keyboard_is_terminal();
    return (struct driver_client){.write = write_character, .answer = answer, .poll = poll_key};
}

char *console_read_line(const char *prompt, char *const *words, size_t word_count)
{
    struct editor_request request = {.remember = true, .words = words, .word_count = word_count};
    bool echoes = echoing;
    char *line;

    keyboard_set_raw(false);
    echoing = false; /* the line is echoed whole, through the filter */
    do {
        interrupt_take();
        screen_fresh_line();
        screen_print(prompt);
        line = editor_available() ? editor_read(&request) : read_plain_line();
    } while (!line && interrupt_pending() && !interrupt_is_final());
    echoing = echoes;
    if (line)
        line[strcspn(line, "\n")] = '\0';
    if (line && echoing)
        il_put_printable(STREAM_SINK(stdout), line);
    if (line && !keyboard_is_terminal())
        screen_put('\n');
    return line;
}
