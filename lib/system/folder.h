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
#include <sys/types.h>

/* The errno for a name that we will not touch. Nothing else raises it within one folder. */
#define FOLDER_REFUSAL EXDEV

struct folder {
    int descriptor;
    int failure; /* the errno, if there is no descriptor */
    struct drive_index *indexes[UINT8_MAX + 1];
};

/* After a failure it is a folder in which nothing can be done. Close it either way. */
bool folder_open(struct folder *folder, const char *path);
void folder_close(struct folder *folder);

/* Where a file is, or would be. */
struct location {
    int drive; /* a descriptor */
    struct drive_index *index;
    char name[NAME_MAX + 1]; /* as it is spelt on the disk */
    bool exists;
};

/* Finds a name without regard to case. False if it is unsafe, or is not a plain file's. With
 * `writing`, a missing drive is made. */
bool location_open(struct location *location, struct folder *folder, uint8_t drive,
                   const char *name, bool writing);
void location_close(struct location *location);

/* As openat with O_CREAT, renameat and unlinkat, on the location's drive. A change that is made in
 * any other way costs a fresh reading of all the drive's names. */
int location_create(const struct location *location, const char *name, int flags, mode_t mode);
bool location_rename(const struct location *location, const char *from, const char *to);
bool location_remove(const struct location *location, const char *name);

/* A drive's plain files, but for the hidden ones, in alphabetical order. */
struct listing {
    char **names;
    size_t count;
};

/* Replaces the listing, which starts as zeros. A drive that cannot be read is empty. */
void listing_read(struct listing *listing, const struct folder *folder, uint8_t drive);
void listing_free(struct listing *listing);

#endif
