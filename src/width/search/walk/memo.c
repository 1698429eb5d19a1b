/* The memo's table, and the feedback that chooses the size of its sample. */
#include "width/search/walk/memo.h"

/* A memo that finds few repeats is emptied at this size, which is enough to notice more of them. */
enum { MOST_BYTES_WITH_FEW_REPEATS = 16 << 20 };

/* Looking a set up costs several times what its images do, so it pays only where each set comes
 * about as many times. These are the lookups for each miss at which the sample changes. */
enum { DENSER_FROM = 8, SPARSER_BELOW = 4 };

void colex_memo_init(colex_memo *memo, colex_context *context, const colex_tuning *tuning,
                     size_t bytes, bool may_sample)
{
    assert(tuning->memo_lookups > 0);
    assert((tuning->memo_sparsest_mask & (tuning->memo_sparsest_mask + 1)) == 0);
    *memo =
        (colex_memo){.tuning = tuning, .may_sample = may_sample, .countdown = tuning->memo_lookups};
    colex_context_branch(&memo->allowance, context, COLEX_MIN(bytes, tuning->memo_bytes));
}

void colex_memo_forget(colex_memo *memo)
{
    colex_dictionary_release(&memo->sets);
    colex_free(memo->bottlenecks.items);
    memo->bottlenecks = (colex_numbers){0};
}

/* Gives the set's number. A new set gets a bottleneck of 0, which is narrower than any real one. */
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
    memo->lookups++;
    uint32_t number = 0;
    const colex_status status = find_or_add(memo, key, &number);
    if (status != COLEX_OK) {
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
    if (*widest > 0)
        colex_count_event(memo->tuning, COLEX_EVENT_MEMO_WIDENED);
    *widest = bottleneck;
    return false;
}

void colex_memo_adapt_sample(colex_memo *memo)
{
    assert(memo->hits <= memo->lookups);
    const uint32_t misses = memo->lookups - memo->hits;
    /* No lookups at all count as many repeats: the walk is going round a few unsampled sets. */
    const bool many_repeats = DENSER_FROM * misses <= memo->lookups;
    const bool few_repeats = SPARSER_BELOW * misses > memo->lookups;
    if (!memo->may_sample || many_repeats) {
        memo->sample_mask >>= 2; /* four times as many sets */
    } else if (few_repeats) {
        if (colex_memo_finds_few_repeats(memo) &&
            atomic_load(&memo->allowance.memory) > MOST_BYTES_WITH_FEW_REPEATS)
            colex_memo_forget(memo);
        const uint32_t half_as_many = (memo->sample_mask << 1) | 1;
        memo->sample_mask = half_as_many & memo->tuning->memo_sparsest_mask;
    }
    const uint32_t sets_per_lookup = memo->sample_mask + 1;
    memo->countdown = memo->tuning->memo_lookups * sets_per_lookup;
    memo->lookups = 0;
    memo->hits = 0;
}
