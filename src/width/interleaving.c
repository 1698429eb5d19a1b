/* Finds strings that reach the members of a witness in turn.
 *
 * Let the *limit* be the witness's word, repeated for ever to the left. The members overlap, so
 * either each is reached by a string below the limit, or each by one above it. Appending the word
 * to such a string moves it closer to the limit on the same side, and on to the next member. So on
 * one side of the limit every member comes again and again: they are entangled, as the paper says.
 *
 * The *depth* of a string is how many last letters it shares with the limit. A deeper string is
 * closer to the limit than any less deep one on its side. So the search goes backwards from the
 * members along the limit, one depth at a time. At each depth it finds, for each side and member,
 * the shortest string of just that depth. It goes through those towards the limit, and takes each
 * whose member has its turn. The first side to go twice round the members gives the answer. */
#include "width/interleaving.h"

#include "automaton/access.h"

typedef enum limit_side { BELOW, ABOVE } limit_side;

enum { SIDES = 2, ROUNDS = 2 };

/* The strings only illustrate a result, so they must not cost much more than it took to read the
 * DFA. The search gives up after BASE_STEPS, and STEPS_PER_ARC more for each arc of the DFA. */
enum { BASE_STEPS = 10000000, STEPS_PER_ARC = 8 };

/* A symbol, with one of its characters if it is a range. Letters compare as these pairs do. */
typedef struct letter {
    colex_symbol symbol;
    colex_char character; /* COLEX_NONE for a word */
} letter;

/* A string: the access word of `from`, then `differing`, then the last `depth` letters of the
 * limit. Where `from` is COLEX_NONE, it is those last letters alone. */
typedef struct candidate {
    uint32_t length; /* COLEX_NONE where there is no string */
    uint32_t depth;
    colex_state from;
    letter differing; /* the last that differs from the limit's; unused without `from` */
    uint32_t member;  /* the state that it reaches, as an index into the witness's states */
} candidate;

/* The search on one side of the limit. */
typedef struct side_search {
    candidate shortest[COLEX_MOST_INTERLEAVED];       /* by member, at the current depth */
    candidate taken[ROUNDS * COLEX_MOST_INTERLEAVED]; /* each closer to the limit than the last */
    size_t taken_count;
} side_search;

/* A state from which the last `depth` letters of the limit lead to a member. */
typedef struct origin {
    colex_state state;
    uint32_t member;
} origin;

typedef COLEX_VECTOR(origin) origin_list;

typedef struct interleaver {
    colex_context *context;
    const colex_automaton *dfa;
    const colex_witness *witness;
    colex_access *access; /* by state */
    colex_graph reverse;  /* of the DFA, so that an arc's target is a predecessor */
    uint64_t steps;       /* of work so far */
    uint32_t depth;
    origin_list origins;      /* all those of the current depth */
    origin_list next_origins; /* those of the next depth that have been found */
    side_search sides[SIDES];
} interleaver;

static void interleaver_release(interleaver *self)
{
    colex_free(self->access);
    colex_graph_release(&self->reverse);
    colex_free(self->origins.items);
    colex_free(self->next_origins.items);
}

/* The letter that stands for a symbol wherever words are shown, as in the witness's. */
static letter sample_letter(const interleaver *self, colex_symbol symbol)
{
    letter sample = {.symbol = symbol, .character = COLEX_NONE};
    colex_span text = colex_symbol_text(&self->dfa->alphabet, symbol);
    if (!colex_symbol_is_word(&self->dfa->alphabet, symbol))
        (void)colex_take_char(&text, &sample.character);
    return sample;
}

/* The letter of the limit that has `depth` letters after it. */
static letter letter_of_limit(const interleaver *self, uint32_t depth)
{
    const colex_numbers *const word = &self->witness->word;
    const size_t from_end = depth % word->count;
    return sample_letter(self, word->items[word->count - 1 - from_end]);
}

/* Co-lex order on the access words of two states. */
static bool access_is_less(const colex_access *access, colex_state a, colex_state b)
{
    const colex_access *first = &access[a];
    const colex_access *second = &access[b];
    while (first->length > 0 && second->length > 0) {
        if (first->symbol != second->symbol)
            return first->symbol < second->symbol;
        first = &access[first->previous];
        second = &access[second->previous];
    }
    return first->length < second->length;
}

/* Co-lex order on two strings of one depth and one side. They reach different members, so they are
 * not equal. */
