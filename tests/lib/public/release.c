/* A program written for release 515790d, which calls every function of that release's two headers.
 * It must always build and run: never bring it up to date. It takes sherry's image, in C.
 * Structures are filled in by position, and numbers are spelt out, so that neither can change. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <tbil.h>
#include <tbil_board.h>

#define CHECK(condition) check(condition, #condition)

extern const uint8_t tbil_image[];
extern const size_t tbil_image_size;

static tbil_vm *vm;
static char printed[4][200], opened[20];
static uint8_t lights;

static void check(bool holds, const char *condition)
{
    if (!holds) {
        fprintf(stderr, "this does not hold: %s\n", condition);
        exit(1);
    }
}

static void print(void *streams, enum tbil_stream stream, uint8_t character)
{
    char *text = ((char(*)[200])streams)[stream];

    if (character != ' ' && strlen(text) < 199)
        text[strlen(text)] = (char)character;
}

static void light(void *panel, uint8_t port, uint8_t value)
{
    *(uint8_t *)panel = port == 255 ? value : 0;
}

static int open_file(void *last_name, uint8_t drive, const char *name, enum tbil_open_mode mode)
{
    snprintf(last_name, sizeof opened, "%d %s %d", drive, name, (int)mode);
    return -2;
}

static int type(const char *keys)
{
    for (; *keys; keys++) {
        tbil_run(vm, 10000);
        tbil_type(vm, (uint8_t)*keys);
    }
    return (int)tbil_run(vm, 10000);
}

static void run_a_program(void)
{
    struct tbil_place place;
    size_t length;

    CHECK(tbil_run(vm, 10000) == 2 && tbil_steps_left(vm) > 0);
    CHECK(tbil_closing_key(vm) == '\n' && tbil_draft(vm, &length) == NULL);
    type("10 INPUT A\n20 OUT 255,A;PRINT A*8");
    CHECK(tbil_untype(vm));
    type("7\n30 GOTO 30\n");
    CHECK(tbil_begin(vm, (enum tbil_task)1) && tbil_run(vm, 10000) == 3);
    CHECK(type("6\n") == 0 && strstr(printed[0], "42\n") && lights == 6);
    tbil_cursor_place(vm, &place);
    CHECK(place.in_program && place.number == 30 && place.index == 2);
    tbil_break(vm);
    CHECK(tbil_run(vm, 10000) == 2);

    CHECK(type("30 A=1/0\nGOTO 30\n") == 2 && strstr(printed[2], "HOW?"));
    tbil_fault_place(vm, &place);
    CHECK(place.length == 5 && memcmp(place.text, "A=1/0", 5) == 0 && place.cursor == 5);
    type("LOAD GAME\n");
    CHECK(strcmp(opened, "0 GAME.TBI 0") == 0);
}

int main(void)
{
    static struct tbil_board board;
    const struct tbil_device panel = {&lights, NULL, light};
    const struct tbil_files files = {opened, open_file, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    const struct tbil_host host = {printed, print, &board.bus, &files};
    size_t size = tbil_memory_needed(1000);
    void *memory = malloc(size);

    tbil_board_init(&board, NULL);
    tbil_board_attach(&board, 255, &panel);
    CHECK(*tbil_refusal_text(tbil_open(&vm, memory, size, tbil_image, 3, &host)) != '\0');
    CHECK(tbil_open(&vm, memory, size, tbil_image, tbil_image_size, &host) == 0);
    CHECK(tbil_use_fast_engine(vm));
    tbil_seed(vm, 1);
    run_a_program();
    tbil_close(vm);
    free(memory);
    return 0;
}
