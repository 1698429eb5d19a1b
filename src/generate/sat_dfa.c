/* The paper's reduction from satisfiability: a DFA whose language has width at least p exactly if
 * the formula is satisfiable.
 *
 * The variables are divided into p blocks. Each assignment to one block gets a cycle of states. A
 * lap of the cycle reads the position of one literal in every clause, then a value for every
 * variable, and then '#'. The cycle lacks each arc that contradicts its assignment. Two cycles of
 * one block thus never read the same lap, and p cycles have a lap in common exactly if they come
 * from different blocks and their assignments together satisfy the formula.
 *
 * A binary tree leads from the start to the cycles. Each is entered by a word that ends in 00 and
 * by one that ends in 10, so that the intervals of all the cycles overlap. Another tree leads from
 * the cycles to the accepting state, by a different word for each, so that no two are equivalent.
 *
 *     start -tree-> leaf -0,1-> . -0-> first -clauses, values-> last -0-> leaf -tree-> accepting
 *                                        ^                       |
 *                                        +---------- # ----------+
 *
 * In the binary form, a position or a value is written as 0, a code, and the code reversed, and '#'
 * is more ones than the two codes have bits. The paper leaves the values as bare bits, but those
 * can imitate '#', and so let cycles agree out of step. */
#include "automaton/builder.h"

#include <math.h>
#include <stdlib.h>

enum {
    ROOT = 1,             /* of a trie */
    BYTES_PER_STATE = 64, /* an estimate, by which a DFA that cannot fit is refused early */
    /* 2^900 cycles are beyond any limit, and the estimates for them still fit a double. */
    MOST_ESTIMATED_BLOCK_SIZE = 900
};

/* An assignment to the variables from `first` up to but not including `end`, counted from 0. */
typedef struct block_assignment {
    uint32_t first;
    uint32_t end;
    uint64_t values; /* a bit for each, with `first` lowest */
} block_assignment;

/* A binary trie of states, which are made as words are added to it. */
typedef struct state_trie {
    /* Node n has the children 2n and 2n + 1. Below the root, 0 is a state that is not yet made. */
    colex_state *states;
    unsigned depth;
    bool leads_to_root; /* its arcs do, so that it reads each word backwards */
} state_trie;

/* A *step* of a cycle reads one clause's position or one variable's value. The *choices* of a step
 * are numbered from 0. */
typedef struct sat_reduction {
    colex_builder builder;
    const colex_formula *formula;
    uint32_t p;
    bool binary;
    uint32_t choices;    /* the most in any step: the longest clause's length, and at least 2 */
    unsigned code_bits;  /* of a choice in the binary form */
    unsigned tree_depth; /* enough for a leaf for each cycle */
    colex_label *labels; /* of the symbols 0 to `choices`, and then '#'; or of 0 and 1 alone */
    bool *allowed;       /* by choice: the next step has an arc for it */
    colex_state *step_states; /* room for the two tries of one step in the binary form */
    state_trie entry_tree;
    state_trie exit_tree;
} sat_reduction;

/* The index of '#' in `labels`. */
static uint32_t separator(const sat_reduction *self)
{
    assert(!self->binary);
    return self->choices + 1;
}

/* ---- States, arcs and tries ---- */

static colex_status add_state(sat_reduction *self, colex_state *state)
{
    return colex_builder_add_state(&self->builder, NULL, 0, state);
}

static colex_status add_arc(sat_reduction *self, colex_state from, uint32_t symbol, colex_state to)
{
    return colex_builder_edge(&self->builder, from, self->labels[symbol], to);
}

/* Moves `*state` to a new state, along a new arc. */
static colex_status extend_path(sat_reduction *self, colex_state *state, uint32_t symbol)
{
    const colex_state from = *state;
    COLEX_TRY(add_state(self, state));
    return add_arc(self, from, symbol, *state);
}

/* The length of a trie's array. */
static size_t trie_size(unsigned depth)
{
    return (size_t)2 << depth;
}

/* Adds the path of a word of `depth` bits, which has its highest bit at the root, and gives the
 * leaf. */
