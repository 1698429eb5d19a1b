#include "width/search/walk/memo.h"

enum { SAMPLE_BYTES = 16 << 20 }; /* enough to notice repeats */

void colex_memo_init(colex_memo *memo, colex_context *context, const colex_tuning *tuning,
                     size_t bytes, bool sampling)
{
    *memo = (colex_memo){.tuning = tuning, .sampling = sampling, .countdown = tuning->memo_samples};
    colex_context_branch(&memo->allowance, context, COLEX_MIN(bytes, tuning->memo_bytes));
}

void colex_memo_forget(colex_memo *memo)
{
    colex_dictionary_release(&memo->sets);
    colex_free(memo->bottlenecks.items);
    memo->bottlenecks = (colex_numbers){0};
}

/* A new set gets a bottleneck of 0. */
static colex_status find_or_add(colex_memo *memo, colex_span key, uint32_t *number)
{
    assert(memo->bottlenecks.count == colex_dictionary_count(&memo->sets));
    COLEX_TRY(colex_dictionary_intern(&memo->allowance, &memo->sets, key, number));
    if (*number < memo->bottlenecks.count)
        return COLEX_OK;
    return COLEX_PUSH(&memo->allowance, memo->bottlenecks, 0);
}

bool colex_memo_visit(colex_memo *memo, colex_span key, uint32_t bottleneck)
{
    assert(bottleneck > 0);
    uint32_t number = 0;
    memo->asked++;
    if (find_or_add(memo, key, &number) != COLEX_OK) {
        colex_count_event(memo->tuning, COLEX_EVENT_MEMO_FULL);
        colex_memo_forget(memo);
        return false;
    }
    uint32_t *const widest = &memo->bottlenecks.items[number];
    if (bottleneck <= *widest) {
        colex_count_event(memo->tuning, COLEX_EVENT_MEMO_HIT);
        memo->hits++;
        return true;
    }
    if (*widest)
        colex_count_event(memo->tuning, COLEX_EVENT_MEMO_WIDENED);
    *widest = bottleneck;
    return false;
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
        memo->sparse = (2 * memo->sparse + 1) & memo->tuning->memo_sparsest;
    }
    memo->countdown = memo->tuning->memo_samples * (memo->sparse + 1);
    memo->asked = 0;
    memo->hits = 0;
}
