#!/usr/bin/env bats
# The commands that the README, the manual and the man pages show.

load ../support/cli

# follow PAGE...: each in a folder that looks like a built clone. Together they show some command.
follow() {
    local page count total=0 failed=0
    for page; do
        cd "$(mktemp -d "$BATS_TEST_TMPDIR/page.XXXXXX")" || return
        cp -R "$EXAMPLES" examples && chmod -R u+w examples
        mkdir build && ln -s "$BUILD/bin" build/bin && ln -s "$TOP/formats" formats
        count=$("$TOP/tests/support/transcript" "$page") || failed=1
        total=$((total + count))
    done
    ((failed == 0 && total > 0))
}

setup() {
    enter_scratch
    need dot jq xmllint parallel fstcompile
}

@test "the README's commands print what it shows" {
    follow "$TOP/README.md"
}

@test "the manual's commands print what it shows" {
    follow "$TOP"/docs/*.md "$TOP"/docs/*/*.md
}

@test "the man pages' examples print what they show" {
    follow "$TOP"/docs/man/*.man
}

# page LINE...: a page of one block.
page() {
    printf '%s\n' '```console' "$@" '```' >page.md
}

@test "a page that shows other output, or hides a failure, fails" {
    page '$ seq 5 |' '    cat' 1 ... 5 '$ false' '$ echo $?' 1 '$ echo "a[*]b"' 'a[*]...'
    prints 4 "$TOP/tests/support/transcript" page.md
    page '$ echo abc' 'a*'
    exits 1 "$TOP/tests/support/transcript" page.md
    page '$ false'
    exits 1 "$TOP/tests/support/transcript" page.md
    page '$ exit' '$ true'
    exits 1 "$TOP/tests/support/transcript" page.md
}
