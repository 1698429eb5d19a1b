#!/usr/bin/env bats
# DOT through the filters: other programs' drawings, edits to ours, and the pictures.
load ../support/cli

# The words of a picture, without its markup.
caption() {
    sed -n '/^    label=</,/>>;/p' | sed 's/<[^<>]*>//g' | tr -s ' \n' ' '
}

# Graphviz draws the picture without a complaint.
draws() {
    exits 0 dot -Tsvg "$1"
    assert_equal "${stderr-}" ""
}

@test "the paper's three figures have one language" {
    minimize -T dfa "$EXAMPLES/figure1.dot" >wanted
    minimize -T dfa "$EXAMPLES/figure2.dot" | cmp - wanted
    minimize -T dfa "$EXAMPLES/figure3.dot" | cmp - wanted
    assert_contains "$(colex-intervals "$EXAMPLES/figure2.dot" | caption)" "automaton width 3"
    assert_contains "$(colex-intervals "$EXAMPLES/figure3.dot" | caption)" "automaton width 2"
}

@test "version 1 of our DOT still reads" {
    exits 0 dot2dfa --keep-nfa -T xml "$DATA/dot/version1.dot"
    assert_contains "$output" 'a state whose name is too long to be shown'
    prints $'4 4 0 1\n0 b 1\n1 , 2\n2 b 3\n3 , 0\n0' \
        dot2dfa -q --keep-nfa -T dfa "$DATA/dot/version1.dot"
    exits 0 colex-verify "$DATA/dot/version1.dot"
    sed 's/colex=1/colex=2/' "$DATA/dot/version1.dot" >newer.dot
    refuses 2 "install a newer one" minimize newer.dot
}

@test "an edit to our DOT counts" {
    regex2dfa 'a[b-y]' | sed 's/"b-y"/"b, z"/; s/^    1 \[/&shape=doublecircle, /' >edited.dot
    prints "$(regex2dfa 'a[bz]?' | minimize -T dfa)" minimize -T dfa edited.dot
    sed 's/label="a state whose name [^"]*"/label=renamed/' "$DATA/dot/version1.dot" >renamed.dot
    exits 0 dot2dfa renamed.dot
    assert_contains "$output" "renamed ["
    assert_lacks "$output" "too long"
}

@test "a shortened label is whole, replaced or refused" {
    echo "digraph { 0 -> 1 [label=\"$(seq -s, 1000 1100)\"]; 1 [peripheries=2] }" | dot2dfa >long.dot
    assert_equal "$(minimize -T dfa long.dot | head -n 1)" "2 101 0 1"
    sed -E 's/ label="1000[^"]*"/ label=x/' long.dot >replaced.dot
    prints $'2 1 0 1\n0 x 1\n1' minimize -T dfa replaced.dot
    sed 's/ label="1000/ label="x,1000/' long.dot >half.dot
    refuses 2 "no longer matches" minimize half.dot
}

@test "the caption gives the answer" {
    assert_contains "$(detwidth "$EXAMPLES/figure1.dot" | caption)" "figure1: width 2 The word"
    assert_contains "$(regex2dfa 'a*b' | detwidth | caption)" "width 1, the language is Wheeler"
    assert_contains "$(detwidth -p 5 "$EXAMPLES/figure1.dot" | caption)" "below 5? Yes."
    assert_contains "$(detwidth --shard 2/3 "$EXAMPLES/figure1.dot" | caption)" "shard 2 of 3"
    exits 1 detwidth --wheeler "$EXAMPLES/figure1.dot"
    assert_contains "$(caption <<<"$output")" "Wheeler? No."
}

@test "each walk has its own colour" {
    need dot
    regex2dfa '(a{20})*b' | detwidth >ring.dot
    draws ring.dot
    assert_equal "$(grep -e '->.*style=bold' ring.dot | grep -o '#[0-9A-F]*' | sort -u | wc -l)" 20
    assert_equal "$(grep -c 'label="b"\]' ring.dot)" 1
}

@test "B and its DFA are two clusters, and B's cycle is bold" {
    need dot
    powerB "$EXAMPLES/figure1.dot" >b.dot
    draws b.dot
    assert_equal "$(grep -c subgraph b.dot) $(grep -c '__B.* -> ' b.dot)" "2 9"
    assert_lacks "$(<b.dot)" bold
    detwidth b.dot >tested.dot
    draws tested.dot
    assert_equal "$(grep -c '__B.* -> .*style=bold' tested.dot)" 3
    assert_contains "$(powerB -p 3 b.dot | detwidth)" "no cycle, so the width is below 3"
}

@test "the cycles alone are never taken for the automaton" {
    need dot
    detwidth --witness-only "$EXAMPLES/figure1.dot" >cycles.dot
    draws cycles.dot
    assert_lacks "$(<cycles.dot)" v1
    refuses 2 "--witness-only" detwidth cycles.dot
    refuses 2 "--witness-only" dot2dfa --accept all --start v2 cycles.dot
}

@test "the caption's strings can be checked by hand" {
    assert_contains "$(detwidth "$EXAMPLES/figure1.dot" | caption)" \
        "in turn. 0 reaches ■ v2 01 reaches ■ v3 0001 reaches ■ v2 010001 reaches ■ v3"
    assert_contains "$(regex2dfa 'b{70}(aa)*' | detwidth | caption)" "-T json has them"
    assert_lacks "$(regex2dfa '(a{9})*' | detwidth | caption)" strings
}

