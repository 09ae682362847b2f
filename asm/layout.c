/* Addresses. Every target starts short, and those that do not reach are made long until all do.
 * As none ever shrinks, this ends, and with the smallest code. */
#include "asm/diagnostic.h"
#include "asm/passes.h"

/* Returns the address after the item. */
static size_t place_item(struct item *item, size_t address)
{
    enum il_operands operands = item->row->operands;

    item->address = address++;
    if (asm_has_target(item->row))
        address += item->long_target ? 2 : 1;
    if (operands == IL_OPERANDS_NUMBER || operands == IL_OPERANDS_TARGET_NUMBER)
        address += item->number < IL_LONG_NUMBER ? 1 : 3;
    if (operands != IL_OPERANDS_TABLE)
        return address + item->text.length;

    address++; /* the mark */
    for (struct table_case *entry = item->cases; entry; entry = entry->next) {
        entry->address = address;
        address += 1 + entry->text.length + 2;
    }
    return address + 1;
}

static bool place_items(struct assembler *as)
{
    as->code_size = 0;
    for (struct item *item = as->items; item < as->items + as->item_count; item++) {
        as->code_size = place_item(item, as->code_size);
        if (as->code_size > IL_MAX_CODE) {
            asm_report_size(as, item->place);
            return false;
        }
    }
    return true;
}

/* False if every target reaches. */
static bool lengthen_targets(struct assembler *as)
{
    bool changed = false;

    for (struct item *item = as->items; item < as->items + as->item_count; item++) {
        if (!asm_has_target(item->row) || item->long_target)
            continue;
        long distance = (long)asm_target_address(as, item) - (long)item->address;
        item->long_target = distance < -64 || distance > 63;
        changed |= item->long_target;
    }
    return changed;
}

void asm_lay_out(struct assembler *as)
{
    while (place_items(as) && lengthen_targets(as))
        continue;
}
