#include "lib/system/spellings.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"

#define FIRST_SIZE 64

/* The hash is FNV-1a. */
static char **slot(const struct spellings *set, const char *name, size_t tries)
{
    uint32_t hash = 2166136261U;

    for (; *name; name++)
        hash = (hash ^ (uint32_t)ascii_lower((unsigned char)*name)) * 16777619U;
    return &set->slots[(hash + tries) % set->size];
}

/* The slot that holds just this spelling, or would. */
static char **own_slot(const struct spellings *set, const char *name)
{
    for (size_t tries = 0;; tries++) {
        char **place = slot(set, name, tries);

        if (!*place || strcmp(*place, name) == 0)
            return place;
    }
}

static bool grow(struct spellings *set)
{
    size_t size = set->size > 0 ? 2 * set->size : FIRST_SIZE;
    struct spellings larger = {calloc(size, sizeof(char *)), size, set->count};

    if (!larger.slots)
        return false;
    for (size_t i = 0; i < set->size; i++)
        if (set->slots[i])
            *own_slot(&larger, set->slots[i]) = set->slots[i];
    free(set->slots);
    *set = larger;
    return true;
}

bool spellings_add(struct spellings *set, const char *name)
{
    if (set->count >= set->size / 2 && !grow(set))
        return false;

    char **place = own_slot(set, name);

    if (!*place) {
        *place = strdup(name);
        set->count += *place != NULL;
    }
    return *place != NULL;
}

const char *spellings_next(const struct spellings *set, const char *name, size_t *tries)
{
    while (set->size > 0) {
        const char *spelling = *slot(set, name, (*tries)++);

        if (!spelling || ascii_compare(spelling, name, SIZE_MAX) == 0)
            return spelling;
    }
    return NULL;
}

void spellings_clear(struct spellings *set)
{
    for (size_t i = 0; i < set->size; i++)
        free(set->slots[i]);
    free(set->slots);
    *set = (struct spellings){0};
}
