#include "automaton/labels.h"

#include "base/sort.h"

#include <string.h>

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
    for (size_t at = 0, bytes = 0; at < text.length; at += bytes) {
        colex_char character = 0;
        bytes = colex_utf8_decode(text.data + at, text.length - at, &character);
        if (bytes == text.length)
            return colex_labels_range(context, labels, (colex_run){character, character}, label);
        if (!bytes || !character)
            return colex_fail(context, COLEX_INVALID, "the symbol '%.*s' %s", COLEX_QUOTE(text),
                              bytes ? "has a NUL inside it" : "is not UTF-8");
    }
    return text.length ? intern(context, labels, text, word_run, label) : COLEX_OK;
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
typedef struct piece {
    colex_run run;
    colex_span word;
} piece;

typedef struct cutter {
    colex_context *context;
    const colex_labels *labels;
    uint64_t *events; /* a character, then what happens just before it */
    size_t event_count;
    piece *pieces; /* in natural order */
    uint32_t piece_count;
    uint32_t *ordered; /* the pieces in the alphabet's order */
} cutter;

enum { STEPS_TO_LOCATE = 40 };

enum { RANGE_ENDS, WORD_FALLS, RANGE_BEGINS };

static colex_span first_text(const piece *part, char buffer[COLEX_UTF8_SIZE])
{
    if (part->run.first == COLEX_NONE)
        return part->word;
    return (colex_span){buffer, colex_utf8_encode(part->run.first, buffer)};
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
    for (char digit = (char)after; after >= '0' && after <= '9'; digit = (char)++after)
        if (colex_natural_compare(word, (colex_span){&digit, 1}) < 0)
            return after;
    return word.data[0] >= '0' && word.data[0] <= '9' ? after : after + 1;
}

static colex_status collect_events(cutter *cut)
{
    for (colex_label label = 0; label < cut->labels->ranges.count; label++) {
        const colex_run range = cut->labels->ranges.items[label];
        if (range.first == COLEX_NONE) {
            const colex_span word = colex_strings_at(&cut->labels->keys.keys, label);
            cut->pieces[cut->piece_count++] = (piece){word_run, word};
            cut->events[cut->event_count++] = colex_pack(character_after(word), WORD_FALLS);
        } else {
            cut->events[cut->event_count++] = colex_pack(range.first, RANGE_BEGINS);
            cut->events[cut->event_count++] = colex_pack(range.last + 1, RANGE_ENDS);
        }
    }
    return colex_sort_long(cut->context, cut->events, cut->event_count);
}

static colex_status cut_runs(cutter *cut)
{
    size_t open = 0;
    for (size_t i = 0; i + 1 < cut->event_count; i++) {
        open += colex_low(cut->events[i]) == RANGE_BEGINS;
        open -= colex_low(cut->events[i]) == RANGE_ENDS;
        const colex_char here = colex_high(cut->events[i]);
        const colex_char next = colex_high(cut->events[i + 1]);
        if (open && here < next)
            cut->pieces[cut->piece_count++] = (piece){.run = {here, next - 1}};
    }
    return colex_sort_records(cut->context, cut->pieces, cut->piece_count, sizeof *cut->pieces,
                              compare_pieces);
}

