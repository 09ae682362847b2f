#include "hosts/terminal/input.h"

#include <stdlib.h>

#include "hosts/terminal/report.h"
#include "lib/file.h"

char *input_read_text(const char *path)
{
    struct decode_error error = {0};
    size_t size;
    uint8_t *bytes = file_read(path, &size, &error.cause);
    char *text = bytes ? decode_text(bytes, size, &error) : NULL;

    if (!text)
        report_error(path, error.line, "%s", error.cause);
    free(bytes);
    return text;
}
