#include "lib/system/standard.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/tbil_embed.h"

void standard_write(void *user, char character)
{
    (void)user;
    putchar(character);
}

/* A signal that cuts the wait short is not the end of the input. */
int standard_read(void *user)
{
    (void)user;
    fflush(stdout);
    int key = getchar();
    if (key == EOF && ferror(stdin) && (errno == EINTR || errno == EAGAIN)) {
        clearerr(stdin);
        return TBIL_NOT_YET;
    }
    return key == EOF ? TBIL_END_OF_INPUT : key;
}

#ifdef _WIN32

struct tbil_files *standard_open_folder(const char *path, const char **cause)
{
    (void)path;
    *cause = "a folder needs POSIX: give a struct tbil_files instead";
    return NULL;
}

const char *standard_flush_folder(struct tbil_files *files)
{
    (void)files;
    return NULL;
}

void standard_close_folder(struct tbil_files *files)
{
    (void)files;
}

#else

#include "lib/system/disk.h"

/* It starts with its struct tbil_files. */
struct opened_folder {
    struct disk disk;
    struct trouble trouble;
};

struct tbil_files *standard_open_folder(const char *path, const char **cause)
{
    struct opened_folder *folder = calloc(1, sizeof *folder);

    if (folder && disk_open(&folder->disk, path, &folder->trouble))
        return &folder->disk.files;
    *cause = strerror(errno);
    standard_close_folder((struct tbil_files *)folder);
    return NULL;
}

const char *standard_flush_folder(struct tbil_files *files)
{
    struct opened_folder *folder = (struct opened_folder *)files;

    if (!folder)
        return NULL;
    disk_flush(&folder->disk);
    bool is_pending = folder->trouble.pending;
    folder->trouble.pending = false;
    return is_pending ? folder->trouble.text : NULL;
}

void standard_close_folder(struct tbil_files *files)
{
    struct opened_folder *folder = (struct opened_folder *)files;

    if (folder)
        disk_close(&folder->disk);
    free(folder);
}

#endif
