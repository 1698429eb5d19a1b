# The sequences of a GFA's paths and walks, and their reverse complements, as FASTA. The graph's
# links must have no overlaps.
function reverse_complement(bases,    at, reversed) {
    for (at = length(bases); at > 0; at--)
        reversed = reversed substr("TGCAN", index("ACGTN", substr(bases, at, 1)), 1)
    return reversed
}

function print_strand(name, is_reversed) {
    if (is_reversed && !(name in backward))
        backward[name] = reverse_complement(forward[name])
    print is_reversed ? backward[name] : forward[name]
}

$1 == "S" { forward[$2] = toupper($3) }
$1 == "P" { paths[NR] = $3 }
$1 == "W" {
    gsub(/>[^<>]+/, "&+,", $7)
    gsub(/<[^<>]+/, "&-,", $7)
    gsub(/[<>]|,$/, "", $7)
    paths[NR] = $7
}

END {
    for (line in paths) {
        count = split(paths[line], steps, ",")
        print ">forward" line
        for (i = 1; i <= count; i++)
            print_strand(substr(steps[i], 1, length(steps[i]) - 1), steps[i] ~ /-$/)
        print ">backward" line
        for (i = count; i >= 1; i--)
            print_strand(substr(steps[i], 1, length(steps[i]) - 1), steps[i] ~ /\+$/)
    }
}
