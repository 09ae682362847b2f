#include "asm/operands.h"

#include <stdio.h>
#include <string.h>

#include "asm/cursor.h"
#include "asm/diagnostic.h"
#include "asm/values.h"
#include "asm/vocabulary.h"
#include "il/ascii.h"

/* ---- Labels ---- */

const char *asm_label_name(struct assembler *as)
{
    char name[2 * MAX_NAME + 2];
    bool local = as->token.kind == TOKEN_DOTTED;

    as->token = asm_lex_label(as->token);
    if (as->token.kind == TOKEN_BAD) {
        asm_expected(as, "a label");
        return NULL;
    }
    if (local && !as->scope) {
        asm_error(as, asm_here(as), "a local label needs a global label above it");
        return NULL;
    }
    snprintf(name, sizeof name, "%s%.*s", local ? as->scope : "", as->token.length,
             as->token.start);
    return arena_copy(&as->arena, name, strlen(name));
}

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
    if (!asm_parse_number(as, &table->number))
        return false;
    if (table->number >= IL_LAST_CHAR)
        return asm_error(as, start, "a table's mark is one ASCII character");
    table->number = (uint16_t)ascii_upper(table->number);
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
        return asm_parse_number(as, &item->number);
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
