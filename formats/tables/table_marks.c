/* A cell marks its state in two ways, which may be combined and repeated:
 *
 *     with a sign                  ->q   *q   q*   ↔q
 *     with words in parentheses    q (start)   (final) q   q (start, accepting state)
 *
 * Only known signs and words are taken off. Anything else stays in the name, as in "q (odd)". */
#include "formats/tables/table_marks.h"

/* ---- Words ---- */

uint8_t colex_mark_of_keyword(colex_span keyword)
{
    const colex_span first_word = colex_until(keyword, " _");
    const colex_span rest = colex_skip(colex_from(keyword, first_word.length), " _");
    if (rest.length > 0 && !colex_is_one_of(rest, "state states"))
        return 0;
    if (colex_is_one_of(first_word, "start initial"))
        return COLEX_START;
    if (colex_is_one_of(first_word, "accept accepts accepting final finals"))
        return COLEX_ACCEPTING;
    return 0;
}

uint8_t colex_mark_of_heading(colex_span heading)
{
    if (colex_take(&heading, "is"))
        heading = colex_skip(heading, " _");
    const colex_span first_word = colex_until(heading, " ?_");
    if (colex_is_one_of(first_word, "start initial"))
        return COLEX_START;
    if (colex_is_one_of(first_word, "accept accepts accepting accepted final"))
        return COLEX_ACCEPTING;
    return 0;
}

bool colex_says_yes(colex_span cell)
{
    return colex_is_one_of(cell, "yes y true t 1 x * ✓ ✔");
}

bool colex_says_no(colex_span cell)
{
    return cell.length == 0 || colex_is_one_of(cell, "no n false f 0 -");
}

bool colex_heads_other_symbols(colex_span heading)
{
    return colex_is_one_of(heading, "other others otherwise else default");
}

bool colex_heads_remarks(colex_span heading)
{
    const colex_span first_word = colex_until(heading, " _");
    return colex_is_one_of(first_word, "meaning description explanation interpretation "
                                       "comment comments note notes remark remarks");
}

bool colex_names_dead_state(colex_span name)
{
    return colex_is_one_of(name,
                           "dead trap sink error err reject fail none null nil nan na n/a -1");
}

bool colex_means_no_target(colex_span text)
{
    return text.length == 0 || colex_is_one_of(text, "- -- --- – — ∅ Ø ø φ ϕ Φ {} [] () set() /");
}

/* ---- Signs beside a name ---- */

typedef struct state_sign {
    const char *text;
    uint8_t marks;
    bool may_follow; /* it may come after the name too, where an arrow would point the other way */
} state_sign;

/* The first that fits is taken, so "<->" must come before "<-". */
static const state_sign signs[] = {
    {.text = "<->", .marks = COLEX_START | COLEX_ACCEPTING},
    {.text = "↔", .marks = COLEX_START | COLEX_ACCEPTING},
    {.text = "-->", .marks = COLEX_START},
    {.text = "->", .marks = COLEX_START},
    {.text = "=>", .marks = COLEX_START},
    {.text = ">", .marks = COLEX_START},
    {.text = "→", .marks = COLEX_START},
    {.text = "⇒", .marks = COLEX_START},
    {.text = "⟶", .marks = COLEX_START},
    {.text = "&rarr;", .marks = COLEX_START},
    {.text = "*", .marks = COLEX_ACCEPTING, .may_follow = true},
    {.text = "∗", .marks = COLEX_ACCEPTING, .may_follow = true},
    {.text = "<-", .marks = COLEX_ACCEPTING},
    {.text = "←", .marks = COLEX_ACCEPTING},
};

static bool take_suffix(colex_span *text, const char *suffix)
{
    if (!colex_ends(*text, suffix))
        return false;
    text->length -= strlen(suffix);
    return true;
}

/* Takes one sign off the cell and gives its marks, or gives 0 if there is none. */
static uint8_t take_sign(colex_span *cell)
{
    for (size_t i = 0; i < COLEX_COUNT(signs); i++) {
        const state_sign *const sign = &signs[i];
        if (colex_take(cell, sign->text) || (sign->may_follow && take_suffix(cell, sign->text)))
            return sign->marks;
    }
    return 0;
}

/* ---- Words in parentheses ---- */

/* Whether the words describe a state, as "start, accepting" and "dead state" do. If so, `*marks`
 * gets the marks that they give, which may be none. */
static bool describes_state(colex_span words, uint8_t *marks)
{
    uint8_t found = 0;
    bool has_description = false;
    while (words.length > 0) {
        const colex_span word = colex_take_item(&words, " ,/&");
        if (word.length == 0 || colex_is_one_of(word, "state and"))
            continue;
        const uint8_t mark = colex_mark_of_keyword(word);
        if (!mark && !colex_is_one_of(word, "dead trap sink"))
            return false;
        found |= mark;
        has_description = true;
    }
    *marks = found;
    return has_description;
}

/* Matches the "(start)" of "(start) q". */
static bool take_leading_description(colex_span *cell, uint8_t *marks)
{
    /* This bounds the search for the closing parenthesis, and is ample for the known words. */
    enum { LONGEST_WORDS = 39 };
    colex_span rest = *cell;
    if (!colex_take(&rest, "("))
        return false;
    const colex_span searched = colex_before(rest, COLEX_MIN(rest.length, (size_t)LONGEST_WORDS));
    const colex_span words = colex_until(searched, ")");
    rest = colex_from(rest, words.length);
    if (!colex_take(&rest, ")") || !describes_state(words, marks))
        return false;
    *cell = rest;
    return true;
}

/* Matches the "(start)" of "q (start)". */
static bool take_trailing_description(colex_span *cell, uint8_t *marks)
{
    colex_span rest = *cell;
    if (!take_suffix(&rest, ")"))
        return false;
    const char *const opening = memrchr(rest.data, '(', rest.length);
    if (!opening)
        return false;
    const size_t name_length = (size_t)(opening - rest.data);
    const colex_span words = colex_from(rest, name_length + 1);
    if (!describes_state(words, marks))
        return false;
    *cell = colex_before(rest, name_length);
    return true;
}

/* ---- A state's cell ---- */

/* Takes one sign or one description off the cell, if it has any, and gives its marks. */
static uint8_t take_one_marking(colex_span *cell)
{
    uint8_t marks = take_sign(cell);
    if (marks)
        return marks;
    if (take_leading_description(cell, &marks) || take_trailing_description(cell, &marks))
        return marks;
    return 0;
}

uint8_t colex_take_state_marks(colex_span *cell)
{
    /* In a spreadsheet, an apostrophe keeps "->q" from being taken for a formula. It may have been
     * saved with the cell. */
    if (colex_begins(*cell, "'-") || colex_begins(*cell, "'="))
        *cell = colex_from(*cell, 1);
    uint8_t marks = 0;
    for (;;) {
        const size_t length_before = cell->length;
        marks |= take_one_marking(cell);
        *cell = colex_strip(*cell);
        if (cell->length == length_before)
            return marks;
    }
}

colex_span colex_state_name_in(colex_span cell)
{
    (void)colex_take_state_marks(&cell);
    return cell;
}

colex_status colex_note_state_name(colex_context *context, colex_dictionary *names, colex_span cell)
{
    const colex_span name = colex_state_name_in(cell);
    if (name.length == 0)
        return COLEX_OK;
    uint32_t unused = 0;
    return colex_dictionary_intern(context, names, name, &unused);
}

bool colex_has_state_name(const colex_dictionary *names, colex_span cell)
{
    return colex_dictionary_find(names, colex_state_name_in(cell)) != COLEX_NONE;
}
