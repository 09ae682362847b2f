#include "hosts/terminal/slash.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "hosts/terminal/report.h"
#include "hosts/terminal/screen.h"
#include "lib/keywords.h"

#define HELP_WIDTH 78

static enum driver_stop load(struct driver *driver, const char *path);
static enum driver_stop help(struct driver *driver, const char *path);
static enum driver_stop quit(struct driver *driver, const char *path);

static const struct slash_command {
    const char *name;
    bool takes_file;
    enum driver_stop (*obey)(struct driver *driver, const char *path);
    const char *summary;
} commands[] = {
    {"/save", true, driver_save, "write the program as plain text"},
    {"/load", true, load, "read a program in place of this one"},
    {"/help", false, help, "show this"},
    {"/quit", false, quit, "leave, as Control-D does; Control-C stops a run"},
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

static enum driver_stop help(struct driver *driver, const char *path)
{
    const struct dialect *dialect = driver->session.dialect;

    (void)path;
    screen_fresh_line();
    printf("%s\nKeywords:\n", *dialect->notes.title ? dialect->notes.title : dialect->name);
    print_keywords(dialect);
    puts("In every dialect:");
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        printf("  %s %-5s %s\n", commands[i].name, commands[i].takes_file ? "FILE" : "",
               commands[i].summary);
    return DRIVER_AT_PROMPT;
}

static enum driver_stop quit(struct driver *driver, const char *path)
{
    (void)driver;
    (void)path;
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

enum slash_outcome slash_obey(struct driver *driver, const char *line)
{
    const struct slash_command *command = find_command(line);
    enum driver_stop stop = DRIVER_REFUSED;
    char path[PATH_MAX] = "";

    if (!command)
        return SLASH_UNKNOWN;
    if (command->takes_file && !read_path(line + strlen(command->name), path))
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
