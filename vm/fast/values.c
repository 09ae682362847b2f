/* The special forms of the typed instructions, for numbers. Strings and lists are left to the
 * ordinary functions, so nothing here owns anything.
 *
 * A value on the stack is known by its source: a constant, a numeric variable, or its own slot if
 * a number has been put there. NULL stands for a slot with anything in it. */
#include "vm/fast/trace.h"

static struct value *slot(const struct trace *trace, unsigned index)
{
    return &trace->vm->typed->stack[index];
}

static const struct value *top(const struct trace *trace, unsigned below)
{
    return trace->values[trace->value_depth - 1 - below];
}

static bool is_elsewhere(const struct trace *trace, unsigned index)
{
    return trace->values[index] && trace->values[index] != slot(trace, index);
}

static bool push(struct trace *trace, const struct value *source)
{
    trace->values[trace->value_depth++] = source;
    return true;
}

static const struct value *pop(struct trace *trace)
{
    unsigned index = --trace->value_depth;

    return trace->values[index] ? trace->values[index] : slot(trace, index);
}

static struct value *push_result(struct trace *trace)
{
    struct value *result = slot(trace, trace->value_depth);

    push(trace, result);
    return result;
}

static bool finish(struct trace *trace, unsigned cells_popped)
{
    trace->vm->depth -= cells_popped;
    trace_advance(trace);
    return true;
}

/* The last operation, if it made the top value. */
static struct fast_op *maker(const struct trace *trace)
{
    struct value *result = slot(trace, trace->value_depth - 1);

    return trace->last && trace->last->z == result && top(trace, 0) == result ? trace->last : NULL;
}

static void settle(struct trace *trace, unsigned index)
{
    struct fast_op *op = trace_emit(trace, FORM_VMOVE);

    op->x = trace->values[index];
    trace->values[index] = op->z = slot(trace, index);
    trace->last = NULL;
}

/* ---- What the specializer needs ---- */

void trace_settle_values(struct trace *trace)
{
    for (unsigned i = 0; i < trace->value_depth; i++)
        if (is_elsewhere(trace, i))
            settle(trace, i);
}

void trace_predict_values(struct trace *trace, struct il_effect effect)
{
    unsigned kept = trace->value_depth - effect.value_pops;

    trace->value_depth = kept + effect.value_pushes;
    for (unsigned i = 0; i < trace->value_depth; i++)
        trace->values[i] = i < kept && trace->values[i] ? slot(trace, i) : NULL;
}

bool trace_take_constants(struct trace *trace)
{
    struct typed *typed = trace->vm->typed;

    for (unsigned i = FAST_MAX_VALUES; i < typed->depth; i++)
        if (!value_is_number(typed->stack[i]) || trace->value_depth + i >= 2 * FAST_MAX_VALUES)
            return false;
    for (unsigned i = FAST_MAX_VALUES; i < typed->depth; i++) {
        struct value *constant = fast_allocate(trace->fast, sizeof *constant);
        *constant = typed->stack[i];
        push(trace, constant);
    }
    return true;
}

/* ---- Arithmetic ---- */

static struct fast_op *emit_operator(struct trace *trace, enum fast_form form, unsigned operands)
{
    struct fast_op *op = trace_emit(trace, form);

    op->y = pop(trace);
    op->x = operands == 2 ? pop(trace) : op->y;
    op->z = push_result(trace);
    return op;
}

static bool arithmetic(struct trace *trace, enum fast_form form, unsigned operands)
{
    emit_operator(trace, form, operands);
    return finish(trace, 0);
}

static bool bitwise(struct trace *trace, enum fast_form form)
{
    uint16_t range = trace->instruction.number;

    return (range == IL_RANGE_SIGNED || range == IL_RANGE_WIDE) && arithmetic(trace, form, 2);
}

/* Strings can be added and compared too, but not with a number. */
static bool has_a_number(const struct trace *trace)
{
    return top(trace, 0) || top(trace, 1);
}

static bool compare(struct trace *trace)
{
    struct fast_item relation = *trace_top(trace, 0);

    if (relation.kind != ITEM_CONSTANT || !has_a_number(trace))
        return false;
    emit_operator(trace, FORM_VCOMPARE, 2)->n = (uint32_t)relation.n & FAST_ANY_RELATION;
    return finish(trace, 1);
}

static bool unless(struct trace *trace)
{
    struct fast_op *op = maker(trace);

    if (trace->instruction.target == trace->instruction.address)
        return false;
    if (op && op->form == FORM_VCOMPARE) {
        op->form = FORM_VIF;
        op->n ^= FAST_ANY_RELATION;
        pop(trace);
    } else {
        op = trace_emit(trace, FORM_VUNLESS);
        op->x = pop(trace);
        op->n = trace->instruction.number;
    }
    trace_link_branch(trace, op);
    return finish(trace, 0);
}

/* ---- Variables and elements ---- */

/* The symbol that a cell on the stack is known to name, or NULL. */
static struct symbol *any_symbol(struct trace *trace, unsigned below)
{
    const struct names *names = &trace->vm->typed->names;
    struct fast_item name = *trace_top(trace, below);

