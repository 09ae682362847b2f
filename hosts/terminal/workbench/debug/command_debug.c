/* tbil debug: the options, and setting up the machine. */
#include <unistd.h>

#include "hosts/terminal/commands.h"
#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/script.h"
#include "hosts/terminal/workbench/debug/debugger.h"

static const char help[] =
    "usage: tbil debug [OPTIONS] [PROGRAM]\n"
    "Step through a dialect's IL as it runs BASIC. At the prompt, 'help' lists the commands.\n"
    "They can come from standard input. The engine is always the plain one, and --max-steps\n"
    "limits each command.\n"
    "\n";

static const struct option options[] = {SESSION_OPTIONS, {"help", no_argument, NULL, 'h'}, {0}};

/* A file may end with the command that runs it, and that run is for the user to start. */
static bool is_still_loading(void *user, struct driver *driver)
{
    (void)user;
    return !driver->session.workspace->program.has_run ||
           !program_is_at_end(&driver->session.workspace->program);
}

/* Leaves the machine at the first instruction of the program's run. */
static enum status load(struct debugger *debugger, const struct program_file *file)
{
    struct driver *driver = &debugger->driver;
    enum driver_stop stop;

    driver->scripted = true;
    driver->client.before_step = is_still_loading;
    interrupt_catch(&driver->session.vm);
    stop = driver_load(driver, driver->session.dialect, file);
    interrupt_catch(NULL);
    driver->scripted = false;
    if (stop != DRIVER_AT_PROMPT && stop != DRIVER_STOPPED)
        return driver_explain(driver, stop);
    running_rewind(debugger);
    return STATUS_OK;
}

static enum status debug(const struct dialect *dialect, const struct session_options *settings,
                         const struct program_file *file)
{
    struct debugger debugger = {.catch_faults = true, .place_is_new = true};
    struct driver_client client = terminal_client(&debugger);
    enum status status = driver_open(&debugger.driver, dialect, settings, &client);

    if (status != STATUS_OK)
        return status;
    interrupt_catch(NULL);
    debugger.driver.debugging = true;
    if (file->name)
        status = load(&debugger, file);
    if (status == STATUS_OK) {
        terminal_take(&debugger);
        view_stop(&debugger);
        debugger_converse(&debugger);
        screen_fresh_line();
    }
    points_free(&debugger);
    if (!driver_close(&debugger.driver) || (debugger.erred && !isatty(STDIN_FILENO)))
        return STATUS_FAILED;
    return status;
}

int command_debug(int argc, char **argv)
{
    struct session_options settings = {0};
    struct script script;
    enum status status;

    for (int option; (option = next_option(argc, argv, "d:h", options)) != -1;) {
        if (option == 'h') {
            printf("%s%s", help, session_options_help);
            return STATUS_OK;
        }
        if (!session_option(&settings, "debug", option))
            return STATUS_USAGE;
    }
    if (argc - optind > 1)
        return usage_error("debug", "one program at a time");
    settings.plain = true;
    status = script_open(&script, settings.dialect, argv[optind], SCRIPT_TO_RUN);
    if (status != STATUS_OK)
        return status;
    status = debug(&script.dialect, &settings, &script.file);
    script_close(&script);
    return status;
}
