#include "tests/support/oracle.h"

#include "base/dictionary.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

/* ---- Languages ---- */

/* States as bits, or in a DFA as a number plus 1; 0 is no state either way. */
typedef uint64_t position;

static bool is_small(const colex_automaton *a)
{
    return a->graph.states <= 64;
}

static bool carries(const colex_automaton *a, colex_symbol symbol, colex_span letter)
{
    if (symbol == COLEX_EMPTY_MOVE || !letter.length)
        return symbol == COLEX_EMPTY_MOVE && !letter.length;
    if (colex_symbol_is_word(&a->alphabet, symbol))
        return colex_span_equal(letter, colex_symbol_text(&a->alphabet, symbol));
    colex_char character = 0;
    return colex_utf8_decode(letter.data, letter.length, &character) == letter.length &&
           a->alphabet.ranges[symbol].first <= character &&
           character <= a->alphabet.ranges[symbol].last;
}

static position move(const colex_automaton *a, position from, colex_span letter)
{
    position to = 0;
    if (from && !is_small(a))
        COLEX_EACH_ARC (arc, &a->graph, (colex_state)from - 1)
            to = carries(a, arc->symbol, letter) ? arc->target + 1 : to;
    for (colex_state state = 0; is_small(a) && state < a->graph.states; state++)
        if (from >> state & 1)
            COLEX_EACH_ARC (arc, &a->graph, state)
                to |= (position)carries(a, arc->symbol, letter) << arc->target;
    return to;
}

static position closure(const colex_automaton *a, position set)
{
    for (position before = 0; is_small(a) && set != before;) {
        before = set;
        set |= move(a, set, colex_span_of(""));
    }
    return set;
}

static position marked(const colex_automaton *a, unsigned mark)
{
    position set = 0;
    for (colex_state state = 0; state < a->graph.states; state++)
        set |= (position) !!(a->marks[state] & mark) << state;
    return set;
}

static bool accepts(const colex_automaton *a, position at)
{
    return is_small(a) ? at & marked(a, COLEX_ACCEPTING)
                       : at && colex_accepts(a, (colex_state)at - 1);
}

static position beginning(const colex_automaton *a)
{
    return is_small(a) ? closure(a, marked(a, COLEX_START)) : a->start + 1;
}

static bool answers(const colex_automaton *nfa, const uint64_t *below, colex_state p, colex_state q)
{
    bool all = colex_accepts(nfa, p) || !colex_accepts(nfa, q);
    COLEX_EACH_ARC (step, &nfa->graph, q) {
        bool answered = false;
        COLEX_EACH_ARC (reply, &nfa->graph, p)
            answered |= reply->symbol == step->symbol && below[reply->target] >> step->target & 1;
        all &= answered;
    }
    return all;
}

void oracle_simulation(const colex_automaton *nfa, uint64_t *below)
{
    const colex_state states = nfa->graph.states;
    for (colex_state p = 0; p < states; p++)
        below[p] = UINT64_MAX >> (64 - states);
    for (bool changed = true; changed;) {
        changed = false;
        for (colex_state p = 0; p < states; p++)
            for (colex_state q = 0; q < states; q++)
                if (below[p] >> q & 1 && !answers(nfa, below, p, q)) {
                    below[p] ^= UINT64_C(1) << q;
                    changed = true;
                }
    }
}

static void intern(colex_dictionary *dictionary, const void *key, size_t bytes)
{
    uint32_t number = 0;
    assert_ok(colex_dictionary_intern(context, dictionary, (colex_span){key, bytes}, &number));
}

static void spell(const colex_alphabet *alphabet, colex_dictionary *letters)
{
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++)
        for (uint32_t i = 0; i < colex_symbol_size(alphabet, symbol); i++) {
            char bytes[COLEX_UTF8_SIZE];
            colex_span letter = colex_symbol_text(alphabet, symbol);
            if (!colex_symbol_is_word(alphabet, symbol))
                letter = (colex_span){bytes,
                                      colex_utf8_encode(alphabet->ranges[symbol].first + i, bytes)};
            intern(letters, letter.data, letter.length);
        }
}

