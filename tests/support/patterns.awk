# Seeded random patterns, one a line, or with -v strings=1 the strings to try them on, in which
# "n" stands for a newline. With -v looking=1 they have look-around.
# The generator is our own, so that every awk gives the same.

function below(bound) {
    seed = seed * 16807 % 2147483647
    return seed % bound
}

function pick(choices,    all) {
    return all[1 + below(split(choices, all, " "))]
}

function atom(depth,    kind) {
    kind = below(20)
    if (kind < 5 && depth)
        return pick("( ( (?: (?: (?i: (?s: (?m: (?-i:") alternatives(depth - 1) ")"
    if (kind < 8 && depth && looking)
        return below(2) ? pick("(?= (?!") alternatives(depth - 1) ")" : behind(depth - 1)
    if (kind < 13)
        return pick("a a b")
    return pick(". . B 1 - \\n \\x61 \\d \\D \\w \\W \\s \\S \\N \\R [ab] [^a] [^\\W1] [1-a] " \
                "[a-] [[:upper:]] [[:^lower:]] \\Qa-\\E")
}

# grep wants each alternative of a look-behind to have one length.
function behind(depth,    text, count) {
    for (count = 1 + below(3); count > 0; count--)
        if (depth && !below(3))
            text = text (below(2) ? pick("(?= (?!") alternatives(depth - 1) ")" : behind(depth - 1))
        else
            text = text pick("a a b . \\w \\W [^a] \\n ^ \\b a|")
    return pick("(?<= (?<!") text ")"
}

function piece(depth) {
    if (!below(7))
        return pick("^ $ \\b \\B \\A \\z \\Z (?i) (?m) (?s)")
    return atom(depth) (below(2) ? "" : pick("* * + ? ? *? {2} {0,2} {0,3}? {1,3} {2,4} {2,} {0}"))
}

function alternatives(depth,    text, count) {
    for (count = below(8) ? 1 + below(3) : 0; count > 0; count--)
        text = text piece(depth)
    return below(3) ? text : text "|" alternatives(depth ? depth - 1 : 0)
}

function all_strings(prefix, left,    i) {
    print prefix
    for (i = 1; left && i <= 6; i++)
        all_strings(prefix substr("abB1-n", i, 1), left - 1)
}

function random_string(    text, size) {
    for (size = 4 + below(6); size > 0; size--)
        text = text pick("a a a a a a b b b B 1 - n")
    return text
}

BEGIN {
    if (strings)
        all_strings("", 3)
    while (count-- > 0)
        print strings ? random_string() : alternatives(2)
}
