/* A dialect's keywords, read out of its IL. */
#ifndef TBIL_LIB_KEYWORDS_H
#define TBIL_LIB_KEYWORDS_H

#include <stdbool.h>

#include "il/image.h"

struct keywords {
    char **words; /* in alphabetical order, each once */
    size_t count;
    bool has_tab; /* a tab can end a statement, and so is more than a blank */
};

/* The image must have been verified. False if memory runs out. */
bool keywords_read(struct keywords *keywords, const struct il_image *image);
/* Puts one more word at the end. */
bool keywords_add(struct keywords *keywords, const char *word);
/* The longest of them that the text starts with, in either case; NULL if none. */
const char *keywords_find_at(const struct keywords *keywords, const char *text);
void keywords_free(struct keywords *keywords);

#endif
