#!/usr/bin/env bats
# What is easy to misread is read rightly, or with one message that says how it was read.
load ../support/cli

CASES=$DATA/cases

# check_case FILE OPTION RESULT PART [clean]
check_case() {
    run --separate-stderr detwidth ${2:+"$2"} -T csv "$CASES/$1"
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
    [[ ! ${5-} ]] || minimize -q ${2:+"$2"} -T dfa "$CASES/$1" | cmp - <(minimize -q -T dfa "$CASES/clean/$1")
}

@test "each hard case gets its result and its message" {
    local row count=0
    while IFS='|' read -ra row; do
        check_case "${row[0]}" "${row[1]}" "${row[2]}" "${row[3]-}" "${row[4]-}"
        count=$((count + 1))
    done < <(grep -v '^#' "$CASES/expected.txt")
    ((count > 80))
}

@test "a textbook's ε in a pattern gets a warning" {
    exits 0 regex2dfa -T text --patterns "$CASES/regex-typed-epsilon.txt"
    assert_contains "$stderr" "ε is read as a character, not as the empty word; write ()"
    exits 0 regex2dfa '(a|[ε])b'
    assert_equal "$stderr" ""
}

@test "-v shows what was understood" {
    exits 0 dot2dfa -v --keep-nfa --epsilon '$' "$CASES/epsilon-dollar.dot"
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

# same_language FILE OTHER
same_language() {
    assert_equal "$(minimize -q -T dfa "$1")" "$(minimize -q -T dfa "$2")"
}

@test "following the advice of a message gives what was meant" {
    sed -n 3,6p "$CASES/readme-with-trace.md" >cut.md
    same_language cut.md "$CASES/clean/readme-with-trace.md"
    sed 's/0x/\\x/g' "$CASES/dot-hex-range.dot" >escaped.dot
    same_language escaped.dot "$CASES/clean/dot-hex-range.dot"
    sed 's/\^x/[^x]/' "$CASES/dot-caret-negation.dot" >class.dot
    regex2dfa '#[^x]*x' >wanted.dot
    same_language class.dot wanted.dot
}

@test "a pattern that was written for another dialect gets a warning" {
    exits 0 regex2dfa -T text --patterns "$CASES/regex-plus-union.txt"
    assert_contains "$stderr" "+ is read as 'once or more', not as a union; write |"
    exits 0 regex2dfa -T text --patterns "$CASES/regex-class-intersection.txt"
    assert_contains "$stderr" "&& in a class is read as two characters"
}

@test "the flags of PCRE apply, and each that does not is named" {
    prints "$(regex2dfa -T dfa '[ab]')" regex2dfa -T dfa --delimited --patterns "$CASES/regex-flag-xx.txt"
    prints "$(regex2dfa -T dfa '(?s).*a.*|b.*')" \
        regex2dfa -T dfa --delimited --search --union --patterns "$CASES/regex-flag-anchored-after-other.txt"
    assert_equal "${stderr#*warning: }" "the flag R is ignored, here and in later patterns"
    exits 0 regex2dfa --delimited --union /a/R /b/UR /c/iBH
    assert_contains "$stderr" "the flag R is ignored, as are U, B and H,"
    prints "$(regex2dfa -T dfa '[cC][aA][fF]\xC3\xA9')" \
        regex2dfa -T dfa --delimited --alphabet '\0-\xFF' --patterns "$CASES/regex-caseless-bytes.txt"
    refuses 2 "use regex2dfa --alphabet '\0-\xFF'" regex2dfa --delimited --patterns "$CASES/regex-caseless-bytes.txt"
}

# found_in GRAPH PATTERN...: the answers alone.
found_in() {
    colex-index -q -o graph.cix "$CASES/$1"
    colex-find graph.cix "${@:2}" | cut -f2 | paste -s -d' ' || true
}

@test "a graph has each of its segments on both strands" {
    prints "yes yes no" found_in gfa-rna.gfa GAUUCC GGAAUC GGAATC
    assert_contains "$stderr" "'GGAATC' has T, and the index has U"
    prints "yes yes" found_in gfa-mismatch-loses-segment.gfa TCAAT ATTGA
    prints "yes yes" found_in gfa-empty-segment.gfa ACGG CCGT
    prints "yes no" found_in gfa-cigar-equal.gfa ACCTTGA CTTCTT
    prints "no no" found_in find-lower-case-second.gfa CCCC gattaca
    assert_contains "$stderr" "'gattaca' has lower case"
}

@test "FASTA is read as its own tools read it" {
    printf 'S\t1\tACGTACGTTTGACA\n' | colex-index -q -o graph.cix
    prints $'r1\tyes\nr2\tno' colex-find graph.cix --patterns "$CASES/fasta-comment-first.fa"
    prints $'r1\tyes' colex-find graph.cix --patterns "$CASES/fasta-blocks-of-ten.fa"
    prints $'r1\tyes\nr2\tyes' colex-find graph.cix --patterns "$CASES/fasta-then-fastq.fa"
    prints $'r1\tyes\nr2\tyes' colex-find graph.cix --patterns "$CASES/fasta-joined-without-newline.fa"
}

@test "colex-intervals says when its width is that of a subset automaton" {
    exits 0 colex-intervals -T csv "$CASES/nfa-not-wheeler.dot"
    assert_contains "$stderr" "determinized; the intervals and the width are those of its subset automaton"
    exits 0 colex-intervals -T csv "$EXAMPLES/figure1.dot"
    assert_equal "$stderr" ""
}
