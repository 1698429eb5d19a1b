#include "width/search/memo.h"

enum {
    SPARSEST = 63,
    USEFUL_ONE_IN = 8,
    USELESS_ONE_IN = 32,
    SAMPLE_BYTES = 16 << 20 /* enough to notice repeats */
};

void colex_memo_init(colex_memo *memo, colex_context *context, size_t bytes, bool sampling)
{
    *memo = (colex_memo){.sampling = sampling};
    colex_context_branch(&memo->allowance, context, bytes);
}

void colex_memo_forget(colex_memo *memo)
{
    colex_dictionary_release(&memo->sets);
}

bool colex_memo_visit(colex_memo *memo, colex_span key)
{
    const size_t known = colex_dictionary_count(&memo->sets);
    uint32_t number = 0;
    memo->asked++;
    if (colex_dictionary_intern(&memo->allowance, &memo->sets, key, &number) != COLEX_OK) {
        colex_memo_forget(memo);
        return false;
    }
    memo->hits += number < known;
    return number < known;
}

/* A window in which no set was in the sample means that the walk is going round a few sets. */
void colex_memo_adapt(colex_memo *memo)
{
    if (!memo->sampling || memo->hits * USEFUL_ONE_IN >= memo->asked) {
        memo->sparse = 0;
    } else if (memo->hits * USELESS_ONE_IN < memo->asked) {
        if (memo->sparse == SPARSEST && atomic_load(&memo->allowance.memory) > SAMPLE_BYTES)
            colex_memo_forget(memo);
        memo->sparse = (2 * memo->sparse + 1) & SPARSEST;
    }
    memo->offered = memo->asked = memo->hits = 0;
}
