/* Read a word w again and again after a string u. The subsets end in a cycle, and the strings u w^j
 * tend to ...www, from below or from above as u lies. So the subsets on all cycles that are entered
 * from one side overlap, and those with distinct signatures are a witness. Each round tries the
 * words and strings of a sample that is twice as large as the last. */
#include "width/search/nfa_bound.h"

#include "automaton/reverse.h"
#include "automaton/trim.h"
#include "width/search/nfa_sample.h"

#include <math.h>

enum {
    FIRST_SAMPLE = 128,
    LAST_SAMPLE = 8192,
    WORDS = 64,           /* that a round tries */
    LONGEST_ORBIT = 4096, /* in readings of a word, and */
    LONGEST_POWER = 4096, /* in symbols: an entry or a word that needs more is given up */
    SIDES = 2
};

/* An *orbit* is the subsets that one entry passes as the word is read again and again. */
typedef struct subset_note {
    uint32_t orbit;   /* the last that came here; they count from 1 */
    colex_state next; /* in that orbit */
    uint32_t cycle;   /* to which that orbit led, or COLEX_NONE */
} subset_note;

typedef struct subset_cycle {
    uint32_t begin; /* of its subsets' signatures, in `on_cycles` */
    uint32_t end;
    colex_state entry[SIDES]; /* from below and from above, or COLEX_NONE */
} subset_cycle;

typedef struct bound_round {
    colex_context *context;
    colex_nfa_bound *bound;
    colex_nfa_sample sample;
    COLEX_VECTOR(subset_note) notes; /* by state of the sample's forward DFA */
    uint32_t orbits;

    /* Of the word being tried. */
    colex_numbers word;
    uint32_t earlier_orbits; /* of other words */
    COLEX_VECTOR(subset_cycle) cycles;
    colex_numbers on_cycles;
} bound_round;

static void bound_round_release(bound_round *self)
{
    colex_nfa_sample_release(&self->sample);
    colex_free(self->notes.items);
    colex_free(self->word.items);
    colex_free(self->cycles.items);
    colex_free(self->on_cycles.items);
}

/* ---- The cycles of one word ---- */

static colex_status add_cycle(bound_round *self, colex_state first)
{
    subset_cycle cycle = {(uint32_t)self->on_cycles.count, .entry = {COLEX_NONE, COLEX_NONE}};
    colex_state state = first;
    do {
        uint32_t signature = 0;
        COLEX_TRY(colex_signature_of(&self->sample.signatures,
                                     colex_lazy_dfa_subset(&self->sample.forward, state),
                                     &signature));
        COLEX_TRY(COLEX_PUSH(self->context, self->on_cycles, signature));
        state = self->notes.items[state].next;
    } while (state != first);
    cycle.end = (uint32_t)self->on_cycles.count;
    return COLEX_PUSH(self->context, self->cycles, cycle);
}

/* Leaves the entry's cycle in its note. */
static colex_status follow_orbit(bound_round *self, colex_state entry)
{
    colex_lazy_dfa *const forward = &self->sample.forward;
    const uint32_t orbit = ++self->orbits;
    uint32_t cycle = COLEX_NONE;
    uint32_t length = 0;
    for (colex_state state = entry; state != COLEX_NONE && length < LONGEST_ORBIT; length++) {
        while (self->notes.count < forward->access.count)
            COLEX_TRY(COLEX_PUSH(self->context, self->notes, (subset_note){0}));
        subset_note *const note = &self->notes.items[state];
        if (note->orbit > self->earlier_orbits) {
            cycle = note->orbit == orbit ? (uint32_t)self->cycles.count : note->cycle;
            if (note->orbit == orbit)
                COLEX_TRY(add_cycle(self, state));
            break;
        }
        COLEX_TRY(colex_lazy_dfa_read(forward, self->word.items, self->word.count, &state));
        *note = (subset_note){.orbit = orbit, .next = state};
    }
    for (colex_state state = entry; length; length--, state = self->notes.items[state].next)
        self->notes.items[state].cycle = cycle;
    return COLEX_OK;
}

