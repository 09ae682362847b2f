#include "tests/vm/rig.h"

#include <stdlib.h>
#include <string.h>

#include "lib/system/stream.h"

static void refuse(void *user, const struct asm_diagnostic *diagnostic)
{
    (void)user;
    if (diagnostic->severity == ASM_ERROR)
        asm_print_diagnostic(STREAM_SINK(stderr), diagnostic, false);
}

struct asm_image rig_assemble(const char *il)
{
    struct asm_host host = {.report = refuse};
    struct asm_image image;

    ck_assert(asm_assemble("test.il", il, &host, false, &image));
    return image;
}

static void catch_output(void *user, enum tbil_stream stream, uint8_t character)
{
    struct rig *rig = user;

    if (rig->length + 1 < sizeof rig->output) {
        rig->output[rig->length] = (char)character;
        rig->streams[rig->length++] = "pdel"[stream];
    }
}

void rig_open(struct rig *rig, const char *il, size_t basic_bytes)
{
    size_t size = tbil_memory_needed(basic_bytes);

    *rig = (struct rig){.image = rig_assemble(il),
                        .host = {.user = rig, .write = catch_output},
                        .memory = malloc(size + 1)};
    ck_assert_ptr_nonnull(rig->memory);
    /* Old bytes and an odd address: the machine must clear what it reads, and align itself. */
    memset(rig->memory, 0xA5, size + 1);
    ck_assert_int_eq(tbil_open(&rig->vm, (char *)rig->memory + 1, size, rig->image.bytes,
                               rig->image.size, &rig->host),
                     0);
}

void rig_close(struct rig *rig)
{
    tbil_close(rig->vm);
    free(rig->memory);
    free(rig->image.bytes);
}

enum tbil_status rig_type(struct rig *rig, const char *keys)
{
    for (;;) {
        enum tbil_status status = tbil_run(rig->vm, 1000000);
        if (!*keys || (status != TBIL_WANTS_COMMAND && status != TBIL_WANTS_REPLY))
            return status;
        tbil_type(rig->vm, (uint8_t)*keys++);
    }
}

const char *rig_output(struct rig *rig)
{
    rig->output[rig->length] = rig->streams[rig->length] = '\0';
    rig->length = 0;
    return rig->output;
}

int rig_run_suite(Suite *suite)
{
    SRunner *runner = srunner_create(suite);

    srunner_run_all(runner, CK_NORMAL);
    int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failures > 0;
}
