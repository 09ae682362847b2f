/* Memory that lasts for one assembly and is freed all at once. */
#ifndef TBIL_ASM_ARENA_H
#define TBIL_ASM_ARENA_H

#include <setjmp.h>
#include <stddef.h>

struct arena {
    struct arena_block *blocks;
    jmp_buf exhausted; /* where to go when malloc fails, so that no caller has to ask */
};

/* The bytes are zero. */
void *arena_allocate(struct arena *arena, size_t size);
/* With a NUL after the copy. */
char *arena_copy(struct arena *arena, const char *text, size_t length);
/* Takes an array that has only ever been grown here, and returns it with room for one more. */
void *arena_grow(struct arena *arena, void *array, size_t count, size_t element_size);
void arena_free(struct arena *arena);

#endif
