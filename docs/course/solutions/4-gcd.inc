
/* GCD ( a b -- divisor ) */
void op_GCD(tbil_vm *vm)
{
    int32_t b = vm_pop(vm);
    int32_t a = vm_pop(vm);

    while (b != 0) {
        int32_t rest = a % b;

        a = b;
        b = rest;
    }
    if (a == -VM_CELL_MAX - 1)
        vm_fail(vm, IL_FAULT_OVERFLOW);
    else
        vm_push(vm, (vm_cell)(a < 0 ? -a : a));
}
