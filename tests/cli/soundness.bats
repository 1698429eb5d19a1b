#!/usr/bin/env bats
# Upper bounds from the command line: second opinions, shards, and what --merge believes.
# shellcheck disable=SC2154
load ../support/cli

OLD=$DATA/results

@test "auto, image, grow and the recheck find the widths that another implementation found" {
    local width command words engine
    while IFS=$'\t' read -r width command; do
        read -ra words <<<"$command"
        "${words[@]}" >>all.dot
        echo "$width" >>wanted
    done < <(grep -v '^#' "$DATA/confirmed-widths.tsv")
    (($(wc -l <wanted) > 50))
    for engine in auto image grow; do
        detwidth --engine "$engine" -T text all.dot | diff - wanted
    done
    detwidth all.dot | colex-verify --recheck | sed -n 's/.*: the width is //p' | diff - wanted
}

@test "shards do not lose a witness behind a detour" {
    local engine shards k
    for engine in image auto; do
        for shards in 2 3 4; do
            for ((k = 1; k <= shards; k++)); do
                detwidth --engine "$engine" --shard "$k/$shards" -T xml -o "$k.xml" \
                    "$DATA/shards-lose-witness.dfa"
            done
            prints 2 detwidth --merge -T text ./?.xml
        done
        rm ./?.xml
    done
}

@test "shards of colex 0.1.0 still open, but prove no width" {
    exits 3 detwidth --merge -T text "$OLD"/shard{1,2}-0.1.0.xml
    assert_contains "$stderr" "run them again"
    assert_contains "$output" ..
    detwidth --engine image --shard 2/2 -o new.dot "$OLD/shard1-0.1.0.xml"
    exits 3 detwidth --merge -T text "$OLD/shard1-0.1.0.xml" new.dot
    detwidth --engine image --shard 1/2 -o other.dot "$OLD/shard1-0.1.0.xml"
    prints "$(detwidth -T text new.dot)" detwidth --merge -T text "$OLD"/shard?-0.1.0.xml new.dot other.dot
}

@test "--merge refuses an option that changes the language, and takes one that does not" {
    regex2dfa 'ac*a|bc*b' | detwidth --order a,c,b -T xml >new.xml
    detwidth --merge new.xml >new.dot
    local result option
    for result in new.xml new.dot "$OLD/ordered-0.1.0.xml"; do
        for option in --order=a,b,c --accept=all --accept=1 --start=1; do
            refuses 2 "about another language" detwidth --merge "$option" -T text "$result"
        done
        for option in --order=a,c,b --order=z,a,c,b --accept=3 --start=0 --labels=list; do
            prints 1 detwidth --merge "$option" -T text "$result"
        done
    done
    detwidth "$OLD/lists-0.1.0.dot" >lists.dot
    for result in lists.dot "$OLD/lists-0.1.0.dot"; do
        prints 2 detwidth --merge -T text "$result"
        refuses 2 "about another language" detwidth --merge --labels symbol -T text "$result"
    done
}

@test "--merge refuses a result whose automaton was edited, but not one that was only renamed" {
    regex2dfa 'ac*a|bc*b' | detwidth --order a,c,b >result.dot
    local edit
    for edit in '/colex_order/d' 's/^    1 \[/&peripheries=2, /' 's/2 -> 2/2 -> 1/'; do
        sed "$edit" result.dot >edited.dot
        refuses 2 "about another language" detwidth --merge -T text edited.dot
    done
    detwidth --merge -T xml result.dot | sed 's/order="listed"/order="natural"/' >edited.xml
    refuses 2 "about another language" detwidth --merge -T text edited.xml
    sed 's/^    1 \[/&label=first, /' result.dot >renamed.dot
    exits 1 cmp -s result.dot renamed.dot
    prints 1 detwidth --merge -T text renamed.dot
}

@test "--recheck proves an upper bound without a narrow DFA" {
    regex2dfa '\d{12}(a[bc]*x|d[bc]*y)' | detwidth >result.dot
    exits 0 colex-verify result.dot
    assert_contains "$output" "only claimed: at most 2"
    exits 0 colex-verify --recheck result.dot
    assert_contains "${lines[0]}" "the width is 2"
    assert_contains "$output" "proved: at most 2, as an exhaustive search"
    assert_lacks "$output" claimed
    detwidth -p 3 "$EXAMPLES/figure1.dot" >answer.dot
    exits 0 colex-verify --recheck answer.dot
    assert_contains "$output" "proved: below 3"
}

@test "--recheck refutes an upper bound that is too low" {
    detwidth -T xml "$DATA/shards-lose-witness.dfa" |
        sed '/<witness>/,/<\/witness>/d; s/width="2" lower="2" upper="2"/lower="1" upper="1"/' >low.xml
    exits 0 colex-verify low.xml
    refuses 1 "the width is not at most 1: a word of length" colex-verify --recheck low.xml
}

@test "--recheck says what is still only claimed when it meets a limit" {
    randdfa -n 200 -s 2 | detwidth -p 24 -T xml >hard.xml
    regex2dfa '(a[bc]*x|d[bc]*y)' | detwidth -T xml >easy.xml
    local limit
    for limit in --timeout=1 --max-memory=5M; do
        exits 3 colex-verify --recheck "$limit" < <(cat hard.xml easy.xml)
        assert_contains "$stderr" "raise ${limit%=*}"
        assert_contains "$output" "proved: at least"
        assert_contains "$output" "only claimed: at most 23"
        assert_contains "$output" "proved: at most 2,"
    done
}
