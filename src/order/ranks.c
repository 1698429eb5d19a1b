/* Ordered partition refinement, after Becker et al. (ESA 2023).
 * An endpoint is a state's infimum or its supremum: the best string of a parent endpoint, and then
 * a symbol. Endpoints lie in ordered blocks, which lie in ordered groups, as in Paige and Tarjan's
 * algorithm. The parents that can still be an endpoint's best are all in one group, its *home*, and
 * the endpoints of a block share their home. Each step takes a group's first or last block,
 * whichever is smaller, as the splitter: it becomes a group of its own, and the blocks whose
 * parents it parts are split. An endpoint's arcs are thus read O(log n) times. When every group is
 * one block, the endpoints of a block are equal strings.
 *
 * Those steps read memory at random, so the partition starts from the strings' suffixes, which
 * settle most endpoints of most DFAs. */
#include "order/intervals.h"

#include "base/sort.h"
#include "base/threads.h"
#include "order/suffixes.h"

typedef struct endpoint {
    uint32_t first_child;
    uint32_t home;
    uint32_t parents; /* in `home` */
    uint32_t hits;    /* of them, in the splitter */
    uint32_t block;
    uint32_t place; /* in `sorted` */
} endpoint;

typedef struct endpoint_block {
    uint32_t begin;
    uint32_t end;
    uint32_t moved;
    uint32_t group;
} endpoint_block;

typedef struct group {
    uint32_t begin;
    uint32_t end;
} group;

typedef struct rank_sorter {
    colex_context *context;
    const colex_automaton *dfa;
    uint32_t count;
    unsigned endpoint_bits;
    endpoint *endpoints;
    colex_endpoint *children;
    colex_endpoint *sorted;
    endpoint_block *blocks;
    uint32_t block_count;
    group *groups;
    uint32_t group_count;
    uint32_t *pending; /* the groups of several blocks */
    uint32_t pending_count;
    uint32_t *touched;
    size_t touched_count;
} rank_sorter;

static bool is_whole_group(const rank_sorter *self, const endpoint_block *block)
{
    return block->begin == self->groups[block->group].begin &&
           block->end == self->groups[block->group].end;
}

/* Blocks are the endpoints with equal suffixes, and groups those with equal shorter suffixes.
 * `keys` has each suffix above its endpoint, sorted. */
static colex_status group_by_suffix(rank_sorter *self, const uint64_t *keys, uint64_t base)
{
    for (uint32_t at = 0; at < self->count; at++) {
        COLEX_TICK(self->context, 1);
        const uint64_t suffix = keys[at] >> self->endpoint_bits;
        const uint64_t before = at ? keys[at - 1] >> self->endpoint_bits : UINT64_MAX;
        if (suffix / base != before / base)
            self->groups[self->group_count++] = (group){.begin = at};
        else if (suffix != before && is_whole_group(self, &self->blocks[self->block_count - 1]))
            self->pending[self->pending_count++] = self->group_count - 1;
        if (suffix != before)
            self->blocks[self->block_count++] =
                (endpoint_block){.begin = at, .group = self->group_count - 1};
        self->groups[self->group_count - 1].end = at + 1;
        self->blocks[self->block_count - 1].end = at + 1;
        self->sorted[at] = (colex_endpoint)(keys[at] - (suffix << self->endpoint_bits));
    }
    return COLEX_OK;
}

/* An endpoint that is alone in its block is settled, and needs no home. */
static colex_status place_endpoints(colex_context *context, void *data, size_t begin, size_t end)
{
    const rank_sorter *const self = data;
    for (uint32_t index = (uint32_t)begin; index < end; index++) {
        const endpoint_block block = self->blocks[index];
        for (uint32_t at = block.begin; at < block.end; at++) {
            COLEX_TICK(context, 1);
            self->endpoints[self->sorted[at]] = (endpoint){
                .home = block.end - block.begin > 1 ? 0 : COLEX_NONE, .block = index, .place = at};
        }
    }
    return COLEX_OK;
}

