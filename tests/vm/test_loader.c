/* What the loader refuses, and what it says. */
#include <stdlib.h>
#include <string.h>

#include "il/instruction.h"
#include "tests/vm/rig.h"

static struct asm_image image;
static uint8_t *code;

static void make_image(void)
{
    image = rig_assemble("TOP: SAY 'HI'\n JMP TOP\n");
    code = image.bytes + IL_HEADER_SIZE;
}

static void free_image(void)
{
    free(image.bytes);
}

static void mend_checksum(void)
{
    size_t size = image.size - IL_CHECKSUM_SIZE;
    uint32_t checksum = il_checksum(image.bytes, size);

    for (size_t i = 0; i < IL_CHECKSUM_SIZE; i++)
        image.bytes[size + i] = (uint8_t)(checksum >> 8 * i);
}

static int open_with(size_t image_size, size_t memory_size)
{
    static const struct tbil_host host;
    void *memory = malloc(memory_size);
    tbil_vm *vm;
    int refusal = tbil_open(&vm, memory, memory_size, image.bytes, image_size, &host);

    ck_assert_int_eq(vm == NULL, refusal != 0);
    free(memory);
    return refusal;
}

static const char *verdict(size_t image_size)
{
    return tbil_refusal_text(open_with(image_size, tbil_memory_needed(0)));
}

START_TEST(the_checksum_is_the_usual_crc32)
{
    ck_assert_uint_eq(il_checksum((const uint8_t *)"123456789", 9), 0xCBF43926);
}

START_TEST(every_truncation_is_called_so)
{
    ck_assert_str_eq(verdict(image.size), "the image is sound");
    for (size_t size = IL_AT_VERSION; size < image.size; size++)
        ck_assert_str_eq(verdict(size), "the image is truncated");
}

START_TEST(every_flipped_bit_is_refused)
{
    for (size_t bit = 0; bit < 8 * image.size; bit++) {
        image.bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
        if (bit / 8 >= IL_AT_ENTRIES)
            ck_assert_str_eq(verdict(image.size),
                             "the image is damaged: its checksum does not match");
        else
            ck_assert_str_ne(verdict(image.size), "the image is sound");
        image.bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
}

START_TEST(a_newer_version_is_called_so)
{
    image.bytes[IL_AT_VERSION]++;
    ck_assert_str_eq(verdict(image.size),
                     "the image has a newer format than this version of tbil reads");
}

START_TEST(other_files_are_no_images)
{
    memcpy(image.bytes, "%PDF", 4);
    ck_assert_str_eq(verdict(image.size), "this is not an IL image");
    ck_assert_str_eq(verdict(0), "this is not an IL image");
}

START_TEST(an_unknown_set_is_refused)
{
    image.bytes[IL_AT_SETS] |= 0x80;
    mend_checksum();
    ck_assert_str_eq(verdict(image.size),
                     "the image needs an instruction set that this build leaves out");
}

START_TEST(bad_code_is_refused)
{
    code[4]++; /* the jump now goes into the middle of the text */
    mend_checksum();
    ck_assert_int_eq(open_with(image.size, tbil_memory_needed(0)), IL_BAD_CODE);
    code[4]--;
    code[0] = OP_INVALID;
    mend_checksum();
    ck_assert_int_eq(open_with(image.size, tbil_memory_needed(0)), IL_BAD_CODE);
}

START_TEST(too_little_memory_is_refused)
{
    ck_assert_int_eq(open_with(image.size, tbil_memory_needed(0) - 1), IL_TOO_LITTLE_MEMORY);
}

int main(void)
{
    Suite *suite = suite_create("loader");
    TCase *cases = tcase_create("refusals");

    tcase_add_checked_fixture(cases, make_image, free_image);
    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, the_checksum_is_the_usual_crc32);
    tcase_add_test(cases, every_truncation_is_called_so);
    tcase_add_test(cases, every_flipped_bit_is_refused);
    tcase_add_test(cases, a_newer_version_is_called_so);
    tcase_add_test(cases, other_files_are_no_images);
    tcase_add_test(cases, an_unknown_set_is_refused);
    tcase_add_test(cases, bad_code_is_refused);
    tcase_add_test(cases, too_little_memory_is_refused);
    suite_add_tcase(suite, cases);
    return rig_run_suite(suite);
}
