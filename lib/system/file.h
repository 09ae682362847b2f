/* Reading whole files, up to a limit. */
#ifndef TBIL_LIB_FILE_H
#define TBIL_LIB_FILE_H

#include <stddef.h>
#include <stdint.h>

#define FILE_LIMIT ((size_t)16 << 20)

/* The bytes, from malloc, with a 0 after them. With no path, those of standard input. On failure
 * NULL, with errno and *cause set. */
uint8_t *file_read(const char *path, size_t *size, const char **cause);

#endif
