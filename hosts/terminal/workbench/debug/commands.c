/* The debugger's commands as a table, and the loop that reads them. */
#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/console.h"
#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/workbench/debug/debugger.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define BLANKS       " \t\r"

static void do_info(struct debugger *debugger, const char *topic);
static void do_help(struct debugger *debugger, const char *name);
static void do_quit(struct debugger *debugger, const char *nothing);

enum on_return {
    ONCE,
    AGAIN,
    GO_ON /* again, without its argument */
};

struct command {
    const char *name;
    const char *aliases;   /* each between blanks */
    const char *arguments; /* "" if it takes none; in brackets if they may be left out */
    void (*obey)(struct debugger *debugger, const char *arguments);
    enum on_return on_return;
    const char *help;
};

static const struct command commands[] = {
    {"step", " s si stepi ", "[N]", do_step, AGAIN, "run one IL instruction"},
    {"next", " n ni nexti ", "[N]", do_next, AGAIN, "the same, but run a CALL to its end"},
    {"finish", "", "", do_finish, AGAIN, "run until this IL routine returns"},
    {"statement", " st ", "[N]", do_statement, AGAIN, "run to the next BASIC statement"},
    {"until", " u advance ", "PLACE", do_until, AGAIN, "run to a place"},
    {"continue", " c ", "[N]", do_continue, AGAIN, "run until something stops it"},
    {"run", " r ", "", do_run, ONCE, "run the program from its start"},
    {"start", "", "", do_start, ONCE, "the same, but stop at its first statement"},
    {"interrupt", "", "", do_interrupt, ONCE, "press the BASIC's break key, and continue"},
    {"break", " b ", "[PLACE]", do_break, ONCE, "stop at a place"},
    {"tbreak", "", "[PLACE]", do_tbreak, ONCE, "stop there once"},
    {"watch", "", "VARIABLE", do_watch, ONCE, "stop when a variable changes"},
    {"catch", "", "[on|off]", do_catch, ONCE, "whether to stop at a fault"},
    {"delete", " d ", "[N...]", do_delete, ONCE, "remove breakpoints and watchpoints"},
    {"disable", " dis ", "[N...]", do_disable, ONCE, "switch them off"},
    {"enable", "", "[N...]", do_enable, ONCE, "switch them on"},
    {"print", " p ", "VARIABLE", do_print, AGAIN, "show a variable"},
    {"set", "", "VARIABLE=N", do_set, ONCE, "change an integer variable"},
    {"backtrace", " bt where ", "", do_backtrace, ONCE, "show the IL calls, then the BASIC's"},
    {"frame", " f ", "", do_frame, ONCE, "show this stop again"},
    {"list", " l ", "[PLACE]", do_list, GO_ON, "show the source"},
    {"disassemble", "", "[PLACE]", do_disassemble, ONCE, "show the code of an IL routine"},
    {"info", " i ", "TOPIC", do_info, ONCE, "show breakpoints, variables, program or labels"},
    {"help", " h ", "[COMMAND]", do_help, ONCE, "show this"},
    {"quit", " q exit ", "", do_quit, ONCE, "leave"},
};

static const struct topic {
    const char *name;
    void (*show)(struct debugger *debugger);
} topics[] = {
    {"breakpoints", points_show},
    {"watchpoints", points_show},
    {"variables", variables_show},
    {"program", listing_show_program},
    {"labels", listing_show_labels},
    {"locals", variables_show},
    {"stack", view_stop},
};

static const char general_help[] =
    "\n"
    "A PLACE is an IL label, an IL line (FILE:12, or :12 in this file), a BASIC line (20)\n"
    "or an address (*0x1F). A VARIABLE is the BASIC's (A, N$, @(3), B(1,2)) or the IL's (.COUNT).\n"
    "Names can be shortened, Return repeats, and Control-C stops the machine.\n";

