#include "il/formats.h"

#include <string.h>

#include "il/ascii.h"

/* ---- C ---- */

#define BYTES_PER_LINE 16

bool il_is_c_name(const char *name)
{
    if (!*name || ascii_is_digit(*name))
        return false;
    while (ascii_is_alnum(*name) || *name == '_')
        name++;
    return *name == '\0';
}

/* Only characters that cannot end a comment, splice a line or form a trigraph get through. */
static void write_in_comment(const struct il_sink *out, const char *text)
{
    for (; *text; text++)
        il_put_char(out, ascii_is_alnum(*text) || strchr(" .,-+()", *text) ? *text : '_');
}

void il_write_c(const struct il_sink *out, const uint8_t *image, size_t size, const char *name,
                const char *source)
{
    const char *slash = strrchr(source, '/');

    il_put(out, "/* An IL image for tbil_open, made by tbil asm from ");
    write_in_comment(out, slash ? slash + 1 : source);
    il_print(out,
             ". */\n"
             "#include <stddef.h>\n"
             "#include <stdint.h>\n"
             "#ifdef __AVR__\n"
             "#include <avr/pgmspace.h>\n"
             "#endif\n\n"
             "#ifdef __cplusplus\n"
             "extern \"C\" {\n"
             "#endif\n"
             "extern const uint8_t %s[];\n"
             "extern const size_t %s_size;\n"
             "#ifdef __cplusplus\n"
             "}\n"
             "#endif\n\n"
             "const uint8_t %s[]\n"
             "#ifdef __AVR__\n"
             "    PROGMEM\n"
             "#endif\n"
             "    = {",
             name, name, name);
    for (size_t i = 0; i < size; i++)
        il_print(out, "%s0x%02X,", i % BYTES_PER_LINE ? " " : "\n    ", image[i]);
    il_print(out, "\n};\nconst size_t %s_size = %zuU;\n", name, size);
}

/* ---- Intel HEX ---- */

#define BYTES_PER_RECORD 16
#define BANK             0x10000U /* a record's own address has 16 bits */

enum record_type {
    RECORD_DATA = 0,
    RECORD_END = 1,
    RECORD_BANK = 4
};

static void write_record(const struct il_sink *out, enum record_type type, uint16_t address,
                         const uint8_t *bytes, size_t count)
{
    size_t sum = count + (address >> 8) + address + type;

    il_print(out, ":%02zX%04X%02X", count, address, type);
    for (size_t i = 0; i < count; i++) {
        il_print(out, "%02X", bytes[i]);
        sum += bytes[i];
    }
    il_print(out, "%02zX\n", (0 - sum) & 0xFF);
}

void il_write_hex(const struct il_sink *out, const uint8_t *image, size_t size, uint32_t origin)
{
    uint32_t bank = 0;

    for (size_t done = 0; done < size;) {
        uint32_t address = origin + (uint32_t)done;
        /* Records are aligned, so none spans two banks. */
        size_t count = BYTES_PER_RECORD - address % BYTES_PER_RECORD;

        if (count > size - done)
            count = size - done;
        if (address / BANK != bank) {
            bank = address / BANK;
            write_record(out, RECORD_BANK, 0, (uint8_t[]){(uint8_t)(bank >> 8), (uint8_t)bank}, 2);
        }
        write_record(out, RECORD_DATA, (uint16_t)address, image + done, count);
        done += count;
    }
    write_record(out, RECORD_END, 0, NULL, 0);
}
