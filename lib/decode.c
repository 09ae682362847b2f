/* Decoding goes in stages, each from bytes to bytes:
 *
 *   1. UTF-16 and UTF-32 become UTF-8; or the parity bit of paper tape is taken off.
 *   2. Padding goes, line ends become LF, and CP/M's end mark ends the text.
 *   3. What is not UTF-8 by now is taken for Windows-1252, which includes Latin-1.
 *   4. typography.c undoes what a web page or a word processor did. */
#include "lib/decode.h"

#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"
#include "lib/typography.h"

#define CANCEL      0x18 /* Control-X */
#define CPM_END     0x1A
#define ESCAPE      0x1B
#define RUBOUT      0x7F
#define PARITY_BIT  0x80
#define REPLACEMENT 0xFFFD

struct bytes {
    uint8_t *data;
    size_t size;
};

static bool starts_with(const uint8_t *bytes, size_t size, const char *start, size_t length)
{
    return size >= length && memcmp(bytes, start, length) == 0;
}

/* Some of these would otherwise pass for text. */
static const char *other_format(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *start, *cause;
    } formats[] = {
        {"%PDF-", "this is a PDF document, not text"},
        {"{\\rtf", "this is an RTF document: save it as plain text"},
        {"PK\3\4", "this is a zip archive or an office document, not text"},
        {"\x1F\x8B", "this is a compressed file, not text"},
        {"\177ELF", "this is a binary executable, not text"},
        {"\x89PNG", "this is a picture, not text"},
        {"\xFF\xD8\xFF", "this is a picture, not text"},
        {"ILB\x1A", "this is a binary IL image, not text"},
    };

    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (starts_with(bytes, size, formats[i].start, strlen(formats[i].start)))
            return formats[i].cause;
    return NULL;
}

bool decode_knows_kind(const uint8_t *bytes, size_t size)
{
    return starts_with(bytes, size, UTF8_MARK, 3) || starts_with(bytes, size, "\xFF\xFE", 2) ||
           starts_with(bytes, size, "\xFE\xFF", 2) || starts_with(bytes, size, "\0\0\xFE\xFF", 4) ||
           other_format(bytes, size);
}

static void put_utf8(struct bytes *out, uint32_t code)
{
    static const uint8_t first_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

    out->data[out->size++] = (uint8_t)(first_bits[more] | code >> 6 * more);
    while (more-- > 0)
        out->data[out->size++] = 0x80 | (code >> 6 * more & 0x3F);
}

/* ---- 1. Wide characters and parity ---- */

struct unit {
    size_t width; /* in bytes */
    bool big_endian;
};

/* Without a mark, UTF-16 shows itself by a zero in one half of most units. */
static struct unit guess_unit(const uint8_t *bytes, size_t size)
{
    size_t zero_first = 0;
    size_t zero_second = 0;

    if (starts_with(bytes, size, "\xFF\xFE\0\0", 4) || starts_with(bytes, size, "\0\0\xFE\xFF", 4))
        return (struct unit){4, bytes[0] == 0};
    if (starts_with(bytes, size, "\xFF\xFE", 2) || starts_with(bytes, size, "\xFE\xFF", 2))
        return (struct unit){2, bytes[0] == 0xFE};
    for (size_t i = 0; i + 1 < size; i += 2) {
        zero_first += bytes[i] == 0 && bytes[i + 1] != 0;
        zero_second += bytes[i] != 0 && bytes[i + 1] == 0;
    }
    if (zero_first > size / 4 || zero_second > size / 4)
        return (struct unit){2, zero_first > zero_second};
    return (struct unit){1, false};
}

static uint32_t read_unit(const uint8_t *bytes, struct unit unit)
{
    uint32_t value = 0;

    for (size_t i = 0; i < unit.width; i++)
        value = value << 8 | bytes[unit.big_endian ? i : unit.width - 1 - i];
    return value;
}

