/* A device of your own: the Altair's front panel on port 255. Writing the port sets eight lights,
 * and reading it gives the sense switches. docs/machine.md says how to build this. */
#include <stdio.h>
#include <tbil.h>
#include <tbil_board.h>

#define PANEL_PORT 255

/* From `tbil asm --format c` */
extern const uint8_t tbil_image[];
extern const size_t tbil_image_size;

struct panel {
    uint8_t switches;
};

static uint8_t read_switches(void *user, uint8_t port)
{
    const struct panel *panel = user;

    (void)port;
    return panel->switches;
}

static void show_lights(void *user, uint8_t port, uint8_t value)
{
    (void)user, (void)port;
    for (int bit = 7; bit >= 0; bit--)
        putchar(value >> bit & 1 ? '*' : '.');
    putchar('\n');
}

static void print(void *user, enum tbil_stream stream, uint8_t character)
{
    (void)user;
    if (stream != TBIL_DIALOGUE)
        putchar(character);
}

int main(void)
{
    static uint8_t memory[1 << 18];
    static struct tbil_board board;
    struct panel panel = {.switches = 5};
    struct tbil_device device = {.user = &panel, .in = read_switches, .out = show_lights};
    struct tbil_host host = {.write = print, .bus = &board.bus};
    tbil_vm *vm;

    tbil_board_init(&board, NULL);
    tbil_board_attach(&board, PANEL_PORT, &device);

    int refusal = tbil_open(&vm, memory, sizeof memory, tbil_image, tbil_image_size, &host);

    if (refusal) {
        fprintf(stderr, "%s\n", tbil_refusal_text(refusal));
        return 1;
    }
    for (enum tbil_status status; (status = tbil_run(vm, 10000)) < TBIL_HALTED;) {
        if (status != TBIL_WANTS_COMMAND && status != TBIL_WANTS_REPLY)
            continue;

        int key = getchar();

        if (key == EOF)
            break;
        tbil_type(vm, (uint8_t)key);
    }
    tbil_close(vm);
    return 0;
}
