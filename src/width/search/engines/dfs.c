/* The paper's simple algorithm: walk B from each of its states, on the fly, for one p after
 * another. O(m^p). */
#include "order/cliques.h"
#include "width/search/walk/walk.h"

typedef struct walker {
    colex_scratch scratch;
    colex_cliques cliques;
    colex_state *set;
    colex_walk walk;
} walker;

static colex_status join(colex_context *context, const colex_role *role, void *own)
{
    walker *const self = own;
    const colex_core *const core = role->board->core;
    self->scratch.context = context;
    self->cliques = colex_cliques_make(&self->scratch, core->of, core->graph.states);
    self->set = COLEX_SCRATCH(&self->scratch, colex_state, core->highest_peak);
    if (self->scratch.failed)
        return COLEX_NO_MEMORY;
    return colex_walk_init(&self->walk, context, role->board,
                           (colex_walk_rules){.fixed_size = true});
}

static colex_status run(void *own, colex_slice *slice)
{
    walker *const self = own;
    colex_board *const board = self->walk.board;
    const uint32_t floor = colex_board_floor(board);
    if (floor != self->walk.floor) {
        colex_walk_reset(&self->walk, floor);
        COLEX_TRY(colex_cliques_begin(&self->cliques, NULL, board->core->graph.states, floor + 1));
    }
    while (slice->work < slice->budget && atomic_load(&board->lower) <= floor) {
        if (colex_walk_ended(&self->walk)) {
            if (!colex_cliques_next(&self->cliques)) {
                colex_board_exclude(board, floor, false);
                break;
            }
            colex_cliques_members(&self->cliques, self->set);
            COLEX_TRY(colex_walk_start(&self->walk, self->set, floor + 1, 0));
        }
        COLEX_TRY(colex_walk_run(&self->walk, slice));
    }
    return COLEX_OK;
}

static void release_own(void *own)
{
    walker *const self = own;
    colex_walk_release(&self->walk);
    colex_scratch_release(&self->scratch);
}

const colex_strategy colex_dfs_strategy = {.name = "dfs",
                                           .own_size = sizeof(walker),
                                           .join = join,
                                           .run = run,
                                           .release_own = release_own};
