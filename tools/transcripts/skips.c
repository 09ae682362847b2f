#include "tools/transcripts/skips.h"

#include <stdlib.h>

#include "lib/path.h"
#include "tools/source/lines.h"

static bool refuse(const struct asm_host *host, const char *file, unsigned line, const char *cause)
{
    host->report(host->user,
                 &(struct asm_diagnostic){
                     .severity = ASM_ERROR, .file = file, .line = line, .message = cause});
    return false;
}

static struct skip *new_skip(const char *file, unsigned line, const char *name, const char *reason)
{
    size_t name_length = line_trimmed(name, " ");
    size_t reason_length = line_trimmed(reason, " ");
    struct skip *skip = calloc(1, sizeof *skip + name_length + reason_length + 2);

    if (!skip)
        return NULL;
    skip->file = file;
    skip->line = line;
    memcpy(skip->name, name, name_length);
    skip->reason = memcpy(skip->name + name_length + 1, reason, reason_length);
    return skip;
}

bool skips_read(struct skip **skips, const char *file, const char *text,
                const struct asm_host *host)
{
    const char *reason = NULL;

    for (unsigned line = 1; *text; text = line_after(text), line++) {
        const char *name = text + strspn(text, " \t");

        if (line_length(name) == 0 || *name == '#')
            continue;
        if (name == text) {
            reason = text;
            continue;
        }
        if (!reason)
            return refuse(host, file, line, "a reason must stand above this, at the margin");
        while (*skips)
            skips = &(*skips)->next;
        *skips = new_skip(file, line, name, reason);
        if (!*skips)
            return refuse(host, file, line, NO_MEMORY);
    }
    return true;
}

/* The name is FILE, or "FILE: CASE". Either part may have a colon of its own. */
static bool names(const char *name, const char *path, const struct test_case *test)
{
    for (const char *colon = name; (colon = strstr(colon, ": ")); colon++)
        if (path_has_tail(path, name, (size_t)(colon - name)) &&
            text_equals(colon + 2, test->name, test->name_length))
            return true;
    return path_has_tail(path, name, strlen(name));
}

const char *skips_reason(struct skip *skips, const char *path, const struct test_case *test)
{
    const char *reason = NULL;

    for (struct skip *skip = skips; skip; skip = skip->next) {
        if (names(skip->name, path, test)) {
            skip->used = true;
            reason = skip->reason;
        }
    }
    return reason;
}

bool skips_all_used(const struct skip *skips, const struct asm_host *host)
{
    char cause[1024];
    bool all = true;

    for (const struct skip *skip = skips; skip; skip = skip->next) {
        if (!skip->used) {
            snprintf(cause, sizeof cause, "no such case to skip: %s", skip->name);
            all = refuse(host, skip->file, skip->line, cause);
        }
    }
    return all;
}

void skips_free(struct skip *skips)
{
    for (struct skip *next; skips; skips = next) {
        next = skips->next;
        free(skips);
    }
}
