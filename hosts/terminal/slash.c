#include "hosts/terminal/slash.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "hosts/terminal/report.h"
#include "hosts/terminal/screen.h"
#include "hosts/terminal/why.h"
#include "il/printable.h"
#include "lib/keywords.h"
#include "lib/system/stream.h"

#define HELP_WIDTH  78
#define USAGE_WIDTH 12

static enum driver_stop load(struct driver *driver, const char *path);
static enum driver_stop change_dialect(struct driver *driver, const char *name);
static enum driver_stop why(struct driver *driver, const char *nothing);
static enum driver_stop help(struct driver *driver, const char *nothing);
static enum driver_stop quit(struct driver *driver, const char *nothing);

static const struct slash_command {
    const char *name;
    const char *argument;
    enum driver_stop (*obey)(struct driver *driver, const char *argument);
    const char *summary;
} commands[] = {
    {"/save", "FILE", driver_save, "write the program as plain text"},
    {"/load", "FILE", load, "read a program in place of this one"},
    {"/dialect", "NAME", change_dialect, "go on in another dialect, with the same program"},
    {"/why", "", why, "put the last error in plain words"},
    {"/help", "", help, "show this"},
    {"/quit", "", quit, "leave, as Control-D does; Control-C stops a run"},
};

#define COMMAND_COUNT (sizeof commands / sizeof *commands)

const char *slash_name(size_t index)
{
    return index < COMMAND_COUNT ? commands[index].name : NULL;
}

static enum driver_stop load(struct driver *driver, const char *path)
{
    struct program_file file;

    if (!input_read_program(&file, path, driver->session.dialect))
        return DRIVER_REFUSED;
    enum driver_stop stop = driver_load(driver, driver->session.dialect, &file);
    input_free_program(&file);
    return stop;
}

static enum driver_stop change_dialect(struct driver *driver, const char *name)
{
    if (!*name) {
        fputs("This is ", stdout);
        il_put_printable(STREAM_SINK(stdout), driver->session.dialect->name);
        fputs(". Give an .il or .ilb file, or one of:\n ", stdout);
        for (size_t i = 0; dialect_builtin_name(i); i++)
            printf(" %s", dialect_builtin_name(i));
        putchar('\n');
        return DRIVER_AT_PROMPT;
    }
    enum driver_stop stop = driver_change_dialect(driver, name);
    if (stop == DRIVER_AT_PROMPT)
        slash_greet(driver);
    return stop;
}

static enum driver_stop why(struct driver *driver, const char *nothing)
{
    (void)nothing;
    screen_fresh_line();
    why_explain(&driver->session);
    return DRIVER_AT_PROMPT;
}

static void print_keywords(const struct dialect *dialect)
{
    struct keywords keywords;

    keywords_read(&keywords, &dialect->image);
    for (size_t i = 0; i < keywords.count; i++) {
        if (strlen(screen_line()) + strlen(keywords.words[i]) > HELP_WIDTH)
            screen_fresh_line();
        screen_print(*screen_line() ? " " : "  ");
        screen_print(keywords.words[i]);
    }
    screen_fresh_line();
    keywords_free(&keywords);
}

static enum driver_stop help(struct driver *driver, const char *nothing)
{
    const struct dialect *dialect = driver->session.dialect;

    (void)nothing;
    screen_fresh_line();
    il_put_printable(STREAM_SINK(stdout),
                     *dialect->notes.title ? dialect->notes.title : dialect->name);
    puts("\nKeywords:");
    print_keywords(dialect);
    puts("In every dialect:");
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        printf("  %s %-*s  %s\n", commands[i].name, USAGE_WIDTH - (int)strlen(commands[i].name),
               commands[i].argument, commands[i].summary);
    return DRIVER_AT_PROMPT;
}

static enum driver_stop quit(struct driver *driver, const char *nothing)
{
    (void)driver;
    (void)nothing;
    return DRIVER_HALTED;
}

/* The rest of the line is the name, blanks and all. It may be in quotes, or start with "~/". */
static bool read_path(const char *text, char path[PATH_MAX])
{
    const char *home = "";

    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    if (length >= 2 && strchr("\"'", text[0]) && text[length - 1] == text[0]) {
        text++;
        length -= 2;
    }
    const char *home_folder = getenv("HOME");
    if (home_folder && strncmp(text, "~/", 2) == 0) {
        home = home_folder;
        text++;
        length--;
    }
    return length > 0 && snprintf(path, PATH_MAX, "%s%.*s", home, (int)length, text) < PATH_MAX;
}

static const struct slash_command *find_command(const char *line)
{
    size_t length = strcspn(line, " \t\n\"");

    for (size_t i = 0; i < COMMAND_COUNT; i++)
        if (strlen(commands[i].name) == length && strncasecmp(line, commands[i].name, length) == 0)
            return &commands[i];
    return NULL;
}

static bool has_person(void)
{
    return keyboard_is_terminal() && isatty(STDOUT_FILENO);
}

void slash_greet(const struct driver *driver)
{
    if (!has_person())
        return;
    screen_fresh_line();
    fputs("tbil, dialect ", stdout);
    il_put_printable(STREAM_SINK(stdout), driver->session.dialect->name);
    puts(". Type /help for its keywords and tbil's commands.");
}

/* The line still goes to the dialect, which may have a use for it. */
static void answer_plea(const char *line)
{
    static const char *const pleas[] = {"help", "exit", "quit"};
    size_t length = strcspn(line += strspn(line, " \t"), " \t\n(");

    for (size_t i = 0; i < sizeof pleas / sizeof *pleas; i++)
        if (length == strlen(pleas[i]) && strncasecmp(line, pleas[i], length) == 0 &&
            !line[length + strspn(line + length, " \t\n()")] && has_person())
            puts("tbil's commands start with a slash: /help, /why, /dialect NAME, /quit.");
}

enum slash_outcome slash_obey(struct driver *driver, const char *line)
{
    const struct slash_command *command = find_command(line);
    enum driver_stop stop = DRIVER_REFUSED;
    char path[PATH_MAX] = "";

    if (!command) {
        answer_plea(line);
        return SLASH_UNKNOWN;
    }
    if (!read_path(line + strlen(command->name), path) && strcmp(command->argument, "FILE") == 0)
        report_error(NULL, 0, "%s needs the name of a file", command->name);
    else
        stop = command->obey(driver, path);
    if (stop == DRIVER_HALTED)
        return SLASH_QUIT;
    if (stop != DRIVER_OUT_OF_STEPS) /* which the next run says */
        driver_explain(driver, stop);
    tbil_begin(driver->session.vm, TBIL_TASK_PROMPT);
    return SLASH_DONE;
}
