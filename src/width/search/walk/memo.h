/* A walk's transposition table: the sets that it has been to, as far as remembering them pays and
 * fits.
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
    colex_context allowance; /* the memo is full when an allocation from this fails */
    colex_dictionary sets;
    colex_numbers bottlenecks; /* by set, the widest with which it has come */
    bool may_sample;           /* if not, the sample is always all sets */
    uint32_t sample_mask; /* a set is in the sample if its hash's high half has none of its bits */
    uint32_t countdown;   /* how many more sets come before the sample is adapted */
    uint32_t lookups;     /* since the sample was last adapted */
    uint32_t hits;        /* among those lookups */
} colex_memo;

/* Sets up an empty memo of at most `bytes`. It must not move afterwards. */
void colex_memo_init(colex_memo *memo, colex_context *context, const colex_tuning *tuning,
                     size_t bytes, bool may_sample);

/* Forgets every set, and so also releases the memo. */
void colex_memo_forget(colex_memo *memo);

/* Whether the set is known to have come with this bottleneck or a wider one. If it is not, this
 * visit is remembered. */
bool colex_memo_visit(colex_memo *memo, colex_span key, uint32_t bottleneck);

/* Makes the sample denser or sparser, by how many of the last lookups were hits. */
void colex_memo_adapt_sample(colex_memo *memo);

/* To be called for each set that the walk might look up, whether or not it is in the sample. */
static inline void colex_memo_count_set(colex_memo *memo)
{
    memo->countdown--;
    if (memo->countdown == 0)
        colex_memo_adapt_sample(memo);
}

/* Whether a set with this hash is in the sample, and so is worth a colex_memo_visit(). */
static inline bool colex_memo_samples(const colex_memo *memo, uint64_t hash)
{
    return ((hash >> 32) & memo->sample_mask) == 0;
}

/* Whether sets come again so seldom that the walk might as well be of a tree. */
static inline bool colex_memo_finds_few_repeats(const colex_memo *memo)
{
    return memo->sample_mask == memo->tuning->memo_sparsest_mask;
}
