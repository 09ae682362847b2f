/* Where streams end. That is at the first end mark, as the original left old text behind it, so the
 * end can be found only by reading. To append again and again without reading it all each time, we
 * remember how much of each file is known to hold no mark. */
#include "vm/typed/typed.h"

/* CP/M fills a file's last record with marks, so another program may have put one this far back. */
#define LAST_RECORD 128

/* FNV-1a. Case does not count in the name of a file. */
uint64_t ends_key(const tbil_vm *vm, const char *name)
{
    const uint64_t prime = 1099511628211U;
    uint64_t key = (14695981039346656037U ^ vm->typed->options[IL_OPTION_DRIVE]) * prime;

    for (; *name; name++)
        key = (key ^ vm_upper((uint8_t)*name)) * prime;
    return key;
}

/* A file that takes another's entry only costs that one some time. */
static struct unmarked *entry_of(const tbil_vm *vm, uint64_t key)
{
    struct unmarked *entry = &vm->typed->unmarked[key % UNMARKED_COUNT];

    if (entry->key != key)
        *entry = (struct unmarked){key, 0};
    return entry;
}

void ends_forget(tbil_vm *vm, uint64_t key, uint32_t from)
{
    struct unmarked *entry = entry_of(vm, key);

    if (entry->length > from)
        entry->length = from;
}

static uint32_t known_length(const tbil_vm *vm, const struct channel *channel)
{
    const struct tbil_files *files = vm->host->files;
    uint32_t length = entry_of(vm, channel->key)->length;

    if (!files->size || length > files->size(files->user, channel->handle))
        return 0;
    return channel->written && length > channel->end ? channel->end : length;
}

static void read_to_mark(tbil_vm *vm, struct channel *channel, uint32_t from)
{
    channel_seek(vm, channel, from);
    while (channel_get(vm, channel, true) != TBIL_FILE_END)
        continue;
}

void ends_move(tbil_vm *vm, struct channel *channel)
{
    uint32_t start = channel->position, known;

    if (channel->written && start >= channel->end)
        return;
    known = channel->is_new ? 0 : known_length(vm, channel);
    read_to_mark(vm, channel, known > LAST_RECORD ? known - LAST_RECORD : 0);
    if (!channel->is_new)
        entry_of(vm, channel->key)->length = channel->position;
    if (channel->position < start) /* the channel was past that mark already */
        read_to_mark(vm, channel, start);
}
