/* What a search found. */
#pragma once

#include "automaton/words.h"
#include "dfa/minimize.h"
#include "width/witness.h"

/* One part of a split search. Once all `count` parts with one `plan` are in, the width is at most
 * the largest of their `upper`s. */
typedef struct colex_shard {
    uint32_t index; /* from 1 */
    uint32_t count; /* 0 for a search that was not split */
    uint32_t plan;  /* tells apart ways of splitting; 0 if the work ended before the split */
    uint32_t upper;
} colex_shard;

/* A bit of every `plan` but those of colex 0.1.0, whose shards could lose a witness. */
#define COLEX_SOUND_PLAN (UINT32_C(1) << 31)

/* The upper bound of a result without a minimum DFA. */
#define COLEX_UNKNOWN_UPPER UINT32_MAX

typedef struct colex_bounds {
    uint32_t lower; /* both hold for the language, also in a shard */
    uint32_t upper;
    uint32_t asked; /* the p of "is the width below p?", or 0 */
    colex_shard shard;
    uint32_t language; /* the fingerprint of the one that they are about; 0 if unknown */
} colex_bounds;

struct colex_result {
    colex_automaton
        *dfa; /* the minimum one, or else the part of the subset automaton that the witness needs */
    colex_intervals *intervals;
    colex_bounds bounds;
    colex_witness witness; /* checked; `lower` states, or none where that is 1 */
    colex_words suffixes;  /* without a minimum DFA, these tell the witness's states apart */
};

/* What is known before any search: the minimum DFA, whose own width is an upper bound. A stop waits
 * for that as it does for the minimum. `options` may be NULL. If their rival ends the race, the
 * result stays NULL. */
colex_status colex_result_new(colex_context *context, const colex_automaton *automaton,
                              const colex_minimizing *options, colex_result **result);

/* For one that is not a block of its own. */
void colex_result_release(colex_result *result);

/* Whether the width is below `asked`. */
static inline colex_answer colex_bounds_answer(colex_bounds bounds)
{
    if (!bounds.asked)
        return COLEX_UNDECIDED;
    if (bounds.upper < bounds.asked)
        return COLEX_YES;
    return bounds.lower >= bounds.asked ? COLEX_NO : COLEX_UNDECIDED;
}
