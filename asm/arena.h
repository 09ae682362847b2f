/* Memory that lasts for one job and is freed all at once. */
#ifndef TBIL_ASM_ARENA_H
#define TBIL_ASM_ARENA_H

#include <stddef.h>

/* When malloc fails the arena gives up: it goes back to its owner's `if (ARENA_GAVE_UP(arena))`,
 * so that no caller has to ask. WASI has no way back, and there it traps. */
#ifdef __wasi__
#define ARENA_GAVE_UP(arena) 0
#else
#include <setjmp.h>
#define ARENA_GAVE_UP(arena) setjmp((arena)->owner)
#endif

struct arena {
    struct arena_block *blocks;
#ifndef __wasi__
    jmp_buf owner;
#endif
};

_Noreturn void arena_give_up(struct arena *arena);

/* The bytes are zero. */
void *arena_allocate(struct arena *arena, size_t size);
/* With a NUL after the copy. */
char *arena_copy(struct arena *arena, const char *text, size_t length);
/* Takes an array that has only ever been grown here, and returns it with room for one more. */
void *arena_grow(struct arena *arena, void *array, size_t count, size_t element_size);
void arena_free(struct arena *arena);

#endif
