# Usage: awk -f accepted.awk STRINGS DFAS
# Prints "DFA:STRING", both counted from 1, for each string that each automaton in dfa text accepts.
# "n" in a string stands for a newline.

function run(    i, at, state) {
    for (i = 1; i <= strings; i++) {
        state = start
        for (at = 1; at <= size[i] && state != ""; at++)
            state = (state, symbol[i, at]) in step ? step[state, symbol[i, at]] : ""
        if (state in accepting)
            print automata ":" i
    }
    split("", step)
    split("", accepting)
}

NR == FNR {
    size[++strings] = length($0)
    for (at = 1; at <= size[strings]; at++)
        symbol[strings, at] = substr($0, at, 1) == "n" ? "\\x{A}" : substr($0, at, 1)
    next
}

NF == 4 {
    if (automata)
        run()
    automata++
    start = $3
}

NF == 3 { step[$1, $2] = $3 }
NF == 1 { accepting[$1] }
END { run() }
