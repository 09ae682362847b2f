/* The files set; il/sets/files.def says what each instruction does. */
#include "vm/vm.h"
