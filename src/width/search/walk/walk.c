/* The depth-first walk, with every reason for which it skips a word.
 *
 * Let the width be p, and above the threshold. An infinite word *survives* from a root if each set
 * on its way has a clique of p states. A witness's word, repeated, survives. Call the first
 * survivor, by root and then lexicographically, the *least survivor*.
 *
 * The invariant of this file: no prefix of the least survivor is skipped, until a set comes again
 * on it and so gives a witness of p states. Each reason to skip a word is a fact about that word,
 * which holds whatever other words, threads and shards have been walked, and however far. The memo
 * and the tree search may decline to look for such a fact; they cannot make one up. */
#include "width/search/walk/walk.h"

#include "order/cliques.h"

enum { WORK_PER_LOOKUP = 60 };

colex_status colex_walk_init(colex_walk *walk, colex_context *context, colex_search *search,
                             colex_walk_options options)
{
    if (options.fixed_size)
        assert(!options.from_all_states && !options.bits && !options.split);
    else
        assert(!options.closing_sets);
    walk->context = context;
    walk->search = search;
    walk->options = options;
    const colex_graph *const graph = &search->core->graph;
    const uint64_t costly_size = (uint64_t)search->tuning->costly_degree * graph->states;
    walk->looks_up_first = colex_graph_size(graph) >= costly_size;
    walk->tree_searcher.tuning = search->tuning;
    const bool may_sample = !options.fixed_size;
    colex_memo_init(&walk->memo, context, search->tuning, search->memo_bytes, may_sample);
    return colex_set_stack_init(&walk->stack, context, search->core, options.bits);
}

void colex_walk_release(colex_walk *walk)
{
    colex_set_stack_release(&walk->stack);
    colex_path_release(&walk->path);
    colex_memo_forget(&walk->memo);
    colex_free(walk->tree_searcher.room);
    colex_witness_release(&walk->witness);
}

void colex_walk_reset(colex_walk *walk, uint32_t threshold)
{
    while (!colex_walk_ended(walk))
        colex_path_pop(&walk->path);
    colex_memo_forget(&walk->memo);
    walk->threshold = threshold;
    /* Above the split, a tree search would do the work of the other threads too. */
    const colex_work_split *const split = walk->options.split;
    walk->tree_searcher.least_depth = split ? split->depth : 0;
}

/* Takes up the search's threshold, if that is higher. This is sound because the upper bound that is
 * recorded at the walk's end is never below the search's threshold. */
static void raise_threshold(colex_walk *walk)
{
    if (walk->options.fixed_size)
        return;
    const uint32_t threshold = colex_search_threshold(walk->search);
    walk->threshold = COLEX_MAX(walk->threshold, threshold);
}

/* Offers the witness of the cycle from `earlier` to the candidate `step`, whose set is the same. */
static colex_status close_cycle(colex_walk *walk, colex_step *earlier, const colex_step *step)
{
    if (earlier->cycle_closed)
        return COLEX_OK;
    earlier->cycle_closed = true;
    assert(earlier < step && earlier->set.size == step->set.size);

    colex_witness *const witness = &walk->witness;
    COLEX_TRY(colex_set_largest_clique(&walk->stack, step->set, &witness->states));
    assert(witness->states.count >= step->bottleneck);
    assert(!step->is_clique || witness->states.count == step->set.size);
    colex_numbers *const closing_sets = walk->options.closing_sets;
    if (closing_sets) {
        assert(witness->states.count == walk->threshold + 1);
        COLEX_TRY(colex_numbers_append(walk->context, closing_sets, &witness->states));
    }
    if (witness->states.count <= atomic_load(&walk->search->lower))
        return COLEX_OK;

    witness->word.count = 0;
    for (const colex_step *along = earlier + 1; along <= step; along++)
        COLEX_TRY(COLEX_PUSH(walk->context, witness->word, along->set.symbol));
    COLEX_TRY(colex_search_offer_witness(walk->context, walk->search, witness));
    raise_threshold(walk);
    return COLEX_OK;
}

/* The step comes with its parent's bottleneck, and this takes its own set into account. It is done
 * at every step, because the memo relies on exact bottlenecks. */
