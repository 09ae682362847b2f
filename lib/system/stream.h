/* A stdio stream as a sink. Its owner learns of a failure from ferror or fclose. */
#ifndef TBIL_LIB_SYSTEM_STREAM_H
#define TBIL_LIB_SYSTEM_STREAM_H

#include <stdio.h>

#include "il/sink.h"

static inline int stream_print(void *stream, const char *format, va_list arguments)
{
    return vfprintf(stream, format, arguments);
}

/* The pointer is good until the end of the block. */
#define STREAM_SINK(stream) (&(const struct il_sink){stream_print, (stream)})

#endif
