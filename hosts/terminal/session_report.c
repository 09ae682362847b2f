/* Saying why a session stopped, in terms of the program's file or the IL's source. */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/report.h"
#include "hosts/terminal/session.h"
#include "vm/vm.h"

const char *fault_meaning(unsigned fault)
{
    static const struct {
        const char *name;
        long value;
        const char *meaning;
    } constants[] = {
#define CONSTANT(name, value, meaning) {#name, value, meaning},
#include "il/constants.def"
#undef CONSTANT
    };

    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++)
        if (constants[i].value == (long)fault && strncmp(constants[i].name, "FAULT_", 6) == 0)
            return constants[i].meaning;
    return NULL;
}

static void report_at(const struct session *session, struct program_line line, unsigned column,
                      const char *message)
{
    char *text = line.number > 0 && column > 0 ? strndup(line.text, line.length) : NULL;

    report_diagnostic(NULL, &(struct asm_diagnostic){ASM_ERROR, session->path, line.number, column,
                                                     message, text});
    free(text);
}

void session_report_error(const struct session *session, const char *otherwise)
{
    const char *meaning = fault_meaning(session->error.fault);
    char message[256];

    if (session->error.fault == IL_FAULT_SYNTAX)
        meaning = "Syntax error.";
    if (meaning)
        snprintf(message, sizeof message, "%c%.*s", tolower(meaning[0]), (int)strlen(meaning) - 2,
                 meaning + 1);
    if (session->error_line_open)
        fputc('\n', session->scripted ? stderr : stdout);
    report_at(session, session->error.line, session->error.column, meaning ? message : otherwise);
    if (session->error.fault == IL_FAULT_MEMORY)
        fputs("The option --memory gives a program more room.\n", stderr);
}

/* With the line of the file, while a file is running. */
static void report_at_cursor(const struct session *session, const char *message)
{
    struct tbil_place place;
    unsigned column;

    tbil_cursor_place(session->vm, &place);
    if (session->scripted && session->path)
        report_at(session, program_locate(&session->program, session->vm, &place, &column), 0,
                  message);
    else
        report_error(NULL, 0, "%s", message);
}

static void report_broken_il(const struct session *session)
{
    const struct il_notes *notes = &session->dialect->notes;
    const struct il_origin *origin = il_origin_at(notes, (uint16_t)session->vm->instruction);
    const char *message = "the IL is wrong: it took a value or a return address that was not there";
    size_t length;

    if (session->vm->instruction >= session->dialect->image.code_size)
        message = "the IL is wrong: it ran past the end of its code";
    if (!origin) {
        report_error(session->dialect->name, 0, "%s, at address %u", message,
                     session->vm->instruction);
        return;
    }
    const char *start = il_origin_text(notes, origin, &length);
    char *text = start ? strndup(start, length) : NULL;
    report_diagnostic(NULL, &(struct asm_diagnostic){ASM_ERROR, notes->sources[origin->source].name,
                                                     origin->line, origin->column, message, text});
    free(text);
}

enum status session_explain(const struct session *session, enum session_stop stop)
{
    char message[80];

    switch (stop) {
    case SESSION_OUT_OF_INPUT:
        if (!session->scripted)
            return STATUS_OK;
        report_at_cursor(session, "the input ran out while the program was waiting for more");
        return STATUS_FAILED;
    case SESSION_OUT_OF_STEPS:
        snprintf(message, sizeof message, "stopped at the limit of %" PRIu64 " steps (--max-steps)",
                 session->options->max_steps);
        report_at_cursor(session, message);
        return STATUS_FAILED;
    case SESSION_BROKEN:
        report_broken_il(session);
        return STATUS_FAILED;
    case SESSION_WRITE_FAILED:
    case SESSION_FAILED:
        return STATUS_FAILED;
    case SESSION_UNREADABLE:
        return STATUS_USAGE;
    case SESSION_INTERRUPTED:
        return STATUS_INTERRUPTED;
    default:
        return STATUS_OK;
    }
}
