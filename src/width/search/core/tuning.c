/* The tuning that users get. */
#include "width/search/core/tuning.h"

const colex_tuning colex_default_tuning = {
    .solo_work = 20 << 20,    /* about 20 ms */
    .longest_slice = 1 << 20, /* about 1 ms */
    .subtrees_per_shard = 1 << 14,
    .memo_bytes = SIZE_MAX, /* the scheduler's division of the free memory is the only limit */
    .memo_lookups = 128,
    .memo_sparsest_mask = 255,
    .costly_degree = 6,
    .least_percent_for_bits = 85, /* with fewer arcs sets soon become small, and lists are faster */
    .tree_search_sets = 1 << 21,
    .tree_search_depth = 400,
    .least_iteration_work = 1e5,
    .iteration_overrun = 250, /* high, since an abandoned iteration is often needed later in full */
};