static colex_status add_to_trie(sat_reduction *self, state_trie trie, uint64_t word,
                                colex_state *leaf)
{
    assert(word >> trie.depth == 0);
    size_t node = ROOT;
    for (unsigned bits_left = trie.depth; bits_left > 0; bits_left--) {
        const uint32_t bit = (word >> (bits_left - 1)) & 1;
        const colex_state parent = trie.states[node];
        node = 2 * node + bit;
        if (trie.states[node] != 0)
            continue;
        COLEX_TRY(add_state(self, &trie.states[node]));
        const colex_state child = trie.states[node];
        if (trie.leads_to_root)
            COLEX_TRY(add_arc(self, child, bit, parent));
        else
            COLEX_TRY(add_arc(self, parent, bit, child));
    }
    *leaf = trie.states[node];
    return COLEX_OK;
}

/* ---- Steps ---- */

/* Connects two states by 0, the code and the reversed code of each allowed choice. One trie reads
 * the code. A single arc reads its lowest bit again, and leads into a trie that reads the rest. */
static colex_status add_binary_choices(sat_reduction *self, colex_state from, colex_state to)
{
    assert(self->code_bits > 0); /* there are at least two choices */
    const size_t size = trie_size(self->code_bits);
    memset(self->step_states, 0, 2 * size * sizeof *self->step_states);
    const state_trie code = {.states = self->step_states, .depth = self->code_bits};
    const state_trie reversed = {
        .states = self->step_states + size, .depth = self->code_bits - 1, .leads_to_root = true};
    colex_state after_zero = from;
    COLEX_TRY(extend_path(self, &after_zero, 0));
    code.states[ROOT] = after_zero;
    reversed.states[ROOT] = to;
    for (uint32_t choice = 0; choice < self->choices; choice++) {
        if (!self->allowed[choice])
            continue;
        colex_state code_leaf = 0;
        colex_state reversed_leaf = 0;
        COLEX_TRY(add_to_trie(self, code, choice, &code_leaf));
        COLEX_TRY(add_to_trie(self, reversed, choice / 2, &reversed_leaf));
        COLEX_TRY(add_arc(self, code_leaf, choice % 2, reversed_leaf));
    }
    return COLEX_OK;
}

/* Moves `*state` to a new state by a step with the `allowed` choices, which it then clears. Unless
 * the form is binary, choice 0 is read as `first_symbol`, and so on. */
static colex_status add_step(sat_reduction *self, colex_state *state, uint32_t first_symbol)
{
    const colex_state from = *state;
    COLEX_TRY(add_state(self, state));
    if (self->binary)
        COLEX_TRY(add_binary_choices(self, from, *state));
    for (uint32_t choice = 0; choice < self->choices; choice++) {
        if (!self->binary && self->allowed[choice])
            COLEX_TRY(add_arc(self, from, first_symbol + choice, *state));
        self->allowed[choice] = false;
    }
    return COLEX_OK;
}

/* ---- Cycles ---- */

static bool is_consistent(block_assignment assignment, uint32_t variable, bool value)
{
    if (variable < assignment.first || variable >= assignment.end)
        return true;
    const bool assigned = (assignment.values >> (variable - assignment.first)) & 1;
    return assigned == value;
}

/* Adds a step for each clause. It reads the position, from 1, of a literal that the assignment
 * does not make false. */
static colex_status add_clause_steps(sat_reduction *self, block_assignment assignment,
                                     colex_state *state)
{
    uint32_t choice = 0;
    for (size_t i = 0; i < self->formula->length; i++) {
        const int32_t literal = self->formula->literals[i];
        if (literal == 0) {
            COLEX_TRY(add_step(self, state, 1));
            choice = 0;
        } else {
            assert(choice < self->choices);
            const uint32_t variable = (uint32_t)abs(literal) - 1;
            self->allowed[choice] = is_consistent(assignment, variable, literal > 0);
            choice++;
        }
    }
    return COLEX_OK;
}

/* Adds a step for each variable. It reads a value, 0 or 1, that the assignment allows. */
static colex_status add_value_steps(sat_reduction *self, block_assignment assignment,
                                    colex_state *state)
{
    for (uint32_t variable = 0; variable < self->formula->variables; variable++) {
        self->allowed[0] = is_consistent(assignment, variable, false);
        self->allowed[1] = is_consistent(assignment, variable, true);
        COLEX_TRY(add_step(self, state, 0));
    }
    return COLEX_OK;
}

