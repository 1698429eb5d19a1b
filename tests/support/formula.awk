# A random 3-SAT formula in DIMACS form: awk -v seed=S -v n=VARIABLES -v m=CLAUSES -f formula.awk
# The generator is Park and Miller's, so that every awk gives the same formula.
function below(bound) {
    state = state * 48271 % 2147483647
    return state % bound
}

BEGIN {
    state = seed * 7919 + 1
    print "p cnf", n, m
    for (clause = 0; clause < m; clause++) {
        split("", used)
        for (place = 0; place < 3; place++) {
            do variable = 1 + below(n); while (variable in used)
            used[variable] = 1
            printf "%d ", below(2) ? variable : -variable
        }
        print 0
    }
}
