/* What an embedded BASIC has of the system, if the C program brings nothing of its own. */
#ifndef TBIL_LIB_SYSTEM_STANDARD_H
#define TBIL_LIB_SYSTEM_STANDARD_H

#include "vm/tbil.h"

/* Standard output and input, as tbil_options wants them. */
void standard_write(void *user, char character);
int standard_read(void *user);

/* The files of a folder. NULL, with the reason in *cause, if it cannot be opened. */
struct tbil_files *standard_open_folder(const char *path, const char **cause);
/* These take NULL too. This writes out what is buffered, and gives any trouble that the system has
 * had with a file since it was last called; else NULL. */
const char *standard_flush_folder(struct tbil_files *files);
void standard_close_folder(struct tbil_files *files);

#endif
