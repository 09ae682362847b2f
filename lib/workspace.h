/* A machine on the heap, with the program that was loaded into it. */
#ifndef TBIL_LIB_WORKSPACE_H
#define TBIL_LIB_WORKSPACE_H

#include "lib/dialect.h"
#include "lib/program.h"

#define WORKSPACE_MAX_MEMORY ((size_t)256 << 20) /* that a user may ask for */

struct workspace {
    tbil_vm *vm;
    const struct dialect *dialect;
    bool has_started; /* whoever runs the machine sets it */
    char *name;       /* of the file that the program came from, or NULL */
    char *text;       /* of that file; NULL if it is in the dialect's own format */
    struct program program;
    uint8_t memory[]; /* the machine's */
};

/* With 0 for `basic_bytes` it has the dialect's usual room. The dialect and the host must outlive
 * it. NULL, with the reason in *cause, if it cannot be made. */
struct workspace *workspace_open(const struct dialect *dialect, size_t basic_bytes,
                                 const struct tbil_host *host, const char **cause);
/* It takes NULL too. */
void workspace_close(struct workspace *workspace);

/* Keeps copies of the file's name and of its text, which may be NULL. False if memory runs out. */
bool workspace_name_file(struct workspace *workspace, const char *name, const char *text);

#endif
