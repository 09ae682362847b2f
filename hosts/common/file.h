/* Reading whole files, up to a limit, and working with their names. */
#ifndef TBIL_HOSTS_FILE_H
#define TBIL_HOSTS_FILE_H

#include <stdbool.h>

#include "hosts/common/decode.h"

#define FILE_LIMIT ((size_t)16 << 20)

/* The bytes, from malloc, with a 0 after them. On failure NULL, with errno and *cause set. */
uint8_t *file_read(const char *path, size_t *size, const char **cause);

/* The decoded text, from malloc. On failure it says why on standard error, and returns NULL. */
char *file_read_text(const char *path);

/* The path of `name` as seen from the folder of the file `from`. From malloc. */
char *file_beside(const char *from, const char *name);

/* Without regard to case. No name has the suffix "". */
bool file_has_suffix(const char *path, const char *suffix);

#endif
