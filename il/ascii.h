/* Tests of characters that, unlike the C library's, pay no heed to the locale. They take any value,
 * and only ASCII passes. */
#ifndef TBIL_IL_ASCII_H
#define TBIL_IL_ASCII_H

#include <stdbool.h>
#include <stddef.h>

static inline bool ascii_is_digit(int character)
{
    return character >= '0' && character <= '9';
}

static inline bool ascii_is_upper(int character)
{
    return character >= 'A' && character <= 'Z';
}

static inline bool ascii_is_lower(int character)
{
    return character >= 'a' && character <= 'z';
}

static inline bool ascii_is_letter(int character)
{
    return ascii_is_upper(character) || ascii_is_lower(character);
}

static inline bool ascii_is_alnum(int character)
{
    return ascii_is_letter(character) || ascii_is_digit(character);
}

static inline bool ascii_is_blank(int character)
{
    return character == ' ' || character == '\t';
}

/* The blank is printable too. */
static inline bool ascii_is_printable(int character)
{
    return character >= ' ' && character <= '~';
}

static inline int ascii_upper(int character)
{
    return ascii_is_lower(character) ? character - 'a' + 'A' : character;
}

static inline int ascii_lower(int character)
{
    return ascii_is_upper(character) ? character - 'A' + 'a' : character;
}

/* As strncmp, with both strings taken in lower case. SIZE_MAX compares the whole of them. */
static inline int ascii_compare(const char *a, const char *b, size_t most)
{
    for (size_t i = 0; i < most; i++) {
        int difference = ascii_lower((unsigned char)a[i]) - ascii_lower((unsigned char)b[i]);

        if (difference != 0 || !a[i])
            return difference;
    }
    return 0;
}

#endif
