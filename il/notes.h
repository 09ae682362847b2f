/* An image's notes: what it says about itself beyond its code. The VM never reads them. */
#ifndef TBIL_IL_NOTES_H
#define TBIL_IL_NOTES_H

#include <stdbool.h>

#include "il/image.h"

struct il_source {
    const char *name;
    const char *text; /* UTF-8, with LF line ends */
};

struct il_symbol {
    const char *name;
    uint16_t value;
};

/* Where the instruction or table case at an address was written. Lines and columns count from 1. */
struct il_origin {
    uint16_t address;
    uint16_t source;
    uint32_t line;
    uint32_t column;
};

struct il_notes {
    const char *title;  /* "" if it has none */
    const char *suffix; /* of files in the dialect's own format, as ".TBI"; "" if it has none */

    /* Debug information; the counts are 0 in an image without it. */
    struct il_source *sources;
    size_t source_count;
    struct il_origin *origins; /* by rising address */
    size_t origin_count;
    struct il_symbol *labels; /* by rising address; a local label is named GLOBAL.local */
    size_t label_count;
    struct il_symbol *variables; /* the IL's own */
    size_t variable_count;
};

/* The strings point into the image. False if the notes are malformed or memory runs out. */
bool il_read_notes(const struct il_image *image, struct il_notes *notes);
void il_free_notes(struct il_notes *notes);

/* These give NULL if there is none. */
const struct il_origin *il_origin_at(const struct il_notes *notes, uint16_t address);
const struct il_symbol *il_label_named(const struct il_notes *notes, const char *name);
/* The nearest label at or before an address, a global one for preference. */
const struct il_symbol *il_label_before(const struct il_notes *notes, uint16_t address);

/* The source line of an origin, without its line end and with no terminator. */
const char *il_origin_text(const struct il_notes *notes, const struct il_origin *origin,
                           size_t *length);

#endif
