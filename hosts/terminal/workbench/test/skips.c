#include "hosts/terminal/workbench/test/skips.h"

#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/report.h"

static void add(struct skips *skips, struct skip skip)
{
    skips->items = allocated(realloc(skips->items, (skips->count + 1) * sizeof skip));
    skips->items[skips->count++] = skip;
}

bool skips_parse(struct skips *skips, const char *file, const char *text)
{
    struct lines lines = {0};
    const char *reason = NULL;
    bool good = true;

    lines_split(&lines, text);
    lines_trim(&lines);
    for (size_t i = 0; i < lines.count && good; i++) {
        const char *line = lines.items[i];
        const char *name = line + strspn(line, " \t");

        if (*name == '\0' || *name == '#')
            continue;
        if (name == line) {
            reason = line;
        } else if (reason) {
            add(skips, (struct skip){file, i + 1, allocated(strdup(name)),
                                     allocated(strdup(reason)), false});
        } else {
            report_error(file, (unsigned)i + 1, "a reason must stand above this, at the margin");
            good = false;
        }
    }
    lines_free(&lines);
    return good;
}

/* FILE is the last part of the path, or its last few parts. */
static bool names(const char *name, const char *path, const char *case_name)
{
    size_t length = strlen(path);
    const char *slash = strchr(path, '/');

    if (strncmp(name, path, length) == 0) {
        const char *rest = name + length;

        if (*rest == '\0' || (strncmp(rest, ": ", 2) == 0 && strcmp(rest + 2, case_name) == 0))
            return true;
    }
    return slash && names(name, slash + 1, case_name);
}

const char *skips_reason(struct skips *skips, const char *path, const char *case_name)
{
    const char *reason = NULL;

    for (struct skip *skip = skips->items; skip && skip < skips->items + skips->count; skip++) {
        if (names(skip->name, path, case_name)) {
            skip->used = true;
            reason = skip->reason;
        }
    }
    return reason;
}

bool skips_all_used(const struct skips *skips)
{
    bool all = true;

    for (size_t i = 0; i < skips->count; i++) {
        const struct skip *skip = &skips->items[i];

        if (!skip->used) {
            report_error(skip->file, (unsigned)skip->line, "no such case to skip: %s", skip->name);
            all = false;
        }
    }
    return all;
}

void skips_free(struct skips *skips)
{
    for (size_t i = 0; i < skips->count; i++) {
        free(skips->items[i].name);
        free(skips->items[i].reason);
    }
    free(skips->items);
}
