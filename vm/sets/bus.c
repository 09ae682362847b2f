/* The bus set; il/sets/bus.def says what each instruction does. */
#include "vm/vm.h"
