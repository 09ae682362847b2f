# What the Makefiles of the ports share: the machine as $(OUT)/tbil.c and $(OUT)/tbil.h, and the
# dialect as $(OUT)/dialect.h. Any of these can be set on the command line:
#
#   DIALECT  the name of a built-in dialect, or the path of an .il file
#   OPTIONS  -D flags for the machine (docs/porting.md); after a change, use make -B
#   TBIL     the tbil command
#   OUT      the folder for all that is made

ROOT := ../..
NAME := $(basename $(notdir $(DIALECT)))
TBIL ?= $(ROOT)/build/tbil
OUT ?= $(ROOT)/build/ports/$(notdir $(CURDIR))/$(NAME)

IL := $(if $(filter %.il,$(DIALECT)),$(DIALECT),$(ROOT)/dialects/$(NAME)/$(NAME).il)
GENERATED := $(OUT)/tbil.c $(OUT)/dialect.h

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all tidy

$(OUT)/tbil.c: $(ROOT)/hosts/amalgamate.sh $(wildcard $(ROOT)/il/*.* $(ROOT)/il/sets/* \
                                                      $(ROOT)/vm/*.* $(ROOT)/vm/sets/*)
	$< $(OUT)

$(OUT)/dialect.h: $(IL) $(wildcard $(dir $(IL))*.il $(ROOT)/dialects/*/*.il $(TBIL))
	mkdir -p $(OUT)
	$(TBIL) asm $< --format c -o $@

# clang reads a port's C with the port's TIDY_FLAGS.
tidy: $(GENERATED)
	clang-tidy --quiet $(wildcard *.c) -- -std=c11 -isystem $(OUT) $(TIDY_FLAGS)
