/* What the fuzz targets share. A target aborts when it finds something wrong. */
#ifndef TBIL_TESTS_FUZZ_H
#define TBIL_TESTS_FUZZ_H

#include "lib/catalogue.h"
#include "vm/tbil.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void require(bool condition, const char *what);

/* ---- trial.c ---- */

struct trial {
    const uint8_t *image;
    size_t image_size;
    const uint8_t *file; /* for the import entry; may be NULL */
    size_t file_size;
    const char *text; /* a program */
};

/* Loads the text, imports the file, and lists and runs the result, for a bounded number of steps.
 * It does so on each engine, and requires that they agree. */
void try_both_engines(const struct trial *trial);

/* The built-in dialect that TBIL_FUZZ_DIALECT names. */
struct trial trial_of_chosen_dialect(void);

/* ---- tools.c ---- */

/* Gives an image to both engines, and to the tools that read one. False if it is refused. The
 * disassembly of what the assembler made must assemble to the same code. */
bool try_image(const uint8_t *bytes, size_t size, bool from_assembler);

/* Writes the checksum that an image's header and body call for, if there is room for it. */
void repair_checksum(uint8_t *bytes, size_t size);

/* An assembler's host that has the built-in sources, and prints to nowhere. */
extern const struct asm_host quiet_host;

/* ---- disk.c ---- */

#define DISK_FILES     4
#define DISK_FILE_SIZE 4096

/* A small disk in memory. A file's handle is its place in the list. */
struct disk {
    struct tbil_files files;
    struct disk_file {
        bool exists, open;
        char name[32];
        uint8_t bytes[DISK_FILE_SIZE];
        uint32_t size, position;
    } list[DISK_FILES];
};

/* Unless `bytes` is NULL, the disk starts with a file of them, named "". */
void disk_init(struct disk *disk, const uint8_t *bytes, size_t size);

#endif
