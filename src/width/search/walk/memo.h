/* The sets that a walk has been to, as far as remembering them pays and fits.
 *
 * The walk relies on one thing: the memo says "seen" only of a set that it was given before, with a
 * bottleneck at least as wide. So sets are kept whole, not as fingerprints. All else here is about
 * speed. A full memo forgets everything. Where sets seldom come twice, it looks only at a sample,
 * chosen by hash; that sample shows when they begin to. */
#pragma once

#include "base/dictionary.h"
#include "width/search/core/tuning.h"

typedef struct colex_memo {
    const colex_tuning *tuning;
    colex_context allowance;
    colex_dictionary sets;
    colex_numbers bottlenecks; /* by set, the widest */
    bool sampling;             /* allowed */
    uint32_t sparse;           /* a set is in the sample if its hash has none of these bits */
    uint32_t countdown;        /* sets until the sample's size is reconsidered */
    uint32_t asked;
    uint32_t hits;
} colex_memo;

/* The memo must not move afterwards. */
void colex_memo_init(colex_memo *memo, colex_context *context, const colex_tuning *tuning,
                     size_t bytes, bool sampling);

/* Forgets everything; this also releases the memo. */
void colex_memo_forget(colex_memo *memo);

/* Whether the set is known to have come with this bottleneck or a wider one. From now on it has. */
bool colex_memo_visit(colex_memo *memo, colex_span key, uint32_t bottleneck);

/* Reconsiders the size of the sample. */
void colex_memo_adapt(colex_memo *memo);

/* Whether sets come again so seldom that the walk might as well be of a tree. */
static inline bool colex_memo_is_idle(const colex_memo *memo)
{
    return memo->sparse == memo->tuning->memo_sparsest;
}

/* Whether colex_memo_visit() is worth calling for this set. */
static inline bool colex_memo_wants(colex_memo *memo, uint64_t hash)
{
    memo->countdown--;
    if (!memo->countdown)
        colex_memo_adapt(memo);
    return !(hash >> 32 & memo->sparse);
}
