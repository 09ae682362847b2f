/* Scanning whole words, numbers and strings. */
#include "il/instruction.h"
#include "vm/typed/typed.h"

static bool is_in_word(uint8_t character)
{
    uint8_t capital = vm_upper(character);

    return (capital >= 'A' && capital <= 'Z') || vm_is_digit(capital) || capital == '$';
}

static struct text text_between(const tbil_vm *vm, vm_offset from, vm_offset to)
{
    return (struct text){vm->memory + from, to > from ? to - from : 0};
}

/* ---- Words ---- */

/* As vm_match, unless that would stop in the middle of a word. */
static bool match_word(tbil_vm *vm, unsigned text, uint8_t mark)
{
    vm_offset start = vm->cursor;

    if (!vm_match(vm, text, mark))
        return false;
    if (!is_in_word(vm_peek(vm)) || !is_in_word(vm->memory[vm->cursor - 1]))
        return true;
    vm->cursor = start;
    return false;
}

/* WORDS ( -- ) */
void op_WORDS(tbil_vm *vm)
{
    vm_choose_case(vm, match_word);
}

/* WHICH ( -- | -- index ) */
void op_WHICH(tbil_vm *vm)
{
    unsigned index = vm_choose_case(vm, vm_match);

    if (index != VM_NO_CASE)
        vm_push(vm, vm_wrap(index));
}

/* The address of the length byte of a table's case; 0 if there is no such table, or case. */
static unsigned find_case(const tbil_vm *vm, unsigned table, unsigned index)
{
    const struct il_row *row = il_row(vm_code(vm, table));

    if (!row || row->operands != IL_OPERANDS_TABLE)
        return 0;
    for (unsigned entry = table + 2; vm_code(vm, entry) != IL_END_OF_TABLE; index--) {
        if (index == 0)
            return entry;
        entry += vm_code(vm, entry) + 3U;
    }
    return 0;
}

/* CASETEXT ( index -- $text ) */
void op_CASETEXT(tbil_vm *vm)
{
    unsigned table = vm_fetch_target(vm);
    unsigned entry = find_case(vm, table, (uint16_t)vm_pop(vm));
    struct value text = string_new(vm, entry ? vm_code(vm, entry) : 0);

    for (unsigned i = 0; i < value_text(text).length; i++)
        text.string->bytes[i] = vm_code(vm, entry + 1 + i) & ~IL_LAST_CHAR;
    typed_push(vm, text);
}

/* TSTW ( -- ) */
void op_TSTW(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    unsigned text = vm_fetch_text(vm);

    vm_skip_blanks(vm);
    if (!match_word(vm, text, 0))
        vm_branch(vm, otherwise);
}

static bool follows_tab(const tbil_vm *vm)
{
    vm_offset start = vm->line + VM_LINE_HEADER;
    vm_offset at = vm->cursor;

    while (at > start && vm->memory[at - 1] == ' ')
        at--;
    return at > start && vm->memory[at - 1] == '\t';
}

/* TSTEND ( -- ) */
void op_TSTEND(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    unsigned text = vm_fetch_text(vm);
    uint8_t next = vm_skip_blanks(vm);

    if (vm->cursor == vm->line_end)
        return;
    for (; text < vm->pc; text++) {
        uint8_t ending = (uint8_t)(vm_code(vm, text) & ~IL_LAST_CHAR);

        if (ending == '\t' ? follows_tab(vm) : next == ending)
            return;
    }
    vm_branch(vm, otherwise);
}

/* TSTNAME ( -- name ) */
void op_TSTNAME(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    vm_offset start;

    if (!is_in_word(vm_skip_blanks(vm))) {
        vm_branch(vm, otherwise);
        return;
    }
    start = vm->cursor;
    while (is_in_word(vm_peek(vm)))
        vm->cursor++;
    vm_push(vm, vm_wrap(names_intern(vm, text_between(vm, start, vm->cursor))));
}

/* ---- Constants ---- */

static void push_scanned(tbil_vm *vm, const uint8_t *characters, size_t length)
{
    struct value value = string_from(vm, characters, length);

    if (value.string)
        value.string->is_constant = vm_in_program(vm);
    typed_push(vm, value);
}

/* TSTNUM ( -- $number ) */
void op_TSTNUM(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    struct value number;
    size_t length;

    vm_skip_blanks(vm);
    length = number_parse(vm, text_between(vm, vm->cursor, vm->line_end), &number);
    if (length == 0) {
        vm_branch(vm, otherwise);
        return;
    }
    vm->cursor += (vm_offset)length;
    typed_push(vm, number);
}

/* TSTSTR ( -- $string ) */
void op_TSTSTR(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    bool doubled = vm_fetch_number(vm) == IL_QUOTES_DOUBLED;
    uint8_t characters[TBIL_LINE_LENGTH];
    size_t length = 0;

    if (vm_skip_blanks(vm) != '"') {
        vm_branch(vm, otherwise);
        return;
    }
    for (vm->cursor++; vm->cursor < vm->line_end; length++) {
        characters[length] = vm->memory[vm->cursor++];
        if (characters[length] != '"')
            continue;
        if (!doubled || vm_peek(vm) != '"')
            break;
        vm->cursor++;
    }
    push_scanned(vm, characters, length);
}

/* SPAN ( from to -- $string )  SEEK knows what a position means. */
void op_SPAN(tbil_vm *vm)
{
    vm_offset cursor = vm->cursor, to;
    struct text text;

    op_SEEK(vm);
    to = vm->cursor;
    op_SEEK(vm);
    text = text_between(vm, vm->cursor, to);
    vm->cursor = cursor;
    push_scanned(vm, text.bytes, text.length);
}
