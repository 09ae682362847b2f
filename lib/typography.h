/* Text that has been through a web page or a word processor. */
#ifndef TBIL_LIB_TYPOGRAPHY_H
#define TBIL_LIB_TYPOGRAPHY_H

/* Makes curly quotes, odd blanks and minus signs plain again, in place, but leaves alone what
 * stands between straight quotes. The text is UTF-8. */
void typography_undo(char *text);

#endif
