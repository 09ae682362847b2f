/* The names of files. */
#ifndef TBIL_LIB_PATH_H
#define TBIL_LIB_PATH_H

#include <stdbool.h>
#include <stddef.h>

/* The path of `name` as seen from the folder of the file `from`. From malloc. */
char *path_beside(const char *from, const char *name);

/* Without regard to case. No name has the suffix "". */
bool path_has_suffix(const char *path, const char *suffix);
/* Whether the name, of this length, is the path or its last few parts. */
bool path_has_tail(const char *path, const char *name, size_t length);

#endif
