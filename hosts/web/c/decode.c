/* lib/decode.h as JSON, for src/engine/decode.ts. */
#include "lib/decode.h"

#include "hosts/web/c/json.h"
#include "hosts/web/c/web.h"

const char *EXPORT(decode_file)(const uint8_t *bytes, size_t size)
{
    struct decode_error error;
    char *text = decode_text(bytes, size, &error);

    json_start();
    json_open_object(NULL);
    if (text) {
        json_string("text", text);
    } else {
        json_string("cause", error.cause);
        json_number("line", error.line);
    }
    json_close_object();
    return json_finish();
}
