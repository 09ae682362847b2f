/* Checks a program file. Its lines are typed into a machine that has no devices and whose output
 * goes nowhere, and which is stopped wherever a statement would start. Then each stored line is
 * explored. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "hosts/terminal/input.h"
#include "hosts/terminal/report.h"
#include "hosts/terminal/session.h"
#include "lib/file.h"
#include "lib/program.h"
#include "tools/check_basic/explore.h"
#include "tools/check_basic/proofread.h"

#define MAX_LOAD_STEPS 2000000 /* for one line */
#define MAX_REFUSED    64
#define MESSAGE_SIZE   512

/* Where the IL stood, to be put back there. */
struct standpoint {
    unsigned pc, depth, call_depth;
    unsigned edition; /* by which the loader tells whether a line was stored */
    vm_cell stack[TBIL_STACK_DEPTH];
    uint16_t calls[TBIL_CALL_DEPTH];
    vm_cell variables[TBIL_VARIABLES];
};

struct proofreader {
    const struct dialect *dialect;
    const char *path;
    bool quiet;
    unsigned syntax_errors, missing_lines;

    tbil_vm *vm;
    struct flow flow;
    struct explorer *explorer;
    const struct program *program;
    const char *refused[MAX_REFUSED]; /* the first lines that the dialect would not store */
    size_t refused_count;
    struct standpoint waiting;    /* for the next line of the file */
    char complaint[MESSAGE_SIZE]; /* the first line of the dialect's own error report */
    bool complaint_is_whole;
};

/* ---- The machine ---- */

static void take_standpoint(const tbil_vm *vm, struct standpoint *standpoint)
{
    standpoint->pc = vm->pc;
    standpoint->edition = vm->edition;
    standpoint->depth = vm->depth;
    standpoint->call_depth = vm->call_depth;
    memcpy(standpoint->stack, vm->stack, sizeof vm->stack);
    memcpy(standpoint->calls, vm->calls, sizeof vm->calls);
    memcpy(standpoint->variables, vm->cells - (TBIL_VARIABLES - 1), sizeof standpoint->variables);
}

/* Takes the IL back to where it asked for the last line. Going by way of the prompt would end a
 * mode that the dialect keeps for loading. */
static void wait_for_line(struct proofreader *reader)
{
    const struct standpoint *standpoint = &reader->waiting;
    tbil_vm *vm = reader->vm;

    vm_abandon_work(vm);
    vm->pc = standpoint->pc;
    vm->edition = standpoint->edition;
    vm->depth = standpoint->depth;
    vm->call_depth = standpoint->call_depth;
    vm->stream = TBIL_DIALOGUE;
    memcpy(vm->stack, standpoint->stack, sizeof vm->stack);
    memcpy(vm->calls, standpoint->calls, sizeof vm->calls);
    memcpy(vm->cells - (TBIL_VARIABLES - 1), standpoint->variables, sizeof standpoint->variables);
}

static void forget_complaint(struct proofreader *reader)
{
    reader->complaint[0] = '\0';
    reader->complaint_is_whole = false;
}

static void keep_complaint(void *user, enum tbil_stream stream, uint8_t character)
{
    struct proofreader *reader = user;
    size_t length = strlen(reader->complaint);

    if (stream != TBIL_ERROR || reader->complaint_is_whole)
        return;
    if (character == '\n')
        reader->complaint_is_whole = length > 0;
    else if (character >= ' ' && length + 1 < sizeof reader->complaint)
        memcpy(reader->complaint + length, (const char[]){(char)character, '\0'}, 2);
}

/* Lets the dialect's handler report a fault, and keeps its words as the complaint. */
static void provoke_complaint(struct proofreader *reader, const struct mistake *mistake)
{
    tbil_vm *vm = reader->vm;

    forget_complaint(reader);
    vm_restore_place(vm, &mistake->place);
    vm_fail(vm, mistake->fault);
    vm_deliver_fault(vm);
    for (long steps = 0;
         steps < MAX_LOAD_STEPS && vm->status == TBIL_RUNNING &&
         vm->pc != il_entry(&vm->image, IL_ENTRY_PROMPT) && !reader->complaint_is_whole;
         steps++)
        vm_step(vm);
}

