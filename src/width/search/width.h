/* The width of a language, with every choice that detwidth offers. */
#ifndef COLEX_WIDTH_H
#define COLEX_WIDTH_H

#include "width/result.h"

typedef enum colex_engine {
    COLEX_ENGINE_AUTO,
    COLEX_ENGINE_IMAGE,
    COLEX_ENGINE_SWEEP,
    COLEX_ENGINE_DFS,
    COLEX_ENGINE_GROW,
    /* The two starts of `image`, each by itself. */
    COLEX_ENGINE_NECKLACE,
    COLEX_ENGINE_PEAKS
} colex_engine;

/* All zero asks for the exact width. */
typedef struct colex_query {
    colex_engine engine;
    uint32_t below;       /* ask only whether the width is below this, at least 2 */
    uint32_t shard_index; /* from 1 */
    uint32_t shard_count;
    bool portable; /* use no vector instructions beyond the compiler's baseline */
    bool no_grace; /* the caller has no use for bounds, so a stop does not wait for them */
    const struct colex_tuning *tuning; /* for tests; NULL is the default */
} colex_query;

/* colex_width(), with its contract. A shard that finishes its part is COLEX_OK, though its bounds
 * may not meet. */
colex_status colex_width_query(colex_context *context, const colex_automaton *automaton,
                               const colex_query *query, colex_result **result);

#endif
