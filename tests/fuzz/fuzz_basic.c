/* The input is a BASIC program. What is no text is typed as it is, as it could be at the prompt. */
#include <stdlib.h>
#include <string.h>

#include "lib/decode.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct trial trial = trial_of_chosen_dialect();
    struct decode_error error;
    char *text = decode_text(data, size, &error);

    if (!text)
        text = strndup((const char *)data, size);
    require(text != NULL, "memory");
    trial.text = text;
    try_both_engines(&trial);
    free(text);
    return 0;
}
