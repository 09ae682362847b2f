#include "hosts/web/c/json.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "lib/buffer.h"

static struct text_buffer text;
static const struct il_sink out = {text_buffer_print, &text};
static bool after_value;

void json_start(void)
{
    text_buffer_free(&text);
    after_value = false;
}

const char *json_finish(void)
{
    if (text.failed)
        abort();
    return text.text;
}

static void put(char character)
{
    text_buffer_add(&text, &character, 1);
}

static void start_value(const char *name)
{
    if (after_value)
        put(',');
    if (name)
        il_print(&out, "\"%s\":", name);
    after_value = true;
}

static void open_bracket(const char *name, char bracket)
{
    start_value(name);
    put(bracket);
    after_value = false;
}

static void close_bracket(char bracket)
{
    put(bracket);
    after_value = true;
}

void json_open_object(const char *name)
{
    open_bracket(name, '{');
}

void json_close_object(void)
{
    close_bracket('}');
}

void json_open_array(const char *name)
{
    open_bracket(name, '[');
}

void json_close_array(void)
{
    close_bracket(']');
}

void json_number(const char *name, long long number)
{
    start_value(name);
    il_print(&out, "%lld", number);
}

void json_string(const char *name, const char *string)
{
    json_text(name, string, strlen(string));
}

void json_text(const char *name, const void *bytes, size_t length)
{
    start_value(name);
    put('"');
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = ((const uint8_t *)bytes)[i];

        if (byte < ' ' || byte == '"' || byte == '\\')
            il_print(&out, "\\u%04X", byte);
        else
            put((char)byte);
    }
    put('"');
}
