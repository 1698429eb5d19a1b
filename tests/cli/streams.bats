#!/usr/bin/env bats
# Input that is damaged, slow or huge. tests/unit/arrival.c and gzip.c go through every byte.
# bats sets `stderr`.
# shellcheck disable=SC2154
load ../support/cli

FIGURE1=$EXAMPLES/figure1.dot
LOCUS=$DATA/index/locus-1.cix

# with_wrong_checksum: gzips its input, and puts zeros in place of the checksum.
with_wrong_checksum() {
    gzip -1 >whole.gz
    head -c -8 whole.gz
    printf '\0\0\0\0'
    tail -c 4 whole.gz
}

@test "gzip that fails its checksum gives no result" {
    with_wrong_checksum <"$FIGURE1" >damaged.gz
    cp damaged.gz copy.gz
    refuses 2 "the gzip data are damaged" detwidth -T text damaged.gz
    refuses 2 "the gzip data are damaged" minimize -o damaged.gz damaged.gz
    cmp damaged.gz copy.gz
    echo 'ab*' | with_wrong_checksum | refuses 2 "damaged" regex2dfa --patterns -
    echo GAT | with_wrong_checksum | refuses 2 "damaged" colex-find "$LOCUS"
}

@test "-o is not written if a long input proves damaged after its first results" {
    echo old >kept
    randdfa -n 3000 -c 30 -T dfa | with_wrong_checksum >damaged.gz
    exits 2 dot2dfa -T text damaged.gz
    [[ $output ]]
    refuses 2 "kept: not written, since some of its results came from input that is damaged" \
        dot2dfa -T text -o kept damaged.gz
    assert_equal "$(<kept)" old
}

@test "-o does not replace an input of which some automaton failed" {
    { cat "$FIGURE1" && echo 'digraph { a -> }'; } | tee copy.dot >two.dot
    refuses 2 "two.dot: not written, since it is also an input" minimize -o two.dot two.dot
    cmp two.dot copy.dot
}

@test "-o does not get part of a survey" {
    echo old >kept
    randdfa -n 40000 -T dfa -o hard.dfa
    refuses 3 "kept: not written, since the survey was not finished" \
        colex-index --survey --timeout 0.7 --max-states 50000 -p 40000 -o kept <(cat hard.dfa)
    assert_equal "$(<kept)" old
}

@test "FASTA that is cut at a header is an error, after the answers before it" {
    exits 2 colex-find "$LOCUS" <<<$'>one\nGAT\n>two'
    assert_equal "$output" $'one\tyes'
    assert_contains "$stderr" "stdin:3: the input ends before 'two' has a sequence"
}

@test "a record of FASTA is answered as soon as the next one begins" {
    local answer
    coproc colex-find "$LOCUS"
    printf '>one\nGAT\n>two\nTT\n' >&"${COPROC[1]}"
    read -r -t 20 answer <&"${COPROC[0]}"
    assert_equal "$answer" $'one\tyes'
    printf 'TT\n>three\n' >&"${COPROC[1]}"
    read -r -t 20 answer <&"${COPROC[0]}"
    assert_equal "$answer" $'two\tno'
    printf 'GAT\n' >&"${COPROC[1]}"
    eval "exec ${COPROC[1]}>&-"
}

@test "the wait for patterns or for an index is not counted against the timeout" {
    slow_patterns() {
        echo GAT
        sleep 0.7
        yes TACA | head -n 3000
    }
    exits 0 colex-find --timeout 0.5 --count "$LOCUS" --patterns <(slow_patterns)
    assert_equal "${#lines[@]}" 3001
    prints $'GAT\tyes' colex-find --timeout 0.5 <(sleep 0.7 && cat "$LOCUS") GAT
}

@test "the places of one pattern are written as they come, in little memory" {
    printf 'S\t1\t%s\n' "$(printf 'N%.0s' {1..10000})" | colex-index -q -o gap.cix
    local pattern
    pattern=$(printf 'N%.0s' {1..2000})
    assert_equal "$(colex-find --max-memory 8M --locate gap.cix "$pattern" | wc -l)" 16002
}

@test "a gzipped index is read no further than its header says" {
    refuses 2 "overlong" colex-find --max-memory 20M <({ cat "$LOCUS" && head -c 100M /dev/zero; } | gzip -1) A
}

@test "a symbol that no transition has does not change how patterns are read" {
    regex2dfa --order a,b,end ab | colex-index -q -o unused.cix
    prints $'ab\tyes\na,b\tyes\nend\tno' colex-find --whole unused.cix ab a,b end
    regex2dfa --order A,C,a,end AC | colex-index -q -o upper.cix
    prints $'read\tyes' colex-find upper.cix <<<$'>read\nac'
}

@test "CSV does not pass a control character on" {
    exits 1 colex-find -T csv "$LOCUS" $'\e[2J'
    assert_equal "${lines[1]}" '\x{1B}[2J,false'
}
