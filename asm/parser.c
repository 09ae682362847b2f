/* Lines into items.
 *
 *     line ::= directive | rule | (label ':')* (instruction | case)?
 */
#include <string.h>

#include "asm/code.h"
#include "asm/cursor.h"
#include "asm/diagnostic.h"
#include "asm/directives.h"
#include "asm/functions.h"
#include "asm/operands.h"
#include "asm/passes.h"
#include "asm/rules/rules.h"
#include "asm/styles.h"
#include "asm/values.h"

#define MAX_CASE (IL_END_OF_TABLE - 1) /* characters */

static struct label *define_label(struct assembler *as)
{
    struct label *label = asm_new_label(as);
    const char *name = asm_label_name(as);

    asm_place_label(as, label);
    if (name) {
        asm_name_label(as, label, name, asm_here(as));
        asm_hook_routine(as, name);
    }
    if (name && !strchr(name, '.'))
        as->scope = name;
    asm_advance(as);
    return label;
}

static void parse_labels(struct assembler *as)
{
    if (asm_is_bare_label(as))
        define_label(as)->lacks_colon = true;
    while ((as->token.kind == TOKEN_NAME || as->token.kind == TOKEN_DOTTED) &&
           asm_is_sign(asm_token_after(asm_lex_label(as->token)), ':')) {
        define_label(as);
        asm_advance(as);
    }
}

/* case ::= 'CASE' label ','? text */
static void parse_case(struct assembler *as)
{
    struct table_case *entry = arena_allocate(&as->arena, sizeof *entry);

    entry->place = asm_here(as);
    asm_count_piece(as, entry->place);
    if (!as->next_case) {
        asm_error(as, entry->place,
                  "a CASE must follow TABLE, .extend or another CASE, with no label between");
        as->next_case = &entry->next; /* the cases after it are not to blame */
        return;
    }
    asm_advance(as);
    if (!asm_parse_reference(as, &entry->target))
        return;
    asm_accept(as, ',');
    struct place text_place = asm_here(as);
    if (!asm_parse_keyword(as, &entry->text) || !asm_expect_end(as))
        return;
    if (entry->text.length > MAX_CASE)
        asm_error(as, text_place, "the text of a CASE has at most %d characters", MAX_CASE);
    *as->next_case = entry;
    as->next_case = &entry->next;
}

static void parse_instruction(struct assembler *as)
{
    struct item *item = asm_add_item(as, il_row(OP_RTN), asm_here(as)); /* until it is known */
    bool complete = false;

    if (!asm_parse_mnemonic(as, item, &complete))
        return;
    if (item->row->operands == IL_OPERANDS_TABLE)
        as->next_case = &item->cases;
    if (item->row->operands == IL_OPERANDS_NONE && as->token.kind != TOKEN_END)
        asm_error(as, asm_here(as), "%s takes no operand", item->row->name);
    else if (asm_parse_target(as, item) && (complete || asm_parse_operand(as, item)))
        asm_expect_end(as);
}

static void parse_statement(struct assembler *as)
{
    struct label *skip = as->skip;

    as->skip = NULL;
    if (asm_is_word(as->token, "CASE"))
        parse_case(as);
    else if (as->token.kind == TOKEN_DOTTED)
        asm_error(as, asm_here(as), "a directive needs a line of its own, and a label a colon");
    else if (asm_starts_rule(as->token))
        asm_error(as, asm_here(as), "a rule starts its line; its name is its label");
    else if (!asm_parse_old_style(as))
        parse_instruction(as);
    if (skip)
        skip->item = as->item_count;
}

static void parse_line(struct assembler *as)
{
    if (asm_is_directive(as->token)) {
        asm_parse_directive(as);
    } else if (asm_starts_rule(as->token)) {
        asm_expand_rule(as);
    } else {
        parse_labels(as);
        if (as->token.kind != TOKEN_END)
            parse_statement(as);
    }
}

/* A statement may go on to further lines, and leaves as->line at its last. */
void asm_parse(struct assembler *as)
{
    for (size_t i = 0; i < as->line_count && !asm_has_given_up(as); i++) {
        asm_start_line(as, &as->lines[i]);
        parse_line(as);
        i = (size_t)(as->line - as->lines);
    }
    if (as->skip)
        asm_error(as, as->skip->place, "there is no next instruction for this test to skip");
    if (as->item_count == 0 && as->error_count == 0)
        asm_error(as, (struct place){0}, "there are no instructions in this source");
}
