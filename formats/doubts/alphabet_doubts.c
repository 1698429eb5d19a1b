/* Is "ab" one symbol, or a and then b? Is "$" a symbol, or an empty move? Only the rest of the
 * automaton can tell. */
#include "formats/doubts/label_reader.h"

enum { FEW_LETTERS = 3, MANY_DIGITS = 6, MANY_SIGNS = 4 };

/* The ASCII characters of the alphabet. */
typedef struct ascii_use {
    bool alone[COLEX_ASCII_SIZE]; /* as a symbol */
    bool seen[COLEX_ASCII_SIZE];  /* as that, or in a word */
} ascii_use;

static void find_ascii_use(const colex_labels *labels, ascii_use *found)
{
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        const colex_range range = labels->ranges.items[label];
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

/* Whether each state has one transition on each label, of which there are several. Whoever draws
 * that treats all the labels alike, as symbols. */
static colex_status is_complete_dfa(const colex_builder *builder, bool *is_complete)
{
    const size_t labels = builder->labels.ranges.count;
    const size_t edges = builder->edges.count;
    *is_complete = labels > 1 && edges % labels == 0 && edges / labels == builder->marks.count;
    if (!*is_complete)
        return COLEX_OK;
    COLEX_FREED bool *const is_taken = COLEX_NEW(builder->context, bool, edges);
    if (!is_taken)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < edges && *is_complete; i++) {
        const colex_edge edge = builder->edges.items[i];
        *is_complete = edge.label != COLEX_EMPTY_MOVE && !is_taken[edge.from * labels + edge.label];
        if (*is_complete)
            is_taken[edge.from * labels + edge.label] = true;
    }
    return COLEX_OK;
}

static bool is_number(bool numbered, const ascii_use *found, colex_span word)
{
    return colex_made_of(word, COLEX_DIGITS) && word.data[0] != '0' &&
           (numbered || count_between(found->seen, '0', '9') >= MANY_DIGITS);
}

static bool may_be_string(const ascii_use *found, colex_span word)
{
    if (colex_made_of(word, "01"))
        return !count_between(found->seen, '2', '9');
    const bool names_class =
        colex_is_one_of(word, "space whitespace ws newline tab eof eol") ||
        (colex_is_one_of(word, "digit digits") && !count_between(found->alone, '0', '9'));
    return colex_has_only_letters(word) && !names_class &&
           (count_letters(found->alone) || count_letters(found->seen) <= FEW_LETTERS);
}

colex_status colex_check_words(const colex_label_reader *reader, bool numbered)
{
    const colex_labels *const labels = &reader->draft->builder.labels;
    ascii_use found = {0};
    find_ascii_use(labels, &found);
    colex_label doubtful = COLEX_NONE;
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        const colex_span word = colex_strings_at(&labels->keys.keys, label);
        if (labels->ranges.items[label].first != COLEX_NONE || is_number(numbered, &found, word) ||
            colex_is_chosen_epsilon(reader->draft->options->epsilon, word))
            continue;
        if (is_spelt_with(word, found.alone))
            return colex_input_fail(
                reader->draft->input, reader->origins.items[label].line,
                "'%.*s' may be one symbol or a string of the others; use {option labels=list} for "
                "one symbol, or {option labels=string}",
                COLEX_QUOTE(word));
        if (doubtful == COLEX_NONE && may_be_string(&found, word))
            doubtful = label;
    }
    if (doubtful == COLEX_NONE)
        return COLEX_OK;
    bool is_complete = false;
    COLEX_TRY(is_complete_dfa(&reader->draft->builder, &is_complete));
    if (!is_complete)
        colex_input_warn(reader->draft->input, reader->origins.items[doubtful].line,
                         "'%.*s' is read as one symbol; use {option labels=string} if it is one "
                         "character after another, or confirm this with {option labels=list}",
                         COLEX_QUOTE(colex_strings_at(&labels->keys.keys, doubtful)));
    return COLEX_OK;
}

/* ---- Signs ---- */

/* Students who cannot type ε write e, beside a and b or 0 and 1. */
static bool is_lone_e(const ascii_use *found, colex_char character)
{
    const size_t usual =
        count_between(found->seen, 'a', 'c') + count_between(found->seen, '0', '2');
    return (character | ' ') == 'e' && usual &&
           usual + 1 == count_between(found->seen, 0, COLEX_ASCII_SIZE - 1);
}

/* Among many others, as in a lexer, a punctuation mark is itself. So are those of numbers, and an
 * underscore among many letters. */
static bool is_lone_punctuation(const ascii_use *found, colex_char character)
{
    const size_t digits = count_between(found->alone, '0', '9');
    const size_t letters = count_letters(found->alone);
    const size_t signs = count_between(found->alone, '!', '~') - digits - letters;
    if (signs >= MANY_SIGNS || character >= COLEX_ASCII_SIZE)
        return false;
    if (colex_among((char)character, "-.*/?"))
        return signs == 1 && digits < MANY_DIGITS;
    return colex_among((char)character, "$#&~@^!%\\_") && letters + digits < 'z' - 'a';
}

