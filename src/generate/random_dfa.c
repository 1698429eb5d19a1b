/* Seeded random DFAs. Each family first draws a spanning tree, so that the start reaches every
 * state, and then the other transitions.
 *
 * A seed must give the same DFA in every release, so the order in which the random numbers are
 * drawn must not change. */
#include "automaton/builder.h"
#include "base/random.h"
#include "base/sort.h"

#include <inttypes.h>

/* A slot is a cell of the transition table, which has a row for each state and a column for each
 * symbol. */
typedef struct dfa_generator {
    colex_context *context;
    colex_random_options options;
    colex_random random;
    uint32_t *table; /* by slot: the target plus 1, so that a zeroed table has no transition */
    uint32_t *work;  /* room for a number for each slot, which each stage uses in its own way */
} dfa_generator;

static uint32_t slot_count(const dfa_generator *self)
{
    return self->options.states * self->options.symbols;
}

static uint32_t slot_of(const dfa_generator *self, colex_state state, colex_symbol symbol)
{
    return state * self->options.symbols + symbol;
}

/* In these two, a target of COLEX_NONE is no transition. */
static colex_state target_at(const dfa_generator *self, uint32_t slot)
{
    return self->table[slot] - 1;
}

static void set_target(dfa_generator *self, uint32_t slot, colex_state target)
{
    COLEX_COSTLY_ASSERT(self->table[slot] == 0);
    self->table[slot] = target + 1;
}

/* Draws whether a slot outside the spanning tree gets a transition. */
static bool draw_presence(dfa_generator *self)
{
    if (self->options.family == COLEX_FAMILY_COMPLETE)
        return true;
    /* A double holds 53 bits exactly, so this is the same number in [0, 1) on every machine. */
    const uint64_t bits = colex_random_next(&self->random) >> (64 - 53);
    const double uniform = (double)bits * 0x1p-53;
    return uniform < self->options.density;
}

/* ---- Complete and sparse DFAs ---- */

/* Each state but the start is entered from a random free slot of the states before it. */
static colex_status draw_spanning_tree(dfa_generator *self)
{
    uint32_t *const free_slots = self->work;
    uint32_t free_count = 0;
    for (colex_state state = 0; state < self->options.states; state++) {
        COLEX_TICK(self->context, self->options.symbols);
        if (state > 0) {
            const uint32_t chosen = colex_random_below(&self->random, free_count);
            set_target(self, free_slots[chosen], state);
            free_count--;
            free_slots[chosen] = free_slots[free_count];
        }
        for (colex_symbol symbol = 0; symbol < self->options.symbols; symbol++) {
            free_slots[free_count] = slot_of(self, state, symbol);
            free_count++;
        }
    }
    return COLEX_OK;
}

static colex_status draw_other_transitions(dfa_generator *self)
{
    for (uint32_t slot = 0; slot < slot_count(self); slot++) {
        COLEX_TICK(self->context, 1);
        if (target_at(self, slot) != COLEX_NONE)
            continue;
        const bool is_present = draw_presence(self);
        if (is_present) {
            const colex_state target = colex_random_below(&self->random, self->options.states);
            set_target(self, slot, target);
        }
    }
    return COLEX_OK;
}

/* ---- Wheeler DFAs ----
 *
 * The spanning tree is the path of a random text. Each state is a prefix of the text, and is
 * numbered by that prefix's rank in co-lex order, which makes the path a Wheeler DFA. */

/* Sorts the prefixes of a text by prefix doubling. A prefix is named by its length. */
typedef struct prefix_sorter {
    colex_context *context;
    uint32_t count;      /* of the prefixes, with the empty one */
    uint32_t *rank;      /* by prefix; only the empty one has rank 0 */
    uint32_t *next_rank; /* by prefix, while a round is under way */
    uint64_t *keys;      /* each packs a rank above a prefix */
} prefix_sorter;

/* One round: turns the ranks by the last `compared` symbols into those by twice as many, and gives
 * the number of distinct ranks. */
