/* The subset construction, with closure under empty moves. */
#include "automaton/automaton.h"
#include "automaton/trim.h"
#include "base/dictionary.h"
#include "base/sort.h"

#include <string.h>

enum {
    NAME_BYTES = 120, /* where a subset's name stops listing, so that names stay linear in size */
    POLL_WORK = 1 << 16
};

typedef struct construction {
    colex_context *context;
    const colex_automaton *nfa;
    colex_dictionary subsets; /* sorted states; the key's number is the DFA's state */
    colex_dictionary kernels; /* sets that had empty moves, before their closure */
    colex_numbers closure_of; /* by kernel, the DFA's state */
    colex_state *members;     /* the subset being expanded */
    colex_state *set;         /* the successor being made */
    bool *in_set;
    COLEX_VECTOR(uint64_t) moves;
    COLEX_VECTOR(colex_arc) arcs;
    colex_numbers ends; /* by DFA state, in `arcs` */
    size_t work;
} construction;

static bool has_empty_move(const colex_graph *graph, colex_state state)
{
    return graph->first[state] != graph->first[state + 1] &&
           colex_arcs_end(graph, state)[-1].symbol == COLEX_EMPTY_MOVE;
}

static size_t close_set(construction *made, size_t count)
{
    const colex_graph *const graph = &made->nfa->graph;
    for (size_t i = 0; i < count; i++)
        made->in_set[made->set[i]] = true;
    for (size_t i = 0; i < count; i++) {
        const colex_arc *const begin = colex_arcs_begin(graph, made->set[i]);
        for (const colex_arc *arc = colex_arcs_end(graph, made->set[i]);
             arc != begin && (--arc)->symbol == COLEX_EMPTY_MOVE;)
            if (!made->in_set[arc->target]) {
                made->in_set[arc->target] = true;
                made->set[count++] = arc->target;
            }
    }
    for (size_t i = 0; i < count; i++)
        made->in_set[made->set[i]] = false;
    colex_sort32(made->set, count);
    made->work += count;
    return count;
}

static colex_status intern_subset(construction *made, size_t count, colex_state *state)
{
    COLEX_TRY(colex_dictionary_intern(made->context, &made->subsets,
                                      colex_numbers_key(made->set, count), state));
    return colex_check_states(made->context, colex_dictionary_count(&made->subsets));
}

/* The DFA's state for the closure of the sorted states in `set`. */
static colex_status state_for(construction *made, size_t count, colex_state *state)
{
    size_t plain = 0;
    while (plain < count && !has_empty_move(&made->nfa->graph, made->set[plain]))
        plain++;
    if (plain == count)
        return intern_subset(made, count, state);
    uint32_t kernel = 0;
    COLEX_TRY(colex_dictionary_intern(made->context, &made->kernels,
                                      colex_numbers_key(made->set, count), &kernel));
    if (kernel < made->closure_of.count) {
        *state = made->closure_of.items[kernel];
        return COLEX_OK;
    }
    COLEX_TRY(intern_subset(made, close_set(made, count), state));
    return COLEX_PUSH(made->context, made->closure_of, *state);
}

static size_t load_members(const construction *made, colex_state state)
{
    const colex_span key = colex_strings_at(&made->subsets.keys, state);
    memcpy(made->members, key.data, key.length);
    return key.length / sizeof *made->members;
}

static colex_status gather_moves(construction *made, colex_state state)
{
    const size_t count = load_members(made, state);
    made->moves.count = 0;
    for (size_t i = 0; i < count; i++)
        COLEX_EACH_ARC (arc, &made->nfa->graph, made->members[i])
            if (arc->symbol != COLEX_EMPTY_MOVE)
                COLEX_TRY(
                    COLEX_PUSH(made->context, made->moves, colex_pack(arc->symbol, arc->target)));
    colex_sort64(made->moves.items, made->moves.count);
    made->work += count + made->moves.count;
    return COLEX_OK;
}

static colex_status expand(construction *made, colex_state state)
{
    COLEX_TRY(gather_moves(made, state));
    const uint64_t *const moves = made->moves.items;
    for (size_t at = 0; at < made->moves.count;) {
        colex_arc arc = {.symbol = colex_high(moves[at])};
        size_t count = 0;
        for (; at < made->moves.count && colex_high(moves[at]) == arc.symbol; at++)
            if (!count || moves[at] != moves[at - 1])
                made->set[count++] = colex_low(moves[at]);
        COLEX_TRY(state_for(made, count, &arc.target));
        COLEX_TRY(COLEX_PUSH(made->context, made->arcs, arc));
    }
    return COLEX_PUSH(made->context, made->ends, (uint32_t)made->arcs.count);
}

