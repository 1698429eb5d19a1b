/* The strategy `dfs`, which is the paper's simple algorithm and takes O(m^p).
 *
 * B is the graph of the cliques of p states, in which a symbol leads from a clique to its image if
 * that is as large. A cycle of B is a witness. This walks B from each of its states without
 * building it, with p one above the search's threshold. A witness raises p, and the walk begins
 * again; a B without a cycle settles the search. */
#include "order/cliques.h"
#include "width/search/engines/engines.h"
#include "width/search/walk/walk.h"

typedef struct dfs_local {
    colex_scratch scratch;
    colex_cliques cliques; /* lists the states of B */
    colex_state *root;     /* the members of the current one */
    colex_walk walk;
} dfs_local;

static colex_status init_local(colex_context *context, const colex_job *job, void *local)
{
    dfs_local *const self = local;
    const colex_core *const core = job->search->core;
    assert(!job->sharded);
    self->scratch.context = context;
    self->cliques = colex_cliques_make(&self->scratch, core->of, core->graph.states);
    self->root = COLEX_SCRATCH(&self->scratch, colex_state, core->largest_clique);
    COLEX_TRY(colex_scratch_status(&self->scratch));
    const colex_walk_options options = {.fixed_size = true};
    return colex_walk_init(&self->walk, context, job->search, options);
}

static colex_status run(void *local, colex_time_slice *slice)
{
    dfs_local *const self = local;
    colex_search *const search = self->walk.search;
    const uint32_t threshold = colex_search_threshold(search);
    const uint32_t p = threshold + 1;
    if (threshold != self->walk.threshold) {
        colex_walk_reset(&self->walk, threshold);
        COLEX_TRY(colex_cliques_begin(&self->cliques, NULL, search->core->graph.states, p));
    }
    while (!colex_time_slice_is_spent(slice) && atomic_load(&search->lower) < p) {
        if (colex_walk_ended(&self->walk)) {
            const bool has_root = colex_cliques_next(&self->cliques);
            if (!has_root) {
                colex_search_record_upper(search, threshold, false);
                break;
            }
            colex_cliques_members(&self->cliques, self->root);
            COLEX_TRY(colex_walk_start(&self->walk, self->root, p, 0));
        }
        COLEX_TRY(colex_walk_run(&self->walk, slice));
    }
    return COLEX_OK;
}

static void release_local(void *local)
{
    dfs_local *const self = local;
    colex_walk_release(&self->walk);
    colex_scratch_release(&self->scratch);
}

const colex_strategy colex_dfs_strategy = {
    .name = "dfs",
    .local_size = sizeof(dfs_local),
    .init_local = init_local,
    .run = run,
    .release_local = release_local,
};
