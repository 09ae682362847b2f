/* Text that grows. It starts as {0}, and `text`, once there is any, ends with a NUL. If memory runs
 * out it says so in `failed` and takes no more, so that one look at the end is enough. */
#ifndef TBIL_LIB_BUFFER_H
#define TBIL_LIB_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

struct text_buffer {
    char *text;
    size_t length, capacity;
    bool failed;
};

void text_buffer_add(struct text_buffer *buffer, const void *bytes, size_t count);
void text_buffer_free(struct text_buffer *buffer);

/* So many bytes and a NUL, from malloc; NULL if memory runs out. */
char *text_copy(const void *bytes, size_t count);

#endif
