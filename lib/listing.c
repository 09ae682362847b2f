/* Each text is tried on a spare machine. */
#include "lib/listing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/typist.h"

#define TRIAL_NUMBER 7 /* one that no count of lines would start from */

/* If this is true, the typist is to be closed. */
static bool type_all(struct typist *typist, const struct dialect *dialect, const char *text)
{
    if (typist_open(typist, dialect, "", text, strlen(text)))
        return false;
    if (typist_type_all(typist))
        return true;
    typist_close(typist);
    return false;
}

static bool reads_numbers(const struct dialect *dialect, struct probe_line sample)
{
    char text[TBIL_LINE_LENGTH + 1];
    struct typist typist;

    snprintf(text, sizeof text, "%d %.*s", TRIAL_NUMBER, (int)sample.length, sample.text);
    if (!type_all(&typist, dialect, text))
        return false;
    const tbil_vm *vm = typist.workspace->vm;
    unsigned line = probe_first_line(vm);
    bool reads = line != PROBE_NO_LINE && probe_line(vm, line).number == TRIAL_NUMBER;

    typist_close(&typist);
    return reads;
}

/* Whether it was typed at the prompt, or had its number in the file. */
static bool came_numbered(const struct workspace *workspace, unsigned line)
{
    struct program_line origin = program_origin(&workspace->program, workspace->vm, line);
    struct probe_line stored = probe_line(workspace->vm, line);

    return !origin.text ||
           (origin.length > stored.length && strtoul(origin.text, NULL, 10) == stored.number);
}

/* Not if it asks a question as it starts, for instance. */
static bool can_be_tried(const struct dialect *dialect)
{
    struct typist typist;
    bool can = type_all(&typist, dialect, "");

    typist_close(&typist);
    return can;
}

static bool lists_loadably(const struct workspace *workspace)
{
    const struct il_image *image = &workspace->dialect->image;
    const tbil_vm *vm = workspace->vm;
    unsigned line = probe_first_line(vm);

    if (line == PROBE_NO_LINE || il_entry(image, IL_ENTRY_LOAD) == IL_NOWHERE ||
        il_entry(image, IL_ENTRY_SAVE) != IL_NOWHERE)
        return true;
    if (!can_be_tried(workspace->dialect))
        return came_numbered(workspace, line);
    /* Any line will do, and a dialect may refuse one that it has altered. */
    for (; line != PROBE_NO_LINE; line = probe_next_line(vm, line))
        if (reads_numbers(workspace->dialect, probe_line(vm, line)))
            return true;
    return false;
}

static bool are_same_lines(struct probe_line a, struct probe_line b)
{
    return a.number == b.number && a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

static bool loads_as(const char *text, const struct workspace *workspace)
{
    struct typist typist;

    if (!type_all(&typist, workspace->dialect, text))
        return false;
    const tbil_vm *vm = workspace->vm;
    const tbil_vm *spare = typist.workspace->vm;
    unsigned line = probe_first_line(vm);
    unsigned copy = probe_first_line(spare);

    while (line != PROBE_NO_LINE && copy != PROBE_NO_LINE &&
           are_same_lines(probe_line(vm, line), probe_line(spare, copy))) {
        line = probe_next_line(vm, line);
        copy = probe_next_line(spare, copy);
    }
    typist_close(&typist);
    return line == PROBE_NO_LINE && copy == PROBE_NO_LINE;
}

static void add_bare_lines(struct text_buffer *text, const tbil_vm *vm)
{
    for (unsigned at = probe_first_line(vm); at != PROBE_NO_LINE; at = probe_next_line(vm, at)) {
        struct probe_line line = probe_line(vm, at);

        text_buffer_add(text, line.text, line.length);
        text_buffer_add(text, "\n", 1);
    }
}

const char *listing_make_loadable(const struct workspace *workspace, struct text_buffer *listing)
{
    if (!listing->failed && !lists_loadably(workspace)) {
        text_buffer_free(listing);
        if (workspace->text && loads_as(workspace->text, workspace)) {
            text_buffer_add(listing, workspace->text, strlen(workspace->text));
        } else {
            add_bare_lines(listing, workspace->vm);
            if (!listing->failed && !loads_as(listing->text, workspace))
                return "no listing would load as this program: the dialect needs a save entry";
        }
    }
    return listing->failed ? NO_MEMORY : NULL;
}
