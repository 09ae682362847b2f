#!/usr/bin/env bash
# usage: systems.sh BUILD_FOLDER
# Behind `./dev systems`, which has built the command there with musl, no line editor and no libz80ex.
# This runs tests on that, and then compiles and links the library for Windows.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$1

meson test -C "$build" --no-rebuild --print-errorlogs --suite systems

sources=("$build/asm/lexer.c" "$build/dialects/catalogue.c" lib/system/{file,source,standard}.c)
mapfile -t -O "${#sources[@]}" sources < <(find il vm asm lib tools -name '*.c' -not -path 'lib/system/*')
mkdir -p "$build/windows"
rm -f "$build"/windows/*.o
# shellcheck disable=SC2016 # the inner shell expands them
printf '%s\0' "${sources[@]}" | xargs -0 -n 1 -P "$(nproc)" sh -c '
    x86_64-w64-mingw32-gcc -std=c11 -Wall -Wextra -Werror -I. -D_XOPEN_SOURCE=700 \
        -DTBIL_WITH_BUS=1 -DTBIL_WITH_FILES=1 -DTBIL_WITH_TYPED=1 -DTBIL_WITH_FAST=1 \
        -c "$1" -o "$0/$(printf %s "$1" | tr / _ | tail -c 100).o"' "$build/windows"
x86_64-w64-mingw32-gcc -shared "$build"/windows/*.o -o "$build/windows/tbil.dll"
echo "MinGW: ${#sources[@]} files compiled and linked"
