/* An image as text, for a compiler or an EPROM programmer. The caller checks the stream. */
#ifndef TBIL_ASM_FORMATS_H
#define TBIL_ASM_FORMATS_H

#include "asm/asm.h"

bool asm_is_c_name(const char *name);

/* Defines `const uint8_t NAME[]`, in flash on an AVR, and `const size_t NAME_size`, for C or C++.
 * The name must be a C name; `source` is only mentioned in a comment. */
void asm_write_c(FILE *out, const struct asm_image *image, const char *name, const char *source);

/* Intel HEX, with the image's first byte at `origin`. */
void asm_write_hex(FILE *out, const struct asm_image *image, uint32_t origin);

#endif
