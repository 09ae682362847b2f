#include "hosts/terminal/editor.h"

#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/keyboard.h"
#include "hosts/terminal/screen.h"

#define HISTORY_LINES      1000
#define CHECK_MILLISECONDS 200

/* Readline's hooks take no argument. */
static const struct editor_request *current;
static bool closed_by_key;
static char history_path[PATH_MAX];

bool editor_available(void)
{
    return keyboard_is_terminal() && isatty(STDOUT_FILENO);
}

/* ---- Keys ---- */

static int get_key(FILE *stream)
{
    (void)stream;
    for (;;) {
        bool suspended = rl_pending_signal() == SIGTSTP;

        rl_check_signals();
        if (suspended)
            rl_forced_update_display();
        if (interrupt_pending()) {
            rl_done = 1;
            return CTRL('E'); /* ends a search, and goes to the end of the line */
        }
        int key = keyboard_peek(CHECK_MILLISECONDS);
        if (key == KEY_ENDED)
            return EOF;
        if (key != KEY_NONE) {
            keyboard_take();
            return key;
        }
    }
}

static int close_line(int count, int key)
{
    rl_end_of_line(count, key);
    rl_insert_text((char[]){(char)key, '\0'});
    rl_redisplay();
    closed_by_key = true;
    rl_done = 1;
    return 0;
}

static int insert_draft(void)
{
    if (current->draft)
        rl_insert_text(current->draft);
    return 0;
}

/* ---- Completion ---- */

static bool in_slash_command(void)
{
    return rl_line_buffer[0] == '/';
}

static char *choose_word_breaks(void)
{
    return (char *)(in_slash_command() || !current->word_breaks ? " " : current->word_breaks);
}

static char *next_match(const char *start, int matches_so_far)
{
    static size_t index;

    if (matches_so_far == 0)
        index = 0;
    while (index < current->word_count) {
        const char *word = current->words[index++];

        if (strncasecmp(word, start, strlen(start)) == 0)
            return strdup(word);
    }
    return NULL;
}

static char **complete(const char *start, int from, int to)
{
    (void)to;
    if (in_slash_command() && from > 0)
        return NULL; /* readline goes on to file names */
    rl_attempted_completion_over = 1;
    return rl_completion_matches(start, next_match);
}

/* ---- History ---- */

static void load_history(void)
{
    const char *chosen = getenv("TBIL_HISTORY");
    const char *home = getenv("HOME");

    if (chosen)
        snprintf(history_path, sizeof history_path, "%s", chosen);
    else if (home)
        snprintf(history_path, sizeof history_path, "%s/.tbil_history", home);
    using_history();
    stifle_history(HISTORY_LINES);
    if (*history_path) {
        history_truncate_file(history_path, HISTORY_LINES);
        read_history(history_path);
    }
}

/* Each line is saved at once, so that neither a kill nor a second tbil loses any. */
static void remember(const char *line)
{
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);

    if (!*line || (last && strcmp(last->line, line) == 0))
        return;
    add_history(line);
    int file = open(history_path, O_WRONLY | O_CREAT, 0600); /* append_history makes none */
    if (file >= 0) {
        close(file);
        append_history(1, history_path);
    }
}

/* ---- Reading ---- */

static void set_up(void)
{
    setlocale(LC_CTYPE, "");
    rl_readline_name = "tbil";
    rl_getc_function = get_key;
    rl_startup_hook = insert_draft;
    rl_attempted_completion_function = complete;
    rl_completion_word_break_hook = choose_word_breaks;
    rl_already_prompted = 1;
    rl_unbind_key(CTRL('O')); /* it muted a teletype, and is struck from habit */
    rl_initialize();
    /* A pasted program must arrive line by line, and with its accents in any locale. */
    rl_variable_bind("enable-bracketed-paste", "off");
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("output-meta", "on");
    rl_variable_bind("convert-meta", "off");
    load_history();
}

static char *read_with_closing_key(char key)
{
    KEYMAP_ENTRY *entry = &rl_get_keymap()[(unsigned char)key];
    KEYMAP_ENTRY usual = *entry;

    closed_by_key = false;
    if (key != '\0' && key != '\n')
        *entry = (KEYMAP_ENTRY){ISFUNC, close_line};
    char *line = readline(screen_line());
    *entry = usual;
    return line;
}

static char *with_return(char *line)
{
    size_t length = strlen(line);
    char *longer = realloc(line, length + 2);

    if (longer)
        memcpy(longer + length, "\n", 2);
    else
        free(line);
    return longer;
}

char *editor_read(const struct editor_request *request)
{
    static bool ready;

    if (!ready)
        set_up();
    ready = true;
    current = request;
    screen_flush();
    char *line = read_with_closing_key(request->closing_key);
    if (!line)
        return NULL;
    if (interrupt_pending()) {
        screen_put('\n');
        free(line);
        return NULL;
    }
    if (request->remember)
        remember(line);
    if (!closed_by_key)
        line = with_return(line);
    for (const char *shown = line; shown && *shown; shown++)
        screen_note((uint8_t)*shown);
    return line;
}
