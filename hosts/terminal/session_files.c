/* Loading, running and saving whole programs. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/input.h"
#include "hosts/terminal/machine/machine.h"
#include "hosts/terminal/output.h"
#include "hosts/terminal/report.h"
#include "hosts/terminal/session.h"
#include "lib/file.h"
#include "vm/vm.h"

/* Runs the task or the line that the machine has been given, and reports an error in it. */
static enum session_stop carry_out(struct session *session, const char *failure)
{
    session->erred = false;
    session->vm->last_fault = IL_NO_FAULT;
    enum session_stop stop = session_run(session);

    if (!session->erred || (stop != SESSION_AT_PROMPT && stop != SESSION_HALTED))
        return stop;
    session_report_error(session, failure);
    return SESSION_FAILED;
}

/* ---- Loading ---- */

static enum session_stop type_in(struct session *session)
{
    struct program *program = &session->program;
    enum program_step step = PROGRAM_FED;

    program_begin(program, session->vm, session->text);
    while (step == PROGRAM_FED) {
        enum session_stop stop = carry_out(session, "the dialect stopped at this line");

        if (stop != SESSION_AT_PROMPT)
            return stop;
        step = program_feed(program, session->vm);
    }
    if (step == PROGRAM_LINE_TOO_LONG)
        report_error(session->path, program->line.number,
                     "the line is too long: it has %zu bytes, and the limit is %d",
                     program->line.length, TBIL_LINE_LENGTH);
    else if (step == PROGRAM_OUT_OF_MEMORY)
        report_error(session->path, program->line.number, "%s", strerror(ENOMEM));
    return step == PROGRAM_ENDED ? SESSION_AT_PROMPT : SESSION_FAILED;
}

static enum session_stop import(struct session *session)
{
    machine_offer_import(session->machine, session->path);
    tbil_begin(session->vm, TBIL_TASK_IMPORT);
    enum session_stop stop = carry_out(session, "the file is damaged, or of another kind");
    machine_offer_import(session->machine, NULL);
    return stop;
}

static bool is_in_own_format(const struct dialect *dialect, const char *path)
{
    return file_has_suffix(path, dialect->notes.suffix) &&
           il_entry(&dialect->image, IL_ENTRY_IMPORT) != IL_NOWHERE;
}

static bool is_readable(const char *path)
{
    const char *cause;
    size_t size;
    uint8_t *bytes = file_read(path, &size, &cause);
    bool readable = bytes != NULL;

    if (!readable)
        report_error(path, 0, "%s", cause);
    free(bytes);
    return readable;
}

/* The parts of a session that a load replaces. */
struct loaded {
    tbil_vm *vm;
    void *memory;
    char *path, *text;
    struct program program;
};

static struct loaded loaded_in(const struct session *session)
{
    return (struct loaded){session->vm, session->memory, session->path, session->text,
                           session->program};
}

/* Goes back to the old machine, and gives the new one in its place. */
static void exchange(struct session *session, struct loaded *old)
{
    struct loaded fresh = loaded_in(session);

    session->vm = old->vm;
    session->memory = old->memory;
    session->path = old->path;
    session->text = old->text;
    session->program = old->program;
    *old = fresh;
}

static void discard(struct loaded *loaded)
{
    tbil_close(loaded->vm);
    free(loaded->memory);
    free(loaded->path);
    free(loaded->text);
    program_free(&loaded->program);
}

static enum session_stop load_into_fresh_machine(struct session *session)
{
    session->loading = true;
    enum session_stop stop = session_run(session);

    if (stop == SESSION_AT_PROMPT)
        stop = session->text ? type_in(session) : import(session);
    session->loading = false;
    if (stop == SESSION_BROKEN || stop == SESSION_OUT_OF_INPUT) /* while the machine can tell */
        return session_explain(session, stop) == STATUS_OK ? stop : SESSION_FAILED;
    return stop;
}

enum session_stop session_load(struct session *session, const char *path)
{
    struct loaded spare = loaded_in(session);
    char *text = NULL;

    if (is_in_own_format(session->dialect, path) ? !is_readable(path)
                                                 : !(text = input_read_text(path)))
        return SESSION_UNREADABLE;
    /* A script has no older program to protect, and starts sooner with no second machine. */
    bool keeps_old = !session->scripted || session->path;
    char *own_path = strdup(path);
    if (!own_path || (keeps_old && !session_new_machine(session))) {
        free(own_path);
        free(text);
        return SESSION_FAILED;
    }
    session->path = own_path;
    session->text = text;
    session->program = (struct program){0};
    enum session_stop stop = load_into_fresh_machine(session);

    /* An error in a run that the file's last line started is no fault of the load. */
    bool complete = session->program.has_run && program_is_at_end(&session->program);
    if (stop != SESSION_AT_PROMPT && !complete && keeps_old)
        exchange(session, &spare);
    else if (stop != SESSION_OUT_OF_STEPS)
        tbil_begin(session->vm, TBIL_TASK_PROMPT);
    if (keeps_old)
        discard(&spare);
    return stop;
}

/* ---- Running and saving ---- */

enum session_stop session_run_program(struct session *session)
{
    if (session->program.has_run || session->vm->program_end == VM_PROGRAM)
        return SESSION_AT_PROMPT;
    tbil_begin(session->vm, TBIL_TASK_RUN);
    return carry_out(session, "the program stopped here");
}

enum session_stop session_list(struct session *session, FILE *out)
{
    session->capture = out;
    session->erred = false;
    tbil_begin(session->vm, TBIL_TASK_SAVE);
    enum session_stop stop = session_run(session);
    session->capture = NULL;
    tbil_begin(session->vm, TBIL_TASK_PROMPT);
    return stop == SESSION_AT_PROMPT && session->erred ? SESSION_FAILED : stop;
}

enum session_stop session_save(struct session *session, const char *path)
{
    struct output output;

    if (is_in_own_format(session->dialect, path)) {
        report_error(path, 0, "this would be plain text, and %s is for the dialect's own format",
                     session->dialect->notes.suffix);
        return SESSION_FAILED;
    }
    if (!output_open(&output, path))
        return SESSION_FAILED;
    bool listed = session_list(session, output.stream) == SESSION_AT_PROMPT;
    if (!listed)
        report_error(path, 0, "not written: the listing did not come to its end");
    if (output_close(&output, listed))
        return SESSION_AT_PROMPT;
    session->write_failed = true;
    return SESSION_FAILED;
}
