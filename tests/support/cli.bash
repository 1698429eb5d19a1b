# Helpers for the command-line tests, which begin with `load ../support/cli`.
#
# `make check` sets TOP (the sources) and BUILD. To run one file by hand, from a tree that was
# built in build/: bats tests/cli/NAME.bats

# bats sets `status`, `output` and `stderr`.
# shellcheck disable=SC2154

bats_require_minimum_version 1.5.0

export TOP=${TOP:-$(cd "$BATS_TEST_DIRNAME/../.." && pwd)}
export BUILD=${BUILD:-$TOP/build}
export EXAMPLES=$TOP/examples DATA=$TOP/tests/data PATH=$BUILD/bin:$PATH

# Each test runs in an empty folder of its own, and a pipe fails if any of its stages does. A file
# that has its own setup() calls this first.
enter_scratch() {
    set -o pipefail
    mkdir "$BATS_TEST_TMPDIR/scratch"
    cd "$BATS_TEST_TMPDIR/scratch" || return
}

setup() {
    enter_scratch
}

# need PROGRAM...: skips the test, visibly, unless all are installed.
need() {
    local program
    for program; do
        command -v "$program" >/dev/null || skip "$program is not installed"
    done
}

# For tests that cap the address space, of which a sanitizer reserves terabytes.
need_plain_build() {
    if grep -q '^CFLAGS = .*-fsanitize' "$BUILD/Makefile"; then
        skip "built with a sanitizer"
    fi
}

# assert_equal GOT WANTED
assert_equal() {
    [[ $1 == "$2" ]] && return
    printf 'got:    %s\nwanted: %s\n' "$1" "$2" >&2
    return 1
}

# assert_contains TEXT PART
assert_contains() {
    [[ $1 == *"$2"* ]] && return
    printf 'got:     %s\nwithout: %s\n' "$1" "$2" >&2
    return 1
}

# assert_lacks TEXT PART
assert_lacks() {
    [[ $1 != *"$2"* ]] && return
    printf 'got:  %s\nwith: %s\n' "$1" "$2" >&2
    return 1
}

# exits STATUS COMMAND...: the command ends with that status. Sets `output`, `lines` and `stderr`.
exits() {
    local wanted=$1
    shift
    run --separate-stderr "$@"
    [[ $status == "$wanted" ]] && return
    printf '%s\nstatus %s, not %s\nstdout: %s\nstderr: %s\n' \
        "$*" "$status" "$wanted" "$output" "$stderr" >&2
    return 1
}

# prints OUTPUT COMMAND...: the command succeeds, with exactly that on standard output.
prints() {
    local wanted=$1
    shift
    exits 0 "$@"
    assert_equal "$output" "$wanted"
}

# refuses STATUS PART COMMAND...: that status, no output, and PART within the message.
refuses() {
    local wanted=$1 part=$2
    shift 2
    exits "$wanted" "$@"
    assert_contains "$stderr" "$part"
    assert_equal "$output" ""
}
