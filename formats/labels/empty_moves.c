/* The lists of what people write for an empty move, and how the option `epsilon` changes them. */
#include "formats/labels/empty_moves.h"

bool colex_names_empty_move(colex_span text)
{
    static const char names[] = "ε ɛ ϵ 𝜀 𝜖 λ Λ eps epsilon lambda " /* as typed */
                                "<eps> <epsilon> "                  /* in symbol tables */
                                "&epsilon; &lambda; "               /* in HTML */
                                "\\epsilon \\varepsilon \\lambda "  /* in TeX */
                                "$\\epsilon$ $\\varepsilon$ $\\lambda$";
    return colex_is_one_of(text, names);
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
    static const char lookalikes[] =
        "Ɛ ℇ ℰ є Є ԑ Ԑ ∈ ∊ ⋴ ϶ έ ἐ Ε € Ꜫ ꜫ ⲉ 𝛆 𝛜 𝜺 𝝐 𝝴 𝞊 𝞮 𝟄 " /* of ε */
        "ƛ ⅄ 𝛌 𝜆 𝝀 𝝺 𝞴";                                       /* of λ */
    return colex_is_one_of(text, lookalikes);
}
