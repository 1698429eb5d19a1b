# Usage: LC_ALL=C awk -v records=FILE [-v dollar=1] -f near_misses.awk DFA
# Draws strings that a DFA over bytes accepts, and three edits of each. They go to FILE, each ended by
# NUL, and the numbers of those that the DFA accepts are printed. With `dollar`, none ends in a newline,
# since grep alone keeps $ from matching before one.

function below(bound) {
    seed = seed * 16807 % 2147483647
    return seed % bound
}

function measure_distances(    at, state, i, source) {
    for (at = 1; at <= queued; at++) {
        state = queue[at]
        for (i = 1; i <= sources[state]; i++) {
            source = source_of[state, i]
            if (!(source in distance)) {
                distance[source] = distance[state] + 1
                queue[++queued] = source
            }
        }
    }
}

# Each target is as likely as another, however many bytes lead to it.
function draw(size,    state, text, target) {
    for (state = start; !(state in accepting) || (length(text) < size && targets[state] && below(5));) {
        do
            target = target_of[state, 1 + below(targets[state])]
        while (length(text) >= size && distance[target] >= distance[state])
        text = text substr(bytes[state, target], 1 + below(length(bytes[state, target])), 1)
        state = target
    }
    return text
}

function edit(text,    at, kind, byte) {
    at = below(length(text) + 1)
    kind = below(3)
    byte = below(2) && text != "" ? substr(text, 1 + below(length(text)), 1) : sprintf("%c", 1 + below(127))
    return substr(text, 1, at) (kind ? byte : "") substr(text, at + (kind == 1 ? 1 : 2))
}

function try(text,    state, at) {
    if (dollar && text ~ /\n$/)
        return
    printf "%s%c", text, 0 >records
    tried++
    for (state = start; at++ < length(text) && state != "";)
        state = (state, substr(text, at, 1)) in step ? step[state, substr(text, at, 1)] : ""
    if (state in accepting)
        print tried
}

BEGIN {
    seed = 1
    for (code = 1; code < 256; code++) {
        byte = sprintf("%c", code)
        byte_of[sprintf("\\x{%X}", code)] = byte
        byte_of[code < 128 ? byte : sprintf("%c%c", 192 + int(code / 64), 128 + code % 64)] = byte
    }
}

NF == 4 { start = $3 }

NF == 3 && $2 in byte_of {
    step[$1, byte_of[$2]] = $3
    if (!(($1, $3) in bytes))
        source_of[$3, ++sources[$3]] = $1
    bytes[$1, $3] = bytes[$1, $3] byte_of[$2]
}

NF == 1 {
    accepting[$1]
    distance[queue[++queued] = $1] = 0
}

END {
    measure_distances()
    for (state in distance)
        for (i = 1; i <= sources[state]; i++)
            target_of[source_of[state, i], ++targets[source_of[state, i]]] = state
    try("")
    for (round = 0; round < 40 && start in distance; round++) {
        try(text = draw(3 * (1 + round % 10)))
        for (i = 0; i < 3; i++)
            try(edit(text))
    }
}
