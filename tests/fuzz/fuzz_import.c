/* The input is a file in the dialect's own format. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct trial trial = trial_of_chosen_dialect();

    trial.file = data;
    trial.file_size = size;
    try_both_engines(&trial);
    return 0;
}
