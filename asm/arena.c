#include "asm/arena.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

struct arena_block {
    struct arena_block *next;
    max_align_t bytes[];
};

void arena_give_up(struct arena *arena)
{
#ifdef __wasi__
    (void)arena;
    __builtin_trap();
#else
    longjmp(arena->owner, 1);
#endif
}

void *arena_allocate(struct arena *arena, size_t size)
{
    struct arena_block *block = calloc(1, sizeof *block + size);

    if (!block)
        arena_give_up(arena);
    block->next = arena->blocks;
    arena->blocks = block;
    return block->bytes;
}

char *arena_copy(struct arena *arena, const char *text, size_t length)
{
    return memcpy(arena_allocate(arena, length + 1), text, length);
}

/* The capacity is not stored: it is the count rounded up to a power of two. */
void *arena_grow(struct arena *arena, void *array, size_t count, size_t element_size)
{
    bool full = (count & (count - 1)) == 0;

    if (count == 0)
        return arena_allocate(arena, element_size);
    if (!full)
        return array;
    return memcpy(arena_allocate(arena, 2 * count * element_size), array, count * element_size);
}

void arena_free(struct arena *arena)
{
    while (arena->blocks) {
        struct arena_block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
}