    return name.kind == ITEM_CONSTANT && (uint16_t)name.n < names->count
               ? names->symbols[(uint16_t)name.n]
               : NULL;
}

static struct symbol *numeric_symbol(struct trace *trace, unsigned below)
{
    struct symbol *symbol = any_symbol(trace, below);

    return symbol && !symbol->is_string && !symbol->is_own ? symbol : NULL;
}

static bool get_variable(struct trace *trace)
{
    const struct symbol *symbol = numeric_symbol(trace, 0);

    return symbol && push(trace, &symbol->value) && finish(trace, 1);
}

static bool put_variable(struct trace *trace)
{
    struct symbol *symbol = numeric_symbol(trace, 0);

    if (!symbol)
        return false;
    for (unsigned i = 0; i + 1 < trace->value_depth; i++)
        if (trace->values[i] == &symbol->value)
            settle(trace, i);

    struct fast_op *op = maker(trace);
    if (op) {
        pop(trace);
    } else {
        op = trace_emit(trace, FORM_VMOVE);
        op->x = pop(trace);
    }
    op->z = &symbol->value;
    return finish(trace, 1);
}

static bool create(struct trace *trace)
{
    struct symbol *symbol = any_symbol(trace, 0);

    if (!symbol)
        return false;
    trace_emit(trace, FORM_VCREATE)->origin->symbol = symbol;
    return finish(trace, 1);
}

/* The three instructions that take a name and a rank. */
static bool element(struct trace *trace, enum fast_form form)
{
    struct symbol *symbol = numeric_symbol(trace, 1);
    struct fast_item rank = *trace_top(trace, 0);
    struct fast_op *op;

    if (!symbol || rank.kind != ITEM_CONSTANT || rank.n <= 0)
        return false;
    if (form == FORM_VSET_ELEMENT) {
        op = trace_emit(trace, form);
        op->y = pop(trace);
        op->x = pop(trace);
    } else {
        op = emit_operator(trace, form, form == FORM_VSUBSCRIPT ? 2 : 1);
    }
    op->origin->symbol = symbol;
    op->n = (uint32_t)rank.n;
    return finish(trace, 2);
}

/* ---- Loops and subroutines. They change variables, so no value may be waiting. ---- */

static bool step_loop(struct trace *trace)
{
    struct symbol *symbol = any_symbol(trace, 0);
    bool within = trace->instruction.number == IL_STEP_WITHIN;

    if (!symbol || trace->value_depth > 0)
        return false;
    struct fast_op *op = trace_emit(trace, within ? FORM_VSTEP_WITHIN : FORM_VSTEP_BEYOND);
    op->origin->symbol = trace_top(trace, 0)->n == 0 ? NULL : symbol;
    trace->vm->depth--;
    return trace_finish_move(trace, op);
}

static bool leave_subroutine(struct trace *trace)
{
    if (trace->value_depth > 0)
        return false;
    return trace->ended = trace_finish_move(trace, trace_emit(trace, FORM_VRETURN));
}

bool trace_value_instruction(struct trace *trace)
{
    bool top_is_elsewhere = trace->value_depth > 0 && is_elsewhere(trace, trace->value_depth - 1);

    // clang-format off
    switch (trace->instruction.row->opcode) {
    case OP_VDUP:      return top_is_elsewhere && push(trace, top(trace, 0)) && finish(trace, 0);
    case OP_VDROP:     return top(trace, 0) && pop(trace) && finish(trace, 0);

    case OP_VADD:      return has_a_number(trace) && arithmetic(trace, FORM_VADD, 2);
    case OP_VSUB:      return arithmetic(trace, FORM_VSUB, 2);
    case OP_VMUL:      return arithmetic(trace, FORM_VMUL, 2);
    case OP_VDIV:      return arithmetic(trace, FORM_VDIV, 2);
    case OP_VNEG:      return arithmetic(trace, FORM_VNEG, 1);
    case OP_FLOOR:     return arithmetic(trace, FORM_VFLOOR, 1);
    case OP_VAND:      return bitwise(trace, FORM_VAND);
    case OP_VOR:       return bitwise(trace, FORM_VOR);
    case OP_COMPARE:   return compare(trace);
    case OP_UNLESS:    return unless(trace);

    case OP_GETVAR:    return get_variable(trace);
    case OP_PUTVAR:    return put_variable(trace);
    case OP_CREATE:    return create(trace);
    case OP_SUBSCRIPT: return element(trace, FORM_VSUBSCRIPT);
    case OP_GETELEM:   return element(trace, FORM_VGET_ELEMENT);
    case OP_PUTELEM:   return element(trace, FORM_VSET_ELEMENT);

    case OP_STEPLOOP:  return step_loop(trace);
    case OP_ENTERSUB:  return trace_emit(trace, FORM_VCALL) && finish(trace, 0);
    case OP_LEAVESUB:  return leave_subroutine(trace);
    default:           return false;
    }
    // clang-format on
}
