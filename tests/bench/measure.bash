# Timing and checking for the benchmark's sections, which run in a scratch folder.
# The sections read the variables that measure() sets.
# shellcheck disable=SC2034

# measure LIMIT COMMAND...: sets `answer` (empty past LIMIT seconds), `seconds` and `mib`. A command
# that takes under `repeat_below` seconds, which is 3 unless set, runs twice more without `time` and
# `timeout`. The best of the three times counts.
measure() {
    local limit=$1 began took best status=0
    shift
    began=${EPOCHREALTIME/./}
    env time -f %M -o memory timeout "$limit" "$@" >printed 2>errors || status=$?
    best=$((${EPOCHREALTIME/./} - began))
    for _ in 1 2; do
        if ((best > ${repeat_below:-3} * 1000000)); then break; fi
        began=${EPOCHREALTIME/./}
        "$@" >/dev/null 2>&1 || true
        took=$((${EPOCHREALTIME/./} - began))
        if ((took < best)); then best=$took; fi
    done
    seconds=$(calculate %.3f "$best / 1e6")
    mib=$(calculate %.0f "$(tail -n 1 memory) / 1024")
    answer=$(head -c 100000 printed | tr -d '\0')
    if ((status == 124)); then answer=; fi
}

# width LIMIT ARGUMENT...: measures detwidth, which gives bounds at the limit.
width() {
    local limit=$1
    shift
    local before=
    if [[ $BASELINE ]]; then
        measure $((limit + 60)) "$BASELINE/detwidth" -q --timeout "$limit" -T text "$@"
        before=$answer
        echo "baseline $seconds" >>compared
    fi
    measure $((limit + 60)) detwidth -q --timeout "$limit" -T text "$@"
    [[ $answer ]] || disagree "detwidth $* gave nothing: $(cat errors)"
    if [[ $BASELINE ]]; then
        echo "now $seconds" >>compared
        [[ $before$answer == *..*[a-z]* || $before$answer == *[a-z]*..* ]] ||
            agree "detwidth $* beside the baseline" "$before" "$answer"
    fi
}

# calculate FORMAT EXPRESSION
calculate() {
    awk "BEGIN { printf \"$1\", $2 }"
}

disagree() {
    echo "DISAGREEMENT: $*" | tee -a disagreements >&2
}

# agree WHAT A B: two widths, bounds or answers can both be right. An empty one says nothing.
agree() {
    [[ ! $2 || ! $3 || $2 == "$3" ]] && return
    if [[ $2$3 =~ ^[0-9.]+$ ]] && ((${2%..*} <= ${3#*..} && ${3%..*} <= ${2#*..})); then return; fi
    disagree "$1: $2 against $3"
}

# With a baseline, a row ends in the time of its runs of detwidth, over the baseline's time for them.
row() {
    printf '| %s ' "$@"
    if [[ -s compared ]]; then
        awk '{ sum[$1] += $2 } END { printf "| %.2f ", sum["now"] / sum["baseline"] }' compared
        rm compared
    fi
    echo '|'
}

# table TITLE COLUMN...
table() {
    printf '\n## %s\n\n' "$1"
    shift
    rm -f compared
    set -- "$@" ${BASELINE:+"time, to the baseline"}
    row "$@"
    printf '|---%.0s' "$@"
    echo '|'
}

# formula SEED VARIABLES CLAUSES
formula() {
    awk -v seed="$1" -v n="$2" -v m="$3" -f "$TOP/tests/support/formula.awk"
}

# peer LIMIT FILE [--wheeler]: measures regindex/DeterministicWidth on a file of any format. It wants
# a DFA over small numbers whose start has one transition, on the least of them, and no way back.
# A new start before the old one changes no width.
peer() {
    local question=--exact
    if [[ ${3:-} ]]; then question=--Wheeler; fi
    dot2dfa -q --renumber -T dfa "$2" | awk '
        NR == 1 { print $1 + 1, $2 + 1, 0, $4; print 0, 1, $3 + 1; next }
        NF == 3 { print $1 + 1, $2 + 1, $3 + 1; next }
        { print $1 + 1 }' >peer.dfa
    measure "$1" python3 "$PEER/determWidth.py" --DFA "$question" "$PWD/peer.dfa"
    answer=$(sed -n 's/.*p = \([0-9]*\).*/\1/p; s/.* is NOT Wheeler.*/no/p; s/.* is Wheeler.*/yes/p' <<<"$answer")
}
