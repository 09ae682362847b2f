/* The part of tbil_embed.h that chooses dialects. Each reads the program with the C program's
 * functions that it could call. */
#include <stdlib.h>
#include <string.h>

#include "lib/embed/instance.h"
#include "tools/choice/choice.h"

/* Nothing is run, so they need only their names. */
struct vocabulary {
    struct probe_functions numeric, all;
};

static bool open_dialect(void *user, struct dialect *dialect, const char *name)
{
    const struct vocabulary *vocabulary = user;

    if (!dialect_open_embedded(dialect, name))
        return false;
    dialect->functions =
        dialect_uses(dialect, OP_VCALLFN) ? &vocabulary->all : &vocabulary->numeric;
    return true;
}

static const char *choose(const tbil *basic, const struct program_file *file)
{
    const struct functions *functions = &basic->functions;
    const char **numeric = calloc(functions->count + 1, sizeof *numeric);
    struct vocabulary vocabulary = {
        .numeric.names = numeric,
        .all = {.names = (const char *const *)functions->names, .count = functions->count}};
    struct choice choice;
    const char *name = NULL;

    if (!numeric)
        return NULL;
    for (size_t i = 0; i < functions->count; i++)
        if (!strchr(functions->names[i], '$'))
            numeric[vocabulary.numeric.count++] = functions->names[i];
    if (choose_dialect_with(&choice, file, (struct choice_opener){&vocabulary, open_dialect})) {
        name = choice.dialect.name;
        dialect_close(&choice.dialect);
    }
    free(numeric);
    return name;
}

tbil *tbil_new_choosing(const struct tbil_options *options)
{
    return instance_new(options, choose);
}
