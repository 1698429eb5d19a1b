/* Finds the minterms by partition refinement. The ends of all the sets cut the characters into
 * ranges, each of which lies wholly inside or outside every set. The ranges start in one block, and
 * each set in turn splits every block into the ranges inside it and the rest. Two ranges are thus
 * in one block exactly if no set so far tells them apart, and the last blocks are the minterms. A
 * set costs time in proportion to its own ranges.
 *
 * Two arrays change their meaning on the way: `members` lists ranges until the last step, and
 * `of_range` has blocks until they are numbered as minterms. */
#include "regex/minterms.h"

#include "base/sort.h"

/* ---- What the anchors tell apart ---- */

static const colex_range word_ranges[] = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};

static colex_neighbour neighbour_of(colex_char character)
{
    for (size_t i = 0; i < COLEX_COUNT(word_ranges); i++)
        if (word_ranges[i].first <= character && character <= word_ranges[i].last)
            return COLEX_NEIGHBOUR_WORD;
    return character == '\n' ? COLEX_NEIGHBOUR_NEWLINE : COLEX_NEIGHBOUR_OTHER;
}

static colex_status add_set(colex_thompson *nfa, const colex_range *ranges, size_t count)
{
    uint64_t packed[COLEX_COUNT(word_ranges)] = {0};
    assert(count <= COLEX_COUNT(packed));
    for (size_t i = 0; i < count; i++)
        packed[i] = colex_pack(ranges[i].first, ranges[i].last);
    colex_charset set = {.items = packed, .count = count, .capacity = COLEX_COUNT(packed)};
    uint32_t index = 0;
    return colex_thompson_intern_set(nfa, &set, &index);
}

static bool has_word_anchor(const colex_thompson *nfa)
{
    for (size_t node = 0; node < nfa->nodes.count; node++) {
        const colex_node_kind kind = nfa->nodes.items[node].kind;
        if (kind == COLEX_NODE_WORD_BOUNDARY || kind == COLEX_NODE_NO_WORD_BOUNDARY)
            return true;
    }
    return false;
}

/* An anchor must give one answer for all the characters of a minterm, so what it tells apart has to
 * be among the sets. Only \b and \B tell \w from the rest. */
static colex_status add_sets_of_anchors(colex_thompson *nfa)
{
    static const colex_range newline = {'\n', '\n'};
    COLEX_TRY(add_set(nfa, &newline, 1));
    if (has_word_anchor(nfa))
        COLEX_TRY(add_set(nfa, word_ranges, COLEX_COUNT(word_ranges)));
    return COLEX_OK;
}

/* ---- Ranges ---- */

static colex_status find_cuts(const colex_thompson *nfa, colex_numbers *cuts)
{
    for (size_t set = 0; set < colex_dictionary_count(&nfa->sets); set++) {
        const size_t size = colex_thompson_set_size(nfa, set);
        for (size_t i = 0; i < size; i++) {
            const colex_range listed = colex_thompson_set_range(nfa, set, i);
            COLEX_TRY(COLEX_PUSH(nfa->context, *cuts, listed.first));
            COLEX_TRY(COLEX_PUSH(nfa->context, *cuts, listed.last + 1));
        }
    }
    cuts->count = colex_sort_distinct(cuts->items, cuts->count);
    return COLEX_OK;
}

/* Appends to `members` the ranges into which the cuts divide `listed`. */
static colex_status list_pieces(colex_context *context, colex_minterms *minterms,
                                colex_range listed)
{
    const uint32_t *const cuts = minterms->cuts.items;
    const uint32_t first = (uint32_t)colex_last_at_most(cuts, minterms->cuts.count, listed.first);
    assert(cuts[first] == listed.first);
    for (uint32_t range = first; cuts[range] <= listed.last; range++)
        COLEX_TRY(COLEX_PUSH(context, minterms->members, range));
    return COLEX_OK;
}

/* Fills `first` and `members` with the ranges of each set. */
static colex_status list_ranges_of_sets(const colex_thompson *nfa, colex_minterms *minterms)
{
    colex_context *const context = nfa->context;
    COLEX_TRY(COLEX_PUSH(context, minterms->first, 0));
    for (size_t set = 0; set < colex_dictionary_count(&nfa->sets); set++) {
        const size_t size = colex_thompson_set_size(nfa, set);
        for (size_t i = 0; i < size; i++)
            COLEX_TRY(list_pieces(context, minterms, colex_thompson_set_range(nfa, set, i)));
        if (minterms->members.count > COLEX_MOST_ARCS)
            return colex_fail(context, COLEX_LIMIT, "the pattern has too many classes");
        COLEX_TRY(COLEX_PUSH(context, minterms->first, (uint32_t)minterms->members.count));
        COLEX_TRY(colex_poll(context));
    }
    return COLEX_OK;
}