static colex_status double_ranks(const prefix_sorter *sorter, uint32_t compared, uint32_t *distinct)
{
    const uint32_t count = sorter->count;
    uint32_t *const rank = sorter->rank;
    uint64_t *const keys = sorter->keys;
    for (uint32_t prefix = 0; prefix < count; prefix++)
        keys[prefix] = colex_pack(rank[prefix], prefix);
    COLEX_TRY(colex_sort_long(sorter->context, keys, count));

    uint32_t ranks_given = 0;
    uint32_t begin = 0;
    while (begin < count) {
        /* Prefixes of equal rank are sorted by what comes before their last `compared` symbols. */
        const uint32_t tied_rank = colex_high(keys[begin]);
        uint32_t end = begin;
        for (; end < count && colex_high(keys[end]) == tied_rank; end++) {
            const uint32_t prefix = colex_low(keys[end]);
            const uint32_t earlier_rank = prefix < compared ? 0 : rank[prefix - compared];
            keys[end] = colex_pack(earlier_rank, prefix);
        }
        COLEX_TRY(colex_sort_long(sorter->context, keys + begin, end - begin));
        for (uint32_t i = begin; i < end; i++) {
            if (i == begin || colex_high(keys[i]) != colex_high(keys[i - 1]))
                ranks_given++;
            sorter->next_rank[colex_low(keys[i])] = ranks_given - 1;
        }
        begin = end;
    }
    memcpy(rank, sorter->next_rank, count * sizeof *rank);
    *distinct = ranks_given;
    return COLEX_OK;
}

/* Turns the ranks of the prefixes by their last symbols into their ranks in co-lex order. */
static colex_status rank_prefixes(const prefix_sorter *sorter)
{
    uint32_t distinct = 0;
    for (uint32_t compared = 1; distinct < sorter->count; compared *= 2) {
        assert(compared <= sorter->count); /* no two prefixes are equal */
        COLEX_TRY(double_ranks(sorter, compared, &distinct));
    }
    return COLEX_OK;
}

static colex_status draw_wheeler_path(dfa_generator *self)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    const uint32_t count = self->options.states;
    colex_symbol *const last_symbol = COLEX_SCRATCH(&scratch, colex_symbol, count);
    uint32_t *const rank = COLEX_SCRATCH(&scratch, uint32_t, count);
    uint64_t *const keys = COLEX_SCRATCH(&scratch, uint64_t, count);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (uint32_t prefix = 1; prefix < count; prefix++) {
        last_symbol[prefix] = colex_random_below(&self->random, self->options.symbols);
        rank[prefix] = last_symbol[prefix] + 1;
    }

    if (self->options.symbols > 1) {
        const prefix_sorter sorter = {.context = self->context,
                                      .count = count,
                                      .rank = rank,
                                      .next_rank = self->work,
                                      .keys = keys};
        COLEX_TRY(rank_prefixes(&sorter));
    } else {
        /* Over one symbol, where doubling is at its slowest, the order is that of the lengths. */
        for (uint32_t prefix = 1; prefix < count; prefix++)
            rank[prefix] = prefix;
    }
    assert(rank[0] == 0); /* the empty prefix is the start */

    for (uint32_t prefix = 1; prefix < count; prefix++) {
        COLEX_TICK(self->context, 1);
        set_target(self, slot_of(self, rank[prefix - 1], last_symbol[prefix]), rank[prefix]);
    }
    return COLEX_OK;
}

/* Adds transitions on one symbol to the path. The DFA stays Wheeler if the targets in the symbol's
 * column never decrease. So in each gap between two of the path's transitions, the states before a
 * random point may go where the lower one goes, and the others where the upper one goes. */
static colex_status draw_wheeler_column(dfa_generator *self, colex_symbol symbol)
{
    const uint32_t states = self->options.states;
    colex_state lower_target = COLEX_NONE;
    colex_state gap_begin = 0;
    while (gap_begin < states) {
        colex_state gap_end = gap_begin;
        while (gap_end < states && target_at(self, slot_of(self, gap_end, symbol)) == COLEX_NONE)
            gap_end++;
        const uint32_t gap_size = gap_end - gap_begin;
        COLEX_TICK(self->context, 1 + gap_size);

        /* The first gap has only an upper target, and the last only a lower one. If the text lacks
         * the symbol there is neither, and the column stays empty. */
        colex_state upper_target = lower_target;
        if (gap_end < states)
            upper_target = target_at(self, slot_of(self, gap_end, symbol));
        colex_state first_upper = gap_begin;
        if (lower_target != COLEX_NONE) {
            COLEX_COSTLY_ASSERT(lower_target <= upper_target);
            first_upper += colex_random_below(&self->random, gap_size + 1);
        }
        for (colex_state state = gap_begin; state < gap_end; state++) {
            const bool is_present = draw_presence(self);
            if (!is_present)
                continue;
            const colex_state target = state < first_upper ? lower_target : upper_target;
            set_target(self, slot_of(self, state, symbol), target);
        }
        lower_target = upper_target;
        gap_begin = gap_end + 1;
    }
    return COLEX_OK;
}

