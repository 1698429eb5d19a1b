/* What all the threads of a search know: the bounds so far, and the best witness. */
#ifndef COLEX_SHARED_BOUNDS_H
#define COLEX_SHARED_BOUNDS_H

#include "width/search/core/core.h"
#include "width/search/core/tuning.h"
#include "width/search/width.h"

#include <pthread.h>

typedef struct colex_board {
    const colex_core *core;
    const colex_query *query;
    const colex_tuning *tuning;
    atomic_uint lower;
    atomic_uint upper;
    atomic_uint shard_upper;
    atomic_uint_fast64_t effort; /* the work of all strategies so far */
    atomic_uint contenders;      /* the strategies that can still settle the query */
    size_t memo_bytes;           /* what each walk may remember */
    pthread_mutex_t lock;        /* for `best`, and for what the strategies share */
    colex_context keeper;        /* charged for `best` */
    colex_witness best;          /* in the core's numbers */
} colex_board;

/* Starts from bounds that hold. The core must have every witness of more than `floor` states. The
 * board must not move afterwards, and the caller releases `best`. */
void colex_board_open(colex_board *board, colex_context *context, const colex_core *core,
                      const colex_query *query, colex_bounds known, uint32_t floor);

/* The size that a set has to exceed in order to matter. It never falls. */
uint32_t colex_board_floor(const colex_board *board);

/* Whether the query, or this shard's part of it, has its answer. */
bool colex_board_settled(const colex_board *board);

/* Posts a witness, unless one as large is known. A failure goes to `context`. */
colex_status colex_board_offer(colex_context *context, colex_board *board,
                               const colex_witness *witness);

/* Posts that no witness, or none in this shard, exceeds both `size` and the floor. Below the
 * floor the core may have lost witnesses. */
void colex_board_exclude(colex_board *board, uint32_t size, bool in_shard);

static inline void colex_board_lock(colex_board *board)
{
    (void)pthread_mutex_lock(&board->lock);
}

static inline void colex_board_unlock(colex_board *board)
{
    (void)pthread_mutex_unlock(&board->lock);
}

#endif
