/* Line editing, history and completion, by GNU readline or libedit. editor_none.c has none. */
#ifndef TBIL_TERMINAL_EDITOR_H
#define TBIL_TERMINAL_EDITOR_H

#include <stdbool.h>
#include <stddef.h>

/* Tab is also a tab inside a string, and where there are no words to complete. */
enum editor_tab {
    EDITOR_TAB_COMPLETES,
    EDITOR_TAB_COMPLETES_FIRST_WORD /* and is a tab elsewhere */
};

/* All zeros ask for a plain line. */
struct editor_request {
    const char *draft; /* what the line starts as */
    char closing_key;  /* ends the line as Return does; not with libedit */
    bool remember;     /* in the history */

    /* What Tab completes. After a word that starts the line with '/', it completes file names. */
    char *const *words;
    size_t word_count;
    const char *word_breaks; /* with libedit, only blanks are */
    enum editor_tab tab;
};

/* Whether there is an editor, and standard input and output are both a terminal. */
bool editor_available(void);

/* Reads a line, with the screen's last line as its prompt. It is from malloc, and ends with '\n' or
 * the closing key. NULL at the end of input, or for Control-C, which is left pending. */
char *editor_read(const struct editor_request *request);

#endif
