/* The input is an image. Its checksum is put right, or nothing would get past the loader. */
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *image = size > 0 ? malloc(size) : NULL;

    if (image) {
        memcpy(image, data, size);
        repair_checksum(image, size);
        try_image(image, size, false);
    }
    free(image);
    return 0;
}
