/* The names of the styles, and the way into the parsers of labels. A label that is an empty move as
 * a whole is recognised here, and any other goes to the parser of its style. */
#include "formats/labels/label_styles.h"

#include <strings.h>

#include "formats/labels/dialects.h"
#include "formats/labels/empty_moves.h"
#include "formats/labels/label_cursor.h"
#include "formats/labels/label_list.h"

/* The values of the option `labels`. Several programs share a style. */
static const struct {
    const char *name;
    colex_label_style style;
} styles[] = {
    {"list", COLEX_STYLE_LIST},       {"string", COLEX_STYLE_STRING},
    {"symbol", COLEX_STYLE_SYMBOL},   {"automatalib", COLEX_STYLE_PARALLEL},
    {"aalpy", COLEX_STYLE_PARALLEL},  {"pyformlang", COLEX_STYLE_PARALLEL},
    {"wgt", COLEX_STYLE_PARALLEL},    {"regindex", COLEX_STYLE_PARALLEL},
    {"brics", COLEX_STYLE_BRICS},     {"lucene", COLEX_STYLE_BRICS},
    {"openfst", COLEX_STYLE_OPENFST}, {"foma", COLEX_STYLE_FOMA},
    {"ragel", COLEX_STYLE_RAGEL},
};

const char *colex_label_style_at(size_t index)
{
    return index < COLEX_COUNT(styles) ? styles[index].name : NULL;
}

colex_status colex_style_named(colex_context *context, const char *name, colex_label_style *style)
{
    *style = COLEX_STYLE_GUESS;
    if (!name)
        return COLEX_OK;
    for (size_t i = 0; i < COLEX_COUNT(styles); i++) {
        if (strcasecmp(name, styles[i].name) == 0) {
            *style = styles[i].style;
            return COLEX_OK;
        }
    }

    const char *names[COLEX_COUNT(styles)];
    for (size_t i = 0; i < COLEX_COUNT(styles); i++)
        names[i] = styles[i].name;
    char choices[COLEX_MESSAGE_SIZE];
    colex_join_names(names, COLEX_COUNT(names), ", ", " or ", choices);
    return colex_fail(context, COLEX_INVALID,
                      "'%.60s' is no style of labels; {option labels} takes %s", name, choices);
}

/* Reads "ab" as a and then b. */
static colex_status parse_string(colex_cursor *cursor)
{
    cursor->meaning->in_turn = true;
    colex_char character = 0;
    while (colex_take_char(&cursor->rest, &character))
        COLEX_TRY(colex_cursor_range(cursor, character, character));
    if (cursor->rest.length > 0)
        return colex_cursor_fail(cursor, "is not UTF-8");
    return COLEX_OK;
}

/* Reads "[12]" as the symbol 12. With more than one digit it could also have been a class. */
static colex_status parse_bracketed(colex_cursor *cursor)
{
    (void)colex_take(&cursor->rest, "[");
    const colex_span number = colex_until(cursor->rest, "]");
    if (number.length > 1)
        colex_cursor_doubt(cursor, COLEX_DOUBT_NUMBERS);
    return colex_cursor_symbol(cursor, number);
}

static bool is_blank(colex_span text)
{
    return colex_strip(text).length == 0;
}

/* Whether the label as a whole is an empty move. Lists and dialects find the usual names, such as
 * ε, among their items, so those are left to them. */
static bool is_empty_move(colex_label_rules rules, colex_span text)
{
    if (text.length == 0 || colex_is_chosen_epsilon(rules.epsilon, text))
        return true;
    switch (rules.style) {
    case COLEX_STYLE_EMPTY:
        return true;
    case COLEX_STYLE_GUESS:
    case COLEX_STYLE_LIST:
    case COLEX_STYLE_OWN:
        return is_blank(text) && !colex_epsilon_is_none(rules.epsilon);
    case COLEX_STYLE_STRING:
    case COLEX_STYLE_PARALLEL:
        return colex_means_empty_move(rules.epsilon, colex_strip(text));
    default:
        return false;
    }
}

colex_status colex_label_parse(colex_context *context, colex_labels *labels,
                               colex_label_rules rules, colex_span text, colex_meaning *meaning)
{
    colex_cursor cursor = colex_cursor_begin(context, labels, text, meaning);
    cursor.rules = rules;
    if (is_empty_move(rules, text)) {
        if (text.length == 0)
            colex_cursor_doubt(&cursor, COLEX_DOUBT_NO_LABEL);
        else if (is_blank(text))
            colex_cursor_doubt(&cursor, COLEX_DOUBT_BLANK);
        return colex_cursor_empty_move(&cursor);
    }
    switch (rules.style) {
    case COLEX_STYLE_STRING:
        return parse_string(&cursor);
    case COLEX_STYLE_SYMBOL:
    case COLEX_STYLE_PARALLEL:
        return colex_cursor_symbol(&cursor, text);
    case COLEX_STYLE_BRACKETED:
        return parse_bracketed(&cursor);
    case COLEX_STYLE_BRICS:
        return colex_parse_brics(&cursor);
    case COLEX_STYLE_OPENFST:
        return colex_parse_openfst(&cursor);
    case COLEX_STYLE_FOMA:
        return colex_parse_foma(&cursor);
    case COLEX_STYLE_RAGEL:
        return colex_parse_ragel(&cursor);
    default:
        assert(rules.style <= COLEX_STYLE_OWN);
        /* Blanks that are no empty move are a symbol, which the parser of lists would strip. */
        if (is_blank(text))
            return colex_cursor_symbol(&cursor, text);
        return colex_parse_list(&cursor);
    }
}
