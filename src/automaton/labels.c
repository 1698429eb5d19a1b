#include "automaton/labels.h"

#include "base/sort.h"

static const colex_run word_run = {COLEX_NONE, COLEX_NONE};

static colex_status intern(colex_context *context, colex_labels *labels, colex_span key,
                           colex_run range, colex_label *label)
{
    COLEX_TRY(COLEX_RESERVE(context, labels->ranges, 1U));
    COLEX_TRY(colex_dictionary_intern(context, &labels->keys, key, label));
    if (*label == labels->ranges.count)
        labels->ranges.items[labels->ranges.count++] = range;
    return COLEX_OK;
}

colex_status colex_labels_range(colex_context *context, colex_labels *labels, colex_run range,
                                colex_label *label)
{
    const bool ascii = range.first == range.last && range.first < COLEX_ASCII_SIZE;
    if (ascii && labels->ascii[range.first]) {
        *label = labels->ascii[range.first] - 1;
        return COLEX_OK;
    }
    if (range.first > range.last || range.last > COLEX_LAST_CHAR)
        return colex_fail(context, COLEX_INVALID,
                          "U+%04X to U+%04X is no range; it must ascend and end by U+10FFFF",
                          range.first, range.last);
    char key[1 + sizeof range] = {0};
    memcpy(key + 1, &range, sizeof range);
    COLEX_TRY(intern(context, labels, (colex_span){key, sizeof key}, range, label));
    if (ascii)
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
    if (colex_utf8_decode(text.data, text.length, &character) == text.length)
        return colex_labels_range(context, labels, (colex_run){character, character}, label);
    COLEX_TRY(colex_check_text(context, "symbol", text));
    return intern(context, labels, text, word_run, label);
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

colex_status colex_labels_order_range(colex_context *context, colex_labels *labels, colex_run range)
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
    return colex_labels_range(context, labels, alphabet->runs[symbol], label);
}

void colex_labels_release(colex_labels *labels)
{
    colex_dictionary_release(&labels->keys);
    colex_free(labels->ranges.items);
    colex_free(labels->order.items);
}

/* ---- From labels to an alphabet ---- */

/* A symbol, before the order is known. */
typedef struct unordered_symbol {
    colex_run run;
    colex_span word;
} unordered_symbol;

typedef struct alphabet_builder {
    colex_context *context;
    const colex_labels *labels;
    uint64_t *events; /* a character, then what happens just before it */
    size_t event_count;
    unordered_symbol *pieces; /* in natural order */
    uint32_t piece_count;
    uint32_t *ordered; /* the pieces in the alphabet's order */
} alphabet_builder;

enum { STEPS_TO_LOCATE = 40 };

/* The kinds of event, in their order at one character. */
enum { RANGE_ENDS, WORD_SORTS_HERE, RANGE_BEGINS };

static colex_span first_text(const unordered_symbol *part, char buffer[COLEX_UTF8_SIZE])
{
    if (part->run.first == COLEX_NONE)
        return part->word;
    return colex_span_of_char(part->run.first, buffer);
}

static int compare_pieces(const void *a, const void *b)
{
    char buffers[2][COLEX_UTF8_SIZE];
    return colex_natural_compare(first_text(a, buffers[0]), first_text(b, buffers[1]));
}

/* The first character that sorts after `word`. A run may not reach across a word. */
static colex_char character_after(colex_span word)
{
    colex_char after = 0;
    (void)colex_utf8_decode(word.data, word.length, &after);
    if (!colex_is_digit(after))
        return after + 1;
    while (after <= '9' && colex_natural_compare(word, COLEX_CHAR_SPAN(after)) >= 0)
        after++;
    return after;
}

static colex_status collect_events(alphabet_builder *self)
{
    for (colex_label label = 0; label < self->labels->ranges.count; label++) {
        const colex_run range = self->labels->ranges.items[label];
        if (range.first == COLEX_NONE) {
            const colex_span word = colex_strings_at(&self->labels->keys.keys, label);
            self->pieces[self->piece_count++] = (unordered_symbol){word_run, word};
            self->events[self->event_count++] = colex_pack(character_after(word), WORD_SORTS_HERE);
        } else {
            self->events[self->event_count++] = colex_pack(range.first, RANGE_BEGINS);
            self->events[self->event_count++] = colex_pack(range.last + 1, RANGE_ENDS);
        }
    }
    return colex_sort_long(self->context, self->events, self->event_count);
}

/* A sweep over the events: between two of them lies a run, if some range is open there. */
static colex_status cut_runs(alphabet_builder *self)
{
    size_t open = 0;
    for (size_t i = 0; i + 1 < self->event_count; i++) {
        open += colex_low(self->events[i]) == RANGE_BEGINS;
        open -= colex_low(self->events[i]) == RANGE_ENDS;
        const colex_char here = colex_high(self->events[i]);
        const colex_char next = colex_high(self->events[i + 1]);
        if (open && here < next)
            self->pieces[self->piece_count++] = (unordered_symbol){.run = {here, next - 1}};
    }
    return colex_sort_records(self->context, self->pieces, self->piece_count, sizeof *self->pieces,
                              compare_pieces);
}

