// mata_minimize subsets|reversal FILE: the size of the trimmed minimum DFA, by the mata library.
#include <mata/nfa/algorithms.hh>
#include <mata/nfa/builder.hh>

#include <fstream>
#include <iostream>

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    std::ifstream file(argv[2]);
    mata::nfa::Nfa nfa = mata::nfa::builder::parse_from_mata(file);
    nfa.trim();
    const mata::nfa::Nfa minimum =
        std::string(argv[1]) == "reversal"
            ? mata::nfa::algorithms::minimize_brzozowski(nfa)
            : mata::nfa::algorithms::minimize_hopcroft(mata::nfa::determinize(nfa));
    std::cout << minimum.num_of_states() << '\n';
}
