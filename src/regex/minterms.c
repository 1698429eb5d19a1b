/* Partition refinement: each set splits the classes that it cuts, at the cost of its runs. */
#include "regex/regex_subsets.h"

#include "base/sort.h"

static const colex_run word_ranges[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};

static colex_side side_of(colex_char character)
{
    for (size_t i = 0; i < COLEX_COUNT(word_ranges); i++)
        if (word_ranges[i].first <= character && character <= word_ranges[i].last)
            return COLEX_SIDE_WORD;
    return character == '\n' ? COLEX_SIDE_NEWLINE : COLEX_SIDE_OTHER;
}

static colex_status add_set(colex_thompson *nfa, const colex_run *ranges, size_t count)
{
    uint64_t packed[COLEX_COUNT(word_ranges)] = {0};
    for (size_t i = 0; i < count; i++)
        packed[i] = colex_pack(ranges[i].first, ranges[i].last);
    uint32_t set = 0;
    return colex_dictionary_intern(
        nfa->context, &nfa->sets, (colex_span){(const char *)packed, count * sizeof *packed}, &set);
}

/* An anchor must see one side in all of a class. */
static colex_status add_sides(colex_thompson *nfa)
{
    COLEX_TRY(add_set(nfa, &(colex_run){'\n', '\n'}, 1));
    for (size_t node = 0; node < nfa->nodes.count; node++)
        if (nfa->nodes.items[node].kind == COLEX_NODE_BOUNDARY ||
            nfa->nodes.items[node].kind == COLEX_NODE_NO_BOUNDARY)
            return add_set(nfa, word_ranges, COLEX_COUNT(word_ranges));
    return COLEX_OK;
}

static bool range_at(const colex_thompson *nfa, size_t set, size_t index, colex_run *range)
{
    const colex_span key = colex_strings_at(&nfa->sets.keys, set);
    uint64_t packed = 0;
    if (index >= key.length / sizeof packed)
        return false;
    memcpy(&packed, key.data + index * sizeof packed, sizeof packed);
    *range = (colex_run){colex_high(packed), colex_low(packed)};
    return true;
}

static colex_status find_cuts(const colex_thompson *nfa, colex_numbers *cuts)
{
    for (size_t set = 0; set < colex_dictionary_count(&nfa->sets); set++) {
        colex_run range;
        for (size_t i = 0; range_at(nfa, set, i, &range); i++) {
            COLEX_TRY(COLEX_PUSH(nfa->context, *cuts, range.first));
            COLEX_TRY(COLEX_PUSH(nfa->context, *cuts, range.last + 1));
        }
    }
    cuts->count = colex_sort_distinct(cuts->items, cuts->count);
    return COLEX_OK;
}

/* Leaves each set's runs in `members`. */
static colex_status list_runs(const colex_thompson *nfa, colex_minterms *classes)
{
    COLEX_TRY(COLEX_PUSH(nfa->context, classes->first, 0));
    for (size_t set = 0; set < colex_dictionary_count(&nfa->sets); set++) {
        colex_run range;
        for (size_t i = 0; range_at(nfa, set, i, &range); i++)
            for (uint32_t run = (uint32_t)colex_last_at_most(classes->cuts.items,
                                                             classes->cuts.count, range.first);
                 classes->cuts.items[run] <= range.last; run++)
                COLEX_TRY(COLEX_PUSH(nfa->context, classes->members, run));
        if (classes->members.count > COLEX_MOST_ARCS)
            return colex_fail(nfa->context, COLEX_LIMIT, "the pattern has too many classes");
        COLEX_TRY(COLEX_PUSH(nfa->context, classes->first, (uint32_t)classes->members.count));
        COLEX_TRY(colex_poll(nfa->context));
    }
    return COLEX_OK;
}

/* The runs of a block that lie inside a set move to a new block. `split_into` has that block, if it
 * was made for this set and so is numbered from `fresh` on. */
static colex_status refine(colex_context *context, colex_minterms *classes, uint32_t *split_into)
{
    uint32_t blocks = 1;
    for (size_t set = 0; set + 1 < classes->first.count; set++) {
        const uint32_t fresh = blocks;
        for (uint32_t at = classes->first.items[set]; at < classes->first.items[set + 1]; at++) {
            COLEX_TICK(context, 1);
            uint32_t *const block = &classes->of_run.items[classes->members.items[at]];
            if (split_into[*block] < fresh) {
                split_into[*block] = blocks;
                blocks++;
            }
            *block = split_into[*block];
        }
    }
    memset(split_into, 0xFF, blocks * sizeof *split_into);
    return COLEX_OK;
}

/* `numbers` is by block, and all COLEX_NONE. */
static colex_status number_classes(colex_context *context, colex_minterms *classes,
                                   uint32_t *numbers)
{
    for (size_t run = 0; run < classes->of_run.count; run++) {
        uint32_t *const number = &numbers[classes->of_run.items[run]];
        if (*number == COLEX_NONE) {
            *number = (uint32_t)classes->sides.count;
            COLEX_TRY(COLEX_PUSH(context, classes->sides, side_of(classes->cuts.items[run])));
        }
        classes->of_run.items[run] = *number;
    }
    return COLEX_OK;
}

static colex_status runs_to_classes(colex_context *context, colex_minterms *classes)
{
    uint32_t *const members = classes->members.items;
    uint32_t kept = 0;
    for (size_t set = 0, at = 0; set + 1 < classes->first.count; set++) {
        const uint32_t begin = kept;
        for (; at < classes->first.items[set + 1]; at++) {
            COLEX_TICK(context, 1);
            members[kept++] = classes->of_run.items[members[at]];
        }
        kept = begin + (uint32_t)colex_sort_distinct(members + begin, kept - begin);
        classes->first.items[set + 1] = kept;
    }
    return COLEX_OK;
}

colex_status colex_minterms_find(colex_thompson *nfa, colex_minterms *classes)
{
    COLEX_TRY(add_sides(nfa));
    COLEX_TRY(find_cuts(nfa, &classes->cuts));
    COLEX_TRY(list_runs(nfa, classes));
    for (size_t run = 0; run + 1 < classes->cuts.count; run++)
        COLEX_TRY(COLEX_PUSH(nfa->context, classes->of_run, 0));
    COLEX_FREED uint32_t *const by_block =
        COLEX_NEW(nfa->context, uint32_t, classes->members.count + 1);
    if (!by_block)
        return COLEX_NO_MEMORY;
    COLEX_TRY(refine(nfa->context, classes, by_block));
    COLEX_TRY(number_classes(nfa->context, classes, by_block));
    return runs_to_classes(nfa->context, classes);
}

void colex_minterms_release(colex_minterms *classes)
{
    colex_free(classes->cuts.items);
    colex_free(classes->of_run.items);
    colex_free(classes->sides.items);
    colex_free(classes->first.items);
    colex_free(classes->members.items);
}
