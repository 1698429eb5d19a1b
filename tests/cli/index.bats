#!/usr/bin/env bats
# colex-index and colex-find. tests/unit/index.c checks the answers against a simulation.
# bats sets `stderr`.
# shellcheck disable=SC2154
load ../support/cli

setup() {
    enter_scratch
    LOCUS=$DATA/index/locus-1.cix
    DOOR=$DATA/index/door-1.cix
}

@test "the files of version 1 still open, whole, and are still what is written" {
    prints $'GATTACA\t4+:2\nAGCT\t7+:4\nAGCT\t7-:3' colex-find "$LOCUS" --locate GATTACA TTTT AGCT
    prints $'open\tajar, or =so\nopen\twide\na a,close\tshut' colex-find "$DOOR" --locate open 'a a,close'
    prints "$(minimize -T dfa "$EXAMPLES/figure1.dot")" minimize -T dfa "$DATA/index/figure1-1.cix"
    prints "$(minimize -T dfa "$DATA/index/locus.gfa")" minimize -T dfa "$LOCUS"
    colex-index -q --threads 2 "$DATA/index/locus.gfa" | cmp - "$LOCUS"
    colex-index -q --order open,close,a -p 3 "$DATA/index/door.mata" | cmp - "$DOOR"
}

@test "the status is 0 if any pattern is found and 1 if none is" {
    prints $'TTTT\tno\nGAT\tyes' colex-find "$LOCUS" TTTT GAT
    exits 1 colex-find "$LOCUS" --whole GAT 'GA?'
    assert_equal "$output$stderr" $'GAT\tno\nGA?\tno'
    exits 1 colex-find "$LOCUS" --locate TTTT -o none.txt
    [[ -f none.txt && ! -s none.txt ]]
    exits 1 colex-find "$LOCUS" gat
    assert_contains "$stderr" "warning: the pattern 'gat' has lower case"
}

@test "patterns come from arguments, files and pipes, gzipped or not" {
    printf '@one\nGATTACA\n+\nIIIIIII\n' | gzip >reads.fq.gz
    prints $'A\tyes\none\tyes' colex-find "$LOCUS" A --patterns reads.fq.gz
    prints $'two\t2' colex-find "$LOCUS" --count <<<$'>two words\nag\nct'
    prints $'>\tno\nA\tyes' colex-find "$LOCUS" --lines <<<$'>\nA'
    prints $'A\tyes' colex-find <(gzip <"$LOCUS") A
    refuses 2 "missing: cannot read" colex-find "$LOCUS" --patterns missing
    refuses 2 "both standard input" colex-find -
    head -c 30 reads.fq.gz >cut.gz
    refuses 2 "cut short" colex-find "$LOCUS" --patterns cut.gz -o answers
    [[ ! -e answers ]]
}

@test "blanks at a line's ends count only where the alphabet has one" {
    prints $'GAT\tyes' colex-find "$LOCUS" <<<$' GAT \t\n  '
    colex-index -q --from words -o spaced.cix <<<'GAT A'
    prints $'T \tyes\nG \tno' colex-find spaced.cix <<<$'T \nG '
    prints $'one\tyes' colex-find spaced.cix <<<$'@one\nGAT\n+\nIII\n  '
}

@test "an answer comes before the next pattern is sent" {
    local answer
    coproc colex-find "$LOCUS"
    for _ in 1 2; do
        echo GAT >&"${COPROC[1]}"
        read -r -t 20 answer <&"${COPROC[0]}"
        assert_equal "$answer" $'GAT\tyes'
    done
    eval "exec ${COPROC[1]}>&-"
}

@test "answers are JSON or CSV, in which text stays text" {
    prints '{"pattern":"open","found":true,"count":2,"places":["ajar, or =so","wide"]}
{"pattern":"\"\u0009","found":false,"count":0,"places":[]}' colex-find "$DOOR" -T json --locate open $'"\t'
    prints $'pattern,place\nopen,"ajar, or =so"\nopen,wide' colex-find "$DOOR" -T csv --locate open
    prints $'pattern,found\n"open,close",true\n\'=1,false' colex-find "$DOOR" -T csv --whole open,close =1
}

@test "a cut, damaged or foreign index gets status 2" {
    head -c 500 "$LOCUS" >cut.cix
    { head -c 300 "$LOCUS" && printf x && tail -c +302 "$LOCUS"; } >damaged.cix
    { head -c 8 "$LOCUS" && printf '\2' && tail -c +10 "$LOCUS"; } >later.cix
    refuses 2 "cut.cix: the index has 500 bytes where its header says" colex-find cut.cix A
    refuses 2 "cut short" dot2dfa cut.cix
    refuses 2 "damaged.cix: the index is damaged, as its checksum shows" colex-find damaged.cix A
    refuses 2 "has version 2" colex-find later.cix A
    refuses 2 "this is not an index; colex-index builds one" colex-find "$EXAMPLES/locus.gfa" A
    refuses 2 "this is not an index" colex-find /dev/null A
}

@test "an index is written whole or not at all" {
    echo old >x.cix
    refuses 1 "has width 2 or more" colex-index -p 1 "$EXAMPLES/figure1.dot" -o x.cix
    regex2dfa '\d{12}' >digits.dot
    refuses 3 "width 1 takes at least" colex-index -p 1 --max-states 1000 digits.dot -o x.cix
    refuses 2 "a second automaton begins" colex-index <(cat digits.dot digits.dot) -o x.cix
    assert_equal "$(cat x.cix)" old
    refuses 2 "cannot write" colex-index digits.dot -o /dev/full
    refuses 2 "cannot write" colex-find "$LOCUS" A -o /dev/full
    exits 0 colex-index --no-places digits.dot -o x.cix
    assert_contains "$stderr" "a narrower index would take over 4 times the input"
    prints $'123456789012\tyes\n12345678901\tno' colex-find x.cix --whole 123456789012 12345678901
    refuses 2 "build it without --no-places" colex-find x.cix --count 1
}

@test "a survey foretells the index, and tells what cannot be had" {
    local width bytes
    colex-index --survey -T csv "$EXAMPLES/locus.gfa" | tail -n +2 >rows
    while IFS=, read -r width _ _ bytes _; do
        assert_equal "$(colex-index -q -p "$width" "$EXAMPLES/locus.gfa" | wc -c)" "$bytes"
    done <rows
    assert_equal "$(cut -d, -f1 rows | paste -s)" $'1\t2\t3'
    exits 0 colex-index --survey -T json "$EXAMPLES/figure1.dot"
    assert_contains "$output" '{"width":1,"states":null,'
    assert_contains "$output" '{"width":2,"states":11,'
}

@test "a list of words, a wide range and the empty language are indexed" {
    printf 'naïve\nnative\nhive\n' | colex-index -q --from words -o words.cix
    prints $'ive\thive\nive\tnative\nï\tnaï' colex-find words.cix --locate ive ï
    regex2dfa --alphabet '\x{0}-\x{10FFFF}' 'a.*b' | colex-index -q -o any.cix
    prints $'a😀b\tyes\n😀\tno' colex-find any.cix --whole a😀b 😀
    regex2dfa -q 'a^' | colex-index -q -o empty.cix
    exits 1 colex-find empty.cix --count '' a
    assert_equal "$output" $'\t0\na\t0'
}

@test "the example's chart is drawn" {
    need gnuplot
    colex-index --survey -T csv "$EXAMPLES/figure1.dot" | "$EXAMPLES/width-chart.sh" >chart.png
    assert_contains "$(head -c 4 chart.png)" PNG
}
