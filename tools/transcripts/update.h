/* Rewriting cases to say what the machine printed. */
#ifndef TBIL_TRANSCRIPTS_UPDATE_H
#define TBIL_TRANSCRIPTS_UPDATE_H

#include "lib/decode.h"
#include "tools/transcripts/transcript.h"

/* A list in the order of the file, which starts as NULL. */
struct update {
    struct update *next;
    struct test_case test;
    char body[];
};

/* Makes the new body of a case out of all the lines that its keys produced. Returns NULL, or why
 * no body would do. */
const char *update_add(struct update **updates, const struct test_case *test, const char *old_body,
                       const char *played);
void update_free(struct update *updates);

/* Makes the new file out of the bytes of the old, which `decode` reads. The new bodies get the
 * file's encoding and line ends, and no other byte changes. Returns NULL, or why it cannot. */
const char *update_file(const struct update *updates, const uint8_t *bytes, size_t size,
                        decoder *decode, struct text_buffer *file);

#endif
