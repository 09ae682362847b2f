/* tbil check: bugs in IL, or mistakes in a BASIC program. */
#include <string.h>

#include "hosts/terminal/commands.h"
#include "hosts/terminal/input.h"
#include "hosts/terminal/options.h"
#include "hosts/terminal/report.h"
#include "lib/path.h"
#include "tools/check_basic/proofread.h"
#include "tools/check_il/check.h"

static const char help[] =
    "Usage: tbil check NAME|FILE.il|FILE.ilb...\n"
    "       tbil check [-d DIALECT] PROGRAM...\n"
    "Find the bugs of a dialect's IL, or the syntax errors and the jumps to missing lines\n"
    "of a BASIC program. Nothing is run. The status is 1 if anything is found.\n"
    "\n"
    "  -d, --dialect NAME|FILE  the dialect of the programs (default: " DEFAULT_DIALECT ")\n"
    "  -h, --help               show this help\n";

static bool names_dialect(const char *argument)
{
    const char *name;

    for (size_t i = 0; (name = dialect_builtin_name(i)); i++)
        if (strcmp(name, argument) == 0)
            return true;
    return path_has_suffix(argument, ".il") || path_has_suffix(argument, ".ilb");
}

static enum status check_il(const struct dialect *dialect, const char *name)
{
    const struct asm_host host = {.report = report_diagnostic};
    int findings = check_image(name, &dialect->image, &dialect->notes, &host);

    if (findings < 0)
        report_error(name, 0, "out of memory");
    return findings == 0 ? STATUS_OK : STATUS_FAILED;
}

static enum status check_program(const struct dialect *dialect, const char *path)
{
    struct program_file file;

    if (!input_read_program(&file, path, dialect))
        return STATUS_USAGE;
    bool is_sound = proofread(dialect, &file, &input_host);
    input_free_program(&file);
    return is_sound ? STATUS_OK : STATUS_FAILED;
}

static enum status check_file(const char *argument, const char *dialect_name)
{
    bool is_il = !dialect_name && names_dialect(argument);
    struct dialect dialect;

    if (!dialect_name)
        dialect_name = is_il ? argument : DEFAULT_DIALECT;
    enum status status = input_open_dialect(&dialect, dialect_name);
    if (status != STATUS_OK)
        return status;
    status = is_il ? check_il(&dialect, argument) : check_program(&dialect, argument);
    dialect_close(&dialect);
    return status;
}

int command_check(int argc, char **argv)
{
    static const struct option options[] = {
        {"dialect", required_argument, NULL, 'd'}, {"help", no_argument, NULL, 'h'}, {0}};
    const char *dialect_name = NULL;
    enum status worst = STATUS_OK;

    for (int option; (option = next_option(argc, argv, "d:h", options)) != -1;) {
        if (option == 'h') {
            fputs(help, stdout);
            return STATUS_OK;
        }
        if (option != 'd')
            return STATUS_USAGE;
        dialect_name = optarg;
    }
    if (optind == argc)
        return usage_error(argv[0], "name an IL file, a dialect or a program to check");
    for (int i = optind; i < argc; i++) {
        enum status status = check_file(argv[i], dialect_name);

        worst = status > worst ? status : worst;
    }
    return (int)worst;
}
