/* The functions that a C program adds to a dialect. */
#ifndef TBIL_VM_TYPED_HOST_H
#define TBIL_VM_TYPED_HOST_H

#include "vm/tbil.h"

/* A number, or a string that belongs to something else. */
struct probe_value {
    const char *text; /* NULL for a number; it has no terminator */
    size_t length;
    double number;
};

struct probe_functions {
    void *user;
    const char *const *names; /* words, in upper case */
    size_t count;
    /* False if the function fails. A string result must last until the next call. */
    bool (*call)(void *user, size_t function, const struct probe_value *arguments, size_t count,
                 struct probe_value *result);
};

/* Gives a machine its functions, whose names must outlive it or the next such call. Their indexes
 * must stay as they are while it runs. It does nothing if the image cannot call any. */
void probe_set_functions(tbil_vm *vm, const struct probe_functions *functions);

#endif
