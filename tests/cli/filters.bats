#!/usr/bin/env bats
# Each filter's main job.
# shellcheck disable=SC2154

load ../support/cli

FIGURE1=$EXAMPLES/figure1.dot

@test "the whole pipeline draws a witness" {
    need dot
    dot2dfa "$FIGURE1" | minimize | colex-intervals | powerB -p 2 | detwidth >witness.dot
    dot -Tpng witness.dot >witness.png
    assert_equal "$(head -c 4 witness.png | tail -c 3)" PNG
    prints 2 detwidth --merge -T text witness.dot
}

@test "dot2dfa determinizes, unless told to keep the NFA" {
    printf '2 3 0 1\n0 a 0\n0 b 0\n0 a 1\n1\n' >nfa.dfa
    prints "nfa: 2 states, 4 transitions" dot2dfa -T text nfa.dfa
    prints "nfa: 2 states, 3 transitions" dot2dfa --keep-nfa -T text nfa.dfa
}

@test "minimize gives equal bytes for equal languages" {
    prints "$(minimize -T dfa "$FIGURE1")" minimize -T dfa "$EXAMPLES/figure3.dot"
}

@test "colex-intervals measures the DFA that it was given" {
    exits 0 colex-intervals -T csv "$EXAMPLES"/figure[123].dot
    assert_equal "$(cut -d, -f4 <<<"$output" | xargs)" "automaton_width 4 3 2"
}

@test "powerB builds B for 2 unless told otherwise, and refuses one too large" {
    exits 0 powerB -T text "$FIGURE1"
    assert_contains "$output" "B for p = 2: 8 states, 9 transitions"
    exits 0 powerB -p 3 -T text "$FIGURE1"
    assert_contains "$output" "B for p = 3: 5 states, 3 transitions"
    refuses 3 "8 states" powerB --max-states 7 "$FIGURE1"
}

@test "detwidth agrees with itself on every engine" {
    for engine in auto image sweep dfs grow; do
        prints 2 detwidth --engine "$engine" --portable --threads 2 -T text "$FIGURE1"
    done
}

@test "detwidth answers a question by its status too" {
    prints yes detwidth -p 3 -T text "$FIGURE1"
    exits 1 detwidth --wheeler -T text "$FIGURE1"
    assert_equal "$output" no
    refuses 2 "--wheeler is -p 2" detwidth --wheeler -p 3 "$FIGURE1"
}

@test "detwidth keeps B, but gives the width without it where it no longer fits" {
    powerB "$FIGURE1" >b.dot
    exits 0 detwidth b.dot
    assert_contains "$output" cluster
    exits 0 detwidth --max-states 7 -o width.dot b.dot
    assert_contains "$stderr" "warning: B is left out"
    prints 2 detwidth --merge -T text width.dot
}

@test "detwidth suggests --witness-only for a graph too large for dot" {
    regex2dfa 'b{1000}(aa)*' >long.dot
    exits 0 detwidth long.dot
    assert_contains "$stderr" --witness-only
    for option in --witness-only -q -Txml; do
        exits 0 detwidth "$option" long.dot
        assert_equal "$stderr" ""
    done
    exits 0 detwidth "$FIGURE1"
    assert_equal "$stderr" ""
}

@test "a witness's drawing is not taken for its automaton" {
    regex2dfa 'bbb(aa)*' | detwidth --witness-only >cycles.dot
    refuses 2 "without --witness-only" minimize cycles.dot
}

@test "shards merge into the width" {
    randdfa -n 30 >hard.dot
    for k in 1 2 3; do
        detwidth --shard "$k/3" -o "$k.dot" hard.dot
    done
    prints "$(detwidth -T text hard.dot)" detwidth --merge -T text 3.dot 1.dot 2.dot
    refuses 2 "hard.dot:" detwidth --merge hard.dot
    refuses 2 "give -p" detwidth --merge -p 2 1.dot
}

