/* Combines results for one language, such as the shards of a split search. */
#include "base/sort.h"
#include "dfa/compare.h"
#include "width/claim.h"

#include <stdlib.h>

struct colex_merge {
    colex_result *result;             /* the best bounds so far; NULL before the first claim */
    COLEX_VECTOR(colex_shard) shards; /* those whose own bounds count */
    bool has_unsound_shard;           /* one came whose plan lacks COLEX_SOUND_PLAN */
};

colex_status colex_merge_new(colex_context *context, colex_merge **merge)
{
    *merge = COLEX_NEW(context, colex_merge, 1);
    return *merge ? COLEX_OK : COLEX_NO_MEMORY;
}

void colex_merge_free(colex_merge *merge)
{
    if (!merge)
        return;
    colex_result_free(merge->result);
    colex_free(merge->shards.items);
    colex_free(merge);
}

const colex_result *colex_merge_result(const colex_merge *merge)
{
    return merge->result;
}

static colex_status check_claim(colex_context *context, const colex_claim *claim)
{
    const colex_bounds *const bounds = &claim->bounds;
    COLEX_TRY(colex_claim_require_result(context, claim,
                                         "this is no result; merge detwidth's DOT or XML"));
    if (claim->states.count != (bounds->lower > 1 ? bounds->lower : 0))
        return colex_fail(context, COLEX_INVALID,
                          "the lower bound is %u, but the witness has %zu states", bounds->lower,
                          claim->states.count);
    if (bounds->shard.count && (!bounds->shard.index || bounds->shard.index > bounds->shard.count))
        return colex_fail(context, COLEX_INVALID, "there is no shard %u of %u", bounds->shard.index,
                          bounds->shard.count);
    return COLEX_OK;
}

/* A file that another program has rewritten may list its states in another order. Both automata
 * are minimum DFAs over one alphabet, so walking them side by side pairs the states. */
static void pair_states(const colex_automaton *read, const colex_automaton *minimum,
                        colex_state *read_state, colex_state *number)
{
    read_state[0] = read->start;
    for (colex_state state = 0; state < minimum->graph.states; state++) {
        assert(read_state[state] < read->graph.states);
        number[read_state[state]] = state;
        COLEX_EACH_ARC (arc, &minimum->graph, state)
            read_state[arc->target] =
                colex_graph_step(&read->graph, read_state[state], arc->symbol);
    }
}

static colex_status renumber_witness(colex_context *context, const colex_automaton *automaton,
                                     colex_result *part)
{
    const size_t states = automaton->graph.states;
    colex_numbers *const members = &part->witness.states;
    COLEX_FREED colex_state *const number = COLEX_NEW(context, colex_state, 2 * states);
    if (!number)
        return COLEX_NO_MEMORY;
    pair_states(automaton, part->dfa, number + states, number);
    for (size_t i = 0; i < members->count; i++)
        members->items[i] = members->items[i] < states ? number[members->items[i]] : COLEX_NONE;
    colex_sort32(members->items, members->count);
    return COLEX_OK;
}

static colex_status check_part(colex_context *context, const colex_automaton *automaton,
                               const colex_claim *claim, colex_result *part)
{
    const uint32_t language = claim->bounds.language;
    if (claim->altered || (language && language != part->bounds.language))
        return colex_fail(
            context, COLEX_INVALID,
            "the bounds of this result are about another language than the one that was read; "
            "merge it unedited, and without colex_read_options.order, colex_read_options.start, "
            "colex_read_options.accept or colex_read_options.labels");
    if (part->dfa->graph.states != automaton->graph.states ||
        !colex_automaton_is_deterministic(automaton))
        return colex_fail(context, COLEX_INVALID,
                          "the automaton of this result is not a minimum DFA");
    if (claim->states.count) {
        COLEX_TRY(colex_claim_witness(context, claim, part->dfa, &part->witness));
        COLEX_TRY(renumber_witness(context, automaton, part));
        COLEX_TRY(colex_witness_check(context, part->dfa, part->intervals, &part->witness));
    }
    part->bounds.lower = claim->bounds.lower;
    part->bounds.upper = COLEX_MIN(part->bounds.upper, claim->bounds.upper);
    part->bounds.asked = claim->bounds.asked;
    return COLEX_OK;
}

static colex_status contradiction(colex_context *context, uint32_t lower, uint32_t upper)
{
    return colex_fail(context, COLEX_INVALID,
                      "the results contradict each other: a witness has %u states, but the width "
                      "is said to be at most %u",
                      lower, upper);
}

