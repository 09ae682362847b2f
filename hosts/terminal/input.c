#include "hosts/terminal/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "hosts/terminal/encoding.h"
#include "lib/path.h"
#include "lib/system/file.h"
#include "lib/system/source.h"

#define STANDARD_INPUT "<stdin>"

const struct asm_host input_host = {.include = source_include, .report = report_diagnostic};

static uint8_t *read_bytes(const char *path, size_t *size)
{
    const char *cause;
    uint8_t *bytes = file_read(path, size, &cause);

    if (!bytes)
        report_error(path ? path : STANDARD_INPUT, 0, "%s", cause);
    return bytes;
}

/* --encoding is not for IL, which is ASCII but for its comments and its title. */
static char *decode(const char *path, const uint8_t *bytes, size_t size, bool is_il)
{
    struct decode_error error;
    char *text = (is_il ? decode_text : encoding_decode)(bytes, size, &error);

    if (!text)
        report_error(path, error.line, "%s", error.cause);
    else if (error.doubtful_line > 0 && !is_il)
        report(ASM_WARNING, path, error.doubtful_line,
               "this is not UTF-8, and is read as Windows-1252, which seems wrong: "
               "name its encoding, as with --encoding cp1251");
    return text;
}

static bool read_file(struct program_file *file, const char *path, bool is_il)
{
    *file = (struct program_file){.name = path};
    file->bytes = read_bytes(path, &file->size);
    file->text = file->bytes ? decode(path, file->bytes, file->size, is_il) : NULL;
    if (!file->text)
        input_free_program(file);
    return file->text != NULL;
}

bool input_read_file(struct program_file *file, const char *path)
{
    return read_file(file, path, false);
}

char *input_read_il(const char *path)
{
    struct program_file file;

    read_file(&file, path, true);
    free((void *)file.bytes);
    return (char *)file.text;
}

/* ---- Dialects ---- */

void input_report_unknown_dialect(const char *name)
{
    report_error(NULL, 0, "unknown dialect '%s'", name);
    fputs("Give an .il or .ilb file, or one of:", stderr);
    for (size_t i = 0; dialect_builtin_name(i); i++)
        fprintf(stderr, " %s", dialect_builtin_name(i));
    fputc('\n', stderr);
}

static enum status open_source(struct dialect *dialect, const char *path, struct asm_image file)
{
    char *text = decode(path, file.bytes, file.size, true);
    enum status status = STATUS_USAGE;

    if (text)
        status = dialect_open_source(dialect, path, text, &input_host) ? STATUS_OK : STATUS_FAILED;
    free(text);
    free(file.bytes);
    return status;
}

enum status input_open_dialect(struct dialect *dialect, const char *name_or_file)
{
    struct asm_image file;
    const char *cause;

    if (dialect_open_builtin(dialect, name_or_file))
        return STATUS_OK;
    file.bytes = file_read(name_or_file, &file.size, &cause);
    if (!file.bytes) {
        if (errno == ENOENT && !strpbrk(name_or_file, "./"))
            input_report_unknown_dialect(name_or_file);
        else
            report_error(name_or_file, 0, "%s", cause);
        return STATUS_USAGE;
    }
    bool has_magic = file.size >= IL_AT_VERSION && il_read32(file.bytes) == IL_MAGIC;
    if (!has_magic && !path_has_suffix(name_or_file, ".ilb"))
        return open_source(dialect, name_or_file, file);
    return dialect_open_image(dialect, name_or_file, file, &input_host) ? STATUS_OK : STATUS_FAILED;
}

/* ---- Programs ---- */

bool input_read_program(struct program_file *file, const char *path, const struct dialect *dialect)
{
    bool is_piped = strcmp(path, "-") == 0;

    *file = (struct program_file){.name = is_piped ? STANDARD_INPUT : path};
    file->bytes = read_bytes(is_piped ? NULL : path, &file->size);
    if (!file->bytes)
        return false;
    if (dialect ? dialect_imports(dialect, path) : dialect_of_suffix(path) != NULL) {
        file->text =
            dialect ? NULL : encoding_decode(file->bytes, file->size, &(struct decode_error){0});
        return true;
    }
    file->text = decode(file->name, file->bytes, file->size, false);
    if (!file->text)
        input_free_program(file);
    else if (file->text[strspn(file->text, " \t\n")] == '\0')
        report(ASM_NOTE, file->name, 0, "this file is empty, so there is no program");
    return file->text != NULL;
}

void input_free_program(struct program_file *file)
{
    free((void *)file->bytes);
    free((void *)file->text);
    *file = (struct program_file){0};
}
