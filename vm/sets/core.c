/* The 33 instructions of the 1975 design notes; il/sets/core.def says what each one does. */
#include "vm/vm.h"

/* ---- Testing the text ---- */

/* TST ( -- ) */
void op_TST(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    unsigned text = vm_fetch_text(vm);

    vm_skip_blanks(vm);
    if (!vm_match(vm, text, 0))
        vm_branch(vm, otherwise);
}

/* TSTV ( -- variable ) */
void op_TSTV(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    uint8_t letter = vm_skip_blanks(vm);

    if (letter < 'A' || letter > 'Z') {
        vm_branch(vm, otherwise);
        return;
    }
    vm->cursor++;
    vm_push(vm, (vm_cell)(letter - 'A'));
}

/* TSTN ( -- n ) */
void op_TSTN(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);
    uint16_t number;

    if (!vm_is_digit(vm_skip_blanks(vm)))
        vm_branch(vm, otherwise);
    else if (vm_read_digits(vm, VM_CELL_MAX, &number))
        vm_push(vm, (vm_cell)number);
    else
        vm_fail(vm, IL_FAULT_SYNTAX);
}

/* Passes a line number. 0, with a fault raised, if there is no good one. */
static uint16_t read_line_number(tbil_vm *vm)
{
    uint16_t number = 0;

    vm_skip_blanks(vm);
    if (!vm_read_digits(vm, il_setting(&vm->image, IL_SETTING_LAST_LINE), &number) || number == 0)
        vm_fail(vm, IL_FAULT_LINE_NUMBER);
    return number;
}

/* TSTL ( -- ) */
void op_TSTL(tbil_vm *vm)
{
    unsigned otherwise = vm_fetch_target(vm);

    if (vm_is_digit(vm_skip_blanks(vm)))
        read_line_number(vm);
    else
        vm_branch(vm, otherwise);
}

/* DONE ( -- ) */
void op_DONE(tbil_vm *vm)
{
    if (vm_skip_blanks(vm) != VM_END_OF_LINE)
        vm_fail(vm, IL_FAULT_SYNTAX);
}

/* ---- Moving in the IL ---- */

/* CALL ( -- ) */
void op_CALL(tbil_vm *vm)
{
    unsigned routine = vm_fetch_target(vm);

    if (vm->call_depth == TBIL_CALL_DEPTH) {
        vm_fail(vm, IL_FAULT_TOO_COMPLEX);
        return;
    }
    vm->calls[vm->call_depth++] = (uint16_t)vm->pc;
    vm->pc = routine;
}

/* RTN ( -- ) */
void op_RTN(tbil_vm *vm)
{
    if (vm->call_depth > 0)
        vm->pc = vm->calls[--vm->call_depth];
    else
        vm_fail(vm, VM_FAULT_BAD_IL);
}

/* JMP ( -- ) */
void op_JMP(tbil_vm *vm)
{
    vm->pc = vm_fetch_target(vm);
}

/* ERR ( -- ) */
void op_ERR(tbil_vm *vm)
{
    uint16_t fault = vm_fetch_number(vm);

    vm_fail(vm, fault != IL_NO_FAULT ? fault : (uint16_t)IL_FAULT_SYNTAX);
}

/* ---- Moving in the program ---- */

/* NXT ( -- ) */
void op_NXT(tbil_vm *vm)
{
    if (vm_in_program(vm))
        vm_start_line(vm, vm->line_end);
    else
        vm_go_to_prompt(vm);
}

/* XFER ( number -- ) */
void op_XFER(tbil_vm *vm)
{
    uint16_t number = (uint16_t)vm_pop(vm);
    vm_offset line = vm_line_numbered(vm, number);

    if (line < vm->program_end)
        vm_start_line(vm, line);
    else if (number > il_setting(&vm->image, IL_SETTING_LAST_LINE))
        vm_fail(vm, IL_FAULT_LINE_NUMBER);
    else
        vm_fail(vm, IL_FAULT_MISSING_LINE);
}

