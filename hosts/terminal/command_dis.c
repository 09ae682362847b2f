/* tbil dis: an image back into IL source. */
#include "hosts/terminal/commands.h"
#include "hosts/terminal/input.h"
#include "hosts/terminal/options.h"
#include "hosts/terminal/report.h"
#include "il/disassemble.h"
#include "lib/dialect.h"
#include "lib/system/stream.h"

static const char help[] =
    "Usage: tbil dis NAME|FILE\n"
    "Print a built-in dialect or an image as IL source that assembles to the same code.\n"
    "\n"
    "  -h, --help   print this help\n";

int command_dis(int argc, char **argv)
{
    static const struct option options[] = {{"help", no_argument, NULL, 'h'}, {0}};
    int option = next_option(argc, argv, "h", options);
    struct dialect dialect;

    if (option == 'h') {
        fputs(help, stdout);
        return STATUS_OK;
    }
    if (option != -1)
        return STATUS_USAGE;
    if (argc - optind != 1)
        return usage_error(argv[0], "name one dialect or image");

    enum status status = input_open_dialect(&dialect, argv[optind]);
    if (status != STATUS_OK)
        return status;
    il_disassemble(STREAM_SINK(stdout), &dialect.image, &dialect.notes);
    dialect_close(&dialect);
    return STATUS_OK;
}
