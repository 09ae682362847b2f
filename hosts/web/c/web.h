/* The playground's side of the C: what crosses between WebAssembly and the page.
 *
 * src/engine/wasm.ts declares the same functions for TypeScript. The page makes a new instance of
 * the module for each machine and each assembly, and drops it whole, so the state here is static
 * and little is freed. Anything larger than a number goes out as JSON. */
#ifndef TBIL_WEB_WEB_H
#define TBIL_WEB_WEB_H

#include "il/notes.h"
#include "lib/program.h"

#define EXPORT(name) __attribute__((export_name(#name))) name
#define IMPORT(name) __attribute__((import_module("page"), import_name(#name))) name

/* ---- devices.c ---- */

/* The terminal, a board with no processor, and the page's disk. */
const struct tbil_host *devices_open(void);

/* ---- machine.c ---- */

struct machine {
    tbil_vm *vm;
    struct il_notes notes;
    struct program program;
};

extern struct machine machine;

#endif