/* SAV ( -- ) */
void op_SAV(tbil_vm *vm)
{
    struct vm_subroutine *subroutine = vm->subroutines + vm->subroutine_count;

    if (vm->subroutine_count == TBIL_SUBROUTINE_DEPTH) {
        vm_fail(vm, IL_FAULT_TOO_MANY_SUBROUTINES);
        return;
    }
    vm_save_place(vm, &subroutine->back);
    subroutine->loop_count = vm->loop_count;
    vm->subroutine_count++;
}

/* RSTR ( -- ) */
void op_RSTR(tbil_vm *vm)
{
    if (vm->subroutine_count > 0)
        vm_restore_place(vm, &vm->subroutines[--vm->subroutine_count].back);
    else
        vm_fail(vm, IL_FAULT_NO_SUBROUTINE);
}

/* FIN ( -- ) */
void op_FIN(tbil_vm *vm)
{
    vm_go_to_prompt(vm);
}

static bool relation_holds(vm_cell left, vm_cell relation, vm_cell right)
{
    switch (relation) {
    case 0:
        return left == right;
    case 1:
        return left < right;
    case 2:
        return left <= right;
    case 3:
        return left != right;
    case 4:
        return left > right;
    case 5:
        return left >= right;
    default:
        return false;
    }
}

/* CMPR ( left relation right -- ) */
void op_CMPR(tbil_vm *vm)
{
    vm_cell right = vm_pop(vm);
    vm_cell relation = vm_pop(vm);
    vm_cell left = vm_pop(vm);

    if (!relation_holds(left, relation, right))
        op_NXT(vm);
}

/* XINIT ( -- ) */
void op_XINIT(tbil_vm *vm)
{
    vm->depth = 0;
    if (!vm_in_program(vm) && vm_skip_blanks(vm) == VM_END_OF_LINE)
        vm_start_program(vm);
}

/* ---- Values ---- */

/* LIT ( -- n ) */
void op_LIT(tbil_vm *vm)
{
    vm_push(vm, vm_wrap(vm_fetch_number(vm)));
}

/* ADD ( a b -- sum )  Unsigned arithmetic wraps; signed overflow would be undefined. */
void op_ADD(tbil_vm *vm)
{
    unsigned b = (unsigned)vm_pop(vm);

    vm_push(vm, vm_wrap((unsigned)vm_pop(vm) + b));
}

/* SUB ( a b -- difference ) */
void op_SUB(tbil_vm *vm)
{
    unsigned b = (unsigned)vm_pop(vm);

    vm_push(vm, vm_wrap((unsigned)vm_pop(vm) - b));
}

/* MUL ( a b -- product ) */
void op_MUL(tbil_vm *vm)
{
    unsigned b = (unsigned)vm_pop(vm);

    vm_push(vm, vm_wrap((unsigned)vm_pop(vm) * b));
}

int32_t vm_divide(tbil_vm *vm, vm_cell dividend, vm_cell divisor)
{
    if (divisor != 0)
        return (int32_t)dividend / divisor; /* widened, as -32768 / -1 does not fit a cell */
    vm_fail(vm, IL_FAULT_DIVISION);
    return 0;
}

/* DIV ( a b -- quotient ) */
void op_DIV(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, vm_wrap((unsigned)vm_divide(vm, vm_pop(vm), b)));
}

/* NEG ( n -- negated ) */
void op_NEG(tbil_vm *vm)
{
    vm_push(vm, vm_wrap(0U - (unsigned)vm_pop(vm)));
}

/* IND ( variable -- value ) */
void op_IND(tbil_vm *vm)
{
    const vm_cell *variable = vm_variable(vm, (uint16_t)vm_pop(vm));

    if (variable)
        vm_push(vm, *variable);
}

/* STORE ( variable value -- ) */
void op_STORE(tbil_vm *vm)
{
    vm_cell value = vm_pop(vm);
    vm_cell *variable = vm_variable(vm, (uint16_t)vm_pop(vm));

    if (variable)
        *variable = value;
}

