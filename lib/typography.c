#include "lib/typography.h"

#include <stdbool.h>
#include <string.h>

#include "il/ascii.h"

/* A character as it stands in the text, and as it was typed. */
struct character {
    size_t length;
    char plain; /* 0 for one that takes no room */
};

static const struct {
    const char *typeset;
    char plain;
} substitutes[] = {
    {"\u201C", '"'},  {"\u201D", '"'},  {"\u201E", '"'},  {"\u2033", '"'}, {"\u2018", '\''},
    {"\u2019", '\''}, {"\u201A", '\''}, {"\u2032", '\''}, {"\u00A0", ' '}, {"\u2002", ' '},
    {"\u2003", ' '},  {"\u2007", ' '},  {"\u2009", ' '},  {"\u202F", ' '}, {"\u2212", '-'},
    {"\u200B", '\0'}, {"\u2060", '\0'}, {"\uFEFF", '\0'},
};

static struct character character_at(const char *text)
{
    bool ascii = (unsigned char)*text < 0x80;

    for (size_t i = 0; !ascii && i < sizeof substitutes / sizeof *substitutes; i++) {
        size_t length = strlen(substitutes[i].typeset);

        if (strncmp(text, substitutes[i].typeset, length) == 0)
            return (struct character){length, substitutes[i].plain};
    }
    return (struct character){1, *text};
}

static bool is_typeset(struct character character)
{
    return character.length > 1;
}

/* What follows the quote that closes a string on its line; NULL if there is none. */
static const char *after_string(const char *text, struct character quote)
{
    for (text += quote.length; *text && *text != '\n';) {
        struct character next = character_at(text);

        text += next.length;
        if (next.plain == quote.plain && (is_typeset(quote) || !is_typeset(next)))
            return text;
    }
    return NULL;
}

struct rewriter {
    const char *from;
    char *to;
    char previous;
    bool odd_blanks; /* this line has had them outside its strings, so those inside are no choice */
};

static void copy(struct rewriter *text, struct character character, bool make_plain)
{
    if (!make_plain) {
        memmove(text->to, text->from, character.length);
        text->to += character.length;
    } else if (character.plain) {
        *text->to++ = character.plain;
    }
    text->from += character.length;
    text->previous = character.plain;
}

static void copy_string(struct rewriter *text, const char *end, bool typeset)
{
    while (text->from < end) {
        struct character next = character_at(text->from);

        copy(text, next, typeset || (next.plain == ' ' && text->odd_blanks));
    }
}

/* As in "it’s": no quote, but part of a remark. */
static bool is_apostrophe(const struct rewriter *text, struct character character)
{
    unsigned char previous = (unsigned char)text->previous;

    return character.plain == '\'' && (ascii_is_alnum(previous) || previous >= 0x80) &&
           strncmp(text->from, "\u2019", character.length) == 0;
}

void typography_undo(char *text)
{
    struct rewriter rewriter = {text, text, '\n', false};

    while (*rewriter.from) {
        struct character next = character_at(rewriter.from);
        bool apostrophe = is_apostrophe(&rewriter, next);
        bool quote = (next.plain == '"' || next.plain == '\'') && !apostrophe;
        const char *end = quote ? after_string(rewriter.from, next) : NULL;

        if (next.plain == '\n')
            rewriter.odd_blanks = false;
        else if (next.plain == ' ' && is_typeset(next))
            rewriter.odd_blanks = true;
        if (end)
            copy_string(&rewriter, end, is_typeset(next));
        else
            copy(&rewriter, next, !apostrophe);
    }
    *rewriter.to = '\0';
}