static colex_status explore(construction *made)
{
    size_t starts = 0;
    for (colex_state state = 0; state < made->nfa->graph.states; state++)
        if (made->nfa->marks[state] & COLEX_START)
            made->set[starts++] = state;
    colex_state state = 0;
    COLEX_TRY(state_for(made, starts, &state));
    for (; state < colex_dictionary_count(&made->subsets); state++) {
        COLEX_TRY(expand(made, state));
        if (made->work > POLL_WORK) {
            made->work = 0;
            COLEX_TRY(colex_progress(made->context, "determinizing: %zu states",
                                     colex_dictionary_count(&made->subsets)));
        }
    }
    return COLEX_OK;
}

/* "q", "{p,q}", or "{p,q,…}#7" with the state's number to keep shortened names apart. */
static colex_status name_subset(const construction *made, colex_state state, size_t count,
                                colex_text *name)
{
    colex_context *const context = made->context;
    const colex_strings *const names = &made->nfa->names;
    name->count = 0;
    if (count == 1)
        return colex_text_append(context, name, colex_strings_at(names, made->members[0]));
    for (size_t i = 0; i < count; i++) {
        const colex_span member = colex_strings_at(names, made->members[i]);
        COLEX_TRY(colex_text_append_char(context, name, i ? ',' : '{'));
        if (name->count + member.length > NAME_BYTES)
            return colex_text_printf(context, name, "…}#%u", state);
        COLEX_TRY(colex_text_append(context, name, member));
    }
    return colex_text_append_char(context, name, '}');
}

static colex_status fill(const construction *made, colex_text *name, colex_automaton *dfa)
{
    for (size_t at = 0; at < made->arcs.count; at++)
        dfa->graph.arcs[at] = made->arcs.items[at];
    dfa->marks[0] = COLEX_START;
    for (colex_state state = 0; state < dfa->graph.states; state++) {
        dfa->graph.first[state + 1] = made->ends.items[state];
        const size_t count = load_members(made, state);
        for (size_t i = 0; i < count; i++)
            dfa->marks[state] |= made->nfa->marks[made->members[i]] & COLEX_ACCEPTING;
        COLEX_TRY(name_subset(made, state, count, name));
        COLEX_TRY(colex_strings_add(made->context, &dfa->names, colex_text_span(name)));
    }
    return COLEX_OK;
}

static colex_status build(construction *made, colex_automaton **dfa)
{
    COLEX_TRY(explore(made));
    COLEX_TRY(colex_automaton_like(made->context, made->nfa, (colex_state)made->ends.count,
                                   made->arcs.count, dfa));
    colex_text name = {0};
    const colex_status status = fill(made, &name, *dfa);
    colex_free(name.items);
    return colex_automaton_keep_if(status, dfa);
}

static colex_status construct(colex_context *context, const colex_automaton *nfa,
                              colex_automaton **dfa)
{
    const double began = colex_now();
    colex_scratch scratch = {.context = context};
    construction made = {.context = context, .nfa = nfa};
    made.members = COLEX_SCRATCH(&scratch, colex_state, nfa->graph.states);
    made.set = COLEX_SCRATCH(&scratch, colex_state, nfa->graph.states);
    made.in_set = COLEX_SCRATCH(&scratch, bool, nfa->graph.states);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : build(&made, dfa);
    if (status == COLEX_OK)
        colex_notify(context, COLEX_STAGE, "determinize: %u states to %zu, %.3f s",
                     nfa->graph.states, made.ends.count, colex_now() - began);
    colex_dictionary_release(&made.subsets);
    colex_dictionary_release(&made.kernels);
    colex_free(made.closure_of.items);
    colex_free(made.moves.items);
    colex_free(made.arcs.items);
    colex_free(made.ends.items);
    colex_scratch_release(&scratch);
    return status;
}

/* Trimming comes first: every subset of states that can accept can accept too. */
static colex_status determinize(colex_context *context, const colex_automaton *automaton,
                                bool dead_too, colex_automaton **dfa)
{
    *dfa = NULL;
    colex_automaton *trimmed = NULL;
    COLEX_TRY(colex_automaton_trim(context, automaton, dead_too, &trimmed));
    const colex_automaton *const nfa = trimmed ? trimmed : automaton;
    if (colex_automaton_is_deterministic(nfa)) {
        *dfa = trimmed;
        return trimmed ? COLEX_OK : colex_automaton_copy(context, automaton, dfa);
    }
    const colex_status status = construct(context, nfa, dfa);
    colex_automaton_free(trimmed);
    return status;
}

colex_status colex_determinize(colex_context *context, const colex_automaton *automaton,
                               colex_automaton **dfa)
{
    return determinize(context, automaton, !automaton->unmarked, dfa);
}

colex_status colex_determinize_untrimmed(colex_context *context, const colex_automaton *automaton,
                                         colex_automaton **dfa)
{
    return determinize(context, automaton, false, dfa);
}