static bool is_less(const interleaver *self, const candidate *a, const candidate *b)
{
    assert(a->depth == b->depth && a->member != b->member);
    if (a->from == COLEX_NONE || b->from == COLEX_NONE)
        return a->from == COLEX_NONE;
    if (a->differing.symbol != b->differing.symbol)
        return a->differing.symbol < b->differing.symbol;
    assert(a->differing.character == b->differing.character);
    return access_is_less(self->access, a->from, b->from);
}

/* Keeps a string of the current depth if it is the shortest so far for its side and member. */
static void consider(interleaver *self, limit_side side, uint32_t member, colex_state from,
                     letter differing)
{
    uint64_t length = self->depth;
    if (from != COLEX_NONE)
        length += (uint64_t)self->access[from].length + 1;
    candidate *const shortest = &self->sides[side].shortest[member];
    if (length > COLEX_LONGEST_INTERLEAVED || length >= shortest->length)
        return;
    *shortest = (candidate){.length = (uint32_t)length,
                            .depth = self->depth,
                            .from = from,
                            .differing = differing,
                            .member = member};
}

/* Goes one letter back from an origin. An arc with the limit's letter gives an origin of the next
 * depth, and any other letter gives a string of the current depth. */
static colex_status explore_origin(interleaver *self, origin at)
{
    const letter limit = letter_of_limit(self, self->depth);
    const colex_range range = self->dfa->alphabet.ranges[limit.symbol];
    const size_t steps = colex_state_steps(&self->reverse, at.state);
    self->steps += steps;
    COLEX_TICK(self->context, steps);

    /* A string that is a suffix of the limit lies below it. */
    if (at.state == self->dfa->start)
        consider(self, BELOW, at.member, COLEX_NONE, limit);

    COLEX_EACH_ARC (arc, &self->reverse, at.state) {
        const colex_state from = arc->target;
        if (arc->symbol != limit.symbol) {
            const limit_side side = arc->symbol < limit.symbol ? BELOW : ABOVE;
            consider(self, side, at.member, from, sample_letter(self, arc->symbol));
            continue;
        }
        /* The limit has just one character of a range, so the neighbours of that differ from it.
         * For a word all three characters are COLEX_NONE, and neither test holds. */
        if (limit.character > range.first) {
            const letter lower = {.symbol = limit.symbol, .character = limit.character - 1};
            consider(self, BELOW, at.member, from, lower);
        }
        if (limit.character < range.last) {
            const letter higher = {.symbol = limit.symbol, .character = limit.character + 1};
            consider(self, ABOVE, at.member, from, higher);
        }
        const origin deeper = {.state = from, .member = at.member};
        COLEX_TRY(COLEX_PUSH(self->context, self->next_origins, deeper));
    }
    return COLEX_OK;
}

/* The first round takes the members in the order in which they come, and the second repeats it. */
static bool has_turn(const side_search *search, size_t members, uint32_t member)
{
    if (search->taken_count == ROUNDS * members)
        return false;
    if (search->taken_count >= members)
        return search->taken[search->taken_count - members].member == member;
    for (size_t i = 0; i < search->taken_count; i++)
        if (search->taken[i].member == member)
            return false;
    return true;
}

/* Of a side's strings at the current depth, the one that is farthest from the limit, or NULL. */
static candidate *find_farthest(interleaver *self, limit_side side)
{
    candidate *farthest = NULL;
    for (size_t member = 0; member < self->witness->states.count; member++) {
        candidate *const string = &self->sides[side].shortest[member];
        if (string->length == COLEX_NONE)
            continue;
        const bool least_is_farthest = side == BELOW;
        if (!farthest || is_less(self, string, farthest) == least_is_farthest)
            farthest = string;
    }
    return farthest;
}

/* Goes through a side's strings at the current depth towards the limit, and empties `shortest`. */
static void take_turns(interleaver *self, limit_side side)
{
    side_search *const search = &self->sides[side];
    candidate *string = find_farthest(self, side);
    while (string) {
        if (has_turn(search, self->witness->states.count, string->member)) {
            search->taken[search->taken_count] = *string;
            search->taken_count++;
        }
        string->length = COLEX_NONE;
        string = find_farthest(self, side);
    }
}

