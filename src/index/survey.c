/* What an index would cost at each width. Each is built, timed and dropped. */
#include "base/random.h"
#include "index/finder.h"
#include "index/source.h"

enum {
    WIDEST_ALWAYS_SURVEYED = 16,
    WALK_LENGTH = 32,
    MOST_WALKS = 4096,
    WALKS_AT_ONCE = 64 /* between two readings of the clock */
};

static const double timing_seconds = 0.05;

/* Seeded walks from anywhere in the DFA, as patterns. */
static colex_status draw_walks(const colex_index_source *source, const colex_pattern_reader *reader,
                               colex_strings *walks, uint32_t *lengths)
{
    const colex_automaton *const dfa = source->known.dfa;
    colex_random random = {1};
    COLEX_FREED colex_text walk = {0};
    for (size_t i = 0; i < MOST_WALKS; i++) {
        colex_state state = colex_random_below(&random, dfa->graph.states);
        for (walk.count = 0; lengths[i] < WALK_LENGTH && colex_degree(&dfa->graph, state);
             lengths[i]++) {
            const uint32_t choice = colex_random_below(&random, colex_degree(&dfa->graph, state));
            const colex_arc arc = colex_arcs_begin(&dfa->graph, state)[choice];
            const colex_span symbol = colex_symbol_text(&dfa->alphabet, arc.symbol);
            COLEX_TRY(colex_pattern_append(reader, symbol, &walk));
            state = arc.target;
        }
        COLEX_TRY(colex_strings_add(source->context, walks, colex_text_span(&walk)));
    }
    return COLEX_OK;
}

static colex_status time_search(const colex_index_source *source, const colex_index *index,
                                double *nanoseconds)
{
    COLEX_SCOPED(colex_strings) walks = {0};
    COLEX_OWNED(colex_finder) *finder = NULL;
    uint32_t lengths[MOST_WALKS] = {0};
    COLEX_TRY(colex_finder_new(source->context, index, &finder));
    COLEX_TRY(draw_walks(source, &finder->reader, &walks, lengths));
    const double began = colex_now();
    uint64_t symbols = 0;
    for (size_t at = 0; at < MOST_WALKS && colex_now() - began < timing_seconds;) {
        colex_span patterns[WALKS_AT_ONCE];
        bool found[WALKS_AT_ONCE];
        for (size_t i = 0; i < WALKS_AT_ONCE; i++, at++) {
            patterns[i] = colex_strings_at(&walks, at);
            symbols += lengths[at];
        }
        COLEX_TRY(colex_finder_ask_many(finder, false, patterns, WALKS_AT_ONCE, found));
        if (index->states && memchr(found, false, sizeof found))
            return colex_fail(source->context, COLEX_INTERNAL, "the index lacks a walk" COLEX_BUG);
    }
    *nanoseconds = symbols ? (colex_now() - began) * 1e9 / (double)symbols : 0;
    return COLEX_OK;
}

static colex_status survey_width(const colex_index_source *source, uint32_t width,
                                 colex_index_figures *row)
{
    COLEX_SCOPED(colex_split) split = {0};
    COLEX_OWNED(colex_index) *index = NULL;
    bool fits = false;
    COLEX_TRY(colex_index_source_try(source, width, COLEX_SURVEY_GROWTH, &split, &fits));
    *row = (colex_index_figures){.width = width, .has_places = source->has_places};
    if (!fits)
        return COLEX_OK;
    COLEX_TRY(colex_index_source_encode(source, &split, &index));
    *row = colex_index_describe(index);
    row->width = width;
    return time_search(source, index, &row->nanoseconds);
}

colex_status colex_index_survey(colex_context *context, const colex_automaton *automaton,
                                const colex_index_options *options, colex_survey_listener *listener,
                                void *data)
{
    COLEX_PUBLIC_CALL(context);
    const colex_index_options asked = options ? *options : (colex_index_options){0};
    COLEX_TRY(COLEX_CHECK_RESERVED(context, &asked));
    COLEX_SCOPED(colex_index_source) source = {0};
    COLEX_TRY(colex_index_source_init(context, automaton, !asked.no_places, &source));
    const uint32_t own = source.known.intervals->width;
    const uint32_t widest = asked.width ? (uint32_t)COLEX_MIN(asked.width, own) : own;
    uint64_t bytes_before = 0;
    for (uint32_t width = 1;; width = COLEX_MIN(2 * width, widest)) {
        colex_index_figures row;
        COLEX_TRY(survey_width(&source, width, &row));
        COLEX_TRY(listener(data, &row));
        const bool grew = bytes_before && row.bytes >= bytes_before;
        if (width == widest || (!asked.width && width >= WIDEST_ALWAYS_SURVEYED && grew))
            return COLEX_OK;
        bytes_before = row.bytes;
    }
}
