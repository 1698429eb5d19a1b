#include "formats/labels/empty_moves.h"

bool colex_names_empty_move(colex_span text)
{
    return colex_is_one_of(text, "ε ɛ ϵ 𝜀 𝜖 λ Λ eps epsilon lambda <eps> <epsilon> &epsilon; "
                                 "&lambda; \\epsilon \\varepsilon \\lambda $\\epsilon$ "
                                 "$\\varepsilon$ $\\lambda$");
}

bool colex_epsilon_is_none(const char *epsilon)
{
    return epsilon && strcmp(epsilon, "none") == 0;
}

bool colex_is_chosen_epsilon(const char *epsilon, colex_span text)
{
    return epsilon && !colex_epsilon_is_none(epsilon) && colex_span_is(text, epsilon);
}

bool colex_means_empty_move(const char *epsilon, colex_span text)
{
    if (colex_epsilon_is_none(epsilon))
        return false;
    return colex_names_empty_move(text) || colex_is_chosen_epsilon(epsilon, text);
}

bool colex_resembles_epsilon(colex_span text)
{
    return colex_is_one_of(text,
                           "Ɛ ℇ ℰ є Є ԑ Ԑ ∈ ∊ ⋴ ϶ έ ἐ Ε € Ꜫ ꜫ ⲉ 𝛆 𝛜 𝜺 𝝐 𝝴 𝞊 𝞮 𝟄 ƛ ⅄ 𝛌 𝜆 𝝀 𝝺 𝞴");
}
