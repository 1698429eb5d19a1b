#include "automaton/labels.h"

#include "base/sort.h"

/* What a word has in place of a range. */
static const colex_range no_range = {COLEX_NONE, COLEX_NONE};

/* ---- Collecting labels ---- */

/* The room for the range is reserved first, so that a failure leaves no key without its range. */
static colex_status intern(colex_context *context, colex_labels *labels, colex_span key,
                           colex_range range, colex_label *label)
{
    COLEX_TRY(COLEX_RESERVE(context, labels->ranges, 1U));
    COLEX_TRY(colex_dictionary_intern(context, &labels->keys, key, label));
    assert(*label <= labels->ranges.count);
    const bool is_new = *label == labels->ranges.count;
    if (is_new) {
        labels->ranges.items[*label] = range;
        labels->ranges.count++;
    }
    return COLEX_OK;
}

colex_status colex_labels_range(colex_context *context, colex_labels *labels, colex_range range,
                                colex_label *label)
{
    const bool is_one_ascii = range.first == range.last && range.first < COLEX_ASCII_SIZE;
    if (is_one_ascii && labels->ascii[range.first]) {
        *label = labels->ascii[range.first] - 1;
        return COLEX_OK;
    }
    if (range.first > range.last || range.last > COLEX_LAST_CHAR)
        return colex_fail(context, COLEX_INVALID,
                          "U+%04X to U+%04X is no range; it must ascend and end by U+10FFFF",
                          range.first, range.last);
    /* No word has a NUL, so a key that begins with one is never taken for a word. */
    char key[1 + sizeof range] = {0};
    memcpy(key + 1, &range, sizeof range);
    COLEX_TRY(intern(context, labels, (colex_span){key, sizeof key}, range, label));
    if (is_one_ascii)
        labels->ascii[range.first] = *label + 1;
    return COLEX_OK;
}

colex_status colex_labels_symbol(colex_context *context, colex_labels *labels, colex_span text,
                                 colex_label *label)
{
    *label = COLEX_EMPTY_MOVE;
    if (!text.length)
        return COLEX_OK;
    colex_char character = 0;
    const size_t character_bytes = colex_utf8_decode(text.data, text.length, &character);
    if (character_bytes == text.length)
        return colex_labels_range(context, labels, (colex_range){character, character}, label);
    COLEX_TRY(colex_check_text(context, "symbol", text));
    return intern(context, labels, text, no_range, label);
}

colex_status colex_labels_order_symbol(colex_context *context, colex_labels *labels,
                                       colex_span text)
{
    colex_label label = 0;
    COLEX_TRY(colex_labels_symbol(context, labels, text, &label));
    if (label == COLEX_EMPTY_MOVE)
        return colex_fail(context, COLEX_INVALID, "an empty move has no place in the order");
    return COLEX_PUSH(context, labels->order, label);
}

colex_status colex_labels_order_range(colex_context *context, colex_labels *labels,
                                      colex_range range)
{
    colex_label label = 0;
    COLEX_TRY(colex_labels_range(context, labels, range, &label));
    return COLEX_PUSH(context, labels->order, label);
}

colex_status colex_labels_adopt(colex_context *context, colex_labels *labels,
                                const colex_alphabet *alphabet, colex_symbol symbol,
                                colex_label *label)
{
    if (colex_symbol_is_word(alphabet, symbol))
        return colex_labels_symbol(context, labels, colex_symbol_text(alphabet, symbol), label);
    return colex_labels_range(context, labels, alphabet->ranges[symbol], label);
}

void colex_labels_release(colex_labels *labels)
{
    colex_dictionary_release(&labels->keys);
    colex_free(labels->ranges.items);
    colex_free(labels->order.items);
}

/* ---- From labels to an alphabet ----
 *
 * A sweep over the characters cuts the ranges wherever a label begins or ends. It also cuts them
 * wherever a word sorts between two characters, as "ab" does between a and b, since all of a symbol
 * must lie on one side of every other. These ranges and the words are the symbols. They are sorted
 * in natural order, in which the symbols of each label lie side by side. Last, the order that the
 * labels were given, if any, decides the symbols' numbers. */

/* A symbol that has no number yet. */
typedef struct unnumbered_symbol {
    colex_range range; /* no_range for a word */
    colex_span word;
} unnumbered_symbol;

/* What the sweep meets just before a character. Events at one character are sorted in this order.
 */
typedef enum sweep_event { RANGE_ENDS, WORD_SORTS_HERE, RANGE_BEGINS } sweep_event;

typedef struct alphabet_builder {
    colex_context *context;
    const colex_labels *labels;
    uint64_t *events; /* each is colex_pack(character, sweep_event) */
    size_t event_count;
    /* Once these are all found they are sorted, and an index here is called a natural index. */
    unnumbered_symbol *symbols;
    uint32_t symbol_count;
    uint32_t *natural_index_of; /* by the symbol's final number */
} alphabet_builder;

/* The steps, for COLEX_TICK(), of the binary searches for one label. */
enum { STEPS_PER_LABEL = 40 };