static void narrow(struct bytes *out, const uint8_t *bytes, size_t size, struct unit unit)
{
    for (size_t i = 0; i + unit.width <= size; i += unit.width) {
        uint32_t code = read_unit(bytes + i, unit);
        uint32_t next = i + 2 * unit.width <= size ? read_unit(bytes + i + unit.width, unit) : 0;

        if (code >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
            i += unit.width;
        } else if (code >> 11 == 0xD800 >> 11 || code > 0x10FFFF) {
            code = REPLACEMENT;
        }
        put_utf8(out, code);
    }
}

static bool has_odd_parity(uint8_t byte)
{
    bool odd = false;

    for (; byte != 0; byte >>= 1)
        odd ^= byte & 1;
    return odd;
}

/* A punch sets bit 7 for even parity, for odd parity or always, and does so for every character. */
static bool has_parity(const uint8_t *bytes, size_t size)
{
    size_t count = 0;
    size_t odd = 0;
    size_t high = 0;

    for (size_t i = 0; i < size && (bytes[i] & ~PARITY_BIT) != CPM_END; i++) {
        if ((bytes[i] & ~PARITY_BIT) == 0 || (bytes[i] & ~PARITY_BIT) == RUBOUT)
            continue;
        count++;
        odd += has_odd_parity(bytes[i]);
        high += bytes[i] >= PARITY_BIT;
    }
    return high > 0 && (odd == 0 || odd == count || high == count);
}

static bool make_narrow(struct bytes *out, const uint8_t *bytes, size_t size)
{
    struct unit unit = guess_unit(bytes, size);
    bool marked = starts_with(bytes, size, UTF8_MARK, 3);

    out->data = calloc(size + size / 2 + 1, 1);
    if (!out->data)
        return false;
    if (unit.width > 1) {
        narrow(out, bytes, size, unit);
        return true;
    }
    uint8_t mask = !marked && has_parity(bytes, size) ? PARITY_BIT - 1 : 0xFF;
    for (size_t i = marked ? 3 : 0; i < size; i++)
        out->data[out->size++] = bytes[i] & mask;
    return true;
}

/* ---- 2. Control characters ---- */

static bool is_line_end(uint8_t byte)
{
    return byte == '\n' || byte == '\r';
}

/* The position of the quote that closes a string on its line; `open` itself if there is none. */
static size_t closing_quote(const struct bytes *text, size_t open)
{
    for (size_t i = open + 1; i < text->size && !is_line_end(text->data[i]); i++)
        if (text->data[i] == text->data[open])
            return i;
    return open;
}

/* Blank tape and rubouts go wherever they are. A string may hold any other control character. */
static bool is_padding(uint8_t byte, bool in_string)
{
    bool controls_reader = byte >= 0x11 && byte <= 0x14;

    if (byte == 0 || byte == RUBOUT)
        return true;
    return !in_string && (byte == 0xFF || byte == '\f' || byte == '\v' || controls_reader);
}

static bool belongs_in_text(uint8_t byte)
{
    return byte >= ' ' || byte == '\t' || byte == '\a' || byte == '\b' || byte == ESCAPE;
}

/* Of a terminal's code for a colour, as a captured session has them; 0 if there is none here. */
static size_t colour_code_length(const uint8_t *text)
{
    if (text[0] != ESCAPE || text[1] != '[')
        return 0;
    size_t length = 2 + strspn((const char *)text + 2, "0123456789;");

    return text[length] == 'm' || text[length] == 'K' ? length + 1 : 0;
}

/* Passes the padding and line ends at *position, and counts the lines that they end. Where there
 * is an LF, the CRs only return the carriage: CR LF, LF CR and CR CR LF each end one line. */
static size_t pass_line_ends(const struct bytes *text, size_t *position)
{
    size_t feeds = 0;
    size_t returns = 0;

    for (; *position < text->size; ++*position) {
        uint8_t byte = text->data[*position];

        if (!is_line_end(byte) && !is_padding(byte, false))
            break;
        feeds += byte == '\n';
        returns += byte == '\r';
    }
    return feeds > 0 ? feeds : returns;
}