/* ---- Reporting ---- */

static void report(const struct proofreader *reader, enum asm_severity severity,
                   struct program_line line, unsigned column, const char *message)
{
    if (reader->quiet)
        return;
    char *text = line.text ? strndup(line.text, line.length) : NULL;

    report_diagnostic(
        NULL, &(struct asm_diagnostic){severity, reader->path, line.number, column, message, text});
    free(text);
}

/* For a dialect that stores its lines in upper case. 0 if the line differs in more than that. */
static unsigned column_but_for_case(struct program_line line, const struct tbil_place *place)
{
    if (place->length > line.length)
        return 0;
    size_t start = line.length - place->length;

    if (strncasecmp(line.text + start, (const char *)place->text, place->length) != 0)
        return 0;
    return (unsigned)(start + place->cursor + 1);
}

/* Points into the file; failing that, into the line as the dialect has stored it. */
static void report_at(struct proofreader *reader, enum asm_severity severity,
                      const struct vm_place *where, const char *message)
{
    struct tbil_place place;
    unsigned column = 0;

    if (reader->quiet)
        return;
    vm_restore_place(reader->vm, where);
    vm_skip_blanks(reader->vm);
    tbil_cursor_place(reader->vm, &place);
    struct program_line line = program_locate(reader->program, reader->vm, &place, &column);
    if (column == 0 && line.number > 0)
        column = column_but_for_case(line, &place);
    if (line.number == 0) {
        char numbered[MESSAGE_SIZE + 32];

        snprintf(numbered, sizeof numbered, "in line %u: %s", place.number, message);
        report(reader, severity, line, 0, numbered);
    } else if (column == 0) {
        line = (struct program_line){line.number, (const char *)place.text, place.length};
        report(reader, severity, line, (unsigned)place.cursor + 1, message);
    } else {
        report(reader, severity, line, column, message);
    }
}

static void note_refusal(struct proofreader *reader)
{
    const char *text = reader->program->line.text;

    if (text && reader->refused_count < MAX_REFUSED)
        reader->refused[reader->refused_count++] = text + strspn(text, " \t");
}

/* A jump to a line that was refused is no second mistake. */
static bool names_refused_line(const struct proofreader *reader, const struct vm_place *place)
{
    const char *target = (const char *)reader->vm->memory + place->cursor;
    size_t room = vm_line_after(reader->vm, place->line) - place->cursor;
    size_t length = 0;

    while (length < room && isalnum((unsigned char)target[length]))
        length++;
    for (size_t i = 0; i < reader->refused_count; i++)
        if (strncasecmp(reader->refused[i], target, length) == 0 &&
            !isalnum((unsigned char)reader->refused[i][length]))
            return true;
    return false;
}

static void report_mistake(struct proofreader *reader, const struct mistake *mistake)
{
    char message[MESSAGE_SIZE];

    if (mistake->names_line && names_refused_line(reader, &mistake->place))
        return;
    ++*(mistake->names_line ? &reader->missing_lines : &reader->syntax_errors);
    describe_mistake(message, sizeof message, mistake, reader->vm, &reader->flow);
    if (mistake->fault >= FIRST_WORDED_FAULT && reader->vm->host->write == keep_complaint) {
        size_t length = strlen(message);

        provoke_complaint(reader, mistake);
        if (*reader->complaint)
            snprintf(message + length, sizeof message - length, " (%.80s)", reader->complaint);
    }
    report_at(reader, ASM_ERROR, &mistake->place, message);
}

static void refuse_line(struct proofreader *reader, const char *message)
{
    reader->syntax_errors++;
    note_refusal(reader);
    report(reader, ASM_ERROR, reader->program->line, 1, message);
}

