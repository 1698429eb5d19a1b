/* Ordered partition refinement, after Becker et al. (ESA 2023).
 *
 * An item is a state's infimum or its supremum: the best string of a parent item, and then a
 * symbol. Items lie in ordered blocks, which lie in ordered spans. The parents that can still be
 * an item's best are all in one span, its home, and the items of a block share their home. Each
 * step makes a span's first or last block, whichever is smaller, a span of its own, and splits
 * the blocks whose parents that parts. An item's arcs are thus read O(log n) times. When every
 * span is one block, the items of a block are equal strings. */
#include "order/ranks.h"

#include "base/sort.h"

typedef uint32_t item_id; /* twice the state, plus 1 for a supremum */

enum { POLL_STEPS = 1 << 14 };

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
    bool pending;
} span;

typedef struct sorter {
    const colex_automaton *dfa;
    uint32_t count;
    item *items;
    item_id *children;
    item_id *sorted;
    block *blocks;
    uint32_t block_count;
    span *spans;
    uint32_t span_count;
    uint32_t *pending; /* the spans of several blocks */
    uint32_t pending_count;
    uint32_t *touched;
} sorter;

/* A string's last character, from 1. A run of several characters has two, its ends. */
static uint32_t ending(const colex_alphabet *alphabet, colex_symbol symbol, unsigned side)
{
    return 1 + 2 * symbol + (side && colex_symbol_size(alphabet, symbol) > 1);
}

static void find_endings(const sorter *s, uint32_t *endings)
{
    for (item_id id = 0; id < s->count; id += 2)
        endings[id] = id == 2 * s->dfa->start ? 0 : UINT32_MAX;
    for (uint32_t at = 0; at < colex_graph_size(&s->dfa->graph); at++) {
        const colex_arc arc = s->dfa->graph.arcs[at];
        uint32_t *const best = &endings[2 * (size_t)arc.target];
        best[0] = COLEX_MIN(best[0], ending(&s->dfa->alphabet, arc.symbol, 0));
        best[1] = COLEX_MAX(best[1], ending(&s->dfa->alphabet, arc.symbol, 1));
    }
}

static void link_parents(const sorter *s, const uint32_t *endings)
{
    uint32_t links = 0;
    for (item_id id = 0; id < s->count; id++) {
        COLEX_EACH_ARC (arc, &s->dfa->graph, id / 2) {
            const item_id child = 2 * arc->target + id % 2;
            if (endings[child] == ending(&s->dfa->alphabet, arc->symbol, id % 2)) {
                s->children[links++] = child;
                s->items[child].parents++;
            }
        }
        s->items[id + 1].first_child = links;
    }
}

static void mark_pending(sorter *s, uint32_t index)
{
    if (!s->spans[index].pending)
        s->pending[s->pending_count++] = index;
    s->spans[index].pending = true;
}

static colex_status group_by_ending(colex_context *context, sorter *s, const uint32_t *endings)
{
    uint64_t *const keys = COLEX_NEW(context, uint64_t, s->count);
    if (!keys)
        return COLEX_NO_MEMORY;
    for (item_id id = 0; id < s->count; id++)
        keys[id] = colex_pack(endings[id], id);
    colex_sort64(keys, s->count);
    for (uint32_t at = 0; at < s->count; at++) {
        if (!at || colex_high(keys[at]) != colex_high(keys[at - 1]))
            s->blocks[s->block_count++].begin = at;
        s->blocks[s->block_count - 1].end = at + 1;
        s->sorted[at] = colex_low(keys[at]);
        s->items[s->sorted[at]].place = at;
        s->items[s->sorted[at]].block = s->block_count - 1;
    }
    colex_free(keys);
    s->spans[s->span_count++].end = s->count;
    mark_pending(s, 0);
    return COLEX_OK;
}

/* Lists the items at home in `home` that have a parent in the splitter. */
static size_t count_hits(const sorter *s, const block *splitter, uint32_t home)
{
    size_t touched = 0;
    for (uint32_t at = splitter->begin; at < splitter->end; at++) {
        const item *const parent = &s->items[s->sorted[at]];
        for (uint32_t link = parent[0].first_child; link < parent[1].first_child; link++) {
            item *const child = &s->items[s->children[link]];
            if (child->home == home && !child->hits++)
                s->touched[touched++] = s->children[link];
        }
    }
    return touched;
}

