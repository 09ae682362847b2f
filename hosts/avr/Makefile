# Makes basic.hex for an Arduino Uno. port.mk lists the settings.
DIALECT ?= palo-alto
TARGET := -mmcu=atmega328p -DF_CPU=16000000UL
SMALL := -Os -flto -mrelax -mcall-prologues -mstrict-X -fshort-enums -fno-inline-small-functions
TIDY_FLAGS := --target=avr $(TARGET) -isystem /usr/lib/avr/include
include ../port.mk

all: $(OUT)/basic.hex

$(OUT)/basic.elf: main.c Makefile $(GENERATED)
	avr-gcc -std=c11 -Wall -Wextra -Werror $(TARGET) $(SMALL) $(OPTIONS) -I$(OUT) main.c $(OUT)/tbil.c -o $@

$(OUT)/basic.hex: $(OUT)/basic.elf
	avr-objcopy -O ihex $< $@