/* Characters beyond ASCII, from `first` to `last`, that are symbols. */
static size_t count_wide(const colex_labels *labels, colex_char first, colex_char last)
{
    size_t count = 0;
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        const colex_range range = labels->ranges.items[label];
        if (range.first != COLEX_NONE && range.first <= last && range.last >= first)
            count += COLEX_MIN(range.last, last) - COLEX_MAX(range.first, first) + 1;
    }
    return count;
}

/* Nobody draws an empty move from a state to itself. */
static bool is_on_loop(const colex_builder *builder, colex_label label)
{
    for (size_t i = 0; i < builder->edges.count; i++) {
        const colex_edge edge = builder->edges.items[i];
        if (edge.label == label && edge.from == edge.to)
            return true;
    }
    return false;
}

static void warn_of_sign(const colex_label_reader *reader, colex_label label)
{
    const colex_builder *const builder = &reader->draft->builder;
    const colex_input *const input = reader->draft->input;
    const size_t line = reader->origins.items[label].line;
    const colex_span text = COLEX_CHAR_SPAN(builder->labels.ranges.items[label].first);
    const bool may_be_wild = colex_made_of(text, ".*?");
    const bool may_be_empty = !reader->writes_empty_moves && !is_on_loop(builder, label);
    if (may_be_empty)
        colex_input_warn(input, line,
                         "'%.*s' is read as a letter%s; use {option epsilon='%.*s'} if it is an "
                         "empty move, or confirm this with {option epsilon=none}",
                         COLEX_QUOTE(text), may_be_wild ? ", not as any symbol" : "",
                         COLEX_QUOTE(text));
    else if (may_be_wild)
        colex_input_warn(input, line,
                         "'%.*s' is read as a letter, not as any symbol; list the symbols that it "
                         "stands for, or quote it to confirm this",
                         COLEX_QUOTE(text));
}

static void warn_of_open_doubts(const colex_label_reader *reader)
{
    const colex_input *const input = reader->draft->input;
    if (reader->wildcard.line)
        colex_input_warn(input, reader->wildcard.line,
                         "the label '%.*s' is read as one symbol, not as any symbol; list those it "
                         "stands for, or confirm this with {option labels=list}",
                         COLEX_QUOTE(colex_text_span(&reader->wildcard.label)));
    if (reader->empty_word.line && !reader->writes_empty_moves)
        colex_input_warn(input, reader->empty_word.line,
                         "the label '%.*s' is read as one symbol; if that is an empty move, name "
                         "it with {option epsilon}, or else give {option epsilon=none}",
                         COLEX_QUOTE(colex_text_span(&reader->empty_word.label)));
}

colex_status colex_check_signs(const colex_label_reader *reader)
{
    colex_draft *const draft = reader->draft;
    const colex_labels *const labels = &draft->builder.labels;
    bool is_complete = false;
    COLEX_TRY(is_complete_dfa(&draft->builder, &is_complete));
    if (is_complete)
        return COLEX_OK;
    warn_of_open_doubts(reader);
    if (draft->options->epsilon)
        return COLEX_OK;
    ascii_use found = {0};
    find_ascii_use(labels, &found);
    if (reader->empty_move_line && count_wide(labels, u'α', u'ω'))
        colex_input_warn(
            draft->input, reader->empty_move_line,
            "ε and λ are read as empty moves, though other Greek letters are symbols; use {option "
            "epsilon=none} if they are too, or confirm this with {option epsilon=ε}");
    const bool one_wide = count_wide(labels, COLEX_ASCII_SIZE, COLEX_LAST_CHAR) == 1;
    for (colex_label label = 0; label < reader->origins.count; label++) {
        const colex_range range = labels->ranges.items[label];
        const colex_label_origin origin = reader->origins.items[label];
        if (!origin.bare || range.first == COLEX_NONE || range.first != range.last)
            continue;
        const bool resembles = colex_resembles_epsilon(COLEX_CHAR_SPAN(range.first));
        if (resembles && one_wide && range.first != u'€') {
            colex_input_warn(
                draft->input, origin.line,
                "'%.*s' (U+%04X) looks like ε or λ, and is read as an empty move; {phrase %s} "
                "if it is a letter",
                COLEX_QUOTE(COLEX_CHAR_SPAN(range.first)), range.first,
                reader->writes_empty_moves ? "quote it" : "use {option epsilon=none}");
            return colex_builder_make_empty(&draft->builder, label);
        }
        if (resembles || is_lone_punctuation(&found, range.first) ||
            (draft->style == COLEX_STYLE_GUESS && is_lone_e(&found, range.first)))
            warn_of_sign(reader, label);
    }
    return COLEX_OK;
}
