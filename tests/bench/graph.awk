# A seeded pangenome graph in GFA:
#
#     awk -v bases=100000 [-v gap=35] [-v repeat=2000] -f graph.awk
#
# Its reference has a substitution or a deletion about every `gap` bases. One stretch of `repeat`
# bases in ten is a copy of an earlier one, with variants of its own.
function below(n) { return int(rand() * n) }
function base() { return substr("ACGT", 1 + below(4), 1) }
function segment(text) { print "S", ++segments, text; return segments }
function link(from, to) { print "L", from, "+", to, "+", "0M" }

function add_stretch(text,    at, size, shared, i) {
    for (at = 1; at < length(text); at += size + 1) {
        size = 1 + below(2 * gap - 1)
        if (at + size > length(text)) size = length(text) - at
        shared = segment(substr(text, at, size))
        for (i = 1; i <= 2 && ends[i]; i++) link(ends[i], shared)
        link(shared, ends[1] = segment(substr(text, at + size, 1)))
        if (below(10)) link(shared, ends[2] = segment(base()))
        else ends[2] = shared
    }
}

BEGIN {
    OFS = "\t"
    srand(1)
    if (!gap) gap = 35
    if (!repeat) repeat = 2000
    print "H", "VN:Z:1.0"
    for (n = 0; n * repeat < bases; n++) {
        if (n % 10 == 9) stretches[n] = stretches[below(n)]
        else for (i = 0; i < repeat; i++) stretches[n] = stretches[n] base()
        add_stretch(stretches[n])
    }
}
