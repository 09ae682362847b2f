/* A machine made from IL text, with its output caught, for the unit tests. */
#ifndef TBIL_TESTS_VM_RIG_H
#define TBIL_TESTS_VM_RIG_H

#include <check.h>

#include "asm/asm.h"
#include "vm/tbil.h"

struct rig {
    struct asm_image image;
    struct tbil_host host;
    void *memory;
    tbil_vm *vm;
    char output[4096];
    char streams[4096]; /* for each character of output, 'p', 'd', 'e' or 'l' */
    size_t length;
};

/* The test fails if the IL does not assemble. */
struct asm_image rig_assemble(const char *il);

void rig_open(struct rig *rig, const char *il, size_t basic_bytes);
void rig_close(struct rig *rig);
/* Runs and types until the keys are used up and the machine pauses. Keys are not echoed. */
enum tbil_status rig_type(struct rig *rig, const char *keys);
/* The output since the last call. */
const char *rig_output(struct rig *rig);

int rig_run_suite(Suite *suite);

#endif
