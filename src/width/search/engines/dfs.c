/* The paper's simple algorithm: walk B from each of its states, on the fly, for one p after
 * another. O(m^p). */
#include "order/cliques.h"
#include "width/search/engines/engines.h"
#include "width/search/walk/walk.h"

typedef struct dfs_state {
    colex_scratch scratch;
    colex_cliques cliques;
    colex_state *set;
    colex_walk walk;
} dfs_state;

static colex_status init_local(colex_context *context, const colex_job *job, void *local)
{
    dfs_state *const self = local;
    const colex_core *const core = job->search->core;
    self->scratch.context = context;
    self->cliques = colex_cliques_make(&self->scratch, core->of, core->graph.states);
    self->set = COLEX_SCRATCH(&self->scratch, colex_state, core->highest_peak);
    COLEX_TRY(colex_scratch_status(&self->scratch));
    return colex_walk_init(&self->walk, context, job->search,
                           (colex_walk_rules){.fixed_size = true});
}

static colex_status run(void *local, colex_slice *slice)
{
    dfs_state *const self = local;
    colex_search *const search = self->walk.search;
    const uint32_t floor = colex_search_floor(search);
    if (floor != self->walk.floor) {
        colex_walk_reset(&self->walk, floor);
        COLEX_TRY(colex_cliques_begin(&self->cliques, NULL, search->core->graph.states, floor + 1));
    }
    while (slice->work < slice->budget && atomic_load(&search->lower) <= floor) {
        if (colex_walk_ended(&self->walk)) {
            if (!colex_cliques_next(&self->cliques)) {
                colex_search_exclude(search, floor, false);
                break;
            }
            colex_cliques_members(&self->cliques, self->set);
            COLEX_TRY(colex_walk_start(&self->walk, self->set, floor + 1, 0));
        }
        COLEX_TRY(colex_walk_run(&self->walk, slice));
    }
    return COLEX_OK;
}

static void release_local(void *local)
{
    dfs_state *const self = local;
    colex_walk_release(&self->walk);
    colex_scratch_release(&self->scratch);
}

const colex_strategy colex_dfs_strategy = {.name = "dfs",
                                           .local_size = sizeof(dfs_state),
                                           .init_local = init_local,
                                           .run = run,
                                           .release_local = release_local};
