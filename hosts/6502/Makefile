# Makes basic.prg for sim65. port.mk lists the settings.
DIALECT ?= palo-alto
OPTIONS ?= -DTBIL_LINE_LENGTH=255 -DTBIL_VARIABLES=128 -DTBIL_STACK_DEPTH=128 \
           -DTBIL_CALL_DEPTH=256 -DTBIL_SUBROUTINE_DEPTH=256 -DTBIL_LOOP_DEPTH=64
CL65 := cl65 -t sim6502 -O
include ../port.mk

all: $(OUT)/basic.prg

$(OUT)/main.o: main.c $(GENERATED)
	$(CL65) -I$(OUT) -c -o $@ $<

$(OUT)/tbil.o: $(OUT)/tbil.c Makefile
	$(CL65) $(OPTIONS) -c -o $@ $<

$(OUT)/basic.prg: $(OUT)/main.o $(OUT)/tbil.o
	$(CL65) -o $@ $^
