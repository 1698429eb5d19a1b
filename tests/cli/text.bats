#!/usr/bin/env bats
# dfa and att, against the programs that they are for and under a cap on memory and time.
load ../support/cli

# same_language FILE FILE
same_language() {
    minimize -T dfa "$1" >first
    minimize -T dfa "$2" >second
    cmp first second
}

@test "the samples of the line-based formats are one language" {
    for format in dfa att mata ba timbuk; do
        prints 2 detwidth -T text "$DATA/text/sample.$format"
        same_language "$DATA/text/sample.$format" "$DATA/text/sample.dfa"
    done
    for format in dfa att mata; do
        minimize -T $format "$DATA/text/sample.timbuk" | cmp - "$DATA/text/sample.$format"
    done
}

@test "gzip is read from files and from slow pipes, and is no part of a name" {
    gzip <"$DATA/text/sample.ba" >rules.v2.ba.gz
    prints "rules.v2: 4 states, 6 transitions" minimize -T text rules.v2.ba.gz
    { head -c 1 rules.v2.ba.gz && sleep 0.1 && tail -c +2 rules.v2.ba.gz; } | prints 2 detwidth -T text
    echo 'ab*' | gzip | prints "1: 2 states, 2 transitions" regex2dfa --patterns - -T text
    head -c -1 rules.v2.ba.gz | refuses 2 "cut short" detwidth
}

@test "OpenFst's minimum of what we write is ours" {
    need fstcompile
    for seed in 1 2 3 4 5; do
        randdfa --states 30 --seed $seed -T xml | dot2dfa --renumber -T att >ours.att
        fstcompile ours.att >ours.fst
        fstminimize ours.fst | fstprint >theirs.att
        same_language ours.att theirs.att
        fstprint --acceptor ours.fst | minimize -T att | fstcompile >back.fst
        fstequivalent ours.fst back.fst
    done
}

@test "empty moves pass to and from OpenFst" {
    need fstcompile
    printf '0 1 97\n1 2 98\n2\n' | fstcompile --acceptor | fstclosure >star.fst
    fstrmepsilon star.fst | fstdeterminize >theirs.fst
    fstprint star.fst >star.att
    minimize -T att star.att | fstcompile | fstequivalent - theirs.fst
    dot2dfa --keep-nfa -T att star.att | fstcompile | fstrmepsilon | fstdeterminize |
        fstequivalent - theirs.fst
}

@test "symbol tables serve OpenFst's labels" {
    need fstcompile
    printf '<eps> 0\na 1\nb 2\nc 3\n' >table
    fstcompile --isymbols=table --osymbols=table --keep_isymbols --keep_osymbols \
        "$DATA/text/sample.att" | fstreverse | fstreverse | fstprint >twice.att
    same_language twice.att "$DATA/text/sample.att"
}

@test "what foma writes is read, and foma reads what we write" {
    need foma
    foma -q -e 'regex [%0 | %1 " "]* a (%0);' -e 'write att theirs.att' -s
    regex2dfa -T dfa '(0|1 )*a0?' >ours.dfa
    same_language theirs.att ours.dfa
    regex2dfa -q -T att '(0|10)*1' >ours.att
    exits 0 foma -q -e 'read att ours.att' -e 'minimize' -e 'regex [%0 | %1 %0]* %1;' \
        -e 'test equivalent' -s
    assert_contains "$output" "1 (1 = TRUE"
}

@test "foma's transducers and wildcards are refused by name" {
    need foma
    foma -q -e 'regex a:b;' -e 'write att pair.att' -e 'regex ?;' -e 'write att any.att' -s
    refuses 2 "transducer" detwidth pair.att
    refuses 2 "wildcard" detwidth any.att
}

@test "a lost order is warned of, and --renumber keeps it" {
    exits 0 minimize --order c,b,a -T dfa "$DATA/text/sample.dfa"
    assert_contains "${stderr-}" "--order"
    regex2dfa -T dfa 'a*b|cb*a' >plain.dfa
    for order in a,b,c b,a,c a,c,b; do
        prints "$(detwidth -T text --order $order plain.dfa)" detwidth -T text \
            <(dot2dfa --order $order --renumber -T dfa plain.dfa)
    done
}

@test "--accept all leaves out the states inside a string label" {
    prints 2 detwidth --accept all --start p --labels string -T text <<<'digraph { p -> p [label=aa] }'
    prints 2 detwidth --accept all -T text <<<'<structure><type>fa</type>
        <state id="0"><initial/></state>
        <transition><from>0</from><to>0</to><read>aa</read></transition></structure>'
}

@test "headers, numbers and ranges of any size cost little" {
    need_plain_build
    ulimit -v 300000 -t 5
    refuses 3 "states" detwidth <<<$'5000000000 1 0 1\n0 a 0\n0'
    refuses 2 "cut short" detwidth --max-states 1000000000 <<<$'900000000 2000000000 0 1\n0 a 0'
    prints 1 detwidth --max-states 1000000000 -T text <<<$'900000000 1 0 1\n0 a 0\n0'
    prints 1 detwidth -T text <<<$'4000000000 4000000000 a\n4000000000'
    refuses 3 "states" sat2dfa <<<$'p cnf 2000000000 1\n1 0'
    refuses 3 "no ranges" regex2dfa -T dfa '[\0-\x{10FFFF}]{1000}'
    refuses 2 "binary data" detwidth /dev/zero
}