static colex_status link_parents(const rank_sorter *self, const colex_suffixes *suffixes,
                                 const uint64_t *keys)
{
    uint32_t links = 0;
    for (colex_endpoint id = 0; id < self->count; id++) {
        COLEX_TICK(self->context, colex_state_steps(&self->dfa->graph, id / 2));
        const endpoint *const parent = &self->endpoints[id];
        COLEX_EACH_ARC (arc, &self->dfa->graph, id / 2) {
            colex_prefetch_later_target(&self->dfa->graph, arc, self->endpoints,
                                        2 * sizeof *parent);
            endpoint *const child = &self->endpoints[2 * arc->target + id % 2];
            if (child->home == COLEX_NONE)
                continue;
            const uint64_t shorter = (keys[parent->place] >> self->endpoint_bits) / suffixes->base;
            if (colex_suffix_after(suffixes, shorter, arc->symbol, id % 2) !=
                keys[child->place] >> self->endpoint_bits)
                continue;
            self->children[links++] = (colex_endpoint)(child - self->endpoints);
            child->home = self->blocks[parent->block].group;
            child->parents++;
        }
        self->endpoints[id + 1].first_child = links;
    }
    return COLEX_OK;
}

static colex_status start_from_suffixes(colex_scratch *scratch, rank_sorter *self)
{
    COLEX_SCOPED(colex_suffixes) suffixes = {0};
    const unsigned bits = COLEX_MIN(64 - self->endpoint_bits, 2 * self->endpoint_bits);
    COLEX_TRY(colex_suffixes_find(self->context, self->dfa, bits, &suffixes));
    uint64_t *const keys = suffixes.of;
    for (colex_endpoint id = 0; id < self->count; id++)
        keys[id] = keys[id] << self->endpoint_bits | id;
    COLEX_TRY(colex_sort_long(self->context, keys, self->count));
    self->endpoints = COLEX_SCRATCH(scratch, endpoint, self->count + 1);
    self->children =
        COLEX_SCRATCH(scratch, colex_endpoint, 2 * (size_t)colex_graph_size(&self->dfa->graph));
    self->sorted = COLEX_SCRATCH(scratch, colex_endpoint, self->count);
    self->blocks = COLEX_SCRATCH(scratch, endpoint_block, self->count);
    self->groups = COLEX_SCRATCH(scratch, group, self->count);
    self->pending = COLEX_SCRATCH(scratch, uint32_t, self->count / 2);
    self->touched = COLEX_SCRATCH(scratch, uint32_t, self->count);
    COLEX_TRY(colex_scratch_status(scratch));
    COLEX_TRY(group_by_suffix(self, keys, suffixes.base));
    COLEX_TRY(
        colex_in_parallel(self->context, place_endpoints, self, self->block_count, self->count));
    return link_parents(self, &suffixes, keys);
}

/* Lists the endpoints at home in `home` that have a parent in the splitter. */
static colex_status count_hits(rank_sorter *self, const endpoint_block *splitter, uint32_t home)
{
    self->touched_count = 0;
    for (uint32_t at = splitter->begin; at < splitter->end; at++) {
        const endpoint *const parent = &self->endpoints[self->sorted[at]];
        COLEX_TICK(self->context, 1 + parent[1].first_child - parent[0].first_child);
        for (uint32_t link = parent[0].first_child; link < parent[1].first_child; link++) {
            endpoint *const child = &self->endpoints[self->children[link]];
            if (child->home != home)
                continue;
            if (!child->hits)
                self->touched[self->touched_count++] = self->children[link];
            child->hits++;
        }
    }
    return COLEX_OK;
}

/* Returns whether the endpoint is the first of its block to move. */
static bool move_to_edge(const rank_sorter *self, colex_endpoint id, bool front)
{
    endpoint *const moving = &self->endpoints[id];
    endpoint_block *const block = &self->blocks[moving->block];
    const uint32_t to = front ? block->begin + block->moved : block->end - 1 - block->moved;
    const colex_endpoint displaced = self->sorted[to];
    self->sorted[moving->place] = displaced;
    self->endpoints[displaced].place = moving->place;
    self->sorted[to] = id;
    moving->place = to;
    block->moved++;
    return block->moved == 1;
}

