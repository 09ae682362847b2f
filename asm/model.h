/* The model: what the passes know about a source. Each pass adds to it; asm.h lists them. */
#ifndef TBIL_ASM_MODEL_H
#define TBIL_ASM_MODEL_H

#include "asm/arena.h"
#include "asm/asm.h"
#include "asm/lexer.h"
#include "asm/names.h"
#include "il/instruction.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

struct source {
    const char *name;
    const char *text;
    uint16_t index;
    struct source *next;
};

struct line {
    const struct source *source;
    const char *start;
    unsigned number;
};

struct place {
    const struct line *line; /* NULL for nowhere in particular */
    const char *at;
};

struct constant {
    const char *name;
    long value;
    struct place place; /* nowhere, if it is predefined */
};

struct label {
    const char *name; /* NULL for one that only the assembler knows */
    struct place place;
    size_t item; /* the index of the item that it stands before */
    bool used;
    bool lacks_colon;
    bool renumbered;
};

/* A use of a label. Until link.c has run, one that the source wrote has only a name. */
struct reference {
    const char *name;
    struct label *label;
    struct place place;
    bool in_rule;
    const char *harm; /* what follows if it is plain IL, where a rule is needed */
};

struct text {
    char *characters;
    size_t length;
};

struct table_case {
    struct reference target;
    struct text text;
    struct place place;
    size_t address;
    struct table_case *next;
};

struct item {
    const struct il_row *row;
    struct place place;
    struct reference target; /* with neither name nor label, it is the item itself */
    uint16_t number;
    struct text text;
    struct table_case *cases;
    bool generated; /* it is not written as such in its line */
    const struct line *listed_after;

    struct rule *rule; /* the one that it comes from, if any */
    bool is_glue;      /* a JMP, CALL or RTN that the assembler is free to change */
    bool is_tail_call;

    size_t address;
    bool long_target;
};

/* The cases after an .extend directive. */
struct extension {
    struct reference table;
    struct text before;
    struct place before_place;
    struct table_case *cases;
    struct extension *next;
};

/* A .functions directive. */
struct hook {
    struct reference routine;
    struct reference argument; /* it has no name if the routine only passes a function's name */
    struct text marks;
    struct label body;
    size_t conversion, call; /* the items that differ where numbers are typed values */
    struct hook *next;
};

struct assembler {
    const struct asm_host *host;
    struct arena arena;

    /* diagnostic.c */
    struct message *messages;
    size_t message_count, error_count, piece_count;
    uint64_t searching;

    /* source.c */
    struct source *sources;
    struct line *lines;
    size_t line_count;
    struct asm_source included; /* the host's copy, until the arena has its own */

    /* What names mean. */
    struct names mnemonics; /* of struct il_row */
    struct names constants; /* of struct constant */
    struct names labels;    /* of struct label */

    /* functions.c */
    struct names hooked; /* of struct hook, by its routine */
    struct hook *hooks;
    bool with_functions;

    /* rules/ */
    struct names rule_names; /* of struct rule */
    struct rule *rules, *next_rule;
    size_t probe_count;

    /* cursor.c */
    const struct line *line;
    struct token token;

    /* What the lines above the cursor mean for the next. */
    const char *scope;             /* the last global label */
    struct table_case **next_case; /* where a CASE would go; NULL outside a table */
    struct label *skip;            /* to be defined after the next instruction */
    bool after_named_nxt;          /* the last instruction was NXT with a label */

    /* The program. */
    struct item *items;
    size_t item_count;
    struct label **named_labels; /* in the order of the code */
    size_t named_label_count;
    struct constant **variables;
    size_t variable_count;
    struct extension *extensions;
    struct extension **next_extension;
    size_t extension_count;
    struct reference entries[IL_ENTRY_COUNT];         /* from .entry */
    struct reference implied_entries[IL_ENTRY_COUNT]; /* from the operands of NXT and ERRGOTO */
    uint16_t settings[IL_SETTING_COUNT];
    const char *title, *suffix;

    /* layout.c */
    size_t code_size;
};

int asm_line_length(const struct line *line);
unsigned asm_column(struct place place);
bool asm_has_target(const struct il_row *row);

/* These hold once the code has been laid out. */
size_t asm_address(const struct assembler *as, const struct label *label);
size_t asm_target_address(const struct assembler *as, const struct item *item);

#endif
