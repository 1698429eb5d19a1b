/* Let the width be p, and above the floor. An infinite word *survives* from a root if each set on
 * its way has p overlapping states. A witness's word, repeated, survives. Call the first survivor,
 * by root and then lexicographically, the *least survivor*.
 *
 * The invariant of this file: no prefix of the least survivor is skipped, until a set comes again
 * on it and so gives a witness of p states. Each reason to skip a word is a fact about that word,
 * which holds whatever other words, threads and shards have been walked, and however far. The memo
 * and the bursts may decline to look for such a fact; they cannot make one up. */
#include "width/search/walk/walk.h"

#include "order/cliques.h"

enum { WORK_TO_REMEMBER = 60 };

colex_status colex_walk_init(colex_walk *walk, colex_context *context, colex_search *search,
                             colex_walk_rules rules)
{
    assert(!rules.fixed_size || (!rules.from_all && !rules.bits && !rules.division));
    assert(!rules.closing || rules.fixed_size);
    walk->context = context;
    walk->search = search;
    walk->rules = rules;
    const colex_graph *const graph = &search->core->graph;
    walk->expands_last =
        colex_graph_size(graph) >= (uint64_t)search->tuning->costly_degree * graph->states;
    walk->bursts.tuning = search->tuning;
    colex_memo_init(&walk->memo, context, search->tuning, search->memo_bytes, !rules.fixed_size);
    return colex_set_stack_init(&walk->stack, context, search->core, rules.bits);
}

void colex_walk_release(colex_walk *walk)
{
    colex_set_stack_release(&walk->stack);
    colex_path_release(&walk->path);
    colex_memo_forget(&walk->memo);
    colex_free(walk->bursts.room);
    colex_witness_release(&walk->witness);
}

void colex_walk_reset(colex_walk *walk, uint32_t floor)
{
    while (!colex_walk_ended(walk))
        colex_path_pop(&walk->path);
    colex_memo_forget(&walk->memo);
    walk->floor = floor;
    walk->bursts.least_depth = walk->rules.division ? walk->rules.division->depth : 0;
}

/* The floor never passes the bound that the walk's end will be taken to prove. */
static void raise_floor(colex_walk *walk)
{
    if (!walk->rules.fixed_size)
        walk->floor = COLEX_MAX(walk->floor, colex_search_floor(walk->search));
}

/* `step` is the candidate, and has the set of `earlier`. */
static colex_status close_cycle(colex_walk *walk, colex_step *earlier, const colex_step *step)
{
    if (earlier->closed)
        return COLEX_OK;
    earlier->closed = true;
    colex_witness *const witness = &walk->witness;
    COLEX_TRY(colex_set_largest_overlap(&walk->stack, step->set, &witness->states));
    assert(witness->states.count >= step->bottleneck);
    assert(!step->overlapping || witness->states.count == step->set.size);
    if (walk->rules.closing)
        COLEX_TRY(colex_numbers_append(walk->context, walk->rules.closing, &witness->states));
    if (witness->states.count <= atomic_load(&walk->search->lower))
        return COLEX_OK;
    witness->word.count = 0;
    for (const colex_step *along = earlier + 1; along <= step; along++)
        COLEX_TRY(COLEX_PUSH(walk->context, witness->word, along->set.symbol));
    COLEX_TRY(colex_search_offer(walk->context, walk->search, witness));
    raise_floor(walk);
    return COLEX_OK;
}

/* Takes the step's own set into its bottleneck. That has to be exact, for the memo's sake. */
static colex_status narrow_bottleneck(colex_walk *walk, colex_step *step)
{
    uint32_t overlap = step->set.size;
    if (!step->overlapping) {
        COLEX_TRY(colex_set_largest_overlap(&walk->stack, step->set, &walk->witness.states));
        overlap = (uint32_t)walk->witness.states.count;
        step->overlapping = overlap == step->set.size;
    }
    step->bottleneck = COLEX_MIN(step->bottleneck, overlap);
    return COLEX_OK;
}

/* An earlier word is not on the path, so it is less than this one. If it led to the same set
 * through as wide a bottleneck, whatever survives after this word survives after that one. */
static bool has_lesser_route(colex_walk *walk, const colex_step *step)
{
    if (!colex_memo_wants(&walk->memo, step->hash))
        return false;
    walk->stack.work += WORK_TO_REMEMBER;
    return colex_memo_visit(&walk->memo, colex_set_key(&walk->stack, step->set), step->bottleneck);
}

static bool every_word_ends(colex_walk *walk)
{
    return walk->stack.bits.rows && colex_memo_is_idle(&walk->memo) &&
           colex_burst_exhausts(&walk->bursts, &walk->stack, &walk->path, walk->floor,
                                walk->rules.from_all);
}

/* Pushes the candidate on the path, with its images under the symbols from `least` on, unless the
 * least survivor does not need this thread to. These are all the reasons to skip a word. */