# The longer side of a drawing as a PNG, in pixels. Graphviz must draw it without a complaint.
longer_side() {
    local drawing
    drawing=$(dot -Tsvg "$1" 2>complaints)
    assert_equal "$(<complaints)" ""
    [[ $drawing =~ width=\"([0-9]+)pt\"\ height=\"([0-9]+)pt ]]
    side=$(((BASH_REMATCH[1] > BASH_REMATCH[2] ? BASH_REMATCH[1] : BASH_REMATCH[2]) * 96 / 72))
}

@test "a strip, a tangle, a crowd and many cycles each make a picture of a bounded size" {
    need dot
    local side picture
    regex2dfa 'b{150}(aa)*' | detwidth >strip.dot
    regex2dfa '[ab]*a[ab]{7}(cc)*' | powerB | detwidth >tangle.dot
    regex2dfa 'b{4000}(aa)*' | colex-intervals >crowd.dot
    regex2dfa '(c*a){120}' | detwidth --witness-only >cycles.dot
    for picture in strip tangle crowd cycles; do
        longer_side $picture.dot
        ((side > 800 && side <= 4000))
    done
    assert_contains "$(caption <tangle.dot)" "--witness-only"
    assert_contains "$(caption <crowd.dot)" "too large to draw"
}

@test "a result has all of B, then its cycle, and then only its size" {
    regex2dfa '(a{70})*' | powerB -q | detwidth >cycle.dot
    assert_contains "$(<cycle.dot)" "2415 states, 2415 transitions"
    assert_equal "$(grep -c '__B.* -> ' cycle.dot)" 70
    regex2dfa '[ab]*a[ab]{7}(cc)*' | powerB | detwidth >size.dot
    assert_contains "$(caption <size.dot)" "is not drawn. It has a cycle"
    assert_lacks "$(<size.dot)" __B
    assert_contains "$(<size.dot)" colex_power=2
}

@test "long names that begin alike are told apart, in a circle of modest size" {
    need dot
    local long=a_name_that_goes_on_and_on_and_on
    echo "digraph { ${long}1 [root=true]; ${long}2 [peripheries=2]
        ${long}1 -> ${long}2 -> ${long}1 [label=a] }" | detwidth >named.dot
    assert_contains "$(caption <named.dot)" "a_name_… [0&#93; → a_name_… [1&#93;"
    dot -Tplain named.dot | awk '$1 == "node" && $5 > 1.25 { exit 1 }'
    assert_contains "$(minimize -T xml named.dot)" "${long}2"
}

@test "a large B is announced first, and passes through in less memory than its text" {
    regex2dfa '(a{500})*' >ring.dot
    exits 0 powerB --max-memory 12M -o b.dot ring.dot
    assert_contains "$stderr" "B has 124750 states and 124750 transitions"
    assert_contains "$stderr" "detwidth does not need it"
    (($(wc -c <b.dot) > 4 << 21))
    prints 500 detwidth --max-memory 2M -T text b.dot
    exits 0 powerB -T text ring.dot
    assert_equal "$stderr" ""
}

@test "a wide picture grows in proportion" {
    regex2dfa '((a{100}){50})*' -T xml | detwidth -q >ring.dot
    (($(wc -c <ring.dot) < 5000 * 300))
    assert_contains "$(caption <ring.dot)" "4976 more"
}

@test "fstdraw's drawing is the acceptor that it drew" {
    need fstcompile fstdraw
    printf '<eps> 0\na 1\n0 2\n' >symbols
    printf '2 0 a 0.5\n0 0 0\n0 1 <eps>\n1 2 a\n1 2.5\n' |
        fstcompile --acceptor --isymbols=symbols --keep_isymbols | fstdraw --acceptor >fst.dot
    prints "$(regex2dfa 'a0*(aa0*)*' | minimize -T dfa)" minimize -T dfa fst.dot
}

@test "foma's drawing is the acceptor that it drew" {
    need foma
    foma -q -e 'regex [a|b|c|d|e|f|g|h|i|j|k|l|m|n|%0|%,]* a %";' -e 'print dot > foma.dot' -s
    prints "$(regex2dfa '[a-n0,]*a"' | minimize -T dfa)" minimize -T dfa foma.dot
}

@test "a graph that closes early gives no answer" {
    printf 'digraph { a -> b [label=x]; b [shape=doublecircle] }\nb -> a [label=x]\n}\n' >early.dot
    refuses 2 "early.dot:1: this '}' ends the graph" detwidth -T text early.dot
}

@test "libcgraph is stopped before the system's memory runs out" {
    need_plain_build
    awk 'BEGIN { print "digraph { 0 [root=true]; subgraph cluster {"
        for (i = 0; i < 40000; i++) print i, "->", (i * 7919 + 1) % 40000, "[label=a]"; print "}}" }' >cluster.dot
    local kib statuses=
    for kib in 50000 55000 60000 65000 70000 75000 80000 400000; do
        (ulimit -v "$kib" && dot2dfa --version >/dev/null 2>&1) || continue
        run bash -c "ulimit -v $kib && exec dot2dfa --max-memory 0 -T text cluster.dot"
        statuses+=$status
    done
    [[ $statuses =~ ^3+0+$ ]]
}

@test "nodes that join many subgraphs count against --max-memory" {
    awk 'BEGIN { print "digraph { { 0 -> 1 [label=a] }"
        for (s = 0; s < 300; s++) { print "{"; for (i = 0; i < 1000; i++) printf " " i; print "}" }
        print "}" }' >members.dot
    refuses 3 --max-memory dot2dfa --max-memory 12M members.dot
}

@test "a picture that needs the neato plugin names its package" {
    assert_contains "$(randdfa -n 500)" libgvplugin-neato-layout8
    assert_lacks "$(randdfa -n 5)" neato
}