/* Whether the entry's string lies above ...www. One that is a suffix of that lies below. */
static bool lies_above(const bound_round *self, colex_state entry)
{
    const colex_access *const access = self->sample.forward.access.items;
    size_t at = self->word.count;
    for (colex_state state = entry; access[state].length; state = access[state].previous) {
        at = (at ? at : self->word.count) - 1;
        if (access[state].symbol != self->word.items[at])
            return access[state].symbol > self->word.items[at];
    }
    return false;
}

static colex_status find_cycles(bound_round *self)
{
    self->earlier_orbits = self->orbits;
    self->cycles.count = 0;
    self->on_cycles.count = 0;
    for (size_t i = 0; i < self->sample.entries.count; i++) {
        const colex_state entry = self->sample.entries.items[i];
        COLEX_TRY(follow_orbit(self, entry));
        const uint32_t cycle = self->notes.items[entry].cycle;
        if (cycle == COLEX_NONE)
            continue;
        colex_state *const known = &self->cycles.items[cycle].entry[lies_above(self, entry)];
        *known = COLEX_MIN(*known, entry); /* early entries have short strings */
    }
    return COLEX_OK;
}

/* ---- The witness of one side ---- */

typedef struct cycle_choice {
    colex_numbers entries;
    colex_numbers signatures; /* of the subsets on their cycles; all distinct */
    uint32_t lost_length;     /* of some cycle whose subsets are not told apart, or 0 */
} cycle_choice;

static void cycle_choice_release(cycle_choice *choice)
{
    colex_free(choice->entries.items);
    colex_free(choice->signatures.items);
}

static colex_status choose_cycles(const bound_round *self, unsigned side, cycle_choice *choice)
{
    /* By signature, the cycle that has it, plus 1; COLEX_NONE once that is chosen. */
    COLEX_FREED uint32_t *const holder = COLEX_NEW(
        self->context, uint32_t, colex_dictionary_count(&self->sample.signatures.distinct));
    if (!holder)
        return COLEX_NO_MEMORY;
    const uint32_t *const signatures = self->on_cycles.items;
    const size_t enough = self->bound->enough ? self->bound->enough : SIZE_MAX;
    for (uint32_t index = 0; index < self->cycles.count && choice->signatures.count < enough;
         index++) {
        const subset_cycle cycle = self->cycles.items[index];
        uint32_t at = cycle.begin;
        for (; at < cycle.end && holder[signatures[at]] <= index; at++)
            holder[signatures[at]] = index + 1;
        if (at < cycle.end && holder[signatures[at]] == index + 1)
            choice->lost_length = cycle.end - cycle.begin;
        if (at < cycle.end || cycle.entry[side] == COLEX_NONE)
            continue;
        COLEX_TRY(COLEX_PUSH(self->context, choice->entries, cycle.entry[side]));
        for (at = cycle.begin; at < cycle.end; at++) {
            holder[signatures[at]] = COLEX_NONE;
            COLEX_TRY(COLEX_PUSH(self->context, choice->signatures, signatures[at]));
        }
    }
    return COLEX_OK;
}

static colex_status add_word_to(colex_context *context, const colex_lazy_dfa *dfa,
                                colex_state state, bool backwards, colex_words *words)
{
    const colex_access *const access = dfa->access.items;
    const uint32_t length = access[state].length;
    COLEX_TRY(COLEX_RESERVE(context, words->symbols, length));
    for (; access[state].length; state = access[state].previous) {
        const uint32_t place = backwards ? length - access[state].length : access[state].length - 1;
        words->symbols.items[words->symbols.count + place] = access[state].symbol;
    }
    words->symbols.count += length;
    return colex_words_end(context, words);
}

static colex_status record(const bound_round *self, cycle_choice *choice)
{
    colex_context *const owner = &self->bound->owner;
    COLEX_SCOPED(colex_nfa_witness) witness = {.size = (uint32_t)choice->signatures.count};
    COLEX_TRY(colex_separating_suffixes(&self->sample.signatures, &choice->signatures));
    colex_status status = colex_numbers_append(owner, &witness.word, &self->word);
    for (size_t i = 0; status == COLEX_OK && i < choice->entries.count; i++)
        status = add_word_to(owner, &self->sample.forward, choice->entries.items[i], false,
                             &witness.entries);
    for (size_t i = 0; status == COLEX_OK && i < choice->signatures.count; i++)
        status = add_word_to(owner, &self->sample.backward, choice->signatures.items[i], true,
                             &witness.suffixes);
    if (status != COLEX_OK)
        return colex_fail_with(self->context, &owner->error);
    colex_nfa_witness_release(&self->bound->best);
    self->bound->best = COLEX_MOVE(witness);
    return COLEX_OK;
}

