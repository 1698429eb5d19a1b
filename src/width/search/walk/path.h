/* The path of a depth-first walk: the sets from its root down to where it stands, with a hash table
 * that finds a set among them, and so finds cycles.
 *
 * The table is chained through the steps. Steps leave in the reverse order of their arrival, so the
 * one that leaves is always at the head of its chain. */
#pragma once

#include "base/dictionary.h"
#include "width/search/walk/set_stack.h"

/* The step at depth d stands for a word of d symbols: those of the sets at depths 1 to d. */
typedef struct colex_step {
    colex_state_set set; /* the word's image. Its symbol is 0 at the root. */
    uint64_t hash;       /* of the set */
    /* The root's index and then the word, as a number in base `symbols`. It is read only at the
     * depth of the work split, and overflows below that. */
    uint64_t number;
    size_t first_cell;    /* where the set's images begin among the stack's cells */
    uint32_t first_image; /* where they begin among the stack's sets */
    uint32_t next_image;  /* the next of them to try */
    uint32_t period;      /* of the word, where only prenecklaces are tried */
    /* The least, over the sets from the root down to this one, of the size of a largest clique. */
    uint32_t bottleneck;
    uint32_t next_in_bucket; /* the depth, plus 1, of the nearest earlier such step; or 0 */
    bool is_clique;          /* all the set's states overlap, and so do those of its images */
    bool cycle_closed;       /* a cycle has come back to this step, and its witness was offered */
} colex_step;

/* All zero is empty. The *candidate* is the step just past the last one. The walk fills it in, and
 * then either pushes it or skips it. */
typedef struct colex_path {
    COLEX_VECTOR(colex_step) steps;
    /* By hash, the depth plus 1 of the deepest such step, or 0. The count is a power of 2. */
    colex_numbers buckets;
} colex_path;

/* Doubles the buckets of a path that has as many steps as buckets. */
colex_status colex_path_rehash(colex_context *context, colex_path *path);
void colex_path_release(colex_path *path);

/* Makes room for a candidate. This may move the steps. */
static inline colex_status colex_path_reserve(colex_context *context, colex_path *path)
{
    if (path->steps.count == path->buckets.count)
        COLEX_TRY(colex_path_rehash(context, path));
    return COLEX_RESERVE(context, path->steps, 1U);
}

static inline colex_step *colex_path_candidate(const colex_path *path)
{
    return &path->steps.items[path->steps.count];
}

static inline uint32_t *colex_path_bucket(const colex_path *path, uint64_t hash)
{
    return &path->buckets.items[hash & (path->buckets.count - 1)];
}

/* Makes the candidate, whose hash must be set, the last step. */
static inline void colex_path_push(colex_path *path)
{
    assert(path->steps.count < path->buckets.count);
    colex_step *const step = colex_path_candidate(path);
    uint32_t *const bucket = colex_path_bucket(path, step->hash);
    step->next_in_bucket = *bucket;
    path->steps.count++;
    *bucket = (uint32_t)path->steps.count;
}

/* Makes the last step the candidate. */
static inline void colex_path_pop(colex_path *path)
{
    assert(path->steps.count > 0);
    path->steps.count--;
    const colex_step *const step = colex_path_candidate(path);
    uint32_t *const bucket = colex_path_bucket(path, step->hash);
    COLEX_COSTLY_ASSERT(*bucket == path->steps.count + 1);
    *bucket = step->next_in_bucket;
}

/* The step that has the same set as the candidate, whose hash must be set; or NULL. */
static inline colex_step *colex_path_find_repeat(const colex_path *path, colex_set_stack *stack)
{
    const colex_step *const candidate = colex_path_candidate(path);
    uint32_t link = *colex_path_bucket(path, candidate->hash);
    while (link > 0) {
        colex_step *const earlier = &path->steps.items[link - 1];
        if (earlier->hash == candidate->hash) {
            const colex_span earlier_key = colex_set_key(stack, earlier->set);
            const colex_span candidate_key = colex_set_key(stack, candidate->set);
            if (colex_span_equal(earlier_key, candidate_key))
                return earlier;
        }
        link = earlier->next_in_bucket;
    }
    return NULL;
}
