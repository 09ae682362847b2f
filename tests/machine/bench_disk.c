/* The disk's own speed, with no BASIC above it. It works in the current folder. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "lib/system/disk.h"

#define MEGABYTES 50

static struct disk disk;
static const struct tbil_files *const files = &disk.files;

static double seconds_since_last_call(void)
{
    static struct timespec last;
    struct timespec before = last;

    clock_gettime(CLOCK_MONOTONIC, &last);
    return (double)(last.tv_sec - before.tv_sec) + (double)(last.tv_nsec - before.tv_nsec) / 1e9;
}

static bool time_bytes(void)
{
    int handle = files->open(&disk, 0, "BENCH", TBIL_UPDATE);
    long count = 0;

    seconds_since_last_call();
    while (count < MEGABYTES * 1000000L && files->put(&disk, handle, (uint8_t)count))
        count++;
    bool written = count > 0 && disk_flush(&disk) && files->seek(&disk, handle, 0);
    printf("put: %.0f MB/s\n", MEGABYTES / seconds_since_last_call());
    while (files->get(&disk, handle) >= 0)
        count--;
    printf("get: %.0f MB/s\n", MEGABYTES / seconds_since_last_call());
    return files->close(&disk, handle, true) && files->remove(&disk, 0, "BENCH") && written &&
           count == 0;
}

static bool time_files(int count)
{
    char name[32];
    bool done = true;

    seconds_since_last_call();
    for (int i = 0; i < 2 * count && done; i++) {
        snprintf(name, sizeof name, "BENCH%d", i % count);
        done = i < count ? files->close(&disk, files->open(&disk, 0, name, TBIL_UPDATE), true)
                         : files->remove(&disk, 0, name);
    }
    printf("making and removing %d files: %.2f s\n", count, seconds_since_last_call());
    return done;
}

int main(void)
{
    static struct trouble trouble;
    bool done =
        disk_open(&disk, ".", &trouble) && time_bytes() && time_files(500) && time_files(5000);

    disk_close(&disk);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