/* Returns whether the item is the first of its block to move. */
static bool move_to_edge(const sorter *s, item_id id, bool front)
{
    item *const moving = &s->items[id];
    block *const b = &s->blocks[moving->block];
    const uint32_t to = front ? b->begin + b->moved : b->end - 1 - b->moved;
    const item_id displaced = s->sorted[to];
    s->sorted[s->items[displaced].place = moving->place] = displaced;
    s->sorted[moving->place = to] = id;
    return b->moved++ == 0;
}

/* An item follows its parents in the splitter if they are the better ones, or its only ones.
 * Turns the list of touched items into one of blocks. */
static size_t follow_splitter(const sorter *s, size_t touched, uint32_t home, bool front)
{
    size_t blocks = 0;
    for (size_t i = 0; i < touched; i++) {
        const item_id id = s->touched[i];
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
    return blocks;
}

static void split(sorter *s, block *b, bool front)
{
    const uint32_t moved = b->moved;
    b->moved = 0;
    if (moved == b->end - b->begin)
        return;
    block *const part = &s->blocks[s->block_count];
    *part = *b;
    if (front)
        part->end = b->begin += moved;
    else
        part->begin = b->end -= moved;
    for (uint32_t at = part->begin; at < part->end; at++)
        s->items[s->sorted[at]].block = s->block_count;
    s->block_count++;
    mark_pending(s, b->span);
}

static void step(sorter *s)
{
    const uint32_t home = s->pending[s->pending_count - 1];
    span *const whole = &s->spans[home];
    block *const first = &s->blocks[s->items[s->sorted[whole->begin]].block];
    if (first->end == whole->end) {
        whole->pending = false;
        s->pending_count--;
        return;
    }
    block *const last = &s->blocks[s->items[s->sorted[whole->end - 1]].block];
    const bool front = first->end - first->begin <= last->end - last->begin;
    block *const splitter = front ? first : last;
    if (front)
        whole->begin = first->end;
    else
        whole->end = last->begin;
    splitter->span = s->span_count;
    s->spans[s->span_count++] = (span){splitter->begin, splitter->end, false};
    for (size_t i = follow_splitter(s, count_hits(s, splitter, home), splitter->span, front); i;)
        split(s, &s->blocks[s->touched[--i]], front);
}

static void read_ranks(const sorter *s, colex_intervals *intervals)
{
    for (uint32_t at = 0; at < s->count; intervals->ranks++)
        for (const uint32_t end = s->blocks[s->items[s->sorted[at]].block].end; at < end; at++) {
            colex_interval *const interval = &intervals->of[s->sorted[at] / 2];
            *(s->sorted[at] % 2 ? &interval->sup : &interval->inf) = intervals->ranks;
        }
}

static colex_status sort_items(colex_context *context, sorter *s, colex_intervals *intervals)
{
    uint32_t *const endings = s->touched;
    find_endings(s, endings);
    link_parents(s, endings);
    COLEX_TRY(group_by_ending(context, s, endings));
    for (uint32_t steps = 1; s->pending_count; steps++) {
        if (steps % POLL_STEPS == 0)
            COLEX_TRY(colex_progress(context, "intervals: %u strings", s->block_count));
        step(s);
    }
    read_ranks(s, intervals);
    return COLEX_OK;
}

colex_status colex_rank_states(colex_context *context, const colex_automaton *dfa,
                               colex_intervals *intervals)
{
    colex_scratch scratch = {.context = context};
    sorter s = {.dfa = dfa, .count = 2 * dfa->graph.states};
    s.items = COLEX_SCRATCH(&scratch, item, s.count + 1);
    s.children = COLEX_SCRATCH(&scratch, item_id, 2 * (size_t)colex_graph_size(&dfa->graph));
    s.sorted = COLEX_SCRATCH(&scratch, item_id, s.count);
    s.blocks = COLEX_SCRATCH(&scratch, block, s.count);
    s.spans = COLEX_SCRATCH(&scratch, span, s.count);
    s.pending = COLEX_SCRATCH(&scratch, uint32_t, s.count);
    s.touched = COLEX_SCRATCH(&scratch, uint32_t, s.count);
    const colex_status status =
        scratch.failed ? COLEX_NO_MEMORY : sort_items(context, &s, intervals);
    colex_scratch_release(&scratch);
    return status;
}
