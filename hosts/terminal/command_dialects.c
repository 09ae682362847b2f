/* tbil dialects: the built-in ones, and their IL. */
#include <string.h>

#include "hosts/terminal/commands.h"
#include "hosts/terminal/input.h"
#include "hosts/terminal/options.h"
#include "hosts/terminal/report.h"
#include "lib/catalogue.h"
#include "lib/dialect.h"
#include "lib/system/stream.h"

static enum status list_dialects(void)
{
    const char *name;

    for (size_t i = 0; (name = dialect_builtin_name(i)); i++) {
        struct dialect dialect;
        enum status status = input_open_dialect(&dialect, name);

        if (status != STATUS_OK)
            return status;
        printf("%-10s %s%s\n", name, dialect.notes.title,
               strcmp(name, DEFAULT_DIALECT) == 0 ? " [default]" : "");
        dialect_close(&dialect);
    }
    return STATUS_OK;
}

static enum status print_source(const char *name)
{
    const struct catalogue_source *source = catalogue_find(catalogue_sources, "", name);

    if (!source) {
        input_report_unknown_dialect(name);
        return STATUS_USAGE;
    }
    return asm_flatten(STREAM_SINK(stdout), source->name, source->text, &input_host)
               ? STATUS_OK
               : STATUS_FAILED;
}

int command_dialects(int argc, char **argv)
{
    static const struct option table[] = {
        {"source", required_argument, NULL, OPTION_OWN}, {"help", no_argument, NULL, 'h'}, {0}};
    const char *source = NULL;

    for (int option; (option = next_option(argc, argv, "h", table)) != -1;) {
        if (option == '?')
            return STATUS_USAGE;
        if (option == 'h') {
            puts("usage: tbil dialects [--source NAME]\n\n"
                 "Lists the built-in dialects.\n\n"
                 "      --source NAME  print one's IL as a single file, to start your own from\n"
                 "  -h, --help         show this");
            return STATUS_OK;
        }
        source = optarg;
    }
    if (optind < argc)
        return usage_error(argv[0], "unexpected '%s'", argv[optind]);
    return (int)(source ? print_source(source) : list_dialects());
}
