/* tbil debug: the options, and setting up the machine. */
#include <unistd.h>

#include "hosts/terminal/commands.h"
#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/workbench/debug/debugger.h"

static const char help[] =
    "usage: tbil debug [OPTIONS] [PROGRAM]\n"
    "Step through a dialect's IL as it runs BASIC. At the prompt, 'help' lists the commands.\n"
    "They can come from standard input. The engine is always the plain one, and --max-steps\n"
    "limits each command.\n"
    "\n";

static const struct option options[] = {SESSION_OPTIONS, {"help", no_argument, NULL, 'h'}, {0}};

/* A file may end with the command that runs it, and that run is for the user to start. */
static bool is_still_loading(void *user, struct session *session)
{
    (void)user;
    return !session->program.has_run || !program_is_at_end(&session->program);
}

/* Leaves the machine at the first instruction of the program's run. */
static enum status load(struct debugger *debugger, const char *path)
{
    struct session *session = &debugger->session;
    enum session_stop stop;

    session->scripted = true;
    session->client.before_step = is_still_loading;
    interrupt_catch(&session->vm);
    stop = session_load(session, path);
    interrupt_catch(NULL);
    session->scripted = false;
    if (stop != SESSION_AT_PROMPT && stop != SESSION_STOPPED)
        return session_explain(session, stop);
    running_rewind(debugger);
    return STATUS_OK;
}

static enum status debug(const struct dialect *dialect, const struct session_options *settings,
                         const char *program)
{
    struct debugger debugger = {.catch_faults = true, .place_is_new = true};
    struct session_client client = terminal_client(&debugger);
    enum status status = session_open(&debugger.session, dialect, settings, &client);

    if (status != STATUS_OK)
        return status;
    interrupt_catch(NULL);
    debugger.session.debugging = true;
    if (program)
        status = load(&debugger, program);
    if (status == STATUS_OK) {
        terminal_take(&debugger);
        view_stop(&debugger);
        debugger_converse(&debugger);
        screen_fresh_line();
    }
    points_free(&debugger);
    if (!session_close(&debugger.session) || (debugger.erred && !isatty(STDIN_FILENO)))
        return STATUS_FAILED;
    return status;
}

int command_debug(int argc, char **argv)
{
    struct session_options settings = {.dialect = DEFAULT_DIALECT};
    struct dialect dialect;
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
    status = dialect_open(&dialect, settings.dialect);
    if (status != STATUS_OK)
        return status;
    status = debug(&dialect, &settings, argv[optind]);
    dialect_close(&dialect);
    return status;
}
