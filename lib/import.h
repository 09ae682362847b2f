/* The one file, named "", that a dialect reads in TBIL_TASK_IMPORT. It is in memory, and for as
 * long as it is offered there is no other. */
#ifndef TBIL_LIB_IMPORT_H
#define TBIL_LIB_IMPORT_H

#include "vm/tbil.h"

/* It must not move while it is open. */
struct import {
    struct tbil_files files;
    uint8_t *bytes;
    size_t size, position;
};

/* It keeps a copy of the bytes. False if memory runs out. */
bool import_open(struct import *import, const uint8_t *bytes, size_t size);
void import_close(struct import *import);

#endif