/* `*power` is that of the word which would fix each subset of a cycle that was lost, or 0. */
static colex_status try_word(bound_round *self, uint32_t *power)
{
    COLEX_TRY(find_cycles(self));
    for (unsigned side = 0; side < SIDES; side++) {
        COLEX_SCOPED(cycle_choice) choice = {0};
        COLEX_TRY(choose_cycles(self, side, &choice));
        *power = choice.lost_length;
        if (choice.signatures.count > COLEX_MAX(self->bound->best.size, 1U))
            COLEX_TRY(record(self, &choice));
    }
    return COLEX_OK;
}

/* ---- Rounds ---- */

static bool is_enough(const colex_nfa_bound *bound)
{
    return bound->enough && bound->best.size >= bound->enough;
}

static const colex_automaton *trimmed_nfa(const colex_nfa_bound *bound)
{
    return bound->trimmed ? bound->trimmed : bound->nfa;
}

static colex_status try_word_and_power(bound_round *self)
{
    const size_t length = self->word.count;
    uint32_t power = 0;
    COLEX_TRY(try_word(self, &power));
    if (!power || power * length > LONGEST_POWER)
        return COLEX_OK;
    while (self->word.count < power * length) {
        const colex_symbol symbol = self->word.items[self->word.count - length];
        COLEX_TRY(COLEX_PUSH(self->context, self->word, symbol));
    }
    return try_word(self, &power);
}

static colex_status run_round(colex_context *context, colex_nfa_bound *bound)
{
    COLEX_SCOPED(bound_round) self = {.context = context, .bound = bound};
    COLEX_TRY(colex_nfa_sample_draw(context, trimmed_nfa(bound), bound->reversed,
                                    bound->sample_size, &self.sample));
    for (unsigned words = 0; words < WORDS && !is_enough(bound); words++) {
        COLEX_TRY(colex_nfa_sample_cycle(&self.sample, &self.word));
        if (self.word.count)
            COLEX_TRY(try_word_and_power(&self));
    }
    return COLEX_OK;
}

static colex_status prepare(colex_nfa_bound *bound)
{
    colex_automaton_free(bound->trimmed);
    COLEX_TRY(colex_automaton_trim(&bound->owner, bound->nfa, true, &bound->trimmed));
    if (!colex_graph_size(&trimmed_nfa(bound)->graph)) /* perhaps no state accepts */
        return COLEX_END;
    return colex_automaton_reverse(&bound->owner, trimmed_nfa(bound), &bound->reversed);
}

colex_status colex_nfa_bound_search(colex_context *context, colex_nfa_bound *bound)
{
    const colex_status status = bound->reversed ? COLEX_OK : prepare(bound);
    if (status != COLEX_OK)
        return status == COLEX_END ? status : colex_fail_with(context, &bound->owner.error);
    for (; bound->sample_size <= bound->last_sample_size && !is_enough(bound);
         bound->sample_size *= 2)
        COLEX_TRY(run_round(context, bound));
    return is_enough(bound) ? COLEX_OK : COLEX_END;
}

void colex_nfa_bound_init(colex_context *context, const colex_automaton *nfa, uint32_t enough,
                          colex_nfa_bound *bound)
{
    *bound = (colex_nfa_bound){
        .nfa = nfa, .enough = enough, .sample_size = FIRST_SAMPLE, .last_sample_size = LAST_SAMPLE};
    colex_context_branch(&bound->owner, context, SIZE_MAX);
    bound->owner.threads = 1;                   /* it may work within a route */
    colex_allow_grace(&bound->owner, INFINITY); /* its work is linear */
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
        return colex_fail(context, COLEX_INTERNAL, "%s" COLEX_BUG, context->error.message);
    return status;
}
