#include "hosts/web/c/json.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static FILE *out;
static char *text;
static size_t size;
static bool after_value;

void json_start(void)
{
    free(text);
    out = open_memstream(&text, &size);
    if (!out)
        abort();
    after_value = false;
}

const char *json_finish(void)
{
    if (fclose(out) != 0)
        abort();
    return text;
}

static void start_value(const char *name)
{
    if (after_value)
        fputc(',', out);
    if (name)
        fprintf(out, "\"%s\":", name);
    after_value = true;
}

static void open_bracket(const char *name, char bracket)
{
    start_value(name);
    fputc(bracket, out);
    after_value = false;
}

static void close_bracket(char bracket)
{
    fputc(bracket, out);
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
    fprintf(out, "%lld", number);
}

void json_string(const char *name, const char *string)
{
    json_text(name, string, strlen(string));
}

void json_text(const char *name, const void *bytes, size_t length)
{
    start_value(name);
    fputc('"', out);
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = ((const uint8_t *)bytes)[i];

        if (byte < ' ' || byte == '"' || byte == '\\')
            fprintf(out, "\\u%04X", byte);
        else
            fputc(byte, out);
    }
    fputc('"', out);
}
