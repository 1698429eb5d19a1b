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

#include <math.h>
#include <stdlib.h>

enum { BYTES_PER_STATE = 64 };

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

static uint32_t block_start(const reduction *self, uint32_t block)
{
    return (uint32_t)((uint64_t)block * self->formula->variables / self->p);
}

static colex_status add_arc(reduction *self, colex_state from, uint32_t number, colex_state to)
{
    return colex_builder_edge(&self->builder, from, self->labels[number], to);
}

static colex_status add_state(reduction *self, colex_state *state)
{
    return colex_builder_add_state(&self->builder, NULL, 0, state);
}

/* Moves `*state` to a new state, along a new arc. */
static colex_status extend(reduction *self, colex_state *state, uint32_t number)
{
    const colex_state from = *state;
    COLEX_TRY(add_state(self, state));
    return add_arc(self, from, number, *state);
}

/* Follows `code` down a trie whose root is heap[1], making the states that are missing, which hold
 * 0. In an `inward` trie the arcs point at the root. */
static colex_status descend(reduction *self, colex_state *heap, uint64_t code, unsigned bits,
                            bool inward, colex_state *leaf)
{
    size_t node = 1;
    for (; bits > 0; bits--) {
        const uint32_t bit = code >> (bits - 1) & 1;
        const colex_state parent = heap[node];
        node = 2 * node + bit;
        if (heap[node])
            continue;
        COLEX_TRY(add_state(self, &heap[node]));
        COLEX_TRY(add_arc(self, inward ? heap[node] : parent, bit, inward ? parent : heap[node]));
    }
    *leaf = heap[node];
    return COLEX_OK;
}

static colex_status add_binary_step(reduction *self, colex_state from, colex_state to)
{
    const size_t nodes = (size_t)2 << self->code_bits;
    colex_state *const outward = self->inner;
    colex_state *const inward = self->inner + nodes;
    memset(self->inner, 0, 2 * nodes * sizeof *self->inner);
    outward[1] = from;
    inward[1] = to;
    COLEX_TRY(extend(self, &outward[1], 0));
    for (uint32_t choice = 0; choice < self->choices; choice++) {
        colex_state middle = 0;
        colex_state after = 0;
        if (!self->allowed[choice])
            continue;
        COLEX_TRY(descend(self, outward, choice, self->code_bits, false, &middle));
        COLEX_TRY(descend(self, inward, choice / 2, self->code_bits - 1, true, &after));
        COLEX_TRY(add_arc(self, middle, choice % 2, after));
    }
    return COLEX_OK;
}

/* Moves `*state` one place on, by the allowed choices; the first is the symbol `base`. */
static colex_status add_step(reduction *self, colex_state *state, uint32_t base)
{
    const colex_state from = *state;
    COLEX_TRY(add_state(self, state));
    if (self->binary)
        COLEX_TRY(add_binary_step(self, from, *state));
    for (uint32_t choice = 0; choice < self->choices; choice++) {
        if (self->allowed[choice] && !self->binary)
            COLEX_TRY(add_arc(self, from, base + choice, *state));
        self->allowed[choice] = false;
    }
    return COLEX_OK;
}

static bool permits(ring assignment, uint32_t variable, bool value)
{
    return variable < assignment.first || variable >= assignment.end ||
           (assignment.values >> (variable - assignment.first) & 1) == value;
}

static colex_status add_checks(reduction *self, ring assignment, colex_state *state)
{
    for (size_t at = 0, choice = 0; at < self->formula->length; at++) {
        const int32_t literal = self->formula->literals[at];
        if (literal)
            self->allowed[choice] = permits(assignment, (uint32_t)abs(literal) - 1, literal > 0);
        else
            COLEX_TRY(add_step(self, state, 1));
        choice = literal ? choice + 1 : 0;
    }
    for (uint32_t variable = 0; variable < self->formula->variables; variable++) {
        self->allowed[0] = permits(assignment, variable, false);
        self->allowed[1] = permits(assignment, variable, true);
        COLEX_TRY(add_step(self, state, 0));
    }
    return COLEX_OK;
}

static colex_status add_ring(reduction *self, ring assignment, uint64_t index)
{
    colex_state leaf = 0;
    COLEX_TRY(descend(self, self->tree, index, self->tree_depth, false, &leaf));
    colex_state state = leaf;
    COLEX_TRY(extend(self, &state, 0));
    COLEX_TRY(add_arc(self, leaf, 1, state));
    COLEX_TRY(extend(self, &state, 0));
    const colex_state first = state;
    COLEX_TRY(add_checks(self, assignment, &state));
    COLEX_TRY(descend(self, self->tree + ((size_t)2 << self->tree_depth), index, self->tree_depth,
                      true, &leaf));
    COLEX_TRY(add_arc(self, state, 0, leaf));
    for (unsigned ones = 0; self->binary && ones < 2 * self->code_bits; ones++)
        COLEX_TRY(extend(self, &state, 1));
    return add_arc(self, state, self->binary ? 1 : self->choices + 1, first);
}