/* ---- The automaton ---- */

static colex_status draw_table(dfa_generator *self)
{
    if (self->options.family != COLEX_FAMILY_WHEELER) {
        COLEX_TRY(draw_spanning_tree(self));
        return draw_other_transitions(self);
    }
    COLEX_TRY(draw_wheeler_path(self));
    for (colex_symbol symbol = 0; symbol < self->options.symbols; symbol++)
        COLEX_TRY(draw_wheeler_column(self, symbol));
    return COLEX_OK;
}

/* Copies the table into the builder, and draws which states accept. */
static colex_status fill_builder(dfa_generator *self, colex_builder *builder)
{
    static const char *const family_names[] = {[COLEX_FAMILY_COMPLETE] = "complete",
                                               [COLEX_FAMILY_SPARSE] = "sparse",
                                               [COLEX_FAMILY_WHEELER] = "wheeler"};
    const colex_random_options *const options = &self->options;
    COLEX_TRY(colex_text_printf(self->context, &builder->name, "%s-%u-seed-%" PRIu64,
                                family_names[options->family], options->states, options->seed));
    colex_label *const labels = self->work;
    for (colex_symbol symbol = 0; symbol < options->symbols; symbol++)
        COLEX_TRY(colex_labels_symbol(self->context, &builder->labels, COLEX_NUMBER_SPAN(symbol),
                                      &labels[symbol]));

    for (colex_state state = 0; state < options->states; state++) {
        COLEX_TICK(self->context, options->symbols);
        const bool accepts = colex_random_below(&self->random, 2) == 1;
        unsigned marks = accepts ? COLEX_ACCEPTING : 0;
        if (state == 0)
            marks |= COLEX_START;
        COLEX_TRY(colex_builder_add_state(builder, NULL, marks, NULL));
        for (colex_symbol symbol = 0; symbol < options->symbols; symbol++) {
            const colex_state target = target_at(self, slot_of(self, state, symbol));
            if (target != COLEX_NONE)
                COLEX_TRY(colex_builder_edge(builder, state, labels[symbol], target));
        }
    }
    return COLEX_OK;
}

/* The table is freed on return, before the automaton takes its own memory. */
static colex_status generate(const colex_random_options *options, colex_builder *builder)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = builder->context};
    dfa_generator self = {
        .context = builder->context, .options = *options, .random = {colex_mix(options->seed)}};
    self.table = COLEX_SCRATCH(&scratch, uint32_t, slot_count(&self));
    self.work = COLEX_SCRATCH(&scratch, uint32_t, slot_count(&self));
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(draw_table(&self));
    return fill_builder(&self, builder);
}

static colex_status check_options(colex_context *context, const colex_random_options *options)
{
    if (!options)
        return colex_fail(context, COLEX_INVALID, "the options are NULL");
    COLEX_TRY(COLEX_CHECK_RESERVED(context, options));
    const bool has_density = options->density >= 0 && options->density <= 1; /* false for NaN */
    if (options->states == 0 || options->symbols == 0 || !has_density)
        return colex_fail(context, COLEX_INVALID,
                          "a random DFA needs a state, a symbol and a density from 0 to 1");
    if ((unsigned)options->family > COLEX_FAMILY_WHEELER)
        return colex_fail(context, COLEX_INVALID, "there is no family %d", (int)options->family);
    COLEX_TRY(colex_check_states(context, options->states));
    if ((uint64_t)options->states * options->symbols > COLEX_MOST_ARCS)
        return colex_fail(context, COLEX_LIMIT, "states times symbols may be at most %d",
                          COLEX_MOST_ARCS);
    return COLEX_OK;
}

colex_status colex_random_dfa(colex_context *context, const colex_random_options *options,
                              colex_automaton **dfa)
{
    COLEX_PUBLIC_CALL(context);
    *dfa = NULL;
    COLEX_TRY(check_options(context, options));
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    COLEX_TRY(generate(options, &builder));
    return colex_builder_finish(&builder, dfa);
}