/* The last piece that does not begin after `wanted`. */
static uint32_t locate(const alphabet_builder *self, unordered_symbol wanted)
{
    uint32_t low = 0;
    for (uint32_t high = self->piece_count; high - low > 1;) {
        const uint32_t middle = low + (high - low) / 2;
        if (compare_pieces(&self->pieces[middle], &wanted) <= 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static colex_symbol_range find_symbols(const alphabet_builder *self, colex_label label)
{
    const colex_run range = self->labels->ranges.items[label];
    const colex_span word = colex_strings_at(&self->labels->keys.keys, label);
    return (colex_symbol_range){locate(self, (unordered_symbol){range, word}),
                                locate(self, (unordered_symbol){{range.last, range.last}, word}) +
                                    1};
}

static colex_status refuse_order(const alphabet_builder *self, uint32_t at, const char *fault)
{
    char buffer[COLEX_UTF8_SIZE];
    const colex_span text = first_text(&self->pieces[at], buffer);
    return colex_fail(self->context, COLEX_INVALID,
                      "the order %s the symbol '%.*s'; give the order's list every symbol once",
                      fault, COLEX_QUOTE(text));
}

static colex_status number_pieces(const alphabet_builder *self,
                                  const colex_symbol_range *symbols_of, colex_symbol *symbols)
{
    const colex_labels *const labels = self->labels;
    for (uint32_t at = 0; at < self->piece_count; at++)
        symbols[at] = labels->order.count ? COLEX_NONE : at;
    colex_symbol next = 0;
    for (size_t i = 0; i < labels->order.count; i++) {
        const colex_symbol_range covered = symbols_of[labels->order.items[i]];
        for (uint32_t at = covered.begin; at < covered.end; at++) {
            if (at != covered.begin && self->pieces[at].run.first == COLEX_NONE)
                continue;
            if (symbols[at] != COLEX_NONE)
                return refuse_order(self, at, "repeats");
            symbols[at] = next;
            next++;
        }
    }
    for (uint32_t at = 0; at < self->piece_count; at++) {
        if (symbols[at] == COLEX_NONE)
            return refuse_order(self, at, "leaves out");
        self->ordered[symbols[at]] = at;
    }
    return COLEX_OK;
}

/* The run's most legible character. */
static colex_char sample_of(colex_run run)
{
    static const colex_run liked[] = {{'a', 'z'},     {'A', 'Z'}, {'0', '9'},      {'!', '~'},
                                      {0xA1, 0xD7FF}, {' ', ' '}, {0xE000, 0xFFFD}};
    for (size_t i = 0; i < COLEX_COUNT(liked); i++)
        if (run.first <= liked[i].last && liked[i].first <= run.last)
            return COLEX_MAX(run.first, liked[i].first);
    return run.last;
}

colex_status colex_labels_resolve(colex_context *context, const colex_labels *labels,
                                  colex_alphabet *alphabet, colex_symbol_range *symbols_of)
{
    const size_t most = 2 * labels->ranges.count;
    COLEX_SCOPED(colex_scratch) scratch = {.context = context};
    alphabet_builder self = {.context = context, .labels = labels};
    self.events = COLEX_SCRATCH(&scratch, uint64_t, most);
    self.pieces = COLEX_SCRATCH(&scratch, unordered_symbol, most);
    self.ordered = COLEX_SCRATCH(&scratch, uint32_t, most);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(collect_events(&self));
    COLEX_TRY(cut_runs(&self));
    for (colex_label label = 0; label < self.labels->ranges.count; label++) {
        COLEX_TICK(context, STEPS_TO_LOCATE);
        symbols_of[label] = find_symbols(&self, label);
    }
    alphabet->count = self.piece_count;
    alphabet->runs = COLEX_NEW(context, colex_run, alphabet->count);
    alphabet->natural_order = COLEX_NEW(context, colex_symbol, alphabet->count);
    if (!alphabet->runs || !alphabet->natural_order)
        return COLEX_NO_MEMORY;
    COLEX_TRY(number_pieces(&self, symbols_of, alphabet->natural_order));
    alphabet->natural = true;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        unordered_symbol sample = self.pieces[self.ordered[symbol]];
        alphabet->natural &= self.ordered[symbol] == symbol;
        alphabet->runs[symbol] = sample.run;
        alphabet->has_words |= sample.run.first == COLEX_NONE;
        sample.run.first = sample_of(sample.run);
        char buffer[COLEX_UTF8_SIZE];
        COLEX_TRY(colex_strings_add(context, &alphabet->samples, first_text(&sample, buffer)));
    }
    return COLEX_OK;
}

colex_status colex_labels_alphabet(colex_context *context, const colex_labels *labels,
                                   colex_alphabet *alphabet)
{
    COLEX_FREED colex_symbol_range *const symbols_of =
        COLEX_NEW(context, colex_symbol_range, labels->ranges.count);
    return symbols_of ? colex_labels_resolve(context, labels, alphabet, symbols_of)
                      : COLEX_NO_MEMORY;
}
