#include "asm/names.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "asm/lexer.h"
#include "il/ascii.h"

struct name_slot {
    const char *name; /* NULL in a free slot */
    void *meaning;
};

static int upper(char character)
{
    return ascii_upper(character);
}

/* FNV-1a. */
static uint32_t hash(const char *name, size_t length)
{
    uint32_t sum = 2166136261U;

    for (size_t i = 0; i < length; i++)
        sum = (sum ^ (uint32_t)upper(name[i])) * 16777619U;
    return sum;
}

/* The slot that holds this name, or the free one where it belongs. */
static struct name_slot *slot_for(const struct names *names, const char *name, size_t length)
{
    for (size_t i = hash(name, length);; i++) {
        struct name_slot *slot = &names->slots[i % names->capacity];
        if (!slot->name || (ascii_compare(slot->name, name, length) == 0 && !slot->name[length]))
            return slot;
    }
}

void *names_find(const struct names *names, const char *name, size_t length)
{
    return names->capacity ? slot_for(names, name, length)->meaning : NULL;
}

static void enlarge(struct names *names, struct arena *arena)
{
    struct names old = *names;

    names->capacity = 2 * old.capacity + 63;
    names->slots = arena_allocate(arena, names->capacity * sizeof *names->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].name)
            *slot_for(names, old.slots[i].name, strlen(old.slots[i].name)) = old.slots[i];
}

void names_put(struct names *names, struct arena *arena, const char *name, void *meaning)
{
    if (names->count >= names->capacity / 2)
        enlarge(names, arena);
    struct name_slot *slot = slot_for(names, name, strlen(name));
    names->count += !slot->name;
    *slot = (struct name_slot){name, meaning};
}

/* ---- Did you mean ---- */

#define LONGEST    (2 * MAX_NAME + 1)
#define SLIP       3 /* the cost of a character that is missing, extra or wrong */
#define SWAP       2 /* of two neighbours in the wrong order */
#define LOOK_ALIKE 1 /* of O for 0 and the like, the usual error in a scanned listing */

static unsigned least(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

static unsigned change_cost(char from, char to)
{
    static const char *const alike[] = {"O0", "I1L", "S5", "B8", "Z2"};

    if (upper(from) == upper(to))
        return 0;
    for (size_t i = 0; i < sizeof alike / sizeof *alike; i++)
        if (strchr(alike[i], upper(from)) && strchr(alike[i], upper(to)))
            return LOOK_ALIKE;
    return SLIP;
}

/* The edit distance. Only the last three rows of the usual matrix are kept. */
static unsigned distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    unsigned rows[3][LONGEST + 1] = {{0}};

    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = (unsigned)j * SLIP;
    for (size_t i = 1; i <= a_length; i++) {
        unsigned *row = rows[i % 3];
        const unsigned *above = rows[(i - 1) % 3];
        row[0] = (unsigned)i * SLIP;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + SLIP,
                           above[j - 1] + change_cost(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && upper(a[i - 1]) == upper(b[j - 2]) &&
                upper(a[i - 2]) == upper(b[j - 1]))
                row[j] = least(row[j], rows[(i - 2) % 3][j - 2] + SWAP);
        }
    }
    return rows[a_length % 3][b_length];
}

static unsigned greatest_cost(size_t length)
{
    return length < 2 ? LOOK_ALIKE : length < 6 ? SLIP : 2 * SLIP;
}

bool names_are_near(const char *name, const char *other)
{
    size_t length = strlen(name);

    return strlen(other) <= LONGEST &&
           distance(name, length, other, strlen(other)) <= greatest_cost(length);
}

const char *names_nearest(const struct names *names, const char *name, size_t length)
{
    unsigned best_cost = greatest_cost(length);
    const char *best = NULL;

    for (size_t i = 0; i < names->capacity; i++) {
        const char *other = names->slots[i].name;
        size_t other_length = other ? strlen(other) : 0;
        if (!other || other_length > LONGEST || other_length > length + 2 ||
            other_length + 2 < length)
            continue;
        unsigned cost = distance(name, length, other, other_length);
        if (cost < best_cost ||
            (cost == best_cost && (!best || ascii_compare(other, best, SIZE_MAX) < 0))) {
            best = other;
            best_cost = cost;
        }
    }
    return best;
}
