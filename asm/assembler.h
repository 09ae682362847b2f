/* What the assembler's passes share. They run in this order:
 *
 *   source.c      reads the files into one list of lines, following includes
 *   directives.c  defines the constants, so that code may use one that is defined further down
 *   parser.c      turns the lines into items, one for each instruction (rules.h: grammar rules)
 *   link.c        resolves labels, table extensions and entry points
 *   layout.c      chooses short or long targets, and so the addresses
 *   writer.c      writes the image
 *
 * A pass goes on after an error, so that one run finds them all. */
#ifndef TBIL_ASM_ASSEMBLER_H
#define TBIL_ASM_ASSEMBLER_H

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

    struct message *messages;
    size_t message_count, error_count, piece_count;
    uint64_t searching;

    struct source *sources;
    struct line *lines;
    size_t line_count;

    struct names mnemonics; /* of struct il_row */
    struct names constants; /* of struct constant */
    struct names labels;    /* of struct label */

    struct names hooked; /* of struct hook, by its routine */
    struct hook *hooks;
    bool with_functions;

    struct names rule_names; /* of struct rule */
    struct rule *rules, *next_rule;
    size_t probe_count;

    /* Where the parser is. */
    const struct line *line;
    struct token token;
    const char *scope;             /* the last global label */
    struct table_case **next_case; /* where a CASE would go; NULL outside a table */
    struct label *skip;            /* to be defined after the next instruction */
    bool after_named_nxt;          /* the last instruction was NXT with a label */

    /* What it has found. */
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

    size_t code_size;
};

/* ---- asm.c ---- */

/* Runs `work` on a new assembler that has read the source, and reports the messages. */
typedef void asm_work(struct assembler *as, void *context);
bool asm_run(const char *name, const char *text, const struct asm_host *host, asm_work *work,
             void *context);

/* ---- diagnostic.c ---- */

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* Returns false, for the caller to pass on. */
PRINTF_LIKE(3) bool asm_error(struct assembler *as, struct place place, const char *format, ...);
PRINTF_LIKE(3) void asm_warning(struct assembler *as, struct place place, const char *format, ...);
/* Adds to the last error or warning. */
PRINTF_LIKE(3) void asm_note(struct assembler *as, struct place place, const char *format, ...);
/* "unknown label 'T0'; did you mean 'TO'?" */
bool asm_unknown(struct assembler *as, struct place place, const char *what, const char *name,
                 size_t length, const struct names *known);
/* As names_nearest, until a source has taken too many searches. */
const char *asm_suggest(struct assembler *as, const char *name, size_t length,
                        const struct names *known);
void asm_report_size(struct assembler *as, struct place place);
/* Counts an item, a case or a part of a rule. Far more than an image holds make it give up. */
void asm_count_piece(struct assembler *as, struct place place);
bool asm_has_given_up(const struct assembler *as);
void asm_report_messages(struct assembler *as);
unsigned asm_column(struct place place);

/* ---- source.c ---- */

void asm_read_source(struct assembler *as, const char *name, const char *text);
bool asm_is_directive(struct token first);
int asm_line_length(const struct line *line);

/* ---- vocabulary.c ---- */

void asm_define_vocabulary(struct assembler *as);

/* An instruction's name as written: GET LINE is two tokens, and LIT3 holds its operand. */
struct mnemonic {
    const struct il_row *row; /* NULL if this is no instruction */
    struct token last;
    long number; /* -1 if the name holds none */
};

struct mnemonic asm_mnemonic(const struct assembler *as, struct token first);

/* ---- operands.c: each reads at as->token, and returns false after an error ---- */

void asm_start_line(struct assembler *as, const struct line *line);
void asm_advance(struct assembler *as);
struct place asm_here(const struct assembler *as);
bool asm_accept(struct assembler *as, char sign);
bool asm_expected(struct assembler *as, const char *what);
bool asm_expect_end(struct assembler *as);

const struct constant *asm_constant(const struct assembler *as, struct token name);
bool asm_parse_value(struct assembler *as, long *value);
bool asm_parse_string(struct assembler *as, const char **string);
bool asm_parse_text(struct assembler *as, struct text *text);
bool asm_parse_keyword(struct assembler *as, struct text *text);  /* a text, in upper case */
bool asm_parse_terminal(struct assembler *as, struct text *text); /* one string, in upper case */
bool asm_parse_reference(struct assembler *as, struct reference *reference);

/* The three parts of an instruction. `complete` says that the name holds the operand, as in LIT3.
 */
bool asm_parse_mnemonic(struct assembler *as, struct item *item, bool *complete);
bool asm_parse_target(struct assembler *as, struct item *item);
bool asm_parse_operand(struct assembler *as, struct item *item);
bool asm_has_target(const struct il_row *row);

/* ---- code.c ---- */

/* The item is good until the next one is added. */
struct item *asm_add_item(struct assembler *as, const struct il_row *row, struct place place);
struct item *asm_generate(struct assembler *as, enum il_opcode opcode, struct label *target,
                          struct place place);
struct label *asm_new_label(struct assembler *as);
/* Puts a label before the next item. */
void asm_place_label(struct assembler *as, struct label *label);
void asm_name_label(struct assembler *as, struct label *label, const char *name,
                    struct place place);
/* The full name of the label that as->token names, hyphens and all; NULL after an error. */
const char *asm_label_name(struct assembler *as);

/* ---- parser.c ---- */

/* Moves to the next line that is not empty, if its first token `continues` this one. */
bool asm_continue_line(struct assembler *as,
                       bool (*continues)(const struct line *line, struct token first));

/* ---- styles.c ---- */

bool asm_is_bare_label(struct assembler *as);
/* False if what stands at as->token is in none of the old styles. */
bool asm_parse_old_style(struct assembler *as);

/* ---- functions.c ---- */

bool asm_parse_functions(struct assembler *as);
/* Adds what .functions puts at the label that has just been placed, if anything. */
void asm_hook_routine(struct assembler *as, const char *name);
/* Makes its code work on typed values, and not on cells. */
void asm_type_hook(struct assembler *as, const struct hook *hook);

/* ---- The passes ---- */

void asm_define_constants(struct assembler *as);
void asm_parse_directive(struct assembler *as);
void asm_parse(struct assembler *as);
void asm_link(struct assembler *as);
void asm_lay_out(struct assembler *as);
size_t asm_address(const struct assembler *as, const struct label *label);
size_t asm_target_address(const struct assembler *as, const struct item *item);
/* The bytes are the arena's. */
struct asm_image asm_write_image(struct assembler *as, const struct asm_options *options);
void asm_write_listing(struct assembler *as, FILE *out);

#endif
