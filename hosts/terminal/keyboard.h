/* Standard input. The prompt, replies and programs that poll all take their keys from here, so
 * none is lost between them. */
#ifndef TBIL_TERMINAL_KEYBOARD_H
#define TBIL_TERMINAL_KEYBOARD_H

#include <stdbool.h>

#define KEY_NONE  (-1) /* not yet */
#define KEY_ENDED (-2) /* the input has ended */

bool keyboard_is_terminal(void);

/* The next key, which stays where it is. KEY_NONE if none comes in time, or a signal does. From a
 * file, a pipe or a paste, CR and CR LF come as '\n'. */
int keyboard_peek(int milliseconds);
/* The same with no time limit: KEY_NONE only for Control-C. */
int keyboard_wait(void);
/* Passes the key that was peeked at. */
void keyboard_take(void);
/* Reads on after the end of input, if that was only a Control-D on a terminal. */
void keyboard_resume(void);

/* On a terminal: whether keys come as they are struck and unseen, or by the line. */
void keyboard_set_raw(bool raw);

/* Whether the terminal is to mark what is pasted. A suspension turns it off. */
void keyboard_mark_pastes(bool mark);
/* Whether the key that was peeked at is part of a marked paste. */
bool keyboard_is_pasting(void);
/* Forgets the rest of a paste or of a key's code, as the terminal does its keys at Control-C. */
void keyboard_drop_rest(void);

#endif