static void check_line(struct proofreader *reader)
{
    struct exploration found;
    struct vm_place start;

    vm_save_place(reader->vm, &start);
    explore_line(reader->explorer, &found);
    for (size_t i = 0; i < found.count; i++)
        report_mistake(reader, &found.mistakes[i]);
    if (found.gave_up)
        report_at(reader, ASM_WARNING, &start, "too many ways through this line to check them all");
}

static void check_stored_lines(struct proofreader *reader)
{
    tbil_vm *vm = reader->vm;

    for (vm_offset line = VM_PROGRAM; line < vm->program_end; line = vm_line_after(vm, line)) {
        vm_move_to_line(vm, line);
        vm_go_to_entry(vm, IL_ENTRY_LINE);
        check_line(reader);
        if (reader->quiet && reader->syntax_errors > 0)
            break;
    }
}

/* ---- Loading ---- */

/* Checks what the dialect does with the line just typed, up to any statement or fault. */
static void digest(struct proofreader *reader)
{
    tbil_vm *vm = reader->vm;
    struct mistake mistake = {0};

    forget_complaint(reader);
    for (long steps = 0; steps < MAX_LOAD_STEPS && vm->status == TBIL_RUNNING; steps++) {
        if (flow_starts_statement(&reader->flow, (uint16_t)vm->pc) &&
            vm->pc != il_entry(&vm->image, IL_ENTRY_PROMPT)) {
            if (!vm_in_program(vm))
                check_line(reader);
            wait_for_line(reader);
            return;
        }
        vm_execute(vm);
        if (vm->fault != IL_NO_FAULT) {
            mistake.fault = vm->fault;
            vm_save_place(vm, &mistake.place);
            vm->fault = IL_NO_FAULT;
            /* A command that wants a file or a device only finds that there are none here. */
            if (mistake.fault != IL_FAULT_NO_DEVICE)
                report_mistake(reader, &mistake);
            note_refusal(reader);
            wait_for_line(reader);
            return;
        }
    }
    if (*reader->complaint)
        refuse_line(reader, reader->complaint);
}

/* Runs the machine until it waits. False unless that is for a line. */
static bool settle(tbil_vm *vm)
{
    return tbil_run(vm, MAX_LOAD_STEPS) == TBIL_WANTS_COMMAND;
}

/* False if the rest of the file could not be typed. */
static bool load(struct proofreader *reader, struct program *program)
{
    while (reader->vm->status != TBIL_HALTED && !(reader->quiet && reader->syntax_errors > 0)) {
        if (!settle(reader->vm))
            return false;
        take_standpoint(reader->vm, &reader->waiting);
        enum program_step step = program_feed(program, reader->vm);
        if (step == PROGRAM_FED)
            digest(reader);
        else if (step == PROGRAM_LINE_TOO_LONG)
            refuse_line(reader, "this line is too long");
        else
            return step == PROGRAM_ENDED;
    }
    return true;
}

static bool check_text(struct proofreader *reader, const char *text)
{
    struct program program = {0};
    bool loaded = settle(reader->vm);

    reader->program = &program;
    if (loaded) {
        program_begin(&program, reader->vm, text);
        loaded = load(reader, &program);
    }
    if (loaded)
        check_stored_lines(reader);
    else
        refuse_line(reader, "the dialect does not come back to its prompt for the next line");
    program_free(&program);
    reader->program = NULL;
    return loaded;
}

/* ---- Whole files ---- */

static bool open_tools(struct proofreader *reader)
{
    if (flow_open(&reader->flow, &reader->dialect->image))
        reader->explorer = explorer_open(reader->vm, &reader->flow);
    if (!reader->explorer)
        report_error(NULL, 0, "out of memory");
    return reader->explorer != NULL;
}

static void close_tools(struct proofreader *reader)
{
    explorer_close(reader->explorer);
    flow_close(&reader->flow);
}

