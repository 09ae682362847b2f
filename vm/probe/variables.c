/* The probe's access to variables. It works above whatever is on the stacks and leaves them as they
 * were, so it may be used in the middle of an instruction: from a host's function. */
#include <string.h>

#include "il/instruction.h"
#include "vm/probe.h"
#include "vm/typed/typed.h"

#define MOST_STEPS 100000 /* for reading one name */

/* ---- Leaving no trace ---- */

struct heights {
    unsigned cells, values;
};

struct visit {
    struct heights heights;
    uint16_t fault; /* a debugger may be holding one back */
};

static struct heights heights_of(const tbil_vm *vm)
{
    return (struct heights){vm->depth, vm->typed ? vm->typed->depth : 0};
}

static struct visit arrive(tbil_vm *vm)
{
    struct visit visit = {heights_of(vm), vm->fault};

    vm->fault = IL_NO_FAULT;
    return visit;
}

/* Gives the fault that has been raised meanwhile, and takes it back. */
static uint16_t leave(tbil_vm *vm, struct visit visit)
{
    uint16_t fault = vm->fault;

    while (heights_of(vm).values > visit.heights.values)
        value_release(vm, typed_pop(vm));
    vm->depth = visit.heights.cells;
    vm->fault = visit.fault;
    return fault;
}

static struct symbol *symbol_of(const tbil_vm *vm, uint16_t name)
{
    return vm->typed && name < vm->typed->names.count ? vm->typed->names.symbols[name] : NULL;
}

/* As GETELEM, but an array that its first use would make is not left behind. */
static void look_at_element(tbil_vm *vm)
{
    struct symbol *symbol =
        vm->depth < 2 ? NULL : symbol_of(vm, (uint16_t)vm->stack[vm->depth - 2]);
    bool had_none = symbol && !symbol->array;

    op_GETELEM(vm);
    if (had_none)
        array_remove(vm, symbol);
}

/* ---- Getting and setting ---- */

static void push_reference(tbil_vm *vm, struct probe_variable variable)
{
    vm_push(vm, vm_wrap(variable.index));
    vm_push(vm, vm_wrap(variable.rank));
    typed_push(vm, value_integer(variable.element));
}

/* False if a fault has been raised. */
static bool push_typed(tbil_vm *vm, struct probe_variable variable)
{
    push_reference(vm, variable);
    if (vm->fault == IL_NO_FAULT)
        look_at_element(vm);
    return vm->fault == IL_NO_FAULT;
}

uint16_t probe_get(tbil_vm *vm, struct probe_variable variable, struct probe_value *value)
{
    struct visit visit = arrive(vm);
    const vm_cell *cell = variable.is_typed ? NULL : vm_variable(vm, variable.index);

    *value = (struct probe_value){.number = cell ? *cell : 0};
    if (variable.is_typed && push_typed(vm, variable)) /* the variable still holds any string */
        *value = value_to_host(vm->typed->stack[visit.heights.values]);
    return leave(vm, visit);
}

static void set_cell(tbil_vm *vm, uint16_t index, struct probe_value value)
{
    vm_cell *cell = vm_variable(vm, index);

    if (value.text)
        vm_fail(vm, IL_FAULT_WANTS_NUMBER);
    vm_cell number = cell_from_host(vm, value);
    if (cell && vm->fault == IL_NO_FAULT)
        *cell = number;
}

static void set_typed(tbil_vm *vm, struct probe_variable variable, struct probe_value value)
{
    push_reference(vm, variable);
    typed_push(vm, value_from_host(vm, value));
    if (vm->fault == IL_NO_FAULT)
        op_PUTELEM(vm);
    if (vm->fault == IL_NO_FAULT && variable.rank == 0) {
        vm_push(vm, vm_wrap(variable.index));
        op_CREATE(vm);
    }
}

uint16_t probe_set(tbil_vm *vm, struct probe_variable variable, struct probe_value value)
{
    struct visit visit = arrive(vm);

    if (variable.is_typed)
        set_typed(vm, variable, value);
    else
        set_cell(vm, variable.index, value);
    return leave(vm, visit);
}

/* ---- Finding one by its plain name ---- */

static void fold_subscript(tbil_vm *vm, struct probe_variable *variable, uint16_t subscript)
{
    push_reference(vm, *variable);
    typed_push(vm, value_integer(subscript));
    if (vm->fault == IL_NO_FAULT)
        op_SUBSCRIPT(vm);
    if (vm->fault == IL_NO_FAULT)
        variable->element = number_floor(typed_pop(vm));
}

uint16_t probe_find_word(tbil_vm *vm, const char *word, size_t length, const uint16_t *subscripts,
                         uint16_t rank, struct probe_variable *variable)
{
    struct visit visit = arrive(vm);

    *variable = (struct probe_variable){
        .is_typed = true,
        .index = names_intern(vm, (struct text){(const uint8_t *)word, length}),
        .rank = rank > 0,
        .element = rank > 0 ? subscripts[0] : 0};
    for (; variable->rank < rank; variable->rank++)
        fold_subscript(vm, variable, subscripts[variable->rank]);
    return leave(vm, visit);
}

/* ---- Finding one by having the IL read its name ---- */

