#include "tests/support/samples.h"

#include "automaton/builder.h"
#include "tests/support/unit.h"

#include <string.h>

static colex_automaton *finish(colex_builder *builder)
{
    colex_automaton *automaton = NULL;
    assert_ok(colex_builder_finish(builder, &automaton));
    colex_builder_release(builder);
    return automaton;
}

static void add(colex_builder *builder, colex_state from, const char *label, colex_state to)
{
    if (strlen(label) == 3 && label[1] == '-')
        assert_ok(colex_builder_add_range(builder, from, (unsigned char)label[0],
                                          (unsigned char)label[2], to));
    else
        assert_ok(colex_builder_add_transition(builder, from, *label == '~' ? "" : label, to));
}

static colex_state state_named(colex_builder *builder, colex_dictionary *names, const char *token)
{
    const bool start = token[0] == '>';
    const bool accepting = token[strlen(token) - 1] == '!';
    const colex_span name = {token + start, strlen(token) - start - accepting};
    colex_state state = 0;
    assert_ok(colex_dictionary_intern(context, names, name, &state));
    const uint8_t marks = (start ? COLEX_START : 0) | (accepting ? COLEX_ACCEPTING : 0);
    if (state < builder->marks.count)
        builder->marks.items[state] |= marks;
    else
        assert_ok(colex_builder_state(builder, name, marks, NULL));
    return state;
}

colex_automaton *sample(const char *text)
{
    colex_builder builder = {.context = context};
    colex_dictionary names = {0};
    for (const char *at = text; *at; at += strcspn(at, ";"), at += *at == ';') {
        char tokens[3][32];
        const int count =
            sscanf(at, " %31[^; ] %31[^; ] %31[^; ]", tokens[0], tokens[1], tokens[2]);
        assert_true(count == 1 || count == 3);
        const colex_state from = state_named(&builder, &names, tokens[0]);
        if (count == 3)
            add(&builder, from, tokens[1], state_named(&builder, &names, tokens[2]));
    }
    colex_dictionary_release(&names);
    return finish(&builder);
}

colex_automaton *sample_figure1(void)
{
    return sample(">v1; v2; v3; v4; v5; v6!; v1 0 v2; v1 1 v4; v2 1 v3; v2 0 v5; v3 0 v6;"
                  "v4 1 v2; v5 0 v4; v5 1 v6; v6 1 v3; v6 0 v6");
}

static bool chance(colex_random *random, uint32_t percent)
{
    return colex_random_below(random, 100) < percent;
}

static colex_builder with_states(colex_random *random, uint32_t states)
{
    colex_builder builder = {.context = context};
    for (uint32_t state = 0; state < states; state++) {
        const unsigned marks =
            (state ? 0U : COLEX_START) | (chance(random, 45) ? COLEX_ACCEPTING : 0U);
        assert_ok(colex_builder_add_state(&builder, NULL, marks, NULL));
    }
    return builder;
}

static void add_map(colex_builder *builder, colex_random *random, const char *label,
                    uint32_t percent, bool permutation)
{
    const uint32_t states = (uint32_t)builder->marks.count;
    colex_state *const targets = COLEX_NEW(context, colex_state, states);
    assert_non_null(targets);
    for (colex_state state = 0; state < states; state++) {
        const colex_state other = colex_random_below(random, state + 1);
        targets[state] = targets[other];
        targets[other] = state;
    }
    for (colex_state state = 0; state < states; state++)
        if (chance(random, percent))
            add(builder, state, label,
                permutation ? targets[state] : colex_random_below(random, states));
    colex_free(targets);
}

colex_automaton *sample_dfa(colex_random *random, uint32_t most)
{
    static const char *const alphabets[][4] = {
        {"a"},        {"0", "1"},        {"0", "1"},        {"0", "1"},          {"a", "b", "c"},
        {"a-b", "c"}, {"a", "c-e", "x"}, {"9", "10", "go"}, {"a", "b", "c", "d"}};
    const char *const *const labels = alphabets[colex_random_below(random, COLEX_COUNT(alphabets))];
    const uint32_t one = colex_random_below(random, most);
    const uint32_t other = colex_random_below(random, most);
    colex_builder builder = with_states(random, 1 + COLEX_MAX(one, other));
    const uint32_t percent = 55 + 15 * colex_random_below(random, 4);
    for (size_t i = 0; i < 4 && labels[i]; i++)
        add_map(&builder, random, labels[i], percent, chance(random, 15));
    return finish(&builder);
}

