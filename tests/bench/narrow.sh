#!/bin/bash
# How many patterns colex-narrow brings to their least width in time, and how much they grow.
#
#     tests/bench/narrow.sh CORPUS [ROWS]
#
# CORPUS/regexes.txt has a pattern on each line; docs/internals/corpus.md describes ours. The summary
# goes to standard output, and a row for each pattern to the file ROWS. The filters come from PATH,
# or else from build/bin.
set -euo pipefail

# Processor time is what counts, so that a busy machine gives the same figures; the clock's limit
# leaves room for that.
readonly seconds=10 patience=30
corpus=${1:?give the folder that has regexes.txt}
PATH=$PATH:$(dirname "$0")/../../build/bin
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
rows=${2:-$scratch/rows}

# The states that a JSON report counts, or that a message says are needed; otherwise 0.
states_in() {
    if [[ $1 =~ (\"states\":|takes at least )([0-9]+) ]]; then
        echo "${BASH_REMATCH[2]}"
    else
        echo 0
    fi
}

# From a pattern to a report on its narrow DFA. Status 10 if there is not even a minimum DFA.
narrow() {
    regex2dfa --timeout "$patience" --patterns - -T xml -o "$scratch/dfa" <<<"$1" || return 10
    colex-narrow --timeout "$patience" --threads 1 -T json "$scratch/dfa"
}

# Prints the outcome, the milliseconds, the minimum DFA's states, and the states that the result
# has or, after a failure, is proved to need.
measure() {
    local TIMEFORMAT='%3U %3S' status=0 outcome minimum='' user system
    { time narrow "$1" >"$scratch/report" 2>&1 || status=$?; } 2>"$scratch/time"
    read -r user system <"$scratch/time"
    local ms=$((10#${user/[.,]/} + 10#${system/[.,]/}))
    case $status in
    0) ((ms > seconds * 1000)) && outcome=late || outcome=narrowed ;;
    3) outcome=failed ;;
    10) outcome=unbuilt ;;
    *) outcome=error ;;
    esac
    [[ $outcome == unbuilt ]] || minimum=$(dot2dfa -q -T json "$scratch/dfa")
    printf '%s\t%s\t%s\t%s\n' "$outcome" "$ms" "$(states_in "$minimum")" \
        "$(states_in "$(<"$scratch/report")")"
}

# share LABEL CONDITION: how many rows meet a condition on outcome, ms, minimum and states.
share() {
    awk -v label="$1" "{ outcome = \$2; ms = \$3; minimum = \$4; states = \$5; met += ($2) }"'
        END { printf "%-52s %4d  %5.1f%%\n", label, met, 100 * met / NR }' "$rows"
}

# The factors by which the states grew, where they did.
growth() {
    awk '$2 == "narrowed" && $5 > $4 { printf "%.3f\n", $5 / $4 }' "$rows" | LC_ALL=C sort -n |
        awk '{ factor[NR] = $1 }
            END { printf "growth where states were split: median %.1f, 90th percentile %.0f, most %.0f\n",
                  factor[int((NR + 1) / 2)], factor[int((9 * NR + 9) / 10)], factor[NR] }'
}

line=0
while IFS= read -r pattern; do
    printf '%d\t%s\n' $((line += 1)) "$(measure "$pattern")"
done <"$corpus/regexes.txt" >"$rows"

share "patterns" 1
share "narrowed within $seconds s" 'outcome == "narrowed"'
share "  within 1 s" 'outcome == "narrowed" && ms <= 1000'
share "  with no state split" 'outcome == "narrowed" && states == minimum'
share "narrowed, but later" 'outcome == "late"'
share "ended by a limit" 'outcome == "failed"'
share "  proved to need over 10^6 states" 'outcome == "failed" && states > 1e6'
share "  proved to need over 10^7 states" 'outcome == "failed" && states > 1e7'
share "no minimum DFA within the limits" 'outcome == "unbuilt"'
share "errors" 'outcome == "error"'
growth
