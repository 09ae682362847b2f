#include "lib/system/block.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool block_read(struct block *block, int descriptor, off_t position)
{
    ssize_t count;

    if (!block_release(block, descriptor))
        return false;
    block->start = position - position % BLOCK_BYTES;
    do
        count = pread(descriptor, block->bytes, BLOCK_BYTES, block->start);
    while (count < 0 && errno == EINTR);
    block->held = count >= 0;
    block->length = block->held ? (size_t)count : 0;
    return block->held;
}

void block_put(struct block *block, off_t position, uint8_t byte)
{
    size_t at = (size_t)(position - block->start);

    if (at > block->length)
        memset(block->bytes + block->length, 0, at - block->length);
    if (at >= block->length)
        block->length = at + 1;
    block->bytes[at] = byte;

    if (block->changed_from == block->changed_to)
        block->changed_from = block->changed_to = at;
    if (at < block->changed_from)
        block->changed_from = at;
    if (at >= block->changed_to)
        block->changed_to = at + 1;
}

bool block_release(struct block *block, int descriptor)
{
    while (block->changed_from < block->changed_to) {
        size_t from = block->changed_from;
        ssize_t count = pwrite(descriptor, block->bytes + from, block->changed_to - from,
                               block->start + (off_t)from);

        if (count == 0)
            errno = ENOSPC;
        if (count > 0)
            block->changed_from += (size_t)count;
        else if (errno != EINTR)
            return false;
    }
    block->held = false;
    return true;
}
