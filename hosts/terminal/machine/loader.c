/* A file is read into a staging copy of the memory, and reaches the board only if all is well. */
#include "hosts/terminal/machine/loader.h"

#include "hosts/terminal/report.h"
#include "lib/path.h"
#include "lib/system/file.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MEMORY_SIZE 0x10000L
#define HEX_DIGITS  "0123456789ABCDEFabcdef"
#define BLANKS      " \t\f"
#define CPM_EOF     0x1A
#define ASCII_BITS  0x7F
#define RUBOUT      0x7F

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

/* ---- Intel HEX ---- */

struct hex_reader {
    struct staging *staging;
    const char *line, *at;
    unsigned line_number;
    long base; /* from the last record of type 02 or 04 */
    bool complete;
};

/* HEX is ASCII. So it is enough to drop a byte-order mark, the zeros of UTF-16 and of blank tape,
 * rubouts and the parity bit. The text is from malloc. */
static char *make_ascii(const uint8_t *bytes, size_t size)
{
    char *text = calloc(size + 1, 1);
    size_t length = 0;

    for (size_t i = 0; text && i < size && (bytes[i] & ASCII_BITS) != CPM_EOF; i++) {
        char character = (char)(bytes[i] & ASCII_BITS);
        bool is_mark = length == 0 && strchr("\xEF\xBB\xBF\xFE", bytes[i]);

        if (character != 0 && character != RUBOUT && !is_mark)
            text[length++] = character;
    }
    return text;
}

/* A colon is also the 8080's LDA, so it takes a whole record's worth of digits to tell, at the
 * start of a line and with nothing but text before it. */
static bool has_record(const char *text)
{
    for (bool starts_line = true; *text >= ' ' || isspace(*text); text++) {
        if (starts_line && *text == ':' && strspn(text + 1, HEX_DIGITS) / 2 >= RECORD_OVERHEAD)
            return true;
        starts_line = strchr("\r\n", *text) || (starts_line && strchr(BLANKS, *text));
    }
    return false;
}

/* Passes blanks, line ends, and comments that start with ; or #. False at the end of the text. */
static bool find_record(struct hex_reader *reader)
{
    for (;;) {
        reader->at += strspn(reader->at, BLANKS);
        if (*reader->at == ';' || *reader->at == '#')
            reader->at += strcspn(reader->at, "\r\n");
        if (*reader->at != '\r' && *reader->at != '\n')
            return *reader->at != '\0';

        size_t returns = strspn(reader->at, "\r");

        reader->at += reader->at[returns] == '\n' ? returns + 1 : returns;
        reader->line_number += reader->at[-1] == '\n' ? 1 : (unsigned)returns;
        reader->line = reader->at;
    }
}

/* The next three return what is wrong, with reader->at on it; or NULL. */
static const char *decode_record(struct hex_reader *reader, uint8_t *record)
{
    const char *digits = reader->at + 1;
    uint8_t sum = 0;

    if (*reader->at != ':')
        return "an Intel HEX record starts with ':'";

    size_t count = strspn(digits, HEX_DIGITS);

    reader->at = digits + count;
    if (!strchr(":;\r\n", reader->at[strspn(reader->at, BLANKS)]))
        return "this is not a hexadecimal digit";
    for (size_t i = 0; i < count / 2 && i < LONGEST_RECORD; i++) {
        record[i] = (uint8_t)strtol((char[]){digits[2 * i], digits[2 * i + 1], '\0'}, NULL, 16);
        sum += record[i];
    }
    reader->at = digits;
    if (count != 2 * ((size_t)record[AT_COUNT] + RECORD_OVERHEAD))
        return "the record is not as long as its count says";
    if (sum == 0)
        return NULL;
    reader->at += count - 2;
    return "the checksum is wrong";
}

static const char *set_base(struct hex_reader *reader, const uint8_t *record)
{
    long value = record[AT_DATA] << 8 | record[AT_DATA + 1];

    if (record[AT_COUNT] != 2)
        return "a record of this type holds two bytes";
    reader->base = value * 16;
    if (record[AT_TYPE] == SEGMENT ? reader->base >= MEMORY_SIZE : value != 0)
        return "only 16-bit addresses can be loaded";
    return NULL;
}

static const char *obey_record(struct hex_reader *reader, const uint8_t *record)
{
    long address = reader->base + (record[AT_ADDRESS] << 8 | record[AT_ADDRESS + 1]);

    switch (record[AT_TYPE]) {
    case DATA:
        if (address + record[AT_COUNT] > MEMORY_SIZE)
            return "the record runs past address FFFFH";
        for (int i = 0; i < record[AT_COUNT]; i++)
            stage(reader->staging, address + i, record[AT_DATA + i]);
        /* CP/M's assembler has an empty one for the last. */
        reader->complete = record[AT_COUNT] == 0 && !strchr(reader->at, ':');
        return NULL;
    case END_OF_FILE:
        reader->complete = true;
        return NULL;
    case SEGMENT:
    case HIGH_ADDRESS:
        return set_base(reader, record);
    case SEGMENT_START:
    case LINEAR_START:
        return NULL;
    default:
        return "there is no such type of record";
    }
}

static void report_here(const struct hex_reader *reader, enum asm_severity severity,
                        const char *path, const char *message)
{
    char *line = strndup(reader->line, strcspn(reader->line, "\r\n"));
    unsigned column = (unsigned)(reader->at - reader->line) + 1;

    report_diagnostic(NULL, &(struct asm_diagnostic){.severity = severity,
                                                     .file = path,
                                                     .line = reader->line_number,
                                                     .column = column,
                                                     .message = message,
                                                     .source_line = line});
    free(line);
}

static bool read_hex(struct staging *staging, const char *text, const char *path)
{
    struct hex_reader reader = {.staging = staging, .line = text, .at = text, .line_number = 1};

    while (!reader.complete && find_record(&reader)) {
        uint8_t record[LONGEST_RECORD] = {0};
        const char *problem = decode_record(&reader, record);

        if (problem || (problem = obey_record(&reader, record))) {
            report_here(&reader, ASM_ERROR, path, problem);
            return false;
        }
        reader.at += strspn(reader.at, HEX_DIGITS);
    }
    if (find_record(&reader) && *reader.at == ':')
        report_here(&reader, ASM_WARNING, path, "what follows the end record is not loaded");
    return reader.complete || complain(path, "the file is cut short: it has no end record");
}

/* ---- Either kind of file ---- */

static bool read_binary(struct staging *staging, const uint8_t *bytes, size_t size,
                        const char *path)
{
    if (size > MEMORY_SIZE)
        return complain(path, "the file is larger than the 64 KB of memory");
    for (size_t i = 0; i < size; i++)
        stage(staging, (long)i, bytes[i]);
    return true;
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

static bool load_bytes(struct tbil_board *board, long address, const uint8_t *bytes, size_t size,
                       const char *path)
{
    struct staging *staging = calloc(1, sizeof *staging);
    char *text = make_ascii(bytes, size);
    bool done;

    if (!staging || !text)
        done = complain(path, strerror(ENOMEM));
    else if (path_has_suffix(path, ".hex") || path_has_suffix(path, ".ihx") || has_record(text))
        done = read_hex(staging, text, path) && install(board, staging, address, path);
    else
        done = read_binary(staging, bytes, size, path) && install(board, staging, address, path);
    free(text);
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
    const char *cause;
    size_t size;
    uint8_t *bytes = file_read(path, &size, &cause);
    bool done = bytes ? load_bytes(board, address, bytes, size, path) : complain(path, cause);

    free(bytes);
    return done;
}
