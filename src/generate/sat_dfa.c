/* The paper's reduction from satisfiability.
 *
 * The variables form p blocks. Each assignment to a block gets a ring, which reads one literal of
 * every clause, then a value for every variable, then '#', and refuses whatever its assignment
 * contradicts. Two rings of one block never read the same word, so p rings have a word in common
 * exactly when the formula is satisfiable. A tree leads from the start into each ring, by two
 * routes so that the rings overlap, and a tree leads out to the accepting state, so that no two
 * states are equivalent.
 *
 * In binary, '#' is a run of ones and every other symbol is 0, a code, and the code reversed. The
 * paper leaves the values as bare bits, which can imitate '#' and so match rings out of step. */
#include "automaton/builder.h"
#include "generate/generate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BYTES_A_STATE = 64 };

/* An assignment to the variables from `first` up to but not including `end`, counted from 0. */
typedef struct ring {
    uint32_t first;
    uint32_t end;
    uint64_t values;
} ring;

typedef struct reduction {
    colex_builder builder;
    const colex_formula *formula;
    uint32_t p;
    bool binary;
    uint32_t choices;   /* the longest clause, and at least 2 */
    unsigned code_bits; /* of a choice in binary */
    unsigned tree_depth;
    colex_label *labels; /* by number, and then that of '#' */
    bool *allowed;       /* by choice, at the current place of a ring */
    colex_state *inner;  /* the two tries of a binary step, as heaps */
    colex_state *tree;   /* the trees in and out, as heaps */
} reduction;

static unsigned bits_for(uint64_t count)
{
    unsigned bits = 0;
    while (UINT64_C(1) << bits < count)
        bits++;
    return bits;
}

static uint32_t block_start(const reduction *r, uint32_t block)
{
    return (uint32_t)((uint64_t)block * r->formula->variables / r->p);
}

static colex_status add_arc(reduction *r, colex_state from, uint32_t number, colex_state to)
{
    return colex_builder_edge(&r->builder, from, r->labels[number], to);
}

static colex_status add_state(reduction *r, colex_state *state)
{
    return colex_builder_add_state(&r->builder, NULL, 0, state);
}

/* Moves `*state` to a new state, along a new arc. */
static colex_status extend(reduction *r, colex_state *state, uint32_t number)
{
    const colex_state from = *state;
    COLEX_TRY(add_state(r, state));
    return add_arc(r, from, number, *state);
}

/* Follows `code` down a trie whose root is heap[1], making the states that are missing, which hold
 * 0. In an `inward` trie the arcs point at the root. */
static colex_status descend(reduction *r, colex_state *heap, uint64_t code, unsigned bits,
                            bool inward, colex_state *leaf)
{
    size_t node = 1;
    while (bits--) {
        const uint32_t bit = code >> bits & 1;
        const colex_state parent = heap[node];
        node = 2 * node + bit;
        if (heap[node])
            continue;
        COLEX_TRY(add_state(r, &heap[node]));
        COLEX_TRY(add_arc(r, inward ? heap[node] : parent, bit, inward ? parent : heap[node]));
    }
    *leaf = heap[node];
    return COLEX_OK;
}

static colex_status add_binary_step(reduction *r, colex_state from, colex_state to)
{
    const size_t nodes = (size_t)2 << r->code_bits;
    colex_state *const outward = r->inner;
    colex_state *const inward = r->inner + nodes;
    memset(r->inner, 0, 2 * nodes * sizeof *r->inner);
    outward[1] = from;
    inward[1] = to;
    COLEX_TRY(extend(r, &outward[1], 0));
    for (uint32_t choice = 0; choice < r->choices; choice++) {
        colex_state middle = 0;
        colex_state after = 0;
        if (!r->allowed[choice])
            continue;
        COLEX_TRY(descend(r, outward, choice, r->code_bits, false, &middle));
        COLEX_TRY(descend(r, inward, choice / 2, r->code_bits - 1, true, &after));
        COLEX_TRY(add_arc(r, middle, choice % 2, after));
    }
    return COLEX_OK;
}

/* Moves `*state` one place on, by the allowed choices; the first is the symbol `base`. */
static colex_status add_step(reduction *r, colex_state *state, uint32_t base)
{
    const colex_state from = *state;
    COLEX_TRY(add_state(r, state));
    if (r->binary)
        COLEX_TRY(add_binary_step(r, from, *state));
    for (uint32_t choice = 0; choice < r->choices; choice++) {
        if (r->allowed[choice] && !r->binary)
            COLEX_TRY(add_arc(r, from, base + choice, *state));
        r->allowed[choice] = false;
    }
    return COLEX_OK;
}

static bool permits(ring assignment, uint32_t variable, bool value)
{
    return variable < assignment.first || variable >= assignment.end ||
           (assignment.values >> (variable - assignment.first) & 1) == value;
}

static colex_status add_checks(reduction *r, ring assignment, colex_state *state)
{
    for (size_t at = 0, choice = 0; at < r->formula->literals.count; at++) {
        const int32_t literal = r->formula->literals.items[at];
        if (literal)
            r->allowed[choice] = permits(assignment, (uint32_t)abs(literal) - 1, literal > 0);
        else
            COLEX_TRY(add_step(r, state, 1));
        choice = literal ? choice + 1 : 0;
    }
    for (uint32_t variable = 0; variable < r->formula->variables; variable++) {
        r->allowed[0] = permits(assignment, variable, false);
        r->allowed[1] = permits(assignment, variable, true);
        COLEX_TRY(add_step(r, state, 0));
    }
    return COLEX_OK;
}

