#include "width/search/core/tuning.h"

const colex_tuning colex_default_tuning = {
    .solo_work = 20 << 20,
    .longest_slice = 1 << 20,
    .paths_per_shard = 1 << 14,
    .memo_bytes = SIZE_MAX,
    .memo_samples = 128,
    .memo_sparsest = 255,
    .costly_degree = 6,
    .bit_percent = 85, /* with fewer arcs, sets soon become small */
    .burst_sets = 1 << 21,
    .burst_depth = 400,
    .least_pass = 1e5,
    .pass_overrun = 250, /* an abandoned pass is often needed later, in full */
};
