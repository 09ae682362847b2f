/* A ready-made bus for hosts that are not 8080s: 64 KB of memory, and 256 ports that take devices.
 *
 *     static struct tbil_board board;
 *
 *     tbil_board_init(&board, &console);
 *     tbil_board_attach(&board, 255, &front_panel);
 *     host.bus = &board.bus;
 *
 * It has no processor; to run machine code, set board.bus.call. It needs no C library. */
#ifndef TBIL_BOARD_H
#define TBIL_BOARD_H

#include "tbil.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What sits on a port. Where a function is NULL the port stays a latch: a read gives the last byte
 * written, and 0 at first. */
struct tbil_device {
    void *user;
    uint8_t (*in)(void *user, uint8_t port);
    void (*out)(void *user, uint8_t port, uint8_t value);
};

/* The terminal, a key at a time and without echo. None of these may block. */
struct tbil_console {
    void *user;
    bool (*has_key)(void *user);     /* leaves the key where it is */
    uint8_t (*take_key)(void *user); /* only after has_key; Return may be '\n' or '\r' */
    void (*write)(void *user, uint8_t character);
};

struct tbil_board {
    struct tbil_bus bus; /* its user is the board */
    void *processor;     /* for the use of whoever sets bus.call */
    uint8_t memory[0x10000];

    /* The rest is the board's own. */
    uint8_t latches[0x100];
    const struct tbil_device *devices[0x100];
    const struct tbil_console *console;
    struct tbil_device serial_cards;
    uint8_t last_key;
};

/* Clears the board. A console, if not NULL, appears as an Altair's serial cards: an 88-SIO on ports
 * 0 and 1, and an 88-2SIO on 16 and 17. It must outlive the board, and the board must not move. */
void tbil_board_init(struct tbil_board *board, const struct tbil_console *console);

/* Puts a device, which must outlive the board, in place of whatever is on the port. NULL makes the
 * port a latch again. */
void tbil_board_attach(struct tbil_board *board, uint8_t port, const struct tbil_device *device);

#ifdef __cplusplus
}
#endif

#endif
