/* Is "ab" one symbol, or a and then b? Only the rest of the alphabet can tell. */
#include "formats/dot/read/dot_read.h"

enum { FEW_LETTERS = 3, MANY_DIGITS = 6 };

/* The ASCII characters of the alphabet. */
typedef struct ascii_use {
    bool alone[COLEX_ASCII_SIZE]; /* as a symbol */
    bool seen[COLEX_ASCII_SIZE];  /* as that, or in a word */
} ascii_use;

static void find_ascii_use(const colex_labels *labels, ascii_use *found)
{
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        const colex_run range = labels->ranges.items[label];
        for (colex_char c = range.first; c <= range.last && c < COLEX_ASCII_SIZE; c++) {
            found->alone[c] = true;
            found->seen[c] = true;
        }
        const colex_span word = colex_strings_at(&labels->keys.keys, label);
        for (size_t i = 0; range.first == COLEX_NONE && i < word.length; i++)
            if ((unsigned char)word.data[i] < COLEX_ASCII_SIZE)
                found->seen[(unsigned char)word.data[i]] = true;
    }
}

static size_t count_between(const bool *set, colex_char first, colex_char last)
{
    size_t count = 0;
    for (colex_char c = first; c <= last; c++)
        count += set[c];
    return count;
}

static size_t count_letters(const bool *set)
{
    return count_between(set, 'a', 'z') + count_between(set, 'A', 'Z');
}

static bool is_spelt_with(colex_span word, const bool *set)
{
    for (size_t i = 0; i < word.length; i++)
        if ((unsigned char)word.data[i] >= COLEX_ASCII_SIZE || !set[(unsigned char)word.data[i]])
            return false;
    return true;
}

static bool is_letters(colex_span word)
{
    for (size_t i = 0; i < word.length; i++)
        if (!colex_is_letter((unsigned char)word.data[i]))
            return false;
    return true;
}

/* The Wheeler-graph tools write `strict`, and number their symbols. */
static bool is_number(const colex_dot_reader *reader, const ascii_use *found, colex_span word)
{
    return colex_made_of(word, COLEX_DIGITS) && word.data[0] != '0' &&
           (reader->graph.strict || count_between(found->seen, '0', '9') >= MANY_DIGITS);
}

static bool may_be_string(const ascii_use *found, colex_span word)
{
    if (colex_made_of(word, "01"))
        return !count_between(found->seen, '2', '9');
    return is_letters(word) &&
           (count_letters(found->alone) || count_letters(found->seen) <= FEW_LETTERS);
}

/* Students who cannot type ε write e, beside a and b or 0 and 1. */
static void check_letter_e(const colex_dot_reader *reader, const ascii_use *found,
                           const colex_numbers *lines)
{
    const colex_label label = reader->draft->builder.labels.ascii['e'];
    const size_t usual =
        count_between(found->seen, 'a', 'c') + count_between(found->seen, '0', '2');
    if (label && usual && usual + 1 == count_between(found->seen, 0, COLEX_ASCII_SIZE - 1))
        colex_input_warn(reader->input, lines->items[label - 1],
                         "'e' is read as a letter; write ε for an empty move, or confirm this with "
                         "colex_read_options.labels=list");
}

colex_status colex_check_words(const colex_dot_reader *reader, const colex_numbers *lines)
{
    const colex_labels *const labels = &reader->draft->builder.labels;
    ascii_use found = {0};
    find_ascii_use(labels, &found);
    colex_label doubtful = COLEX_NONE;
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        const colex_span word = colex_strings_at(&labels->keys.keys, label);
        if (labels->ranges.items[label].first != COLEX_NONE || is_number(reader, &found, word))
            continue;
        if (is_spelt_with(word, found.alone))
            return colex_input_fail(reader->input, lines->items[label],
                                    "'%.*s' may be one symbol or a string of the others; use "
                                    "colex_read_options.labels=list for one symbol, or "
                                    "colex_read_options.labels=string",
                                    COLEX_QUOTE(word));
        if (doubtful == COLEX_NONE && may_be_string(&found, word))
            doubtful = label;
    }
    if (doubtful != COLEX_NONE)
        colex_input_warn(
            reader->input, lines->items[doubtful],
            "'%.*s' is read as one symbol; use colex_read_options.labels=string if it is one "
            "character after another, or confirm this with colex_read_options.labels=list",
            COLEX_QUOTE(colex_strings_at(&labels->keys.keys, doubtful)));
    check_letter_e(reader, &found, lines);
    return COLEX_OK;
}
