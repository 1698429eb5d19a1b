/* Let L be the witness's word repeated for ever to the left. The states overlap, so either each is
 * reached by a string below L, or each by one above it. Appending the word to such a string moves
 * it closer to L, and round the witness. So on one side of L all the states come again and again.
 *
 * The search closes in on L from both sides. At depth d it takes, for each state, the shortest
 * string that shares exactly its last d symbols with L, and keeps those whose turn it is. */
#include "width/interleaving.h"

#include "automaton/access.h"

enum { BELOW, ABOVE, SIDES, MOST_STRINGS = 2 * COLEX_MOST_INTERLEAVED };

/* The search gives up after so many steps, and so many more for each arc of the DFA. */
enum { FREE_STEPS = 10000000, STEPS_PER_ARC = 8 };

/* A symbol, and for a run a character of it. These compare as the pair. */
typedef struct letter {
    colex_symbol symbol;
    colex_char character;
} letter;

/* The access word of `from`, then `differing`, then the last `depth` symbols of L. Where `from` is
 * COLEX_NONE it is only those last. */
typedef struct candidate {
    uint32_t length;
    uint32_t depth;
    colex_state from;
    letter differing;
    uint32_t member; /* the state that it reaches, by its place in the witness */
} candidate;

typedef struct turns {
    candidate strings[MOST_STRINGS]; /* each closer to L than the one before */
    size_t count;
} turns;

/* A state from which the last `depth` symbols of L lead to a member of the witness. */
typedef struct origin {
    colex_state state;
    uint32_t member;
} origin;

typedef COLEX_VECTOR(origin) origins;

typedef struct interleaver {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_witness *witness;
    colex_access *access;
    colex_graph reverse;
    uint64_t steps;
    uint32_t depth;
    origins level;
    origins deeper;
    candidate shortest[SIDES][COLEX_MOST_INTERLEAVED]; /* at this depth; COLEX_NONE long if none */
    turns sides[SIDES];
} interleaver;

static void interleaver_release(interleaver *self)
{
    colex_free(self->access);
    colex_graph_release(&self->reverse);
    colex_free(self->level.items);
    colex_free(self->deeper.items);
}

/* The character that stands for the symbol in the witness's word. */
static letter sample_of(const interleaver *self, colex_symbol symbol)
{
    letter sample = {symbol, COLEX_NONE};
    colex_span text = colex_symbol_text(&self->dfa->alphabet, symbol);
    if (!colex_symbol_is_word(&self->dfa->alphabet, symbol))
        (void)colex_take_char(&text, &sample.character);
    return sample;
}

static letter letter_of_limit(const interleaver *self, uint32_t depth)
{
    const colex_numbers *const word = &self->witness->word;
    return sample_of(self, word->items[word->count - 1 - depth % word->count]);
}

/* Of two strings of one depth. They reach different states, so they differ. */
static bool is_less(const interleaver *self, candidate a, candidate b)
{
    if (a.from == COLEX_NONE || b.from == COLEX_NONE)
        return a.from == COLEX_NONE;
    if (a.differing.symbol != b.differing.symbol)
        return a.differing.symbol < b.differing.symbol;
    const colex_access *first = &self->access[a.from];
    const colex_access *second = &self->access[b.from];
    while (first->length && second->length && first->symbol == second->symbol) {
        first = &self->access[first->previous];
        second = &self->access[second->previous];
    }
    return second->length && (!first->length || first->symbol < second->symbol);
}

static void offer(interleaver *self, size_t side, uint32_t member, colex_state from,
                  letter differing)
{
    const uint64_t before = from == COLEX_NONE ? 0 : (uint64_t)self->access[from].length + 1;
    const uint64_t length = before + self->depth;
    candidate *const best = &self->shortest[side][member];
    if (length <= COLEX_LONGEST_INTERLEAVED && length < best->length)
        *best = (candidate){(uint32_t)length, self->depth, from, differing, member};
}

/* Offers the strings that leave L at this depth, and lists the origins of the next. */
static colex_status explore(interleaver *self, origin at)
{
    const letter limit = letter_of_limit(self, self->depth);
    const colex_run run = self->dfa->alphabet.runs[limit.symbol];
    self->steps += colex_state_steps(&self->reverse, at.state);
    COLEX_TICK(self->context, colex_state_steps(&self->reverse, at.state));
    if (at.state == self->dfa->start)
        offer(self, BELOW, at.member, COLEX_NONE, limit);
    COLEX_EACH_ARC (arc, &self->reverse, at.state) {
        const colex_state from = arc->target;
        if (arc->symbol != limit.symbol) {
            offer(self, arc->symbol < limit.symbol ? BELOW : ABOVE, at.member, from,
                  sample_of(self, arc->symbol));
            continue;
        }
        if (limit.character > run.first)
            offer(self, BELOW, at.member, from, (letter){limit.symbol, limit.character - 1});
        if (limit.character < run.last)
            offer(self, ABOVE, at.member, from, (letter){limit.symbol, limit.character + 1});
        COLEX_TRY(COLEX_PUSH(self->context, self->deeper, (origin){from, at.member}));
    }
    return COLEX_OK;
}