colex_automaton *sample_dense(colex_random *random, uint32_t states, uint32_t symbols,
                              uint32_t percent)
{
    colex_builder builder = with_states(random, states);
    for (uint32_t symbol = 0; symbol < symbols; symbol++) {
        char label[16];
        (void)snprintf(label, sizeof label, "%u", symbol);
        add_map(&builder, random, label, percent, false);
    }
    return finish(&builder);
}

colex_automaton *sample_nfa(colex_random *random, uint32_t most)
{
    static const char *const labels[] = {"a", "a", "b", "b", "~", "a-c", "b-e", "bb", "10", "8-:"};
    const uint32_t states = 1 + colex_random_below(random, most);
    const uint32_t used = 4 + colex_random_below(random, COLEX_COUNT(labels) - 3);
    colex_builder builder = with_states(random, states);
    if (chance(random, 30))
        builder.marks.items[colex_random_below(random, states)] |= COLEX_START;
    for (uint32_t edges = colex_random_below(random, 4 * states); edges > 0; edges--) {
        const colex_state from = colex_random_below(random, states);
        const colex_state to = colex_random_below(random, states);
        add(&builder, from, labels[colex_random_below(random, used)], to);
    }
    return finish(&builder);
}

colex_automaton *sample_layered_nfa(colex_random *random, uint32_t most)
{
    enum { LAYER = 4 };
    static const char *const labels[] = {"a", "b", "a-b", "c"};
    const uint32_t layers = 1 + colex_random_below(random, most / LAYER);
    const uint32_t states = layers * LAYER;
    const uint32_t stride = states % 17 ? 17 : 1;
    const bool twins = chance(random, 50);
    colex_builder builder = with_states(random, states);
    for (colex_state state = 0; state < states; state++)
        builder.marks.items[state] &= COLEX_ACCEPTING;
    assert(states > 0 && builder.marks.items);
    builder.marks.items[0] |= COLEX_START;
    for (uint32_t layer = 0; layer < layers; layer++) {
        colex_random tangle = {colex_random_below(random, 3) + random->state / (UINT64_C(1) << 60)};
        const uint32_t next = layer + 1 + colex_random_below(random, layers - layer);
        for (uint32_t edge = 0; edge < 2 * LAYER; edge++) {
            const uint32_t from = layer * LAYER + edge / 2;
            const uint32_t to = layer * LAYER + (edge % 2 ? colex_random_below(&tangle, LAYER)
                                                          : (edge / 2 + 1) % LAYER);
            const char *const label = labels[colex_random_below(&tangle, COLEX_COUNT(labels))];
            add(&builder, from * stride % states, label, to * stride % states);
            if (twins && *label == 'c')
                add(&builder, from * stride % states, "word", to * stride % states);
        }
        /* Each layer has a symbol of its own for leaving, so that few layers are alive at once. */
        const char exit[] = {(char)('d' + layer), '\0'};
        if (layer + 1 < layers)
            add(&builder, (layer * LAYER + 1) * stride % states, exit,
                (layer + 1) * LAYER * stride % states);
        if (next < layers)
            add(&builder, (layer * LAYER + 2) * stride % states, exit,
                next * LAYER * stride % states);
    }
    return finish(&builder);
}

colex_automaton *sample_repeats(colex_random *random, uint32_t copies, uint32_t length, bool cyclic)
{
    static const char *const bases[] = {"a", "c", "g", "t"};
    const uint64_t text = colex_random_next(random);
    const colex_state last = copies * length;
    colex_builder *builder = NULL;
    colex_automaton *graph = NULL;
    assert_ok(colex_builder_new(context, &builder));
    for (colex_state state = 0; state <= last; state++)
        assert_ok(
            colex_builder_add_state(builder, NULL, state == last ? COLEX_ACCEPTING : !state, NULL));
    for (colex_state state = 0; state < last; state++) {
        const char *const base = bases[colex_mix(text + state % length) % 4];
        assert_ok(colex_builder_add_transition(builder, state, base, state + 1));
        if (colex_random_below(random, 25) == 0)
            assert_ok(colex_builder_add_transition(builder, state,
                                                   bases[colex_random_below(random, 4)],
                                                   COLEX_MIN(last, state + 1 + state % 3 / 2)));
    }
    if (cyclic)
        assert_ok(colex_builder_add_transition(builder, last, NULL, last - length));
    assert_ok(colex_builder_finish(builder, &graph));
    colex_builder_free(builder);
    return graph;
}
