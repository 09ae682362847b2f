/* tbil run: a program as a script, or the dialect's prompt. */
#include <stdlib.h>
#include <unistd.h>

#include "hosts/terminal/commands.h"
#include "hosts/terminal/console.h"
#include "hosts/terminal/interrupt.h"
#include "hosts/terminal/report.h"
#include "hosts/terminal/screen.h"
#include "hosts/terminal/trace.h"
#include "lib/file.h"
#include "lib/system/stream.h"
#include "tools/check_basic/proofread.h"
#include "vm/fast/explain.h"

struct run_options {
    struct session_options session;
    const char *program;
    bool interactive, echo, trace, explain;
    bool help, version;
};

enum {
    OPTION_ECHO = OPTION_OWN,
    OPTION_TRACE,
    OPTION_EXPLAIN,
    OPTION_VERSION
};

static void print_help(void)
{
    printf("usage: tbil [run] [OPTIONS] [PROGRAM]\n\n"
           "Runs PROGRAM and exits. Without one it gives the dialect's prompt, where /help\n"
           "lists the keywords.\n\n"
           "%s"
           "  -i, --interactive        load PROGRAM, then give the prompt\n"
           "      --echo               show standard input when it is not a terminal\n"
           "      --trace              show each IL instruction on standard error\n"
           "      --explain            show what the fast engine makes of PROGRAM\n"
           "  -h, --help               show this\n"
           "      --version            show the version\n",
           session_options_help);
}

static bool take_option(struct run_options *options, const char *command, int option)
{
    options->interactive |= option == 'i';
    options->help |= option == 'h';
    options->echo |= option == OPTION_ECHO;
    options->trace |= option == OPTION_TRACE;
    options->explain |= option == OPTION_EXPLAIN;
    options->version |= option == OPTION_VERSION;
    return option == 'i' || option == 'h' || option >= OPTION_OWN ||
           session_option(&options->session, command, option);
}

static enum status read_options(struct run_options *options, int argc, char **argv)
{
    static const struct option table[] = {SESSION_OPTIONS,
                                          {"interactive", no_argument, NULL, 'i'},
                                          {"echo", no_argument, NULL, OPTION_ECHO},
                                          {"trace", no_argument, NULL, OPTION_TRACE},
                                          {"explain", no_argument, NULL, OPTION_EXPLAIN},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, OPTION_VERSION},
                                          {0}};

    for (int option; (option = next_option(argc, argv, "d:ih", table)) != -1;)
        if (!take_option(options, argv[0], option))
            return STATUS_USAGE;
    if (argc - optind > 1)
        return usage_error(argv[0], "one program at a time, not both '%s' and '%s'", argv[optind],
                           argv[optind + 1]);
    options->program = argv[optind];
    options->session.plain |= options->trace;
    if (options->explain && (!options->program || options->interactive || options->session.plain))
        return usage_error(argv[0], "--explain needs a program and the fast engine, and no -i");
    return STATUS_OK;
}

static enum session_stop explain(struct session *session)
{
    char *listing = NULL;
    size_t size;
    FILE *stream = open_memstream(&listing, &size);
    enum session_stop stop = stream ? session_list(session, stream) : SESSION_FAILED;

    if (stream && fclose(stream) != 0)
        stop = SESSION_FAILED;
    if (stop == SESSION_AT_PROMPT && !fast_explain(session->vm, listing, STREAM_SINK(stdout)))
        stop = SESSION_FAILED;
    if (stop == SESSION_FAILED)
        report_error(session->path, 0, "the fast engine cannot explain this program");
    free(listing);
    return stop;
}

/* Says so if the file's name is that of another dialect's own format. */
static bool suggest_by_suffix(const char *path)
{
    const char *name;
    bool found = false;

    for (size_t i = 0; !found && (name = dialect_builtin_name(i)); i++) {
        struct dialect dialect;

        if (dialect_open(&dialect, name) != STATUS_OK)
            continue;
        found = file_has_suffix(path, dialect.notes.suffix);
        if (found)
            fprintf(stderr, "A %s file is read with -d %s.\n", dialect.notes.suffix, name);
        dialect_close(&dialect);
    }
    return found;
}

static enum status run_script(struct session *session, const struct run_options *options)
{
    session->scripted = true;
    enum session_stop stop = session_load(session, options->program);

    if (stop == SESSION_AT_PROMPT)
        stop = options->explain ? explain(session) : session_run_program(session);
    enum status status = session_explain(session, stop);
    bool failed = stop == SESSION_FAILED || stop == SESSION_UNREADABLE;

    if (failed && !options->session.dialect && !suggest_by_suffix(options->program) &&
        stop == SESSION_FAILED)
        inspect_hint_dialects(options->program, DEFAULT_DIALECT);
    return status;
}

/* After wrong IL the prompt comes back, so that the program can be saved. */
static enum status converse(struct session *session)
{
    enum status status = STATUS_OK;

    for (;;) {
        enum session_stop stop = session_run(session);

        if (stop != SESSION_AT_PROMPT)
            return status | session_explain(session, stop);
        stop = session_converse(session);
        if (stop != SESSION_BROKEN)
            return status | session_explain(session, stop);
        status = session_explain(session, stop);
        tbil_begin(session->vm, TBIL_TASK_PROMPT);
    }
}

static enum status run_at_prompt(struct session *session, const struct run_options *options)
{
    if (options->program) {
        enum session_stop stop = session_load(session, options->program);
        bool loaded = session->path != NULL;

        if (!loaded || stop == SESSION_HALTED)
            return session_explain(session, stop);
    }
    return converse(session);
}

static enum status run_dialect(const struct dialect *dialect, const struct run_options *options)
{
    struct session_client client = console_client(options->echo);
    struct session session;

    if (options->trace) {
        client.before_step = trace_step;
        setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    }
    enum status status = session_open(&session, dialect, &options->session, &client);
    if (status != STATUS_OK)
        return status;
    interrupt_catch(&session.vm);
    if (options->program && !options->interactive)
        status = run_script(&session, options);
    else
        status = run_at_prompt(&session, options);
    interrupt_catch(NULL);
    if (isatty(STDOUT_FILENO))
        screen_fresh_line();
    return !session_close(&session) && status == STATUS_OK ? STATUS_FAILED : status;
}

int command_run(int argc, char **argv)
{
    struct run_options options = {0};
    struct dialect dialect;
    enum status status = read_options(&options, argc, argv);

    if (status != STATUS_OK)
        return status;
    if (options.help || options.version) {
        if (options.help)
            print_help();
        else
            puts("tbil " TBIL_VERSION);
        return STATUS_OK;
    }
    status =
        dialect_open(&dialect, options.session.dialect ? options.session.dialect : DEFAULT_DIALECT);
    if (status != STATUS_OK)
        return status;
    status = run_dialect(&dialect, &options);
    dialect_close(&dialect);
    return status;
}