static colex_status add_ring(reduction *r, ring assignment, uint64_t index)
{
    colex_state leaf = 0;
    COLEX_TRY(descend(r, r->tree, index, r->tree_depth, false, &leaf));
    colex_state state = leaf;
    COLEX_TRY(extend(r, &state, 0));
    COLEX_TRY(add_arc(r, leaf, 1, state));
    COLEX_TRY(extend(r, &state, 0));
    const colex_state first = state;
    COLEX_TRY(add_checks(r, assignment, &state));
    COLEX_TRY(
        descend(r, r->tree + ((size_t)2 << r->tree_depth), index, r->tree_depth, true, &leaf));
    COLEX_TRY(add_arc(r, state, 0, leaf));
    for (unsigned ones = 0; r->binary && ones < 2 * r->code_bits; ones++)
        COLEX_TRY(extend(r, &state, 1));
    return add_arc(r, state, r->binary ? 1 : r->choices + 1, first);
}

static colex_status add_labels(reduction *r)
{
    for (uint32_t number = 0; number <= (r->binary ? 1 : r->choices + 1); number++) {
        char text[16] = "#";
        if (number <= r->choices)
            (void)snprintf(text, sizeof text, "%u", number);
        COLEX_TRY(colex_labels_symbol(r->builder.context, &r->builder.labels, colex_span_of(text),
                                      &r->labels[number]));
    }
    return COLEX_OK;
}

static colex_status add_rings(reduction *r)
{
    COLEX_TRY(add_labels(r));
    COLEX_TRY(colex_builder_add_state(&r->builder, NULL, COLEX_START, &r->tree[1]));
    COLEX_TRY(colex_builder_add_state(&r->builder, NULL, COLEX_ACCEPTING,
                                      &r->tree[((size_t)2 << r->tree_depth) + 1]));
    uint64_t index = 0;
    for (uint32_t block = 0; block < r->p; block++) {
        ring assignment = {block_start(r, block), block_start(r, block + 1), 0};
        for (; !(assignment.values >> (assignment.end - assignment.first)); assignment.values++) {
            COLEX_TRY(
                colex_progress(r->builder.context, "reducing: %zu states", r->builder.marks.count));
            COLEX_TRY(add_ring(r, assignment, index++));
        }
    }
    return COLEX_OK;
}

/* Sets the sizes, and refuses a DFA that cannot fit before any of it is made. */
static colex_status measure(reduction *r)
{
    colex_context *const context = r->builder.context;
    const uint32_t variables = r->formula->variables;
    double places = variables;
    r->choices = 2;
    for (size_t at = 0, length = 0; at < r->formula->literals.count; at++) {
        length = r->formula->literals.items[at] ? length + 1 : 0;
        places += !length;
        r->choices = (uint32_t)COLEX_MAX(r->choices, length);
    }
    r->code_bits = bits_for(r->choices);
    const uint32_t per_block = variables / r->p;
    const double rings = ldexp((double)r->p + variables % r->p, (int)COLEX_MIN(per_block, 900U));
    const double states = rings * (places * (r->binary ? 2 * r->code_bits + 1 : 1) + 4);
    const bool too_many = states > (double)context->max_states;
    if (too_many || states * BYTES_A_STATE > (double)colex_memory_left(context))
        return colex_fail(
            context, too_many ? COLEX_LIMIT : COLEX_NO_MEMORY,
            "the reduction needs at least %.3g states for p = %u, more than %s allows; "
            "a larger -p needs fewer",
            states, r->p, too_many ? "--max-states" : "--max-memory");
    r->tree_depth = bits_for((uint64_t)rings);
    return COLEX_OK;
}

static colex_status reduce(colex_scratch *scratch, reduction *r, colex_automaton **whole)
{
    COLEX_TRY(measure(r));
    r->labels = COLEX_SCRATCH(scratch, colex_label, (size_t)r->choices + 2);
    r->allowed = COLEX_SCRATCH(scratch, bool, r->choices);
    r->inner = COLEX_SCRATCH(scratch, colex_state, (size_t)4 << r->code_bits);
    r->tree = COLEX_SCRATCH(scratch, colex_state, (size_t)4 << r->tree_depth);
    if (scratch->failed)
        return COLEX_NO_MEMORY;
    COLEX_TRY(add_rings(r));
    return colex_builder_finish(&r->builder, whole);
}

colex_status colex_sat_dfa(colex_context *context, const colex_formula *formula, uint32_t p,
                           bool binary, colex_automaton **dfa)
{
    *dfa = NULL;
    if (p < 2)
        return colex_fail(context, COLEX_INVALID, "p must be at least 2");
    colex_scratch scratch = {.context = context};
    reduction r = {.builder = {.context = context}, .formula = formula, .p = p, .binary = binary};
    colex_automaton *whole = NULL;
    colex_status status = reduce(&scratch, &r, &whole);
    colex_scratch_release(&scratch);
    colex_builder_release(&r.builder);
    /* An assignment that falsifies a clause leaves states that are dead or out of reach. */
    if (status == COLEX_OK)
        status = colex_minimize(context, whole, dfa);
    colex_automaton_free(whole);
    COLEX_TRY(status);
    return colex_automaton_keep_if(colex_automaton_number_states(context, *dfa), dfa);
}
