#include "formats/labels/label_styles.h"

#include "formats/labels/dialects.h"
#include "formats/labels/empty_moves.h"
#include "formats/labels/label_cursor.h"
#include "formats/labels/label_list.h"

/* Several programs share a style. */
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
    const char *names[COLEX_COUNT(styles)];
    for (size_t i = 0; i < COLEX_COUNT(styles); i++) {
        names[i] = styles[i].name;
        if (name && colex_is_one_of(colex_span_of(name), names[i]))
            *style = styles[i].style;
    }
    if (!name || *style != COLEX_STYLE_GUESS)
        return COLEX_OK;
    char choices[COLEX_MESSAGE_SIZE];
    return colex_fail(context, COLEX_INVALID,
                      "'%.60s' is no style of labels; {option labels} takes %s", name,
                      colex_join_names(names, COLEX_COUNT(names), ", ", " or ", choices));
}

static colex_status parse_string(colex_cursor *cursor)
{
    cursor->meaning->in_turn = true;
    for (colex_char character = 0; colex_take_char(&cursor->rest, &character);)
        COLEX_TRY(colex_cursor_range(cursor, character, character));
    return cursor->rest.length ? colex_cursor_fail(cursor, "is not UTF-8") : COLEX_OK;
}

static colex_status parse_bracketed(colex_cursor *cursor)
{
    (void)colex_take(&cursor->rest, "[");
    const colex_span number = colex_until(cursor->rest, "]");
    if (number.length > 1)
        colex_cursor_doubt(cursor, COLEX_DOUBT_NUMBERS);
    return colex_cursor_symbol(cursor, number);
}

/* A blank is a space only where the usual spellings of an empty move are letters. */
static bool is_all_empty_move(colex_label_rules rules, colex_span text)
{
    if (!text.length || rules.style == COLEX_STYLE_EMPTY ||
        colex_is_chosen_epsilon(rules.epsilon, text))
        return true;
    if (rules.style <= COLEX_STYLE_OWN)
        return !colex_strip(text).length && !colex_epsilon_is_none(rules.epsilon);
    return (rules.style == COLEX_STYLE_STRING || rules.style == COLEX_STYLE_PARALLEL) &&
           colex_means_empty_move(rules.epsilon, colex_strip(text));
}

colex_status colex_label_parse(colex_context *context, colex_labels *labels,
                               colex_label_rules rules, colex_span text, colex_meaning *meaning)
{
    colex_cursor cursor = colex_cursor_begin(context, labels, text, meaning);
    cursor.rules = rules;
    const bool blank = !text.length || !colex_strip(text).length;
    if (is_all_empty_move(rules, text)) {
        if (blank)
            colex_cursor_doubt(&cursor, text.length ? COLEX_DOUBT_BLANK : COLEX_DOUBT_NO_LABEL);
        return colex_cursor_symbol(&cursor, (colex_span){0});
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
        return blank ? colex_cursor_symbol(&cursor, text) : colex_parse_list(&cursor);
    }
}
