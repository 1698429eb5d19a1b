/* The sets that a walk has been to, as far as remembering them pays and fits.
 *
 * Forgetting costs time and never a witness. Where sets seldom come twice, the memo looks only at
 * a sample, chosen by hash; that sample shows when they begin to. Sets are kept whole, since a
 * collision of fingerprints could hide a cycle. */
#ifndef COLEX_WIDTH_SEARCH_MEMO_H
#define COLEX_WIDTH_SEARCH_MEMO_H

#include "base/dictionary.h"

typedef struct colex_memo {
    colex_context allowance;
    colex_dictionary sets;
    bool sampling;      /* allowed */
    uint32_t sparse;    /* a set is in the sample if its hash has none of these bits */
    uint32_t countdown; /* sets until the sample's size is reconsidered */
    uint32_t asked;
    uint32_t hits;
} colex_memo;

/* The memo must not move afterwards. */
void colex_memo_init(colex_memo *memo, colex_context *context, size_t bytes, bool sampling);

/* Forgets everything; this also releases the memo. */
void colex_memo_forget(colex_memo *memo);

/* Whether the set came before, as far as the memo knows. From now on it has. */
bool colex_memo_visit(colex_memo *memo, colex_span key);

void colex_memo_adapt(colex_memo *memo);

enum { COLEX_MEMO_SPARSEST = 255 };

/* Whether sets come again so seldom that the walk might as well be of a tree. */
static inline bool colex_memo_is_idle(const colex_memo *memo)
{
    return memo->sparse == COLEX_MEMO_SPARSEST;
}

/* Whether to call colex_memo_visit() for this set. */
static inline bool colex_memo_wants(colex_memo *memo, uint64_t hash)
{
    if (!--memo->countdown)
        colex_memo_adapt(memo);
    return !(hash >> 32 & memo->sparse);
}

#endif
