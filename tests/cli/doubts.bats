#!/usr/bin/env bats
# What is easy to misread is read rightly, or with one message that says how it was read.
load ../support/cli

# check_case FILE OPTION RESULT PART [clean]
check_case() {
    run --separate-stderr detwidth ${2:+"$2"} -T csv "$DATA/cases/$1"
    local name states transitions width
    IFS=, read -r name states transitions _ width _ <<<"${lines[1]-}"
    if [[ $3 == refused ]]; then
        assert_equal "$1 $status $name" "$1 2 "
    else
        assert_equal "$1 $status $states,$transitions,$width" "$1 0 $3"
    fi
    # shellcheck disable=SC2154
    assert_equal "$1 ${#stderr_lines[@]}" "$1 $((${#4} > 0))"
    assert_contains "${stderr-}" "$4"
    [[ ! ${5-} ]] || minimize -q ${2:+"$2"} -T dfa "$DATA/cases/$1" | cmp - <(minimize -q -T dfa "$DATA/cases/clean/$1")
}

@test "each hard case gets its result and its message" {
    local row count=0
    while IFS='|' read -ra row; do
        check_case "${row[0]}" "${row[1]}" "${row[2]}" "${row[3]-}" "${row[4]-}"
        count=$((count + 1))
    done < <(grep -v '^#' "$DATA/cases/expected.txt")
    ((count > 40))
}

@test "a textbook's ε in a pattern gets a warning" {
    exits 0 regex2dfa -T text --patterns "$DATA/cases/regex-typed-epsilon.txt"
    assert_contains "$stderr" "ε is read as a character, not as the empty word; write ()"
    exits 0 regex2dfa '(a|[ε])b'
    assert_equal "$stderr" ""
}

@test "-v shows what was understood" {
    exits 0 dot2dfa -v --keep-nfa --epsilon '$' "$DATA/cases/epsilon-dollar.dot"
    assert_contains "${stderr//dot2dfa: /}" "format: dot, written by hand, or an unknown program
start: 'p'
accepting: 'p'
alphabet of 1: a
empty moves: 2"
}

@test "rule sets are taken as they are written" {
    printf '%s\n' '/^get /iU' '/a.b$/sR' >rules
    exits 0 regex2dfa -T text --patterns rules
    assert_equal "$(grep -c 'use --delimited' <<<"$stderr") $(grep -c 'language is empty' <<<"$stderr")" "2 2"
    exits 0 regex2dfa --delimited --search --union -T dfa --patterns rules
    assert_equal "$(grep -c . <<<"$stderr")" 1
    assert_contains "$stderr" "the flag U is ignored"
    assert_equal "$output" "$(regex2dfa -T dfa '(?s)[gG][eE][tT] .*|.*a.b\n?')"
    echo 'no slashes' >>rules
    refuses 2 "rules:3: this is not written /pattern/flags" regex2dfa --delimited --union --patterns rules
}

@test "fstcompile --acceptor reads the three columns, and HFST's names stand for blanks" {
    prints $'0\t1\t@_SPACE_@\t@_SPACE_@\n1\t2\t@_TAB_@\t@_TAB_@\n2' regex2dfa -T att ' \t'
    need fstcompile fstprint
    regex2dfa --renumber -T acceptor 'a[bc]*' >three.att
    fstcompile --acceptor three.att | fstprint --acceptor | cmp - three.att
}
