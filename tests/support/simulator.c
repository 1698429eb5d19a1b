#include "tests/support/simulator.h"

#include "tests/support/unit.h"

#include <stdlib.h>

/* Passes over all arcs, now forwards and now backwards, until nothing changes. */
static void spread(const colex_automaton *nfa, bool *reached, bool *alive)
{
    const colex_state states = nfa->graph.states;
    for (bool changed = true; changed;) {
        changed = false;
        for (colex_state turn = 0; turn < 2 * states; turn++) {
            const colex_state state = turn < states ? turn : 2 * states - 1 - turn;
            COLEX_EACH_ARC (arc, &nfa->graph, state) {
                changed |= (reached[state] && !reached[arc->target]) ||
                           (alive[arc->target] && !alive[state]);
                reached[arc->target] |= reached[state];
                alive[state] |= alive[arc->target];
            }
        }
    }
}

simulator simulator_make(const colex_automaton *nfa)
{
    const size_t states = nfa->graph.states;
    simulator self = {.nfa = nfa,
                      .useful = calloc(states, 1),
                      .active = calloc(states, 1),
                      .states = calloc(states, sizeof(colex_state)),
                      .before = calloc(states, sizeof(colex_state))};
    for (size_t state = 0; state < states; state++) {
        self.useful[state] = nfa->marks[state] & COLEX_START;
        self.active[state] = nfa->marks[state] & COLEX_ACCEPTING;
    }
    spread(nfa, self.useful, self.active);
    for (size_t state = 0; state < states; state++) {
        self.useful[state] &= self.active[state];
        self.active[state] = false;
    }
    for (colex_state state = 0; state < states; state++)
        COLEX_EACH_ARC (arc, &nfa->graph, state)
            self.has_words |= self.useful[state] && self.useful[arc->target] &&
                              arc->symbol != COLEX_EMPTY_MOVE &&
                              colex_symbol_is_word(&nfa->alphabet, arc->symbol);
    return self;
}

void simulator_release(simulator *self)
{
    free(self->useful);
    free(self->active);
    free(self->states);
    free(self->before);
}

/* ---- Patterns ---- */

static token draw_token(const colex_alphabet *alphabet, colex_symbol symbol, colex_random *random)
{
    token drawn = {{0}};
    if (colex_symbol_is_word(alphabet, symbol))
        snprintf(drawn.text, sizeof drawn.text, "%s", colex_symbol_text(alphabet, symbol).data);
    else
        (void)colex_utf8_encode(alphabet->ranges[symbol].first +
                                    colex_random_below(random, colex_symbol_size(alphabet, symbol)),
                                drawn.text);
    return drawn;
}

size_t simulator_walk(const simulator *self, colex_random *random, bool from_start, size_t most,
                      token *tokens)
{
    const colex_graph *const graph = &self->nfa->graph;
    colex_state state = from_start ? self->nfa->start : colex_random_below(random, graph->states);
    size_t count = 0;
    for (size_t arcs = 0; arcs < most && colex_degree(graph, state); arcs++) {
        const colex_arc arc =
            colex_arcs_begin(graph, state)[colex_random_below(random, colex_degree(graph, state))];
        if (arc.symbol != COLEX_EMPTY_MOVE)
            tokens[count++] = draw_token(&self->nfa->alphabet, arc.symbol, random);
        state = arc.target;
    }
    return count;
}

void simulator_mutate(const simulator *self, colex_random *random, token *tokens, size_t count)
{
    const colex_alphabet *const alphabet = &self->nfa->alphabet;
    if (count)
        tokens[colex_random_below(random, (uint32_t)count)] =
            colex_random_below(random, 8)
                ? draw_token(alphabet, colex_random_below(random, alphabet->count), random)
                : (token){"§"};
}

