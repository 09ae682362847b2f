/* A keyword is a word of two or more letters that the IL tests for. */
#include "lib/keywords.h"

#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"
#include "il/instruction.h"

#define MAX_ENDINGS 8
#define MAX_LETTERS 64

static bool tests_text(const struct il_instruction *instruction)
{
    return instruction->row->opcode == OP_TST || instruction->row->opcode == OP_TSTW;
}

/* Of the word that a text starts with: "TAB(" gives 3, and "<=" gives 0. */
static size_t word_length(struct il_text text)
{
    size_t length = 0;

    while (length < text.length && length < MAX_LETTERS &&
           ascii_is_letter(il_text_char(text, length)))
        length++;
    if (length > 0 && length < text.length && il_text_char(text, length) == '$')
        length++;
    return length < 2 ? 0 : length;
}

bool keywords_add(struct keywords *keywords, const char *word)
{
    size_t size = strlen(word) + 1;
    char **words = realloc(keywords->words, (keywords->count + 1) * sizeof *words);
    char *copy = words ? malloc(size) : NULL;

    if (words)
        keywords->words = words;
    if (copy)
        words[keywords->count++] = memcpy(copy, word, size);
    return copy != NULL;
}

static bool add(struct keywords *keywords, struct il_text stem, struct il_text ending)
{
    char word[2 * MAX_LETTERS + 3] = "";
    size_t stem_length = word_length(stem);
    size_t ending_length = word_length(ending);

    for (size_t i = 0; i < stem_length; i++)
        word[i] = il_text_char(stem, i);
    for (size_t i = 0; i < ending_length; i++)
        word[stem_length + i] = il_text_char(ending, i);
    return stem_length == 0 || keywords_add(keywords, word);
}

/* Where a word must be followed at once by one of some others, it is a stem and they are its
 * endings. Gives the tests for them, and their count: 0 if the word can stand alone. */
static size_t find_endings(const struct il_image *image, const struct il_instruction *stem,
                           struct il_instruction endings[MAX_ENDINGS])
{
    uint16_t address = stem->next;

    for (size_t i = 0; i < MAX_ENDINGS && word_length(stem->text) == stem->text.length; i++) {
        struct il_instruction *test = &endings[i];

        if (!il_decode(image, address, test) || !tests_text(test) || word_length(test->text) == 0)
            break;
        if (test->target == test->address)
            return i + 1;
        address = test->target;
    }
    return 0;
}

static bool add_test(struct keywords *keywords, const struct il_image *image,
                     const struct il_instruction *test, bool *is_ending)
{
    struct il_instruction endings[MAX_ENDINGS];
    size_t count = find_endings(image, test, endings);

    for (size_t i = 0; i < count; i++) {
        is_ending[endings[i].address] = true;
        if (!add(keywords, test->text, endings[i].text))
            return false;
    }
    return count > 0 || add(keywords, test->text, (struct il_text){0});
}

static bool ends_at_tab(const struct il_instruction *test)
{
    for (size_t i = 0; test->row->opcode == OP_TSTEND && i < test->text.length; i++)
        if (il_text_char(test->text, i) == '\t')
            return true;
    return false;
}

static bool collect(struct keywords *keywords, const struct il_image *image, bool *is_ending)
{
    struct il_instruction at;

    for (uint16_t address = 0; il_decode(image, address, &at); address = at.next) {
        keywords->has_tab |= ends_at_tab(&at);
        if (tests_text(&at) && !is_ending[address] && !add_test(keywords, image, &at, is_ending))
            return false;
        for (struct il_case entry = {0}; il_next_case(image, &at, &entry);)
            if (!add(keywords, entry.text, (struct il_text){0}))
                return false;
    }
    return true;
}

static int compare_words(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void sort_without_repeats(struct keywords *keywords)
{
    size_t kept = 1;

    qsort(keywords->words, keywords->count, sizeof *keywords->words, compare_words);
    for (size_t i = 1; i < keywords->count; i++) {
        if (strcmp(keywords->words[i], keywords->words[kept - 1]) == 0)
            free(keywords->words[i]);
        else
            keywords->words[kept++] = keywords->words[i];
    }
    keywords->count = kept;
}

bool keywords_read(struct keywords *keywords, const struct il_image *image)
{
    bool *is_ending = calloc((size_t)image->code_size + 1, sizeof *is_ending);

    *keywords = (struct keywords){0};
    bool collected = is_ending && collect(keywords, image, is_ending);
    free(is_ending);
    if (!collected)
        keywords_free(keywords);
    else if (keywords->count > 0)
        sort_without_repeats(keywords);
    return collected;
}

const char *keywords_find_at(const struct keywords *keywords, const char *text)
{
    for (size_t i = keywords->count; i > 0; i--)
        if (ascii_compare(text, keywords->words[i - 1], strlen(keywords->words[i - 1])) == 0)
            return keywords->words[i - 1];
    return NULL;
}

void keywords_free(struct keywords *keywords)
{
    for (size_t i = 0; i < keywords->count; i++)
        free(keywords->words[i]);
    free(keywords->words);
    *keywords = (struct keywords){0};
}
