/* The playground's side of the C: what crosses between WebAssembly and the page.
 *
 * src/engine/wasm.ts declares the same functions for TypeScript. The page makes a new instance of
 * the module for each machine and each assembly, and drops it whole, so the state here is static
 * and little is freed. Anything larger than a number goes out as JSON. */
#ifndef TBIL_WEB_WEB_H
#define TBIL_WEB_WEB_H

#include "lib/session.h"
#include "vm/tbil_board.h"

#define EXPORT(name) __attribute__((export_name(#name))) name
#define IMPORT(name) __attribute__((import_module("page"), import_name(#name))) name

/* ---- devices.c ---- */

/* A host with the page's disk, and a board that has no processor. The console, which must last, is
 * the board's serial card; it and `write` get the console's user. */
struct tbil_host devices_host(const struct tbil_console *console,
                              void (*write)(void *user, enum tbil_stream stream,
                                            uint8_t character));

/* ---- assembler.c ---- */

/* As dialect_open_image, with no report. */
bool assembler_open_image(struct dialect *dialect, struct asm_image image);

/* ---- machine.c ---- */

extern struct session machine;

#endif
