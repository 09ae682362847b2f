/* Writes down what happens at a terminal, in the notation of transcripts. */
#ifndef TBIL_TRANSCRIPTS_RECORDER_H
#define TBIL_TRANSCRIPTS_RECORDER_H

#include <stdint.h>

#include "lib/buffer.h"

/* It starts as {0}, and `lines` is for its owner to free. */
struct recorder {
    struct text_buffer lines;
    size_t bytes;
    size_t returns; /* CRs that are part of a line end if an LF follows */
    bool typing;
};

void recorder_print(struct recorder *recorder, uint8_t byte);
void recorder_type(struct recorder *recorder, uint8_t key);
/* No case has this much output. A full recorder takes no more. */
bool recorder_is_full(const struct recorder *recorder);
/* Completes the lines, trims them, and returns them. */
const char *recorder_finish(struct recorder *recorder);

#endif
