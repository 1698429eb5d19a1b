/* Read a word w again and again after a string u. The subsets end in a cycle, and the strings u w^j
 * tend to ...www, from below or from above as u lies. So the subsets on all cycles that are entered
 * from one side overlap. Those with distinct rows are distinct states of the minimum DFA, and
 * whole cycles of them are a witness.
 *
 * The strings u are those that reach the entries of a random sample, and the words w are those of
 * random cycles of the NFA. Each round draws a sample that is twice as large as the last. */
#include "width/search/nfa_bound.h"

#include "automaton/reverse.h"
#include "automaton/trim.h"
#include "width/search/nfa_sample.h"

#include <math.h>

enum {
    FIRST_SAMPLE_SIZE = 128,
    LAST_SAMPLE_SIZE = 8192,
    WORDS_PER_ROUND = 64,
    LONGEST_ORBIT = 4096, /* in readings of the word; an entry that needs more is given up */
    LONGEST_POWER = 4096  /* in symbols; a longer power of a word is not tried */
};

/* Where a string lies in co-lex order, against ...www. */
typedef enum entry_side { FROM_BELOW, FROM_ABOVE, SIDES } entry_side;

/* An entry's *orbit* is the subsets that it passes as the word is read again and again. Orbits are
 * numbered from 1 through a whole round, so that the notes need no clearing between words. */
typedef struct subset_note {
    uint32_t orbit;   /* the last that passed this subset, or 0 */
    colex_state next; /* in that orbit, or COLEX_NONE if the word cannot be read */
    uint32_t cycle;   /* the index of the one to which that orbit led, or COLEX_NONE */
} subset_note;

typedef struct subset_cycle {
    uint32_t begin; /* of its subsets' rows, in `cycle_rows` */
    uint32_t end;
    colex_state entry[SIDES]; /* one whose orbit comes to it from that side, or COLEX_NONE */
} subset_cycle;

typedef struct bound_round {
    colex_context *context;
    colex_nfa_bound *bound;
    colex_nfa_sample sample;
    COLEX_VECTOR(subset_note) notes; /* by state of the sample's forward DFA */
    uint32_t orbits;                 /* how many have been followed */

    /* The word being tried, and its cycles. */
    colex_numbers word;
    uint32_t earlier_orbits; /* how many were followed for other words */
    COLEX_VECTOR(subset_cycle) cycles;
    colex_numbers cycle_rows;
} bound_round;

static void bound_round_release(bound_round *self)
{
    colex_nfa_sample_release(&self->sample);
    colex_free(self->notes.items);
    colex_free(self->word.items);
    colex_free(self->cycles.items);
    colex_free(self->cycle_rows.items);
}

/* ---- The cycles of one word ---- */

/* Adds the cycle that the notes lead round from the subset `first`. */
static colex_status add_cycle(bound_round *self, colex_state first)
{
    subset_cycle cycle = {.begin = (uint32_t)self->cycle_rows.count,
                          .entry = {COLEX_NONE, COLEX_NONE}};
    colex_state state = first;
    do {
        assert(self->notes.items[state].orbit == self->orbits);
        const colex_subset subset = colex_lazy_dfa_subset(&self->sample.forward, state);
        uint32_t row = 0;
        COLEX_TRY(colex_observation_table_row(&self->sample.table, subset, &row));
        COLEX_TRY(COLEX_PUSH(self->context, self->cycle_rows, row));
        state = self->notes.items[state].next;
    } while (state != first);
    cycle.end = (uint32_t)self->cycle_rows.count;
    return COLEX_PUSH(self->context, self->cycles, cycle);
}

/* Gives an empty note to each subset that the forward DFA has gained. */
static colex_status add_missing_notes(bound_round *self)
{
    while (self->notes.count < self->sample.forward.access.count)
        COLEX_TRY(COLEX_PUSH(self->context, self->notes, (subset_note){0}));
    return COLEX_OK;
}

/* Follows an entry's orbit until it meets itself or an earlier orbit of the word, gets stuck or
 * grows too long. The entry's note then has the cycle that it leads to, if any. */
