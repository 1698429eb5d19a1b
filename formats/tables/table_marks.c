#include "formats/tables/table_marks.h"

static const struct {
    const char *text;
    uint8_t marks;
} signs[] = {{"<->", COLEX_START | COLEX_ACCEPTING},
             {"↔", COLEX_START | COLEX_ACCEPTING},
             {"-->", COLEX_START},
             {"->", COLEX_START},
             {"=>", COLEX_START},
             {">", COLEX_START},
             {"→", COLEX_START},
             {"⇒", COLEX_START},
             {"⟶", COLEX_START},
             {"&rarr;", COLEX_START},
             {"*", COLEX_ACCEPTING},
             {"∗", COLEX_ACCEPTING},
             {"<-", COLEX_ACCEPTING},
             {"←", COLEX_ACCEPTING},
             {"(start)", COLEX_START},
             {"(initial)", COLEX_START},
             {"(accept)", COLEX_ACCEPTING},
             {"(accepting)", COLEX_ACCEPTING},
             {"(final)", COLEX_ACCEPTING}};

/* An arrow after a name would point the other way. */
static bool take_sign(colex_span *cell, const char *sign)
{
    if (colex_take(cell, sign))
        return true;
    const bool after =
        (colex_among(*sign, "*(") || strcmp(sign, "∗") == 0) && colex_ends(*cell, sign);
    cell->length -= after ? strlen(sign) : 0;
    return after;
}

/* A spreadsheet may keep the apostrophe that made "->" no formula. */
uint8_t colex_take_state_marks(colex_span *cell)
{
    uint8_t marks = 0;
    if (colex_begins(*cell, "'-") || colex_begins(*cell, "'="))
        *cell = colex_from(*cell, 1);
    for (size_t i = 0; i < COLEX_COUNT(signs);) {
        const bool taken = take_sign(cell, signs[i].text);
        marks |= taken ? signs[i].marks : 0;
        *cell = colex_strip(*cell);
        i = taken ? 0 : i + 1;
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
