#include "tools/choice/fitting.h"

#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"
#include "lib/catalogue.h"
#include "tools/choice/reach.h"

#define VERDICTS_AT_ONCE 1024

/* ---- Kinds of lines ---- */

/* The length of the first of the words that the text starts with, or 0. */
static size_t match(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (ascii_compare(text, *words, strlen(*words)) == 0)
            return strlen(*words);
    return 0;
}

bool fitting_is_remark(struct program_line line)
{
    return line.text && match(line.text + strspn(line.text, " \t0123456789"), catalogue_remarks);
}

static bool is_command(struct program_line line)
{
    const char *text = line.text + strspn(line.text, " \t");
    size_t length = match(text, catalogue_commands);

    return length > 0 && !ascii_is_letter(text[length]) &&
           text[length + strspn(text + length, " \t0123456789$")] != '=';
}

/* ---- Taking in a line ---- */

static void note_typed(struct fitting *fitting, const struct verdict *verdict)
{
    struct program_line line = verdict->line;

    fitting->fit.has_program |= verdict->kind == VERDICT_TAKEN;
    if (!line.text || program_is_numbered(line) || fitting_is_remark(line))
        return;
    if (verdict->kind == VERDICT_COMMAND ||
        (verdict->kind == VERDICT_STATEMENT && is_command(line)))
        fitting->is_typed_in = true;
    if (verdict->kind != VERDICT_STATEMENT)
        return;
    if (fitting->obeyed == 0)
        fitting->obeyed = line.number;
    if (fitting->stranded == 0 && verdict->course.closes_loop && !verdict->course.opens_loop)
        fitting->stranded = line.number;
}

static void end_typing(struct fitting *fitting)
{
    bool is_script = fitting->is_usual && !fitting->fit.has_program;

    fitting->is_typing = false;
    if (!fitting->is_typed_in)
        fitting->fit.first_obeyed = is_script ? fitting->stranded : fitting->obeyed;
}

static void note_stored(struct fitting *fitting, const struct verdict *verdict)
{
    fitting->has_end |= verdict->course.ends_run;
    if (!fitting_is_remark(verdict->line))
        fitting->falls_off = verdict->course.goes_on;
}

static void count_rejection(struct fit *fit, const struct verdict *verdict)
{
    if (!verdict->is_rejected)
        return;
    if (fit->rejected++ == 0 || verdict->line.number < fit->first_rejected)
        fit->first_rejected = verdict->line.number;
}

static bool keep(struct fitting *fitting, const struct verdict *verdict)
{
    if (fitting->count % VERDICTS_AT_ONCE == 0) {
        struct verdict *more =
            realloc(fitting->verdicts, (fitting->count + VERDICTS_AT_ONCE) * sizeof *more);

        if (!more)
            return false;
        fitting->verdicts = more;
    }
    fitting->verdicts[fitting->count++] = *verdict;
    return true;
}

static void finish(struct fitting *fitting)
{
    fitting->is_done = true;
    fitting->fit.lacks_end =
        fitting->falls_off && !fitting->has_end && proofreader_needs_end(fitting->reader);
    reach_excuse(fitting->verdicts, fitting->count);
    for (size_t i = 0; i < fitting->count; i++)
        count_rejection(&fitting->fit, &fitting->verdicts[i]);
}

bool fitting_advance(struct fitting *fitting)
{
    struct verdict verdict;
    bool has_line = proofreader_next(fitting->reader, &verdict);

    if (fitting->is_typing && (!has_line || verdict.kind == VERDICT_STORED))
        end_typing(fitting);
    if (!has_line) {
        finish(fitting);
        return true;
    }
    if (fitting->is_typing)
        note_typed(fitting, &verdict);
    else
        note_stored(fitting, &verdict);
    if (fitting->is_usual)
        return verdict.kind == VERDICT_TAKEN || keep(fitting, &verdict);
    count_rejection(&fitting->fit, &verdict);
    return true;
}

bool fitting_open(struct fitting *fitting, const struct dialect *dialect,
                  const struct program_file *file)
{
    fitting->is_typing = true;
    fitting->reader = proofreader_open(dialect, file, NULL);
    return fitting->reader != NULL;
}

void fitting_close(struct fitting *fitting)
{
    proofreader_close(fitting->reader);
    free(fitting->verdicts);
}