static colex_status follow_orbit(bound_round *self, colex_state entry)
{
    self->orbits++;
    const uint32_t orbit = self->orbits;
    uint32_t cycle = COLEX_NONE;
    uint32_t length = 0;
    colex_state state = entry;
    while (state != COLEX_NONE && length < LONGEST_ORBIT) {
        COLEX_TRY(add_missing_notes(self));
        subset_note *const note = &self->notes.items[state];
        if (note->orbit == orbit) {
            cycle = (uint32_t)self->cycles.count;
            COLEX_TRY(add_cycle(self, state));
            break;
        }
        if (note->orbit > self->earlier_orbits) {
            cycle = note->cycle;
            break;
        }
        COLEX_TRY(
            colex_lazy_dfa_read(&self->sample.forward, self->word.items, self->word.count, &state));
        *note = (subset_note){.orbit = orbit, .next = state};
        length++;
    }

    state = entry;
    for (uint32_t i = 0; i < length; i++) {
        self->notes.items[state].cycle = cycle;
        state = self->notes.items[state].next;
    }
    return COLEX_OK;
}

/* Compares the entry's string with ...www, from the right. A suffix of that lies below it. */
static entry_side side_of(const bound_round *self, colex_state entry)
{
    const colex_access *const access = self->sample.forward.access.items;
    size_t at = 0;
    for (colex_state state = entry; access[state].length > 0; state = access[state].previous) {
        if (at == 0)
            at = self->word.count;
        at--;
        if (access[state].symbol > self->word.items[at])
            return FROM_ABOVE;
        if (access[state].symbol < self->word.items[at])
            return FROM_BELOW;
    }
    return FROM_BELOW;
}

/* Finds the cycles to which the word leads from all of the sample's entries. */
static colex_status find_cycles(bound_round *self)
{
    assert(self->word.count > 0);
    self->earlier_orbits = self->orbits;
    self->cycles.count = 0;
    self->cycle_rows.count = 0;
    for (size_t i = 0; i < self->sample.entries.count; i++) {
        const colex_state entry = self->sample.entries.items[i];
        COLEX_TRY(follow_orbit(self, entry));
        const uint32_t cycle = self->notes.items[entry].cycle;
        if (cycle == COLEX_NONE)
            continue;
        assert(cycle < self->cycles.count);
        colex_state *const known = &self->cycles.items[cycle].entry[side_of(self, entry)];
        *known = COLEX_MIN(*known, entry); /* early entries have short strings */
    }
    return COLEX_OK;
}

/* ---- The witness of one side ---- */

/* Some cycles that are entered from one side, and whose subsets are all told apart. */
typedef struct cycle_choice {
    colex_numbers entries; /* one for each cycle */
    colex_numbers rows;    /* of all their subsets */
    /* The length of a cycle that was left out because two of its own subsets look alike, or 0. */
    uint32_t rejected_length;
} cycle_choice;

static void cycle_choice_release(cycle_choice *choice)
{
    colex_free(choice->entries.items);
    colex_free(choice->rows.items);
}

typedef enum row_clash { NO_CLASH, CLASH_WITHIN_CYCLE, CLASH_WITH_CHOSEN } row_clash;

/* Looks for the first of a cycle's rows that it has twice, or that a chosen cycle has.
 * `holder` has, by row, COLEX_NONE if it is chosen, and otherwise the index plus 1 of the
 * last cycle on which it was met, or 0. */
static row_clash find_clash(const bound_round *self, uint32_t index, uint32_t *holder)
{
    const subset_cycle cycle = self->cycles.items[index];
    for (uint32_t at = cycle.begin; at < cycle.end; at++) {
        const uint32_t row = self->cycle_rows.items[at];
        if (holder[row] == COLEX_NONE)
            return CLASH_WITH_CHOSEN;
        if (holder[row] == index + 1)
            return CLASH_WITHIN_CYCLE;
        holder[row] = index + 1;
    }
    return NO_CLASH;
}

