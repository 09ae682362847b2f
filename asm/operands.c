/* Reading tokens, and the operands that instructions and directives share. */
#include <ctype.h>
#include <string.h>

#include "asm/assembler.h"

/* ---- Tokens ---- */

void asm_start_line(struct assembler *as, const struct line *line)
{
    as->line = line;
    as->token = asm_lex(line->start);
}

void asm_advance(struct assembler *as)
{
    as->token = asm_token_after(as->token);
}

struct place asm_here(const struct assembler *as)
{
    return (struct place){as->line, as->token.start};
}

bool asm_accept(struct assembler *as, char sign)
{
    if (!asm_is_sign(as->token, sign))
        return false;
    asm_advance(as);
    return true;
}

bool asm_expected(struct assembler *as, const char *what)
{
    if (as->token.kind == TOKEN_BAD)
        return asm_error(as, asm_here(as), "%s", as->token.problem);
    return asm_error(as, asm_here(as), "expected %s", what);
}

bool asm_expect_end(struct assembler *as)
{
    return as->token.kind == TOKEN_END ||
           asm_expected(as, "the end of the line, or ';' and a comment");
}

/* ---- Numbers ---- */

const struct constant *asm_constant(const struct assembler *as, struct token name)
{
    return names_find(&as->constants, name.start, (size_t)name.length);
}

static bool is_character(struct token token)
{
    return token.kind == TOKEN_STRING && token.length == 3;
}

/* term ::= '-'? (number | character | constant) */
static bool parse_term(struct assembler *as, long *value)
{
    bool negative = asm_accept(as, '-');
    struct token token = as->token;
    const struct constant *constant = asm_constant(as, token);

    if (token.kind == TOKEN_NUMBER)
        *value = token.value;
    else if (is_character(token))
        *value = (unsigned char)token.start[1];
    else if (constant)
        *value = constant->value;
    else if (token.kind == TOKEN_NAME)
        return asm_unknown(as, asm_here(as), "constant", token.start, (size_t)token.length,
                           &as->constants);
    else
        return asm_expected(as, "a number, one character in quotes, or a constant");
    *value = negative ? -*value : *value;
    asm_advance(as);
    return true;
}

static bool is_operator(struct token token)
{
    return asm_is_sign(token, '+') || asm_is_sign(token, '-') || asm_is_word(token, "OR");
}

/* Applies whatever operators follow a value's first term, from left to right. */
static bool parse_operations(struct assembler *as, struct place start, long *value)
{
    while (*value >= INT16_MIN && *value <= UINT16_MAX) {
        char operation = *as->token.start;
        long term = 0;

        if (!is_operator(as->token))
            return true;
        asm_advance(as);
        if (!parse_term(as, &term))
            return false;
        *value = operation == '+'   ? *value + term
                 : operation == '-' ? *value - term
                                    : *value | term;
    }
    return asm_error(as, start, "%ld does not fit in 16 bits", *value);
}

/* value ::= term (('+' | '-' | 'OR') term)* */
bool asm_parse_value(struct assembler *as, long *value)
{
    struct place start = asm_here(as);

    return parse_term(as, value) && parse_operations(as, start, value);
}

static bool parse_number(struct assembler *as, uint16_t *number)
{
    long value = 0;
    bool parsed = asm_parse_value(as, &value);

    *number = (uint16_t)value;
    return parsed;
}

/* ---- Texts ---- */

bool asm_parse_string(struct assembler *as, const char **string)
{
    if (as->token.kind != TOKEN_STRING)
        return asm_expected(as, "a string in quotes");
    *string = arena_copy(&as->arena, as->token.start + 1, (size_t)as->token.length - 2);
    asm_advance(as);
    return true;
}

static void append(struct assembler *as, struct text *text, char character)
{
    text->characters = arena_grow(&as->arena, text->characters, text->length, 1);
    text->characters[text->length++] = character;
}

/* Appends all of a string but its last character, to which an operator may still apply. */
static bool parse_string_piece(struct assembler *as, struct text *text, long *last)
{
    const char *end = as->token.start + as->token.length - 1;

    if (as->token.length == 2)
        return asm_error(as, asm_here(as), "a string needs at least one character");
    for (const char *at = as->token.start + 1; at < end; at++) {
        if (*at & IL_LAST_CHAR)
            return asm_error(as, (struct place){as->line, at}, "a text can hold only ASCII");
        if (at + 1 < end)
            append(as, text, *at);
        *last = (unsigned char)*at;
    }
    asm_advance(as);
    return true;
}

/* piece ::= string | value
 * Old sources set bit 7 of a text's last character themselves. The writer sets it anyway. */