/* ---- Blocks ---- */

/* Splits the blocks by each set, and gives their number, in which some may be empty. The ranges of
 * a block that lie inside the set move to the new block `split_into[block]`. That array starts as
 * zero and is never cleared: an entry below the current set's first new block is out of date. */
static colex_status refine(colex_context *context, colex_minterms *minterms, uint32_t *split_into,
                           uint32_t *block_count)
{
    const uint32_t *const first = minterms->first.items;
    uint32_t *const block_of = minterms->of_range.items;
    uint32_t blocks = 1;
    for (size_t set = 0; set + 1 < minterms->first.count; set++) {
        const uint32_t first_new_block = blocks;
        for (uint32_t i = first[set]; i < first[set + 1]; i++) {
            COLEX_TICK(context, 1);
            const uint32_t range = minterms->members.items[i];
            const uint32_t block = block_of[range];
            COLEX_COSTLY_ASSERT(block < first_new_block); /* no set lists a range twice */
            if (split_into[block] < first_new_block) {
                split_into[block] = blocks;
                blocks++;
            }
            block_of[range] = split_into[block];
        }
    }
    *block_count = blocks;
    return COLEX_OK;
}

/* Numbers the blocks that are not empty, in the order of their first ranges. */
static colex_status number_minterms(colex_context *context, colex_minterms *minterms,
                                    colex_minterm *minterm_of_block, uint32_t block_count)
{
    memset(minterm_of_block, 0xFF, block_count * sizeof *minterm_of_block);
    for (size_t range = 0; range < minterms->of_range.count; range++) {
        const uint32_t block = minterms->of_range.items[range];
        if (minterm_of_block[block] == COLEX_NONE) {
            minterm_of_block[block] = colex_minterm_count(minterms);
            const colex_neighbour neighbour = neighbour_of(minterms->cuts.items[range]);
            COLEX_TRY(COLEX_PUSH(context, minterms->neighbours, neighbour));
        }
        minterms->of_range.items[range] = minterm_of_block[block];
    }
    return COLEX_OK;
}

/* Replaces the ranges of each set by its minterms, in place. Those are no more than the ranges, so
 * what is written never overtakes what is read. */
static colex_status list_minterms_of_sets(colex_context *context, colex_minterms *minterms)
{
    uint32_t *const members = minterms->members.items;
    uint32_t *const first = minterms->first.items;
    uint32_t ranges_begin = 0;
    for (size_t set = 0; set + 1 < minterms->first.count; set++) {
        assert(first[set] <= ranges_begin);
        const uint32_t range_count = first[set + 1] - ranges_begin;
        const uint32_t *const ranges = members + ranges_begin;
        colex_minterm *const list = members + first[set];
        for (uint32_t i = 0; i < range_count; i++) {
            COLEX_TICK(context, 1);
            list[i] = minterms->of_range.items[ranges[i]];
        }
        const size_t distinct = colex_sort_distinct(list, range_count);
        first[set + 1] = first[set] + (uint32_t)distinct;
        ranges_begin += range_count;
    }
    return COLEX_OK;
}

colex_status colex_minterms_find(colex_thompson *nfa, colex_minterms *minterms)
{
    colex_context *const context = nfa->context;
    COLEX_TRY(add_sets_of_anchors(nfa));
    COLEX_TRY(find_cuts(nfa, &minterms->cuts));
    COLEX_TRY(list_ranges_of_sets(nfa, minterms));
    for (size_t range = 0; range + 1 < minterms->cuts.count; range++)
        COLEX_TRY(COLEX_PUSH(context, minterms->of_range, 0));

    /* Each range of each set makes at most one new block. */
    const size_t most_blocks = 1 + minterms->members.count;
    COLEX_FREED uint32_t *const by_block = COLEX_NEW(context, uint32_t, most_blocks);
    if (!by_block)
        return COLEX_NO_MEMORY;
    uint32_t block_count = 0;
    COLEX_TRY(refine(context, minterms, by_block, &block_count));
    assert(block_count <= most_blocks);
    COLEX_TRY(number_minterms(context, minterms, by_block, block_count));
    return list_minterms_of_sets(context, minterms);
}

void colex_minterms_release(colex_minterms *minterms)
{
    colex_free(minterms->cuts.items);
    colex_free(minterms->of_range.items);
    colex_free(minterms->neighbours.items);
    colex_free(minterms->first.items);
    colex_free(minterms->members.items);
}
