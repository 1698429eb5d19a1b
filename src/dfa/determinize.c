/* The subset construction, with closure under empty moves. */
#include "automaton/automaton.h"
#include "automaton/successors.h"
#include "automaton/trim.h"
#include "base/dictionary.h"
#include "base/sort.h"

#include <string.h>

enum {
    NAME_BYTES = 120,  /* where a subset's name stops listing, so that names stay linear in size */
    WORDS_A_STATE = 4, /* of bits, that cost as much to read as a state costs to sort */
    PROGRESS_WORK = 1 << 16
};

typedef struct construction {
    colex_context *context;
    const colex_automaton *nfa;
    colex_dictionary subsets; /* sorted states; the key's number is the DFA's state */
    colex_dictionary kernels; /* sets that had empty moves, before their closure */
    colex_numbers closure_of; /* by kernel, the DFA's state */
    colex_state *members;     /* the subset being expanded */
    colex_state *set;         /* the successor being made */
    uint64_t *in_set;         /* its states as bits, while it is being made */
    colex_buckets moves;
    COLEX_VECTOR(colex_arc) arcs;
    colex_numbers ends; /* by DFA state, in `arcs` */
    bool empty_moves;
    size_t work;
} construction;

static bool has_empty_move(const colex_graph *graph, colex_state state)
{
    return graph->first[state] != graph->first[state + 1] &&
           colex_arcs_end(graph, state)[-1].symbol == COLEX_EMPTY_MOVE;
}

/* Adds a state to the `count` in `set`, unless it is there, and returns the new count. */
static size_t add_to_set(const construction *made, size_t count, colex_state state)
{
    const uint64_t bit = UINT64_C(1) << state % 64;
    const bool fresh = !(made->in_set[state / 64] & bit);
    made->in_set[state / 64] |= bit;
    made->set[count] = state;
    return count + fresh;
}

/* Sorts the set and clears its bits. A large one is read off them, which is quicker. */
static void finish_set(construction *made, size_t count)
{
    const size_t words = made->nfa->graph.states / 64 + 1;
    made->work += count;
    if (words > WORDS_A_STATE * count) {
        for (size_t i = 0; i < count; i++)
            made->in_set[made->set[i] / 64] = 0;
        colex_sort32(made->set, count);
        return;
    }
    for (colex_state word = 0, *out = made->set; word < words; made->in_set[word++] = 0)
        for (uint64_t bits = made->in_set[word]; bits; bits &= bits - 1)
            *out++ = 64 * word + (colex_state)__builtin_ctzll(bits);
}

static colex_status close_set(construction *made, size_t *size)
{
    const colex_graph *const graph = &made->nfa->graph;
    size_t count = *size;
    for (size_t i = 0; i < count; i++)
        (void)add_to_set(made, i, made->set[i]);
    for (size_t i = 0; i < count; i++) {
        COLEX_TICK(made->context, colex_state_steps(graph, made->set[i]));
        const colex_arc *const begin = colex_arcs_begin(graph, made->set[i]);
        for (const colex_arc *arc = colex_arcs_end(graph, made->set[i]);
             arc != begin && (--arc)->symbol == COLEX_EMPTY_MOVE;)
            count = add_to_set(made, count, arc->target);
    }
    finish_set(made, count);
    *size = count;
    return COLEX_OK;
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
    size_t plain = made->empty_moves ? 0 : count;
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
    COLEX_TRY(close_set(made, &count));
    COLEX_TRY(intern_subset(made, count, state));
    return COLEX_PUSH(made->context, made->closure_of, *state);
}

static size_t load_members(const construction *made, colex_state state)
{
    const colex_span key = colex_strings_at(&made->subsets.keys, state);
    memcpy(made->members, key.data, key.length);
    return key.length / sizeof *made->members;
}

static colex_status expand(construction *made, colex_state state)
{
    const colex_buckets *const moves = &made->moves;
    colex_buckets_fill(&made->moves, &made->nfa->graph, made->members, load_members(made, state));
    for (uint32_t bucket = 0, at = 0; bucket < moves->count; bucket++) {
        COLEX_TICK(made->context, moves->ends[bucket] - at);
        colex_arc arc = {.symbol = moves->symbols[bucket]};
        size_t count = 0;
        for (; at < moves->ends[bucket]; at++)
            count = add_to_set(made, count, moves->targets[at]);
        finish_set(made, count);
        COLEX_TRY(state_for(made, count, &arc.target));
        COLEX_TRY(COLEX_PUSH(made->context, made->arcs, arc));
    }
    return COLEX_PUSH(made->context, made->ends, (uint32_t)made->arcs.count);
}

static colex_status explore(construction *made)
{
    size_t starts = 0;
    for (colex_state state = 0; state < made->nfa->graph.states; state++) {
        made->empty_moves |= has_empty_move(&made->nfa->graph, state);
        if (made->nfa->marks[state] & COLEX_START)
            made->set[starts++] = state;
    }
    colex_state state = 0;
    COLEX_TRY(state_for(made, starts, &state));
    for (; state < colex_dictionary_count(&made->subsets); state++) {
        COLEX_TRY(expand(made, state));
        if (made->work > PROGRESS_WORK) {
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
        COLEX_TICK(made->context, count);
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
    made.set = COLEX_SCRATCH(&scratch, colex_state, nfa->graph.states + 1);
    made.in_set = COLEX_SCRATCH(&scratch, uint64_t, nfa->graph.states / 64 + 1);
    made.moves = colex_buckets_make(&scratch, &nfa->graph, nfa->alphabet.count);
    const colex_status status = scratch.failed ? COLEX_NO_MEMORY : build(&made, dfa);
    if (status == COLEX_OK)
        colex_notify(context, COLEX_STAGE, "determinize: %u states to %zu, %.3f s",
                     nfa->graph.states, made.ends.count, colex_now() - began);
    colex_dictionary_release(&made.subsets);
    colex_dictionary_release(&made.kernels);
    colex_free(made.closure_of.items);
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
