/* Puts a mistake into words, with what the IL was looking for. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "hosts/terminal/session.h"
#include "tools/check_basic/explore.h"
#include "tools/check_il/checker.h"

#define LONGEST_WORD 20

static struct phrase describe_test(const struct flow_step *test)
{
    if (test->row->opcode == OP_DONE || flow_tests_for(test, VM_END_OF_LINE))
        return check_phrase("the end of the line");
    if (flow_tests_text(test) || (test->row->opcode == OP_TSTC && test->text.length == 1))
        return check_quote(test->text);
    switch (test->row->opcode) {
    case OP_TSTV:
        return check_phrase("a variable");
    case OP_TSTN:
    case OP_TSTU:
    case OP_TSTL:
    case OP_TSTNUM:
        return check_phrase("a number");
    case OP_TSTNAME:
        return check_phrase("a name");
    case OP_TSTSTR:
        return check_phrase("a string");
    case OP_TSTEND:
        return check_phrase("the end of the statement");
    case OP_PRS:
        return check_phrase("a closing quote");
    default:
        return (struct phrase){""};
    }
}

/* Each thing once. None if there are too many to be of help, or if one has no name. */
static size_t list_expected(struct phrase *phrases, const struct expected *expected,
                            const struct flow *flow)
{
    size_t count = 0;

    if (expected->count > MAX_EXPECTED)
        return 0;
    for (size_t i = 0; i < expected->count; i++) {
        size_t same = 0;

        phrases[count] = describe_test(&flow->steps[expected->tests[i]]);
        if (!*phrases[count].text)
            return 0;
        while (strcmp(phrases[same].text, phrases[count].text) != 0)
            same++;
        count += same == count;
    }
    return count;
}

/* The word or the sign where a mistake is. */
static struct phrase describe_text(const tbil_vm *vm, const struct mistake *mistake)
{
    const struct vm_place *place = &mistake->place;
    const uint8_t *start = vm->memory + place->line + VM_LINE_HEADER;
    const uint8_t *text = vm->memory + place->cursor;
    const uint8_t *end = vm->memory + vm_line_after(vm, place->line);
    int length = 1;

    while (text < end && isblank(*text))
        text++;
    if (text >= end)
        return check_phrase("end of the line");
    while (!mistake->by_label && text > start && isalpha(text[0]) && isalpha(text[-1]))
        text--;
    if (!isgraph(*text))
        return check_phrase("character");
    while (isalnum(*text) && text + length < end && isalnum(text[length]) && length < LONGEST_WORD)
        length++;
    return check_phrase(*text == '\'' ? "\"%.*s\"" : "'%.*s'", length, (const char *)text);
}

static void describe_syntax_error(char *message, size_t size, const struct mistake *mistake,
                                  const tbil_vm *vm, const struct flow *flow)
{
    struct phrase phrases[MAX_EXPECTED];
    size_t count = list_expected(phrases, &mistake->expected, flow);

    if (count == 0) {
        snprintf(message, size, "syntax error: unexpected %s", describe_text(vm, mistake).text);
        return;
    }
    snprintf(message, size, "syntax error: expected %s", phrases[0].text);
    for (size_t i = 1; i < count; i++) {
        size_t length = strlen(message);

        snprintf(message + length, size - length, "%s%s", i + 1 < count ? ", " : " or ",
                 phrases[i].text);
    }
}

void describe_mistake(char *message, size_t size, const struct mistake *mistake, const tbil_vm *vm,
                      const struct flow *flow)
{
    const char *meaning = fault_meaning(mistake->fault);

    if (mistake->by_label)
        snprintf(message, size, "there is no line %s", describe_text(vm, mistake).text);
    else if (mistake->names_line)
        snprintf(message, size, "there is no line %u", mistake->missing_line);
    else if (mistake->fault == IL_FAULT_SYNTAX || mistake->fault >= FIRST_WORDED_FAULT || !meaning)
        describe_syntax_error(message, size, mistake, vm, flow);
    else /* a sentence, made into a clause */
        snprintf(message, size, "%c%.*s", tolower(*meaning), (int)strlen(meaning) - 2, meaning + 1);
}
