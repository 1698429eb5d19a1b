#!/usr/bin/env bats
# shellcheck disable=SC2154  # bats sets `stderr`
load ../support/cli

setup() {
    enter_scratch
    need xmllint
}

# ask FILE XPATH: the answer, without regard to the file's namespace.
ask() {
    sed 's/ xmlns="[^"]*"//' "$1" | xmllint --xpath "$2" -
}

# Each edge of a GraphML file as "source target label", with commas between them.
edges() {
    sed -n 's/.*source="\(.*\)" target="\([0-9]*\)".*">\(.*\)<.data.*/\1 \2 \3/p' "$1" | paste -sd,
}

@test "the chart of Figure 1 has its strings, chains, states and widest overlap" {
    colex-intervals -T svg -o chart.svg "$EXAMPLES/figure1.dot"
    prints "$(printf '%s\n' ε 0 00 000 '…(0)' 110 1 01 1101 11 111)" \
        ask chart.svg '//*[@class="string"]/text()'
    prints 4 ask chart.svg 'count(//*[@class="chain"])'
    prints 6 ask chart.svg 'count(//*[@class="state"])'
    prints "width 4" ask chart.svg 'string(//*[@class="widest"])'
    prints $'v2: from 0 to 11\nv4: from 000 to 1\nv5: from 00 to 110\nv6: from …(0) to 1101' \
        ask chart.svg '//g[circle/@fill = //*[@class="widest"]/@fill]/title/text()'
}

@test "a long axis is folded, and loses no string" {
    regex2dfa '\d{3}' | colex-narrow | colex-intervals -T svg -o chart.svg
    prints 311 ask chart.svg 'count(//*[@class="string"])'
    prints 0 ask chart.svg 'count(//*[@class="widest"])'
    (($(ask chart.svg 'count(//*[@class="chain"])') > 1))
    (($(ask chart.svg 'string(/svg/@width)') < 2500))
}

@test "a chart is of one automaton that is small enough to read" {
    regex2dfa -o long.dot '(a{700}){3}'
    refuses 3 "2000 is the most" colex-intervals -T svg long.dot
    exits 2 colex-intervals -T svg "$EXAMPLES"/figure{1,2}.dot
    xmllint --noout - <<<"$output"
}

@test "names and symbols stay text" {
    printf '%s\n' 'digraph "<g>" { s [shape=point]; "<b>&" [shape=doublecircle];' \
        's -> "<b>&"; "<b>&" -> "]]>" [label="<"] }' >in.dot
    colex-intervals -T svg -o chart.svg in.dot
    prints "]]>: from < to <" ask chart.svg 'string((//title)[2])'
    colex-intervals -T graphml -o graph.xml in.dot
    prints "<b>&" ask graph.xml 'string(//node/desc)'
    prints "<" ask graph.xml 'string(//edge/data)'
}

@test "GraphML has a node for each symbol that enters a state, by chain and position" {
    colex-intervals -T graphml -o graph.xml "$EXAMPLES/figure1.dot"
    prints "$(printf '%s\n' v1 1 1 v2 1 2 v2 1 3 v5 2 1 v4 3 1 v4 3 2 v3 3 3 v6 4 1 v6 4 2)" \
        ask graph.xml '//node/*[not(@key = "final")]/text()'
    prints $'v6\nv6' ask graph.xml '//node[data[@key="final"] = 1]/desc/text()'
}

@test "GraphML spells out ranges, and nothing enters its start" {
    regex2dfa '[ab]*' | colex-intervals -T graphml -o graph.xml
    prints "1 2 a,1 3 b,2 2 a,2 3 b,3 2 a,3 3 b" edges graph.xml
    regex2dfa -o wide.dot '[\x{10000}-\x{10FFFF}]*'
    refuses 3 "more than 100000000 edges" colex-intervals -q -T graphml wide.dot
}

@test "GraphML refuses what XML cannot hold, and warns of what the index cannot" {
    regex2dfa -o any.dot 'a.'
    refuses 2 "cannot hold the symbol U+0000" colex-intervals -T graphml any.dot
    regex2dfa -o accent.dot 'é'
    exits 0 colex-intervals -T graphml accent.dot
    assert_contains "$stderr" "NFA-index will misread"
    exits 0 colex-intervals -T graphml --order 1,0 "$EXAMPLES/figure1.dot"
    assert_contains "$stderr" "NFA-index will misread"
    exits 0 colex-intervals -T graphml "$EXAMPLES/figure1.dot"
    assert_equal "$stderr" ""
}

@test "examples/pictures.sh makes the README's pictures" {
    need dot
    "$EXAMPLES/pictures.sh" .
    cmp intervals.svg "$TOP/docs/images/intervals.svg"
    assert_equal "$(head -c 4 witness.png | tail -c 3)" PNG
}
