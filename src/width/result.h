/* What is known of a language's width: its minimum DFA, two bounds, and a witness for the lower. */
#pragma once

#include "automaton/words.h"
#include "dfa/minimize.h"
#include "width/witness.h"

/* One part of a search that was split among processes. Once all `count` parts with one `plan` are
 * in, the width is at most the largest of their `upper`s. */
typedef struct colex_shard {
    uint32_t index; /* from 1 */
    uint32_t count; /* 0 for a search that was not split */
    uint32_t plan;  /* a hash of how the work was divided; 0 if it ended before the division */
    uint32_t upper; /* no witness in this part of the search has more states */
} colex_shard;

/* A bit that is set in every `plan` but those of colex 0.1.0, whose shards could lose a witness. */
#define COLEX_SOUND_PLAN (UINT32_C(1) << 31)

/* The upper bound of a result without a minimum DFA. */
#define COLEX_UNKNOWN_UPPER UINT32_MAX

/* `lower` and `upper` hold for the whole language, also in the result of a shard. */
typedef struct colex_bounds {
    uint32_t lower;
    uint32_t upper;
    uint32_t asked; /* the p of "is the width below p?", or 0 if the width itself was asked for */
    colex_shard shard;
    uint32_t language; /* the fingerprint of the language that they are about; 0 if unknown */
} colex_bounds;

struct colex_result {
    /* The minimum DFA. Where that was out of reach, it is the part of the subset automaton that the
     * witness needs. */
    colex_automaton *dfa;
    colex_intervals *intervals; /* of `dfa` */
    colex_bounds bounds;
    colex_witness
        witness;          /* it has been checked, and has `lower` states, or none where that is 1 */
    colex_words suffixes; /* without a minimum DFA, these tell the witness's states apart */
};

/* Gives what is known before any search: the minimum DFA, whose own width is an upper bound. The
 * grace period of `options`, which may be NULL, covers the intervals as it does minimization.
 * `*result` must come in as NULL. It stays so on failure, and where the extra route of `options`
 * ends the race without a DFA. */
colex_status colex_result_new(colex_context *context, const colex_automaton *automaton,
                              const colex_minimize_options *options, colex_result **result);

/* Frees the contents of a result that lies within something else. */
void colex_result_release(colex_result *result);

/* Whether the width is below `asked`, as far as the bounds tell. */
static inline colex_answer colex_bounds_answer(colex_bounds bounds)
{
    if (bounds.asked == 0)
        return COLEX_UNDECIDED;
    if (bounds.upper < bounds.asked)
        return COLEX_YES;
    if (bounds.lower >= bounds.asked)
        return COLEX_NO;
    return COLEX_UNDECIDED;
}

/* The bounds in their public form. */
colex_width_figures colex_bounds_describe(colex_bounds bounds);