bool oracle_equivalent(const colex_automaton *a, const colex_automaton *b)
{
    colex_dictionary letters = {0};
    colex_dictionary pairs = {0};
    spell(&a->alphabet, &letters);
    spell(&b->alphabet, &letters);
    position pair[2] = {beginning(a), beginning(b)};
    intern(&pairs, pair, sizeof pair);
    bool equal = true;
    for (size_t next = 0; equal && next < colex_dictionary_count(&pairs); next++) {
        memcpy(pair, colex_strings_at(&pairs.keys, next).data, sizeof pair);
        equal = accepts(a, pair[0]) == accepts(b, pair[1]);
        for (size_t i = 0; i < colex_dictionary_count(&letters); i++) {
            const colex_span letter = colex_strings_at(&letters.keys, i);
            const position after[2] = {closure(a, move(a, pair[0], letter)),
                                       closure(b, move(b, pair[1], letter))};
            intern(&pairs, after, sizeof after);
        }
    }
    colex_dictionary_release(&letters);
    colex_dictionary_release(&pairs);
    return equal;
}

/* ---- A DFA as a table with a column for every character ---- */

typedef struct table {
    size_t states; /* one more row, all its own number, stands for no state */
    size_t letters;
    size_t start;
    size_t *next;
} table;

static void *zeroed(size_t count, size_t size)
{
    void *const block = calloc(count + 1, size);
    if (!block)
        abort();
    return block;
}

static size_t *cell(const table *t, size_t state, size_t letter)
{
    return &t->next[state * t->letters + letter];
}

static table tabulate(const colex_automaton *dfa)
{
    table t = {.states = dfa->graph.states, .start = dfa->start};
    for (colex_symbol symbol = 0; symbol < dfa->alphabet.count; symbol++)
        t.letters += colex_symbol_size(&dfa->alphabet, symbol);
    t.next = zeroed((t.states + 1) * t.letters, sizeof *t.next);
    for (size_t at = 0; at < (t.states + 1) * t.letters; at++)
        t.next[at] = t.states;
    for (colex_symbol symbol = 0, letter = 0; symbol < dfa->alphabet.count; symbol++)
        for (uint32_t i = 0; i < colex_symbol_size(&dfa->alphabet, symbol); i++, letter++)
            for (colex_state state = 0; state < t.states; state++)
                COLEX_EACH_ARC (arc, &dfa->graph, state)
                    if (arc->symbol == symbol)
                        *cell(&t, state, letter) = arc->target;
    return t;
}

