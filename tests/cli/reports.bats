#!/usr/bin/env bats
# -T text, json and csv.
# shellcheck disable=SC2154

load ../support/cli

FIGURE1=$EXAMPLES/figure1.dot

# field FILTER COMMAND...: what jq makes of the command's JSON.
field() {
    "${@:2}" -T json | jq -c "$1"
}

@test "a result in JSON has its sizes, bounds and witness" {
    need jq
    prints '{"name":"figure1","states":6,"transitions":10,"automaton_width":4,"width":2,"lower":2,"upper":2}' \
        field 'del(.witness)' detwidth "$FIGURE1"
    regex2dfa 'b(aa)*' >ring.dot
    prints '[["a"],[["b"],["b","a"]]]' field '.witness | [.word, [.states[].access]]' detwidth ring.dot
    prints '[1,26,null]' field '[.width, .transitions, .witness]' detwidth <(regex2dfa '[a-z]')
    prints '[3,true]' field '[.p, .below_p]' detwidth -p 3 "$FIGURE1"
    prints '[2,3]' field '[.shard, .shards]' detwidth --shard 2/3 "$FIGURE1"
}

@test "access words are left out past a million symbols" {
    need jq
    local has='[.width, (.witness.states | length, (last | has("access")))]'
    prints '[1414,1414,true]' field "$has" detwidth <(regex2dfa '(a{707}a{707})*')
    prints '[1415,1415,false]' field "$has" detwidth <(regex2dfa '(a{707}a{708})*')
}

@test "intervals have the paper's ranks, in JSON and as a table" {
    need jq
    prints '[4,[["v1",1,1],["v2",2,10],["v3",8,11],["v4",4,7],["v5",3,6],["v6",5,9]]]' \
        field '[.automaton_width, [.states[] | [.name, .inf_rank, .sup_rank]]]' colex-intervals "$FIGURE1"
    printf '2 2 0 1\n0 a 1\n1 b 1\n1\n' >ab.dfa
    prints '[{"name":"0","inf":"ε","sup":"ε","inf_rank":1,"sup_rank":1,"chain":1},{"name":"1","inf":"a","sup":"…(b)","inf_rank":2,"sup_rank":3,"chain":1}]' \
        field .states colex-intervals ab.dfa
    prints "ab: 2 states, 2 transitions, automaton width 1
state  inf  sup   inf_rank  sup_rank  chain
0      ε    ε            1         1      1
1      a    …(b)         2         3      1" colex-intervals -T text ab.dfa
}

@test "CSV has one header, and a row for each automaton" {
    prints "name,states,transitions,automaton_width,width,lower,upper
figure1,6,10,4,2,2,2
figure3,6,10,4,2,2,2" detwidth -T csv "$FIGURE1" "$EXAMPLES/figure3.dot"
    prints $'name,states,transitions,p,b_states,b_transitions\nfigure1,6,10,2,8,9' powerB -T csv "$FIGURE1"
}

@test "a CSV cell is quoted where it must be, and is never a formula" {
    exits 0 regex2dfa -T csv -- '=1' '-1' '@a' ' =a' $'\ta' 'a,"b"' '=a;b' 'a=b'
    assert_equal "$(sed '1d; s/,[0-9]*,[0-9]*$//' <<<"$output")" \
        "$(printf '%s\n' "'=1" "'-1" "'@a" "' =a" $'"\'\ta"' '"a,""b"""' $'"\'=a;b"' a=b)"
    dot2dfa -T dfa -o +sum.dfa "$FIGURE1"
    prints $'name,states,transitions\n\'+sum,6,10' dot2dfa -T csv +sum.dfa
}

@test "any name or symbol stays text in JSON, and on one line in text" {
    need jq
    local pattern=$'("\\\\\\x00é\n\e){2}'
    prints "$pattern" jq -r .name <(regex2dfa -T json "$pattern")
    prints '["\u0000"]' field .witness.word detwidth <(regex2dfa '(\x00\x00)*')
    prints 'a\u{A}\u{1B}: 4 states, 3 transitions' regex2dfa -T text $'a\n\e'
}
