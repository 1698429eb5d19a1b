#!/usr/bin/env bats
# NFAs whose subset automata are out of reach.
# shellcheck disable=SC2154
load ../support/cli

@test "each filter that needs the minimum DFA passes the subset automaton by" {
    local nfa=$EXAMPLES/gap.mata threads
    refuses 3 "--max-states" dot2dfa --max-states 20000 "$nfa"
    for threads in 1 2; do
        prints "gap: 32 states, 64 transitions" minimize --threads $threads -T text "$nfa"
    done
    prints 2 detwidth -T text "$nfa"
    powerB -T json "$nfa" | grep -F '"states":32,'
    colex-narrow -p 40 -T text "$nfa" | grep -F '32 states'
    minimize -T dfa "$nfa" | cmp - <(regex2dfa -T dfa '[ab]*a[ab]{30}[ab]*')
}

@test "without the DFA detwidth gives a bound, and null for the rest" {
    local nfa=$EXAMPLES/far.ba limit
    for limit in --max-states=1000 --max-memory=4M --timeout=0.1; do
        exits 3 detwidth "$limit" -T csv "$nfa"
        assert_equal "${lines[1]}" "far,,,,,2,"
        assert_contains "$stderr" "raise ${limit%=*}"
    done
    exits 3 detwidth --max-states 1000 -p 3 -T json "$nfa"
    assert_contains "$output" '"lower":2,"upper":null,"p":3,"below_p":null,"witness":{"word":["z"]'
    exits 1 detwidth --max-states 1000 --wheeler -T text "$nfa"
    assert_equal "$output$stderr" no
}

@test "a witness without its DFA is drawn and valid, and is never taken for the language" {
    need dot xmllint
    local format filter
    for format in dot xml; do
        exits 1 detwidth --max-states 1000 --wheeler -T $format -o "part.$format" "$EXAMPLES/far.ba"
        for filter in minimize detwidth colex-verify; do
            refuses 2 "the minimum DFA was out of reach" $filter "part.$format"
        done
        refuses 2 "the minimum DFA was out of reach" detwidth --merge "part.$format"
    done
    dot -Tsvg part.dot | grep -F "width at least 2"
    xmllint --noout --relaxng "$TOP/formats/colex.rng" part.xml
}
