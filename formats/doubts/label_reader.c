/* Reads one label of a drawing or a table, and acts on the doubts that its parser had.
 *
 * First the doubts that the options have settled are dropped. The gravest of the rest decides what
 * happens. If the style is only guessed, a doubt from COLEX_DOUBT_LIST on refuses the label. A
 * doubt that the other labels may yet settle is kept for alphabet_doubts.c. Any other gives a
 * warning, once for each kind of doubt. */
#include "formats/doubts/label_reader.h"

#include "formats/labels/spelling.h"

#define LIST "{option labels=list}"
#define SYMBOL "{option labels=symbol}"

enum { DOUBT_KINDS = COLEX_DOUBT_STACK + 1 };

/* What follows "the label '...' " in a warning that need not describe the meaning, or else NULL. */
static const char *plain_warning(colex_doubt doubt)
{
    switch (doubt) {
    case COLEX_DOUBT_SPLIT:
        return "is read as a list; if it is one symbol, use {option labels=automatalib}";
    case COLEX_DOUBT_ZERO:
        return "is OpenFst's empty move; if it is a symbol of your table, use " SYMBOL;
    case COLEX_DOUBT_ANY_OTHER:
        return "has foma's @, which is read as any character that is on no edge";
    case COLEX_DOUBT_NEGATION:
        return "is read as the other ASCII characters; " SYMBOL " would read it as one symbol";
    case COLEX_DOUBT_WEIGHT:
        return "has a weight; weights are ignored";
    default:
        return NULL;
    }
}

/* Each follows "the label '...' is read as " and a description of its meaning. */
static const char *const warnings_after_meaning[DOUBT_KINDS] = {
    [COLEX_DOUBT_BLANK] =
        "; use {option epsilon=none} if it is a space, or confirm this with {option epsilon=' '}",
    [COLEX_DOUBT_SPACE] = "; write a space that is a symbol as ' ', or use " SYMBOL,
    [COLEX_DOUBT_DOTS] = "; confirm this with " LIST ", or use " SYMBOL,
    [COLEX_DOUBT_BRACKETS] = "; if what is in the brackets is one symbol, use " SYMBOL,
    [COLEX_DOUBT_MEMBERS] = ", as in a pattern; if something else is meant, write it without the "
                            "brackets, as in a,b or 10..20, and use " LIST,
    [COLEX_DOUBT_CODES] = "; for a range of characters, write each end as \\x and two hexadecimal "
                          "digits, or else quote the label",
    [COLEX_DOUBT_NUMBERS] =
        ", since the other labels are numbers in brackets too; confirm this with " SYMBOL
        ", or write a class of digits as 1,2",
    [COLEX_DOUBT_MARKUP] = ", without its markup; if that is right, use " SYMBOL,
    [COLEX_DOUBT_ENTITY] =
        ", since the entity is unknown; write the character itself, or use " SYMBOL,
    [COLEX_DOUBT_UNUSUAL] =
        "; if it stands for several, put commas between them, and if not, quote "
        "it or use " SYMBOL,
    [COLEX_DOUBT_UNSPLIT] = ", since it cannot be split further; put commas between its items, "
                            "or quote a symbol that is meant, or use " SYMBOL,
};

static const char bit_vector_refusal[] =
    "looks like a bit vector, which may stand for several symbols; use " SYMBOL
    " if it is one symbol, or " LIST " for one a line";

/* Each follows "the label '...' ". */
static const char *const refusals[DOUBT_KINDS] = {
    [COLEX_DOUBT_LIST] = "may be a list or one symbol; say which with " LIST " or " SYMBOL,
    [COLEX_DOUBT_UNSPLIT] =
        "may be a list or one symbol, and cannot be split; put commas between its items "
        "and use " LIST ", or use " SYMBOL,
    [COLEX_DOUBT_ANNOTATED] =
        "has markup, so that part of it may be a remark; remove that part, or use " SYMBOL,
    [COLEX_DOUBT_PATTERN] = "looks like a regular expression, which an edge cannot have; if it is "
                            "one symbol, use " SYMBOL,
    [COLEX_DOUBT_ROWS] = bit_vector_refusal,
    [COLEX_DOUBT_BITS] = bit_vector_refusal,
    [COLEX_DOUBT_BOOLEAN] =
        "looks like a Boolean formula, which may overlap others; write [^a] for "
        "all characters but a or, if it is one symbol, use " SYMBOL,
    [COLEX_DOUBT_PAIR] =
        "looks like a transducer's input:output, and a transducer has no width; " SYMBOL
        " reads each pair as one symbol",
    [COLEX_DOUBT_MEALY] = "looks like a Mealy machine's input/output, and such a machine has no "
                          "width; " SYMBOL " {option accept=all} reads each pair as one symbol",
    [COLEX_DOUBT_STACK] = "looks like a move of a pushdown automaton or a Turing machine; if it is "
                          "one symbol, use " SYMBOL,
};

