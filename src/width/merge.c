/* Combines several results for one language, such as the shards of a divided search.
 *
 * The lower bound is the largest witness among them, and each witness is checked. Upper bounds have
 * no such evidence, and are believed. They come in two kinds. A result's own upper bound holds for
 * the language, and counts at once. A shard's bound holds only for its part of the search, so the
 * shards are kept until the end. Then each complete *division*, which is all the shards of one
 * count and one plan, bounds the width by the largest bound
 * of its shards. */
#include "base/sort.h"
#include "dfa/compare.h"
#include "width/claim.h"

#include <stdlib.h>

struct colex_merge {
    colex_result *result; /* the best witness and bounds so far; NULL before the first claim */
    COLEX_VECTOR(colex_shard) shards;       /* those that have a sound plan */
    COLEX_VECTOR(colex_shard) early_shards; /* those that were stopped before they had a plan */
    bool has_unsound_shard;                 /* one came whose plan lacks COLEX_SOUND_PLAN */
};

colex_status colex_merge_new(colex_context *context, colex_merge **merge)
{
    COLEX_PUBLIC_CALL(context);
    *merge = COLEX_NEW(context, colex_merge, 1);
    return *merge ? COLEX_OK : COLEX_NO_MEMORY;
}

void colex_merge_free(colex_merge *merge)
{
    if (!merge)
        return;
    colex_result_free(merge->result);
    colex_free(merge->shards.items);
    colex_free(merge->early_shards.items);
    colex_free(merge);
}

const colex_result *colex_merge_result(const colex_merge *merge)
{
    return merge->result;
}

static colex_status fail_contradiction(colex_context *context, uint32_t lower, uint32_t upper)
{
    return colex_fail(context, COLEX_INVALID,
                      "the results contradict each other: a witness has %u states, but the width "
                      "is said to be at most %u",
                      lower, upper);
}

/* ---- Adding one result ---- */

/* The checks that need no automaton. */
static colex_status check_numbers(colex_context *context, const colex_claim *claim)
{
    COLEX_TRY(colex_claim_require_result(context, claim,
                                         "this is no result; merge detwidth's DOT or XML"));
    const uint32_t lower = claim->bounds.lower;
    const uint32_t witness_size = lower > 1 ? lower : 0;
    if (claim->states.count != witness_size)
        return colex_fail(context, COLEX_INVALID,
                          "the lower bound is %u, but the witness has %zu states", lower,
                          claim->states.count);
    const colex_shard shard = claim->bounds.shard;
    if (shard.count > 0 && (shard.index == 0 || shard.index > shard.count))
        return colex_fail(context, COLEX_INVALID, "there is no shard %u of %u", shard.index,
                          shard.count);
    return COLEX_OK;
}

/* Finds the isomorphism between two minimum DFAs of one language and alphabet, by walking them side
 * by side. `minimum` is numbered breadth first, so each of its states is met before its turn. */
static void pair_states(const colex_automaton *read, const colex_automaton *minimum,
                        colex_state *to_minimum, colex_state *to_read)
{
    assert(minimum->start == 0 && minimum->graph.states == read->graph.states);
    to_read[minimum->start] = read->start;
    for (colex_state state = 0; state < minimum->graph.states; state++) {
        const colex_state partner = to_read[state];
        assert(partner < read->graph.states);
        to_minimum[partner] = state;
        COLEX_EACH_ARC (arc, &minimum->graph, state)
            to_read[arc->target] = colex_graph_step(&read->graph, partner, arc->symbol);
    }
}

/* Turns the witness's states from those of the automaton that was `read` into those of the result's
 * DFA. They differ where another program has rewritten the file, and listed them in another order.
 * A state that does not exist becomes COLEX_NONE, for the check of the witness to refuse. */
static colex_status renumber_witness(colex_context *context, const colex_automaton *read,
                                     colex_result *result)
{
    const size_t states = read->graph.states;
    COLEX_FREED colex_state *const both_maps = COLEX_NEW(context, colex_state, 2 * states);
    if (!both_maps)
        return COLEX_NO_MEMORY;
    colex_state *const to_minimum = both_maps;
    colex_state *const to_read = both_maps + states;
    pair_states(read, result->dfa, to_minimum, to_read);

    colex_numbers *const members = &result->witness.states;
    for (size_t i = 0; i < members->count; i++) {
        const colex_state claimed = members->items[i];
        members->items[i] = claimed < states ? to_minimum[claimed] : COLEX_NONE;
    }
    colex_sort32(members->items, members->count);
    return COLEX_OK;
}

