#include "width/search/walk.h"

#include "base/random.h"
#include "order/cliques.h"

#include <string.h>

enum {
    FIRST_BUCKETS = 1024,
    MOST_PATIENCE = 1023,
    WORK_TO_REMEMBER = 60,
    WORK_TO_OVERLAP = 16,
    WORK_IN_A_BURST = 6,
    BURST_BUDGET = 1 << 21,
    BURST_RATIO = 128,
};

static uint32_t *bucket_of(const colex_walk *walk, uint64_t hash)
{
    return &walk->buckets.items[hash & (walk->buckets.count - 1)];
}

static void link_step(colex_walk *walk, size_t depth)
{
    colex_step *const step = &walk->path.items[depth];
    step->collides = *bucket_of(walk, step->hash);
    *bucket_of(walk, step->hash) = (uint32_t)depth + 1;
}

static colex_status add_buckets(colex_walk *walk)
{
    const size_t more = walk->buckets.count ? walk->buckets.count : FIRST_BUCKETS;
    COLEX_TRY(COLEX_RESERVE(walk->context, walk->buckets, more));
    walk->buckets.count += more;
    memset(walk->buckets.items, 0, walk->buckets.count * sizeof *walk->buckets.items);
    for (size_t depth = 0; depth < walk->path.count; depth++)
        link_step(walk, depth);
    return COLEX_OK;
}

colex_status colex_walk_init(colex_walk *walk, colex_context *context, colex_board *board,
                             colex_walk_rules rules)
{
    walk->context = context;
    walk->board = board;
    walk->rules = rules;
    colex_memo_init(&walk->memo, context, board->memo_bytes, !rules.fixed_size);
    COLEX_TRY(colex_set_stack_init(&walk->stack, context, board->core, rules.bits));
    return add_buckets(walk);
}

void colex_walk_release(colex_walk *walk)
{
    colex_set_stack_release(&walk->stack);
    colex_memo_forget(&walk->memo);
    colex_free(walk->path.items);
    colex_free(walk->buckets.items);
    colex_free(walk->members.items);
    colex_free(walk->word.items);
    colex_free(walk->burst_room);
}

static void drop_images(colex_walk *walk, const colex_step *step)
{
    walk->stack.sets.count = step->images;
    walk->stack.cells.count = step->cells;
}

static void retreat(colex_walk *walk)
{
    const colex_step *const step = &walk->path.items[--walk->path.count];
    *bucket_of(walk, step->hash) = step->collides;
    drop_images(walk, step);
}

void colex_walk_reset(colex_walk *walk, uint32_t floor)
{
    while (walk->path.count)
        retreat(walk);
    colex_memo_forget(&walk->memo);
    walk->floor = floor;
    walk->burst_depth = walk->rules.split ? walk->rules.split->depth : 0;
}

static void follow_board(colex_walk *walk)
{
    const uint32_t floor = colex_board_floor(walk->board);
    if (!walk->rules.fixed_size && floor > walk->floor)
        walk->floor = floor;
}

/* Leaves the set's largest overlapping subset in `members`. */
static colex_status find_overlap(colex_walk *walk, colex_set set)
{
    walk->members.count = 0;
    COLEX_TRY(COLEX_RESERVE(walk->context, walk->members, 3 * (size_t)set.size));
    colex_state *const states = walk->members.items;
    colex_set_members(&walk->stack, set, states);
    walk->members.count =
        colex_largest_clique(walk->board->core->of, states, set.size, states + set.size);
    walk->stack.work += (uint64_t)WORK_TO_OVERLAP * set.size;
    return COLEX_OK;
}

