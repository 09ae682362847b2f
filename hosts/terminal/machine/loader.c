/* A file is read into a staging copy of the memory, and reaches the board only if all is well. */
#include "hosts/terminal/machine/loader.h"

#include "hosts/terminal/report.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MEMORY_SIZE 0x10000L
#define HEX_DIGITS  "0123456789ABCDEFabcdef"
#define CPM_EOF     0x1A

/* An Intel HEX record is a colon and then these bytes, two digits each. A checksum follows the
 * data. */
enum record_layout {
    AT_COUNT = 0,
    AT_ADDRESS = 1,
    AT_TYPE = 3,
    AT_DATA = 4,
    RECORD_OVERHEAD = 5,
    LONGEST_RECORD = RECORD_OVERHEAD + UINT8_MAX
};

enum record_type {
    DATA,
    END_OF_FILE,
    SEGMENT,
    SEGMENT_START,
    HIGH_ADDRESS,
    LINEAR_START
};

struct staging {
    uint8_t bytes[MEMORY_SIZE];
    bool given[MEMORY_SIZE];
    long first, end; /* of the bytes given */
    bool complete;
};

static bool complain(const char *subject, const char *problem)
{
    report_error(subject, 0, "%s", problem);
    return false;
}

static void stage(struct staging *staging, long address, uint8_t byte)
{
    staging->bytes[address] = byte;
    staging->given[address] = true;
    if (staging->end == 0 || address < staging->first)
        staging->first = address;
    if (address >= staging->end)
        staging->end = address + 1;
}

/* ---- Intel HEX. These return what is wrong, or NULL. ---- */

static const char *decode_record(const char *line, uint8_t *record, size_t *column)
{
    uint8_t sum = 0;

    *column = 1;
    if (*line++ != ':')
        return "an Intel HEX record starts with ':'";

    size_t digits = strspn(line, HEX_DIGITS);

    *column = 2 + digits;
    if (line[digits + strspn(line + digits, " \t\r\n\x1A")] != '\0')
        return "this is not a hexadecimal digit";
    for (size_t i = 0; i < digits / 2 && i < LONGEST_RECORD; i++) {
        record[i] = (uint8_t)strtol((char[]){line[2 * i], line[2 * i + 1], '\0'}, NULL, 16);
        sum += record[i];
    }
    *column = 2;
    if (digits != 2 * ((size_t)record[AT_COUNT] + RECORD_OVERHEAD))
        return "the record is not as long as its count says";
    *column = digits;
    return sum == 0 ? NULL : "the checksum is wrong";
}

static const char *obey_record(struct staging *staging, const uint8_t *record)
{
    long address = record[AT_ADDRESS] << 8 | record[AT_ADDRESS + 1];

    switch (record[AT_TYPE]) {
    case DATA:
        if (address + record[AT_COUNT] > MEMORY_SIZE)
            return "the record runs past address FFFFH";
        for (int i = 0; i < record[AT_COUNT]; i++)
            stage(staging, address + i, record[AT_DATA + i]);
        staging->complete = record[AT_COUNT] == 0; /* as CP/M's assembler ends its files */
        return NULL;
    case END_OF_FILE:
        staging->complete = true;
        return NULL;
    case SEGMENT:
    case HIGH_ADDRESS:
        return record[AT_DATA] || record[AT_DATA + 1] ? "only 16-bit addresses can be loaded"
                                                      : NULL;
    case SEGMENT_START:
    case LINEAR_START:
        return NULL;
    default:
        return "there is no such type of record";
    }
}

static const char *read_record(struct staging *staging, const char *line, size_t *column)
{
    uint8_t record[LONGEST_RECORD] = {0};
    const char *problem = decode_record(line, record, column);

    if (problem)
        return problem;
    *column = 2;
    return obey_record(staging, record);
}