void colex_label_reader_release(colex_label_reader *reader)
{
    colex_meaning_release(&reader->meaning);
    colex_free(reader->origins.items);
    colex_free(reader->wildcard.label.items);
    colex_free(reader->empty_word.label.items);
}

/* ---- Warnings and refusals ---- */

static colex_status append_quoted(colex_context *context, colex_span symbol, colex_text *text)
{
    return colex_text_printf(context, text, "'%.*s'", COLEX_QUOTE(symbol));
}

/* Appends "an empty move", "'ab'" or "'0' to '9'". */
static colex_status describe_label(const colex_builder *builder, colex_label label,
                                   colex_text *text)
{
    colex_context *const context = builder->context;
    if (label == COLEX_EMPTY_MOVE)
        return colex_text_put(context, text, "an empty move");
    const colex_range range = builder->labels.ranges.items[label];
    if (colex_range_is_word(range))
        return append_quoted(context, colex_label_word(&builder->labels, label), text);
    COLEX_TRY(append_quoted(context, COLEX_CHAR_SPAN(range.first), text));
    if (range.first == range.last)
        return COLEX_OK;
    COLEX_TRY(colex_text_put(context, text, " to "));
    return append_quoted(context, COLEX_CHAR_SPAN(range.last), text);
}

static bool is_one_symbol(const colex_builder *builder, const colex_numbers *labels)
{
    if (labels->count != 1 || labels->items[0] == COLEX_EMPTY_MOVE)
        return false;
    const colex_range range = builder->labels.ranges.items[labels->items[0]];
    return range.first == range.last; /* which holds for a word too */
}

/* Appends "the one symbol 'ab'", or "'a', '0' to '9' or an empty move". A long list is cut short,
 * and ends in "or 3 more". */
static colex_status describe_meaning(const colex_label_reader *reader, colex_text *text)
{
    enum { MOST_DESCRIBED = 6 };
    const colex_builder *const builder = &reader->draft->builder;
    colex_context *const context = builder->context;
    const colex_numbers *const labels = &reader->meaning.labels;
    if (labels->count == 0)
        return colex_text_put(context, text, "no symbol");
    if (is_one_symbol(builder, labels))
        COLEX_TRY(colex_text_put(context, text, "the one symbol "));

    const size_t described = COLEX_MIN(labels->count, (size_t)MOST_DESCRIBED);
    for (size_t i = 0; i < described; i++) {
        const bool is_last = i + 1 == labels->count;
        if (i > 0)
            COLEX_TRY(colex_text_put(context, text, is_last ? " or " : ", "));
        COLEX_TRY(describe_label(builder, labels->items[i], text));
    }
    if (described < labels->count)
        return colex_text_printf(context, text, " or %zu more", labels->count - described);
    return COLEX_OK;
}

static colex_status warn_once(colex_label_reader *reader, colex_doubt doubt, colex_span label,
                              size_t line)
{
    if (colex_has_doubt(reader->warned, doubt))
        return COLEX_OK;
    reader->warned |= COLEX_DOUBT_BIT(doubt);

    const colex_input *const input = reader->draft->input;
    if (doubt == COLEX_DOUBT_NO_LABEL) {
        colex_input_warn(input, line,
                         "an edge with no label is read as an empty move; label it ε to "
                         "say so, or confirm this with " LIST);
        return COLEX_OK;
    }
    const char *const warning = plain_warning(doubt);
    if (warning) {
        colex_input_warn(input, line, "the label '%.*s' {phrase %s}", COLEX_QUOTE(label), warning);
        return COLEX_OK;
    }
    assert(warnings_after_meaning[doubt]);
    COLEX_FREED colex_text meaning = {0};
    COLEX_TRY(describe_meaning(reader, &meaning));
    colex_input_warn(input, line, "the label '%.*s' is read as %s{phrase %s}", COLEX_QUOTE(label),
                     meaning.items, warnings_after_meaning[doubt]);
    return COLEX_OK;
}

