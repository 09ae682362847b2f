/* A session's life, and its loop. */
#include "hosts/terminal/session.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/machine/machine.h"
#include "hosts/terminal/report.h"
#include "hosts/terminal/screen.h"
#include "vm/vm.h"

/* Between slices the output is flushed and checked. The fast engine loses a little at the end of
 * each, so they grow while the program only computes. */
#define SHORTEST_SLICE    1000000U
#define LONGEST_SLICE     256000000U
#define PAUSE_STEPS       10000000U /* what a pause for a device counts as */
#define PAUSE_NANOSECONDS 5000000L

/* ---- Output ---- */

/* The place is taken now, as a direct line does not outlast the report. */
static void note_error(struct session *session)
{
    struct tbil_place place;

    session->erred = true;
    session->error.fault = session->vm->last_fault;
    if (session->error.fault != IL_NO_FAULT)
        tbil_fault_place(session->vm, &place);
    else
        tbil_cursor_place(session->vm, &place);
    session->error.line =
        program_locate(&session->program, session->vm, &place, &session->error.column);
}

static void write_error(struct session *session, uint8_t character)
{
    if (!session->erred)
        note_error(session);
    session->error_line_open = character != '\n';
    if (session->scripted) {
        screen_flush();
        fputc(character, stderr);
    } else {
        session->client.write(session->client.user, TBIL_ERROR, character);
    }
}

/* Whether it is the host and not the user who is giving the commands. */
static bool is_unattended(const struct session *session)
{
    return session->scripted || session->loading || session->capture;
}

static void write_character(void *user, enum tbil_stream stream, uint8_t character)
{
    struct session *session = user;
    FILE *file = stream == TBIL_PRINTER ? session->printer : session->capture;

    session->computing = false;
    if (stream == TBIL_ERROR)
        write_error(session, character);
    else if (stream == TBIL_DIALOGUE && is_unattended(session))
        return;
    else if (file)
        putc(character, file);
    else if (stream != TBIL_PRINTER)
        session->client.write(session->client.user, stream, character);
}

/* ---- The console, as the ports see it ---- */

static bool port_has_key(void *user)
{
    struct session *session = user;
    int key = session->client.poll(session->client.user, false);

    session->polled_past_end |= key == KEY_ENDED;
    return key >= 0;
}

static uint8_t port_take_key(void *user)
{
    const struct session *session = user;

    return (uint8_t)session->client.poll(session->client.user, true);
}

static void port_write(void *user, uint8_t character)
{
    write_character(user, TBIL_PROGRAM, character);
}

/* ---- Opening and closing ---- */

static uint32_t choose_seed(const struct session_options *options)
{
    struct timespec now;

    if (options->seeded)
        return (uint32_t)options->seed;
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint32_t)now.tv_sec ^ (uint32_t)now.tv_nsec ^ (uint32_t)getpid() << 16;
}

bool session_new_machine(struct session *session)
{
    const struct dialect *dialect = session->dialect;
    const struct session_options *options = session->options;
    size_t size = tbil_memory_needed(
        options->memory ? (size_t)options->memory : il_setting(&dialect->image, IL_SETTING_MEMORY));
    void *memory = malloc(size);
    tbil_vm *vm = NULL;
    int refusal = IL_TOO_LITTLE_MEMORY;

    if (memory)
        refusal = tbil_open(&vm, memory, size, dialect->bytes, dialect->size, &session->host);
    if (refusal != IL_ACCEPTED) {
        report_error(dialect->name, 0, "%s", tbil_refusal_text(refusal));
        free(memory);
        return false;
    }
    tbil_seed(vm, choose_seed(options));
    if (!options->plain)
        tbil_use_fast_engine(vm);
    session->vm = vm;
    session->memory = memory;
    return true;
}

static bool open_devices(struct session *session)
{
    const struct session_options *options = session->options;

    session->host = (struct tbil_host){.user = session, .write = write_character};
    session->console = (struct tbil_console){session, port_has_key, port_take_key, port_write};
    session->machine =
        machine_open(&session->host, options->folder ? options->folder : ".", &session->console);
    if (!session->machine)
        return false;
    for (unsigned i = 0; i < options->load_count; i++)
        if (!machine_load(session->machine, options->loads[i]))
            return false;
    if (options->printer && !(session->printer = fopen(options->printer, "ab"))) {
        report_error(options->printer, 0, "cannot write: %s", strerror(errno));
        return false;
    }
    return true;
}

