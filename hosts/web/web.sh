#!/bin/sh
# Builds, serves and tests the playground. docs/playground.md has the details.
set -eu

usage() {
    cat <<'END'
usage: web.sh [serve [PORT]]   build, and serve on this computer only (port 1975)
       web.sh build            make the static folder hosts/web/build/site
       web.sh test [PART...]   build and test; the parts are lint, machine and browser
       web.sh picture          take docs/playground.png anew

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

run_tests() {
    need "$TBIL"
    compile tests "$@"
    for file in build/tests/*.js; do
        node "$file"
    done
}

test_machine() {
    run_tests tests/machine.test.ts tests/disk.test.ts
}

test_browser() {
    need "$CHROMIUM"
    CHROMIUM=$(command -v "$CHROMIUM")
    run_tests tests/page.test.ts
}

if [ -n "${TBIL:-}" ]; then TBIL=$(realpath "$TBIL"); fi
cd "$(dirname "$0")"
PATH=$PWD/node_modules/.bin:$PATH
export TBIL="${TBIL:-$PWD/../../build/tbil}" CHROMIUM="${CHROMIUM:-chromium}"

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
    if [ $# -eq 0 ]; then set -- lint machine browser; fi
    build
    for part; do
        case $part in
        lint | machine | browser) "test_$part" ;;
        *) usage >&2 && exit 2 ;;
        esac
    done
    ;;
picture)
    build
    need "$CHROMIUM"
    compile tests tests/picture.ts
    CHROMIUM=$(command -v "$CHROMIUM") node build/tests/picture.js ../../docs/playground.png
    ;;
-h | --help) usage ;;
*) usage >&2 && exit 2 ;;
esac
