/* Reading the files that the user has named. Each of these says on standard error why it fails. */
#ifndef TBIL_TERMINAL_INPUT_H
#define TBIL_TERMINAL_INPUT_H

#include "hosts/terminal/report.h"
#include "lib/dialect.h"
#include "lib/program.h"

/* For the assembler: includes come from files, and reports go to standard error. */
extern const struct asm_host input_host;

/* The decoded text, from malloc, or NULL. */
char *input_read_il(const char *path);
/* A file in the chosen encoding, with its bytes, for input_free_program. */
bool input_read_file(struct program_file *file, const char *path);

/* Opens a built-in name, an .il source or an .ilb image. */
enum status input_open_dialect(struct dialect *dialect, const char *name_or_file);
/* Says that there is no such dialect, and which there are. */
void input_report_unknown_dialect(const char *name);

/* It is read once, as a pipe cannot be read again; "-" is standard input. With no dialect, a file
 * with the suffix of a built-in one has a text only if it can be decoded. */
bool input_read_program(struct program_file *file, const char *path, const struct dialect *dialect);
void input_free_program(struct program_file *file);

#endif
