/* The meaning of a label: collecting it, and turning it into transitions. */
#include "formats/labels/label_cursor.h"

#include "base/sort.h"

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

colex_cursor colex_cursor_begin(colex_context *context, colex_labels *labels, colex_span text,
                                colex_meaning *meaning)
{
    *meaning = (colex_meaning){.labels = meaning->labels};
    meaning->labels.count = 0;
    return (colex_cursor){context, labels, meaning, text, text, {0}};
}

colex_status colex_cursor_symbol(colex_cursor *cursor, colex_span symbol)
{
    colex_label label = 0;
    COLEX_TRY(colex_labels_symbol(cursor->context, cursor->labels, symbol, &label));
    return COLEX_PUSH(cursor->context, cursor->meaning->labels, label);
}

colex_status colex_cursor_range(colex_cursor *cursor, colex_char first, colex_char last)
{
    if (first > last)
        return colex_cursor_fail(cursor, "has a range that descends");
    colex_label label = 0;
    COLEX_TRY(
        colex_labels_range(cursor->context, cursor->labels, (colex_run){first, last}, &label));
    return COLEX_PUSH(cursor->context, cursor->meaning->labels, label);
}

colex_status colex_cursor_complement(colex_cursor *cursor, colex_run whole, colex_charset *excluded)
{
    uint64_t range = colex_pack(whole.first, whole.last);
    COLEX_FREED colex_charset rest = {0};
    COLEX_TRY(colex_charset_add_difference(cursor->context, &rest, &(colex_charset){&range, 1, 1},
                                           excluded));
    for (size_t i = 0; i < rest.count; i++)
        COLEX_TRY(colex_cursor_range(cursor, colex_high(rest.items[i]), colex_low(rest.items[i])));
    return COLEX_OK;
}

void colex_cursor_doubt(colex_cursor *cursor, colex_doubt doubt)
{
    cursor->meaning->doubts |= COLEX_DOUBT_BIT(doubt);
}

colex_status colex_cursor_fail(const colex_cursor *cursor, const char *fault)
{
    return colex_fail(
        cursor->context, COLEX_INVALID,
        "the label '%.*s' %s; colex_read_options.labels=symbol reads each label as one symbol",
        COLEX_QUOTE(cursor->label), fault);
}

static colex_status add_inner_state(colex_builder *builder, colex_state *state)
{
    char name[sizeof "_" + COLEX_MOST_DIGITS];
    snprintf(name, sizeof name, "_%zu", builder->marks.count);
    return colex_builder_add_state(builder, name, 0, state);
}

colex_status colex_meaning_connect(colex_builder *builder, colex_state from,
                                   const colex_meaning *meaning, colex_state to)
{
    for (size_t i = 0; i < meaning->labels.count; i++) {
        colex_state next = to;
        if (meaning->in_turn && i + 1 < meaning->labels.count)
            COLEX_TRY(add_inner_state(builder, &next));
        COLEX_TRY(colex_builder_edge(builder, from, meaning->labels.items[i], next));
        if (meaning->in_turn)
            from = next;
    }
    return COLEX_OK;
}