static colex_status add_labels(reduction *self)
{
    for (uint32_t number = 0; number <= (self->binary ? 1 : self->choices + 1); number++) {
        const colex_span text =
            number <= self->choices ? COLEX_NUMBER_SPAN(number) : colex_span_of("#");
        COLEX_TRY(colex_labels_symbol(self->builder.context, &self->builder.labels, text,
                                      &self->labels[number]));
    }
    return COLEX_OK;
}

static colex_status add_rings(reduction *self)
{
    COLEX_TRY(add_labels(self));
    COLEX_TRY(colex_builder_add_state(&self->builder, NULL, COLEX_START, &self->tree[1]));
    COLEX_TRY(colex_builder_add_state(&self->builder, NULL, COLEX_ACCEPTING,
                                      &self->tree[((size_t)2 << self->tree_depth) + 1]));
    uint64_t index = 0;
    for (uint32_t block = 0; block < self->p; block++) {
        ring assignment = {block_start(self, block), block_start(self, block + 1), 0};
        for (; !(assignment.values >> (assignment.end - assignment.first)); assignment.values++) {
            COLEX_TRY(colex_progress(self->builder.context, "reducing: %zu states",
                                     self->builder.marks.count));
            COLEX_TRY(add_ring(self, assignment, index));
            index++;
        }
    }
    return COLEX_OK;
}

/* Sets the sizes, and refuses a DFA that cannot fit before any of it is made. */
static colex_status measure(reduction *self)
{
    colex_context *const context = self->builder.context;
    const uint32_t variables = self->formula->variables;
    double places = variables;
    self->choices = 2;
    for (size_t at = 0, length = 0; at < self->formula->length; at++) {
        length = self->formula->literals[at] ? length + 1 : 0;
        places += !length;
        self->choices = (uint32_t)COLEX_MAX(self->choices, length);
    }
    self->code_bits = bits_for(self->choices);
    const uint32_t per_block = variables / self->p;
    const double rings =
        ldexp((double)self->p + variables % self->p, (int)COLEX_MIN(per_block, 900U));
    const double states = rings * (places * (self->binary ? 2 * self->code_bits + 1 : 1) + 4);
    const char *limit = NULL;
    const colex_status status =
        colex_foresee_limit(context, states, states * BYTES_PER_STATE, &limit);
    if (status != COLEX_OK)
        return colex_fail(context, status,
                          "the reduction needs at least %.3g states for p = %u, more than %s "
                          "allows; a larger value of p needs fewer",
                          states, self->p, limit);
    self->tree_depth = bits_for((uint64_t)rings);
    return COLEX_OK;
}

static colex_status reduce(reduction *self, colex_automaton **whole)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->builder.context};
    COLEX_TRY(measure(self));
    self->labels = COLEX_SCRATCH(&scratch, colex_label, (size_t)self->choices + 2);
    self->allowed = COLEX_SCRATCH(&scratch, bool, self->choices);
    self->inner = COLEX_SCRATCH(&scratch, colex_state, (size_t)4 << self->code_bits);
    self->tree = COLEX_SCRATCH(&scratch, colex_state, (size_t)4 << self->tree_depth);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(add_rings(self));
    if (self->formula->name)
        COLEX_TRY(colex_text_put(scratch.context, &self->builder.name, self->formula->name));
    return colex_builder_finish(&self->builder, whole);
}

static bool is_well_formed(const colex_formula *formula)
{
    for (size_t at = 0; at < formula->length; at++)
        if (llabs(formula->literals[at]) > COLEX_MIN(formula->variables, (uint32_t)INT32_MAX))
            return false;
    return !formula->length || !formula->literals[formula->length - 1];
}

colex_status colex_sat_dfa(colex_context *context, const colex_formula *formula, uint32_t p,
                           bool binary, colex_automaton **dfa)
{
    *dfa = NULL;
    if (p < 2)
        return colex_fail(context, COLEX_INVALID, "p must be at least 2");
    if (!is_well_formed(formula))
        return colex_fail(context, COLEX_INVALID,
                          "the formula has a literal beyond its variables, or does not end in 0");
    reduction self = {
        .builder = {.context = context}, .formula = formula, .p = p, .binary = binary};
    COLEX_OWNED(colex_automaton) *whole = NULL;
    const colex_status status = reduce(&self, &whole);
    colex_builder_release(&self.builder);
    COLEX_TRY(status);
    /* An assignment that falsifies a clause leaves states that are dead or out of reach. */
    COLEX_OWNED(colex_automaton) *minimum = NULL;
    COLEX_TRY(colex_minimize(context, whole, &minimum));
    COLEX_TRY(colex_automaton_number_states(context, minimum));
    *dfa = COLEX_MOVE(minimum);
    return COLEX_OK;
}