/* Whether it changes nothing but the stacks, the cursor and the cells that are put back. */
static bool is_harmless(const struct il_row *row)
{
    static const uint8_t ranges[][2] = {
        {OP_ADD, OP_IND},       {OP_FETCH, OP_BELOW},       {OP_BZ, OP_ELEM},
        {OP_VDUP, OP_VROT},     {OP_TYPEOF, OP_FLOOR},      {OP_GETVAR, OP_GETVAR},
        {OP_TRAITS, OP_TRAITS}, {OP_SUBSCRIPT, OP_GETELEM},
    };

    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (row->opcode >= ranges[i][0] && row->opcode <= ranges[i][1])
            return true;
    return row->kind == IL_KIND_SCAN;
}

/* The variable that was read last, for as long as its value lies untouched on a stack. */
struct reading {
    struct probe_variable variable;
    struct heights top; /* with the value on it */
    bool is_intact;
};

/* The variable that the next instruction reads, if it reads one. Its operands are there. */
static bool is_about_to_read(const tbil_vm *vm, enum il_opcode opcode, struct probe_variable *read)
{
    const vm_cell *top = vm->stack + vm->depth;

    if (opcode == OP_IND || opcode == OP_GETVAR) {
        *read = (struct probe_variable){opcode == OP_GETVAR, (uint16_t)top[-1], 0, 0};
    } else if (opcode == OP_GETELEM) {
        struct value index = vm->typed->stack[vm->typed->depth - 1];

        *read = (struct probe_variable){true, (uint16_t)top[-2], (uint16_t)top[-1],
                                        value_is_number(index) ? number_floor(index) : 0};
    } else {
        return false;
    }
    return true;
}

static void read_on(tbil_vm *vm, struct heights floor, struct reading *reading)
{
    const struct il_row *row = il_row(vm_code(vm, vm->pc));
    struct heights now = heights_of(vm);
    struct il_effect effect = row ? il_effect(row, false) : (struct il_effect){0};

    if (!row || !is_harmless(row) || now.cells < floor.cells + effect.pops ||
        now.values < floor.values + effect.value_pops) {
        vm_fail(vm, IL_FAULT_SYNTAX);
        return;
    }
    if (reading->variable.is_typed ? now.values - effect.value_pops < reading->top.values
                                   : now.cells - effect.pops < reading->top.cells)
        reading->is_intact = false;
    bool reads = is_about_to_read(vm, row->opcode, &reading->variable);
    if (row->opcode == OP_GETELEM) {
        vm->pc++;
        look_at_element(vm);
    } else {
        vm_execute(vm);
    }
    if (reads)
        *reading = (struct reading){reading->variable, heights_of(vm), true};
}

/* Calls the routine, with the cursor on the name. */
static void read_name(tbil_vm *vm, uint16_t routine, struct probe_variable *variable)
{
    struct heights floor = heights_of(vm);
    unsigned call_depth = vm->call_depth;
    struct reading reading = {0};

    if (call_depth == TBIL_CALL_DEPTH) {
        vm_fail(vm, IL_FAULT_TOO_COMPLEX);
        return;
    }
    vm->calls[vm->call_depth++] = IL_NOWHERE;
    vm->pc = routine;
    for (long steps = 0; steps < MOST_STEPS && vm->call_depth > call_depth && !vm->fault; steps++)
        read_on(vm, floor, &reading);

    bool is_alone = reading.top.cells + reading.top.values == floor.cells + floor.values + 1;
    vm_skip_blanks(vm);
    if (vm->call_depth > call_depth || vm->cursor < vm->line_end || !reading.is_intact || !is_alone)
        vm_fail(vm, IL_FAULT_SYNTAX);
    *variable = reading.variable;
}

uint16_t probe_find_as_read(tbil_vm *vm, uint16_t routine, const char *name,
                            struct probe_variable *variable)
{
    size_t length = strlen(name);
    vm_cell *variables = vm->cells + 1 - TBIL_VARIABLES;
    struct visit visit = arrive(vm);
    unsigned pc = vm->pc, instruction = vm->instruction, call_depth = vm->call_depth;
    struct vm_place place;
    uint8_t scratch[VM_PROGRAM - VM_SCRATCH];
    vm_cell cells[TBIL_VARIABLES];

    if (length > TBIL_LINE_LENGTH) {
        vm_fail(vm, IL_FAULT_LINE_TOO_LONG);
        return leave(vm, visit);
    }
    vm_save_place(vm, &place);
    memcpy(scratch, vm->memory + VM_SCRATCH, sizeof scratch);
    memcpy(cells, variables, sizeof cells);

    memcpy(vm->memory + VM_SCRATCH + VM_LINE_HEADER, name, length);
    *vm_line_length(vm, VM_SCRATCH) = (uint8_t)length;
    vm_move_to_line(vm, VM_SCRATCH);
    read_name(vm, routine, variable);

    memcpy(variables, cells, sizeof cells);
    memcpy(vm->memory + VM_SCRATCH, scratch, sizeof scratch);
    vm_restore_place(vm, &place);
    vm->pc = pc;
    vm->instruction = instruction;
    vm->call_depth = call_depth;
    return leave(vm, visit);
}
