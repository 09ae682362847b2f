/* The computer around the VM on the desktop: the board, a processor if the build has one, and the
 * files of one folder. */
#ifndef TBIL_HOSTS_MACHINE_H
#define TBIL_HOSTS_MACHINE_H

#include "vm/tbil_board.h"

struct machine;

/* Sets the host's bus and files. The console, which may be NULL, must outlive the machine. On
 * failure it says why on standard error, and returns NULL. */
struct machine *machine_open(struct tbil_host *host, const char *folder,
                             const struct tbil_console *console);
/* Call it after tbil_close. It takes NULL too. */
void machine_close(struct machine *machine);

/* Puts a binary or Intel HEX file in memory; the argument is "ADDRESS:FILE". On failure it says why
 * on standard error. */
bool machine_load(struct machine *machine, const char *argument);

/* Writes out what the program's files hold back. If that fails, there is trouble to take. */
bool machine_flush(struct machine *machine);

/* A dialect may say no more than "HOW?". This gives the reason for the last failed write, once, as
 * "NAME: No space left on device"; NULL if there is none to give. */
const char *machine_take_trouble(struct machine *machine);

#endif
