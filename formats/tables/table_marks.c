#include "formats/tables/table_marks.h"

typedef struct state_sign {
    const char *text;
    uint8_t marks;
    bool may_follow; /* It may come after the name too. An arrow there would point away. */
} state_sign;

static const state_sign signs[] = {{"<->", COLEX_START | COLEX_ACCEPTING, false},
                                   {"↔", COLEX_START | COLEX_ACCEPTING, false},
                                   {"-->", COLEX_START, false},
                                   {"->", COLEX_START, false},
                                   {"=>", COLEX_START, false},
                                   {">", COLEX_START, false},
                                   {"→", COLEX_START, false},
                                   {"⇒", COLEX_START, false},
                                   {"⟶", COLEX_START, false},
                                   {"&rarr;", COLEX_START, false},
                                   {"*", COLEX_ACCEPTING, true},
                                   {"∗", COLEX_ACCEPTING, true},
                                   {"<-", COLEX_ACCEPTING, false},
                                   {"←", COLEX_ACCEPTING, false}};

static bool take_sign(colex_span *cell, const state_sign *sign)
{
    if (colex_take(cell, sign->text))
        return true;
    if (!sign->may_follow || !colex_ends(*cell, sign->text))
        return false;
    cell->length -= strlen(sign->text);
    return true;
}

/* Whether each word is known, as in "start, accepting" and "dead state". */
static bool read_remark(colex_span words, uint8_t *marks)
{
    uint8_t found = 0;
    bool has_meaning = false;
    for (words = colex_skip(words, " ,/&"); words.length; words = colex_skip(words, " ,/&")) {
        const colex_span word = colex_until(words, " ,/&");
        words = colex_from(words, word.length);
        if (colex_is_one_of(word, "state and"))
            continue;
        const uint8_t mark = colex_mark_of_keyword(word);
        if (!mark && !colex_is_one_of(word, "dead trap sink"))
            return false;
        found |= mark;
        has_meaning = true;
    }
    *marks |= found;
    return has_meaning;
}

/* Such words in parentheses, before the name or after it. */
static bool take_remark(colex_span *cell, uint8_t *marks)
{
    enum { LONGEST_REMARK = 40 };
    const colex_span leading =
        colex_until(colex_before(*cell, COLEX_MIN(cell->length, (size_t)LONGEST_REMARK)), ")");
    if (colex_begins(leading, "(") && colex_begins(colex_from(*cell, leading.length), ")") &&
        read_remark(colex_from(leading, 1), marks)) {
        *cell = colex_from(*cell, leading.length + 1);
        return true;
    }
    const char *const opening =
        colex_ends(*cell, ")") ? memrchr(cell->data, '(', cell->length) : NULL;
    if (!opening)
        return false;
    const size_t name_length = (size_t)(opening - cell->data);
    if (!read_remark((colex_span){opening + 1, cell->length - name_length - 2}, marks))
        return false;
    cell->length = name_length;
    return true;
}

/* A spreadsheet may keep the apostrophe that made "->" no formula. */
uint8_t colex_take_state_marks(colex_span *cell)
{
    uint8_t marks = 0;
    if (colex_begins(*cell, "'-") || colex_begins(*cell, "'="))
        *cell = colex_from(*cell, 1);
    for (size_t length_before = SIZE_MAX; cell->length < length_before;) {
        length_before = cell->length;
        for (size_t i = 0; i < COLEX_COUNT(signs) && cell->length == length_before; i++)
            if (take_sign(cell, &signs[i]))
                marks |= signs[i].marks;
        if (cell->length == length_before)
            (void)take_remark(cell, &marks);
        *cell = colex_strip(*cell);
    }
    return marks;
}

colex_span colex_state_name_in(colex_span cell)
{
    (void)colex_take_state_marks(&cell);
    return cell;
}

uint8_t colex_mark_of_heading(colex_span heading)
{
    const colex_span word =
        colex_until(colex_take(&heading, "is") ? colex_skip(heading, " _") : heading, " ?_");
    if (colex_is_one_of(word, "start initial"))
        return COLEX_START;
    return colex_is_one_of(word, "accept accepts accepting accepted final") ? COLEX_ACCEPTING : 0;
}

bool colex_says_yes(colex_span cell)
{
    return colex_is_one_of(cell, "yes y true t 1 x * ✓ ✔");
}

bool colex_says_no(colex_span cell)
{
    return !cell.length || colex_is_one_of(cell, "no n false f 0 -");
}

uint8_t colex_mark_of_keyword(colex_span keyword)
{
    const colex_span word = colex_until(keyword, " _");
    const colex_span rest = colex_skip(colex_from(keyword, word.length), " _");
    if (rest.length && !colex_is_one_of(rest, "state states"))
        return 0;
    if (colex_is_one_of(word, "start initial"))
        return COLEX_START;
    return colex_is_one_of(word, "accept accepts accepting final finals") ? COLEX_ACCEPTING : 0;
}

bool colex_heads_other_symbols(colex_span heading)
{
    return colex_is_one_of(heading, "other others otherwise else default");
}

bool colex_heads_remarks(colex_span heading)
{
    return colex_is_one_of(colex_until(heading, " _"),
                           "meaning description explanation interpretation "
                           "comment comments note notes remark remarks");
}

bool colex_names_dead_state(colex_span name)
{
    return colex_is_one_of(name,
                           "dead trap sink error err reject fail none null nil nan na n/a -1");
}

colex_status colex_note_state_name(colex_context *context, colex_dictionary *names, colex_span cell)
{
    const colex_span name = colex_state_name_in(cell);
    uint32_t number = 0;
    return name.length ? colex_dictionary_intern(context, names, name, &number) : COLEX_OK;
}

bool colex_has_state_name(const colex_dictionary *names, colex_span cell)
{
    return colex_dictionary_find(names, colex_state_name_in(cell)) != COLEX_NONE;
}
