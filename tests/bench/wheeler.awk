# awk -v n=STATES: a Wheeler DFA in the dfa format, over 4 symbols and with two transitions a state.
# Half of its states accept, at random, so its minimum DFA is far from Wheeler, and a witness could
# lie among most of its states.
#
# A quarter of the states are entered on each symbol. Its sources are a random half of all states,
# and go to those in order.
BEGIN {
    srand(1)
    share = int((n + 2) / 4)
    for (symbol = 0; symbol < 4; symbol++) {
        target = symbol * share
        targets = (target + share < n ? share : n - 1 - target)
        sources = 2 * targets
        for (state = 0; sources; state++) {
            if (state && rand() * (n - state) >= sources)
                continue
            if (!state || rand() * sources < targets) {
                target++
                targets--
            }
            sources--
            line[lines++] = state " " symbol " " target
        }
    }
    transitions = lines
    for (state = 0; state < n; state++)
        if (rand() < 0.5)
            line[lines++] = state
    print n, transitions, 0, lines - transitions
    for (i = 0; i < lines; i++)
        print line[i]
}