void debugger_refuse(struct debugger *debugger, const char *format, ...)
{
    va_list arguments;

    debugger->erred = true;
    fflush(stdout);
    fputs("error: ", stderr);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

bool debugger_number(struct debugger *debugger, const char *text, long least, long most,
                     long *number)
{
    char *end;

    errno = 0;
    *number = strtol(text, &end, strpbrk(text, "xX") ? 16 : 10);
    if (end > text && *end == '\0' && errno == 0 && *number >= least && *number <= most)
        return true;
    debugger_refuse(debugger, "'%s' is not a number from %ld to %ld", text, least, most);
    return false;
}

/* ---- Finding a command ---- */

static bool starts_with(const char *name, const char *start)
{
    return strncmp(name, start, strlen(start)) == 0;
}

static bool has_alias(const struct command *command, const char *word)
{
    char *between_blanks = formatted(" %s ", word);
    bool has = strstr(command->aliases, between_blanks) != NULL;

    free(between_blanks);
    return has;
}

/* By an alias, or by any start of its name that is no other's. Else it refuses the word. */
static const struct command *find_command(struct debugger *debugger, const char *word)
{
    const struct command *first = NULL;
    const struct command *second = NULL;

    for (const struct command *command = commands; command < commands + COUNT(commands);
         command++) {
        if (has_alias(command, word))
            return command;
        if (starts_with(command->name, word))
            *(first ? &second : &first) = command;
    }
    if (!first)
        debugger_refuse(debugger, "there is no command '%s'; try 'help'", word);
    else if (second)
        debugger_refuse(debugger, "'%s' could be %s or %s", word, first->name, second->name);
    return second ? NULL : first;
}

/* ---- Commands about the debugger itself ---- */

static void do_info(struct debugger *debugger, const char *topic)
{
    for (size_t i = 0; i < COUNT(topics); i++) {
        if (starts_with(topics[i].name, topic)) {
            topics[i].show(debugger);
            return;
        }
    }
    debugger_refuse(debugger, "info knows breakpoints, variables, program and labels");
}

static void describe(const struct command *command)
{
    int width = printf("  %s %s", command->name, command->arguments);

    printf("%*s%s", 24 - width, "", command->help);
    if (*command->aliases)
        printf(" (%.*s)", (int)strlen(command->aliases) - 2, command->aliases + 1);
    putchar('\n');
}

static void do_help(struct debugger *debugger, const char *name)
{
    const struct command *command = *name ? find_command(debugger, name) : NULL;

    if (command)
        describe(command);
    for (size_t i = 0; !*name && i < COUNT(commands); i++)
        describe(&commands[i]);
    if (!*name || (command && strpbrk(command->arguments, "PV")))
        fputs(general_help, stdout);
}

static void do_quit(struct debugger *debugger, const char *nothing)
{
    (void)nothing;
    debugger->leaving = true;
}

/* ---- Reading commands ---- */

static char *trim(char *text)
{
    text += strspn(text, BLANKS);
    for (size_t length = strlen(text); length > 0 && strchr(BLANKS, text[length - 1]); length--)
        text[length - 1] = '\0';
    return text;
}

/* Returns what Return should do next, from malloc. */
static char *obey(struct debugger *debugger, const char *line)
{
    size_t length = strcspn(line, BLANKS);
    const char *arguments = line + length + strspn(line + length, BLANKS);
    char *word = allocated(strndup(line, length));
    const struct command *command = find_command(debugger, word);

    free(word);
    if (!command)
        return NULL;
    if (*arguments ? command->arguments[0] == '\0' : isupper(command->arguments[0])) {
        debugger_refuse(debugger, "%s takes %s", command->name,
                        *arguments ? "no argument" : command->arguments);
        return NULL;
    }
    interrupt_take(); /* one pressed at the debugger's prompt is not meant for this */
    command->obey(debugger, arguments);
    if (command->on_return == ONCE)
        return NULL;
    return allocated(strdup(command->on_return == AGAIN ? line : command->name));
}

static struct lines words_to_complete(const struct il_notes *notes)
{
    struct lines words = {0};

    for (size_t i = 0; i < COUNT(commands); i++)
        lines_add(&words, commands[i].name, strlen(commands[i].name));
    for (size_t i = 0; i < notes->label_count; i++)
        lines_add(&words, notes->labels[i].name, strlen(notes->labels[i].name));
    return words;
}

void debugger_converse(struct debugger *debugger)
{
    struct lines words = words_to_complete(&debugger->driver.session.dialect->notes);
    char *again = NULL;
    char *typed;

    while (!debugger->leaving && !ferror(stdout) &&
           (typed = console_read_line("(tbil) ", words.items, words.count))) {
        const char *line = trim(typed);

        if (*line == '\0' ? again != NULL : *line != '#') {
            char *next = obey(debugger, *line ? line : again);

            free(again);
            again = next;
        }
        free(typed);
    }
    free(again);
    lines_free(&words);
}
