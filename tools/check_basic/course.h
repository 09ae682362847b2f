/* Where a line of BASIC may lead, as far as the core instructions show it. */
#ifndef TBIL_TOOLS_CHECK_BASIC_COURSE_H
#define TBIL_TOOLS_CHECK_BASIC_COURSE_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_TARGETS 8

struct course {
    bool goes_on; /* to the next line */
    bool ends_run;
    bool opens_loop, closes_loop;
    bool jumps_elsewhere; /* than to the targets */
    uint8_t target_count;
    uint16_t targets[MAX_TARGETS];
};

#endif
