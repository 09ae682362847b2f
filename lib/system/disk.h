/* struct tbil_files on a folder of the real disk. */
#ifndef TBIL_LIB_SYSTEM_DISK_H
#define TBIL_LIB_SYSTEM_DISK_H

#include "lib/system/folder.h"
#include "lib/system/trouble.h"
#include "vm/tbil.h"

#include <sys/types.h>

#define DISK_OPEN_FILES 80

struct open_file {
    bool in_use;
    bool spoilt; /* a write has failed */
    int descriptor;
    off_t position;
    enum tbil_open_mode mode;
    struct location location;
    char temporary[48]; /* for TBIL_REPLACE, its name until it is kept */
};

struct disk {
    struct tbil_files files;
    int folder;
    const char *import; /* the path behind the name "", or NULL */
    struct trouble *trouble;
    struct open_file open_files[DISK_OPEN_FILES];

    struct listing listing;
    uint8_t listed_drive;
    size_t listed_index;
};

/* False, with errno set, if the folder cannot be opened. */
bool disk_open(struct disk *disk, const char *folder, struct trouble *trouble);
void disk_close(struct disk *disk);

#endif