/* ---- The console ---- */

/* PRS ( -- ) */
void op_PRS(tbil_vm *vm)
{
    if (!vm_print_string(vm))
        vm_fail(vm, IL_FAULT_SYNTAX);
}

/* PRN ( n -- ) */
void op_PRN(tbil_vm *vm)
{
    vm_cell number = vm_pop(vm);

    if (number < 0)
        vm_print(vm, '-');
    vm_print_unsigned(vm, (uint16_t)(number < 0 ? 0U - (unsigned)number : (unsigned)number));
}

/* SPC ( -- ) */
void op_SPC(tbil_vm *vm)
{
    uint16_t zone = il_setting(&vm->image, IL_SETTING_ZONE);

    do
        vm_print(vm, ' ');
    while (zone > 0 && vm->column % zone != 0);
}

/* NLINE ( -- ) */
void op_NLINE(tbil_vm *vm)
{
    vm_print(vm, '\n');
}

/* Reads a signed number, and the comma after it unless it is the last. */
static bool read_reply(tbil_vm *vm, vm_cell *value)
{
    uint8_t sign = vm_skip_blanks(vm);
    uint16_t size;

    if (sign == '-' || sign == '+')
        vm->cursor++;
    if (!vm_is_digit(vm_skip_blanks(vm)) || !vm_read_digits(vm, VM_CELL_MAX, &size))
        return false;
    *value = vm_wrap(sign == '-' ? 0U - size : size);
    if (vm_skip_blanks(vm) != ',')
        return vm_peek(vm) == VM_END_OF_LINE;
    vm->cursor++;
    return true;
}

/* Takes the next number from what is left of the reply. */
static bool take_number(tbil_vm *vm, vm_cell *value)
{
    struct vm_place statement;
    bool found = false;

    vm_save_place(vm, &statement);
    vm_move_to_line(vm, VM_SCRATCH);
    if (vm->input.numbers_taken < *vm_line_length(vm, VM_SCRATCH)) {
        vm->cursor += vm->input.numbers_taken;
        found = read_reply(vm, value);
    }
    vm->input.numbers_taken = (uint8_t)(vm->cursor - (VM_SCRATCH + VM_LINE_HEADER));
    vm_restore_place(vm, &statement);
    return found;
}

/* INNUM ( -- n ) */
void op_INNUM(tbil_vm *vm)
{
    vm_cell number;

    if (vm->input.complete) {
        if (!vm_await_line(vm, VM_SCRATCH, '\n'))
            return;
        vm->input.numbers_taken = 0;
    }
    if (take_number(vm, &number)) {
        vm_push(vm, number);
        return;
    }
    vm_print(vm, '?');
    vm_print(vm, ' ');
    vm_await_line(vm, VM_SCRATCH, '\n');
}

/* GETLINE ( -- ) */
void op_GETLINE(tbil_vm *vm)
{
    if (vm->input.complete && (!vm_await_command(vm) || vm_skip_blanks(vm) != VM_END_OF_LINE))
        return;
    vm->stream = TBIL_DIALOGUE;
    vm_fresh_line(vm);
    vm_print(vm, '>');
    vm_await_command(vm);
}

/* ---- The program ---- */

/* INSRT ( -- ) */
void op_INSRT(tbil_vm *vm)
{
    uint16_t number;

    vm_move_to_line(vm, VM_DIRECT);
    number = read_line_number(vm);
    vm_skip_blanks(vm);
    if (number > 0)
        vm_store_line(vm, number);
}

/* LST ( -- ) */
void op_LST(tbil_vm *vm)
{
    vm_list_program(vm);
}

/* INIT ( -- ) */
void op_INIT(tbil_vm *vm)
{
    vm_clear_memory(vm);
    vm->depth = 0;
    vm->call_depth = 0;
    vm->random = vm->seed;
    vm->stream = TBIL_DIALOGUE;
}
