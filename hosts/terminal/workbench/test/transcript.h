/* Transcripts: what a terminal shows, with the typed keys in braces. docs/testing.md has the
 * format. */
#ifndef TBIL_WORKBENCH_TRANSCRIPT_H
#define TBIL_WORKBENCH_TRANSCRIPT_H

#include <stdint.h>

#include "hosts/terminal/workbench/lines.h"

/* A case's place among the lines of its file, as indices. */
struct test_case {
    char *name;
    size_t heading;
    size_t body; /* after the remarks */
    size_t end;  /* before the empty lines that part it from the next */
};

struct transcript {
    const char *path;
    struct lines lines;
    struct test_case *cases;
    size_t case_count;
};

bool transcript_is_heading(const char *line);
void transcript_parse(struct transcript *transcript, const char *path, const char *text);
void transcript_free(struct transcript *transcript);

/* A view of the transcript's own lines: not to be changed or freed. */
struct lines transcript_body(const struct transcript *transcript, const struct test_case *test);

/* What is typed in these lines, as bytes; the caller frees keys->text. */
void transcript_keys(const struct lines *body, struct buffer *keys);
/* What is on the screen: the lines without their braces, trimmed. */
struct lines transcript_screen(const struct lines *body);

/* Writes down what happens at a terminal, in the notation of transcripts. */
struct recorder {
    struct buffer buffer;
    size_t bytes;
    size_t returns; /* CRs that are part of a line end if an LF follows */
    bool typing;
};

void recorder_open(struct recorder *recorder);
void recorder_print(struct recorder *recorder, uint8_t byte);
void recorder_type(struct recorder *recorder, uint8_t key);
/* No case has this much output. A full recorder takes no more. */
bool recorder_is_full(const struct recorder *recorder);
struct lines recorder_close(struct recorder *recorder);

#endif
