# The benchmark's sections on real NFAs and on the default engine against the others.
# measure() sets the variables that they read.
# shellcheck disable=SC2154

# nfa_rows FOLDER: "FILE|STATES|WIDTH" for each of its NFAs.
nfa_rows() {
    tail -n +2 "$CORPUS/$1/INDEX.tsv" | cut -f1-3 | tr '\t' '|'
}

# peer_minimum NAME STATES LIMIT COMMAND...: adds a cell, for a command that prints a count of states.
peer_minimum() {
    measure "$3" "${@:4}"
    agree "$1" "$2" "$answer"
    if [[ $answer ]]; then cells+=("$seconds"); else cells+=(-); fi
}

# beside_peers FILE: adds the cells of minimize and of the peers, and sets `states`. A peer gets five
# seconds, or as long as minimize took.
beside_peers() {
    measure 120 minimize --timeout 60 -T csv "$1"
    states=$(sed -n '2s/.*,\([0-9]*\),[0-9]*$/\1/p' <<<"$answer")
    cells=("${states:--}" "$([[ $states ]] && echo "$seconds" || echo -)" "$mib")
    local limit way removal=
    limit=$(calculate %.3f "$seconds < 5 ? 5 : $seconds")
    dot2dfa -q --keep-nfa --renumber -T att "$1" >in.att
    # Several start states are joined by empty moves, which fstdeterminize takes for a symbol.
    if awk '$3 == "0" { found = 1 } END { exit !found }' in.att; then removal='| fstrmepsilon'; fi
    peer_minimum "$1 by OpenFst" "$states" "$limit" bash -o pipefail -c \
        "fstcompile in.att $removal | fstdeterminize | fstminimize | fstinfo | sed -n 's/# of states *//p'"
    [[ $MATA ]] || return 0
    dot2dfa -q --keep-nfa --renumber -T mata "$1" >in.mata
    for way in subsets reversal; do
        peer_minimum "$1 by mata's $way" "$states" "$limit" ./mata_minimize $way in.mata
    done
}

# nfa_table TITLE COLUMN...
nfa_table() {
    if [[ $MATA && ! -x mata_minimize ]]; then
        g++ -std=c++20 -O2 -DNDEBUG -I"$MATA/include" -I"$MATA/3rdparty/simlib/include" \
            -o mata_minimize "$TOP/tests/bench/mata_minimize.cc" "$MATA/build/src/libmata.a"
    fi
    table "$1" input "minimum states" minimize MiB OpenFst ${MATA:+"mata, subsets" "mata, reversal"} "${@:2}"
}

# The published sizes count a dead state where there is one.
walnut() {
    [[ -d $CORPUS/walnut ]] || return 0
    nfa_table "Walnut's NFAs, in seconds"
    local file published states cells
    while IFS='|' read -r file published _; do
        beside_peers "$CORPUS/walnut/$file" </dev/null
        agree "$file" "$states" "$((published - 1))..$published"
        row "${file%.ba.gz}" "${cells[@]}"
    done < <(nfa_rows walnut)
}

rules() {
    [[ -d $CORPUS/rules ]] || return 0
    nfa_table "Rule sets, in seconds" width detwidth MiB --wheeler
    local file known wanted states cells
    while IFS='|' read -r file known wanted; do
        if [[ $known ]]; then
            beside_peers "$CORPUS/rules/$file" </dev/null
            agree "$file" "$states" "$known"
        else
            cells=(- - "" "" ${MATA:+"" ""})
        fi
        BASELINE='' width "$([[ $known ]] && echo 60 || echo 10)" "$CORPUS/rules/$file" </dev/null
        agree "$file" "${answer/\?/$((1 << 32))}" "$wanted"
        cells+=("$answer" "$seconds" "$mib")
        BASELINE='' width 10 --wheeler "$CORPUS/rules/$file" </dev/null
        [[ ! $wanted ]] || agree "$file, Wheeler?" "$answer" "$( ((wanted == 1)) && echo yes || echo no)"
        row "${file%.mata.gz}" "${cells[@]}" "$answer, $seconds"
    done < <(nfa_rows rules)
}

# against_strategies NAME DETWIDTH-ARGUMENT...: a row, unless auto takes under 0.1 s. A strategy that
# is slower than auto cannot change the ratio, and is stopped.
against_strategies() {
    local name=$1 engine own first best fastest=- ratio=-
    shift
    BASELINE='' width 60 "$@"
    own=$seconds first=$answer best=$seconds
    if (($(calculate %d "$own < 0.1"))) || [[ $first == *..* ]]; then return; fi
    for engine in necklace peaks grow sweep; do
        measure 120 detwidth -q --timeout "$own" -T text --engine $engine "$@"
        [[ $answer =~ ^([0-9]+|yes|no)$ ]] || continue
        agree "$name with $engine" "$first" "$answer"
        if (($(calculate %d "$seconds < $best"))); then
            best=$seconds fastest=$engine ratio=$(calculate %.2f "$own / $seconds")
        fi
    done
    row "$name" "$own" "$fastest" "$ratio"
}

auto() {
    table "auto against the best single strategy, where it takes over 0.1 s" input auto \
        "a faster strategy" "auto, to that"
    local file option width input
    for input in "-n 150 -s 9" "-n 200" "-n 300 -s 2" "--family sparse -d 0.5 -n 10000 -s 3" \
        "--family sparse -d 0.5 -n 40000 -s 2" "--family sparse -d 0.2 -n 1000000"; do
        # shellcheck disable=SC2086
        randdfa $input -T dfa >in.dfa
        against_strategies "\`randdfa $input\`" in.dfa
    done
    awk -v n=1000000 -f "$TOP/tests/bench/wheeler.awk" >in.dfa
    against_strategies "\`wheeler.awk\`, 10^6 states" in.dfa
    for input in "16 72" "20 90"; do
        for option in "" --binary; do
            # shellcheck disable=SC2086
            formula 1 $input | sat2dfa $option -T dfa >in.dfa
            against_strategies "3-SAT, ${input% *} variables${option:+, binary}" -p 2 in.dfa
        done
    done
    [[ -d $CORPUS ]] || return 0
    while IFS='|' read -r file _ _ option _; do
        against_strategies "$file" ${option:+"$option"} "$CORPUS/automata/$file" </dev/null
    done < <(tail -n +2 "$CORPUS/automata/INDEX.tsv" | tr '\t' '|')
    for input in walnut rules; do
        while IFS='|' read -r file _ width; do
            [[ $width ]] || continue
            minimize --renumber -T dfa "$CORPUS/$input/$file" >in.dfa
            against_strategies "${file%%.*}, minimized" in.dfa </dev/null
        done < <(nfa_rows $input)
    done
}