/* Connects two states by '#'. */
static colex_status add_separator(sat_reduction *self, colex_state from, colex_state to)
{
    if (!self->binary)
        return add_arc(self, from, separator(self), to);
    colex_state state = from;
    for (unsigned ones = 0; ones < 2 * self->code_bits; ones++)
        COLEX_TRY(extend_path(self, &state, 1));
    return add_arc(self, state, 1, to);
}

/* Adds the cycle of one assignment. Its number, `cycle`, is its word in both trees. */
static colex_status add_cycle(sat_reduction *self, block_assignment assignment, uint64_t cycle)
{
    colex_state entry_leaf = 0;
    COLEX_TRY(add_to_trie(self, self->entry_tree, cycle, &entry_leaf));
    colex_state state = entry_leaf;
    COLEX_TRY(extend_path(self, &state, 0));
    COLEX_TRY(add_arc(self, entry_leaf, 1, state));
    COLEX_TRY(extend_path(self, &state, 0));

    const colex_state first = state;
    COLEX_TRY(add_clause_steps(self, assignment, &state));
    COLEX_TRY(add_value_steps(self, assignment, &state));
    const colex_state last = state;

    colex_state exit_leaf = 0;
    COLEX_TRY(add_to_trie(self, self->exit_tree, cycle, &exit_leaf));
    COLEX_TRY(add_arc(self, last, 0, exit_leaf));
    return add_separator(self, last, first);
}

/* The blocks differ in size by at most 1. */
static uint32_t first_variable(const sat_reduction *self, uint32_t block)
{
    return (uint32_t)((uint64_t)block * self->formula->variables / self->p);
}

static colex_status add_cycles(sat_reduction *self)
{
    uint64_t cycle = 0;
    for (uint32_t block = 0; block < self->p; block++) {
        block_assignment assignment = {.first = first_variable(self, block),
                                       .end = first_variable(self, block + 1)};
        const uint32_t block_size = assignment.end - assignment.first;
        assert(block_size <= self->tree_depth);
        const uint64_t assignments = UINT64_C(1) << block_size;
        for (assignment.values = 0; assignment.values < assignments; assignment.values++) {
            COLEX_TRY(colex_progress(self->builder.context, "reducing: %zu states",
                                     self->builder.marks.count));
            COLEX_TRY(add_cycle(self, assignment, cycle));
            cycle++;
        }
    }
    return COLEX_OK;
}

/* ---- The whole DFA ---- */

/* The fewest bits that can number `count` things. */
static unsigned bits_for(uint64_t count)
{
    unsigned bits = 0;
    while ((UINT64_C(1) << bits) < count)
        bits++;
    return bits;
}

/* Sets `choices`, `code_bits` and `tree_depth`. It refuses a DFA that cannot fit the limits before
 * any of it is made. */
static colex_status choose_sizes(sat_reduction *self)
{
    const colex_formula *const formula = self->formula;
    size_t clauses = 0;
    size_t clause_length = 0;
    self->choices = 2;
    for (size_t i = 0; i < formula->length; i++) {
        if (formula->literals[i] == 0) {
            clauses++;
            clause_length = 0;
        } else {
            clause_length++;
            self->choices = (uint32_t)COLEX_MAX(self->choices, clause_length);
        }
    }
    self->code_bits = bits_for(self->choices);

    /* A block with one variable more than the smallest has twice as many assignments. */
    const uint32_t block_size = formula->variables / self->p;
    const uint32_t larger_blocks = formula->variables % self->p;
    const int exponent = (int)COLEX_MIN(block_size, (uint32_t)MOST_ESTIMATED_BLOCK_SIZE);
    const double cycles = ldexp((double)self->p + larger_blocks, exponent);
    /* Beside its steps, a cycle has its first state, the state before that, and two leaves. */
    enum { OTHER_STATES_PER_CYCLE = 4 };
    const double steps = (double)formula->variables + (double)clauses;
    const unsigned states_per_step = self->binary ? 2 * self->code_bits + 1 : 1;
    const double states = cycles * (steps * states_per_step + OTHER_STATES_PER_CYCLE);

    colex_context *const context = self->builder.context;
    const char *limit = NULL;
    const colex_status status =
        colex_foresee_limit(context, states, states * BYTES_PER_STATE, &limit);
    if (status != COLEX_OK)
        return colex_fail(context, status,
                          "the reduction needs at least %.3g states for p = %u, more than {phrase "
                          "%s} allows; a larger {option p} needs fewer",
                          states, self->p, limit);
    self->tree_depth = bits_for((uint64_t)cycles);
    return COLEX_OK;
}

