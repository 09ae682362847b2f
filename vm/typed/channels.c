/* Channels: the files that a program has open. */
#include <string.h>

#include "vm/typed/typed.h"

/* ---- Bytes ---- */

static struct channel *current_channel(const tbil_vm *vm)
{
    return &vm->typed->channels[vm->typed->options[IL_OPTION_CHANNEL]];
}

struct channel *channel_in_use(tbil_vm *vm)
{
    if (!current_channel(vm)->is_open)
        vm_fail(vm, IL_FAULT_NOT_OPEN);
    return vm->fault == IL_NO_FAULT ? current_channel(vm) : NULL;
}

void channel_seek(tbil_vm *vm, struct channel *channel, uint32_t position)
{
    const struct tbil_files *files = vm->host->files;

    if (files->seek(files->user, channel->handle, position))
        channel->position = position;
    else
        vm_fail(vm, channel->written ? IL_FAULT_WRITE : IL_FAULT_FILE);
}

static bool is_unfinished_stream(const struct channel *channel)
{
    return channel->written && channel->record_length == 0;
}

int channel_get(tbil_vm *vm, struct channel *channel, bool marked)
{
    const struct tbil_files *files = vm->host->files;
    int byte;

    if (is_unfinished_stream(channel) && channel->position >= channel->end)
        return TBIL_FILE_END; /* what follows is left from the old file */
    byte = files->get(files->user, channel->handle);
    if (byte == TBIL_FILE_FAILED)
        vm_fail(vm, IL_FAULT_FILE);
    if (byte < 0)
        return TBIL_FILE_END;
    if (marked && byte == CHANNEL_END_MARK) {
        channel_seek(vm, channel, channel->position);
        return TBIL_FILE_END;
    }
    channel->position++;
    return byte;
}

void channel_put(tbil_vm *vm, struct channel *channel, uint8_t byte)
{
    const struct tbil_files *files = vm->host->files;

    if (!files->put(files->user, channel->handle, byte)) {
        vm_fail(vm, IL_FAULT_WRITE);
        return;
    }
    if (byte == CHANNEL_END_MARK)
        ends_forget(vm, channel->key, channel->position);
    channel->written = true;
    channel->end = ++channel->position;
}

struct value channel_reread(tbil_vm *vm, struct channel *channel, uint32_t start, size_t length)
{
    struct value string = string_new(vm, length);
    uint32_t position = channel->position;

    if (!string.string)
        return string;
    channel_seek(vm, channel, start);
    for (size_t i = 0; i < length; i++)
        string.string->bytes[i] = (uint8_t)channel_get(vm, channel, false);
    channel_seek(vm, channel, position);
    return string;
}

/* ---- Opening and closing ---- */

/* Ends a stream where its writing stopped. The last seek also makes the host write it all out. */
static void flush(tbil_vm *vm, struct channel *channel)
{
    const struct tbil_files *files = vm->host->files;
    uint32_t position = channel->position;

    if (!channel->is_open || !channel->written)
        return;
    if (channel->record_length == 0) {
        channel_seek(vm, channel, channel->end);
        channel_put(vm, channel, CHANNEL_END_MARK);
        if (!files->truncate(files->user, channel->handle, channel->position))
            vm_fail(vm, IL_FAULT_WRITE);
    }
    channel_seek(vm, channel, position);
    channel->written = false;
}

static void release(tbil_vm *vm, struct channel *channel, bool keep)
{
    const struct tbil_files *files = vm->host->files;

    if (channel->is_open && !files->close(files->user, channel->handle, keep) && keep)
        vm_fail(vm, IL_FAULT_WRITE);
    channel->is_open = false;
}

static void close_channel(tbil_vm *vm, struct channel *channel)
{
    flush(vm, channel);
    release(vm, channel, !channel->is_new || vm->fault == IL_NO_FAULT);
}

/* A stream that was opened to be overwritten loses its old text only to a write, or to a close
 * that the program asks for. */
static bool is_untouched(const struct channel *channel)
{
    return channel->end == 0;
}

static void flush_all(tbil_vm *vm)
{
    for (size_t i = 0; i <= IL_LAST_CHANNEL; i++)
        if (!is_untouched(&vm->typed->channels[i]))
            flush(vm, &vm->typed->channels[i]);
}

void channels_close(tbil_vm *vm)
{
    channels_abandon(vm);
    flush_all(vm);
    for (size_t i = 0; i <= IL_LAST_CHANNEL; i++)
        release(vm, &vm->typed->channels[i], true);
}

void channels_abandon(tbil_vm *vm)
{
    for (size_t i = 0; i <= IL_LAST_CHANNEL; i++)
        if (vm->typed->channels[i].is_new)
            release(vm, &vm->typed->channels[i], false);
}

