/* Finds what is wrong with a line of BASIC by following the IL through it, with values unknown. */
#ifndef TBIL_TOOLS_CHECK_BASIC_EXPLORE_H
#define TBIL_TOOLS_CHECK_BASIC_EXPLORE_H

#include "tools/flow/flow.h"
#include "vm/vm.h"

#define MAX_EXPECTED 8
/* From this fault on, the dialect's own report says best what is meant. */
#define FIRST_WORDED_FAULT 32

/* The tests that have just missed, with the cursor where it is. */
struct expected {
    uint16_t tests[MAX_EXPECTED];
    size_t count; /* may be more than fit */
};

/* A fault that the text alone causes. */
struct mistake {
    uint16_t fault;
    struct vm_place place;
    struct expected expected;
    bool names_line; /* it is a jump to `missing_line` */
    bool by_label;   /* which is the word at the place, and no number */
    uint16_t missing_line;
};

struct explorer;

/* NULL if memory runs out. The machine and the flow are of one image. */
struct explorer *explorer_open(tbil_vm *vm, const struct flow *flow);
void explorer_close(struct explorer *explorer);

#define MAX_MISTAKES 8

struct exploration {
    struct mistake mistakes[MAX_MISTAKES]; /* from left to right */
    size_t count;
    bool gave_up; /* there were too many ways through the line to try them all */
};

/* Explores the line under the machine's cursor, from its IL address on. Leaves the program and the
 * variables as they are, but not the cursor, the IL address or the stacks. */
void explore_line(struct explorer *explorer, struct exploration *result);

/* ---- wording.c ---- */

void describe_mistake(char *message, size_t size, const struct mistake *mistake, const tbil_vm *vm,
                      const struct flow *flow);

#endif
