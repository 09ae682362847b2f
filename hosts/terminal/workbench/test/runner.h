/* Running the cases of transcript files, and reporting on them. */
#ifndef TBIL_WORKBENCH_RUNNER_H
#define TBIL_WORKBENCH_RUNNER_H

#include "hosts/terminal/workbench/test/play.h"
#include "hosts/terminal/workbench/test/skips.h"

struct runner {
    struct player player;
    struct skips skips;
    bool update;
    bool verbose;
    size_t passed, failed, skipped, updated;
};

/* Failed cases are counted. The status is about the file: whether it could be read and written. */
enum status runner_run_file(struct runner *runner, const char *path);

#endif
