/* Building an index at the width that is asked for, or else at the least that is cheap. */
#include "index/source.h"
#include "width/search/width.h"

/* Bisection ends within one part in so many. */
enum { PRECISION = 8 };

static colex_status split_cheaply(const colex_index_source *source, colex_split *best)
{
    /* Doubling, and then bisection: a larger cache never has more residences. */
    uint32_t costly = 0;
    for (uint32_t cheap = source->known.intervals->width;
         costly + 1 + costly / PRECISION < cheap;) {
        const uint32_t middle = costly + (cheap - costly) / 2;
        const uint32_t width = costly ? COLEX_MIN(2 * costly, middle) : 1;
        COLEX_SCOPED(colex_split) split = {.narrowest = true};
        bool fits = false;
        COLEX_TRY(colex_index_source_try(source, width, COLEX_INDEX_GROWTH, &split, &fits));
        if (fits) {
            cheap = width;
            colex_split_release(best);
            *best = COLEX_MOVE(split);
        } else {
            costly = width;
        }
    }
    return COLEX_OK;
}

/* A split is its own proof that the width can be had. The search, which is NP-hard, is only for
 * where none comes cheaply. If it raises the source's lower bound above `width`, there is no split.
 */
static colex_status split_as_asked(colex_index_source *source, uint32_t width, colex_split *split)
{
    colex_context *const context = source->context;
    bool comes_cheaply = false;
    COLEX_TRY(colex_index_source_try(source, width, COLEX_INDEX_GROWTH, split, &comes_cheaply));
    if (comes_cheaply)
        return COLEX_OK;
    COLEX_TRY(colex_search_width(context, &(colex_query){.below = width + 1}, 0, &source->known));
    if (source->known.bounds.lower > width)
        return COLEX_OK;
    if (colex_index_source_split(source, width, split) == COLEX_OK)
        return COLEX_OK;
    return colex_fail_within(context, "width %u takes at least %ju states", width,
                             (uintmax_t)split->needed);
}

colex_status colex_try_index(colex_context *context, const colex_automaton *automaton,
                             const colex_index_options *options, colex_feasibility *feasibility,
                             colex_index **index)
{
    COLEX_PUBLIC_CALL(context);
    *index = NULL;
    *feasibility = (colex_feasibility){.answer = COLEX_UNDECIDED, .lower = 1};
    const colex_index_options asked = options ? *options : (colex_index_options){0};
    COLEX_TRY(COLEX_CHECK_RESERVED(context, &asked));
    COLEX_SCOPED(colex_index_source) source = {0};
    COLEX_SCOPED(colex_split) split = {0};
    COLEX_TRY(colex_index_source_init(context, automaton, !asked.no_places, &source));
    const uint32_t width = (uint32_t)COLEX_MIN(asked.width, COLEX_MOST_STATES);
    if (width)
        COLEX_TRY(split_as_asked(&source, width, &split));
    else
        COLEX_TRY(split_cheaply(&source, &split));
    feasibility->lower = source.known.bounds.lower;
    if (width && feasibility->lower > width) {
        feasibility->answer = COLEX_NO;
        return COLEX_OK;
    }
    COLEX_TRY(colex_index_source_encode(&source, &split, index));
    feasibility->answer = COLEX_YES;
    return COLEX_OK;
}

colex_status colex_index_new(colex_context *context, const colex_automaton *automaton,
                             const colex_index_options *options, colex_index **index)
{
    COLEX_PUBLIC_CALL(context);
    colex_feasibility feasibility;
    COLEX_TRY(colex_try_index(context, automaton, options, &feasibility, index));
    if (feasibility.answer == COLEX_YES)
        return COLEX_OK;
    const bool has_places = !options || !options->no_places;
    colex_explain(context,
                  "every index %s has width %zu or more; raise {option index_width}{phrase %s}",
                  has_places ? "with places" : "of the language", feasibility.lower,
                  has_places ? ", or try {option no_places}" : "");
    return COLEX_OK;
}
