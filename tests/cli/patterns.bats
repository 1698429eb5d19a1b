#!/usr/bin/env bats
# regex2dfa against grep -P, and at its limits. SEED and COUNT choose other random patterns.
load ../support/cli

# Prints "PATTERN:STRING", by their line numbers, for each whole match. Where grep's backtracking
# gives up, the pattern goes to the file `skipped`.
matches_of_grep() {
    local pattern number=0
    tr '\n' '\0' <"$2" | tr n '\n' >records
    while IFS= read -r pattern; do
        printf '%s\0' "#$((++number))"
        LC_ALL=C grep -znP "\\A(?:$pattern)\\z" records || (($? == 1)) || echo "^$number:" >&4
    done <"$1" 4>skipped | tr '\n' n | tr '\0' '\n' |
        awk -F: '/^#/ { n = substr($0, 2); next } { print n ":" $1 }'
}

# agree PATTERNS STRINGS
agree() {
    regex2dfa -q --alphabet 'abAB1\n-' --patterns "$1" -T dfa >automata
    awk -f "$TOP/tests/support/accepted.awk" "$2" automata >ours
    matches_of_grep "$1" "$2" >theirs
    (($(wc -l <skipped) * 20 < $(wc -l <"$1")))
    diff <(grep -vf skipped ours) <(grep -vf skipped theirs) >differences && return
    head -n 5 differences
    sed -n "$(grep -om1 '[0-9]*:' differences | tr -d :)p" "$1"
    return 1
}

@test "random patterns match the strings that grep -P matches" {
    grep -qP 'a\z' <<<a || skip "grep has no -P"
    generate() { awk -v seed="${SEED:-1}" "$@" -f "$TOP/tests/support/patterns.awk"; }
    {
        generate -v count="${COUNT:-200}"
        generate -v count="${COUNT:-200}" -v looking=1
    } | grep . >patterns
    generate -v count=150 -v strings=1 >texts
    # grep alone keeps $ from matching before a last newline.
    grep -vF '$' patterns >plain
    grep -F '$' patterns >dollars
    grep -v 'n$' texts >unended
    agree plain texts
    agree dollars unended
}

@test "a pattern past the limits is refused at once" {
    need_plain_build
    ulimit -v 500000 -t 5
    refuses 3 "more than 5000000 parts" regex2dfa 'a{1000}{1000}{1000}'
    refuses 3 "65535" regex2dfa 'a{1000000000}'
    head -c 1000000 /dev/zero | tr '\0' '(' >deep
    refuses 3 "nested 1000 deep" regex2dfa --patterns deep
    refuses 3 "--max-memory" regex2dfa --max-memory 20M '.*a.{40}'
}

@test "long patterns and large counts fit in little memory and time" {
    need_plain_build
    ulimit -v 500000 -t 10
    regex2dfa -T dfa 'a{1000}{200}' >chain
    prints "200001 200000 0 1" head -n 1 chain
    seq 100000 199999 | paste -sd '|' >words
    regex2dfa -T dfa --patterns words >numbers
    prints "7 51 0 1" head -n 1 numbers
}
