/* Writes a grammar as EBNF, in the notation of the XML standard, which is close to that of the
 * design notes. */
#include <string.h>

#include "tools/grammar/grammar.h"
#include "tools/grammar/pattern.h"

#define WIDTH 92

struct writer {
    const struct il_sink *out; /* NULL while it only measures */
    size_t column;
    size_t indent;
};

/* How tightly the surroundings bind, and so what needs brackets in them. */
enum binding {
    IN_CHOICE,
    IN_SEQUENCE,
    UNDER_OPERATOR
};

static void write_pattern(struct writer *writer, const struct pattern *pattern,
                          enum binding binding);

static void put_part(struct writer *writer, const char *text, size_t length)
{
    if (writer->out)
        il_print(writer->out, "%.*s", (int)length, text);
    writer->column += length;
}

static void put(struct writer *writer, const char *text)
{
    put_part(writer, text, strlen(text));
}

static void new_line(struct writer *writer, size_t indent)
{
    il_print(writer->out, "\n%*s", (int)indent, "");
    writer->column = indent;
}

static size_t width_of(const struct pattern *pattern)
{
    struct writer ruler = {0};

    write_pattern(&ruler, pattern, IN_SEQUENCE);
    return ruler.column;
}

/* Writes the blank before a part, or starts a new line if the part is better there. */
static void separate(struct writer *writer, const struct pattern *part)
{
    if (writer->out && writer->column > writer->indent + WIDTH / 4 &&
        writer->column + width_of(part) + 3 > WIDTH)
        new_line(writer, writer->indent);
    else
        put(writer, " ");
}

/* There are no escapes, so a text with both kinds of quote is written in pieces. */
static void write_literal(struct writer *writer, const char *text)
{
    bool in_pieces = strchr(text, '\'') && strchr(text, '"');

    put(writer, in_pieces ? "(" : "");
    while (*text) {
        const char *quote = strcspn(text, "'") >= strcspn(text, "\"") ? "'" : "\"";
        size_t length = strcspn(text, quote);

        put(writer, quote);
        put_part(writer, text, length);
        put(writer, quote);
        text += length;
        put(writer, *text ? " " : "");
    }
    put(writer, in_pieces ? ")" : "");
}

static void write_sequence(struct writer *writer, struct pattern_list list)
{
    for (size_t i = 0; i < list.count; i++) {
        const struct pattern *part = list.parts[i];
        bool one_or_more = i + 1 < list.count && list.parts[i + 1]->kind == PATTERN_REPEAT &&
                           pattern_equal(part, list.parts[i + 1]->parts[0]);

        if (i > 0)
            separate(writer, part);
        write_pattern(writer, part, one_or_more ? UNDER_OPERATOR : IN_SEQUENCE);
        put(writer, one_or_more ? "+" : "");
        i += one_or_more;
    }
}

static void write_choice(struct writer *writer, const struct pattern *choice)
{
    for (size_t i = 0; i < choice->count; i++) {
        if (i > 0) {
            separate(writer, choice->parts[i]);
            put(writer, "| ");
        }
        write_pattern(writer, choice->parts[i], IN_CHOICE);
    }
}

static void write_pattern(struct writer *writer, const struct pattern *pattern,
                          enum binding binding)
{
    bool bracketed = (pattern->kind == PATTERN_CHOICE && binding != IN_CHOICE) ||
                     (pattern->count > 0 && binding == UNDER_OPERATOR);

    put(writer, bracketed ? "(" : "");
    switch (pattern->kind) {
    case PATTERN_EMPTY:
        put(writer, "''");
        break;
    case PATTERN_LITERAL:
        write_literal(writer, pattern->text);
        break;
    case PATTERN_CLASS:
    case PATTERN_TOKEN:
        put(writer, pattern->text);
        break;
    case PATTERN_RULE:
        put(writer, pattern->rule->name);
        break;
    case PATTERN_SEQUENCE:
        write_sequence(writer, pattern_parts(&pattern, PATTERN_SEQUENCE));
        break;
    case PATTERN_CHOICE:
        write_choice(writer, pattern);
        break;
    case PATTERN_OPTION:
    case PATTERN_REPEAT:
        write_pattern(writer, pattern->parts[0], UNDER_OPERATOR);
        put(writer, pattern->kind == PATTERN_OPTION ? "?" : "*");
        break;
    }
    put(writer, bracketed ? ")" : "");
}

static void next_alternative(struct writer *writer, size_t name_width)
{
    new_line(writer, name_width + strlen(" ::"));
    put(writer, "| ");
}

/* A long choice gets a line for each alternative, unless all are single symbols. */
static void write_rule(const struct il_sink *out, const struct rule *rule, size_t name_width)
{
    bool optional = rule->body->kind == PATTERN_OPTION;
    const struct pattern *choice = optional ? rule->body->parts[0] : rule->body;
    struct writer writer = {out, name_width + strlen(" ::= "), name_width + strlen(" ::=   ")};

    il_print(out, "%-*s ::= ", (int)name_width, rule->name);
    if (choice->kind == PATTERN_CHOICE && choice->size > choice->count &&
        writer.column + width_of(choice) > WIDTH) {
        for (size_t i = 0; i < choice->count + optional; i++) {
            if (i > 0)
                next_alternative(&writer, name_width);
            write_pattern(&writer, i < choice->count ? choice->parts[i] : &pattern_empty,
                          IN_CHOICE);
        }
    } else {
        write_pattern(&writer, rule->body, IN_CHOICE);
    }
    il_put_char(out, '\n');
}

/* Whatever the text holds, it neither ends the comment nor the line. */
static void write_comment(const struct il_sink *out, const char *text)
{
    il_put(out, "/* ");
    for (; *text; text++) {
        il_put_char(out, (unsigned char)*text < ' ' ? ' ' : *text);
        if (text[0] == '*' && text[1] == '/')
            il_put_char(out, ' ');
    }
    il_put(out, " */\n");
}

static size_t widest_name(const struct grammar *grammar)
{
    size_t width = 0;

    for (const struct rule *rule = grammar->rules; rule; rule = rule->next)
        width = strlen(rule->name) > width ? strlen(rule->name) : width;
    for (const struct token *token = grammar->tokens; token; token = token->next)
        width = strlen(token->name) > width ? strlen(token->name) : width;
    return width;
}

void grammar_write_ebnf(const struct il_sink *out, const struct grammar *grammar)
{
    size_t name_width = widest_name(grammar);

    if (*grammar->title)
        write_comment(out, grammar->title);
    if (grammar->mark)
        il_print(out, "/* Keywords may be cut short with '%c'. */\n", grammar->mark);
    if (*grammar->title || grammar->mark)
        il_put_char(out, '\n');
    if (!grammar->rules)
        write_comment(out, "This IL accepts no text.");
    for (const struct rule *rule = grammar->rules; rule; rule = rule->next)
        write_rule(out, rule, name_width);
    if (grammar->tokens)
        il_put_char(out, '\n');
    for (const struct token *token = grammar->tokens; token; token = token->next) {
        il_print(out, "%-*s ::= ", (int)name_width, token->name);
        write_comment(out, token->meaning);
    }
}
