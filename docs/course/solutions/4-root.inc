
/* ROOT ( n -- root ) */
void op_ROOT(tbil_vm *vm)
{
    vm_cell n = vm_pop(vm);
    int32_t next = 1; /* its square may pass 32767 */

    if (n < 0) {
        vm_fail(vm, IL_FAULT_ARGUMENT);
        return;
    }
    while (next * next <= n)
        next++;
    vm_push(vm, (vm_cell)(next - 1));
}
