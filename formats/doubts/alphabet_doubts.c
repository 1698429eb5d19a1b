/* The doubts that no label can settle by itself. Is "ab" one symbol, or a and then b? Is "$" a
 * symbol, or an empty move? The rules here look at which other symbols the automaton has, and
 * whether it is a complete DFA. They are rules of thumb, so nearly all of them only warn. */
#include "formats/doubts/label_reader.h"

enum {
    FEW_LETTERS = 3, /* words over no more letters than this look like strings over a, b, c */
    MANY_DIGITS = 6, /* with at least so many different digits, an automaton reads numbers */
    MANY_SIGNS = 4,  /* with at least so many punctuation marks, it is a lexer */
    MANY_ALPHANUMERICS = 25 /* with at least so many letters and digits, it reads real text */
};

/* ---- What the automaton has ---- */

static bool is_word(const colex_labels *labels, colex_label label)
{
    return colex_range_is_word(labels->ranges.items[label]);
}

/* Two sets of ASCII characters. */
typedef struct ascii_use {
    bool as_symbol[COLEX_ASCII_SIZE];
    bool anywhere[COLEX_ASCII_SIZE]; /* as a symbol, or within a word */
} ascii_use;

static ascii_use find_ascii_use(const colex_labels *labels)
{
    ascii_use use = {0};
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        if (is_word(labels, label)) {
            const colex_span word = colex_label_word(labels, label);
            for (size_t at = 0; at < word.length; at++) {
                const unsigned char byte = (unsigned char)word.data[at];
                if (byte < COLEX_ASCII_SIZE)
                    use.anywhere[byte] = true;
            }
        } else {
            const colex_range range = labels->ranges.items[label];
            for (colex_char c = range.first; c <= range.last && c < COLEX_ASCII_SIZE; c++) {
                use.as_symbol[c] = true;
                use.anywhere[c] = true;
            }
        }
    }
    return use;
}

/* How many of the characters from `first` to `last` are in one of the sets of an ascii_use. */
static size_t count_between(const bool *set, colex_char first, colex_char last)
{
    assert(last < COLEX_ASCII_SIZE);
    size_t count = 0;
    for (colex_char c = first; c <= last; c++)
        if (set[c])
            count++;
    return count;
}

static size_t count_digits(const bool *set)
{
    return count_between(set, '0', '9');
}

static size_t count_letters(const bool *set)
{
    return count_between(set, 'a', 'z') + count_between(set, 'A', 'Z');
}

/* How many of the characters from `first` to `last` are symbols. One that lies in the ranges of
 * several labels counts for each. */
static size_t count_symbols(const colex_labels *labels, colex_char first, colex_char last)
{
    size_t count = 0;
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        if (is_word(labels, label))
            continue;
        const colex_range range = labels->ranges.items[label];
        const colex_char first_shared = COLEX_MAX(range.first, first);
        const colex_char last_shared = COLEX_MIN(range.last, last);
        if (first_shared <= last_shared)
            count += last_shared - first_shared + 1;
    }
    return count;
}

/* Whether each state has one transition on each label, of which there are several. Whoever draws
 * that treats all the labels alike, as symbols. */
static colex_status is_complete_dfa(const colex_builder *builder, bool *is_complete)
{
    *is_complete = false;
    const size_t states = builder->marks.count;
    const size_t labels = builder->labels.ranges.count;
    const size_t edges = builder->edges.count;
    const bool has_right_count = labels > 1 && edges % labels == 0 && edges / labels == states;
    if (!has_right_count)
        return COLEX_OK;

    /* There are as many edges as pairs of a state and a label. So every pair has an edge unless
     * some edge is an empty move, or some pair has two. */
    COLEX_FREED bool *const has_edge = COLEX_NEW(builder->context, bool, edges);
    if (!has_edge)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < edges; i++) {
        const colex_edge edge = builder->edges.items[i];
        if (edge.label == COLEX_EMPTY_MOVE)
            return COLEX_OK;
        const size_t pair = edge.from * labels + edge.label;
        if (has_edge[pair])
            return COLEX_OK;
        has_edge[pair] = true;
    }
    *is_complete = true;
    return COLEX_OK;
}

/* ---- Words that may be strings ---- */

/* Whether "12" is the number twelve, and so surely one symbol. */
static bool is_number(colex_span word, const ascii_use *use, bool numbered)
{
    const bool has_form = colex_made_of(word, COLEX_DIGITS) && word.data[0] != '0';
    return has_form && (numbered || count_digits(use->anywhere) >= MANY_DIGITS);
}

/* Whether each character of the word is also a symbol by itself, as with "ab" beside a and b. */
static bool is_made_of_symbols(colex_span word, const ascii_use *use)
{
    for (size_t at = 0; at < word.length; at++) {
        const unsigned char byte = (unsigned char)word.data[at];
        if (byte >= COLEX_ASCII_SIZE || !use->as_symbol[byte])
            return false;
    }
    return true;
}