/* What follows the first caret, without brackets around it: "ab" for "^ab" and for "^[ab]". */
static colex_span negated_part(colex_span label)
{
    colex_span rest = label;
    (void)colex_take_item(&rest, "^");
    rest = colex_skip(rest, "[({");
    return colex_strip(colex_until(rest, "])}"));
}

static colex_status refuse(const colex_input *input, colex_doubt doubt, colex_span label,
                           size_t line)
{
    if (doubt == COLEX_DOUBT_CARET) {
        const colex_span excluded = negated_part(label);
        return colex_input_fail(input, line,
                                "the label '%.*s' looks like a negation; write [^%.*s] for the "
                                "other ASCII characters, list the symbols that it stands for, or "
                                "quote it if it is one symbol",
                                COLEX_QUOTE(label), COLEX_QUOTE(excluded));
    }
    assert(refusals[doubt]);
    return colex_input_fail(input, line, "the label '%.*s' {phrase %s}", COLEX_QUOTE(label),
                            refusals[doubt]);
}

/* ---- What is kept for alphabet_doubts.c ---- */

/* Gives an origin to each of the builder's labels that is new, and notes which stood bare. The
 * meaning does not say which of its items was the bare character, so all of them count. */
static colex_status record_origins(colex_label_reader *reader, size_t line)
{
    const colex_builder *const builder = &reader->draft->builder;
    const colex_label_origin here = {.line = line};
    while (reader->origins.count < builder->labels.ranges.count)
        COLEX_TRY(COLEX_PUSH(builder->context, reader->origins, here));

    const colex_meaning *const meaning = &reader->meaning;
    if (!colex_has_doubt(meaning->doubts, COLEX_DOUBT_SIGN))
        return COLEX_OK;
    for (size_t i = 0; i < meaning->labels.count; i++) {
        const colex_label label = meaning->labels.items[i];
        if (label != COLEX_EMPTY_MOVE)
            reader->origins.items[label].bare = true;
        else if (reader->empty_move_line == 0)
            reader->empty_move_line = line;
    }
    return COLEX_OK;
}

static bool has_empty_move(const colex_meaning *meaning)
{
    for (size_t i = 0; i < meaning->labels.count; i++)
        if (meaning->labels.items[i] == COLEX_EMPTY_MOVE)
            return true;
    return false;
}

/* Keeps the first label with a doubt, of which colex_check_signs() may warn later. */
static colex_status keep_open(colex_context *context, colex_open_doubt *open, colex_span label,
                              size_t line)
{
    if (open->line != 0)
        return COLEX_OK;
    open->line = COLEX_MAX(line, 1U); /* 0 would say that there is no such label */
    return colex_text_append(context, &open->label, label);
}

/* ---- Weighing the doubts ---- */

/* The doubts of the parser and of the caller, and those that follow from them. */
static colex_doubts gather_doubts(const colex_meaning *meaning, colex_label_style style,
                                  colex_doubts more)
{
    colex_doubts doubts = meaning->doubts | more;
    if (colex_has_doubt(doubts, COLEX_DOUBT_MARKUP) && colex_has_doubt(doubts, COLEX_DOUBT_UNUSUAL))
        doubts |= COLEX_DOUBT_BIT(COLEX_DOUBT_ANNOTATED);
    if (meaning->wildcard && style == COLEX_STYLE_FOMA)
        doubts |= COLEX_DOUBT_BIT(COLEX_DOUBT_ANY_OTHER);
    return doubts;
}

/* The doubts that remain once the user has asked for lists. That confirms each reading as a list.
 * It does not say what a word such as "a*" or "a/0" means, so for all those there is one warning:
 * that the word could not be split. */
