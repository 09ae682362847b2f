#include "lib/dialect.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/report.h"
#include "il/instruction.h"
#include "lib/catalogue.h"
#include "lib/file.h"
#include "lib/source.h"

const char *dialect_builtin_name(size_t index)
{
    const struct catalogue_image *image = catalogue_images;

    for (; image->name && index > 0; index--)
        image++;
    return image->name;
}

void dialect_report_unknown(const char *name)
{
    report_error(NULL, 0, "unknown dialect '%s'", name);
    fputs("Give an .il or .ilb file, or one of:", stderr);
    for (const struct catalogue_image *image = catalogue_images; image->name; image++)
        fprintf(stderr, " %s", image->name);
    fputc('\n', stderr);
}

static bool find_builtin(struct dialect *dialect)
{
    for (const struct catalogue_image *image = catalogue_images; image->name; image++) {
        if (strcmp(image->name, dialect->name) == 0) {
            dialect->bytes = image->bytes;
            dialect->size = image->size;
            return true;
        }
    }
    return false;
}

static enum status assemble(struct dialect *dialect)
{
    struct decode_error error;
    struct asm_image image = {0};
    char *text = decode_text(dialect->owned, dialect->size, &error);

    if (!text) {
        report_error(dialect->name, error.line, "%s", error.cause);
        return STATUS_USAGE;
    }
    bool assembled = asm_assemble(dialect->name, text, &source_host, true, &image);
    free(text);
    if (!assembled)
        return STATUS_FAILED;
    free(dialect->owned);
    dialect->bytes = dialect->owned = image.bytes;
    dialect->size = image.size;
    return STATUS_OK;
}

static enum status read_file(struct dialect *dialect)
{
    const char *cause;

    dialect->bytes = dialect->owned = file_read(dialect->name, &dialect->size, &cause);
    if (!dialect->bytes) {
        if (errno == ENOENT && !strpbrk(dialect->name, "./"))
            dialect_report_unknown(dialect->name);
        else
            report_error(dialect->name, 0, "%s", cause);
        return STATUS_USAGE;
    }
    bool has_magic = dialect->size >= IL_AT_VERSION && il_read32(dialect->bytes) == IL_MAGIC;
    return has_magic || file_has_suffix(dialect->name, ".ilb") ? STATUS_OK : assemble(dialect);
}

static enum status verify(struct dialect *dialect)
{
    enum il_refusal refusal = il_open(&dialect->image, dialect->bytes, dialect->size);

    if (refusal == IL_ACCEPTED)
        refusal = il_verify(&dialect->image);
    if (refusal != IL_ACCEPTED)
        report_error(dialect->name, 0, "%s", il_refusal_text(refusal));
    else if (!il_read_notes(&dialect->image, &dialect->notes))
        report_error(dialect->name, 0, "the image is damaged: its notes cannot be read");
    else
        return STATUS_OK;
    return STATUS_FAILED;
}

enum status dialect_open(struct dialect *dialect, const char *name_or_file)
{
    *dialect = (struct dialect){.name = name_or_file};
    enum status status = find_builtin(dialect) ? STATUS_OK : read_file(dialect);

    if (status == STATUS_OK)
        status = verify(dialect);
    if (status != STATUS_OK) {
        free(dialect->owned);
        *dialect = (struct dialect){0};
    }
    return status;
}

void dialect_close(struct dialect *dialect)
{
    il_free_notes(&dialect->notes);
    free(dialect->owned);
    *dialect = (struct dialect){0};
}
