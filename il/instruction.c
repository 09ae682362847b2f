#include "il/instruction.h"

#include <string.h>

static const struct il_row rows[UINT8_MAX + 1] = {
#define INSTRUCTION(name, opcode, operands, effect, kind, flow, set, meaning)                      \
    [opcode] = {#name,          effect,         meaning,     OP_##name, IL_OPERANDS_##operands,    \
                IL_KIND_##kind, IL_FLOW_##flow, IL_SET_##set},
#include "il/instructions.def"
#undef INSTRUCTION
};

const struct il_row *il_row(uint8_t opcode)
{
    return rows[opcode].name ? &rows[opcode] : NULL;
}

struct il_effect il_effect(const struct il_row *row, bool branch_taken)
{
    const char *bar = strchr(row->effect, '|');
    const char *word = branch_taken && bar ? bar + 1 : row->effect;
    struct il_effect effect = {0};
    uint8_t *cells = &effect.pops;
    uint8_t *values = &effect.value_pops;

    for (word += strspn(word, " "); *word && *word != '|'; word += strspn(word, " ")) {
        if (*word == '-') {
            cells = &effect.pushes;
            values = &effect.value_pushes;
        } else {
            ++*(*word == '$' ? values : cells);
        }
        word += strcspn(word, " ");
    }
    return effect;
}

char il_text_char(struct il_text text, size_t index)
{
    return (char)(text.bytes[index] & ~IL_LAST_CHAR);
}

/* Reads operands in order. Past the end of the code it reads bytes that end every operand. */
struct reader {
    const struct il_image *image;
    size_t at;
    bool malformed;
};

static uint8_t read_byte(struct reader *reader)
{
    if (reader->at < reader->image->code_size)
        return reader->image->code[reader->at++];
    reader->malformed = true;
    return UINT8_MAX;
}

static uint16_t read_number(struct reader *reader)
{
    uint8_t first = read_byte(reader);
    if (first != IL_LONG_NUMBER)
        return first;
    uint8_t low = read_byte(reader);
    return (uint16_t)(low | read_byte(reader) << 8);
}

static uint16_t read_target(struct reader *reader, uint16_t origin)
{
    uint8_t first = read_byte(reader);
    if (first & IL_LONG_TARGET)
        return (uint16_t)((first & ~IL_LONG_TARGET) << 8 | read_byte(reader));
    int target = origin + (first < 64 ? first : first - 128);
    reader->malformed |= target < 0;
    return (uint16_t)target;
}

static struct il_text read_text(struct reader *reader)
{
    size_t start = reader->at;
    while (!(read_byte(reader) & IL_LAST_CHAR))
        continue;
    return (struct il_text){reader->image->code + start, (uint16_t)(reader->at - start)};
}

static bool read_case(struct reader *reader, struct il_case *entry)
{
    entry->address = (uint16_t)reader->at;
    uint8_t length = read_byte(reader);
    if (length == IL_END_OF_TABLE)
        return false;
    entry->text = read_text(reader);
    entry->target = read_target(reader, entry->address);
    reader->malformed |= length != entry->text.length || reader->at != entry->address + length + 3U;
    return true;
}

bool il_decode(const struct il_image *image, uint16_t address, struct il_instruction *instruction)
{
    struct reader reader = {image, address, false};
    const struct il_row *row = il_row(read_byte(&reader));

    *instruction = (struct il_instruction){.row = row, .address = address, .target = IL_NOWHERE};
    if (!row)
        return false;
    if (row->operands == IL_OPERANDS_TARGET || row->operands == IL_OPERANDS_TARGET_NUMBER ||
        row->operands == IL_OPERANDS_TARGET_TEXT)
        instruction->target = read_target(&reader, address);
    if (row->operands == IL_OPERANDS_NUMBER || row->operands == IL_OPERANDS_TARGET_NUMBER)
        instruction->number = read_number(&reader);
    if (row->operands == IL_OPERANDS_TEXT || row->operands == IL_OPERANDS_TARGET_TEXT)
        instruction->text = read_text(&reader);
    if (row->operands == IL_OPERANDS_TABLE) {
        instruction->number = read_byte(&reader);
        for (struct il_case entry; read_case(&reader, &entry);)
            continue;
    }
    instruction->next = (uint16_t)reader.at;
    return !reader.malformed;
}

bool il_next_case(const struct il_image *image, const struct il_instruction *table,
                  struct il_case *entry)
{
    if (table->row->operands != IL_OPERANDS_TABLE)
        return false;
    size_t at = entry->text.bytes ? entry->address + entry->text.length + 3U : table->address + 2U;
    struct reader reader = {image, at, false};
    return read_case(&reader, entry);
}
