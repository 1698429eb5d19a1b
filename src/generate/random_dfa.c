/* Seeded random DFAs. A slot is a state and a symbol: the place of one possible transition. */
#include "automaton/builder.h"
#include "base/random.h"
#include "base/sort.h"
#include "generate/generate.h"

#include <inttypes.h>

typedef struct maker {
    colex_context *context;
    const colex_recipe *recipe;
    colex_random random;
    colex_state *targets; /* by slot, plus 1 */
    uint32_t *work;       /* room for every slot */
} maker;

static uint32_t slot_count(const maker *m)
{
    return m->recipe->states * m->recipe->symbols;
}

static bool present(maker *m)
{
    return m->recipe->family == COLEX_FAMILY_COMPLETE ||
           (double)(colex_random_next(&m->random) >> 11) * 0x1p-53 < m->recipe->density;
}

/* Each state hangs on a random free slot of the states before it. The slots that stay free get
 * random targets. */
static colex_status draw_plain(maker *m)
{
    uint32_t *const free_slots = m->work;
    uint32_t count = 0;
    for (colex_state state = 0; state < m->recipe->states; state++) {
        COLEX_TICK(m->context, m->recipe->symbols);
        if (state) {
            const uint32_t pick = colex_random_below(&m->random, count);
            m->targets[free_slots[pick]] = state + 1;
            free_slots[pick] = free_slots[--count];
        }
        for (uint32_t symbol = 0; symbol < m->recipe->symbols; symbol++)
            free_slots[count++] = state * m->recipe->symbols + symbol;
    }
    for (uint32_t slot = 0; slot < slot_count(m); slot++) {
        COLEX_TICK(m->context, 1);
        if (!m->targets[slot] && present(m))
            m->targets[slot] = 1 + colex_random_below(&m->random, m->recipe->states);
    }
    return COLEX_OK;
}

/* A random text's prefixes, sorted co-lexicographically, form a Wheeler path through all states.
 * This turns the ranks of their last symbols into their own, by prefix doubling. */
static colex_status rank_prefixes(const maker *m, uint32_t *rank, uint64_t *keys, uint32_t *next)
{
    const uint32_t count = m->recipe->states;
    for (uint32_t reach = 1, distinct = 0; distinct < count; reach *= 2) {
        for (uint32_t prefix = 0; prefix < count; prefix++)
            keys[prefix] = colex_pack(rank[prefix], prefix);
        COLEX_TRY(colex_sort_long(m->context, keys, count));
        for (uint32_t begin = 0, end = 0; begin < count; begin = end) {
            for (const uint32_t tie = colex_high(keys[begin]);
                 end < count && colex_high(keys[end]) == tie; end++) {
                const uint32_t prefix = colex_low(keys[end]);
                keys[end] = colex_pack(prefix < reach ? 0 : rank[prefix - reach], prefix);
            }
            COLEX_TRY(colex_sort_long(m->context, keys + begin, end - begin));
            for (uint32_t at = begin; at < end; at++) {
                const bool tied = at > begin && colex_high(keys[at]) == colex_high(keys[at - 1]);
                distinct = at ? distinct + !tied : 1;
                next[colex_low(keys[at])] = distinct - 1;
            }
        }
        for (uint32_t prefix = 0; prefix < count; prefix++)
            rank[prefix] = next[prefix];
    }
    return COLEX_OK;
}

/* A further transition keeps the order if it goes where the nearest one on its symbol does, above
 * or below. Each gap between two of the path's transitions gets a random dividing point. */
static colex_status thicken(maker *m, uint32_t symbol)
{
    const uint32_t states = m->recipe->states;
    colex_state *const column = m->targets + symbol;
    const size_t stride = m->recipe->symbols;
    for (colex_state begin = 0, end = 0, below = 0; begin < states; begin = ++end) {
        while (end < states && !column[end * stride])
            end++;
        COLEX_TICK(m->context, 1 + end - begin);
        const colex_state above = end < states ? column[end * stride] : below;
        const colex_state divide =
            below ? begin + colex_random_below(&m->random, end - begin + 1) : begin;
        for (colex_state state = begin; state < end; state++)
            if (present(m))
                column[state * stride] = state < divide ? below : above;
        below = above;
    }
    return COLEX_OK;
}

