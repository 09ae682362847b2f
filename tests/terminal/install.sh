#!/usr/bin/env bash
# Installs the last commit from a clone and from a `meson dist` archive, removes both sources, and
# uses what was installed. The archive is built without the optional libraries.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
exec 3>&1 >"$work/log" 2>&1
trap '(($? == 0)) || tail -n 40 "$work/log" >&3; rm -rf "$work"' EXIT
set -x
cd "$work"

# install_from SOURCE PREFIX [OPTIONS]
install_from() {
    meson setup "$1/build" "$1" --prefix "$work/$2" --libdir lib "${@:3}"
    meson install -C "$1/build"
}

try() {
    local prefix=$work/$1 flags
    local tbil=$prefix/bin/tbil examples=$prefix/share/tbil/examples

    echo '10 PRINT 6*7' >answer.bas
    test "$("$tbil" -d pcc answer.bas)" = 42
    "$tbil" "$examples/palo-alto/mandelbrot.bas" >picture
    test "$(wc -l <picture)" -gt 10

    echo '.include "pcc"' >my.il
    "$tbil" asm my.il -o image.c
    read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs tbil)
    cc -o installed "$root/tests/terminal/installed.c" image.c "${flags[@]}"
    test "$(./installed)" = 42

    test -s "$prefix/share/man/man1/tbil.1"
    test -s "$prefix/share/bash-completion/completions/tbil"
    echo "ok      $1" >&3
}

git clone --quiet "file://$root" clone
install_from clone from-clone
meson dist -C clone/build --no-tests
mkdir archive
tar -xf clone/build/meson-dist/tbil-*.tar.xz -C archive --strip-components 1
rm -rf clone
PKG_CONFIG_LIBDIR=$work/nothing install_from archive from-archive -Dz80=disabled -Dwerror=true
rm -rf archive

try from-clone
try from-archive