/* CHOPEN ( length $name -- ) */
void op_CHOPEN(tbil_vm *vm)
{
    static const enum tbil_open_mode host_modes[] = {[IL_OPEN_OLD] = TBIL_READ,
                                                     [IL_OPEN_NEW] = TBIL_REPLACE,
                                                     [IL_OPEN_UPDATE] = TBIL_UPDATE,
                                                     [IL_OPEN_OVERWRITE] = TBIL_UPDATE};
    unsigned otherwise = vm_fetch_target(vm);
    uint16_t mode = typed_fetch_choice(vm, sizeof host_modes / sizeof host_modes[0]);
    uint16_t record_length = (uint16_t)vm_pop(vm);
    uint8_t drive = (uint8_t)vm->typed->options[IL_OPTION_DRIVE];
    const struct tbil_files *files;
    char name[FILE_NAME_SIZE];
    int handle;

    typed_pop_file_name(vm, name);
    close_channel(vm, current_channel(vm));
    files = typed_files(vm);
    handle = files ? files->open(files->user, drive, name, host_modes[mode]) : TBIL_FILE_FAILED;
    if (handle < 0) {
        vm_branch(vm, otherwise);
        return;
    }
    *current_channel(vm) = (struct channel){
        .is_open = true,
        .is_new = mode == IL_OPEN_NEW,
        .written = mode == IL_OPEN_NEW || mode == IL_OPEN_OVERWRITE,
        .handle = handle,
        .key = ends_key(vm, name),
        .record_length = record_length,
    };
}

/* ---- Moving ---- */

static void move_in_stream(tbil_vm *vm, bool to_end)
{
    struct channel *channel = channel_in_use(vm);

    if (!channel || channel->record_length > 0)
        return;
    if (is_untouched(channel))
        channel->written = false;
    if (to_end)
        ends_move(vm, channel);
    else
        channel_seek(vm, channel, 0);
}

/* CHDO ( -- ) */
void op_CHDO(tbil_vm *vm)
{
    uint16_t action = typed_fetch_choice(vm, IL_CHANNEL_TO_END + 1);

    switch (action) {
    case IL_CHANNEL_CLOSE:
        close_channel(vm, current_channel(vm));
        break;
    case IL_CHANNEL_CLOSE_ALL:
        channels_close(vm);
        break;
    case IL_CHANNEL_FLUSH_ALL:
        flush_all(vm);
        break;
    default:
        move_in_stream(vm, action == IL_CHANNEL_TO_END);
    }
}

/* CHSEEK ( record -- ) */
void op_CHSEEK(tbil_vm *vm)
{
    uint32_t record = (uint16_t)vm_pop(vm);
    struct channel *channel = channel_in_use(vm);

    if (channel && channel->record_length > 0)
        channel_seek(vm, channel, record * channel->record_length);
}

/* ---- Reading text ---- */

/* CHLINE ( -- $line )  A long line is only measured at first, and then read again. */
void op_CHLINE(tbil_vm *vm)
{
    unsigned at_end = vm_fetch_target(vm);
    struct channel *channel = channel_in_use(vm);
    uint8_t line[TBIL_LINE_LENGTH];
    size_t length = 0;
    uint32_t start;
    int byte, last = 0;

    if (!channel)
        return;
    start = channel->position;
    for (; (byte = channel_get(vm, channel, true)) != TBIL_FILE_END && byte != '\n'; last = byte)
        if (length++ < sizeof line)
            line[length - 1] = (uint8_t)byte;
    length -= last == '\r';
    if (channel->position == start)
        vm_branch(vm, at_end);
    else if (length <= sizeof line)
        typed_push(vm, string_from(vm, line, length));
    else
        typed_push(vm, channel_reread(vm, channel, start, length));
}

/* Slides the file through a window of the text's length. */
static int64_t find(tbil_vm *vm, struct channel *channel, struct text text, uint8_t *window)
{
    int64_t lines = 1;
    int byte;

    for (size_t seen = 1; (byte = channel_get(vm, channel, true)) != TBIL_FILE_END; seen++) {
        lines += byte == '\n';
        memmove(window, window + 1, text.length - 1);
        window[text.length - 1] = (uint8_t)byte;
        if (seen >= text.length && memcmp(window, text.bytes, text.length) == 0)
            return lines;
    }
    return 0;
}

/* CHFIND ( $text -- $lines )  An empty text is never found. */
void op_CHFIND(tbil_vm *vm)
{
    struct value wanted = typed_pop_string(vm);
    struct text text = value_text(wanted);
    struct value window = string_from(vm, text.bytes, text.length);
    struct channel *channel = channel_in_use(vm);
    int64_t lines = channel && window.string ? find(vm, channel, text, window.string->bytes) : 0;

    typed_push(vm, number_whole(vm, lines));
    value_release(vm, window);
    value_release(vm, wanted);
}
