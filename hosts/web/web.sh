#!/bin/sh
# Builds, serves and tests the playground. docs/playground.md has the details.
set -eu

usage() {
    cat <<'END'
usage: web.sh [serve [PORT]]   build, and serve on this computer only (port 1975)
       web.sh build            make the static folder hosts/web/build/site
       web.sh test [PART...]   build and test; the parts are lint, transcripts and browser

The tests use the native command, build/tbil or $TBIL, and chromium on the PATH or $CHROMIUM.
END
}

need() {
    for tool; do
        if ! command -v "$tool" >/dev/null; then
            echo "web.sh: $tool is missing; ./dev web installs what the playground needs" >&2
            exit 2
        fi
    done
}

# For node, which takes no TypeScript.
compile() {
    folder=$1
    shift
    rm -rf "build/$folder"
    esbuild "$@" --bundle --platform=node --format=esm --packages=external --log-level=warning \
        --outdir="build/$folder"
}

build() {
    need node npm make clang re2c
    mkdir -p build
    if [ ! -d node_modules ] || ! cmp -s package-lock.json build/installed.json; then
        npm ci
        cp package-lock.json build/installed.json
    fi
    make -s -j "$(getconf _NPROCESSORS_ONLN)"
    compile tools tools/*.ts
    node build/tools/build.js
}

test_lint() {
    make -s lint
    prettier --log-level warn --check src tools tests page/*.css eslint.config.js
    tsc
    eslint --max-warnings 0 src tools tests
    if grep '"resolved"' package-lock.json; then
        echo "web.sh: package-lock.json must name no registry" >&2
        exit 1
    fi
}

test_transcripts() {
    need "$TBIL"
    rm -rf build/images
    node build/tools/assemble.js build/images
    for folder in ../../tests/transcripts/*/; do
        name=$(basename "$folder")
        image=build/images/$name.ilb
        "$TBIL" asm --strip "../../dialects/$name/$name.il" -o build/native.ilb
        cmp build/native.ilb "$image"
        echo "$name: the same image as the native assembler's"

        set --
        if [ -f "tests/$name.skip" ]; then set -- --skip "tests/$name.skip"; fi
        "$TBIL" test "$@" --command "node build/tools/basic.js $image" "$folder"
    done
}

test_browser() {
    need "$TBIL" "${CHROMIUM:=chromium}"
    compile tests tests/*.test.ts
    for file in build/tests/*.test.js; do
        TBIL=$TBIL CHROMIUM=$(command -v "$CHROMIUM") node "$file"
    done
}

if [ -n "${TBIL:-}" ]; then TBIL=$(realpath "$TBIL"); fi
cd "$(dirname "$0")"
PATH=$PWD/node_modules/.bin:$PATH
: "${TBIL:=$PWD/../../build/tbil}"

command=${1:-serve}
if [ $# -gt 0 ]; then shift; fi
case $command in
serve)
    build
    exec node build/tools/serve.js "${1:-1975}"
    ;;
build)
    build
    echo "The playground is in $PWD/build/site"
    ;;
test)
    if [ $# -eq 0 ]; then set -- lint transcripts browser; fi
    build
    for part; do
        case $part in
        lint | transcripts | browser) "test_$part" ;;
        *) usage >&2 && exit 2 ;;
        esac
    done
    ;;
-h | --help) usage ;;
*) usage >&2 && exit 2 ;;
esac
