#include "index/source.h"

#include "automaton/trim.h"
#include "dfa/determinize.h"
#include "index/encode.h"
#include "index/place_names.h"
#include "index/samples.h"
#include "index/symbol_list.h"

/* An automaton counts as having at least so many states and transitions. */
enum { LEAST_SIZE = 16 };

/* The reads from memory that a trial gets, for each arc that it may make and at least. They are
 * counted and not timed, so that the outcome is the same on every machine. */
enum { WORK_PER_ARC = 200, LEAST_WORK = 50000000 };

static const colex_automaton *useful_part(const colex_index_source *source)
{
    return source->trimmed ? source->trimmed : source->input;
}

static colex_status keep_subsets(colex_index_source *source)
{
    colex_context *const context = source->context;
    const colex_status status = colex_determinize_with_subsets(
        context, useful_part(source), &source->subsets, &source->known.dfa);
    if (status != COLEX_LIMIT && status != COLEX_NO_MEMORY)
        return status;
    return colex_fail_within(
        context, "places need the whole subset automaton, which {option no_places} does without");
}

colex_status colex_index_source_init(colex_context *context, const colex_automaton *automaton,
                                     bool has_places, colex_index_source *source)
{
    *source = (colex_index_source){context, automaton, .has_places = has_places};
    colex_result *const known = &source->known;
    COLEX_TRY(colex_automaton_require_marks(context, automaton));
    if (has_places) {
        COLEX_TRY(colex_automaton_trim(context, automaton, true, &source->trimmed));
        COLEX_TRY(keep_subsets(source));
    } else {
        COLEX_TRY(colex_minimize(context, automaton, &known->dfa));
    }
    COLEX_TRY(colex_intervals_new(context, known->dfa, &known->intervals));
    known->bounds = (colex_bounds){.lower = 1, .upper = known->intervals->width};
    return COLEX_OK;
}

void colex_index_source_release(colex_index_source *source)
{
    colex_automaton_free(source->trimmed);
    colex_result_release(&source->known);
    colex_subset_table_release(&source->subsets);
}

/* ---- Narrowing ---- */

colex_status colex_index_source_split(const colex_index_source *source, uint32_t width,
                                      colex_split *split)
{
    const colex_result *const known = &source->known;
    if (width >= known->intervals->width)
        return COLEX_OK;
    return colex_split_narrow(source->context, known->dfa, known->intervals, width, split);
}

/* What the growth is measured from. */
static uint64_t base_size(uint64_t of_input, uint64_t of_dfa)
{
    const uint64_t larger = COLEX_MAX(of_input, of_dfa);
    return COLEX_MAX(larger, (uint64_t)LEAST_SIZE);
}

colex_status colex_index_source_try(const colex_index_source *source, uint32_t width,
                                    uint32_t growth, colex_split *split, bool *fits)
{
    colex_context *const context = source->context;
    const colex_automaton *const dfa = source->known.dfa;
    const uint64_t states = base_size(source->input->graph.states, dfa->graph.states);
    const uint64_t transitions =
        base_size(colex_automaton_transitions(source->input), colex_automaton_transitions(dfa));
    split->most_states = growth * states;
    split->most_arcs = growth * transitions;
    split->most_work = LEAST_WORK + (uint64_t)WORK_PER_ARC * growth * colex_graph_size(&dfa->graph);
    const colex_status status = colex_index_source_split(source, width, split);
    *fits = status == COLEX_OK;
    if (status != COLEX_LIMIT && status != COLEX_NO_MEMORY)
        return status;
    colex_notify(context, COLEX_STAGE, "narrow: width %u is too costly", width);
    const uint64_t needed = split->needed;
    colex_split_release(split);
    *split = (colex_split){.needed = needed};
    return COLEX_OK;
}

/* ---- Encoding ---- */

static colex_status encode_states(const colex_index_source *source, const colex_split *split,
                                  colex_image_parts *parts)
{
    colex_context *const context = source->context;
    const colex_automaton *const dfa = split->dfa ? split->dfa : source->known.dfa;
    const colex_intervals *const intervals =
        split->dfa ? split->intervals : source->known.intervals;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    const colex_chain_layout layout = {
        .positions = COLEX_SCRATCH(&scratch, colex_position, dfa->graph.states),
        .chain_ends = COLEX_SCRATCH(&scratch, colex_position, (size_t)intervals->width + 1)};
    uint32_t *const leads = COLEX_SCRATCH(&scratch, uint32_t, dfa->graph.states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_assign_positions(context, intervals, layout));
    if (source->has_places) {
        const colex_sampled_dfa sampled = {&source->subsets, source->known.dfa, dfa, split->first,
                                           layout.positions};
        parts->places = useful_part(source)->graph.states;
        COLEX_TRY(colex_encode_samples(context, &sampled, leads, parts));
        COLEX_TRY(colex_place_names_write(context, &useful_part(source)->names, parts));
    }
    return colex_encode_arcs(context, dfa, intervals, layout, leads, parts);
}

/* The empty language has no useful state, and so its index has no state. */
static colex_status encode_nothing(colex_context *context, colex_image_parts *parts)
{
    COLEX_TRY(colex_section_bits(context, &parts->sections[COLEX_FIRST_ARCS], 1));
    colex_section_set_bit(&parts->sections[COLEX_FIRST_ARCS], 0);
    return COLEX_OK;
}

colex_status colex_index_source_encode(const colex_index_source *source, const colex_split *split,
                                       colex_index **index)
{
    const double began = colex_now();
    colex_context *const context = source->context;
    const colex_automaton *const dfa = split->dfa ? split->dfa : source->known.dfa;
    COLEX_SCOPED(colex_image_parts) parts = {.has_places = source->has_places};
    const bool empty = !colex_graph_size(&dfa->graph) && !colex_accepts(dfa, dfa->start);
    COLEX_TRY(empty ? encode_nothing(context, &parts) : encode_states(source, split, &parts));
    COLEX_TRY(colex_symbol_list_write(context, &dfa->alphabet, &parts.sections[COLEX_SYMBOL_LIST]));
    COLEX_TRY(colex_section_text(context, &parts.sections[COLEX_TITLE], colex_span_of(dfa->name)));
    colex_image image = {0};
    COLEX_TRY(colex_image_assemble(context, &parts, &image));
    COLEX_TRY(colex_index_load(context, &image, index));
    colex_notify(context, COLEX_STAGE, "encode: %zu bytes, %.3f s", (*index)->image.size,
                 colex_now() - began);
    return COLEX_OK;
}
