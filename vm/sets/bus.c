/* The bus set; il/sets/bus.def says what each instruction does. */
#include "vm/vm.h"

#if TBIL_WITH_BUS

/* The host's bus; NULL if it has none, or if popping the operands has already failed. */
static const struct tbil_bus *usable_bus(tbil_vm *vm)
{
    if (!vm->host->bus)
        vm_fail(vm, IL_FAULT_NO_DEVICE);
    return vm->fault == IL_NO_FAULT ? vm->host->bus : NULL;
}

/* Puts back the operands just popped, and has the instruction run again. A break is taken in a
 * wait but not within a statement, so one that is pending makes this a wait. */
static void try_again(tbil_vm *vm, unsigned operands, bool idle)
{
    vm->depth += operands;
    vm_wait(vm, idle || vm->breaks ? TBIL_IDLE : TBIL_RUNNING);
}

/* PEEK ( address -- byte ) */
void op_PEEK(tbil_vm *vm)
{
    uint16_t address = (uint16_t)vm_pop(vm);
    const struct tbil_bus *bus = usable_bus(vm);

    if (bus)
        vm_push(vm, bus->peek(bus->user, address));
}

/* POKE ( address byte -- ) */
void op_POKE(tbil_vm *vm)
{
    uint8_t byte = (uint8_t)vm_pop(vm);
    uint16_t address = (uint16_t)vm_pop(vm);
    const struct tbil_bus *bus = usable_bus(vm);

    if (bus)
        bus->poke(bus->user, address, byte);
}

/* PORTIN ( port -- byte ) */
void op_PORTIN(tbil_vm *vm)
{
    uint8_t port = (uint8_t)vm_pop(vm);
    const struct tbil_bus *bus = usable_bus(vm);

    if (bus)
        vm_push(vm, bus->in(bus->user, port));
}

/* PORTOUT ( port byte -- ) */
void op_PORTOUT(tbil_vm *vm)
{
    uint8_t byte = (uint8_t)vm_pop(vm);
    uint8_t port = (uint8_t)vm_pop(vm);
    const struct tbil_bus *bus = usable_bus(vm);

    if (bus)
        bus->out(bus->user, port, byte);
}

/* WAIT ( port mask flip -- ) */
void op_WAIT(tbil_vm *vm)
{
    uint8_t flip = (uint8_t)vm_pop(vm);
    uint8_t mask = (uint8_t)vm_pop(vm);
    uint8_t port = (uint8_t)vm_pop(vm);
    const struct tbil_bus *bus = usable_bus(vm);

    if (bus && ((bus->in(bus->user, port) ^ flip) & mask) == 0)
        try_again(vm, 3, true);
}

/* INVOKE ( address de hl -- de hl )  The code runs in slices, one for each step of the VM. */
void op_INVOKE(tbil_vm *vm)
{
    struct tbil_registers registers;
    uint16_t address;
    const struct tbil_bus *bus;
    enum tbil_call outcome;

    registers.hl = (uint16_t)vm_pop(vm);
    registers.de = (uint16_t)vm_pop(vm);
    address = (uint16_t)vm_pop(vm);
    bus = usable_bus(vm);
    if (!bus || !bus->call) {
        vm_fail(vm, IL_FAULT_NO_DEVICE);
        return;
    }
    outcome = bus->call(bus->user, address, &registers, vm->in_machine_code);
    vm->in_machine_code = outcome != TBIL_CALL_RETURNED;
    if (vm->in_machine_code) {
        try_again(vm, 3, outcome == TBIL_CALL_WAITING);
        return;
    }
    vm_push(vm, vm_wrap(registers.de));
    vm_push(vm, vm_wrap(registers.hl));
}

#endif