static int compare_keys(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* From the ranks of the strings' last k letters to those of their last k + 1. */
static size_t rank_one_more_letter(const table *t, colex_interval *ranks)
{
    const size_t count = 2 * t->states;
    uint64_t *const keys = zeroed(2 * count, sizeof *keys);
    uint64_t *const sorted = keys + count;
    for (size_t state = 0; state < t->states; state++)
        keys[2 * state] = state == t->start ? 0 : UINT64_MAX;
    for (size_t state = 0; state < t->states; state++)
        for (size_t letter = 0; letter < t->letters; letter++) {
            const size_t to = *cell(t, state, letter);
            if (to == t->states)
                continue;
            const uint64_t ending = (uint64_t)(letter + 1) << 32;
            keys[2 * to] = COLEX_MIN(keys[2 * to], ending + ranks[state].inf);
            keys[2 * to + 1] = COLEX_MAX(keys[2 * to + 1], ending + ranks[state].sup);
        }
    memcpy(sorted, keys, count * sizeof *keys);
    qsort(sorted, count, sizeof *sorted, compare_keys);
    size_t distinct = 0;
    for (size_t at = 0; at < count; at++)
        if (!at || sorted[at] != sorted[distinct - 1])
            sorted[distinct++] = sorted[at];
    for (size_t at = 0; at < count; at++) {
        const uint64_t *const found =
            bsearch(&keys[at], sorted, distinct, sizeof *sorted, compare_keys);
        *(at % 2 ? &ranks[at / 2].sup : &ranks[at / 2].inf) = (colex_rank)(found - sorted);
    }
    free(keys);
    return distinct;
}

static void rank_table(const table *t, colex_interval *ranks)
{
    memset(ranks, 0, t->states * sizeof *ranks);
    for (size_t before = 0, now = 1; now != before;) {
        before = now;
        now = rank_one_more_letter(t, ranks);
    }
}

void oracle_ranks(const colex_automaton *dfa, colex_interval *ranks)
{
    const table t = tabulate(dfa);
    rank_table(&t, ranks);
    free(t.next);
}

/* An antichain is the intervals around one point: between two ranks, or on a state's one string. */
uint32_t oracle_automaton_width(const colex_automaton *dfa)
{
    const size_t states = dfa->graph.states;
    colex_interval *const ranks = zeroed(states, sizeof *ranks);
    oracle_ranks(dfa, ranks);
    uint32_t width = 0;
    for (size_t u = 0; u < states; u++) {
        uint32_t size = 1;
        for (size_t v = 0; v < states; v++)
            size += v != u && ranks[v].inf <= ranks[u].inf && ranks[v].sup > ranks[u].inf &&
                    ranks[u].sup > ranks[v].inf;
        width = COLEX_MAX(width, size);
    }
    free(ranks);
    return width;
}

/* ---- The minimum DFA and the language's width ---- */

enum { MOST = 16 };

/* Fills the table of pairs that some string tells apart; no state counts as one that rejects. */
static void tell_apart(const colex_automaton *dfa, const table *t, bool apart[][MOST + 1])
{
    for (bool changed = true; changed;) {
        changed = false;
        for (colex_state u = 0; u <= t->states; u++)
            for (colex_state v = 0; v <= t->states; v++) {
                bool differ = (u < t->states && colex_accepts(dfa, u)) !=
                              (v < t->states && colex_accepts(dfa, v));
                for (size_t letter = 0; letter < t->letters; letter++)
                    differ |= apart[*cell(t, u, letter)][*cell(t, v, letter)];
                changed |= differ != apart[u][v];
                apart[u][v] = differ;
            }
    }
}

static table minimum_table(const colex_automaton *dfa)
{
    assert_true(dfa->graph.states <= MOST);
    const table t = tabulate(dfa);
    bool apart[MOST + 1][MOST + 1] = {{false}};
    tell_apart(dfa, &t, apart);
    size_t kept[MOST + 1] = {t.start};
    table least = {.states = 1, .letters = t.letters};
    least.next = zeroed((MOST + 1) * t.letters, sizeof *least.next);
    for (size_t state = 0; state < least.states; state++)
        for (size_t letter = 0; letter < t.letters; letter++) {
            const size_t to = *cell(&t, kept[state], letter);
            size_t known = 0;
            while (known < least.states && apart[kept[known]][to])
                known++;
            if (apart[to][t.states] && known == least.states)
                kept[least.states++] = to;
            *cell(&least, state, letter) = apart[to][t.states] ? known : SIZE_MAX;
        }
    for (size_t at = 0; at < least.states * t.letters; at++)
        least.next[at] = COLEX_MIN(least.next[at], least.states);
    free(t.next);
    return least;
}

uint32_t oracle_minimum_states(const colex_automaton *dfa)
{
    const table t = minimum_table(dfa);
    free(t.next);
    return (uint32_t)t.states;
}

static bool overlapping(const table *t, const colex_interval *ranks, uint32_t set)
{
    for (size_t u = 0; u < t->states; u++)
        for (size_t v = 0; set >> u & 1 && v < u; v++)
            if (set >> v & 1 &&
                COLEX_MAX(ranks[u].inf, ranks[v].inf) >= COLEX_MIN(ranks[u].sup, ranks[v].sup))
                return false;
    return true;
}

/* Whether a word that is not empty takes the set to itself. */
static bool permuted(const table *t, uint32_t set, uint32_t *seen_from, uint32_t *queue)
{
    queue[0] = set;
    for (size_t next = 0, count = 1; next < count; next++)
        for (size_t letter = 0; letter < t->letters; letter++) {
            uint32_t image = 0;
            for (size_t state = 0; state < t->states; state++)
                if (queue[next] >> state & 1 && *cell(t, state, letter) != t->states)
                    image |= 1U << *cell(t, state, letter);
            if (image == set)
                return true;
            if (__builtin_popcount(image) == __builtin_popcount(set) && seen_from[image] != set) {
                seen_from[image] = set;
                queue[count++] = image;
            }
        }
    return false;
}

uint32_t oracle_language_width(const colex_automaton *dfa)
{
    const table t = minimum_table(dfa);
    colex_interval ranks[MOST];
    rank_table(&t, ranks);
    const uint32_t sets = 1U << t.states;
    uint32_t *const work = zeroed(2 * (size_t)sets, sizeof *work);
    int width = 1;
    for (uint32_t set = sets - 1; set; set--)
        if (__builtin_popcount(set) > width && overlapping(&t, ranks, set) &&
            permuted(&t, set, work, work + sets))
            width = __builtin_popcount(set);
    free(work);
    free(t.next);
    return (uint32_t)width;
}
