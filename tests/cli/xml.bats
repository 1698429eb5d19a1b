#!/usr/bin/env bats
# Our own XML, through the filters.
load ../support/cli

is_valid() {
    xmllint --noout --relaxng "$TOP/formats/colex.rng" "$@"
}

@test "every kind of output is valid" {
    need xmllint
    local figure=$EXAMPLES/figure1.dot
    dot2dfa --keep-nfa -T xml "$EXAMPLES/homework.jff" "$DATA/xml/version1.xml" >nfas.xml
    regex2dfa -T xml 'a.*[\x{D7FF}-\x{DC00}\x{1F600}-\x{10FFFF}]["<& ]' >ranges.xml
    minimize --order 1,0 -T xml "$figure" >ordered.xml
    colex-intervals -T xml "$figure" ranges.xml >intervals.xml
    powerB -T xml "$figure" ranges.xml >power2.xml
    powerB -p 3 -T xml "$figure" >power3.xml
    powerB -p 9 -T xml "$figure" >power9.xml
    detwidth -T xml "$figure" ranges.xml power?.xml >results.xml
    detwidth -p 5 -T xml "$figure" >below.xml
    detwidth --shard 2/3 -T xml "$figure" >shard.xml
    detwidth --witness-only -T xml "$figure" >witness.xml
    grep -q '<cycle>' results.xml
    grep -q '<acyclic/>' results.xml
    is_valid ./*.xml "$DATA"/xml/*.xml
}

@test "the schema is strict enough to fail" {
    need xmllint
    local fault
    for fault in 's/accepting=/final=/' 's/symbol="go"/symbol=""/' 's/first="a"/first="ab"/'; do
        sed "$fault" "$DATA/xml/version1.xml" >bad.xml
        exits 3 is_valid bad.xml
    done
}

@test "version 1 still reads, and loses nothing" {
    dot2dfa --keep-nfa -T xml "$DATA/xml/version1.xml" | diff - "$DATA/xml/version1.xml"
    prints $'2\n2\n2' detwidth -T text "$DATA/xml/version1-results.xml"
    sed -n '1,/<\/automaton>/p; $p' "$DATA/xml/version1-results.xml" | colex-verify
}

@test "the whole pipeline runs on XML" {
    dot2dfa -T xml "$EXAMPLES/figure1.dot" | minimize -T xml | colex-intervals -T xml |
        powerB -T xml | detwidth -T xml >result.xml
    grep -q '<result width="2" lower="2" upper="2" automaton-width="4">' result.xml
    colex-verify result.xml
}

@test "a document stays well-formed when one of its automata fails" {
    need xmllint
    echo '<colex version="1"><automaton><arc/></automaton></colex>' >bad.xml
    exits 2 minimize -T xml "$EXAMPLES/even-a.jff" bad.xml "$EXAMPLES/homework.jff" bad.xml
    is_valid - <<<"$output"
    assert_equal "$(grep -c '<automaton' <<<"$output")" 2
}

@test "a broken file gets one line, and none from libxml2" {
    printf '<colex version="1">\n<automaton>\n</colex>\n' >bad.xml
    refuses 2 "minimize: bad.xml:3: this is not well-formed XML: " minimize bad.xml
    assert_equal "$(wc -l <<<"${stderr-}")" 1
}

@test "an entity cannot bring in another file" {
    echo a >symbol.txt
    cat >entity.xml <<'END'
<!DOCTYPE structure [<!ENTITY x SYSTEM "symbol.txt">]>
<structure><type>re</type><expression>&x;</expression></structure>
END
    refuses 2 "entity.xml:1: a DOCTYPE is not read" minimize entity.xml
}

@test "a tag that never ends stops at the memory limit" {
    {
        printf '<colex version="1"><automaton name="'
        head -c 20000000 /dev/zero | tr '\0' x
    } >long.xml
    refuses 3 "--max-memory" minimize --max-memory 8M long.xml
}