/* The first round takes the states in the order in which they come, and the second repeats it. */
static bool has_turn(const turns *side, size_t members, uint32_t member)
{
    if (side->count >= members)
        return side->count < 2 * members && side->strings[side->count - members].member == member;
    for (size_t i = 0; i < side->count; i++)
        if (side->strings[i].member == member)
            return false;
    return true;
}

/* Goes through this depth's strings from the farthest from L to the nearest, and forgets them. */
static void take_turns(interleaver *self, size_t side)
{
    const size_t members = self->witness->states.count;
    turns *const taken = &self->sides[side];
    for (;;) {
        candidate *farthest = NULL;
        for (candidate *at = self->shortest[side]; at < self->shortest[side] + members; at++)
            if (at->length != COLEX_NONE &&
                (!farthest || is_less(self, *at, *farthest) == (side == BELOW)))
                farthest = at;
        if (!farthest)
            return;
        if (has_turn(taken, members, farthest->member))
            taken->strings[taken->count++] = *farthest;
        farthest->length = COLEX_NONE;
    }
}

static colex_status descend(interleaver *self)
{
    for (size_t i = 0; i < self->level.count; i++)
        COLEX_TRY(explore(self, self->level.items[i]));
    take_turns(self, BELOW);
    take_turns(self, ABOVE);
    const origins done = self->level;
    self->level = self->deeper;
    self->deeper = done;
    self->deeper.count = 0;
    self->depth++;
    return COLEX_OK;
}

/* ---- The strings, written out ---- */

static colex_status add_letter(const interleaver *self, letter added, colex_interleaving *made)
{
    const colex_span text = added.character == COLEX_NONE
                                ? colex_symbol_text(&self->dfa->alphabet, added.symbol)
                                : COLEX_CHAR_SPAN(added.character);
    return colex_strings_add(self->context, &made->letters, text);
}

static colex_status add_string(const interleaver *self, candidate string, colex_interleaving *made)
{
    if (string.from != COLEX_NONE) {
        colex_symbol access[COLEX_LONGEST_INTERLEAVED];
        colex_access_word(self->access, string.from, access);
        for (size_t i = 0; i < self->access[string.from].length; i++)
            COLEX_TRY(add_letter(self, sample_of(self, access[i]), made));
        COLEX_TRY(add_letter(self, string.differing, made));
    }
    for (uint32_t depth = string.depth; depth-- > 0;)
        COLEX_TRY(add_letter(self, letter_of_limit(self, depth), made));
    made->strings[made->count++] =
        (colex_interleaved){self->witness->states.items[string.member],
                            colex_strings_count(&made->letters) - string.length, string.length};
    return COLEX_OK;
}

static colex_status begin(interleaver *self)
{
    const colex_numbers *const members = &self->witness->states;
    self->access = COLEX_NEW(self->context, colex_access, self->dfa->graph.states);
    if (!self->access)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_access_find(self->context, self->dfa, self->access));
    for (uint32_t member = 0; member < members->count; member++) {
        self->shortest[BELOW][member].length = COLEX_NONE;
        self->shortest[ABOVE][member].length = COLEX_NONE;
        COLEX_TRY(COLEX_PUSH(self->context, self->level, (origin){members->items[member], member}));
    }
    return colex_graph_reverse(self->context, &self->dfa->graph, &self->reverse);
}

colex_status colex_interleaving_find(colex_context *context, const colex_result *result,
                                     colex_interleaving *interleaving)
{
    const size_t wanted = 2 * result->witness.states.count;
    if (!wanted || wanted > MOST_STRINGS)
        return COLEX_OK;
    COLEX_SCOPED(interleaver) self = {context, result->dfa, &result->witness, .depth = 0};
    COLEX_TRY(begin(&self));
    const uint64_t most_steps =
        FREE_STEPS + (uint64_t)STEPS_PER_ARC * colex_graph_size(&self.reverse);
    while (self.sides[BELOW].count < wanted && self.sides[ABOVE].count < wanted) {
        if (self.depth > COLEX_LONGEST_INTERLEAVED || self.steps > most_steps)
            return COLEX_OK;
        COLEX_TRY(descend(&self));
    }
    const bool below = self.sides[BELOW].count == wanted;
    const candidate *const strings = self.sides[below ? BELOW : ABOVE].strings;
    for (size_t i = 0; i < wanted; i++)
        COLEX_TRY(add_string(&self, strings[below ? i : wanted - 1 - i], interleaving));
    return COLEX_OK;
}

void colex_interleaving_release(colex_interleaving *interleaving)
{
    colex_strings_release(&interleaving->letters);
}
