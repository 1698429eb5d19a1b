# The benchmark's section on real patterns, beside grep -P.

# judge_pattern PATTERN OPTION...: prints what came of it.
judge_pattern() {
    local pattern=$1 status=0 plain=$1 transitions
    shift
    regex2dfa -q --timeout 10 --alphabet '\0-\xFF' -T xml -o pattern.xml "$@" -- "$pattern" 2>/dev/null || status=$?
    if ((status)); then
        echo "status$status"
        return
    fi
    if [[ $* == *--delimited* ]]; then
        plain=${pattern%/*}
        plain=${plain#/}
        [[ ${pattern##*/} != *A* ]] || plain="\\A(?:$plain)"
        plain="(?$(tr -cd imsx <<<"${pattern##*/}"))$plain"
    fi
    [[ $* == *--search* ]] || plain="\\A(?:$plain\\E)\\z"
    transitions=$(dot2dfa -q -T csv pattern.xml | sed -n '$s/.*,//p')
    if ((transitions > 1000000)) || [[ $pattern == *[^[:print:]]* ]]; then
        echo compiled
        return
    fi
    dot2dfa -q -T dfa pattern.xml | awk -v records=records -v dollar="${pattern//[^$]/}" \
        -f "$TOP/tests/bench/near_misses.awk" >ours
    # PCRE2 10.42 wrongly makes .* possessive before \R.
    grep -aznP -- "(*NO_AUTO_POSSESS)$plain" records 2>/dev/null | tr '\n\0' ' \n' | cut -d: -f1 >theirs || status=$?
    if ((status > 1)); then
        echo compiled
    elif cmp -s ours theirs; then
        echo agrees
    else
        disagree "the pattern $pattern against grep -P"
    fi
}

patterns() {
    [[ -d $CORPUS ]] || return 0
    table "Patterns, over bytes, in 10 s each" file options patterns compiled refused "out of time or memory" \
        "compared with grep"
    local run input pattern
    for run in regexlib.txt "snort.txt --delimited" "snort.txt --delimited --search"; do
        read -ra input <<<"$run"
        while IFS= read -r pattern; do
            judge_pattern "$pattern" "${input[@]:1}"
        done <"$CORPUS/patterns/${input[0]}" | awk -v file="${input[0]}" -v options="${input[*]:1}" '
            { count[$1]++ }
            END { done = NR - count["status2"] - count["status3"]
                  printf "| %s | %s | %d | %d (%.1f%%) | %d | %d | %d |\n", file, options, NR, done,
                      100 * done / NR, count["status2"], count["status3"], count["agrees"] }'
    done
}