static colex_status add_labels(sat_reduction *self)
{
    colex_context *const context = self->builder.context;
    colex_labels *const labels = &self->builder.labels;
    const uint32_t last_number = self->binary ? 1 : self->choices;
    for (uint32_t number = 0; number <= last_number; number++)
        COLEX_TRY(
            colex_labels_symbol(context, labels, COLEX_NUMBER_SPAN(number), &self->labels[number]));
    if (self->binary)
        return COLEX_OK;
    return colex_labels_symbol(context, labels, colex_span_of("#"), &self->labels[separator(self)]);
}

/* Gives the DFA as the head of this file describes it, which need not be trimmed. */
static colex_status build_dfa(sat_reduction *self, colex_automaton **dfa)
{
    colex_builder *const builder = &self->builder;
    COLEX_TRY(choose_sizes(self));
    COLEX_SCOPED(colex_scratch) scratch = {.context = builder->context};
    const size_t tree_size = trie_size(self->tree_depth);
    self->labels = COLEX_SCRATCH(&scratch, colex_label, (size_t)self->choices + 2);
    self->allowed = COLEX_SCRATCH(&scratch, bool, self->choices);
    self->step_states = COLEX_SCRATCH(&scratch, colex_state, 2 * trie_size(self->code_bits));
    colex_state *const tree_states = COLEX_SCRATCH(&scratch, colex_state, 2 * tree_size);
    COLEX_TRY(colex_scratch_status(&scratch));
    self->entry_tree = (state_trie){.states = tree_states, .depth = self->tree_depth};
    self->exit_tree = (state_trie){
        .states = tree_states + tree_size, .depth = self->tree_depth, .leads_to_root = true};

    COLEX_TRY(add_labels(self));
    /* The start is made first, so no state below the root of a trie is 0. */
    COLEX_TRY(colex_builder_add_state(builder, NULL, COLEX_START, &self->entry_tree.states[ROOT]));
    COLEX_TRY(
        colex_builder_add_state(builder, NULL, COLEX_ACCEPTING, &self->exit_tree.states[ROOT]));
    COLEX_TRY(add_cycles(self));
    if (self->formula->name)
        COLEX_TRY(colex_text_put(builder->context, &builder->name, self->formula->name));
    return colex_builder_finish(builder, dfa);
}

static bool is_well_formed(const colex_formula *formula)
{
    const long long last_variable = COLEX_MIN(formula->variables, (uint32_t)INT32_MAX);
    for (size_t i = 0; i < formula->length; i++)
        if (llabs(formula->literals[i]) > last_variable)
            return false;
    return formula->length == 0 || formula->literals[formula->length - 1] == 0;
}

colex_status colex_sat_dfa(colex_context *context, const colex_formula *formula, uint32_t p,
                           bool binary, colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    *dfa = NULL;
    if (p < 2)
        return colex_fail(context, COLEX_INVALID, "p must be at least 2");
    if (!is_well_formed(formula))
        return colex_fail(context, COLEX_INVALID,
                          "the formula has a literal beyond its variables, or does not end in 0");
    sat_reduction self = {
        .builder = {.context = context}, .formula = formula, .p = p, .binary = binary};
    COLEX_OWNED(colex_automaton) *untrimmed = NULL;
    const colex_status status = build_dfa(&self, &untrimmed);
    colex_builder_release(&self.builder); /* before minimizing takes its own memory */
    COLEX_TRY(status);

    /* An assignment that falsifies a clause leaves states that are dead or out of reach. */
    COLEX_OWNED(colex_automaton) *minimum = NULL;
    COLEX_TRY(colex_minimize(context, untrimmed, &minimum));
    COLEX_TRY(colex_automaton_number_states(context, minimum));
    *dfa = COLEX_MOVE(minimum);
    return COLEX_OK;
}

colex_status colex_sat_dfa_with(colex_context *context, const colex_sat_options *options,
                                colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    *dfa = NULL;
    if (!options)
        return colex_fail(context, COLEX_INVALID, "the options are NULL");
    COLEX_TRY(COLEX_CHECK_RESERVED(context, options));
    return colex_sat_dfa(context, &options->formula, options->p, options->binary, dfa);
}
