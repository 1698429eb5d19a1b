/* The sets from a walk's root down to where it stands, with a hash table to find one among them. */
#pragma once

#include "base/dictionary.h"
#include "width/search/walk/set_stack.h"

typedef struct colex_step {
    colex_state_set set; /* its symbol is the last of the path's word, and 0 at the root */
    uint64_t hash;
    uint64_t number;     /* of the word, down to the division's depth */
    size_t cells;        /* the stack's height before the set's images */
    uint32_t images;     /* where they begin among the stack's sets */
    uint32_t next;       /* the next of them to try */
    uint32_t period;     /* of the word, as a prenecklace */
    uint32_t bottleneck; /* each set down to this one has at least so many overlapping states */
    uint32_t collides;   /* the depth, plus 1, of the nearest earlier step in its bucket */
    bool overlapping;    /* all the set's states overlap, and so do those of its images */
    bool closed;         /* a cycle has come back to it */
} colex_step;

/* All zero is empty. The *candidate* is the step past the last one, which is filled in and then
 * perhaps pushed. */
typedef struct colex_path {
    COLEX_VECTOR(colex_step) steps;
    colex_numbers buckets; /* by hash: the depth, plus 1, of the last such step */
} colex_path;

/* Doubles the buckets. */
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

static inline void colex_path_push(colex_path *path)
{
    assert(path->steps.count < path->buckets.count);
    colex_step *const step = colex_path_candidate(path);
    uint32_t *const bucket = colex_path_bucket(path, step->hash);
    step->collides = *bucket;
    path->steps.count++;
    *bucket = (uint32_t)path->steps.count;
}

/* The step that was last becomes the candidate. */
static inline void colex_path_pop(colex_path *path)
{
    assert(path->steps.count > 0);
    path->steps.count--;
    const colex_step *const step = colex_path_candidate(path);
    *colex_path_bucket(path, step->hash) = step->collides;
}

/* The step that has the same set as the candidate, or NULL. */
static inline colex_step *colex_path_find(const colex_path *path, colex_set_stack *stack)
{
    const colex_step *const candidate = colex_path_candidate(path);
    for (uint32_t link = *colex_path_bucket(path, candidate->hash); link;) {
        colex_step *const earlier = &path->steps.items[link - 1];
        if (earlier->hash == candidate->hash &&
            colex_span_equal(colex_set_key(stack, earlier->set),
                             colex_set_key(stack, candidate->set)))
            return earlier;
        link = earlier->collides;
    }
    return NULL;
}
