/* The driver; assembler.h lists the passes. */
#include <stdlib.h>
#include <string.h>

#include "asm/rules.h"

static void report_no_memory(const char *name, const struct asm_host *host)
{
    struct asm_diagnostic diagnostic = {.file = name, .message = "out of memory"};

    host->report(host->user, &diagnostic);
}

/* False if memory ran out. */
static bool attempt(struct assembler *as, const char *name, const char *text, asm_work *work,
                    void *context)
{
    if (ARENA_GAVE_UP(&as->arena))
        return false;
    asm_read_source(as, name, text);
    /* Without one of its files, most of a source's other errors would be false ones. */
    if (as->error_count == 0)
        work(as, context);
    return true;
}

bool asm_run(const char *name, const char *text, const struct asm_host *host, asm_work *work,
             void *context)
{
    struct assembler as = {
        .host = host,
        .settings =
            {[IL_SETTING_LAST_LINE] = 255, [IL_SETTING_ZONE] = 8, [IL_SETTING_MEMORY] = 32000},
    };
    bool finished = attempt(&as, name, text, work, context);

    asm_report_messages(&as);
    if (!finished)
        report_no_memory(name, host);
    arena_free(&as.arena);
    return finished && as.error_count == 0;
}

static bool translate(struct assembler *as)
{
    asm_define_vocabulary(as);
    asm_define_constants(as);
    asm_parse_rules(as);
    asm_check_rules(as);
    asm_parse(as);
    if (!asm_has_given_up(as))
        asm_link(as);
    if (as->error_count > 0)
        return false;
    asm_tidy_rules(as);
    asm_lay_out(as);
    return as->error_count == 0;
}

struct request {
    const struct asm_options *options;
    struct asm_image *image;
};

static void build(struct assembler *as, void *context)
{
    const struct request *request = context;

    as->with_functions = request->options->functions;
    if (!translate(as))
        return;
    if (request->options->listing)
        asm_write_listing(as, request->options->listing);

    struct asm_image image = asm_write_image(as, request->options);
    uint8_t *copy = malloc(image.size);
    if (!copy)
        arena_give_up(&as->arena);
    *request->image = (struct asm_image){memcpy(copy, image.bytes, image.size), image.size};
}

bool asm_build(const char *name, const char *text, const struct asm_host *host,
               const struct asm_options *options, struct asm_image *image)
{
    struct request request = {options, image};

    *image = (struct asm_image){0};
    return asm_run(name, text, host, build, &request);
}

bool asm_assemble(const char *name, const char *text, const struct asm_host *host,
                  bool debug_information, struct asm_image *image)
{
    struct asm_options options = {.debug_information = debug_information};

    return asm_build(name, text, host, &options, image);
}
