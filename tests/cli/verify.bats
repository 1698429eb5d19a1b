#!/usr/bin/env bats
load ../support/cli

# Figure 1's result has the witness {v2, v3}, which are the XML's states 1 and 4, and the word 001.
setup() {
    enter_scratch
    detwidth -o result.dot "$EXAMPLES/figure1.dot"
    detwidth -T xml -o result.xml "$EXAMPLES/figure1.dot"
}

# tampered FILE SED-SCRIPT REASON [NARROW]: the changed result is refuted for that reason.
tampered() {
    sed -E "$2" "$1" >"changed-$1"
    exits 1 cmp -s "$1" "changed-$1"
    refuses 1 "$3" colex-verify "changed-$1" "${@:4}"
}

@test "honest evidence proves the width, also after Graphviz has rewritten it" {
    need nop
    nop result.dot >rewritten.dot
    colex-narrow -T xml -o narrow.xml "$EXAMPLES/figure1.dot"
    local result narrow
    for result in result.dot result.xml rewritten.dot; do
        for narrow in narrow.xml "$EXAMPLES/figure3.dot"; do
            exits 0 colex-verify "$result" "$narrow"
            assert_equal "${lines[0]}" "figure1: the width is 2"
            assert_lacks "$output" claimed
        done
    done
}

@test "without a narrow DFA the upper bound is only claimed, unless the minimum DFA attains it" {
    exits 0 colex-verify result.xml
    assert_equal "${lines[0]}" "figure1: the width is between 2 and 4"
    assert_contains "$output" "only claimed: at most 2"
    regex2dfa '(aaa)*' | detwidth >ring.dot
    exits 0 colex-verify ring.dot
    assert_contains "$output" "proved: at most 3, as the minimum DFA has that width"
    assert_lacks "$output" claimed
}

@test "answers to -p are proved, or said to be claims" {
    exits 1 detwidth --wheeler -o no.dot "$EXAMPLES/figure1.dot"
    exits 0 colex-verify no.dot
    assert_contains "$output" "proved: not below 2"
    detwidth -p 4 -o yes.dot "$EXAMPLES/figure1.dot"
    exits 0 colex-verify yes.dot
    assert_lacks "$output" "proved: below 4"
    exits 0 colex-verify yes.dot "$EXAMPLES/figure3.dot"
    assert_contains "$output" "proved: below 4"
}

@test "what is no whole result cannot be verified" {
    refuses 2 "claims no width" colex-verify "$EXAMPLES/figure1.dot"
    detwidth --witness-only -o cycles.dot "$EXAMPLES/figure1.dot"
    refuses 2 "without --witness-only" colex-verify cycles.dot
}

@test "a name cannot add a line to the report" {
    sed 's/name="figure1"/name="f: the width is 9\&#10;g"/' result.xml >named.xml
    exits 0 colex-verify named.xml
    assert_equal "${lines[0]}" "f: the width is 9?g: the width is between 2 and 4"
}

@test "changed bounds are refuted" {
    tampered result.dot 's/(colex_(lower|upper))=2/\1=3/' "has 2 states, but the lower bound is 3"
    tampered result.xml 's/ (width|lower|upper)="2"/ \1="3"/g' "but the lower bound is 3"
    tampered result.dot 's/(colex_(lower|upper))=2/\1=1/' "but the lower bound is 1"
    tampered result.xml 's/ (width|lower|upper)="2"/ \1="1"/g' "but the lower bound is 1"
    tampered result.dot 's/colex_upper=2/colex_upper=1/' "is below the lower bound"
    tampered result.xml 's/ width="2"//; s/upper="2"/upper="1"/' "is below the lower bound"
}

@test "a false upper bound without its witness is a claim, which no narrow DFA proves" {
    local script='s/ (width|lower|upper)="2"/ \1="1"/g; /<witness>/,/<\/witness>/d'
    tampered result.xml "$script" "has width 2, which does not prove" "$EXAMPLES/figure3.dot"
    exits 0 colex-verify changed-result.xml
    assert_equal "${lines[0]}" "figure1: the width is between 1 and 4"
}

