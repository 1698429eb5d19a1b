/* The DFA that an index holds, with its states numbered by position. */
#include "automaton/builder.h"
#include "index/index.h"

static colex_status add_state(const colex_index *index, uint32_t chain, colex_position state,
                              const colex_label *labels, colex_builder *builder)
{
    unsigned marks = state ? 0 : COLEX_START;
    const uint32_t end = colex_first_arc(index, state + 1);
    for (uint32_t next = colex_first_arc(index, state); next < end; next++) {
        uint32_t arc = next;
        const colex_tree_leaf *const leaf = colex_leaf_of(index, &arc);
        if (leaf->symbol == index->alphabet.count)
            marks |= COLEX_ACCEPTING;
        else
            COLEX_TRY(colex_builder_edge(builder, state, labels[leaf->symbol],
                                         colex_leaf_target(index, leaf, chain, arc)));
    }
    return colex_builder_add_state(builder, NULL, marks, NULL);
}

colex_status colex_index_extract(const colex_index *index, colex_builder *builder)
{
    colex_context *const context = builder->context;
    const colex_span title = colex_packed_span(&index->stored.sections[COLEX_TITLE]);
    COLEX_TRY(colex_text_append(context, &builder->name, title));
    COLEX_FREED colex_label *const labels = COLEX_NEW(context, colex_label, index->alphabet.count);
    if (!labels)
        return COLEX_NO_MEMORY;
    for (colex_symbol symbol = 0; symbol < index->alphabet.count; symbol++) {
        COLEX_TRY(colex_labels_adopt(context, &builder->labels, &index->alphabet, symbol,
                                     &labels[symbol]));
        if (!index->alphabet.natural)
            COLEX_TRY(COLEX_PUSH(context, builder->labels.order, labels[symbol]));
    }
    for (uint32_t chain = 0; chain < index->chains; chain++) {
        const colex_index_range states = colex_chain_states(index, chain);
        for (colex_position state = states.begin; state < states.end; state++)
            COLEX_TRY(add_state(index, chain, state, labels, builder));
    }
    return index->states ? COLEX_OK : colex_builder_add_state(builder, NULL, COLEX_START, NULL);
}

colex_status colex_index_automaton(colex_context *context, const colex_index *index,
                                   colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    *dfa = NULL;
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    COLEX_TRY(colex_index_extract(index, &builder));
    return colex_builder_finish(&builder, dfa);
}