/* Fills an empty choice greedily, in the order in which the cycles were found. */
static colex_status choose_cycles(const bound_round *self, entry_side side, cycle_choice *choice)
{
    const size_t row_count = colex_dictionary_count(&self->sample.table.distinct);
    COLEX_FREED uint32_t *const holder = COLEX_NEW(self->context, uint32_t, row_count);
    if (!holder)
        return COLEX_NO_MEMORY;
    const size_t enough = self->bound->enough > 0 ? self->bound->enough : SIZE_MAX;
    for (uint32_t index = 0; index < self->cycles.count; index++) {
        if (choice->rows.count >= enough)
            break;
        const subset_cycle cycle = self->cycles.items[index];
        const row_clash clash = find_clash(self, index, holder);
        if (clash == CLASH_WITHIN_CYCLE)
            choice->rejected_length = cycle.end - cycle.begin;
        if (clash != NO_CLASH || cycle.entry[side] == COLEX_NONE)
            continue;
        COLEX_TRY(COLEX_PUSH(self->context, choice->entries, cycle.entry[side]));
        for (uint32_t at = cycle.begin; at < cycle.end; at++) {
            const uint32_t row = self->cycle_rows.items[at];
            holder[row] = COLEX_NONE;
            COLEX_TRY(COLEX_PUSH(self->context, choice->rows, row));
        }
    }
    assert(choice->rows.count <= row_count);
    return COLEX_OK;
}

/* Appends to `words` the word that first reached each of the DFA's `states`, or its reverse. */
static colex_status append_access_words(colex_context *context, const colex_lazy_dfa *dfa,
                                        const colex_numbers *states, bool reversed,
                                        colex_words *words)
{
    const colex_access *const access = dfa->access.items;
    for (size_t i = 0; i < states->count; i++) {
        colex_state state = states->items[i];
        const uint32_t length = access[state].length;
        COLEX_TRY(COLEX_RESERVE(context, words->symbols, length));
        for (uint32_t from_end = 0; from_end < length; from_end++) {
            const uint32_t at = reversed ? from_end : length - 1 - from_end;
            words->symbols.items[words->symbols.count + at] = access[state].symbol;
            state = access[state].previous;
        }
        words->symbols.count += length;
        COLEX_TRY(colex_words_end(context, words));
    }
    return COLEX_OK;
}

/* Makes the choice the bound's best witness, as plain words that outlast the sample. The choice is
 * used up. */
static colex_status record_witness(const bound_round *self, cycle_choice *choice)
{
    const colex_nfa_sample *const sample = &self->sample;
    colex_context *const owner = &self->bound->owner;
    COLEX_SCOPED(colex_nfa_witness) witness = {.size = (uint32_t)choice->rows.count};
    colex_numbers *const suffixes = &choice->rows; /* which the next call replaces */
    COLEX_TRY(colex_separating_suffixes(&sample->table, suffixes));

    colex_status status = colex_numbers_append(owner, &witness.word, &self->word);
    if (status == COLEX_OK)
        status =
            append_access_words(owner, &sample->forward, &choice->entries, false, &witness.entries);
    if (status == COLEX_OK)
        status = append_access_words(owner, &sample->backward, suffixes, true, &witness.suffixes);
    if (status != COLEX_OK)
        return colex_fail_with(self->context, &owner->error);
    colex_nfa_witness_release(&self->bound->best);
    self->bound->best = COLEX_MOVE(witness);
    return COLEX_OK;
}

/* Records the word's witness on either side, if it is the best so far. `*rejected_length` gets that
 * of the last side's choice. */
static colex_status try_word(bound_round *self, uint32_t *rejected_length)
{
    COLEX_TRY(find_cycles(self));
    for (entry_side side = FROM_BELOW; side < SIDES; side++) {
        COLEX_SCOPED(cycle_choice) choice = {0};
        COLEX_TRY(choose_cycles(self, side, &choice));
        *rejected_length = choice.rejected_length;
        const uint32_t size_to_beat = COLEX_MAX(self->bound->best.size, 1U);
        if (choice.rows.count > size_to_beat)
            COLEX_TRY(record_witness(self, &choice));
    }
    return COLEX_OK;
}

/* A cycle of k subsets that are not all told apart is of no use. Under the word's k-th power each
 * of them is a cycle by itself, and so can be chosen alone. */
