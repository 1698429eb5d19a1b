/* Ordered partition refinement, after Becker et al. (ESA 2023).
 *
 * An item is a state's infimum or its supremum: the best string of a parent item, and then a
 * symbol. Items lie in ordered blocks, which lie in ordered spans. The parents that can still be
 * an item's best are all in one span, its home, and the items of a block share their home. Each
 * step makes a span's first or last block, whichever is smaller, a span of its own, and splits
 * the blocks whose parents that parts. An item's arcs are thus read O(log n) times. When every
 * span is one block, the items of a block are equal strings.
 *
 * Those steps read memory at random, so the partition starts from the strings' endings, which
 * settle most items of most DFAs. */
#include "order/intervals.h"

#include "base/sort.h"
#include "order/suffixes.h"

enum { PROGRESS_STEPS = 1 << 14 };

typedef struct item {
    uint32_t first_child;
    uint32_t home;
    uint32_t parents; /* in `home` */
    uint32_t hits;    /* of them, in the splitter */
    uint32_t block;
    uint32_t place; /* in `sorted` */
} item;

typedef struct block {
    uint32_t begin;
    uint32_t end;
    uint32_t moved;
    uint32_t span;
} block;

typedef struct span {
    uint32_t begin;
    uint32_t end;
} span;

typedef struct sorter {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t count;
    unsigned item_bits;
    item *items;
    colex_item *children;
    colex_item *sorted;
    block *blocks;
    uint32_t block_count;
    span *spans;
    uint32_t span_count;
    uint32_t *pending; /* the spans of several blocks */
    uint32_t pending_count;
    uint32_t *touched;
    size_t touched_count;
} sorter;

static bool is_whole_span(const sorter *s, const block *b)
{
    return b->begin == s->spans[b->span].begin && b->end == s->spans[b->span].end;
}

/* Blocks are the items with equal endings, and spans those with equal shorter endings. `keys` has
 * each ending above its item, sorted. */
static colex_status group_by_ending(sorter *s, const uint64_t *keys, uint64_t base)
{
    for (uint32_t at = 0; at < s->count; at++) {
        COLEX_TICK(s->context, 1);
        const uint64_t ending = keys[at] >> s->item_bits;
        const uint64_t before = at ? keys[at - 1] >> s->item_bits : UINT64_MAX;
        if (ending / base != before / base)
            s->spans[s->span_count++].begin = at;
        else if (ending != before && is_whole_span(s, &s->blocks[s->block_count - 1]))
            s->pending[s->pending_count++] = s->span_count - 1;
        if (ending != before)
            s->blocks[s->block_count++] = (block){.begin = at, .span = s->span_count - 1};
        s->spans[s->span_count - 1].end = s->blocks[s->block_count - 1].end = at + 1;
        s->sorted[at] = (colex_item)(keys[at] - (ending << s->item_bits));
    }
    return COLEX_OK;
}

/* An item that is alone in its block is settled, and needs no home. */
static colex_status place_items(const sorter *s)
{
    for (uint32_t index = 0; index < s->block_count; index++) {
        const block b = s->blocks[index];
        for (uint32_t at = b.begin; at < b.end; at++) {
            COLEX_TICK(s->context, 1);
            s->items[s->sorted[at]] =
                (item){.home = b.end - b.begin > 1 ? 0 : COLEX_NONE, .block = index, .place = at};
        }
    }
    return COLEX_OK;
}

static colex_status link_parents(const sorter *s, const colex_endings *endings,
                                 const uint64_t *keys)
{
    uint32_t links = 0;
    for (colex_item id = 0; id < s->count; id++) {
        COLEX_TICK(s->context, colex_state_steps(&s->dfa->graph, id / 2));
        const item *const parent = &s->items[id];
        COLEX_EACH_ARC (arc, &s->dfa->graph, id / 2) {
            item *const child = &s->items[2 * arc->target + id % 2];
            if (child->home == COLEX_NONE)
                continue;
            const uint64_t shorter = (keys[parent->place] >> s->item_bits) / endings->base;
            if (colex_ending_after(endings, shorter, arc->symbol, id % 2) !=
                keys[child->place] >> s->item_bits)
                continue;
            s->children[links++] = (colex_item)(child - s->items);
            child->home = s->blocks[parent->block].span;
            child->parents++;
        }
        s->items[id + 1].first_child = links;
    }
    return COLEX_OK;
}

static colex_status start_from(colex_scratch *scratch, sorter *s, const colex_endings *endings)
{
    uint64_t *const keys = endings->of;
    for (colex_item id = 0; id < s->count; id++)
        keys[id] = keys[id] << s->item_bits | id;
    COLEX_TRY(colex_sort_long(s->context, keys, s->count));
    s->items = COLEX_SCRATCH(scratch, item, s->count + 1);
    s->children = COLEX_SCRATCH(scratch, colex_item, 2 * (size_t)colex_graph_size(&s->dfa->graph));
    s->sorted = COLEX_SCRATCH(scratch, colex_item, s->count);
    s->blocks = COLEX_SCRATCH(scratch, block, s->count);
    s->spans = COLEX_SCRATCH(scratch, span, s->count);
    s->pending = COLEX_SCRATCH(scratch, uint32_t, s->count / 2);
    s->touched = COLEX_SCRATCH(scratch, uint32_t, s->count);
    if (scratch->failed)
        return COLEX_NO_MEMORY;
    COLEX_TRY(group_by_ending(s, keys, endings->base));
    COLEX_TRY(place_items(s));
    return link_parents(s, endings, keys);
}