static colex_status update_bottleneck(colex_walk *walk, colex_step *step)
{
    uint32_t clique_size = step->set.size;
    if (!step->is_clique) {
        colex_numbers *const clique = &walk->witness.states;
        COLEX_TRY(colex_set_largest_clique(&walk->stack, step->set, clique));
        clique_size = (uint32_t)clique->count;
        step->is_clique = clique_size == step->set.size;
    }
    step->bottleneck = COLEX_MIN(step->bottleneck, clique_size);
    return COLEX_OK;
}

/* Notes the step in the memo, and tells whether an earlier word led to its set through as wide a
 * bottleneck. That word is not on the path, so it is less than this one, and whatever survives
 * after this word survives after that one too. */
static bool visit_memo(colex_walk *walk, const colex_step *step)
{
    colex_memo_count_set(&walk->memo);
    if (!colex_memo_samples(&walk->memo, step->hash))
        return false;
    walk->stack.work += WORK_PER_LOOKUP;
    const colex_span key = colex_set_key(&walk->stack, step->set);
    return colex_memo_visit(&walk->memo, key, step->bottleneck);
}

/* Tries to show by a tree search that no survivor goes on from the candidate. That needs bit sets,
 * and pays only while the memo finds few repeats. */
static bool exhaust_subtree(colex_walk *walk)
{
    if (!colex_set_stack_has_bits(&walk->stack) || !colex_memo_finds_few_repeats(&walk->memo))
        return false;
    return colex_tree_searcher_try(&walk->tree_searcher, &walk->stack, &walk->path, walk->threshold,
                                   walk->options.from_all_states);
}

/* Pushes the candidate `step` on the path, and on the stack its images under the symbols from
 * `least_symbol` upwards, unless one of the reasons to skip its word applies. */
static colex_status push_unless_skipped(colex_walk *walk, colex_step *step,
                                        colex_symbol least_symbol)
{
    colex_set_stack *const stack = &walk->stack;

    /* The subtree may belong to another thread or shard. */
    colex_work_split *const split = walk->options.split;
    if (split && walk->path.steps.count == split->depth) {
        const bool taken = colex_work_split_take(split, step->number);
        if (!taken)
            return COLEX_OK;
    }
    walk->sets++;

    /* The set may have no image above the threshold. */
    if (!walk->looks_up_first) {
        COLEX_TRY(stack->push_images(stack, step->set, least_symbol, walk->threshold));
        if (stack->sets.count == step->first_image)
            return COLEX_OK;
    }

    /* Too few of its states, or of those of a set above it, may overlap. */
    COLEX_TRY(update_bottleneck(walk, step));
    if (step->bottleneck <= walk->threshold) {
        colex_count_event(walk->search->tuning, COLEX_EVENT_OVERLAP_CUT);
        return COLEX_OK;
    }

    /* It may be on the path. This comes before the memo, which has the path's sets too. */
    step->hash = colex_set_hash(stack, step->set);
    colex_step *const earlier = colex_path_find_repeat(&walk->path, stack);
    if (earlier)
        return close_cycle(walk, earlier, step);

    /* A lesser word may have led to it. */
    const bool seen = visit_memo(walk, step);
    if (seen)
        return COLEX_OK;

    /* Every word after this one may fall to the threshold. */
    if (walk->looks_up_first)
        COLEX_TRY(stack->push_images(stack, step->set, least_symbol, walk->threshold));
    const bool exhausted = exhaust_subtree(walk);
    if (exhausted)
        return COLEX_OK;

    colex_path_push(&walk->path);
    return COLEX_OK;
}

/* Takes the candidate's images off the stack. */
static void drop_images(colex_walk *walk)
{
    const colex_step *const step = colex_path_candidate(&walk->path);
    COLEX_COSTLY_ASSERT(step->first_image <= walk->stack.sets.count);
    COLEX_COSTLY_ASSERT(step->first_cell <= walk->stack.cells.count);
    walk->stack.sets.count = step->first_image;
    walk->stack.cells.count = step->first_cell;
}

/* Enters the candidate `step`, or else leaves the path and the stack as they were. */
static colex_status try_candidate(colex_walk *walk, colex_step *step, colex_symbol least_symbol)
{
    COLEX_COSTLY_ASSERT(step == colex_path_candidate(&walk->path));
    step->first_cell = walk->stack.cells.count;
    step->first_image = (uint32_t)walk->stack.sets.count;
    step->next_image = step->first_image;
    step->cycle_closed = false;
    COLEX_TRY(push_unless_skipped(walk, step, least_symbol));
    const bool skipped = step == colex_path_candidate(&walk->path);
    if (skipped)
        drop_images(walk);
    return COLEX_OK;
}

