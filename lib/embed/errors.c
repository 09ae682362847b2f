/* An instance's last error, and what may be asked of it when. */
#include <stdarg.h>
#include <string.h>

#include "lib/embed/instance.h"

static const char *trim(char *words)
{
    size_t length = strlen(words);

    while (length > 0 && strchr(" \a\n", words[length - 1]))
        words[--length] = '\0';
    return words + strspn(words, "\n");
}

/* As a compiler would have it. */
static const char *summarize(tbil *basic, unsigned column)
{
    const struct error *error = &basic->error;
    const char *file = *error->file ? error->file : error->line > 0 ? "string" : "";
    char place[32] = "";

    if (error->line > 0)
        snprintf(place, sizeof place, column > 0 ? ":%u:%u" : ":%u", error->line, column);
    snprintf(basic->summary, sizeof basic->summary, "%s%s%s%s", file, place, *file ? ": " : "",
             error->message);
    return basic->summary;
}

enum tbil_result instance_report(tbil *basic, const struct error *error)
{
    struct error *kept = &basic->error;

    *kept = *error;
    const struct error_line *shown =
        kept->line > 0 || kept->in_file.column > 0 ? &kept->in_file : &kept->in_machine;
    basic->shown = (struct tbil_error){.fault = kept->fault,
                                       .file = kept->file,
                                       .line = kept->line,
                                       .column = shown->column,
                                       .source = shown->text,
                                       .words = trim(kept->words),
                                       .message = kept->message,
                                       .summary = summarize(basic, shown->column)};
    return TBIL_FAILED;
}

enum tbil_result instance_fail(tbil *basic, const char *format, ...)
{
    struct error error = {0};
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    return instance_report(basic, &error);
}

enum tbil_result instance_fail_in(tbil *basic, const char *file, unsigned line, const char *cause)
{
    struct error error = {.line = line};

    snprintf(error.file, sizeof error.file, "%s", file);
    error_say(&error, "%s", cause);
    return instance_report(basic, &error);
}

const struct tbil_error *tbil_last_error(const tbil *basic)
{
    static const struct tbil_error no_memory = {0, "", 0, 0, "", "", NO_MEMORY, NO_MEMORY};

    if (!basic)
        return &no_memory;
    return basic->shown.message ? &basic->shown : NULL;
}

/* ---- Misuse. An instance that could not be opened keeps the error that says why ---- */

static bool require(tbil *basic, bool condition, const char *cause)
{
    if (!condition)
        instance_fail(basic, "%s", cause);
    return condition;
}

bool instance_is_at_rest(tbil *basic)
{
    return basic && basic->is_usable &&
           require(basic, !basic->is_running, "a callback cannot do that while BASIC is running");
}

/* In any other callback the fast engine may not have brought the machine up to date. */
bool instance_shows_variables(tbil *basic)
{
    return basic && (basic->functions.arguments ||
                     (instance_is_at_rest(basic) && instance_has_dialect(basic)));
}

bool instance_has_dialect(tbil *basic)
{
    return require(basic, basic->session.vm != NULL,
                   "no dialect has been chosen yet: load a program first");
}

bool instance_is_given(tbil *basic, const void *argument, const char *what)
{
    if (!argument)
        instance_fail(basic, "the %s is NULL", what);
    return argument != NULL;
}