/* Lists the items at home in `home` that have a parent in the splitter. */
static colex_status count_hits(sorter *s, const block *splitter, uint32_t home)
{
    s->touched_count = 0;
    for (uint32_t at = splitter->begin; at < splitter->end; at++) {
        const item *const parent = &s->items[s->sorted[at]];
        COLEX_TICK(s->context, 1 + parent[1].first_child - parent[0].first_child);
        for (uint32_t link = parent[0].first_child; link < parent[1].first_child; link++) {
            item *const child = &s->items[s->children[link]];
            if (child->home == home && !child->hits++)
                s->touched[s->touched_count++] = s->children[link];
        }
    }
    return COLEX_OK;
}

/* Returns whether the item is the first of its block to move. */
static bool move_to_edge(const sorter *s, colex_item id, bool front)
{
    item *const moving = &s->items[id];
    block *const b = &s->blocks[moving->block];
    const uint32_t to = front ? b->begin + b->moved : b->end - 1 - b->moved;
    const colex_item displaced = s->sorted[to];
    s->sorted[s->items[displaced].place = moving->place] = displaced;
    s->sorted[moving->place = to] = id;
    return b->moved++ == 0;
}

/* An item follows its parents in the splitter if they are the better ones, or its only ones.
 * Turns the list of touched items into one of blocks. */
static colex_status follow_splitter(sorter *s, uint32_t home, bool front)
{
    size_t blocks = 0;
    for (size_t i = 0; i < s->touched_count; i++) {
        COLEX_TICK(s->context, 1);
        const colex_item id = s->touched[i];
        item *const child = &s->items[id];
        if ((id % 2 == 0) == front || child->hits == child->parents) {
            child->home = home;
            child->parents = child->hits;
            if (move_to_edge(s, id, front))
                s->touched[blocks++] = child->block;
        } else {
            child->parents -= child->hits;
        }
        child->hits = 0;
    }
    s->touched_count = blocks;
    return COLEX_OK;
}

static void split(sorter *s, block *b, bool front)
{
    const uint32_t moved = b->moved;
    b->moved = 0;
    if (moved == b->end - b->begin)
        return;
    if (is_whole_span(s, b))
        s->pending[s->pending_count++] = b->span;
    block *const part = &s->blocks[s->block_count];
    *part = *b;
    if (front)
        part->end = b->begin += moved;
    else
        part->begin = b->end -= moved;
    for (uint32_t at = part->begin; at < part->end; at++)
        s->items[s->sorted[at]].block = s->block_count;
    s->block_count++;
}

static colex_status step(sorter *s)
{
    const uint32_t home = s->pending[s->pending_count - 1];
    span *const whole = &s->spans[home];
    block *const first = &s->blocks[s->items[s->sorted[whole->begin]].block];
    block *const last = &s->blocks[s->items[s->sorted[whole->end - 1]].block];
    const bool front = first->end - first->begin <= last->end - last->begin;
    block *const splitter = front ? first : last;
    s->pending_count -= first->end == last->begin;
    if (front)
        whole->begin = first->end;
    else
        whole->end = last->begin;
    splitter->span = s->span_count;
    s->spans[s->span_count++] = (span){splitter->begin, splitter->end};
    COLEX_TRY(count_hits(s, splitter, home));
    COLEX_TRY(follow_splitter(s, splitter->span, front));
    for (size_t i = s->touched_count; i-- > 0;) {
        block *const touched = &s->blocks[s->touched[i]];
        COLEX_TICK(s->context, touched->moved);
        split(s, touched, front);
    }
    return COLEX_OK;
}

static colex_status read_ranks(const sorter *s, colex_intervals *intervals)
{
    for (uint32_t at = 0; at < s->count; intervals->ranks++)
        for (const uint32_t end = s->blocks[s->items[s->sorted[at]].block].end; at < end; at++) {
            COLEX_TICK(s->context, 1);
            colex_interval *const interval = &intervals->of[s->sorted[at] / 2];
            *(s->sorted[at] % 2 ? &interval->sup : &interval->inf) = intervals->ranks;
        }
    return COLEX_OK;
}

static colex_status refine(colex_context *context, sorter *s, colex_intervals *intervals)
{
    for (uint32_t steps = 1; s->pending_count; steps++) {
        if (steps % PROGRESS_STEPS == 0)
            COLEX_TRY(colex_progress(context, "intervals: %u strings", s->block_count));
        COLEX_TRY(step(s));
    }
    return read_ranks(s, intervals);
}

colex_status colex_rank_states(colex_context *context, const colex_automaton *dfa,
                               colex_intervals *intervals)
{
    colex_scratch scratch = {.context = context};
    sorter s = {.context = context, .dfa = dfa, .count = 2 * dfa->graph.states};
    s.item_bits = 32 - (unsigned)__builtin_clz(s.count);
    colex_endings endings = {0};
    colex_status status =
        colex_endings_find(context, dfa, COLEX_MIN(64 - s.item_bits, 2 * s.item_bits), &endings);
    if (status == COLEX_OK)
        status = start_from(&scratch, &s, &endings);
    colex_endings_release(&endings);
    if (status == COLEX_OK)
        status = refine(context, &s, intervals);
    colex_scratch_release(&scratch);
    return status;
}