@test "a changed word is refuted" {
    tampered result.dot 's/colex_word=.*/colex_word="0";/' "leaves the witness"
    tampered result.dot 's/colex_word=.*/colex_word="1,1";/' "cannot read the word"
    tampered result.dot 's/colex_word=.*/colex_word="";/' "an empty word"
    tampered result.dot 's/colex_word=.*/colex_word="0,0,2";/' "the symbol '2'"
    tampered result.xml '/<witness>/,$ {/text="1"/d}' "leaves the witness"
    tampered result.xml '/<witness>/,$ s/text="0"/text="1"/' "cannot read the word"
    tampered result.xml '/<witness>/,$ {/<symbol/d}' "an empty word"
    tampered result.xml '/<witness>/,$ s/text="1"/text="2"/' "the symbol '2'"
}

@test "changed witness states are refuted" {
    local drop='/^ *v3 \[/ s/colex_witness=true, //'
    tampered result.dot "$drop" "has 1 state, but"
    tampered result.dot "$drop; s/^ *v1 \[/&colex_witness=true, /" "'v1'"
    tampered result.xml '/member state="4"/d' "has 1 state, but"
    tampered result.xml 's/member state="4"/member state="0"/' "'v1'"
    tampered result.xml 's/member state="4"/member state="1"/' "listed twice"
}

@test "states that a word permutes but that do not overlap are refuted" {
    regex2dfa 'ab*|cb*d' | detwidth -T xml >apart.xml
    local witness='<witness><symbol text="b"/><member state="1"/><member state="2"/></witness>'
    tampered apart.xml "s|<result [^>/]*/?>|<result lower=\"2\" upper=\"2\">$witness</result>|
        /^ *<\/result>/d" "do not overlap"
}

@test "a changed DFA is refuted" {
    tampered result.dot 's/v4 -> v2/v4 -> v3/' "takes two of the states"
    tampered result.dot 's/^}/v1 -> v3 [label="0"] }/' "not deterministic"
    tampered result.dot 's/^}/v4 -> sink [label="0"] }/' "'sink' leads to no accepting state"
    tampered result.dot 's/^}/lost -> v1 [label="0"] }/' "does not reach state 'lost'"
    tampered result.dot 's/v1 -> v4/v1 -> twin/; s/^}/twin -> v2 [label="1"] }/' "are equivalent"
    tampered result.dot 's/shape=doublecircle, //' "leads to no accepting state"
    local extra='/id="5"/a <state id="6" name="extra"/>'
    tampered result.xml 's/(from="2" symbol="1") to="1"/\1 to="4"/' "takes two of the states"
    tampered result.xml 's/(from="0") symbol="1"/\1 symbol="0"/' "not deterministic"
    tampered result.xml 's/name="v2"/& start="true"/' "not deterministic"
    tampered result.xml "$extra" "does not reach state 'extra'"
    tampered result.xml "$extra"$'\n''/from="2"/i <transition from="2" symbol="0" to="6"/>' \
        "'extra' leads to no accepting state"
    tampered result.xml "$extra"$'\n''s/(from="0" symbol="1") to="2"/\1 to="6"/
        /<result/i <transition from="6" symbol="1" to="1"/>' "are equivalent"
}

@test "a narrow DFA that is too wide, of another language or order, or no DFA is refuted" {
    local format
    for format in dot xml; do
        dot2dfa -T "$format" -o wide "$EXAMPLES/figure2.dot"
        refuses 1 "has width 3" colex-verify "result.$format" wide
        colex-narrow --accept v6,v4 -T "$format" -o other "$EXAMPLES/figure1.dot"
        refuses 1 "it also accepts '1'" colex-verify "result.$format" other
        dot2dfa --order 1,0 -T "$format" -o reversed "$EXAMPLES/figure3.dot"
        refuses 1 "in another order" colex-verify "result.$format" reversed
        dot2dfa --keep-nfa --start v1,v2 -T "$format" -o nfa "$EXAMPLES/figure1.dot"
        refuses 1 "not deterministic" colex-verify "result.$format" nfa
    done
}