/* Whether the word is a name that lexers give to characters, and so fits in among single ones. */
static bool names_characters(colex_span word, const ascii_use *use)
{
    if (colex_is_one_of(word, "digit digits"))
        return count_digits(use->as_symbol) == 0;
    return colex_is_one_of(word, "space whitespace ws newline tab eof eol");
}

/* Matches "01" if there are no other digits, and "ab" if single letters are symbols too or there
 * are few letters in all. */
static bool may_be_string(colex_span word, const ascii_use *use)
{
    if (colex_made_of(word, "01"))
        return count_between(use->anywhere, '2', '9') == 0;
    if (!colex_has_only_letters(word) || names_characters(word, use))
        return false;
    return count_letters(use->as_symbol) > 0 || count_letters(use->anywhere) <= FEW_LETTERS;
}

colex_status colex_check_words(const colex_label_reader *reader, bool numbered)
{
    const colex_draft *const draft = reader->draft;
    const colex_labels *const labels = &draft->builder.labels;
    const ascii_use use = find_ascii_use(labels);
    colex_label first_doubtful = COLEX_NONE;
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        if (!is_word(labels, label))
            continue;
        const colex_span word = colex_label_word(labels, label);
        if (is_number(word, &use, numbered) ||
            colex_is_chosen_epsilon(draft->options->epsilon, word))
            continue;
        if (is_made_of_symbols(word, &use))
            return colex_input_fail(
                draft->input, reader->origins.items[label].line,
                "'%.*s' may be one symbol or a string of the others; use {option labels=list} for "
                "one symbol, or {option labels=string}",
                COLEX_QUOTE(word));
        if (first_doubtful == COLEX_NONE && may_be_string(word, &use))
            first_doubtful = label;
    }
    if (first_doubtful == COLEX_NONE)
        return COLEX_OK;

    bool is_complete = false;
    COLEX_TRY(is_complete_dfa(&draft->builder, &is_complete));
    if (is_complete)
        return COLEX_OK;
    const colex_span word = colex_label_word(labels, first_doubtful);
    colex_input_warn(draft->input, reader->origins.items[first_doubtful].line,
                     "'%.*s' is read as one symbol; use {option labels=string} if it is one "
                     "character after another, or confirm this with {option labels=list}",
                     COLEX_QUOTE(word));
    return COLEX_OK;
}

/* ---- Characters and words that may be empty moves or wildcards ---- */

/* Students who cannot type ε write e or E. It is *lone* if all other ASCII characters, of which
 * there are some, are those of exercises: a, b, c, 0, 1 and 2. */
static bool is_lone_e(colex_char character, const ascii_use *use)
{
    if (character != 'e' && character != 'E')
        return false;
    const size_t of_exercises =
        count_between(use->anywhere, 'a', 'c') + count_between(use->anywhere, '0', '2');
    const size_t all = count_between(use->anywhere, 0, COLEX_ASCII_SIZE - 1);
    return of_exercises > 0 && all == of_exercises + 1;
}

/* Whether the character is a punctuation mark that people use for an empty move or a wildcard, and
 * the rest of the alphabet gives no other reason for it. */
static bool is_lone_punctuation(colex_char character, const ascii_use *use)
{
    if (character >= COLEX_ASCII_SIZE)
        return false;
    const size_t digits = count_digits(use->as_symbol);
    const size_t alphanumerics = digits + count_letters(use->as_symbol);
    const size_t signs = count_between(use->as_symbol, '!', '~') - alphanumerics;
    if (signs >= MANY_SIGNS)
        return false;
    const bool occurs_in_arithmetic = colex_among((char)character, "-.*/?");
    if (occurs_in_arithmetic)
        return signs == 1 && digits < MANY_DIGITS;
    /* In real text these mean themselves, as the underscore does in identifiers. */
    return colex_among((char)character, "$#&~@^!%\\_") && alphanumerics < MANY_ALPHANUMERICS;
}

static bool is_on_loop(const colex_builder *builder, colex_label label)
{
    for (size_t i = 0; i < builder->edges.count; i++) {
        const colex_edge edge = builder->edges.items[i];
        if (edge.label == label && edge.from == edge.to)
            return true;
    }
    return false;
}

