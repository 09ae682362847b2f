/* The loop that runs residual code: one flat table of forms.
 *
 * Steps are counted as the plain engine would count them, but only on jumps: at any operation,
 * the steps left are fuel + reserve - its origin's steps. */
#include <stdlib.h>

#include "vm/fast/code.h"

/* The loop returns to its caller at least this often, to look for a break. */
#define SLICE (1L << 24)

/* With computed goto each form ends in a jump of its own, which a processor predicts better than
 * the single one of a switch. DISPATCH runs the operation that `op` points at. */
#if defined(__GNUC__) && !defined(FAST_PORTABLE_DISPATCH)
#define CASE(name) form_##name:
#define DISPATCH   goto *labels[op->form]
#else
#define CASE(name) case FORM_##name:
#define DISPATCH   goto dispatch
#define USE_SWITCH
#endif

#define GO_ON                                                                                      \
    op++;                                                                                          \
    DISPATCH

#define GO_TO(link)                                                                                \
    fuel -= (link).cost;                                                                           \
    op = (link).to;                                                                                \
    if (fuel < 0)                                                                                  \
        goto leave;                                                                                \
    DISPATCH

static bool fits(int32_t n)
{
    return n == (vm_cell)n;
}

static bool fits_either_sign(int32_t n)
{
    return n >= -VM_CELL_MAX && n <= VM_CELL_MAX;
}

static unsigned hidden_loops(const tbil_vm *vm)
{
    return vm->subroutine_count > 0 ? vm->subroutines[vm->subroutine_count - 1].loop_count : 0;
}

/* Fills the table of computed jumps for one line. False if the plain engine must do it. */
static bool link_line(tbil_vm *vm, uint16_t number)
{
    struct fast *fast = vm->fast;

    if (!fast->lines && !(fast->lines = calloc(UINT16_MAX + 1, sizeof *fast->lines)))
        return false;
    vm_offset line = vm_find_line(vm, number);
    if (line == vm->program_end || vm_line_number(vm, line) != number)
        return false;
    vm->depth = 0;
    vm_start_line(vm, line);
    struct fast_state state = fast_view(vm, &(struct fast_item){0});
    fast->lines[number] = fast_link_to(vm, &state);
    return fast->lines[number].to;
}

/* The way on from an operation that moves the cursor to a place; `to` may be NULL. */
static const struct fast_link *resume(tbil_vm *vm, const struct fast_op *op, struct vm_place place)
{
    size_t hash = (uintptr_t)op / sizeof *op * 61 + place.cursor;
    struct fast_resumption *known = &vm->fast->resumptions[hash % FAST_RESUMPTIONS];

    if (known->from != op || known->cursor != place.cursor || !known->link.to)
        *known = (struct fast_resumption){op, place.cursor, fast_link_after(vm, op, place)};
    return &known->link;
}

static void hand_over(tbil_vm *vm, const struct fast_op *op, int64_t steps_at_trace_start)
{
    fast_restore(vm, op->origin->before);
    vm->steps_left = (uint32_t)(steps_at_trace_start - op->origin->steps);
}

static bool undisturbed(const tbil_vm *vm)
{
    return vm->status == TBIL_RUNNING && vm->edition == vm->fast->edition && !vm->breaks;
}

// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity): a table
void fast_execute(tbil_vm *vm, struct fast_link start)
{
#ifndef USE_SWITCH
    static const void *const labels[] = {
#define FORM(name, text) &&form_##name,
#include "vm/fast/forms.def"
#undef FORM
    };
#endif
    long fuel = vm->steps_left - FAST_MARGIN < SLICE ? (long)vm->steps_left - FAST_MARGIN : SLICE;
    const int64_t reserve = (int64_t)vm->steps_left - fuel;
    vm_cell *const elements = vm->cells - TBIL_VARIABLES;
    const struct fast_link *way;
    struct vm_loop *loop;
    struct fast_op *op;
    int32_t n;

    GO_TO(start);

    // clang-format off
#ifdef USE_SWITCH
dispatch:
    switch (op->form) {
#endif
    CASE(STEP)
        hand_over(vm, op, fuel + reserve);
        vm_step(vm);
        if (!undisturbed(vm))
            return;
        if (fast_adopt(vm, op->origin->after)) {
            GO_ON;
        }
        if (!fast_adopt(vm, op->origin->branched))
            return;
        GO_TO(op->link);
    CASE(UNCOMPILED)
        start = fast_compile_stub(vm, op);
        if (!start.to)
            goto leave;
        GO_TO(start);
    CASE(JUMP)
        GO_TO(op->link);

    CASE(MOVE)  *op->result = *op->a;                                  GO_ON;
    CASE(ADD)   *op->result = (vm_cell)(*op->a + *op->b);              GO_ON;
    CASE(SUB)   *op->result = (vm_cell)(*op->a - *op->b);              GO_ON;
    CASE(MUL)   *op->result = (vm_cell)(*op->a * *op->b);              GO_ON;
    CASE(AND)   *op->result = (vm_cell)(*op->a & *op->b);              GO_ON;
    CASE(OR)    *op->result = (vm_cell)(*op->a | *op->b);              GO_ON;
    CASE(XOR)   *op->result = (vm_cell)(*op->a ^ *op->b);              GO_ON;
    CASE(EQ)    *op->result = (vm_cell)(*op->a == *op->b);             GO_ON;
    CASE(NE)    *op->result = (vm_cell)(*op->a != *op->b);             GO_ON;
    CASE(LT)    *op->result = (vm_cell)(*op->a < *op->b);              GO_ON;
    CASE(LE)    *op->result = (vm_cell)(*op->a <= *op->b);             GO_ON;
    CASE(BELOW) *op->result = (vm_cell)((uint16_t)*op->a < (uint16_t)*op->b); GO_ON;

    CASE(ADDX)
        if (!fits(n = *op->a + *op->b))
            goto unusual;
        *op->result = (vm_cell)n;
        GO_ON;
    CASE(SUBX)
        if (!fits(n = *op->a - *op->b))
            goto unusual;
        *op->result = (vm_cell)n;
        GO_ON;
    CASE(MULX)
        if (!fits_either_sign(n = *op->a * *op->b))
            goto unusual;
        *op->result = (vm_cell)n;
        GO_ON;
    CASE(DIV)
        if (*op->b == 0)
            goto unusual;
        *op->result = (vm_cell)(*op->a / *op->b);
        GO_ON;
    CASE(DIVX)
        if (*op->b == 0 || !fits_either_sign(n = *op->a / *op->b))
            goto unusual;
        *op->result = (vm_cell)n;
        GO_ON;
    CASE(DIV_CONSTANT)
        *op->result = (vm_cell)((*op->a * (int64_t)op->n >> 31) + (*op->a < 0));
        GO_ON;

    CASE(IF_EQ) if (*op->a == *op->b) { GO_TO(op->link); } GO_ON;
    CASE(IF_NE) if (*op->a != *op->b) { GO_TO(op->link); } GO_ON;
    CASE(IF_LT) if (*op->a <  *op->b) { GO_TO(op->link); } GO_ON;
    CASE(IF_LE) if (*op->a <= *op->b) { GO_TO(op->link); } GO_ON;

    CASE(ELEMENT)
        if ((uint32_t)(n = *op->a + *op->b) >= op->n)
            goto unusual;
        *op->result = (vm_cell)(TBIL_VARIABLES + n);
        GO_ON;
    CASE(GET_ELEMENT)
        if ((uint32_t)(n = *op->a + *op->b) >= op->n)
            goto unusual;
        *op->result = elements[-n];
        GO_ON;
    CASE(SET_ELEMENT)
        if ((uint32_t)(n = *op->a + *op->b) >= op->n)
            goto unusual;
        elements[-n] = *op->result;
        GO_ON;
    CASE(GET)
        if ((uint16_t)*op->a >= vm->cell_count)
            goto unusual;
        *op->result = vm->cells[-(uint16_t)*op->a];
        GO_ON;
    CASE(SET)
        if ((uint16_t)*op->a >= vm->cell_count)
            goto unusual;
        vm->cells[-(uint16_t)*op->a] = *op->result;
        GO_ON;

    CASE(GOTO_LINE)
        n = (uint16_t)*op->a;
        if ((!vm->fast->lines || !vm->fast->lines[n].to) && !link_line(vm, (uint16_t)n))
            goto unusual;
        fuel -= op->n;
        GO_TO(vm->fast->lines[n]);
    CASE(ROOM)
        if (vm->subroutine_count == TBIL_SUBROUTINE_DEPTH || vm->loop_count == TBIL_LOOP_DEPTH)
            goto unusual;
        GO_ON;
    CASE(CALL)
        if (vm->subroutine_count == TBIL_SUBROUTINE_DEPTH)
            goto unusual;
        vm->subroutines[vm->subroutine_count++] =
            (struct vm_subroutine){op->origin->before->place, vm->loop_count};
        GO_ON;
    CASE(UNWIND)
        if (vm->loop_count > hidden_loops(vm))
            vm->loop_count = hidden_loops(vm);
        GO_ON;
    CASE(RETURN)
        if (vm->subroutine_count == 0 ||
            !(way = resume(vm, op, vm->subroutines[vm->subroutine_count - 1].back))->to)
            goto unusual;
        vm->subroutine_count--;
        GO_TO(*way);

    /* `n` is the cursor of the loop's start that the link was made for. */
    CASE(NEXT)
        if (vm->loop_count <= hidden_loops(vm) ||
            vm->loops[vm->loop_count - 1].variable != (uint16_t)*op->a)
            goto unusual;
        goto step_loop;
    CASE(AGAIN)
        if (vm->loop_count == 0)
            goto unusual;
    step_loop:
        loop = &vm->loops[vm->loop_count - 1];
        if (!fits(n = *op->result + loop->step))
            goto unusual;
        if (loop->step < 0 ? n < loop->limit : n > loop->limit) {
            *op->result = (vm_cell)n;
            vm->loop_count--;
            GO_ON;
        }
        if (loop->body.cursor != op->n) {
            if (!(way = resume(vm, op, loop->body))->to)
                goto unusual;
            op->n = loop->body.cursor;
            op->link = *way;
        }
        *op->result = (vm_cell)n;
        GO_TO(op->link);
#ifdef USE_SWITCH
    }
#endif
    // clang-format on

unusual: /* The plain engine takes at least one step, so that we do not end up here again. */
    hand_over(vm, op, fuel + reserve);
    vm_step(vm);
    return;
leave:
    hand_over(vm, op, fuel + reserve);
}