/* The last piece that does not begin after `wanted`. */
static uint32_t locate(const cutter *cut, piece wanted)
{
    uint32_t low = 0;
    for (uint32_t high = cut->piece_count; high - low > 1;) {
        const uint32_t middle = low + (high - low) / 2;
        if (compare_pieces(&cut->pieces[middle], &wanted) <= 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static colex_stretch stretch_of(const cutter *cut, colex_label label)
{
    const colex_run range = cut->labels->ranges.items[label];
    const colex_span word = colex_strings_at(&cut->labels->keys.keys, label);
    return (colex_stretch){locate(cut, (piece){range, word}),
                           locate(cut, (piece){{range.last, range.last}, word}) + 1};
}

static colex_status refuse_order(const cutter *cut, uint32_t at, const char *fault)
{
    char buffer[COLEX_UTF8_SIZE];
    const colex_span text = first_text(&cut->pieces[at], buffer);
    return colex_fail(cut->context, COLEX_INVALID,
                      "the order %s the symbol '%.*s'; give --order every symbol once", fault,
                      COLEX_QUOTE(text));
}

static colex_status number_pieces(const cutter *cut, const colex_stretch *stretches,
                                  colex_symbol *symbols)
{
    const colex_labels *const labels = cut->labels;
    for (uint32_t at = 0; at < cut->piece_count; at++)
        symbols[at] = labels->order.count ? COLEX_NONE : at;
    colex_symbol next = 0;
    for (size_t i = 0; i < labels->order.count; i++) {
        const colex_stretch stretch = stretches[labels->order.items[i]];
        for (uint32_t at = stretch.begin; at < stretch.end; at++) {
            if (at != stretch.begin && cut->pieces[at].run.first == COLEX_NONE)
                continue;
            if (symbols[at] != COLEX_NONE)
                return refuse_order(cut, at, "repeats");
            symbols[at] = next++;
        }
    }
    for (uint32_t at = 0; at < cut->piece_count; at++) {
        if (symbols[at] == COLEX_NONE)
            return refuse_order(cut, at, "leaves out");
        cut->ordered[symbols[at]] = at;
    }
    return COLEX_OK;
}

static colex_char sample_of(colex_run run)
{
    static const colex_run liked[] = {{'a', 'z'},     {'A', 'Z'}, {'0', '9'},      {'!', '~'},
                                      {0xA1, 0xD7FF}, {' ', ' '}, {0xE000, 0xFFFD}};
    for (size_t i = 0; i < COLEX_COUNT(liked); i++)
        if (run.first <= liked[i].last && liked[i].first <= run.last)
            return COLEX_MAX(run.first, liked[i].first);
    return run.last;
}

static colex_status fill_alphabet(cutter *cut, colex_alphabet *alphabet, colex_stretch *stretches)
{
    COLEX_TRY(collect_events(cut));
    COLEX_TRY(cut_runs(cut));
    for (colex_label label = 0; label < cut->labels->ranges.count; label++) {
        COLEX_TICK(cut->context, STEPS_TO_LOCATE);
        stretches[label] = stretch_of(cut, label);
    }
    alphabet->count = cut->piece_count;
    alphabet->runs = COLEX_NEW(cut->context, colex_run, alphabet->count);
    alphabet->by_nature = COLEX_NEW(cut->context, colex_symbol, alphabet->count);
    if (!alphabet->runs || !alphabet->by_nature)
        return COLEX_NO_MEMORY;
    COLEX_TRY(number_pieces(cut, stretches, alphabet->by_nature));
    alphabet->natural = true;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        piece sample = cut->pieces[cut->ordered[symbol]];
        alphabet->natural &= cut->ordered[symbol] == symbol;
        alphabet->runs[symbol] = sample.run;
        alphabet->has_words |= sample.run.first == COLEX_NONE;
        sample.run.first = sample_of(sample.run);
        char buffer[COLEX_UTF8_SIZE];
        COLEX_TRY(colex_strings_add(cut->context, &alphabet->samples, first_text(&sample, buffer)));
    }
    return COLEX_OK;
}

colex_status colex_labels_resolve(colex_context *context, const colex_labels *labels,
                                  colex_alphabet *alphabet, colex_stretch *stretches)
{
    const size_t most = 2 * labels->ranges.count;
    colex_scratch scratch = {.context = context};
    cutter cut = {.context = context, .labels = labels};
    cut.events = COLEX_SCRATCH(&scratch, uint64_t, most);
    cut.pieces = COLEX_SCRATCH(&scratch, piece, most);
    cut.ordered = COLEX_SCRATCH(&scratch, uint32_t, most);
    const colex_status status =
        scratch.failed ? COLEX_NO_MEMORY : fill_alphabet(&cut, alphabet, stretches);
    colex_scratch_release(&scratch);
    return status;
}