static colex_status try_step(colex_walk *walk, colex_step *step, colex_symbol least)
{
    colex_division *const division = walk->rules.division;
    const bool dividing = division && walk->path.steps.count == division->depth;
    if (dividing && !colex_division_take(division, step->number))
        return COLEX_OK;
    walk->sets++;
    if (!walk->expands_last) {
        COLEX_TRY(walk->stack.expand(&walk->stack, step->set, least, walk->floor));
        if (walk->stack.sets.count == step->images) /* no image is above the floor */
            return COLEX_OK;
    }
    COLEX_TRY(narrow_bottleneck(walk, step));
    if (step->bottleneck <= walk->floor) {
        colex_count_event(walk->search->tuning, COLEX_EVENT_OVERLAP_CUT);
        return COLEX_OK;
    }
    step->hash = colex_set_hash(&walk->stack, step->set);
    colex_step *const earlier = colex_path_find(&walk->path, &walk->stack);
    if (earlier)
        return close_cycle(walk, earlier, step);
    if (has_lesser_route(walk, step))
        return COLEX_OK;
    if (walk->expands_last)
        COLEX_TRY(walk->stack.expand(&walk->stack, step->set, least, walk->floor));
    if (!every_word_ends(walk))
        colex_path_push(&walk->path);
    return COLEX_OK;
}

/* Takes the candidate's images off the stack. */
static void drop_images(colex_walk *walk)
{
    const colex_step *const step = colex_path_candidate(&walk->path);
    walk->stack.sets.count = step->images;
    walk->stack.cells.count = step->cells;
}

static colex_status enter(colex_walk *walk, colex_step *step, colex_symbol least)
{
    step->cells = walk->stack.cells.count;
    step->images = (uint32_t)walk->stack.sets.count;
    step->next = step->images;
    step->closed = false;
    COLEX_TRY(try_step(walk, step, least));
    if (step == colex_path_candidate(&walk->path))
        drop_images(walk);
    return COLEX_OK;
}

colex_status colex_walk_start(colex_walk *walk, const colex_state *states, uint32_t count,
                              uint32_t index)
{
    assert(colex_walk_ended(walk));
    assert(!walk->rules.fixed_size || count == walk->floor + 1);
    assert(walk->rules.from_all ? count == walk->search->core->graph.states
                                : colex_all_overlap(walk->search->core->of, states, count));
    raise_floor(walk);
    walk->stack.sets.count = 0;
    walk->stack.cells.count = 0;
    COLEX_TRY(colex_set_stack_push(&walk->stack, states, count));
    COLEX_TRY(colex_path_reserve(walk->context, &walk->path));
    colex_step *const root = colex_path_candidate(&walk->path);
    *root = (colex_step){.set = walk->stack.sets.items[0],
                         .number = index,
                         .period = 1,
                         .bottleneck = count,
                         .overlapping = !walk->rules.from_all};
    return enter(walk, root, 0);
}

/* From all states, every suffix of a survivor survives. So the least survivor is no larger than its
 * suffixes, and its prefixes are prenecklaces: each symbol is at least the one a period before it,
 * and a larger one makes the whole word the period. The root's symbol, 0, precedes the first. */
static colex_status descend(colex_walk *walk, colex_state_set image)
{
    COLEX_TRY(colex_path_reserve(walk->context, &walk->path));
    colex_step *const step = colex_path_candidate(&walk->path);
    const colex_step *const parent = step - 1;
    assert(image.size <= parent->set.size);
    step->set = image;
    step->number = parent->number * walk->search->core->symbols + image.symbol;
    step->bottleneck = parent->bottleneck;
    step->overlapping = parent->overlapping;
    if (!walk->rules.from_all)
        return enter(walk, step, 0);
    const colex_symbol repeated = (step - parent->period)->set.symbol;
    assert(image.symbol >= repeated);
    step->period = image.symbol > repeated ? (uint32_t)walk->path.steps.count : parent->period;
    return enter(walk, step, (step + 1 - step->period)->set.symbol);
}

colex_status colex_walk_run(colex_walk *walk, colex_slice *slice)
{
    colex_set_stack *const stack = &walk->stack;
    raise_floor(walk);
    while (!colex_walk_ended(walk) && slice->work + stack->work < slice->budget) {
        colex_step *const last = colex_path_candidate(&walk->path) - 1;
        if (last->next == stack->sets.count) {
            colex_path_pop(&walk->path);
            drop_images(walk);
            continue;
        }
        const colex_state_set image = stack->sets.items[last->next];
        last->next++;
        if (image.size > walk->floor)
            COLEX_TRY(descend(walk, image));
    }
    slice->work += stack->work;
    slice->sets += walk->sets + walk->bursts.sets;
    stack->work = 0;
    walk->sets = 0;
    walk->bursts.sets = 0;
    return COLEX_OK;
}