@test "regex2dfa names automata by line, and goes on after a bad pattern" {
    printf '\xEF\xBB\xBFa*\r\n\r\n(a\r\n \r\nab \r\n' >patterns
    exits 2 regex2dfa --patterns patterns -T text
    assert_equal "$output" $'1: 1 state, 1 transition\n5: 4 states, 3 transitions'
    assert_contains "$stderr" "regex2dfa: patterns:3: "
    assert_contains "$stderr" "regex2dfa: patterns:5: warning: the space at the end"
    refuses 2 "stdin: the input is empty" regex2dfa --patterns - <<<""
    refuses 2 "give either a pattern" regex2dfa
}

@test "regex2dfa takes patterns as operands, an alphabet and an order" {
    prints "-.: 3 states, 4 transitions" regex2dfa --alphabet a-c -T text -- -.
    prints $'3 2 0 1\n0 2 1\n1 1 2\n2' regex2dfa --order b,a --renumber -T dfa ab
}

@test "sat2dfa's DFA is wide exactly for a satisfiable formula" {
    printf 'p cnf 2 2\n1 2 0\n-1 0\n' >yes.cnf
    printf 'p cnf 2 3\n1 2 0\n-1 0\n-2 0\n' >no.cnf
    for form in -p2 --binary; do
        sat2dfa "$form" -o both.dot yes.cnf no.cnf
        exits 1 detwidth -p 2 -T csv both.dot
        assert_equal "$(cut -d, -f1,9 <<<"$output" | xargs)" "name,below_p yes,false no,true"
    done
    refuses 2 "stdin" sat2dfa </dev/null
}

@test "randdfa's DFAs follow from consecutive seeds" {
    prints "$(randdfa -s 7 -T dfa && randdfa -s 8 -T dfa)" randdfa -s 7 -c 2 -T dfa
    [[ $(randdfa -s 7 -T dfa) != "$(randdfa -s 8 -T dfa)" ]]
    exits 0 randdfa -n 20 -k 3 -T text
    assert_contains "$output" "20 states, 60 transitions"
    prints 1 detwidth -T text <(randdfa --family wheeler -n 200)
}

@test "colex-narrow and colex-verify prove a width from both sides" {
    detwidth -o result.dot "$FIGURE1"
    colex-narrow -o narrow.dot "$FIGURE1"
    exits 0 colex-verify result.dot narrow.dot
    assert_contains "$output" figure1
    refuses 1 "colex-narrow: $FIGURE1:" colex-narrow -p 1 "$FIGURE1"
}

@test "colex-verify wants one narrow DFA for each result" {
    detwidth -o one.dot "$FIGURE1"
    cat one.dot one.dot >two.dot
    exits 2 colex-verify two.dot "$EXAMPLES/figure3.dot"
    assert_contains "$stderr" "has no automaton for this result"
    exits 2 colex-verify one.dot <(cat "$EXAMPLES"/figure{3,3}.dot)
    assert_contains "$stderr" "has no result to go with"
    refuses 2 "both standard input" colex-verify - - <one.dot
}

@test "a long name for merged states is shortened and stays distinct, and a user's name is not" {
    local long
    long=$(printf 'n%.0s' {1..1500})
    awk -v long="$long" 'BEGIN { print "digraph { s [root=true]; s -> " long " [label=u]"
        print long " -> " long " [label=u]; node [peripheries=2]; " long " -> end [label=x]"
        for (i = 0; i < 800; i++) print "s -> leaf" i " [label=" i "]"
        for (i = 0; i < 800; i += 2) print "leaf" i " -> end [label=v]"
        print "s -> one [label=w1]; s -> two [label=w2]; one -> end [label=w]; two -> end [label=w] }" }' >leaves.dot
    minimize --labels symbol -T xml leaves.dot | sed -n 's/.*<state .*name="\([^"]*\)".*/\1/p' >names
    assert_equal "$(sort -u names | wc -l)" 5
    grep -qx "$long" names
    grep -qx 'one+two' names
    grep -qxE 'leaf0\+leaf2(\+leaf[0-9]+){10,20}\+…#1' names
    grep -qxE 'end\+leaf1(\+leaf[0-9]+){10,20}\+…#2' names
}
