/* One block of an open file, held in memory so that a byte costs no system call. Failures set
 * errno, and lose nothing: what could not be written is still held, and is tried again. */
#ifndef TBIL_LIB_SYSTEM_BLOCK_H
#define TBIL_LIB_SYSTEM_BLOCK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define BLOCK_BYTES 16384

/* It starts as zeros. */
struct block {
    bool held;
    off_t start;
    size_t length;                   /* less than BLOCK_BYTES where the file ends */
    size_t changed_from, changed_to; /* equal if the file has it all */
    uint8_t bytes[BLOCK_BYTES];
};

static inline bool block_covers(const struct block *block, off_t position)
{
    return block->held && position >= block->start && position - block->start < BLOCK_BYTES;
}

/* Lets go of the block that is held, and reads the one that covers the position. */
bool block_read(struct block *block, int descriptor, off_t position);
/* The block must cover the position. A gap before it fills with zeros. */
void block_put(struct block *block, off_t position, uint8_t byte);
/* Writes the changes, and lets go. */
bool block_release(struct block *block, int descriptor);

#endif
