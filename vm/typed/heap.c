/* The C heap, as values and frames use it. They are larger here than on an 8080, and some, such as
 * the parts of an expression, are not charged at all. So the budget alone would not bound what a
 * program takes of its host. This does.
 *
 * When the heap is full nothing more may be kept, but a reserve is left for the small, passing
 * values with which the IL reports the fault and reads the next command. */
#include <stdlib.h>

#include "vm/typed/typed.h"

#define FACTOR         3          /* an array of numbers may fill the budget */
#define ALLOWANCE      (15 << 20) /* so that a small budget runs out first, whatever fills it */
#define RESERVE        (1 << 20)
#define SMALL_BLOCK    4096
#define BLOCK_OVERHEAD 24 /* what malloc adds */
#define FIRST_CAPACITY 16

static uint64_t limit(const tbil_vm *vm)
{
    return FACTOR * (uint64_t)(vm->memory_end - VM_PROGRAM) + ALLOWANCE;
}

bool heap_is_full(const tbil_vm *vm)
{
    return vm->typed->heap_bytes > limit(vm);
}

/* A block that grows may be copied, so there must be room for both its sizes. */
static void *resize(tbil_vm *vm, void *block, size_t old_size, uint64_t size)
{
    struct typed *typed = vm->typed;
    uint64_t wanted = typed->heap_bytes + size + BLOCK_OVERHEAD;
    bool fits = wanted <= limit(vm) + (size <= SMALL_BLOCK ? RESERVE : 0) && wanted <= SIZE_MAX;
    void *resized = !fits ? NULL : block ? realloc(block, (size_t)size) : malloc((size_t)size);

    if (resized)
        typed->heap_bytes = (size_t)wanted - (old_size > 0 ? old_size + BLOCK_OVERHEAD : 0);
    else
        vm_fail(vm, IL_FAULT_MEMORY);
    return resized;
}

void *heap_allocate(tbil_vm *vm, uint64_t size)
{
    return resize(vm, NULL, 0, size);
}

void heap_free(tbil_vm *vm, void *block, size_t size)
{
    if (block)
        vm->typed->heap_bytes -= size + BLOCK_OVERHEAD;
    free(block);
}

void *heap_grow(tbil_vm *vm, void *things, size_t count, size_t *capacity, size_t size)
{
    size_t wanted = count + count / 2 + FIRST_CAPACITY;

    if (count < *capacity)
        return things;
    things = resize(vm, things, *capacity * size, (uint64_t)wanted * size);
    if (things)
        *capacity = wanted;
    return things;
}