/* Searches the current depth, and moves on to the next. */
static colex_status search_depth(interleaver *self)
{
    for (size_t i = 0; i < self->origins.count; i++)
        COLEX_TRY(explore_origin(self, self->origins.items[i]));
    take_turns(self, BELOW);
    take_turns(self, ABOVE);

    const origin_list spare = self->origins;
    self->origins = self->next_origins;
    self->next_origins = spare;
    self->next_origins.count = 0;
    self->depth++;
    /* The word permutes the members, so each keeps an origin at every depth. */
    assert(self->origins.count >= self->witness->states.count);
    return COLEX_OK;
}

/* At depth 0 the origins are the members themselves. */
static colex_status begin_search(interleaver *self)
{
    const colex_numbers *const members = &self->witness->states;
    self->access = COLEX_NEW(self->context, colex_access, self->dfa->graph.states);
    if (!self->access)
        return COLEX_NO_MEMORY;
    COLEX_TRY(colex_access_find(self->context, self->dfa, self->access));
    for (uint32_t member = 0; member < members->count; member++) {
        self->sides[BELOW].shortest[member].length = COLEX_NONE;
        self->sides[ABOVE].shortest[member].length = COLEX_NONE;
        const origin itself = {.state = members->items[member], .member = member};
        COLEX_TRY(COLEX_PUSH(self->context, self->origins, itself));
    }
    return colex_graph_reverse(self->context, &self->dfa->graph, &self->reverse);
}

/* ---- Writing the strings out ---- */

static colex_status add_letter(const interleaver *self, letter added, colex_interleaving *made)
{
    const colex_span text = added.character == COLEX_NONE
                                ? colex_symbol_text(&self->dfa->alphabet, added.symbol)
                                : COLEX_CHAR_SPAN(added.character);
    return colex_strings_add(self->context, &made->letters, text);
}

static colex_status add_string(const interleaver *self, const candidate *string,
                               colex_interleaving *made)
{
    assert(string->length <= COLEX_LONGEST_INTERLEAVED);
    const size_t first = colex_strings_count(&made->letters);
    if (string->from != COLEX_NONE) {
        colex_symbol access_word[COLEX_LONGEST_INTERLEAVED];
        colex_access_word(self->access, string->from, access_word);
        for (size_t i = 0; i < self->access[string->from].length; i++)
            COLEX_TRY(add_letter(self, sample_letter(self, access_word[i]), made));
        COLEX_TRY(add_letter(self, string->differing, made));
    }
    for (uint32_t left = string->depth; left > 0; left--)
        COLEX_TRY(add_letter(self, letter_of_limit(self, left - 1), made));
    assert(colex_strings_count(&made->letters) == first + string->length);

    const colex_state state = self->witness->states.items[string->member];
    made->strings[made->count] =
        (colex_interleaved){.state = state, .first = first, .length = string->length};
    made->count++;
    return COLEX_OK;
}

/* Writes a side's strings in ascending order. Those above the limit were taken in reverse. */
static colex_status add_strings(const interleaver *self, limit_side side, colex_interleaving *made)
{
    const side_search *const search = &self->sides[side];
    for (size_t i = 0; i < search->taken_count; i++) {
        const size_t index = side == BELOW ? i : search->taken_count - 1 - i;
        COLEX_TRY(add_string(self, &search->taken[index], made));
    }
    return COLEX_OK;
}

colex_status colex_interleaving_find(colex_context *context, const colex_result *result,
                                     colex_interleaving *interleaving)
{
    assert(interleaving->count == 0);
    const size_t members = result->witness.states.count;
    if (members == 0 || members > COLEX_MOST_INTERLEAVED)
        return COLEX_OK;
    assert(result->witness.word.count > 0);
    COLEX_SCOPED(interleaver) self = {.context = context, .dfa = result->dfa};
    self.witness = &result->witness;
    COLEX_TRY(begin_search(&self));

    const uint64_t arcs = colex_graph_size(&result->dfa->graph);
    const uint64_t most_steps = BASE_STEPS + STEPS_PER_ARC * arcs;
    while (self.depth <= COLEX_LONGEST_INTERLEAVED && self.steps <= most_steps) {
        COLEX_TRY(search_depth(&self));
        if (self.sides[BELOW].taken_count == ROUNDS * members)
            return add_strings(&self, BELOW, interleaving);
        if (self.sides[ABOVE].taken_count == ROUNDS * members)
            return add_strings(&self, ABOVE, interleaving);
    }
    return COLEX_OK;
}

void colex_interleaving_release(colex_interleaving *interleaving)
{
    colex_strings_release(&interleaving->letters);
}
