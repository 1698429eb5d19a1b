#!/usr/bin/env bats
load ../support/cli

# field NAME: that number in the JSON on standard input.
field() {
    grep -o "\"$1\":[0-9]*" | cut -d: -f2
}

width_of() {
    colex-intervals -T json "$1" | field automaton_width
}

@test "Figure 1 gets width 2 in at most 13 states, named after its own" {
    colex-narrow -o narrow.dot "$EXAMPLES/figure1.dot"
    prints 2 width_of narrow.dot
    (($(dot2dfa -T json narrow.dot | field states) <= 13))
    prints "$(minimize -T dfa "$EXAMPLES/figure1.dot")" minimize -T dfa narrow.dot
    exits 0 colex-narrow -T xml "$EXAMPLES/figure1.dot"
    assert_contains "$output" 'name="v1"'
    assert_contains "$output" 'name="v2.2"'
}

@test "-p settles for more, and refuses less" {
    colex-narrow -p 3 -o three.dot "$EXAMPLES/figure1.dot"
    prints 3 width_of three.dot
    refuses 1 "width is at least 2" colex-narrow -p 1 "$EXAMPLES/figure1.dot"
}

@test "the width is the language's under the order that is given" {
    local order
    regex2dfa -o in.dot 'ac*|bc*d'
    for order in a,b,c,d a,c,b,d d,c,b,a; do
        colex-narrow --order "$order" -o narrow.dot in.dot
        prints "$(detwidth --order "$order" -T text in.dot)" width_of narrow.dot
    done
}

@test "a range up to U+10FFFF stays whole where it can" {
    regex2dfa '[ab]{2}[c-\x{10FFFF}]*' | colex-narrow --max-states 20 -T xml -o narrow.xml
    prints 1 width_of narrow.xml
    (($(wc -l <narrow.xml) < 50))
}

@test "a range that would have to be spelled out is refused at once" {
    regex2dfa -o in.dot '[\x00-\x{10FFFF}]{3}'
    refuses 3 "as narrow as 3, in 4 states" colex-narrow --max-states 1000 in.dot
}

@test "a limit says how narrow it got, and -p then gets there" {
    regex2dfa -o in.dot '\d{6}'
    refuses 3 "it got as narrow as 3, in " colex-narrow --max-states 5000 in.dot
    colex-narrow --max-states 5000 -p 3 -o narrow.dot in.dot
    prints 3 width_of narrow.dot
    refuses 3 "raise --max-memory" colex-narrow --max-memory 4M in.dot
}

@test "seeded automata are narrowed to a width that colex-verify proves" {
    local seed
    for seed in 1 2 3; do
        randdfa --seed "$seed" -n 12 >in.dot
        detwidth -o result.dot in.dot
        colex-narrow -o narrow.dot in.dot
        exits 0 colex-verify result.dot narrow.dot
        assert_contains "$output" "the width is $(detwidth -T text in.dot)"$'\n'
    done
}