char *simulator_spell(const simulator *self, const token *tokens, size_t count)
{
    char *const text = calloc(count + 1, sizeof tokens->text);
    char *end = text;
    for (size_t i = 0; i < count; i++) {
        /* Outside a list a word would pass for its characters. No useful arc has it. */
        const bool fits = self->has_words || colex_is_one_char(colex_span_of(tokens[i].text));
        end = stpcpy(end, i && self->has_words ? "," : "");
        end = stpcpy(end, fits ? tokens[i].text : "§");
    }
    return text;
}

/* ---- Simulation ---- */

static void activate(simulator *self, colex_state state)
{
    if (self->useful[state] && !self->active[state])
        self->states[self->count++] = state;
    self->active[state] = self->useful[state];
}

static void follow(simulator *self, colex_state state, colex_symbol symbol)
{
    COLEX_EACH_ARC (arc, &self->nfa->graph, state)
        if (arc->symbol == symbol)
            activate(self, arc->target);
}

static void deactivate_all(simulator *self)
{
    for (; self->count; self->count--)
        self->active[self->states[self->count - 1]] = false;
}

static colex_symbol symbol_of(const colex_alphabet *alphabet, const char *text)
{
    colex_char character = 0;
    const bool single = colex_utf8_decode(text, strlen(text), &character) == strlen(text);
    colex_symbol symbol = 0;
    while (symbol < alphabet->count &&
           !(colex_symbol_is_word(alphabet, symbol)
                 ? colex_span_is(colex_symbol_text(alphabet, symbol), text)
                 : single && alphabet->ranges[symbol].first <= character &&
                       character <= alphabet->ranges[symbol].last))
        symbol++;
    return symbol;
}

static void simulate(simulator *self, bool from_starts, const token *tokens, size_t count)
{
    deactivate_all(self);
    for (colex_state state = 0; state < self->nfa->graph.states; state++)
        if (!from_starts || self->nfa->marks[state] & COLEX_START)
            activate(self, state);
    for (size_t at = 0;; at++) {
        for (size_t i = 0; i < self->count; i++)
            follow(self, self->states[i], COLEX_EMPTY_MOVE);
        if (at == count)
            return;
        const size_t before = self->count;
        const colex_symbol symbol = symbol_of(&self->nfa->alphabet, tokens[at].text);
        memcpy(self->before, self->states, before * sizeof *self->states);
        deactivate_all(self);
        for (size_t i = 0; i < before; i++)
            follow(self, self->before[i], symbol);
    }
}

static void check_places(const simulator *self, colex_finder *finder, const char *pattern)
{
    size_t count = 0;
    const char *name = NULL;
    assert_ok(colex_finder_locate(finder, pattern, strlen(pattern), &count));
    assert_int_equal(count, self->count);
    for (size_t state = 0, place = 0; place < count; state++) {
        if (!self->active[state])
            continue;
        assert_ok(colex_finder_place(finder, place++, &name));
        assert_string_equal(name, colex_automaton_state_name(self->nfa, (colex_state)state));
    }
    assert_ok(colex_finder_place(finder, count, &name));
    assert_null(name);
}

unsigned simulator_check(simulator *self, colex_finder *finder, bool places, const token *tokens,
                         size_t count)
{
    char *const pattern = simulator_spell(self, tokens, count);
    bool occurs = false;
    bool accepted = false;
    assert_ok(colex_finder_occurs(finder, pattern, strlen(pattern), &occurs));
    assert_ok(colex_finder_accepts(finder, pattern, strlen(pattern), &accepted));
    simulate(self, false, tokens, count);
    assert_int_equal(occurs, self->count > 0);
    if (places)
        check_places(self, finder, pattern);
    simulate(self, true, tokens, count);
    unsigned marks = 0;
    for (size_t i = 0; i < self->count; i++)
        marks |= self->nfa->marks[self->states[i]];
    assert_int_equal(accepted, (marks & COLEX_ACCEPTING) != 0);
    free(pattern);
    return occurs + accepted;
}