/* Checks a claim about the automaton that was `read`, and puts its witness and bounds into
 * `result`, which colex_result_new() has made of that automaton. */
static colex_status adopt_claim(colex_context *context, const colex_automaton *read,
                                const colex_claim *claim, colex_result *result)
{
    const uint32_t fingerprint = claim->bounds.language;
    const bool is_other_language = fingerprint != 0 && fingerprint != result->bounds.language;
    if (claim->altered || is_other_language)
        return colex_fail(context, COLEX_INVALID,
                          "the bounds of this result are about another language than the one that "
                          "was read; merge it unedited, and without {option order}, {option "
                          "start}, {option accept} or {option labels}");
    if (result->dfa->graph.states != read->graph.states || !colex_automaton_is_deterministic(read))
        return colex_fail(context, COLEX_INVALID,
                          "the automaton of this result is not a minimum DFA");
    if (claim->states.count > 0) {
        COLEX_TRY(colex_claim_witness(context, claim, result->dfa, &result->witness));
        COLEX_TRY(renumber_witness(context, read, result));
        COLEX_TRY(colex_witness_check(context, result->dfa, result->intervals, &result->witness));
    }
    result->bounds.lower = claim->bounds.lower;
    result->bounds.upper = COLEX_MIN(result->bounds.upper, claim->bounds.upper);
    result->bounds.asked = claim->bounds.asked;
    return COLEX_OK;
}

/* Gives the bounds that hold once `added` joins the merge, and changes nothing. */
static colex_status combine_bounds(colex_context *context, const colex_merge *merge,
                                   const colex_result *added, colex_bounds *bounds)
{
    *bounds = added->bounds;
    const colex_result *const known = merge->result;
    if (known) {
        bool identical = false;
        COLEX_TRY(colex_automata_identical(context, known->dfa, added->dfa, &identical));
        if (!identical)
            return colex_fail(context, COLEX_INVALID,
                              "this result is of another automaton than those before it");
        bounds->lower = COLEX_MAX(bounds->lower, known->bounds.lower);
        bounds->upper = COLEX_MIN(bounds->upper, known->bounds.upper);
        if (bounds->asked != known->bounds.asked)
            bounds->asked = 0; /* results for different questions merge into one for the width */
    }
    if (bounds->lower > bounds->upper)
        return fail_contradiction(context, bounds->lower, bounds->upper);
    return COLEX_OK;
}

/* Only a shard with a sound plan can prove anything. The others are noted for the message. */
static colex_status keep_shard(colex_context *context, colex_merge *merge, colex_shard shard)
{
    if (shard.count == 0)
        return COLEX_OK; /* the result is of a whole search */
    if (shard.plan == 0)
        return COLEX_PUSH(context, merge->early_shards, shard);
    if ((shard.plan & COLEX_SOUND_PLAN) != 0)
        return COLEX_PUSH(context, merge->shards, shard);
    merge->has_unsound_shard = true;
    return COLEX_OK;
}

colex_status colex_merge_add(colex_context *context, colex_merge *merge,
                             const colex_automaton *automaton, const colex_claim *claim)
{
    COLEX_PUBLIC_CALL(context);
    COLEX_OWNED(colex_result) *added = NULL;
    colex_bounds bounds = {0};
    COLEX_TRY(check_numbers(context, claim));
    COLEX_TRY(colex_result_new(context, automaton, NULL, &added));
    COLEX_TRY(adopt_claim(context, automaton, claim, added));
    COLEX_TRY(combine_bounds(context, merge, added, &bounds));
    COLEX_TRY(keep_shard(context, merge, claim->bounds.shard));

    /* Nothing can fail from here on, so a failure has left the merge as it was. */
    const bool has_larger_witness = !merge->result || bounds.lower > merge->result->bounds.lower;
    if (has_larger_witness) {
        colex_result_free(merge->result);
        merge->result = COLEX_MOVE(added);
    }
    merge->result->bounds = bounds;
    assert(bounds.lower == 1 || merge->result->witness.states.count == bounds.lower);
    return COLEX_OK;
}

/* ---- Adding up the shards ---- */

/* Shards add up only within one division. */
static uint64_t division_of(const colex_shard *shard)
{
    return colex_pack(shard->count, shard->plan);
}

