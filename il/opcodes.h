/* The opcodes and the shared constants as C names. Freestanding. */
#ifndef TBIL_IL_OPCODES_H
#define TBIL_IL_OPCODES_H

// NOLINTBEGIN(bugprone-macro-parentheses): these are enumerators
enum il_opcode {
#define INSTRUCTION(name, opcode, operands, effect, kind, flow, set, meaning) OP_##name = opcode,
#include "il/instructions.def"
#undef INSTRUCTION
    OP_INVALID = 0xFF
};

enum il_constant {
#define CONSTANT(name, value, meaning) IL_##name = value,
#include "il/constants.def"
#undef CONSTANT
    IL_NO_FAULT = 0
};
// NOLINTEND(bugprone-macro-parentheses)

#endif
