/* Loading, running and saving whole programs, and saying why one of those stopped. */
#include <string.h>

#include "hosts/terminal/driver.h"
#include "hosts/terminal/output.h"

static enum driver_stop carry_out(struct driver *driver, bool has_started)
{
    return has_started ? driver_run(driver) : DRIVER_FAILED;
}

enum driver_stop driver_load(struct driver *driver, const struct dialect *dialect,
                             const struct program_file *file)
{
    struct session *session = &driver->session;

    session->settings.seed = driver_seed(driver);
    if (file->text)
        return carry_out(driver, session_load(session, dialect, file->name, file->text));
    return carry_out(driver, session_import(session, dialect, file->name, file->bytes, file->size));
}

enum driver_stop driver_run_program(struct driver *driver)
{
    struct session *session = &driver->session;

    if (session->workspace->program.has_run || !session_has_program(session))
        return DRIVER_AT_PROMPT;
    return carry_out(driver, session_start(session));
}

enum driver_stop driver_list(struct driver *driver)
{
    return carry_out(driver, session_list(&driver->session));
}

enum driver_stop driver_save(struct driver *driver, const char *path)
{
    const struct session *session = &driver->session;
    struct output output;

    if (dialect_imports(session->dialect, path)) {
        report_error(path, 0, "this would be plain text, and %s is for the dialect's own format",
                     session->dialect->notes.suffix);
        return DRIVER_REFUSED;
    }
    if (!output_open(&output, path))
        return DRIVER_REFUSED;
    bool listed = driver_list(driver) == DRIVER_AT_PROMPT;
    if (listed)
        fwrite(session->listing.text, 1, session->listing.length, output.stream);
    else
        report_error(path, 0, "not written: the listing did not come to its end");
    if (output_close(&output, listed))
        return DRIVER_AT_PROMPT;
    driver->write_failed = true;
    return DRIVER_REFUSED;
}

/* ---- Why it stopped ---- */

static void report_program_error(const struct error *error)
{
    struct asm_diagnostic diagnostic = error_diagnostic(error, ASM_ERROR);

    if (!*error->file)
        diagnostic.file = "tbil";
    report_diagnostic(NULL, &diagnostic);
}

static void report_failure(const struct driver *driver)
{
    const struct error *error = &driver->session.error;

    if (driver->error_line_open)
        fputc('\n', driver->scripted ? stderr : stdout);
    report_program_error(error);
    if (error->fault == IL_FAULT_MEMORY)
        fputs("The option --memory gives a program more room.\n", stderr);
}

/* With the line of the file, while a file is running. */
static void report_stop(const struct driver *driver, const char *addition)
{
    const struct error *error = &driver->session.error;
    bool in_file = driver->scripted && *error->file;

    report_error(in_file ? error->file : NULL, in_file ? error->line : 0, "%s%s", error->message,
                 addition);
}

enum status driver_explain(const struct driver *driver, enum driver_stop stop)
{
    switch (stop) {
    case DRIVER_OUT_OF_INPUT:
        if (!driver->scripted)
            return STATUS_OK;
        report_stop(driver, "");
        return STATUS_FAILED;
    case DRIVER_OUT_OF_STEPS:
        report_stop(driver, " (--max-steps)");
        return STATUS_FAILED;
    case DRIVER_BROKEN:
        report_program_error(&driver->session.error);
        return STATUS_FAILED;
    case DRIVER_FAILED:
        report_failure(driver);
        return STATUS_FAILED;
    case DRIVER_WRITE_FAILED:
    case DRIVER_REFUSED:
        return STATUS_FAILED;
    case DRIVER_INTERRUPTED:
        return STATUS_INTERRUPTED;
    default:
        return STATUS_OK;
    }
}
