/* Seeded random DFAs. A slot is a state and a symbol: the place of one possible transition. */
#include "automaton/builder.h"
#include "base/random.h"
#include "base/sort.h"

#include <inttypes.h>

typedef struct generator {
    colex_context *context;
    const colex_random_options *options;
    colex_random random;
    colex_state *targets; /* by slot, plus 1 */
    uint32_t *work;       /* room for every slot */
} generator;

static uint32_t slot_count(const generator *self)
{
    return self->options->states * self->options->symbols;
}

static bool draw_presence(generator *self)
{
    return self->options->family == COLEX_FAMILY_COMPLETE ||
           (double)(colex_random_next(&self->random) >> 11) * 0x1p-53 < self->options->density;
}

/* Each state is entered from a random free slot of the states before it. The slots that stay free
 * get random targets. */
static colex_status draw_plain(generator *self)
{
    uint32_t *const free_slots = self->work;
    uint32_t count = 0;
    for (colex_state state = 0; state < self->options->states; state++) {
        COLEX_TICK(self->context, self->options->symbols);
        if (state) {
            const uint32_t pick = colex_random_below(&self->random, count);
            self->targets[free_slots[pick]] = state + 1;
            free_slots[pick] = free_slots[--count];
        }
        for (uint32_t symbol = 0; symbol < self->options->symbols; symbol++)
            free_slots[count++] = state * self->options->symbols + symbol;
    }
    for (uint32_t slot = 0; slot < slot_count(self); slot++) {
        COLEX_TICK(self->context, 1);
        if (!self->targets[slot] && draw_presence(self))
            self->targets[slot] = 1 + colex_random_below(&self->random, self->options->states);
    }
    return COLEX_OK;
}

/* A random text's prefixes, sorted co-lexicographically, form a Wheeler path through all states.
 * This turns the ranks of their last symbols into their own, by prefix doubling. */
static colex_status rank_prefixes(const generator *self, uint32_t *rank, uint64_t *keys,
                                  uint32_t *next)
{
    const uint32_t count = self->options->states;
    for (uint32_t reach = 1, ranks = 0; ranks < count; reach *= 2) {
        for (uint32_t prefix = 0; prefix < count; prefix++)
            keys[prefix] = colex_pack(rank[prefix], prefix);
        COLEX_TRY(colex_sort_long(self->context, keys, count));
        ranks = 0;
        for (uint32_t begin = 0, end = 0; begin < count; begin = end) {
            /* A tie is broken by the prefixes that are `reach` shorter. */
            const uint32_t tie = colex_high(keys[begin]);
            for (; end < count && colex_high(keys[end]) == tie; end++) {
                const uint32_t prefix = colex_low(keys[end]);
                keys[end] = colex_pack(prefix < reach ? 0 : rank[prefix - reach], prefix);
            }
            COLEX_TRY(colex_sort_long(self->context, keys + begin, end - begin));
            for (uint32_t at = begin; at < end; at++) {
                ranks += at == begin || colex_high(keys[at]) != colex_high(keys[at - 1]);
                next[colex_low(keys[at])] = ranks - 1;
            }
        }
        memcpy(rank, next, count * sizeof *rank);
    }
    return COLEX_OK;
}

/* A further transition keeps the order if it goes where the nearest one on its symbol does, above
 * or below. Each gap between two of the path's transitions gets a random dividing point. */
static colex_status add_order_keeping_arcs(generator *self, uint32_t symbol)
{
    const uint32_t states = self->options->states;
    colex_state *const column = self->targets + symbol;
    const size_t stride = self->options->symbols;
    for (colex_state begin = 0, end = 0, below = 0; begin < states; begin = end + 1) {
        end = begin;
        while (end < states && !column[end * stride])
            end++;
        COLEX_TICK(self->context, 1 + end - begin);
        const colex_state above = end < states ? column[end * stride] : below;
        const colex_state divide =
            below ? begin + colex_random_below(&self->random, end - begin + 1) : begin;
        for (colex_state state = begin; state < end; state++)
            if (draw_presence(self))
                column[state * stride] = state < divide ? below : above;
        below = above;
    }
    return COLEX_OK;
}