enum status session_open(struct session *session, const struct dialect *dialect,
                         const struct session_options *options, const struct session_client *client)
{
    enum status status = STATUS_USAGE;

    *session = (struct session){.dialect = dialect, .options = options, .client = *client};
    if (open_devices(session))
        status = session_new_machine(session) ? STATUS_OK : STATUS_FAILED;
    if (status != STATUS_OK)
        session_close(session);
    return status;
}

static bool report_file_trouble(const struct session *session)
{
    const char *trouble = session->machine ? machine_take_trouble(session->machine) : NULL;

    if (trouble)
        report_error(NULL, 0, "%s", trouble);
    return trouble != NULL;
}

static bool close_printer(struct session *session)
{
    bool failed = ferror(session->printer);

    if (fclose(session->printer) == 0 && !failed)
        return true;
    report_error(session->options->printer, 0, "cannot write: %s", strerror(errno));
    return false;
}

bool session_close(struct session *session)
{
    tbil_vm *vm = session->vm;

    session->vm = NULL; /* the break key must not find it half closed */
    if (vm)
        tbil_close(vm);
    bool written = !report_file_trouble(session) && !session->write_failed;
    if (session->printer && !close_printer(session))
        written = false;
    machine_close(session->machine);
    program_free(&session->program);
    free(session->memory);
    free(session->text);
    free(session->path);
    *session = (struct session){0};
    return written;
}

/* ---- Running ---- */

static uint64_t steps_allowed(const struct session *session)
{
    uint64_t limit = session->options->max_steps;

    if (limit == 0)
        return UINT64_MAX;
    return session->steps < limit ? limit - session->steps : 0;
}

static uint32_t slice_length(struct session *session)
{
    bool watching = session->loading && program_watch(&session->program, session->vm);

    if (watching || session->client.before_step)
        return 1;
    if (!session->computing || session->vm->in_machine_code || session->options->plain)
        return SHORTEST_SLICE;
    return session->slice < LONGEST_SLICE ? 2 * session->slice : LONGEST_SLICE;
}

static enum tbil_status run_slice(struct session *session)
{
    uint32_t steps = session->slice = slice_length(session);

    if (steps > steps_allowed(session))
        steps = (uint32_t)steps_allowed(session);
    session->computing = steps >= SHORTEST_SLICE;
    enum tbil_status status = tbil_run(session->vm, steps);
    session->computing &= status == TBIL_RUNNING;
    session->steps += steps - tbil_steps_left(session->vm);

    /* At the prompt it is an error like any other, which the user has seen. */
    if (report_file_trouble(session) && session->scripted)
        session->write_failed = true;
    if (status == TBIL_IDLE || (status == TBIL_RUNNING && steps > 1))
        screen_flush();
    return status;
}

static void pause_for_device(struct session *session)
{
    nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    session->steps += PAUSE_STEPS;
}

static bool may_step(struct session *session)
{
    bool about_to_step = session->vm->status == TBIL_RUNNING || session->vm->status == TBIL_IDLE;

    return !about_to_step || !session->client.before_step ||
           session->client.before_step(session->client.user, session);
}

enum session_stop session_run(struct session *session)
{
    for (;;) {
        if (session->vm->status <= TBIL_IDLE && steps_allowed(session) == 0)
            return SESSION_OUT_OF_STEPS;
        if (!may_step(session))
            return SESSION_STOPPED;
        session->polled_past_end = false;
        enum tbil_status status = run_slice(session);

        if (is_unattended(session) && interrupt_take())
            return SESSION_INTERRUPTED;
        if (ferror(stdout) || (session->printer && ferror(session->printer)))
            return SESSION_WRITE_FAILED;
        switch (status) {
        case TBIL_RUNNING:
            break;
        case TBIL_IDLE:
            if (session->polled_past_end)
                return SESSION_OUT_OF_INPUT;
            pause_for_device(session);
            break;
        case TBIL_WANTS_REPLY:
            if (!session->client.answer(session->client.user, session))
                return SESSION_OUT_OF_INPUT;
            break;
        case TBIL_WANTS_COMMAND:
            return SESSION_AT_PROMPT;
        case TBIL_HALTED:
            return SESSION_HALTED;
        case TBIL_BROKEN:
            return SESSION_BROKEN;
        }
    }
}

enum session_stop session_converse(struct session *session)
{
    enum session_stop stop;

    do
        stop = session_run(session);
    while (stop == SESSION_AT_PROMPT && session->client.answer(session->client.user, session));
    return stop;
}
