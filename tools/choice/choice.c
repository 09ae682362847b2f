/* A race: the dialect that fits best so far always reads the next line, and the first to reach the
 * end of the file wins. So one that rejects an early line costs little, and those behind a winner
 * are not even opened. */
#include "tools/choice/choice.h"

#include <stdlib.h>
#include <string.h>

#include "lib/catalogue.h"
#include "tools/choice/fitting.h"

struct runner {
    struct dialect dialect;
    struct fitting fitting;
};

struct race {
    const struct program_file *file;
    struct choice_opener opener;
    size_t count;
    struct runner runners[]; /* in the order */
};

/* ---- The race ---- */

static bool is_awkward(const struct fit *fit)
{
    return fit->first_obeyed > 0 || fit->lacks_end;
}

static bool is_better(const struct fit *one, const struct fit *other)
{
    if (one->rejected != other->rejected)
        return one->rejected < other->rejected;
    return !is_awkward(one) && is_awkward(other);
}

static struct runner *leader(struct race *race)
{
    struct runner *best = race->runners;

    for (struct runner *runner = best; runner < race->runners + race->count; runner++)
        if (is_better(&runner->fitting.fit, &best->fitting.fit))
            best = runner;
    return best;
}

static bool advance(struct race *race, struct runner *runner)
{
    if (runner->dialect.name)
        return fitting_advance(&runner->fitting);
    runner->fitting.is_usual = runner == race->runners;
    return race->opener.open(race->opener.user, &runner->dialect,
                             catalogue_order[runner - race->runners]) &&
           fitting_open(&runner->fitting, &runner->dialect, race->file);
}

/* NULL if memory runs out. */
static struct runner *run_race(struct race *race)
{
    struct runner *runner;

    while (!(runner = leader(race))->fitting.is_done)
        if (!advance(race, runner))
            return NULL;
    return runner;
}

/* Among the first so many dialects. */
static bool choose_by_text(struct choice *choice, const struct program_file *file, size_t count,
                           struct choice_opener opener)
{
    struct race *race = calloc(1, sizeof *race + count * sizeof *race->runners);

    if (!race)
        return false;
    *race = (struct race){file, opener, count};
    struct runner *winner = run_race(race);
    bool has_winner = winner != NULL;

    if (has_winner)
        *choice = (struct choice){.dialect = winner->dialect,
                                  .is_usual = winner->fitting.is_usual,
                                  .fit = winner->fitting.fit,
                                  .usual_fit = race->runners[0].fitting.fit};
    for (struct runner *runner = race->runners; runner < race->runners + count; runner++) {
        fitting_close(&runner->fitting);
        if (runner != winner)
            dialect_close(&runner->dialect);
    }
    free(race);
    return has_winner;
}

/* ---- The choice ---- */

/* Whatever its name, a text that the usual dialect accepts is that dialect's. */
bool choose_dialect_with(struct choice *choice, const struct program_file *file,
                         struct choice_opener opener)
{
    const char *owner = dialect_of_suffix(file->name);
    size_t count = 1;

    *choice = (struct choice){0};
    while (!owner && catalogue_order[count])
        count++;
    if (file->text && !choose_by_text(choice, file, count, opener))
        return false;
    if (!owner)
        return file->text != NULL;
    if (choice->fit.has_program && choice->fit.rejected == 0)
        return true;
    dialect_close(&choice->dialect);
    *choice = (struct choice){.by_suffix = true};
    return opener.open(opener.user, &choice->dialect, owner);
}

static bool open_builtin(void *user, struct dialect *dialect, const char *name)
{
    (void)user;
    return dialect_open_builtin(dialect, name);
}

bool choose_dialect(struct choice *choice, const struct program_file *file)
{
    return choose_dialect_with(choice, file, (struct choice_opener){NULL, open_builtin});
}

void choice_give_reason(const struct choice *choice, char *reason, size_t size)
{
    const struct fit *usual = &choice->usual_fit;

    if (choice->by_suffix)
        snprintf(reason, size, "a %s file is its own", choice->dialect.notes.suffix);
    else if (choice->fit.rejected > 0)
        snprintf(reason, size, "no dialect accepts every line, and none rejects fewer");
    else if (choice->is_usual)
        snprintf(reason, size, "it accepts every line that can be reached");
    else if (usual->first_obeyed > 0)
        snprintf(reason, size, "line %u of the file has no number", usual->first_obeyed);
    else
        snprintf(reason, size, "%s rejects line %u of the file", catalogue_order[0],
                 usual->first_rejected);
}

/* ---- Under a dialect that the user has named ---- */

/* Most files can be passed without typing them in. */
static bool is_mixed(const char *text)
{
    bool has_kind[2] = {false, false};

    while (*(text += strspn(text, " \t\n"))) {
        struct program_line line = {1, text, strcspn(text, "\n")};
        bool is_numbered = program_is_numbered(line);

        has_kind[is_numbered] |= is_numbered || !fitting_is_remark(line);
        text += line.length;
    }
    return has_kind[false] && has_kind[true];
}

unsigned choice_find_obeyed(const struct dialect *dialect, const struct program_file *file)
{
    struct fitting fitting = {0};

    if (file->text && is_mixed(file->text) && fitting_open(&fitting, dialect, file))
        while (fitting.is_typing && fitting_advance(&fitting))
            continue;
    fitting_close(&fitting);
    return fitting.fit.has_program ? fitting.fit.first_obeyed : 0;
}
