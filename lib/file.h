/* Reading whole files, up to a limit, and working with their names. */
#ifndef TBIL_LIB_FILE_H
#define TBIL_LIB_FILE_H

#include <stdbool.h>

#include "lib/decode.h"

#define FILE_LIMIT ((size_t)16 << 20)

/* The bytes, from malloc, with a 0 after them. On failure NULL, with errno and *cause set. */
uint8_t *file_read(const char *path, size_t *size, const char **cause);

/* The path of `name` as seen from the folder of the file `from`. From malloc. */
char *file_beside(const char *from, const char *name);

/* Without regard to case. No name has the suffix "". */
bool file_has_suffix(const char *path, const char *suffix);

#endif
