/* Text that grows. It starts as {0}, and `text`, once there is any, ends with a NUL. If memory runs
 * out it says so in `failed` and takes no more, so that one look at the end is enough. */
#ifndef TBIL_LIB_BUFFER_H
#define TBIL_LIB_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

#include "il/sink.h"

#define NO_MEMORY "there is not enough memory"

struct text_buffer {
    char *text;
    size_t length, capacity;
    bool failed;
};

void text_buffer_add(struct text_buffer *buffer, const void *bytes, size_t count);
void text_buffer_free(struct text_buffer *buffer);
/* The text; "" if there is none. */
const char *text_buffer_string(const struct text_buffer *buffer);

/* A buffer as a sink. The pointer is good until the end of the block. */
#define BUFFER_SINK(buffer) (&(const struct il_sink){text_buffer_print, (buffer)})
int text_buffer_print(void *user, const char *format, va_list arguments);

/* So many bytes and a NUL, from malloc; NULL if memory runs out. */
char *text_copy(const void *bytes, size_t count);
/* Whether a string is just these bytes. */
bool text_equals(const char *string, const void *bytes, size_t count);

#endif
