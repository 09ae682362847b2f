#!/bin/sh
# usage: amalgamation.sh TBIL
# Builds the minimal port and a C++ sketch in a folder that has only what a porter takes along.
set -eu

tbil=$(realpath "$1")
root=$(realpath "$(dirname "$0")/../../..")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

"$root/hosts/amalgamate.sh" .
"$tbil" asm "$root/dialects/palo-alto/palo-alto.il" --format c -o dialect.h
cp "$root/hosts/minimal/main.c" "$root/tests/hosts/ports/sketch.cpp" .

strict="-pedantic -Wall -Wextra -Werror"
# shellcheck disable=SC2086 # the flags are words
{
    cc -std=c99 $strict -ffreestanding -c tbil.c
    cc -std=c99 $strict main.c tbil.o -o basic
    c++ -std=c++11 $strict sketch.cpp tbil.o -o sketch
    cc -std=c99 $strict -fsyntax-only -DTBIL_WITH_BUS=1 -DTBIL_WITH_FILES=1 tbil.c
    cc -std=c99 $strict -fsyntax-only -DTBIL_WITH_CONTROL=0 tbil.c
}

"$tbil" test --command "./basic --echo" "$root/tests/dialects/palo-alto"
./sketch 'PRINT 6*7' >screen
grep -x '> *42' screen

if nm -u tbil.o | grep -v -e _GLOBAL_OFFSET_TABLE_ -e __stack_chk; then
    echo "tbil.c needs a library for the names above" >&2
    exit 1
fi