/* Some tapes end with Control-X. Before more text it would cancel a line, and is no end. */
static bool is_end_mark(const struct bytes *text, size_t position)
{
    while (position < text->size && text->data[position] == CANCEL) {
        position++;
        pass_line_ends(text, &position);
    }
    return position == text->size || text->data[position] == CPM_END;
}

static bool clear_controls(struct bytes *text, struct decode_error *error)
{
    size_t kept = 0;
    size_t string_end = 0;
    unsigned line = 1;

    for (size_t i = 0; i < text->size;) {
        uint8_t byte = text->data[i];
        bool in_string = i < string_end;

        if (is_line_end(byte)) {
            size_t count = pass_line_ends(text, &i);

            memset(text->data + kept, '\n', count);
            kept += count;
            line += (unsigned)count;
            continue;
        }
        if (!in_string && is_end_mark(text, i))
            break;
        if ((byte == '"' || byte == '\'') && !in_string)
            string_end = closing_quote(text, i) + 1;
        size_t colour = in_string ? 0 : colour_code_length(text->data + i);

        i += colour > 0 ? colour : 1;
        if (colour > 0 || is_padding(byte, in_string))
            continue;
        if (!in_string && !belongs_in_text(byte)) {
            *error = (struct decode_error){.cause = "this is binary data, not text", .line = line};
            return false;
        }
        text->data[kept++] = byte;
    }
    if (kept == 0 && text->size > 0) {
        *error = (struct decode_error){.cause = "this is binary data or padding, with no text"};
        return false;
    }
    text->size = kept;
    text->data[kept] = 0;
    return true;
}

/* ---- 3. Eight-bit characters ---- */

/* Of the UTF-8 character here; 0 if there is none. */
static size_t utf8_length(const uint8_t *text)
{
    size_t length = 1U + (*text >= 0xC2) + (*text >= 0xE0) + (*text >= 0xF0);

    if (*text > 0xF4 || (*text >= 0x80 && length == 1))
        return 0;
    for (size_t i = 1; i < length; i++)
        if ((text[i] & 0xC0) != 0x80)
            return 0;
    return length;
}

/* Two accented letters of Windows-1252 can look like UTF-8, and UTF-8 can have a stray byte. */
static bool is_mostly_utf8(const uint8_t *text)
{
    size_t characters = 0;
    size_t strays = 0;

    while (*text) {
        size_t length = utf8_length(text);

        characters += length > 1;
        strays += length == 0;
        text += length > 0 ? length : 1;
    }
    return characters >= strays;
}

static bool is_among(uint8_t byte, const char *bytes)
{
    return byte != 0 && strchr(bytes, byte) != NULL;
}

static bool is_ascii_letter(uint8_t byte)
{
    return ascii_is_upper(byte) || ascii_is_lower(byte);
}

/* Whether some Western language has all these, in one case or the other. */
static bool is_of_one_alphabet(const uint8_t *run, size_t length)
{
    static const char *const alphabets[] = {
        "\xE0\xE2\xE6\xE7\xE8\xE9\xEA\xEB\xEE\xEF\xF4\xF9\xFB\xFC\xFF\x8C\x9C", /* French */
        "\xE0\xE1\xE2\xE3\xE7\xE9\xEA\xED\xF1\xF3\xF4\xF5\xFA\xFC", /* Spanish, Portuguese */
        "\xE0\xE8\xE9\xEC\xED\xF2\xF3\xF9\xFA",                     /* Italian */
        "\xDF\xE4\xE5\xE6\xE9\xF5\xF6\xF8\xFC\x8A\x8E\x9A\x9E",     /* German to Estonian */
        "\xE1\xE6\xE9\xED\xF0\xF3\xF6\xF8\xFA\xFD\xFE",             /* Icelandic, Faroese */
        "\x80\x99\xA2\xA3\xA5\xA7\xA9\xAE\xB0\xB1\xB2\xB3\xB5\xB6\xBC\xBD\xBE\xD7\xF7"}; /* signs */

    for (size_t i = 0; i < sizeof alphabets / sizeof *alphabets; i++) {
        size_t at = 0;

        while (at < length && (is_among(run[at], alphabets[i]) ||
                               (run[at] >= 0xC0 && is_among(run[at] | 0x20, alphabets[i]))))
            at++;
        if (at == length)
            return true;
    }
    return false;
}

