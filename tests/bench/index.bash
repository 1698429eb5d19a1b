# The benchmark's sections on the index. measure() sets the variables that they read.
# shellcheck disable=SC2154

# build ARGUMENT...: measures colex-index into x.cix, and sets `states`, `transitions`, `bytes` and
# `bits`, which are those of a transition of the narrowed DFA.
build() {
    measure 300 colex-index -o x.cix "$@"
    read -r states transitions bytes < <(sed -n \
        's/.* width [0-9]*: \([0-9]*\) states and \([0-9]*\) transitions in \([0-9]*\) bytes.*/\1 \2 \3/p' errors) ||
        disagree "colex-index $* gave nothing: $(cat errors)"
    bits=$(calculate %.1f "8 * $bytes / $transitions")
}

# walks GRAPH COUNT: of 32 bases, into the file `patterns`.
walks() {
    gzip -cdf "$1" | awk -v count="$2" -v bases=32 -f "$TOP/tests/bench/walks.awk" >patterns
}

# search ARGUMENT...: measures colex-find on the patterns, and sets `nanoseconds`, for a base.
search() {
    measure 300 colex-find x.cix --patterns patterns "$@"
    if grep -q 'no$' printed; then disagree "colex-find lacks a walk"; fi
    nanoseconds=$(calculate %.0f "$seconds * 1e9 / $(tr -d '\n' <patterns | wc -c)")
}

index_corpus() {
    table "Pangenome graphs, on both strands" graph bases "states at width 1" "seconds to build" MiB \
        "bits a base of the input" "with \`--no-places\`" "ns a base: one thread" "all threads" "\`--locate\`"
    local file bases built least
    while IFS=$'\t' read -r file _ bases _; do
        build --no-places "$CORPUS/gfa/$file"
        least=$(calculate %.1f "8 * $bytes / $bases")
        build "$CORPUS/gfa/$file"
        grep -q ' width 1: ' errors || disagree "$file is not of width 1"
        built=("${file%.gfa.gz}" "$bases" "$states" "$seconds" "$mib" "$(calculate %.1f "8 * $bytes / $bases")" "$least")
        walks "$CORPUS/gfa/$file" 200000
        search --threads 1 && built+=("$nanoseconds")
        search && built+=("$nanoseconds")
        search --locate && row "${built[@]}" "$nanoseconds"
    done < <(tail -n +2 "$CORPUS/gfa/INDEX.tsv" | sort -k3,3n)
}

# ask_peer FILE: measures NFA-index on its patterns. Each run opens the file anew.
ask_peer() {
    measure 300 sh -c "\"\$0\" -b 1 -i x.sdsl -p count <$1" "$INDEX_PEER"
}

# NFA-index gets fewer patterns the wider the DFA is, and the time that it takes for none is deducted.
index_widths() {
    table "odgi-DRB1-3123 with \`--no-places\`, on one thread" width transitions "bits a transition" \
        "ns a base" "NFA-index: bits a transition" "ns a base" "times as long"
    local graph=$CORPUS/gfa/odgi-DRB1-3123.gfa.gz width idle peer_cells
    walks "$graph" 100000
    for width in 1 2 4 16; do
        build --no-places -p $width "$graph"
        search --threads 1
        peer_cells=("" "" "")
        if [[ $INDEX_PEER ]]; then
            colex-intervals -T graphml x.cix >x.graphml
            "$INDEX_PEER" -b 0 -i x.graphml -o x.sdsl
            head -n $((100000 / width / width)) patterns >fewer
            ask_peer /dev/null
            idle=$seconds
            ask_peer fewer
            if grep -qx 0 printed; then disagree "NFA-index lacks a walk"; fi
            peer_cells[0]=$(calculate %.1f "8 * $(wc -c <x.sdsl) / $transitions")
            peer_cells[1]=$(calculate %.0f "($seconds - $idle) * 1e9 / $(tr -d '\n' <fewer | wc -c)")
            peer_cells[2]=$(calculate %.0f "${peer_cells[1]} / $nanoseconds")
        fi
        row $width "$transitions" "$bits" "$nanoseconds" "${peer_cells[@]}"
    done
}

# Every size gets the best of three runs, or the ratio would compare unlike things.
index_growth() {
    table "Graphs of \`tests/bench/graph.awk\`, at width 1" bases states seconds MiB "time, to the size before"
    # shellcheck disable=SC2034
    local bases before='' repeat_below=60
    for bases in 20000 200000 2000000; do
        awk -v bases=$bases -f "$TOP/tests/bench/graph.awk" >in.gfa
        build -p 1 --max-states 0 in.gfa
        row $bases "$states" "$seconds" "$mib" "${before:+$(calculate %.1f "$seconds / $before")}"
        before=$seconds
    done
}

index_words() {
    local words=/usr/share/dict/american-english
    [[ -f $words ]] || return 0
    table "Debian's wamerican, $(wc -l <$words) words in $(wc -c <$words) bytes" command seconds MiB "bytes written"
    measure 60 colex-narrow --from words $words
    row "\`colex-narrow\`" "$seconds" "$mib" "$(wc -c <printed)"
    for option in "" --no-places; do
        build --from words $option $words
        row "\`colex-index${option:+ $option}\`" "$seconds" "$mib" "$(wc -c <x.cix)"
        agree "the words found" "$(colex-find x.cix --whole --patterns $words | grep -c 'yes$')" "$(wc -l <$words)"
    done
}

index() {
    if [[ -d $CORPUS ]]; then
        index_corpus
        index_widths
    fi
    index_growth
    index_words
}