static bool parse_piece(struct assembler *as, struct text *text)
{
    struct place start = asm_here(as);
    long code = 0;

    if (as->token.kind == TOKEN_END)
        return asm_expected(as, "a string in quotes, or a character's code");
    if (!(as->token.kind == TOKEN_STRING ? parse_string_piece(as, text, &code)
                                         : parse_term(as, &code)))
        return false;
    bool may_be_marked = asm_is_word(as->token, "OR");
    if (!parse_operations(as, start, &code))
        return false;
    if (may_be_marked && !asm_is_sign(as->token, ','))
        code &= ~IL_LAST_CHAR;
    if (code < 0 || code >= IL_LAST_CHAR)
        return asm_error(as, start, "a text can hold only codes from 0 to 127, not %ld", code);
    append(as, text, (char)code);
    return true;
}

/* text ::= piece (',' piece)* */
bool asm_parse_text(struct assembler *as, struct text *text)
{
    do {
        if (!parse_piece(as, text))
            return false;
    } while (asm_accept(as, ','));
    return true;
}

static void make_upper_case(struct text *text)
{
    for (size_t i = 0; i < text->length; i++)
        text->characters[i] = (char)toupper(text->characters[i]);
}

bool asm_parse_keyword(struct assembler *as, struct text *text)
{
    bool parsed = asm_parse_text(as, text);

    make_upper_case(text);
    return parsed;
}

bool asm_parse_terminal(struct assembler *as, struct text *text)
{
    long last = 0;

    if (!parse_string_piece(as, text, &last))
        return false;
    append(as, text, (char)last);
    make_upper_case(text);
    return true;
}

/* ---- Targets ---- */

bool asm_parse_reference(struct assembler *as, struct reference *reference)
{
    if (as->token.kind != TOKEN_NAME && as->token.kind != TOKEN_DOTTED)
        return asm_expected(as, "a label");
    *reference = (struct reference){.name = asm_label_name(as), .place = asm_here(as)};
    asm_advance(as);
    return reference->name != NULL;
}

/* ---- Instructions ---- */

bool asm_parse_mnemonic(struct assembler *as, struct item *item, bool *complete)
{
    struct mnemonic mnemonic = asm_mnemonic(as, as->token);

    if (as->token.kind != TOKEN_NAME)
        return asm_expected(as, "an instruction");
    if (!mnemonic.row)
        return asm_unknown(as, asm_here(as), "instruction", as->token.start,
                           (size_t)as->token.length, &as->mnemonics);
    *complete = mnemonic.number >= 0;
    item->row = mnemonic.row;
    item->number = *complete ? (uint16_t)mnemonic.number : 0;
    as->token = asm_token_after(mnemonic.last);
    return true;
}

bool asm_has_target(const struct il_row *row)
{
    return row->operands == IL_OPERANDS_TARGET || row->operands == IL_OPERANDS_TARGET_NUMBER ||
           row->operands == IL_OPERANDS_TARGET_TEXT;
}

/* target ::= (label | '*') ','? */
bool asm_parse_target(struct assembler *as, struct item *item)
{
    if (!asm_has_target(item->row))
        return true;
    if (!asm_accept(as, '*') && !asm_parse_reference(as, &item->target))
        return false;
    if (item->row->operands != IL_OPERANDS_TARGET)
        asm_accept(as, ',');
    return true;
}

static bool parse_mark(struct assembler *as, struct item *table)
{
    struct place start = asm_here(as);

    if (as->token.kind == TOKEN_END)
        return true;
    if (!parse_number(as, &table->number))
        return false;
    if (table->number >= IL_LAST_CHAR)
        return asm_error(as, start, "a table's mark is one ASCII character");
    table->number = (uint16_t)toupper(table->number);
    return true;
}

static bool starts_value(struct token token)
{
    return token.kind != TOKEN_END && (token.kind != TOKEN_SIGN || asm_is_sign(token, '-'));
}

bool asm_parse_operand(struct assembler *as, struct item *item)
{
    if (item->row->opcode == OP_ERR && !starts_value(as->token)) {
        item->number = IL_FAULT_SYNTAX;
        return true;
    }
    switch (item->row->operands) {
    case IL_OPERANDS_NUMBER:
    case IL_OPERANDS_TARGET_NUMBER:
        return parse_number(as, &item->number);
    case IL_OPERANDS_TEXT:
        return asm_parse_text(as, &item->text);
    case IL_OPERANDS_TARGET_TEXT:
        return asm_parse_keyword(as, &item->text);
    case IL_OPERANDS_TABLE:
        return parse_mark(as, item);
    default:
        return true;
    }
}
