/* Transcripts: what a terminal shows, with the typed keys in braces. docs/testing.md has the
 * format. The text is as decode_text gives it. */
#ifndef TBIL_TRANSCRIPTS_TRANSCRIPT_H
#define TBIL_TRANSCRIPTS_TRANSCRIPT_H

#include "lib/buffer.h"

/* A case, in place in the text of its file. Lines count from 0. */
struct test_case {
    const char *name;
    size_t name_length;
    size_t heading;
    size_t body; /* after the remarks */
    size_t end;  /* before the empty lines that part it from the next */
    const char *body_text, *end_text;
};

/* The built-in dialect that the nearest such folder of a file's path is named after, or NULL. */
const char *transcript_dialect(const char *path);

bool transcript_is_heading(const char *line);
/*     for (struct test_case test = {0}; transcript_next_case(text, &test);) ... */
bool transcript_next_case(const char *text, struct test_case *test);

/* These add to a buffer: the bytes that are typed in these lines; the lines without blanks at their
 * ends, and without the empty ones at the end; and the same without their braces. */
void transcript_keys(const char *lines, struct text_buffer *keys);
void transcript_trim(const char *lines, struct text_buffer *trimmed);
void transcript_screen(const char *lines, struct text_buffer *screen);

/* The index of the first of the lines that equals this one; their count if none does. */
size_t transcript_find(const char *lines, const char *line);
/* Past the last it is the empty string. */
const char *transcript_line(const char *lines, size_t index);

#endif