static colex_doubts unsettled_in_lists(colex_doubts doubts)
{
    const colex_doubts confirmed =
        COLEX_DOUBT_BIT(COLEX_DOUBT_WILDCARD) | COLEX_DOUBT_BIT(COLEX_DOUBT_DOTS) |
        COLEX_DOUBT_BIT(COLEX_DOUBT_LIST) | COLEX_DOUBT_BIT(COLEX_DOUBT_ROWS);
    doubts &= ~confirmed;
    if (colex_gravest_doubt(doubts) < COLEX_DOUBT_UNSPLIT)
        return doubts;
    const colex_doubts lighter_than_unsplit = COLEX_DOUBT_BIT(COLEX_DOUBT_UNSPLIT) - 1;
    return (doubts & lighter_than_unsplit) | COLEX_DOUBT_BIT(COLEX_DOUBT_UNSPLIT);
}

/* The doubts that the options leave open. `style` is that in which this label was read, whereas the
 * draft has the one that the user chose. */
static colex_doubts unsettled(const colex_draft *draft, colex_label_style style,
                              colex_doubts doubts)
{
    doubts &= ~COLEX_DOUBT_BIT(COLEX_DOUBT_SIGN); /* record_origins() has kept it */
    if (draft->options->epsilon)
        doubts &= ~(COLEX_DOUBT_BIT(COLEX_DOUBT_BLANK) | COLEX_DOUBT_BIT(COLEX_DOUBT_EMPTY_WORD));
    if (draft->style != COLEX_STYLE_GUESS)
        doubts &= ~(COLEX_DOUBT_BIT(COLEX_DOUBT_NO_LABEL) | COLEX_DOUBT_BIT(COLEX_DOUBT_ZERO));

    if (style == COLEX_STYLE_OWN) {
        /* Our own labels mean what they say. We write neither of these, so they come from edits. */
        const colex_doubts from_edits =
            COLEX_DOUBT_BIT(COLEX_DOUBT_NEGATION) | COLEX_DOUBT_BIT(COLEX_DOUBT_NO_LABEL);
        return doubts & from_edits;
    }
    if (style == COLEX_STYLE_LIST)
        return unsettled_in_lists(doubts);
    return doubts;
}

static colex_status act_on_doubts(colex_label_reader *reader, colex_label_style style,
                                  colex_doubts doubts, colex_span label, size_t line)
{
    const colex_doubt gravest = colex_gravest_doubt(doubts);
    if (gravest == COLEX_DOUBT_NONE)
        return COLEX_OK;
    if (style == COLEX_STYLE_GUESS && gravest >= COLEX_DOUBT_LIST)
        return refuse(reader->draft->input, gravest, label, line);

    /* The warning for the gravest doubt shows how the label was read, which covers the lighter
     * ones. Only a weight that was dropped would not show there. */
    if (colex_has_doubt(doubts, COLEX_DOUBT_WEIGHT))
        COLEX_TRY(warn_once(reader, COLEX_DOUBT_WEIGHT, label, line));
    colex_context *const context = reader->draft->builder.context;
    if (gravest == COLEX_DOUBT_WILDCARD)
        return keep_open(context, &reader->wildcard, label, line);
    if (gravest == COLEX_DOUBT_EMPTY_WORD)
        return keep_open(context, &reader->empty_word, label, line);
    return warn_once(reader, gravest, label, line);
}

colex_status colex_read_label(colex_label_reader *reader, colex_label_style style, colex_span text,
                              size_t line, colex_doubts more)
{
    colex_draft *const draft = reader->draft;
    colex_meaning *const meaning = &reader->meaning;
    /* Our own DOT always writes an empty move as ε, whatever the option says. */
    const colex_label_rules rules = {
        .style = style, .epsilon = style == COLEX_STYLE_OWN ? NULL : draft->options->epsilon};
    const colex_status parsed =
        colex_label_parse(draft->builder.context, &draft->builder.labels, rules, text, meaning);
    COLEX_TRY(colex_input_locate(draft->input, line, parsed));

    COLEX_TRY(record_origins(reader, line));
    if (has_empty_move(meaning) && colex_strip(text).length > 0)
        reader->writes_empty_moves = true;

    const colex_doubts all_doubts = gather_doubts(meaning, style, more);
    return act_on_doubts(reader, style, unsettled(draft, style, all_doubts), text, line);
}