/* Keeps the result with the better witness, and leaves the other in `*part`. */
static colex_status combine(colex_context *context, colex_merge *merge, colex_result **part,
                            colex_shard shard)
{
    colex_bounds bounds = (*part)->bounds;
    colex_result *const known = merge->result;
    if (known) {
        bool identical = false;
        COLEX_TRY(colex_automata_identical(context, known->dfa, (*part)->dfa, &identical));
        if (!identical)
            return colex_fail(context, COLEX_INVALID,
                              "this result is of another automaton than those before it");
        bounds.lower = COLEX_MAX(bounds.lower, known->bounds.lower);
        bounds.upper = COLEX_MIN(bounds.upper, known->bounds.upper);
        bounds.asked = bounds.asked == known->bounds.asked ? bounds.asked : 0;
    }
    if (bounds.lower > bounds.upper)
        return contradiction(context, bounds.lower, bounds.upper);
    if (shard.count && shard.plan & COLEX_SOUND_PLAN)
        COLEX_TRY(COLEX_PUSH(context, merge->shards, shard));
    else if (shard.plan)
        merge->has_unsound_shard = true;
    if (!known || bounds.lower > known->bounds.lower) {
        merge->result = *part;
        *part = known;
    }
    merge->result->bounds = bounds;
    return COLEX_OK;
}

colex_status colex_merge_add(colex_context *context, colex_merge *merge,
                             const colex_automaton *automaton, const colex_claim *claim)
{
    COLEX_OWNED(colex_result) *part = NULL;
    COLEX_TRY(check_claim(context, claim));
    COLEX_TRY(colex_result_new(context, automaton, NULL, &part));
    COLEX_TRY(check_part(context, automaton, claim, part));
    return combine(context, merge, &part, claim->bounds.shard);
}

/* Shards add up only within one split: one count and one plan. */
static uint64_t split_of(const colex_shard *shard)
{
    return colex_pack(shard->count, shard->plan);
}

/* By split, then by index, and then with the better run first. */
static int compare_shards(const void *first, const void *second)
{
    const colex_shard *const a = first;
    const colex_shard *const b = second;
    if (split_of(a) != split_of(b))
        return split_of(a) < split_of(b) ? -1 : 1;
    if (a->index != b->index)
        return a->index < b->index ? -1 : 1;
    return (a->upper > b->upper) - (a->upper < b->upper);
}

/* What the sorted shards of one split amount to. */
typedef struct split_summary {
    size_t end;        /* where the next split's begin */
    uint32_t missing;  /* the first index that is not there, or 0 */
    colex_shard worst; /* where a shard came twice, its better run counts */
} split_summary;

static split_summary summarize_split(const colex_merge *merge, size_t begin)
{
    const colex_shard *const shards = merge->shards.items;
    split_summary split = {.end = begin, .worst = shards[begin]};
    uint32_t last = 0;
    for (; split.end < merge->shards.count; split.end++) {
        const colex_shard shard = shards[split.end];
        if (split_of(&shard) != split_of(&shards[begin]))
            break;
        if (shard.index > last + 1 && !split.missing)
            split.missing = last + 1;
        if (shard.index > last && shard.upper > split.worst.upper)
            split.worst = shard;
        last = shard.index;
    }
    if (last < split.worst.count && !split.missing)
        split.missing = last + 1;
    return split;
}

static colex_status explain_open_question(colex_context *context, const colex_merge *merge)
{
    if (merge->has_unsound_shard)
        return colex_fail(context, COLEX_LIMIT,
                          "shards from colex 0.1.0 can lose a witness between them, so they prove "
                          "no width; run them again with this release");
    if (!merge->shards.count)
        return colex_fail(context, COLEX_LIMIT, "no search among these results finished");
    const split_summary first = summarize_split(merge, 0);
    if (first.end < merge->shards.count)
        return colex_fail(context, COLEX_LIMIT,
                          "the shards were split in different ways; run them all with one N, one "
                          "engine and one release");
    return colex_fail(context, COLEX_LIMIT, "shard %u/%u %s; run it%s and merge again",
                      first.missing ? first.missing : first.worst.index, first.worst.count,
                      first.missing ? "is missing" : "did not finish",
                      first.missing ? "" : " for longer");
}

colex_status colex_merge_finish(colex_context *context, colex_merge *merge)
{
    if (!merge->result)
        return colex_fail(context, COLEX_INVALID, "there is no result to merge");
    colex_bounds *const bounds = &merge->result->bounds;
    if (merge->shards.count)
        qsort(merge->shards.items, merge->shards.count, sizeof(colex_shard), compare_shards);
    for (size_t begin = 0; begin < merge->shards.count;) {
        const split_summary split = summarize_split(merge, begin);
        if (!split.missing && split.worst.upper < bounds->lower)
            return contradiction(context, bounds->lower, split.worst.upper);
        if (!split.missing)
            bounds->upper = COLEX_MIN(bounds->upper, split.worst.upper);
        assert(split.end > begin);
        begin = split.end;
    }
    assert(bounds->lower <= bounds->upper);
    if (bounds->lower == bounds->upper || colex_bounds_answer(*bounds) != COLEX_UNDECIDED)
        return COLEX_OK;
    return explain_open_question(context, merge);
}