/* An endpoint follows its parents in the splitter if they are the better ones, or its only ones.
 * Turns the list of touched endpoints into one of blocks. */
static colex_status follow_splitter(rank_sorter *self, uint32_t home, bool front)
{
    size_t blocks = 0;
    for (size_t i = 0; i < self->touched_count; i++) {
        COLEX_TICK(self->context, 1);
        const colex_endpoint id = self->touched[i];
        endpoint *const child = &self->endpoints[id];
        assert(child->hits <= child->parents);
        const bool infimum = id % 2 == 0;
        if (infimum == front || child->hits == child->parents) {
            child->home = home;
            child->parents = child->hits;
            if (move_to_edge(self, id, front))
                self->touched[blocks++] = child->block;
        } else {
            child->parents -= child->hits;
        }
        child->hits = 0;
    }
    self->touched_count = blocks;
    return COLEX_OK;
}

static void split(rank_sorter *self, endpoint_block *block, bool front)
{
    const uint32_t moved = block->moved;
    block->moved = 0;
    if (moved == block->end - block->begin)
        return;
    if (is_whole_group(self, block))
        self->pending[self->pending_count++] = block->group;
    endpoint_block *const part = &self->blocks[self->block_count];
    *part = *block;
    if (front) {
        block->begin += moved;
        part->end = block->begin;
    } else {
        block->end -= moved;
        part->begin = block->end;
    }
    for (uint32_t at = part->begin; at < part->end; at++)
        self->endpoints[self->sorted[at]].block = self->block_count;
    self->block_count++;
}

static colex_status step(rank_sorter *self)
{
    const uint32_t home = self->pending[self->pending_count - 1];
    group *const whole = &self->groups[home];
    endpoint_block *const first = &self->blocks[self->endpoints[self->sorted[whole->begin]].block];
    endpoint_block *const last = &self->blocks[self->endpoints[self->sorted[whole->end - 1]].block];
    const bool front = first->end - first->begin <= last->end - last->begin;
    endpoint_block *const splitter = front ? first : last;
    assert(first != last);
    if (first->end == last->begin) /* one block will be left */
        self->pending_count--;
    if (front)
        whole->begin = first->end;
    else
        whole->end = last->begin;
    splitter->group = self->group_count;
    self->groups[self->group_count++] = (group){splitter->begin, splitter->end};
    COLEX_TRY(count_hits(self, splitter, home));
    COLEX_TRY(follow_splitter(self, splitter->group, front));
    for (size_t i = self->touched_count; i-- > 0;) {
        endpoint_block *const touched = &self->blocks[self->touched[i]];
        COLEX_TICK(self->context, touched->moved);
        split(self, touched, front);
    }
    return COLEX_OK;
}

static colex_status read_ranks(const rank_sorter *self, colex_intervals *intervals)
{
    colex_rank *const rank_at =
        self->touched; /* by place; at first, whether a block begins there */
    memset(rank_at, 0, self->count * sizeof *rank_at);
    for (uint32_t index = 0; index < self->block_count; index++)
        rank_at[self->blocks[index].begin] = 1;
    for (uint32_t at = 0; at < self->count; at++) {
        intervals->ranks += rank_at[at];
        rank_at[at] = intervals->ranks - 1;
    }
    for (colex_state state = 0; state < intervals->states; state++) {
        COLEX_TICK(self->context, 1);
        const endpoint *const ends = &self->endpoints[2 * (size_t)state];
        intervals->of[state] = (colex_interval){rank_at[ends[0].place], rank_at[ends[1].place]};
    }
    return COLEX_OK;
}

colex_status colex_rank_states(colex_context *context, const colex_automaton *dfa,
                               colex_intervals *intervals)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    rank_sorter self = {.context = context, .dfa = dfa, .count = 2 * dfa->graph.states};
    self.endpoint_bits = 32 - (unsigned)__builtin_clz(self.count);
    COLEX_TRY(start_from_suffixes(&scratch, &self));
    while (self.pending_count) {
        COLEX_PROGRESS_TICK(context, 1, "intervals: %u strings", self.block_count);
        COLEX_TRY(step(&self));
    }
    return read_ranks(&self, intervals);
}
