/* A set of names, to be searched without regard to case. */
#ifndef TBIL_LIB_SYSTEM_SPELLINGS_H
#define TBIL_LIB_SYSTEM_SPELLINGS_H

#include <stdbool.h>
#include <stddef.h>

/* All zeros are an empty set. */
struct spellings {
    char **slots; /* a hash table, at most half full */
    size_t size, count;
};

/* False if memory runs out. */
bool spellings_add(struct spellings *set, const char *name);
/* Each call gives one more spelling of the name, and at last NULL. *tries starts as 0. */
const char *spellings_next(const struct spellings *set, const char *name, size_t *tries);
void spellings_clear(struct spellings *set);

#endif