/* The word, or the first character of the range, which is written to `room`. */
static colex_span first_text(const unnumbered_symbol *symbol, char room[COLEX_UTF8_SIZE])
{
    if (colex_range_is_word(symbol->range))
        return symbol->word;
    return colex_span_of_char(symbol->range.first, room);
}

static int compare_symbols(const void *a, const void *b)
{
    char room_for_a[COLEX_UTF8_SIZE];
    char room_for_b[COLEX_UTF8_SIZE];
    return colex_natural_compare(first_text(a, room_for_a), first_text(b, room_for_b));
}

/* The least character that sorts after a word. That is the one after its first character, unless
 * the word begins with a number: "12" sorts after all the digits, and "05" just before 5. */
static colex_char character_after(colex_span word)
{
    colex_char first = 0;
    (void)colex_utf8_decode(word.data, word.length, &first);
    if (!colex_is_digit(first))
        return first + 1;
    colex_char after = first;
    while (after <= '9' && colex_natural_compare(word, COLEX_CHAR_SPAN(after)) >= 0)
        after++;
    return after;
}

static void add_event(alphabet_builder *self, colex_char character, sweep_event event)
{
    self->events[self->event_count] = colex_pack(character, event);
    self->event_count++;
}

static void add_symbol(alphabet_builder *self, unnumbered_symbol symbol)
{
    assert(self->symbol_count < 2 * self->labels->ranges.count);
    self->symbols[self->symbol_count] = symbol;
    self->symbol_count++;
}

/* Lists the events in their order, and makes a symbol of each word. */
static colex_status collect_events_and_words(alphabet_builder *self)
{
    for (colex_label label = 0; label < self->labels->ranges.count; label++) {
        const colex_range range = self->labels->ranges.items[label];
        if (colex_range_is_word(range)) {
            const colex_span word = colex_label_word(self->labels, label);
            add_symbol(self, (unnumbered_symbol){no_range, word});
            add_event(self, character_after(word), WORD_SORTS_HERE);
        } else {
            add_event(self, range.first, RANGE_BEGINS);
            add_event(self, range.last + 1, RANGE_ENDS);
        }
    }
    return colex_sort_long(self->context, self->events, self->event_count);
}

/* The characters between two events are one symbol, if the range of some label is open there. */
static void cut_ranges(alphabet_builder *self)
{
    size_t open_ranges = 0;
    for (size_t i = 0; i + 1 < self->event_count; i++) {
        const sweep_event event = (sweep_event)colex_low(self->events[i]);
        if (event == RANGE_BEGINS) {
            open_ranges++;
        } else if (event == RANGE_ENDS) {
            assert(open_ranges > 0);
            open_ranges--;
        }
        const colex_char here = colex_high(self->events[i]);
        const colex_char next = colex_high(self->events[i + 1]);
        if (open_ranges > 0 && here < next)
            add_symbol(self, (unnumbered_symbol){.range = {here, next - 1}});
    }
}