static colex_status draw_wheeler(colex_scratch *scratch, maker *m)
{
    const uint32_t states = m->recipe->states;
    uint32_t *const text = COLEX_SCRATCH(scratch, uint32_t, states);
    uint32_t *const rank = COLEX_SCRATCH(scratch, uint32_t, states);
    uint64_t *const keys = COLEX_SCRATCH(scratch, uint64_t, states);
    if (scratch->failed)
        return COLEX_NO_MEMORY;
    for (uint32_t prefix = 1; prefix < states; prefix++) {
        text[prefix] = colex_random_below(&m->random, m->recipe->symbols);
        rank[prefix] = text[prefix] + 1;
    }
    if (m->recipe->symbols > 1)
        COLEX_TRY(rank_prefixes(m, rank, keys, m->work));
    for (uint32_t prefix = 1; prefix < states; prefix++) {
        COLEX_TICK(m->context, 1);
        rank[prefix] = m->recipe->symbols > 1 ? rank[prefix] : prefix;
        m->targets[rank[prefix - 1] * m->recipe->symbols + text[prefix]] = rank[prefix] + 1;
    }
    for (uint32_t symbol = 0; symbol < m->recipe->symbols; symbol++)
        COLEX_TRY(thicken(m, symbol));
    return COLEX_OK;
}

static colex_status describe(maker *m, colex_builder *builder)
{
    static const char *const families[] = {"complete", "sparse", "wheeler"};
    const colex_recipe *const recipe = m->recipe;
    colex_label *const labels = m->work;
    COLEX_TRY(colex_text_printf(builder->context, &builder->name, "%s-%u-seed-%" PRIu64,
                                families[recipe->family], recipe->states, recipe->seed));
    for (uint32_t symbol = 0; symbol < recipe->symbols; symbol++) {
        char text[16];
        (void)snprintf(text, sizeof text, "%u", symbol);
        COLEX_TRY(colex_labels_symbol(builder->context, &builder->labels, colex_span_of(text),
                                      &labels[symbol]));
    }
    for (colex_state state = 0, slot = 0; state < recipe->states; state++) {
        COLEX_TICK(m->context, recipe->symbols);
        const unsigned accepting = colex_random_below(&m->random, 2) ? COLEX_ACCEPTING : 0;
        COLEX_TRY(
            colex_builder_add_state(builder, NULL, accepting | (state ? 0 : COLEX_START), NULL));
        for (uint32_t symbol = 0; symbol < recipe->symbols; symbol++, slot++)
            if (m->targets[slot])
                COLEX_TRY(colex_builder_edge(builder, state, labels[symbol], m->targets[slot] - 1));
    }
    return COLEX_OK;
}

static colex_status draw(colex_scratch *scratch, maker *m, colex_builder *builder)
{
    m->targets = COLEX_SCRATCH(scratch, colex_state, slot_count(m));
    m->work = COLEX_SCRATCH(scratch, uint32_t, slot_count(m));
    if (scratch->failed)
        return COLEX_NO_MEMORY;
    if (m->recipe->family == COLEX_FAMILY_WHEELER)
        COLEX_TRY(draw_wheeler(scratch, m));
    else
        COLEX_TRY(draw_plain(m));
    return describe(m, builder);
}

colex_status colex_random_dfa(colex_context *context, const colex_recipe *recipe,
                              colex_automaton **dfa)
{
    *dfa = NULL;
    if (!recipe->states || !recipe->symbols || !(recipe->density >= 0 && recipe->density <= 1))
        return colex_fail(context, COLEX_INVALID,
                          "a random DFA needs a state, a symbol and a density from 0 to 1");
    COLEX_TRY(colex_check_states(context, recipe->states));
    if ((uint64_t)recipe->states * recipe->symbols > COLEX_MOST_ARCS)
        return colex_fail(context, COLEX_LIMIT, "states times symbols may be at most %d",
                          COLEX_MOST_ARCS);
    colex_scratch scratch = {.context = context};
    colex_builder builder = {.context = context};
    maker m = {.context = context, .recipe = recipe, .random = {colex_mix(recipe->seed)}};
    colex_status status = draw(&scratch, &m, &builder);
    colex_scratch_release(&scratch);
    if (status == COLEX_OK)
        status = colex_builder_finish(&builder, dfa);
    colex_builder_release(&builder);
    return status;
}
