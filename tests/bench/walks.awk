# Random walks through a GFA graph without overlaps, one a line:
#
#     awk -v count=100 -v bases=32 -f walks.awk FILE
#
# A walk is shorter where the graph ends.
function reverse_complement(text,    i, turned) {
    for (i = length(text); i > 0; i--) turned = turned substr("TGCAN", index("ACGTN", substr(text, i, 1)), 1)
    return turned
}
function flip(sign) { return sign == "+" ? "-" : "+" }
function link(from, to) { targets[from, degree[from]++] = to }
function below(n) { return int(rand() * n) }

$1 == "S" {
    strands[total++] = $2 "+"; sequence[$2 "+"] = toupper($3)
    strands[total++] = $2 "-"; sequence[$2 "-"] = reverse_complement(toupper($3))
}
$1 == "L" { link($2 $3, $4 $5); link($4 flip($5), $2 flip($3)) }

END {
    srand(1)
    for (n = 1; n <= count; n++) {
        strand = strands[below(total)]
        walk = substr(sequence[strand], 1 + below(length(sequence[strand])), bases)
        while (length(walk) < bases && degree[strand]) {
            strand = targets[strand, below(degree[strand])]
            walk = walk substr(sequence[strand], 1, bases - length(walk))
        }
        print walk
    }
}
