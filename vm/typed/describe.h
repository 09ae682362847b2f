/* A typed machine's state as text, for debuggers. Text that does not fit is cut short. */
#ifndef TBIL_VM_TYPED_DESCRIBE_H
#define TBIL_VM_TYPED_DESCRIBE_H

#include "vm/tbil.h"

/* A value on the stack, counting from 0 at the bottom. False past the last, and for a machine
 * without typed values. A string is in quotes, and a list in brackets. */
bool typed_describe_value(const tbil_vm *vm, size_t index, char *text, size_t size);

#endif
