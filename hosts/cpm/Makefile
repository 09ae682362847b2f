# Makes BASIC.COM for CP/M. port.mk lists the settings.
DIALECT ?= sherry
OPTIONS ?= -DTBIL_LINE_LENGTH=255 -DTBIL_VARIABLES=128 -DTBIL_STACK_DEPTH=128 \
           -DTBIL_CALL_DEPTH=256 -DTBIL_SUBROUTINE_DEPTH=128 -DTBIL_LOOP_DEPTH=64
SDCC := sdcc -mz80 --std-c11 --Werror
include ../port.mk

all: $(OUT)/BASIC.COM

$(OUT)/system.rel: system.s $(GENERATED)
	sdasz80 -o $@ $<

$(OUT)/%.rel: %.c cpm.h $(GENERATED)
	$(SDCC) -I$(OUT) -c $< -o $@

$(OUT)/tbil.rel: $(OUT)/tbil.c Makefile
	$(SDCC) -DTBIL_WITH_BUS=1 -DTBIL_WITH_FILES=1 $(OPTIONS) -c $< -o $@

$(OUT)/basic.ihx: $(patsubst %,$(OUT)/%.rel,system main disk tbil)
	$(SDCC) --no-std-crt0 --code-loc 0x100 --data-loc 0 $^ -o $@

$(OUT)/BASIC.COM: $(OUT)/basic.ihx
	makebin -s 65536 -p -o 256 $< $@
