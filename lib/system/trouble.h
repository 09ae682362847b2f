/* Why a device failed, kept until the host has shown it. */
#ifndef TBIL_LIB_SYSTEM_TROUBLE_H
#define TBIL_LIB_SYSTEM_TROUBLE_H

#include <stdbool.h>

struct trouble {
    bool pending;
    char text[400];
};

#endif
