#!/usr/bin/env bats
load ../support/cli

setup() {
    enter_scratch
    need xmllint
}

# ask FILE XPATH: the answer, without regard to the file's namespace.
ask() {
    sed 's/ xmlns="[^"]*"//' "$1" | xmllint --xpath "$2" -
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

# The names of a chain's states, by position.
chain() {
    local position
    for position in $(seq "$(ask "$1" "count(//node[data[@key='chains'] = $2])")"); do
        ask "$1" "string(//node[data[@key='chains'] = $2][data[@key='positions'] = $position]/desc)"
    done
}

@test "GraphML has the chains in co-lex order, and an edge for each character" {
    regex2dfa '[ab]{2}' | colex-narrow | colex-intervals -T graphml -o graph.xml
    prints $'0\n1.1\n2.1\n1.2\n2.2' chain graph.xml 1
    prints 6 ask graph.xml 'count(//edge)'
    prints $'2.1\n2.2' ask graph.xml '//node[data[@key="final"] = 1]/desc/text()'
    regex2dfa '[a-z]*' | colex-intervals -T graphml -o range.xml
    prints "$(printf '%s\n' {a..z})" ask range.xml '//edge/data/text()'
    colex-narrow "$EXAMPLES/figure1.dot" | colex-intervals -T graphml -o figure.xml
    assert_equal "$(chain figure.xml 1 | sed -n 1p)" v1
    assert_equal "$({ chain figure.xml 1 && chain figure.xml 2; } | sort -u | grep -c v)" 11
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