/* Of the eight-bit characters here, up to a quote, a dash or the like. */
static size_t run_length(const uint8_t *text)
{
    static const char punctuation[] = "\x85\x91\x92\x93\x94\x95\x96\x97\xA0\xA1\xAB\xB7\xBB";
    size_t length = 0;

    while (text[length] >= 0x80 && !is_among(text[length], punctuation))
        length++;
    return length;
}

/* Windows-1252 has accents in ones and twos among plain letters. Another script read as it makes
 * whole words of them, and another Latin code page puts signs in the middle of words. */
static bool is_doubtful_run(const uint8_t *run, size_t length, uint8_t before)
{
    static const char signs[] = "\x82\x83\x84\x86\x87\x88\x89\xA2\xA3\xA4\xB3\xB6\xB9\xBF";
    unsigned plain_sides = (unsigned)is_ascii_letter(before) + is_ascii_letter(run[length]);
    bool varies = false;

    for (size_t i = 0; i < length; i++) {
        if (is_among(run[i], "\x81\x8D\x8F\x90\x9D")) /* it has none of these */
            return true;
        varies |= run[i] != run[0];
    }
    if (length == 1)
        return plain_sides == 2 && is_among(*run, signs);
    return varies && (length > 2 || plain_sides == 0) && !is_of_one_alphabet(run, length);
}

static unsigned first_doubtful_line(const uint8_t *text, bool keep_utf8)
{
    unsigned line = 1;

    for (size_t i = 0; text[i];) {
        size_t sound = keep_utf8 ? utf8_length(text + i) : 0;
        size_t length = sound > 0 ? 0 : run_length(text + i);

        if (length > 0 && is_doubtful_run(text + i, length, i > 0 ? text[i - 1] : 0))
            return line;
        line += text[i] == '\n';
        i += sound + length > 0 ? sound + length : 1;
    }
    return 0;
}

static bool convert_windows_1252(struct bytes *text, struct decode_error *error)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    struct bytes out = {calloc(3 * text->size + 1, 1), 0};
    bool keep_utf8 = is_mostly_utf8(text->data);

    if (!out.data)
        return false;
    error->doubtful_line = first_doubtful_line(text->data, keep_utf8);
    for (const uint8_t *next = text->data; *next;) {
        size_t length = keep_utf8 ? utf8_length(next) : 0;

        memcpy(out.data + out.size, next, length);
        out.size += length;
        if (length == 0)
            put_utf8(&out, *next >= 0x80 && *next < 0xA0 ? from_0x80[*next - 0x80] : *next);
        next += length > 0 ? length : 1;
    }
    free(text->data);
    *text = out;
    return true;
}

/* ---- The whole ---- */

static void empty_interpreter_line(char *text)
{
    const char *rest = text + strcspn(text, "\n");

    if (strncmp(text, "#!", 2) == 0 || strncmp(text, "#lang", 5) == 0)
        memmove(text, rest, strlen(rest) + 1);
}

char *decode_text(const uint8_t *bytes, size_t size, struct decode_error *error)
{
    struct bytes text = {0};

    *error = (struct decode_error){.cause = other_format(bytes, size)};
    if (error->cause)
        return NULL;
    if (!make_narrow(&text, bytes, size) || !clear_controls(&text, error) ||
        !convert_windows_1252(&text, error)) {
        if (!error->cause)
            error->cause = "there is not enough memory to read it";
        free(text.data);
        return NULL;
    }
    typography_undo((char *)text.data);
    empty_interpreter_line((char *)text.data);
    return (char *)text.data;
}