/* `set` follows the path's last step, and equals the one at `depth`. */
static colex_status close_cycle(colex_walk *walk, size_t depth, colex_set set)
{
    if (walk->path.items[depth].closed)
        return COLEX_OK;
    walk->path.items[depth].closed = true;
    COLEX_TRY(find_overlap(walk, set));
    for (size_t i = 0; walk->rules.closing && i < walk->members.count; i++)
        COLEX_TRY(COLEX_PUSH(walk->context, *walk->rules.closing, walk->members.items[i]));
    if (walk->members.count <= atomic_load(&walk->board->lower))
        return COLEX_OK;
    walk->word.count = 0;
    while (++depth < walk->path.count)
        COLEX_TRY(COLEX_PUSH(walk->context, walk->word, walk->path.items[depth].set.symbol));
    COLEX_TRY(COLEX_PUSH(walk->context, walk->word, set.symbol));
    COLEX_TRY(
        colex_board_offer(walk->context, walk->board, &(colex_witness){walk->word, walk->members}));
    follow_board(walk);
    return COLEX_OK;
}

/* The depth, plus 1, at which the path has this step's set; or 0. */
static uint32_t find_on_path(colex_walk *walk, const colex_step *step)
{
    uint32_t link = *bucket_of(walk, step->hash);
    for (; link; link = walk->path.items[link - 1].collides) {
        const colex_step *const earlier = &walk->path.items[link - 1];
        if (earlier->hash == step->hash &&
            colex_span_equal(colex_set_key(&walk->stack, earlier->set),
                             colex_set_key(&walk->stack, step->set)))
            break;
    }
    return link;
}

static bool remembered(colex_walk *walk, const colex_step *step)
{
    if (!colex_memo_wants(&walk->memo, step->hash))
        return false;
    walk->stack.work += WORK_TO_REMEMBER;
    return colex_memo_visit(&walk->memo, colex_set_key(&walk->stack, step->set));
}

/* The test costs many times what an image does, so it is put off while it fails. */
static colex_status test_overlap(colex_walk *walk, colex_set set, bool *hopeless)
{
    if (!walk->rules.from_all || walk->waited++ < walk->patience)
        return COLEX_OK;
    COLEX_TRY(find_overlap(walk, set));
    *hopeless = walk->members.count <= walk->floor;
    walk->patience = *hopeless ? walk->patience / 4 : (2 * walk->patience + 1) & MOST_PATIENCE;
    walk->waited = 0;
    return COLEX_OK;
}

static colex_burst plan_burst(const colex_walk *walk, const colex_step *step)
{
    const uint32_t depth = (uint32_t)walk->path.count;
    colex_burst burst = {.root = walk->stack.cells.items + step->set.at,
                         .floor = walk->floor,
                         .room = walk->burst_room,
                         .budget = BURST_BUDGET};
    if (!walk->rules.from_all || !depth)
        return burst;
    for (uint32_t at = 0; at < COLEX_MIN(depth, (uint32_t)COLEX_BURST_PREFIX); at++)
        burst.prefix[at] = walk->path.items[at + 1].set.symbol;
    burst.matched = depth - step->period < COLEX_BURST_PREFIX ? depth - step->period : 0;
    return burst;
}

/* Bursts are several times faster, but blind to repeats and cycles. So they run on credit that the
 * walk itself earns, and a failed one costs as much as it would have taken the walk to earn it. */
static bool exhausted_by_burst(colex_walk *walk, const colex_step *step)
{
    if (!walk->stack.bits.rows || walk->path.count < walk->burst_depth ||
        !colex_memo_is_idle(&walk->memo))
        return false;
    walk->burst_credit = COLEX_MIN(walk->burst_credit + BURST_RATIO, (int64_t)BURST_BUDGET);
    if (walk->burst_credit < 0)
        return false;
    if (!walk->burst_room &&
        colex_memory_left(walk->context) / 4 > COLEX_BURST_CELLS * sizeof(uint32_t))
        walk->burst_room = COLEX_NEW(walk->context, uint32_t, COLEX_BURST_CELLS);
    if (!walk->burst_room)
        return false;
    colex_burst burst = plan_burst(walk, step);
    const bool exhausted = walk->stack.bits.exhaust(&walk->stack.bits, &burst);
    walk->burst_credit -= (int64_t)burst.sets * (exhausted ? 1 : BURST_RATIO / 4);
    walk->burst_depth += burst.sets > burst.budget;
    walk->sets += burst.sets;
    walk->stack.work += WORK_IN_A_BURST * burst.sets;
    return exhausted;
}