static bool proofread_text(struct proofreader *reader, const char *text)
{
    const struct dialect *dialect = reader->dialect;
    struct tbil_host host = {.user = reader, .write = keep_complaint};
    /* Room for the whole file: whether it fits is no matter of syntax. */
    size_t size = tbil_memory_needed(il_setting(&dialect->image, IL_SETTING_MEMORY) +
                                     VM_LINE_HEADER * strlen(text));
    void *memory = malloc(size);
    int refusal = memory
                      ? tbil_open(&reader->vm, memory, size, dialect->bytes, dialect->size, &host)
                      : IL_TOO_LITTLE_MEMORY;
    bool done = false;

    if (refusal == IL_ACCEPTED) {
        done = open_tools(reader) && check_text(reader, text);
        close_tools(reader);
        tbil_close(reader->vm);
    } else {
        report_error(dialect->name, 0, "%s", tbil_refusal_text(refusal));
    }
    free(memory);
    return done;
}

static enum status verdict(const struct proofreader *reader, bool done)
{
    return done && reader->syntax_errors + reader->missing_lines == 0 ? STATUS_OK : STATUS_FAILED;
}

static void print_errors(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    if (stream == TBIL_ERROR)
        fputc(character, stderr);
}

static bool give_no_answer(void *user, struct session *session)
{
    (void)user;
    (void)session;
    return false;
}

static int give_no_key(void *user, bool take)
{
    (void)user;
    (void)take;
    return KEY_ENDED;
}

/* A file in the dialect's own format holds no commands, so it is loaded as for a run. */
static enum status proofread_import(struct proofreader *reader)
{
    const struct session_client client = {NULL, print_errors, give_no_answer, give_no_key, NULL};
    const struct session_options options = {.max_steps = 100ULL * MAX_LOAD_STEPS};
    struct session session;
    enum status status = session_open(&session, reader->dialect, &options, &client);

    if (status != STATUS_OK)
        return status;
    status = session_explain(&session, session_load(&session, reader->path));
    if (status == STATUS_OK) {
        reader->vm = session.vm;
        reader->program = &session.program;
        bool ready = open_tools(reader);
        if (ready)
            check_stored_lines(reader);
        close_tools(reader);
        status = verdict(reader, ready);
        reader->program = NULL;
    }
    session_close(&session);
    return status;
}

enum status inspect_program(const struct dialect *dialect, const char *path)
{
    struct proofreader reader = {.dialect = dialect, .path = path};

    if (file_has_suffix(path, dialect->notes.suffix))
        return proofread_import(&reader);
    char *text = input_read_text(path);
    if (!text)
        return STATUS_USAGE;
    bool done = proofread_text(&reader, text);
    free(text);
    return verdict(&reader, done);
}

/* ---- The hint ---- */

static bool accepts(const char *name, const char *text)
{
    struct dialect dialect;
    struct proofreader reader = {.dialect = &dialect, .quiet = true};

    if (dialect_open(&dialect, name) != STATUS_OK)
        return false;
    bool done = proofread_text(&reader, text);
    dialect_close(&dialect);
    return done && reader.syntax_errors == 0;
}

static void print_hint(const char *path, const char *text)
{
    const char *first = NULL;
    const char *name;

    for (size_t i = 0; (name = dialect_builtin_name(i)); i++) {
        if (!accepts(name, text))
            continue;
        if (first) {
            fprintf(stderr, ", %s", name);
        } else {
            fprintf(stderr, "%s: note: dialects that accept this file: %s", path, name);
            first = name;
        }
    }
    if (first)
        fprintf(stderr, " (try -d %s)\n", first);
}

void inspect_hint_dialects(const char *path, const char *tried)
{
    struct stat status;
    struct decode_error error;
    const char *cause;
    size_t size = 0;

    /* A pipe cannot be read a second time. */
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return;
    uint8_t *bytes = file_read(path, &size, &cause);
    char *text = bytes ? decode_text(bytes, size, &error) : NULL;

    if (text && !accepts(tried, text))
        print_hint(path, text);
    free(text);
    free(bytes);
}
