# The benchmark's sections on the five filters in a pipe, and on the pictures at its end.
# measure() sets the variables that they read.
# shellcheck disable=SC2154

FIVE_FILTERS='dot2dfa "$@" | minimize | colex-intervals | powerB -p 2 | detwidth'

pipe() {
    table "\`randdfa --family wheeler -k 4 -n 100000\` as DOT" command seconds "times \`gc\`" "bytes a transition"
    local transitions parsing filter file states
    randdfa --family wheeler -k 4 -n 100000 >in.dot
    transitions=$(dot2dfa -T csv in.dot | tail -n 1 | cut -d, -f3)
    measure 60 gc in.dot
    parsing=$seconds
    row "\`gc\`" "$seconds" "" "$(calculate %.0f "$mib * 2^20 / $transitions")"
    measure 60 sh -c "$FIVE_FILTERS" sh in.dot
    agree "the pipe" "$(sed -n 's/^    colex_upper=\(.*\);/\1/p' printed)" 1
    row "the five filters" "$seconds" "$(calculate %.2f "$seconds / $parsing")" ""
    for filter in dot2dfa minimize colex-intervals powerB detwidth; do
        measure 60 $filter in.dot
        mv printed in.dot
        row "\`$filter\`" "$seconds" "$(calculate %.2f "$seconds / $parsing")" \
            "$(calculate %.0f "$mib * 2^20 / $transitions")"
    done
    [[ -d $CORPUS ]] || return 0
    table "Model-checking automata through the five filters" "minimum states" "B's states" "B's transitions" seconds
    while IFS=$'\t' read -r file states wanted _; do
        measure 600 sh -c "$FIVE_FILTERS" sh "$CORPUS/automata/$file"
        agree "$file" "$(sed -n 's/^    colex_upper=\(.*\);/\1/p' printed)" "$wanted"
        # shellcheck disable=SC2046
        row "$states" $(sed -n 's/.*B has \([0-9]*\) states and \([0-9]*\) .*/\1 \2/p' errors) "$seconds"
    done < <(grep '^armc' "$CORPUS/automata/INDEX.tsv" | sort -k2,2n)
}

# draw KIND ARGUMENT...: if the minimum DFA has up to 1,000 states, this draws its result, and prints
# "KIND LAYOUT SECONDS PIXELS".
draw() {
    local kind=$1 began size layout
    shift
    minimize -q -T xml "$@" >minimum.xml 2>/dev/null || return 0
    (($(grep -c '<state ' minimum.xml) <= 1000)) || return 0
    powerB -q minimum.xml | { detwidth -q --timeout 5 2>/dev/null || true; } >result.dot
    began=${EPOCHREALTIME/./}
    dot -Tpng result.dot >result.png 2>errors || true
    [[ -s result.png && ! -s errors ]] || disagree "dot on $*: $(cat errors)"
    read -ra size < <(od -An -j16 -N8 -tu4 --endian=big result.png)
    layout=$(sed -n 's/^    layout=\(.*\);/\1/p' result.dot)
    echo "$kind ${layout:-dot} $(calculate %.2f "(${EPOCHREALTIME/./} - $began) / 1e6") $((size[0] > size[1] ? size[0] : size[1]))"
}

draw_corpus() {
    local folder file states option pattern
    while IFS='|' read -r file _ _ option _; do
        draw automata ${option:+"$option"} "$CORPUS/automata/$file"
    done < <(tail -n +2 "$CORPUS/automata/INDEX.tsv" | tr '\t' '|')
    for folder in rules walnut; do
        while IFS='|' read -r file states _; do
            if ((${states:-1002} <= 1001)); then draw $folder "$CORPUS/$folder/$file"; fi
        done < <(nfa_rows $folder)
    done
    while IFS= read -r pattern; do
        regex2dfa -q -T xml -- "$pattern" 2>/dev/null | draw patterns || true
    done <"$CORPUS/regexes.txt"
}

pictures() {
    [[ -d $CORPUS ]] || return 0
    table "\`powerB | detwidth | dot -Tpng\`, up to 1,000 minimum states" input count layered force-directed grid \
        "seconds in \`dot\`, on average" "at most" "most pixels a side"
    draw_corpus | awk '
        !count[$1]++ { kinds[++n] = $1 }
        { by[$1, $2]++; sum[$1] += $3; if ($3 > slow[$1]) slow[$1] = $3; if ($4 > side[$1]) side[$1] = $4 }
        END { for (i = 1; k = kinds[i]; i++) printf "| %s | %d | %d | %d | %d | %.2f | %.2f | %d |\n",
              k, count[k], by[k, "dot"], by[k, "sfdp"], by[k, "osage"], sum[k] / count[k], slow[k], side[k] }'
}
