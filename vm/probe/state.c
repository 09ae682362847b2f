/* What a debugger shows of the BASIC program's state. Nothing here changes the machine. */
#include <stdio.h>

#include "il/ascii.h"
#include "vm/probe.h"
#include "vm/typed/typed.h"

_Static_assert(PROBE_NUMBER_SIZE >= NUMBER_TEXT_SIZE, "a number must fit");

/* ---- Loops, subroutines and functions ---- */

static void describe_loop(const struct vm_loop *loop, struct probe_opening *opening)
{
    char name[] = {(char)('A' + loop->variable), ' ', '\0'};

    *opening = (struct probe_opening){.is_loop = true, .line = loop->body.line};
    snprintf(opening->text, sizeof opening->text, "%sto %d by %d",
             loop->variable < IL_LETTERS ? name : "", loop->limit, loop->step);
}

static void describe_frame(const tbil_vm *vm, const struct frame *frame,
                           struct probe_opening *opening)
{
    char limit[NUMBER_TEXT_SIZE];
    char step[NUMBER_TEXT_SIZE];

    *opening =
        (struct probe_opening){.is_loop = frame->kind == FRAME_LOOP || frame->kind == FRAME_LIST,
                               .line = frame->place.line};
    if (frame->kind != FRAME_LOOP)
        return;
    number_format(vm, frame->loop.limit, limit);
    number_format(vm, frame->loop.step, step);
    snprintf(opening->text, sizeof opening->text, "%.*s to %s by %s", frame->loop.variable->length,
             frame->loop.variable->word, limit, step);
}

bool probe_opening(const tbil_vm *vm, size_t index, struct probe_opening *opening)
{
    size_t first_frame = (size_t)vm->subroutine_count + vm->loop_count;

    if (index < vm->subroutine_count)
        *opening = (struct probe_opening){.line = vm->subroutines[index].back.line};
    else if (index < first_frame)
        describe_loop(&vm->loops[index - vm->subroutine_count], opening);
    else if (vm->typed && index - first_frame < vm->typed->frame_count)
        describe_frame(vm, &vm->typed->frames[index - first_frame], opening);
    else
        return false;
    return true;
}

size_t probe_nesting(const tbil_vm *vm)
{
    return (vm->typed ? vm->typed->function_depth * (TBIL_CALL_DEPTH + 1) : 0) + vm->call_depth;
}

/* ---- Cells and typed values ---- */

int16_t *probe_cell(const tbil_vm *vm, size_t index)
{
    return index < vm->cell_count ? vm->cells - index : NULL;
}

bool probe_is_typed(const tbil_vm *vm)
{
    return vm->typed != NULL;
}

size_t probe_value_depth(const tbil_vm *vm)
{
    return vm->typed ? vm->typed->depth : 0;
}

static const struct symbol *find_symbol(const tbil_vm *vm, const char *word, size_t length)
{
    for (size_t i = 0; vm->typed && i < vm->typed->names.count; i++) {
        const struct symbol *symbol = vm->typed->names.symbols[i];

        if (!symbol->is_own && symbol->length == length &&
            ascii_compare((const char *)symbol->word, word, symbol->length) == 0)
            return symbol;
    }
    return NULL;
}

static const struct value *find_element(const struct array *array, const uint16_t *subscripts,
                                        uint16_t rank)
{
    size_t index = 0;

    if (!array || array->rank != rank)
        return NULL;
    for (size_t i = 0; i < rank; i++) {
        if (subscripts[i] >= array->extents[i])
            return NULL;
        index = index * array->extents[i] + subscripts[i];
    }
    return &array->elements[index];
}

bool probe_look_up(const tbil_vm *vm, const char *word, size_t length, const uint16_t *subscripts,
                   uint16_t rank, struct probe_value *value, char number[PROBE_NUMBER_SIZE])
{
    const struct symbol *symbol = find_symbol(vm, word, length);

    if (!symbol)
        return false;
    const struct value *found =
        rank > 0 ? find_element(symbol->array, subscripts, rank) : &symbol->value;

    if (!found || found->type == VALUE_UNSET || found->type == VALUE_LIST)
        return false;
    *value = value_to_host(*found);
    if (found->type != VALUE_STRING)
        number_format(vm, *found, number);
    return true;
}