/* The natural index of the last symbol that does not begin after `wanted`. There must be one. */
static uint32_t find_natural_index(const alphabet_builder *self, unnumbered_symbol wanted)
{
    uint32_t low = 0;
    uint32_t high = self->symbol_count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (compare_symbols(&self->symbols[middle], &wanted) <= 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static colex_label_symbols find_symbols_of_label(const alphabet_builder *self, colex_label label)
{
    const colex_range range = self->labels->ranges.items[label];
    if (colex_range_is_word(range)) {
        const unnumbered_symbol word = {no_range, colex_label_word(self->labels, label)};
        const uint32_t index = find_natural_index(self, word);
        assert(colex_range_is_word(self->symbols[index].range));
        return (colex_label_symbols){.begin = index, .end = index + 1};
    }
    const unnumbered_symbol first_character = {.range = {range.first, range.first}};
    const unnumbered_symbol last_character = {.range = {range.last, range.last}};
    const uint32_t first = find_natural_index(self, first_character);
    const uint32_t last = find_natural_index(self, last_character);
    /* The ranges were cut at both ends of every label. */
    assert(self->symbols[first].range.first == range.first);
    assert(self->symbols[last].range.last == range.last);
    return (colex_label_symbols){.begin = first, .end = last + 1};
}

static colex_status refuse_order(const alphabet_builder *self, uint32_t natural_index,
                                 const char *fault)
{
    char room[COLEX_UTF8_SIZE];
    const colex_span text = first_text(&self->symbols[natural_index], room);
    return colex_fail(self->context, COLEX_INVALID,
                      "the order %s the symbol '%.*s'; give {option order} every symbol once",
                      fault, COLEX_QUOTE(text));
}

/* Numbers the symbols label by label, as the order lists those. `number_of` is by natural index,
 * and is left with COLEX_NONE for a symbol that the order does not have. */
static colex_status number_in_given_order(const alphabet_builder *self,
                                          const colex_label_symbols *symbols_of,
                                          colex_symbol *number_of)
{
    const colex_labels *const labels = self->labels;
    for (uint32_t index = 0; index < self->symbol_count; index++)
        number_of[index] = COLEX_NONE;
    colex_symbol next_number = 0;
    for (size_t i = 0; i < labels->order.count; i++) {
        const colex_label_symbols covered = symbols_of[labels->order.items[i]];
        for (uint32_t index = covered.begin; index < covered.end; index++) {
            const bool is_word_inside_range =
                index != covered.begin && colex_range_is_word(self->symbols[index].range);
            if (is_word_inside_range)
                continue;
            if (number_of[index] != COLEX_NONE)
                return refuse_order(self, index, "repeats");
            number_of[index] = next_number;
            next_number++;
        }
    }
    return COLEX_OK;
}

/* Fills `number_of`, which is by natural index, and its inverse `natural_index_of`. */
static colex_status number_symbols(const alphabet_builder *self,
                                   const colex_label_symbols *symbols_of, colex_symbol *number_of)
{
    if (self->labels->order.count) {
        COLEX_TRY(number_in_given_order(self, symbols_of, number_of));
    } else {
        for (uint32_t index = 0; index < self->symbol_count; index++)
            number_of[index] = index;
    }
    for (uint32_t index = 0; index < self->symbol_count; index++) {
        if (number_of[index] == COLEX_NONE)
            return refuse_order(self, index, "leaves out");
        self->natural_index_of[number_of[index]] = index;
    }
    return COLEX_OK;
}

static colex_char most_legible_character(colex_range range)
{
    static const colex_range by_preference[] = {
        {'a', 'z'},       {'A', 'Z'}, {'0', '9'}, {'!', '~'}, /* the rest of visible ASCII */
        {0xA1, 0xD7FF},   /* from after the no-break space up to the surrogates */
        {' ', ' '},       /* printable, but hard to see */
        {0xE000, 0xFFFD}, /* from after the surrogates up to the noncharacters */
    };
    for (size_t i = 0; i < COLEX_COUNT(by_preference); i++) {
        const colex_range preferred = by_preference[i];
        if (range.first <= preferred.last && preferred.first <= range.last)
            return COLEX_MAX(range.first, preferred.first);
    }
    return range.last;
}

/* Fills what the alphabet has by symbol, and its flags, once the symbols have their numbers. */
static colex_status describe_symbols(const alphabet_builder *self, colex_alphabet *alphabet)
{
    alphabet->natural = true;
    for (colex_symbol number = 0; number < alphabet->count; number++) {
        const uint32_t natural_index = self->natural_index_of[number];
        if (natural_index != number)
            alphabet->natural = false;
        const unnumbered_symbol symbol = self->symbols[natural_index];
        alphabet->ranges[number] = symbol.range;
        char room[COLEX_UTF8_SIZE];
        colex_span sample = symbol.word;
        if (colex_range_is_word(symbol.range))
            alphabet->has_words = true;
        else
            sample = colex_span_of_char(most_legible_character(symbol.range), room);
        COLEX_TRY(colex_strings_add(self->context, &alphabet->samples, sample));
    }
    return COLEX_OK;
}

colex_status colex_labels_resolve(colex_context *context, const colex_labels *labels,
                                  colex_alphabet *alphabet, colex_label_symbols *symbols_of)
{
    /* A range gives two events, and a word one event and one symbol. Each event begins at most one
     * more symbol. So neither list has more than two items for each label. */
    const size_t most_items = 2 * labels->ranges.count;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    alphabet_builder self = {.context = context, .labels = labels};
    self.events = COLEX_SCRATCH(&scratch, uint64_t, most_items);
    self.symbols = COLEX_SCRATCH(&scratch, unnumbered_symbol, most_items);
    self.natural_index_of = COLEX_SCRATCH(&scratch, uint32_t, most_items);
    COLEX_TRY(colex_scratch_status(&scratch));

    COLEX_TRY(collect_events_and_words(&self));
    cut_ranges(&self);
    COLEX_TRY(colex_sort_records(context, self.symbols, self.symbol_count, sizeof *self.symbols,
                                 compare_symbols));
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        COLEX_TICK(context, STEPS_PER_LABEL);
        symbols_of[label] = find_symbols_of_label(&self, label);
    }

    alphabet->count = self.symbol_count;
    alphabet->ranges = COLEX_NEW(context, colex_range, alphabet->count);
    alphabet->natural_order = COLEX_NEW(context, colex_symbol, alphabet->count);
    if (!alphabet->ranges || !alphabet->natural_order)
        return COLEX_NO_MEMORY;
    COLEX_TRY(number_symbols(&self, symbols_of, alphabet->natural_order));
    return describe_symbols(&self, alphabet);
}

colex_status colex_labels_alphabet(colex_context *context, const colex_labels *labels,
                                   colex_alphabet *alphabet)
{
    COLEX_FREED colex_label_symbols *const symbols_of =
        COLEX_NEW(context, colex_label_symbols, labels->ranges.count);
    if (!symbols_of)
        return COLEX_NO_MEMORY;
    return colex_labels_resolve(context, labels, alphabet, symbols_of);
}
