/* Combines results for one language, such as the shards of a split search. */
#ifndef COLEX_MERGE_H
#define COLEX_MERGE_H

#include "width/result.h"

/* All zero is empty. */
typedef struct colex_merge {
    colex_result *result;             /* the best bounds so far; NULL before the first part */
    COLEX_VECTOR(colex_shard) shards; /* those whose own bounds count */
    bool has_unsound_shard;           /* one came whose plan lacks COLEX_SOUND_PLAN */
} colex_merge;

/* Adds a result as read from a file. Its witness is checked; its upper bounds have to be believed.
 * COLEX_INVALID, leaving the merge as it was, if it is no result, is about another language than
 * `automaton` or the other parts, or contradicts them. */
colex_status colex_merge_add(colex_context *context, colex_merge *merge,
                             const colex_automaton *automaton, const colex_claim *claim);

/* Lowers the result's upper bound as far as complete sets of shards allow. COLEX_LIMIT, naming a
 * shard that is missing or did not finish, if the question is still open; the result is sound
 * either way. COLEX_INVALID if nothing was added. */
colex_status colex_merge_finish(colex_context *context, colex_merge *merge);

void colex_merge_release(colex_merge *merge);

#endif