/* Sorts by division, then by index, and then with the lesser `upper` first. */
static int compare_shards(const void *first, const void *second)
{
    const colex_shard *const a = first;
    const colex_shard *const b = second;
    if (division_of(a) != division_of(b))
        return division_of(a) < division_of(b) ? -1 : 1;
    if (a->index != b->index)
        return a->index < b->index ? -1 : 1;
    if (a->upper != b->upper)
        return a->upper < b->upper ? -1 : 1;
    return 0;
}

/* What the shards of one division amount to. */
typedef struct division_summary {
    size_t end; /* where the next division begins among the sorted shards */
    uint32_t
        first_missing; /* the least index that no shard has, or 0 if the division is complete */
    colex_shard worst; /* the first of those with the largest `upper` */
} division_summary;

/* Summarizes the division that starts at `begin` among the sorted shards. */
static division_summary summarize_division(const colex_merge *merge, size_t begin)
{
    const colex_shard *const shards = merge->shards.items;
    division_summary division = {.end = begin + 1, .worst = shards[begin]};
    while (division.end < merge->shards.count &&
           division_of(&shards[division.end]) == division_of(&shards[begin]))
        division.end++;

    uint32_t previous_index = 0;
    for (size_t at = begin; at < division.end; at++) {
        const colex_shard shard = shards[at];
        assert(previous_index <= shard.index && shard.index <= shard.count);
        if (shard.index == previous_index)
            continue; /* this shard was run twice, and its better result came first */
        if (division.first_missing == 0 && shard.index > previous_index + 1)
            division.first_missing = previous_index + 1;
        if (shard.upper > division.worst.upper)
            division.worst = shard;
        previous_index = shard.index;
    }
    if (division.first_missing == 0 && previous_index < shards[begin].count)
        division.first_missing = previous_index + 1;
    return division;
}

static bool was_stopped_early(const colex_merge *merge, uint32_t index, uint32_t count)
{
    for (size_t i = 0; i < merge->early_shards.count; i++) {
        const colex_shard shard = merge->early_shards.items[i];
        if (shard.index == index && shard.count == count)
            return true;
    }
    return false;
}

/* Fails with what the user has to do to close the gap between the bounds. */
static colex_status explain_open_question(colex_context *context, const colex_merge *merge)
{
    if (merge->has_unsound_shard)
        return colex_fail(context, COLEX_LIMIT,
                          "shards from colex 0.1.0 can lose a witness between them, so they prove "
                          "no width; run them again with this release");
    if (merge->shards.count == 0)
        return colex_fail(context, COLEX_LIMIT, "no search among these results finished");
    const division_summary division = summarize_division(merge, 0);
    if (division.end < merge->shards.count)
        return colex_fail(context, COLEX_LIMIT,
                          "the shards were split in different ways; run them all with one N, one "
                          "engine and one release");
    const bool is_complete = division.first_missing == 0;
    const uint32_t index = is_complete ? division.worst.index : division.first_missing;
    const bool is_missing = !is_complete && !was_stopped_early(merge, index, division.worst.count);
    const char *const fault = is_missing ? "is missing" : "did not finish";
    const char *const how = is_missing ? "" : " for longer";
    return colex_fail(context, COLEX_LIMIT, "shard %u/%u %s; run it%s and merge again", index,
                      division.worst.count, fault, how);
}

colex_status colex_merge_finish(colex_context *context, colex_merge *merge)
{
    COLEX_PUBLIC_CALL(context);
    if (!merge->result)
        return colex_fail(context, COLEX_INVALID, "there is no result to merge");
    colex_bounds *const bounds = &merge->result->bounds;
    if (merge->shards.count > 0)
        qsort(merge->shards.items, merge->shards.count, sizeof(colex_shard), compare_shards);
    size_t begin = 0;
    while (begin < merge->shards.count) {
        const division_summary division = summarize_division(merge, begin);
        begin = division.end;
        if (division.first_missing != 0)
            continue;
        if (division.worst.upper < bounds->lower)
            return fail_contradiction(context, bounds->lower, division.worst.upper);
        bounds->upper = COLEX_MIN(bounds->upper, division.worst.upper);
    }
    assert(bounds->lower <= bounds->upper);
    if (bounds->lower == bounds->upper || colex_bounds_answer(*bounds) != COLEX_UNDECIDED)
        return COLEX_OK;
    return explain_open_question(context, merge);
}