static bool take_path(colex_split *split, uint64_t number)
{
    if (colex_mix(number) % split->shards != split->shard)
        return false;
    uint_fast64_t untaken = atomic_load(&split->untaken);
    while (number >= untaken)
        if (atomic_compare_exchange_weak(&split->untaken, &untaken, number + 1))
            return true;
    return false;
}

/* Puts the step after the path's last on the path, unless there is nothing to find below it. */
static colex_status enter(colex_walk *walk, colex_step *step, colex_symbol least)
{
    colex_split *const split = walk->rules.split;
    if (split && walk->path.count == split->depth && !take_path(split, step->number))
        return COLEX_OK;
    step->cells = walk->stack.cells.count;
    step->next = step->images = (uint32_t)walk->stack.sets.count;
    step->closed = false;
    walk->sets++;
    COLEX_TRY(walk->stack.expand(&walk->stack, step->set, least, walk->floor));
    bool hopeless = walk->stack.sets.count == step->images;
    if (!hopeless) {
        step->hash = colex_set_hash(&walk->stack, step->set);
        const uint32_t link = find_on_path(walk, step);
        if (link)
            COLEX_TRY(close_cycle(walk, link - 1, step->set));
        hopeless = link || remembered(walk, step) || exhausted_by_burst(walk, step);
    }
    if (!hopeless)
        COLEX_TRY(test_overlap(walk, step->set, &hopeless));
    if (hopeless)
        drop_images(walk, step);
    else
        link_step(walk, walk->path.count++);
    return COLEX_OK;
}

static colex_status make_room(colex_walk *walk)
{
    if (walk->path.count >= walk->buckets.count)
        COLEX_TRY(add_buckets(walk));
    return COLEX_RESERVE(walk->context, walk->path, 1U);
}

colex_status colex_walk_start(colex_walk *walk, const colex_state *states, uint32_t count,
                              uint32_t index)
{
    follow_board(walk);
    walk->stack.sets.count = walk->stack.cells.count = 0;
    COLEX_TRY(colex_set_push(&walk->stack, states, count));
    COLEX_TRY(make_room(walk));
    walk->path.items[0] =
        (colex_step){.set = walk->stack.sets.items[0], .number = index, .period = 1};
    return enter(walk, walk->path.items, 0);
}

/* In a prenecklace, each symbol is at least the one a period before it, and a larger one makes the
 * whole word the period. The root's symbol, 0, stands before the first. */
static colex_status descend(colex_walk *walk, colex_set set)
{
    COLEX_TRY(make_room(walk));
    const uint32_t depth = (uint32_t)walk->path.count;
    colex_step *const path = walk->path.items;
    const colex_step *const parent = &path[depth - 1];
    path[depth].set = set;
    path[depth].number = parent->number * walk->board->core->symbols + set.symbol;
    if (!walk->rules.from_all)
        return enter(walk, &path[depth], 0);
    const bool larger = set.symbol > path[depth - parent->period].set.symbol;
    path[depth].period = larger ? depth : parent->period;
    return enter(walk, &path[depth], path[depth + 1 - path[depth].period].set.symbol);
}

colex_status colex_walk_run(colex_walk *walk, colex_slice *slice)
{
    colex_set_stack *const stack = &walk->stack;
    follow_board(walk);
    while (walk->path.count && slice->work + stack->work < slice->budget) {
        colex_step *const last = &walk->path.items[walk->path.count - 1];
        if (last->next == stack->sets.count)
            retreat(walk);
        else if (stack->sets.items[last->next++].size > walk->floor)
            COLEX_TRY(descend(walk, stack->sets.items[last->next - 1]));
    }
    slice->work += stack->work;
    slice->sets += walk->sets;
    stack->work = walk->sets = 0;
    return COLEX_OK;
}
