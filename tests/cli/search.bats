#!/usr/bin/env bats
# Hard searches from the command line: the reduction, limits, signals, shards and GNU parallel.
# shellcheck disable=SC2154
load ../support/cli

# formula SEED VARIABLES CLAUSES
formula() {
    awk -v seed="$1" -v n="$2" -v m="$3" -f "$TOP/tests/support/formula.awk"
}

@test "the reduction's width reaches p exactly when CaDiCaL finds a model" {
    need cadical
    local seed p binary answer answers=
    for seed in 1 2 3 4 5 6 7 8 9 10 11 12; do
        formula "$seed" $((6 + seed % 4)) $((32 + 4 * (seed % 4))) >f.cnf
        run cadical -q f.cnf
        case $status in 10) answer=no ;; 20) answer=yes ;; *) return 1 ;; esac
        answers+=" $answer"
        p=$((2 + seed % 3))
        for binary in "" --binary; do
            sat2dfa -p "$p" ${binary:+"$binary"} -T dfa -o f.dfa f.cnf
            run detwidth -p "$p" -T text f.dfa
            assert_equal "$output" "$answer"
        done
    done
    assert_contains "$answers" yes
    assert_contains "$answers" no
}

@test "a ring of 300,000 states has that width" {
    awk 'BEGIN { n = 300000; print n, n, 0, 1; for (i = 0; i < n; i++) print i, 0, (i + 1) % n; print 0 }' >ring.dfa
    prints 300000 detwidth -T text ring.dfa
}

@test "a long counter that one symbol resets needs no search" {
    regex2dfa -T dfa -o counter.dfa '((a{1000}){200}b)*'
    prints 1 detwidth --max-memory 100M -T text counter.dfa
}

@test "a timeout leaves bounds and a witness that verifies" {
    randdfa -n 1500 -T xml -o hard.xml
    exits 3 detwidth --timeout 2 -T xml -o result.xml hard.xml
    assert_contains "$stderr" --timeout
    exits 3 detwidth --merge -T text result.xml
    [[ $output =~ ^[0-9]{2,}\.\.[0-9]+$ ]]
    exits 0 colex-verify result.xml
}

@test "the largest shard is the width, and only all of them prove it" {
    randdfa -n 150 -s 5 -T xml -o in.xml
    local width k
    width=$(detwidth -T text in.xml)
    for k in 1 2 3; do
        detwidth --shard "$k/3" -o "$k.dot" in.xml
        detwidth --shard "$k/3" -T text in.xml >>bounds
    done
    assert_equal "$(cut -d. -f1 bounds | sort -n | tail -n 1)" "$width"
    exits 3 detwidth --merge -T text 1.dot 3.dot
    assert_contains "$stderr" "shard 2/3 is missing"
    assert_contains "$output" ..
    dot2dfa -T xml "$EXAMPLES/figure1.dot" | detwidth --shard 2/3 >other.dot
    exits 2 detwidth --merge -T text 1.dot other.dot 3.dot
    assert_contains "$stderr" "another automaton"
    assert_contains "$output" ..
    nop 2.dot >rewritten.dot
    prints "$width" detwidth --merge -T text 3.dot rewritten.dot 1.dot
}

@test "hard-input.sh finishes an interrupted search from its job log" {
    need parallel
    randdfa -n 150 -s 5 -T xml -o in.xml
    local width
    width=$(detwidth -T text in.xml)
    exits 3 "$EXAMPLES/hard-input.sh" in.xml 4 work --filter '{} < 4'
    assert_contains "$stderr" "shard 4/4 is missing"
    prints "$width" "$EXAMPLES/hard-input.sh" in.xml 4 work
    assert_equal "$(awk '$7 == 0 { print $1 }' work/of-4.log | sort | xargs)" "1 2 3 4"
    prints "$width" detwidth --merge -T text work/result.dot
    refuses 2 "another automaton" "$EXAMPLES/hard-input.sh" "$EXAMPLES/figure1.dot" 4 work
}

@test "survey.sh runs only the files that have no answer yet" {
    need parallel
    printf '%s\n' "$EXAMPLES/figure1.dot" "two words.dot" >list
    exits 1 "$EXAMPLES/survey.sh" list work
    assert_contains "$stderr" "two words.dot"
    assert_equal "${#lines[@]}" 2
    regex2dfa -o "two words.dot" '(aaa)*'
    echo "$EXAMPLES/figure2.dot" >>list
    exits 0 "$EXAMPLES/survey.sh" list work
    assert_equal "$(cut -d, -f1,5 <<<"$output" | xargs)" "name,width figure1,2 (aaa)*,3 figure2,2"
    assert_equal "$(grep -c figure1 work/jobs.log)" 1
    tac list >reversed
    refuses 2 "another list" "$EXAMPLES/survey.sh" reversed work
}
