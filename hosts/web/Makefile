# The C as WebAssembly. Not meson, as this needs every file of a few folders and none of the
# desktop's libraries. All of lib/ and tools/ is compiled, whether the page uses it or not, but for
# lib/system, which is there to touch files; the linker keeps what c/ calls.

ROOT := ../..
FOLDERS := il vm asm lib tools hosts/web/c
SOURCES := $(filter-out $(ROOT)/lib/system/%,$(shell find $(FOLDERS:%=$(ROOT)/%) -name '*.c' | sort))
OBJECTS := $(SOURCES:$(ROOT)/%.c=build/objects/%.o) build/objects/lexer.o

TARGET := --target=wasm32-wasi
# The cache is smaller than the desktop's, as the page copies the whole machine to list a program.
C_FLAGS := $(TARGET) -std=c11 -Wall -Wextra -I$(ROOT) -D_XOPEN_SOURCE=700 \
           -DFAST_CACHE_BYTES=2097152 \
           -DTBIL_WITH_BUS=1 -DTBIL_WITH_FILES=1 -DTBIL_WITH_FAST=1 -DTBIL_WITH_TYPED=1
# Without the TLS model, clang 14 crashes on errno.
COMPILE := clang $(C_FLAGS) -O2 -mbulk-memory -ftls-model=local-exec -MMD -MP -c

# What the page calls of tbil.h and the C library; c/ marks its own exports.
EXPORTS := malloc tbil_break tbil_closing_key tbil_type

# With the stack first, an overflow is a trap and spoils no data.
LINK_FLAGS := $(TARGET) -mexec-model=reactor -Wl,--strip-all,--stack-first,-z,stack-size=524288 \
              -Wl,--fatal-warnings,--max-memory=268435456 $(EXPORTS:%=-Wl,--export=%)

build/tbil.wasm: $(OBJECTS)
	clang $(LINK_FLAGS) $^ -o $@

build/objects/%.o: $(ROOT)/%.c Makefile
	mkdir -p $(@D)
	$(COMPILE) $< -o $@

build/objects/lexer.o: $(ROOT)/asm/lexer.re Makefile
	mkdir -p $(@D)
	re2c -W --no-generation-date $< -o $(@:.o=.c)
	$(COMPILE) $(@:.o=.c) -o $@

.PHONY: lint
lint:
	clang $(C_FLAGS) -Werror -fsyntax-only $(SOURCES)
	clang-format --dry-run --Werror c/*.[ch]
	clang-tidy --quiet --header-filter=web/c/ c/*.c -- $(C_FLAGS)

-include $(OBJECTS:.o=.d)