static colex_status try_word_and_power(bound_round *self)
{
    const size_t length = self->word.count;
    uint32_t rejected_length = 0;
    COLEX_TRY(try_word(self, &rejected_length));
    const size_t power_length = rejected_length * length;
    if (power_length == 0 || power_length > LONGEST_POWER)
        return COLEX_OK;
    while (self->word.count < power_length) {
        const colex_symbol symbol = self->word.items[self->word.count - length];
        COLEX_TRY(COLEX_PUSH(self->context, self->word, symbol));
    }
    return try_word(self, &rejected_length);
}

/* ---- Rounds ---- */

static bool is_enough(const colex_nfa_bound *bound)
{
    return bound->enough > 0 && bound->best.size >= bound->enough;
}

static const colex_automaton *trimmed_nfa(const colex_nfa_bound *bound)
{
    return bound->trimmed ? bound->trimmed : bound->nfa;
}

static colex_status run_round(colex_context *context, colex_nfa_bound *bound)
{
    COLEX_SCOPED(bound_round) self = {.context = context, .bound = bound};
    COLEX_TRY(colex_nfa_sample_draw(context, trimmed_nfa(bound), bound->reversed,
                                    bound->sample_size, &self.sample));
    for (unsigned words = 0; words < WORDS_PER_ROUND && !is_enough(bound); words++) {
        COLEX_TRY(colex_nfa_sample_cycle(&self.sample, &self.word));
        if (self.word.count > 0)
            COLEX_TRY(try_word_and_power(&self));
    }
    return COLEX_OK;
}

/* Fills in `trimmed` and `reversed`, or gives COLEX_END if no arc is left to sample, as for the
 * empty language. A failure is recorded in the owner. */
static colex_status trim_and_reverse(colex_nfa_bound *bound)
{
    colex_automaton_free(bound->trimmed); /* an earlier call may have failed halfway */
    COLEX_TRY(colex_automaton_trim(&bound->owner, bound->nfa, true, &bound->trimmed));
    if (colex_graph_size(&trimmed_nfa(bound)->graph) == 0)
        return COLEX_END;
    return colex_automaton_reverse(&bound->owner, trimmed_nfa(bound), &bound->reversed);
}

colex_status colex_nfa_bound_search(colex_context *context, colex_nfa_bound *bound)
{
    if (!bound->reversed) {
        const colex_status status = trim_and_reverse(bound);
        if (status == COLEX_END)
            return COLEX_END;
        if (status != COLEX_OK)
            return colex_fail_with(context, &bound->owner.error);
    }
    while (bound->sample_size <= bound->last_sample_size && !is_enough(bound)) {
        COLEX_TRY(run_round(context, bound));
        bound->sample_size *= 2;
    }
    return is_enough(bound) ? COLEX_OK : COLEX_END;
}

void colex_nfa_bound_init(colex_context *context, const colex_automaton *nfa, uint32_t enough,
                          colex_nfa_bound *bound)
{
    *bound = (colex_nfa_bound){.nfa = nfa,
                               .enough = enough,
                               .sample_size = FIRST_SAMPLE_SIZE,
                               .last_sample_size = LAST_SAMPLE_SIZE};
    colex_context_branch(&bound->owner, context, SIZE_MAX);
    bound->owner.threads = 1;                   /* it may work within a route */
    colex_allow_grace(&bound->owner, INFINITY); /* its work is linear, so a stop can wait */
}

void colex_nfa_bound_release(colex_nfa_bound *bound)
{
    colex_automaton_free(bound->trimmed);
    colex_automaton_free(bound->reversed);
    colex_nfa_witness_release(&bound->best);
}

colex_status colex_nfa_bound_result(colex_context *context, const colex_nfa_bound *bound,
                                    colex_result **result)
{
    const colex_status status = colex_nfa_witness_result(context, trimmed_nfa(bound),
                                                         bound->reversed, &bound->best, result);
    if (status == COLEX_INVALID)
        return colex_fail(context, COLEX_INTERNAL, "%s" COLEX_BUG, context->error.text);
    return status;
}