colex_status colex_walk_start(colex_walk *walk, const colex_state *states, uint32_t count,
                              uint32_t root_index)
{
    const colex_core *const core = walk->search->core;
    assert(colex_walk_ended(walk));
    assert(!walk->options.fixed_size || count == walk->threshold + 1);
    if (walk->options.from_all_states)
        assert(count == core->graph.states);
    else
        assert(colex_all_overlap(core->of, states, count));

    raise_threshold(walk);
    walk->stack.sets.count = 0;
    walk->stack.cells.count = 0;
    COLEX_TRY(colex_set_stack_push(&walk->stack, states, count));
    COLEX_TRY(colex_path_reserve(walk->context, &walk->path));
    colex_step *const root = colex_path_candidate(&walk->path);
    *root = (colex_step){.set = walk->stack.sets.items[0],
                         .number = root_index,
                         .period = 1,
                         .bottleneck = count,
                         .is_clique = !walk->options.from_all_states};
    return try_candidate(walk, root, 0);
}

/* From all states, every suffix of a survivor survives. So the least survivor is no larger than its
 * suffixes, and its prefixes are prenecklaces. In a prenecklace each symbol is at least the one a
 * period before it, and a larger one makes the whole word the period.
 *
 * This sets the period of the candidate `step`, and returns the least symbol that may follow it.
 * The root's symbol, 0, stands before the word's first, and so allows any. */
static colex_symbol extend_prenecklace(const colex_path *path, colex_step *step)
{
    const colex_step *const parent = step - 1;
    const uint32_t length = (uint32_t)path->steps.count;
    COLEX_COSTLY_ASSERT(parent->period >= 1 && parent->period <= length);
    const colex_step *const period_before = step - parent->period;
    assert(step->set.symbol >= period_before->set.symbol);
    const bool breaks_period = step->set.symbol > period_before->set.symbol;
    step->period = breaks_period ? length : parent->period;
    const colex_step *const period_before_next = step + 1 - step->period;
    return period_before_next->set.symbol;
}

/* Tries one of the last step's images. */
static colex_status descend(colex_walk *walk, colex_state_set image)
{
    COLEX_TRY(colex_path_reserve(walk->context, &walk->path));
    colex_step *const step = colex_path_candidate(&walk->path);
    const colex_step *const parent = step - 1;
    assert(image.size <= parent->set.size);
    COLEX_COSTLY_ASSERT(parent->bottleneck <= parent->set.size);
    step->set = image;
    step->number = parent->number * walk->search->core->symbols + image.symbol;
    step->bottleneck = parent->bottleneck;
    step->is_clique = parent->is_clique;
    if (!walk->options.from_all_states)
        return try_candidate(walk, step, 0);
    const colex_symbol least_symbol = extend_prenecklace(&walk->path, step);
    return try_candidate(walk, step, least_symbol);
}

colex_status colex_walk_run(colex_walk *walk, colex_time_slice *slice)
{
    colex_set_stack *const stack = &walk->stack;
    raise_threshold(walk);
    while (!colex_walk_ended(walk) && slice->work + stack->work < slice->budget) {
        /* The last step's images are the top of the stack. */
        colex_step *const last = colex_path_candidate(&walk->path) - 1;
        if (last->next_image == stack->sets.count) {
            colex_path_pop(&walk->path);
            drop_images(walk);
            continue;
        }
        const colex_state_set image = stack->sets.items[last->next_image];
        /* The memo and the work split rely on lexicographic order. */
        COLEX_COSTLY_ASSERT(last->next_image == last->first_image ||
                            stack->sets.items[last->next_image - 1].symbol < image.symbol);
        last->next_image++;
        if (image.size > walk->threshold) /* which may have risen since the image was pushed */
            COLEX_TRY(descend(walk, image));
    }
    slice->work += stack->work;
    slice->sets += walk->sets + walk->tree_searcher.sets;
    stack->work = 0;
    walk->sets = 0;
    walk->tree_searcher.sets = 0;
    return COLEX_OK;
}
