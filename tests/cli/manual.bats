#!/usr/bin/env bats
# The commands that the README, the manual and the man pages show, and the links between the pages.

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

# prose PAGE: its lines outside the blocks of code.
prose() {
    awk '/^ *```/ { in_code = !in_code; next } !in_code' "$1"
}

# anchors PAGE: the anchor that GitHub gives each heading. It drops punctuation and joins the words
# with hyphens.
anchors() {
    prose "$1" | sed -n 's/^#\{1,6\} //p' | tr '[:upper:]' '[:lower:]' |
        LC_ALL=C sed 's/[^a-z0-9_ -]//g; s/ /-/g'
}

# link_targets PAGE: where its links and images point, unless that is another site.
link_targets() {
    # shellcheck disable=SC2016
    prose "$1" | sed 's/`[^`]*`//g' | { grep -oE '\]\([^)]*\)|src="[^"]*"' || true; } |
        sed -E 's/^(\]\(|src=")//; s/.$//; /^[a-z]+:/d'
}

# broken_links PAGE...: prints each link to a file or a heading that does not exist.
broken_links() {
    local page target file
    for page; do
        while IFS= read -r target; do
            file=$(dirname "$page")/${target%%#*}
            if [[ $target == '#'* ]]; then file=$page; fi
            if [[ ! -e $file ]]; then
                echo "$page: $target: no such file"
            elif [[ $target == *'#'* ]] && ! grep -qxF -- "${target#*#}" <<<"$(anchors "$file")"; then
                echo "$page: $target: no such heading"
            fi
        done < <(link_targets "$page")
    done
}

@test "every link in the README and the manual leads to a file, and to its heading" {
    cd "$TOP"
    prints '' broken_links README.md docs/*.md docs/*/*.md
}

@test "a link to a missing file, image or heading is found" {
    mkdir folder
    # shellcheck disable=SC2016
    printf '%s\n' '# What `--merge` believes' '```sh' '# A comment' '```' >folder/other.md
    # shellcheck disable=SC2016
    printf '%s\n' '## Here, too' '[a](folder/other.md#what---merge-believes) and [b](#here-too)' \
        '[c](https://example.org/none) and `[a-z](x)`' '```' '[d](none.md)' '```' >good.md
    prints '' broken_links good.md folder/other.md

    printf '%s\n' '[a](other.md) [b](folder/other.md#a-comment)' '[c](#here-too) <img src="x.png">' >bad.md
    prints "$(printf 'bad.md: %s\n' 'other.md: no such file' 'folder/other.md#a-comment: no such heading' \
        '#here-too: no such heading' 'x.png: no such file')" broken_links bad.md
}