static bool read_hex(struct staging *staging, FILE *file, const char *path)
{
    char line[2 * LONGEST_RECORD + 16];

    for (unsigned number = 1; !staging->complete && fgets(line, sizeof line, file); number++) {
        size_t column = 0;
        bool blank = line[strspn(line, " \t\r")] == '\n';
        const char *problem = NULL;

        if (line[0] == CPM_EOF)
            break;
        if (!blank && (problem = read_record(staging, line, &column))) {
            line[strcspn(line, "\r\n")] = '\0';
            report_diagnostic(NULL, &(struct asm_diagnostic){ASM_ERROR, path, number,
                                                             (unsigned)column, problem, line});
            return false;
        }
    }
    if (ferror(file))
        return complain(path, strerror(errno));
    return staging->complete || complain(path, "the file is cut short: it has no end record");
}

/* ---- Either kind of file ---- */

static bool read_binary(struct staging *staging, FILE *file, const char *path)
{
    int byte;

    while ((byte = getc(file)) != EOF) {
        if (staging->end == MEMORY_SIZE)
            return complain(path, "the file is larger than the 64 KB of memory");
        stage(staging, staging->end, (uint8_t)byte);
    }
    return !ferror(file) || complain(path, strerror(errno));
}

/* A colon is also the 8080's LDA, so it takes a whole record's worth of digits to tell. */
static bool is_hex(FILE *file, const char *path)
{
    const char *suffix = strrchr(path, '.');
    char start[2 + 2 * RECORD_OVERHEAD] = "";

    if (suffix && (strcasecmp(suffix, ".hex") == 0 || strcasecmp(suffix, ".ihx") == 0))
        return true;
    if (fseek(file, 0, SEEK_SET) != 0) /* a pipe cannot be read twice */
        return false;

    bool found = fgets(start, sizeof start, file) && start[0] == ':' &&
                 strspn(start + 1, HEX_DIGITS) == sizeof start - 2;

    rewind(file);
    return found;
}

static bool install(struct tbil_board *board, const struct staging *staging, long address,
                    const char *path)
{
    long shift = address == 0 ? 0 : address - staging->first;

    if (staging->end == 0)
        return complain(path, "the file holds no bytes to load");
    if (staging->end + shift > MEMORY_SIZE) {
        report_error(path, 0, "%ld bytes at %04lXH run past address FFFFH",
                     staging->end - staging->first, (unsigned long)address);
        return false;
    }
    for (long from = staging->first; from < staging->end; from++)
        if (staging->given[from])
            board->memory[from + shift] = staging->bytes[from];
    return true;
}

static bool load_file(struct tbil_board *board, long address, FILE *file, const char *path)
{
    struct staging *staging = calloc(1, sizeof *staging);

    if (!staging)
        return complain(path, strerror(ENOMEM));

    bool done =
        is_hex(file, path) ? read_hex(staging, file, path) : read_binary(staging, file, path);

    done = done && install(board, staging, address, path);
    free(staging);
    return done;
}

/* 36864, 0x9000, 9000H, or as BASIC has it, -28672. */
static bool parse_address(const char *text, const char *end, long *address)
{
    bool has_suffix = end > text && toupper((unsigned char)end[-1]) == 'H';
    bool has_prefix = strncasecmp(text, "0x", 2) == 0;
    char *stop = NULL;

    *address = strtol(text, &stop, has_suffix || has_prefix ? 16 : 10);
    if (stop == text || stop != end - has_suffix || *address < INT16_MIN || *address > UINT16_MAX)
        return false;
    *address = (uint16_t)*address;
    return true;
}

bool loader_load(struct tbil_board *board, const char *argument)
{
    const char *colon = strchr(argument, ':');
    long address = 0;

    if (!colon || colon[1] == '\0')
        return complain(argument, "--load takes ADDRESS:FILE");
    if (!parse_address(argument, colon, &address))
        return complain(argument, "an address is from 0 to 65535, as 28672, 0x7000 or 7000H");

    const char *path = colon + 1;
    FILE *file = fopen(path, "rb");

    if (!file)
        return complain(path, strerror(errno));

    bool done = load_file(board, address, file, path);

    fclose(file);
    return done;
}