static colex_status draw_wheeler(generator *self)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    const uint32_t states = self->options->states;
    uint32_t *const text = COLEX_SCRATCH(&scratch, uint32_t, states);
    uint32_t *const rank = COLEX_SCRATCH(&scratch, uint32_t, states);
    uint64_t *const keys = COLEX_SCRATCH(&scratch, uint64_t, states);
    COLEX_TRY(colex_scratch_status(&scratch));
    for (uint32_t prefix = 1; prefix < states; prefix++) {
        text[prefix] = colex_random_below(&self->random, self->options->symbols);
        rank[prefix] = text[prefix] + 1;
    }
    if (self->options->symbols > 1)
        COLEX_TRY(rank_prefixes(self, rank, keys, self->work));
    for (uint32_t prefix = 1; prefix < states; prefix++) {
        COLEX_TICK(self->context, 1);
        rank[prefix] = self->options->symbols > 1 ? rank[prefix] : prefix;
        self->targets[rank[prefix - 1] * self->options->symbols + text[prefix]] = rank[prefix] + 1;
    }
    for (uint32_t symbol = 0; symbol < self->options->symbols; symbol++)
        COLEX_TRY(add_order_keeping_arcs(self, symbol));
    return COLEX_OK;
}

static colex_status fill_builder(generator *self, colex_builder *builder)
{
    static const char *const families[] = {"complete", "sparse", "wheeler"};
    const colex_random_options *const options = self->options;
    colex_label *const labels = self->work;
    COLEX_TRY(colex_text_printf(builder->context, &builder->name, "%s-%u-seed-%" PRIu64,
                                families[options->family], options->states, options->seed));
    for (uint32_t symbol = 0; symbol < options->symbols; symbol++)
        COLEX_TRY(colex_labels_symbol(builder->context, &builder->labels, COLEX_NUMBER_SPAN(symbol),
                                      &labels[symbol]));
    for (colex_state state = 0; state < options->states; state++) {
        COLEX_TICK(self->context, options->symbols);
        const unsigned accepting = colex_random_below(&self->random, 2) ? COLEX_ACCEPTING : 0;
        COLEX_TRY(
            colex_builder_add_state(builder, NULL, accepting | (state ? 0 : COLEX_START), NULL));
        const colex_state *const targets = self->targets + (size_t)state * options->symbols;
        for (uint32_t symbol = 0; symbol < options->symbols; symbol++)
            if (targets[symbol])
                COLEX_TRY(colex_builder_edge(builder, state, labels[symbol], targets[symbol] - 1));
    }
    return COLEX_OK;
}

static colex_status draw(generator *self, colex_builder *builder)
{
    COLEX_SCOPED(colex_scratch) scratch = {.context = self->context};
    self->targets = COLEX_SCRATCH(&scratch, colex_state, slot_count(self));
    self->work = COLEX_SCRATCH(&scratch, uint32_t, slot_count(self));
    COLEX_TRY(colex_scratch_status(&scratch));
    if (self->options->family == COLEX_FAMILY_WHEELER)
        COLEX_TRY(draw_wheeler(self));
    else
        COLEX_TRY(draw_plain(self));
    return fill_builder(self, builder);
}

colex_status colex_random_dfa(colex_context *context, const colex_random_options *options,
                              colex_automaton **dfa)
{
    *dfa = NULL;
    if (!options->states || !options->symbols || !(options->density >= 0 && options->density <= 1))
        return colex_fail(context, COLEX_INVALID,
                          "a random DFA needs a state, a symbol and a density from 0 to 1");
    if ((unsigned)options->family > COLEX_FAMILY_WHEELER)
        return colex_fail(context, COLEX_INVALID, "there is no family %d", (int)options->family);
    COLEX_TRY(colex_check_states(context, options->states));
    if ((uint64_t)options->states * options->symbols > COLEX_MOST_ARCS)
        return colex_fail(context, COLEX_LIMIT, "states times symbols may be at most %d",
                          COLEX_MOST_ARCS);
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    generator self = {.context = context, .options = options, .random = {colex_mix(options->seed)}};
    COLEX_TRY(draw(&self, &builder));
    return colex_builder_finish(&builder, dfa);
}
