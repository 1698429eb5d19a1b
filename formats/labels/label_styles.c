#include "formats/labels/label_cursor.h"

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
                      "'%.60s' is no style of labels; colex_read_options.labels takes %s", name,
                      colex_join_names(names, COLEX_COUNT(names), ", ", " or ", choices));
}

static colex_status parse_string(colex_cursor *cursor)
{
    cursor->meaning->in_turn = true;
    for (colex_char character = 0; colex_take_char(&cursor->rest, &character);)
        COLEX_TRY(colex_cursor_range(cursor, character, character));
    return cursor->rest.length ? colex_cursor_fail(cursor, "is not UTF-8") : COLEX_OK;
}

static bool means_empty_move(colex_label_style style, colex_span text)
{
    if (style == COLEX_STYLE_GUESS || style == COLEX_STYLE_LIST)
        return !colex_strip(text).length;
    return (style == COLEX_STYLE_STRING || style == COLEX_STYLE_PARALLEL) &&
           colex_names_empty_move(colex_strip(text));
}

colex_status colex_label_parse(colex_context *context, colex_labels *labels,
                               colex_label_style style, colex_span text, colex_meaning *meaning)
{
    colex_cursor cursor = colex_cursor_begin(context, labels, text, meaning);
    if (!text.length || means_empty_move(style, text))
        return colex_cursor_symbol(&cursor, (colex_span){0});
    switch (style) {
    case COLEX_STYLE_STRING:
        return parse_string(&cursor);
    case COLEX_STYLE_SYMBOL:
    case COLEX_STYLE_PARALLEL:
        return colex_cursor_symbol(&cursor, text);
    case COLEX_STYLE_BRICS:
        return colex_parse_brics(&cursor);
    case COLEX_STYLE_OPENFST:
        return colex_parse_openfst(&cursor);
    case COLEX_STYLE_FOMA:
        return colex_parse_foma(&cursor);
    case COLEX_STYLE_RAGEL:
        return colex_parse_ragel(&cursor);
    default:
        return colex_parse_list(&cursor);
    }
}
