/* A whole session on one engine is summed up in a digest: all output, and where each slice ended.
 */
#include <stdlib.h>
#include <string.h>

#include "lib/program.h"
#include "tests/fuzz/fuzz.h"
#include "vm/tbil_board.h"

#define BASIC_BYTES   8000
#define SLICE_STEPS   20000 /* the fast engine leaves the end of each slice to the plain one */
#define PATIENCE      5     /* slices and replies, before the break key is pressed */
#define TRIAL_STEPS   400000
#define TRIAL_PRINTED 200000

static const char replies[] = "5\n-3,7\nA+1\n12 \n2.5E3\n\n\"YES\",NO\n";

struct run {
    tbil_vm *vm;
    uint32_t digest;
    unsigned long steps, printed, replied;
    struct tbil_board board;
    struct disk disk;
};

void require(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "expected %s\n", what);
        abort();
    }
}

static void digest(struct run *run, uint32_t value)
{
    run->digest = (run->digest ^ value) * 16777619U;
}

static void print(void *user, enum tbil_stream stream, uint8_t character)
{
    struct run *run = user;

    digest(run, (uint32_t)stream << 8 | character);
    run->printed++;
}

/* False if the machine will not come to its prompt, or the trial has gone on long enough. */
static bool run_to_prompt(struct run *run)
{
    for (unsigned round = 0; round < PATIENCE + 3; round++) {
        if (run->steps > TRIAL_STEPS || run->printed > TRIAL_PRINTED)
            return false;
        if (round >= PATIENCE)
            tbil_break(run->vm);
        enum tbil_status status = tbil_run(run->vm, SLICE_STEPS);

        run->steps += SLICE_STEPS - tbil_steps_left(run->vm);
        digest(run, (uint32_t)run->steps);
        digest(run, (uint32_t)probe_view(run->vm).address << 8 | status);
        digest(run, probe_view(run->vm).cursor.line << 8 | probe_view(run->vm).cursor.position);
        if (status == TBIL_WANTS_COMMAND || status >= TBIL_HALTED)
            return status == TBIL_WANTS_COMMAND;
        while (probe_view(run->vm).status == TBIL_WANTS_REPLY)
            tbil_type(run->vm, (uint8_t)replies[run->replied++ % strlen(replies)]);
    }
    return false;
}

static bool carry_out(struct run *run, enum tbil_task task)
{
    tbil_begin(run->vm, task);
    return run_to_prompt(run);
}

/* Unlike a real host it goes on after an error, as a user at the prompt would. */
static bool type_in(struct run *run, const char *text)
{
    struct program program;
    bool at_prompt;

    program_begin(&program, run->vm, text);
    do {
        at_prompt = run_to_prompt(run);
        digest(run, program_origin(&program, run->vm, probe_view(run->vm).fault_place.line).number);
    } while (at_prompt && program_feed(&program, run->vm) != PROGRAM_ENDED);
    probe_watch_edits(run->vm, NULL, NULL);
    program_free(&program);
    return at_prompt;
}

static void go_through(struct run *run, const struct trial *trial)
{
    if (!run_to_prompt(run) || !type_in(run, trial->text))
        return;
    if (trial->file && !carry_out(run, TBIL_TASK_IMPORT))
        return;
    if (carry_out(run, TBIL_TASK_SAVE))
        carry_out(run, TBIL_TASK_RUN);
}

static uint32_t try_engine(const struct trial *trial, bool fast)
{
    static struct run run;
    struct tbil_host host = {&run, print, &run.board.bus, &run.disk.files};
    size_t size = tbil_memory_needed(BASIC_BYTES);
    void *memory = malloc(size);

    require(memory != NULL, "memory");
    run.digest = 0;
    run.steps = run.printed = run.replied = 0;
    tbil_board_init(&run.board, NULL);
    disk_init(&run.disk, trial->file, trial->file_size);
    if (tbil_open(&run.vm, memory, size, trial->image, trial->image_size, &host) == IL_ACCEPTED) {
        require(!fast || tbil_use_fast_engine(run.vm), "a fast engine");
        go_through(&run, trial);
        tbil_close(run.vm);
    }
    for (size_t i = 0; i < DISK_FILES; i++)
        require(!run.disk.list[i].open, "every file to be closed");
    free(memory);
    return run.digest;
}

void try_both_engines(const struct trial *trial)
{
    require(try_engine(trial, false) == try_engine(trial, true), "the engines to agree");
}

/* The notes are left out, as their checksum would take most of a trial's time. */
static struct trial without_notes(const struct catalogue_image *dialect)
{
    static uint8_t image[IL_HEADER_SIZE + IL_MAX_CODE + IL_CHECKSUM_SIZE];
    size_t size = IL_HEADER_SIZE + il_read16(dialect->bytes + IL_AT_CODE_SIZE) + IL_CHECKSUM_SIZE;

    memcpy(image, dialect->bytes, size);
    memset(image + IL_AT_NOTES_SIZE, 0, 4);
    repair_checksum(image, size);
    return (struct trial){.image = image, .image_size = size, .text = ""};
}

struct trial trial_of_chosen_dialect(void)
{
    static struct trial trial;
    const char *name = getenv("TBIL_FUZZ_DIALECT");

    for (size_t i = 0; !trial.image && name && catalogue_images[i].name; i++)
        if (strcmp(catalogue_images[i].name, name) == 0)
            trial = without_notes(&catalogue_images[i]);
    require(trial.image != NULL, "TBIL_FUZZ_DIALECT to name a built-in dialect");
    return trial;
}