/* Warns that a character is read as itself, if it could be an empty move or a wildcard here. */
static void warn_of_sign(const colex_label_reader *reader, colex_label label)
{
    const colex_builder *const builder = &reader->draft->builder;
    const colex_input *const input = reader->draft->input;
    const size_t line = reader->origins.items[label].line;
    const colex_span text = COLEX_CHAR_SPAN(builder->labels.ranges.items[label].first);
    const bool may_be_wildcard = colex_made_of(text, ".*?");
    /* Nobody writes empty moves in two ways, or draws one from a state to itself. */
    const bool may_be_empty = !reader->writes_empty_moves && !is_on_loop(builder, label);
    if (may_be_empty)
        colex_input_warn(input, line,
                         "'%.*s' is read as a letter%s; use {option epsilon='%.*s'} if it is an "
                         "empty move, or confirm this with {option epsilon=none}",
                         COLEX_QUOTE(text), may_be_wildcard ? ", not as any symbol" : "",
                         COLEX_QUOTE(text));
    else if (may_be_wildcard)
        colex_input_warn(input, line,
                         "'%.*s' is read as a letter, not as any symbol; list the symbols that it "
                         "stands for, or quote it to confirm this",
                         COLEX_QUOTE(text));
}

static void warn_of_open_doubts(const colex_label_reader *reader)
{
    const colex_input *const input = reader->draft->input;
    if (reader->wildcard.line != 0) {
        const colex_span label = colex_text_span(&reader->wildcard.label);
        colex_input_warn(input, reader->wildcard.line,
                         "the label '%.*s' is read as one symbol, not as any symbol; list those it "
                         "stands for, or confirm this with {option labels=list}",
                         COLEX_QUOTE(label));
    }
    if (reader->empty_word.line != 0 && !reader->writes_empty_moves) {
        const colex_span label = colex_text_span(&reader->empty_word.label);
        colex_input_warn(input, reader->empty_word.line,
                         "the label '%.*s' is read as one symbol; if that is an empty move, name "
                         "it with {option epsilon}, or else give {option epsilon=none}",
                         COLEX_QUOTE(label));
    }
}

static void warn_of_greek_alphabet(const colex_label_reader *reader)
{
    const colex_labels *const labels = &reader->draft->builder.labels;
    if (reader->empty_move_line != 0 && count_symbols(labels, u'α', u'ω') > 0)
        colex_input_warn(
            reader->draft->input, reader->empty_move_line,
            "ε and λ are read as empty moves, though other Greek letters are symbols; use {option "
            "epsilon=none} if they are too, or confirm this with {option epsilon=ε}");
}

/* Makes an empty move of a character that looks like ε or λ, and says so. */
static colex_status read_as_empty_move(const colex_label_reader *reader, colex_label label)
{
    colex_draft *const draft = reader->draft;
    const colex_char character = draft->builder.labels.ranges.items[label].first;
    const colex_span text = COLEX_CHAR_SPAN(character);
    /* The option would make letters of the file's true empty moves too. */
    const char *const advice =
        reader->writes_empty_moves ? "quote it" : "use {option epsilon=none}";
    colex_input_warn(draft->input, reader->origins.items[label].line,
                     "'%.*s' (U+%04X) looks like ε or λ, and is read as an empty move; {phrase %s} "
                     "if it is a letter",
                     COLEX_QUOTE(text), character, advice);
    return colex_builder_make_empty(&draft->builder, label);
}

/* Looks at each character that stood in a label without quotes. */
static colex_status check_bare_characters(const colex_label_reader *reader)
{
    const colex_labels *const labels = &reader->draft->builder.labels;
    const ascii_use use = find_ascii_use(labels);
    const bool is_guess = reader->draft->style == COLEX_STYLE_GUESS;
    const bool has_one_beyond_ascii = count_symbols(labels, COLEX_ASCII_SIZE, COLEX_LAST_CHAR) == 1;
    for (colex_label label = 0; label < reader->origins.count; label++) {
        const colex_range range = labels->ranges.items[label];
        const bool is_one_character = !is_word(labels, label) && range.first == range.last;
        if (!is_one_character || !reader->origins.items[label].bare)
            continue;
        const colex_char character = range.first;
        const bool resembles_epsilon = colex_resembles_epsilon(COLEX_CHAR_SPAN(character));
        /* Nobody picks such a character as the only symbol beyond ASCII, unless it is the coin of a
         * vending machine. Removing its label renumbers the others, so the loop ends here. */
        if (resembles_epsilon && has_one_beyond_ascii && character != u'€')
            return read_as_empty_move(reader, label);
        if (resembles_epsilon || is_lone_punctuation(character, &use) ||
            (is_guess && is_lone_e(character, &use)))
            warn_of_sign(reader, label);
    }
    return COLEX_OK;
}

colex_status colex_check_signs(const colex_label_reader *reader)
{
    bool is_complete = false;
    COLEX_TRY(is_complete_dfa(&reader->draft->builder, &is_complete));
    if (is_complete)
        return COLEX_OK;
    warn_of_open_doubts(reader);
    if (reader->draft->options->epsilon) /* the user has said what an empty move is */
        return COLEX_OK;
    warn_of_greek_alphabet(reader);
    return check_bare_characters(reader);
}
