/* Values in packed form, one after another with nothing between them.
 *
 *   integer  02, then 10 digits in BCD                      -12  82 00 00 00 00 12
 *   float    03, then 2 digits of exponent and 8 digits   .0015  43 03 15 00 00 00
 *   string   00, then its characters, the last with bit 7  "OK"  00 4F CB
 *
 * The first byte also has the two signs. The empty string is packed as one NUL. */
#include <stdlib.h>

#include "vm/typed/typed.h"

enum {
    PACKED_STRING = 0x00,
    PACKED_INTEGER = 0x02,
    PACKED_FLOAT = 0x03,
    NEGATIVE_EXPONENT = 0x40,
    NEGATIVE = 0x80,
    LAST_CHARACTER = 0x80
};

#define FIRST_PAIR 100000000LL /* the worth of the first two of ten digits */

/* ---- Writing ---- */

static void pack_digits(tbil_vm *vm, struct channel *channel, int head, int64_t digits)
{
    channel_put(vm, channel, (uint8_t)head);
    for (int64_t worth = FIRST_PAIR; worth > 0; worth /= 100) {
        int pair = (int)(digits / worth % 100);

        channel_put(vm, channel, (uint8_t)(pair / 10 << 4 | pair % 10));
    }
}

static void pack_float(tbil_vm *vm, struct channel *channel, struct decimal number)
{
    int signs = (number.digits < 0 ? NEGATIVE : 0) | (number.exponent < 0 ? NEGATIVE_EXPONENT : 0);

    pack_digits(vm, channel, PACKED_FLOAT | signs,
                abs(number.exponent) * FIRST_PAIR + abs(number.digits));
}

static void pack_string(tbil_vm *vm, struct channel *channel, struct text text)
{
    channel_put(vm, channel, PACKED_STRING);
    for (size_t i = 0; i + 1 < text.length; i++)
        channel_put(vm, channel, (uint8_t)(text.bytes[i] & ~LAST_CHARACTER));
    channel_put(vm, channel, LAST_CHARACTER | (text.length > 0 ? text.bytes[text.length - 1] : 0));
}

static void pack(tbil_vm *vm, struct channel *channel, struct value value)
{
    if (value.type == VALUE_INTEGER)
        pack_digits(vm, channel, PACKED_INTEGER | (value.integer < 0 ? NEGATIVE : 0),
                    llabs(value.integer));
    else if (value.type == VALUE_DECIMAL)
        pack_float(vm, channel, value.decimal);
    else if (value.type == VALUE_STRING)
        pack_string(vm, channel, value_text(value));
    else
        vm_fail(vm, IL_FAULT_TYPE);
}

/* CHPACK ( $value -- ) */
void op_CHPACK(tbil_vm *vm)
{
    struct value value = typed_pop(vm);
    struct channel *channel = channel_in_use(vm);

    if (channel)
        pack(vm, channel, value);
    value_release(vm, value);
}

/* ---- Reading ---- */

static int64_t unpack_digits(tbil_vm *vm, struct channel *channel)
{
    int64_t digits = 0;

    for (int i = 0; i < INTEGER_DIGITS / 2; i++) {
        int byte = channel_get(vm, channel, false);

        if (byte < 0 || byte >> 4 > 9 || (byte & 0xF) > 9) {
            vm_fail(vm, IL_FAULT_FILE);
            return 0;
        }
        digits = digits * 100 + (byte >> 4) * 10 + (byte & 0xF);
    }
    return digits;
}

static struct value unpack_number(tbil_vm *vm, struct channel *channel, int head)
{
    int kind = head & ~(NEGATIVE | NEGATIVE_EXPONENT);
    int64_t digits = unpack_digits(vm, channel) * (head & NEGATIVE ? -1 : 1);
    int exponent = (int)(llabs(digits) / FIRST_PAIR) * (head & NEGATIVE_EXPONENT ? -1 : 1);

    if (kind == PACKED_FLOAT)
        return number_decimal(vm, decimal_cut(digits % FIRST_PAIR, exponent - DECIMAL_DIGITS + 1));
    if (kind != PACKED_INTEGER)
        vm_fail(vm, IL_FAULT_FILE);
    return value_integer(digits);
}

/* False if the file ends before the string does. */
static bool unpack_string(tbil_vm *vm, struct channel *channel, struct value *string)
{
    uint32_t start = channel->position;
    size_t length;
    int byte;

    do {
        byte = channel_get(vm, channel, false);
        if (byte == TBIL_FILE_END)
            return false;
    } while (!(byte & LAST_CHARACTER));

    length = channel->position - start;
    *string =
        channel_reread(vm, channel, start, length == 1 && byte == LAST_CHARACTER ? 0 : length);
    if (string->string)
        string->string->bytes[length - 1] &= (uint8_t)~LAST_CHARACTER;
    return true;
}

/* CHUNPACK ( -- $value ) */
void op_CHUNPACK(tbil_vm *vm)
{
    unsigned at_end = vm_fetch_target(vm);
    struct channel *channel = channel_in_use(vm);
    int head = channel ? channel_get(vm, channel, true) : TBIL_FILE_END;
    struct value string;

    if (head > PACKED_STRING)
        typed_push(vm, unpack_number(vm, channel, head));
    else if (head == PACKED_STRING && unpack_string(vm, channel, &string))
        typed_push(vm, string);
    else
        vm_branch(vm, at_end);
}
