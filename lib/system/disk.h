/* struct tbil_files on a folder of the real disk. */
#ifndef TBIL_LIB_SYSTEM_DISK_H
#define TBIL_LIB_SYSTEM_DISK_H

#include "lib/system/folder.h"
#include "lib/system/trouble.h"
#include "vm/tbil.h"

#define DISK_OPEN_FILES 80

struct disk {
    struct tbil_files files;
    struct folder folder;
    struct trouble *trouble;
    struct open_file *open_files[DISK_OPEN_FILES]; /* by handle */

    struct listing listing;
    uint8_t listed_drive;
    size_t listed_index;
};

/* False, with errno set, if the folder cannot be opened; close the disk either way. The current
 * folder, ".", never fails here, but only when a file is wanted. */
bool disk_open(struct disk *disk, const char *folder, struct trouble *trouble);
/* Writes out what is buffered, and forgets what was read ahead. Call it before every wait, and when
 * a run ends. False, with the trouble set, if a write fails that had not failed before. */
bool disk_flush(struct disk *disk);
void disk_close(struct disk *disk);

#endif
