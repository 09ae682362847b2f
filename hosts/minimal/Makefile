# The minimal port, for this machine or, with CC set, for another. port.mk lists the settings.
DIALECT ?= palo-alto
CFLAGS ?= -O2 -Wall -Wextra
include ../port.mk

all: $(OUT)/basic

$(OUT)/basic: main.c $(GENERATED)
	$(CC) $(CFLAGS) $(LDFLAGS) $(OPTIONS) -I$(OUT) main.c $(OUT)/tbil.c -o $@
