#include "width/search/memo.h"

enum {
    SAMPLES = 128,          /* expected between two decisions */
    SAMPLE_BYTES = 16 << 20 /* enough to notice repeats */
};

void colex_memo_init(colex_memo *memo, colex_context *context, size_t bytes, bool sampling)
{
    *memo = (colex_memo){.sampling = sampling, .countdown = SAMPLES};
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

/* Looking a set up costs several times what its images do, so it pays only where each set would
 * come about as many times. No sample at all means that the walk is going round a few sets. */
void colex_memo_adapt(colex_memo *memo)
{
    const uint32_t fresh = memo->asked - memo->hits;
    if (!memo->sampling || 8 * fresh <= memo->asked) {
        memo->sparse /= 4;
    } else if (4 * fresh > memo->asked) {
        if (colex_memo_is_idle(memo) && atomic_load(&memo->allowance.memory) > SAMPLE_BYTES)
            colex_memo_forget(memo);
        memo->sparse = (2 * memo->sparse + 1) & COLEX_MEMO_SPARSEST;
    }
    memo->countdown = SAMPLES * (memo->sparse + 1);
    memo->asked = memo->hits = 0;
}
