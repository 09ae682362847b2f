/* The one folder that BASIC may touch, seen as CP/M drives. Drive 0 is the folder itself, and drive
 * 2 is its subfolder "2". Everything goes through the descriptor of a drive and a name with no
 * slash, and no symbolic link is followed, so no name reaches outside. Failures set errno. */
#ifndef TBIL_LIB_SYSTEM_FOLDER_H
#define TBIL_LIB_SYSTEM_FOLDER_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The errno for a name that we will not touch. Nothing else raises it within one folder. */
#define FOLDER_REFUSAL EXDEV

/* Where a file is, or would be. */
struct location {
    int drive;               /* a descriptor */
    char name[NAME_MAX + 1]; /* as it is spelt on the disk */
    bool exists;
};

/* Finds a name without regard to case. False if it is unsafe, or is not a plain file's. With
 * `writing`, a missing drive is made. */
bool location_open(struct location *location, int folder, uint8_t drive, const char *name,
                   bool writing);
void location_close(struct location *location);

/* A drive's plain files, but for the hidden ones, in alphabetical order. */
struct listing {
    char **names;
    size_t count;
};

/* Replaces the listing, which starts as zeros. A drive that cannot be read is empty. */
void listing_read(struct listing *listing, int folder, uint8_t drive);
void listing_free(struct listing *listing);

#endif
