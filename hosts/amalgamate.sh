#!/bin/sh
# Writes the freestanding machine as two files, FOLDER/tbil.c and FOLDER/tbil.h.
set -eu

if [ $# -ne 1 ]; then
    echo "usage: $0 FOLDER" >&2
    exit 2
fi
mkdir -p -- "$1"
folder=$(CDPATH='' cd -- "$1" && pwd)
cd -- "$(dirname -- "$0")/.."
if [ "$folder" = "$PWD/vm" ]; then
    echo "$0: that would overwrite vm/tbil.h" >&2
    exit 2
fi

banner() {
    echo "/* $1"
    echo " * Made by hosts/amalgamate.sh in tbil; docs/porting.md there is the guide."
    echo " *"
    sed 's/^./ * &/; s/^$/ */' LICENSE
    echo " */"
}

# Prints the files with their includes in place: a header once, a file of rows each time.
# The typed set stays out.
expand() {
    awk '
    function expand(file,    line, part, status) {
        if (file ~ /\.h$/ && seen[file]++)
            return
        if (file ~ /\.[ch]$/)
            print "\n/* ======== " file " ======== */"
        while ((status = (getline line < file)) > 0) {
            if (split(line, part, "\"") != 3 || part[1] != "#include ")
                print line
            else if (part[2] == "vm/tbil.h")
                print "#include \"tbil.h\""
            else if (part[2] ~ /^vm\/(typed|fast)\/|^il\/instruction\.h$/)
                print "#error \"this option needs the whole of libtbil\""
            else if (part[2] !~ /^il\/sets\/typed/)
                expand(part[2])
        }
        if (status < 0) {
            print "cannot read " file > "/dev/stderr"
            exit 1
        }
        close(file)
    }
    BEGIN {
        for (i = 1; i < ARGC; i++)
            expand(ARGV[i])
    }' "$@"
}

{
    banner "The interface of tbil.c."
    cat vm/tbil.h
} >"$folder/tbil.h"

{
    banner "The Tiny BASIC machine for the integer dialects, in one file. Its options come first."
    expand vm/config.h il/image.c \
        vm/interpreter.c vm/machine.c vm/cursor.c vm/memory.c vm/console.c vm/tasks.c vm/sets/*.c
} >"$folder/tbil.c"
