/* The control set, part 3: the stack, arithmetic that faults, branches on values, the array. */
#include "vm/vm.h"

/* ---- The stack and the IL's own variables ---- */

/* DUP ( a -- a a ) */
void op_DUP(tbil_vm *vm)
{
    vm_cell a = vm_pop(vm);

    vm_push(vm, a);
    vm_push(vm, a);
}

/* DROP ( a -- ) */
void op_DROP(tbil_vm *vm)
{
    vm_pop(vm);
}

/* SWAP ( a b -- b a ) */
void op_SWAP(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);
    vm_cell a = vm_pop(vm);

    vm_push(vm, b);
    vm_push(vm, a);
}

/* OVER ( a b -- a b a ) */
void op_OVER(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    op_DUP(vm);
    vm_push(vm, b);
    op_SWAP(vm);
}

/* ROT ( a b c -- b c a ) */
void op_ROT(tbil_vm *vm)
{
    vm_cell c = vm_pop(vm);

    op_SWAP(vm);
    vm_push(vm, c);
    op_SWAP(vm);
}

/* FETCH ( -- value ) */
void op_FETCH(tbil_vm *vm)
{
    op_LIT(vm);
    op_IND(vm);
}

/* SET ( value -- ) */
void op_SET(tbil_vm *vm)
{
    vm_cell *variable = vm_variable(vm, vm_fetch_number(vm));

    if (variable)
        *variable = vm_pop(vm);
}

/* ---- Arithmetic ---- */

static void push_exact(tbil_vm *vm, int32_t result, vm_cell least)
{
    if (result >= least && result <= VM_CELL_MAX)
        vm_push(vm, (vm_cell)result);
    else
        vm_fail(vm, IL_FAULT_OVERFLOW);
}

/* ADDX ( a b -- sum ) */
void op_ADDX(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    push_exact(vm, (int32_t)vm_pop(vm) + b, -VM_CELL_MAX - 1);
}

/* SUBX ( a b -- difference ) */
void op_SUBX(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    push_exact(vm, (int32_t)vm_pop(vm) - b, -VM_CELL_MAX - 1);
}

/* MULX ( a b -- product ) */
void op_MULX(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    push_exact(vm, (int32_t)vm_pop(vm) * b, -VM_CELL_MAX);
}

/* DIVX ( a b -- quotient ) */
void op_DIVX(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    push_exact(vm, vm_divide(vm, vm_pop(vm), b), -VM_CELL_MAX);
}

/* AND ( a b -- bits ) */
void op_AND(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) & b));
}

/* OR ( a b -- bits ) */
void op_OR(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) | b));
}

/* XOR ( a b -- bits ) */
void op_XOR(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) ^ b));
}

/* EQ ( a b -- flag ) */
void op_EQ(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) == b));
}

/* NE ( a b -- flag ) */
void op_NE(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) != b));
}

/* LT ( a b -- flag ) */
void op_LT(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) < b));
}

/* LE ( a b -- flag ) */
void op_LE(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) <= b));
}

/* GT ( a b -- flag ) */
void op_GT(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) > b));
}

/* GE ( a b -- flag ) */
void op_GE(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)(vm_pop(vm) >= b));
}

/* BELOW ( a b -- flag ) */
void op_BELOW(tbil_vm *vm)
{
    vm_cell b = vm_pop(vm);

    vm_push(vm, (vm_cell)((uint16_t)vm_pop(vm) < (uint16_t)b));
}

/* A counter, scrambled by shifts and multiplications, so that near seeds give unlike sequences. */
uint32_t vm_random(tbil_vm *vm)
{
    uint32_t bits = vm->random += 0x9E3779B9UL;

    bits = (bits ^ bits >> 16) * 0x85EBCA6BUL;
    bits = (bits ^ bits >> 16) * 0xC2B2AE35UL;
    return bits ^ bits >> 16;
}

/* RANDOM ( count -- n ) */
void op_RANDOM(tbil_vm *vm)
{
    vm_cell count = vm_pop(vm);

    if (count > 0)
        vm_push(vm, (vm_cell)(vm_random(vm) % (uint16_t)count));
    else
        vm_fail(vm, IL_FAULT_ARGUMENT);
}

/* ---- Branches ---- */

/* BZ ( n -- ) */
void op_BZ(tbil_vm *vm)
{
    unsigned target = vm_fetch_target(vm);

    if (vm_pop(vm) == 0)
        vm_branch(vm, target);
}

/* BNZ ( n -- ) */
void op_BNZ(tbil_vm *vm)
{
    unsigned target = vm_fetch_target(vm);

    if (vm_pop(vm) != 0)
        vm_branch(vm, target);
}

/* WHEN ( n -- n | n -- ) */
void op_WHEN(tbil_vm *vm)
{
    unsigned target = vm_fetch_target(vm);
    vm_cell wanted = vm_wrap(vm_fetch_number(vm));
    vm_cell value = vm_pop(vm);

    if (value == wanted)
        vm_branch(vm, target);
    else
        vm_push(vm, value);
}

/* ---- Free memory as an array ---- */

/* FREE ( -- bytes ) */
void op_FREE(tbil_vm *vm)
{
    vm_push(vm, vm_wrap(vm_free_bytes(vm)));
}

/* ELEM ( subscript -- variable ) */
void op_ELEM(tbil_vm *vm)
{
    vm_cell subscript = vm_pop(vm);
    uint16_t index = (uint16_t)(TBIL_VARIABLES + (unsigned)subscript);

    if (subscript < 0)
        vm_fail(vm, IL_FAULT_ARGUMENT);
    else if (vm_variable(vm, index))
        vm_push(vm, vm_wrap(index));
}

/* CLAIM ( count -- ) */
void op_CLAIM(tbil_vm *vm)
{
    uint16_t count = (uint16_t)vm_pop(vm);

    if (count <= vm_free_bytes(vm) / 2)
        vm->claimed = count;
    else
        vm_fail(vm, IL_FAULT_MEMORY);
}
