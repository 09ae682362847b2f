# The simulators that the AVR and CP/M ports are tested on.
OUT ?= ../../../build/ports
FLAGS := -std=c11 -D_DEFAULT_SOURCE -O2 -Wall -Wextra -Werror -isystem /usr/include/simavr

.PHONY: all tidy
all: $(OUT)/simulate_avr $(OUT)/simulate_cpm

$(OUT)/simulate_avr: LIBRARY := -lsimavr
$(OUT)/simulate_cpm: LIBRARY := -lz80ex
$(OUT)/simulate_%: simulate_%.c terminal.c terminal.h
	mkdir -p $(OUT)
	$(CC) $(FLAGS) $< terminal.c $(LIBRARY) -o $@

tidy:
	clang-tidy --quiet $(wildcard *.c) -- $(FLAGS)
