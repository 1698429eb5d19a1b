#include "formats/doubts/label_reader.h"

#include "formats/labels/spelling.h"

#define LIST "{option labels=list}"
#define SYMBOL "{option labels=symbol}"

enum { MOST_DESCRIBED = 6 };

/* Each follows "the label '...'"; one that begins with punctuation follows what it was read as. */
static const char *const remarks[] = {
    [COLEX_DOUBT_NEGATION] =
        "is read as the other ASCII characters; " SYMBOL " would read it as one symbol",
    [COLEX_DOUBT_WEIGHT] = "has a weight; weights are ignored",
    [COLEX_DOUBT_ZERO] = "is OpenFst's empty move; if it is a symbol of your table, use " SYMBOL,
    [COLEX_DOUBT_ANY_OTHER] = "has foma's @, which is read as any character that is on no edge",
    [COLEX_DOUBT_SPLIT] = "is read as a list; if it is one symbol, use {option labels=automatalib}",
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
    [COLEX_DOUBT_LIST] = "may be a list or one symbol; say which with " LIST " or " SYMBOL,
    [COLEX_DOUBT_UNSPLIT] =
        "may be a list or one symbol, and cannot be split; put commas between its items "
        "and use " LIST ", or use " SYMBOL,
    [COLEX_DOUBT_ANNOTATED] =
        "has markup, so that part of it may be a remark; remove that part, or use " SYMBOL,
    [COLEX_DOUBT_PATTERN] = "looks like a regular expression, which an edge cannot have; if it is "
                            "one symbol, use " SYMBOL,
    [COLEX_DOUBT_BITS] = "looks like a bit vector, which may stand for several symbols; use " SYMBOL
                         " if it is one symbol, or " LIST " for one a line",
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

static colex_status describe_label(const colex_builder *builder, colex_label label,
                                   colex_text *text)
{
    colex_context *const context = builder->context;
    if (label == COLEX_EMPTY_MOVE)
        return colex_text_put(context, text, "an empty move");
    const colex_range range = builder->labels.ranges.items[label];
    if (range.first == COLEX_NONE)
        return colex_text_printf(context, text, "'%.*s'",
                                 COLEX_QUOTE(colex_strings_at(&builder->labels.keys.keys, label)));
    COLEX_TRY(
        colex_text_printf(context, text, "'%.*s'", COLEX_QUOTE(COLEX_CHAR_SPAN(range.first))));
    return range.first == range.last ? COLEX_OK
                                     : colex_text_printf(context, text, " to '%.*s'",
                                                         COLEX_QUOTE(COLEX_CHAR_SPAN(range.last)));
}

/* As "the one symbol 'ab'", or "'a', '0' to '9' or an empty move". */
static colex_status describe_meaning(const colex_label_reader *reader, colex_text *text)
{
    const colex_builder *const builder = &reader->draft->builder;
    const colex_numbers *const labels = &reader->meaning.labels;
    if (labels->count == 1 && labels->items[0] != COLEX_EMPTY_MOVE) {
        const colex_range range = builder->labels.ranges.items[labels->items[0]];
        COLEX_TRY(colex_text_put(builder->context, text,
                                 range.first == range.last ? "the one symbol " : ""));
    }
    for (size_t i = 0; i < labels->count; i++) {
        const char *const joint = i + 1 == labels->count || i == MOST_DESCRIBED ? " or " : ", ";
        COLEX_TRY(colex_text_put(builder->context, text, i ? joint : ""));
        if (i == MOST_DESCRIBED)
            return colex_text_printf(builder->context, text, "%zu more", labels->count - i);
        COLEX_TRY(describe_label(builder, labels->items[i], text));
    }
    return colex_text_put(builder->context, text, labels->count ? "" : "no symbol");
}

static colex_status warn_once(colex_label_reader *reader, colex_doubt doubt, colex_span label,
                              size_t line)
{
    const colex_input *const input = reader->draft->input;
    if (reader->warned & COLEX_DOUBT_BIT(doubt))
        return COLEX_OK;
    reader->warned |= COLEX_DOUBT_BIT(doubt);
    const char *const remark =
        doubt == COLEX_DOUBT_UNSPLIT
            ? ", since it cannot be split further; put commas between its items, "
              "or quote a symbol that is meant, or use " SYMBOL
            : remarks[doubt];
    COLEX_FREED colex_text meaning = {0};
    if (doubt == COLEX_DOUBT_NO_LABEL) {
        colex_input_warn(input, line,
                         "an edge with no label is read as an empty move; label it ε to "
                         "say so, or confirm this with " LIST);
    } else if (colex_among(*remark, ";,")) {
        COLEX_TRY(describe_meaning(reader, &meaning));
        colex_input_warn(input, line, "the label '%.*s' is read as %s{phrase %s}",
                         COLEX_QUOTE(label), meaning.items, remark);
    } else {
        colex_input_warn(input, line, "the label '%.*s' {phrase %s}", COLEX_QUOTE(label), remark);
    }
    return COLEX_OK;
}

/* What the options have settled. To ask for lists does not say what one that cannot be split means.
 */
static colex_doubts unsettled(const colex_draft *draft, colex_label_style style,
                              colex_doubts doubts)
{
    const colex_doubts confirmed_by_list =
        COLEX_DOUBT_BIT(COLEX_DOUBT_WILDCARD) | COLEX_DOUBT_BIT(COLEX_DOUBT_DOTS) |
        COLEX_DOUBT_BIT(COLEX_DOUBT_LIST) | COLEX_DOUBT_BIT(COLEX_DOUBT_ROWS);
    const colex_doubts grave = ~(COLEX_DOUBT_BIT(COLEX_DOUBT_UNSPLIT) - 1);
    doubts &= ~COLEX_DOUBT_BIT(COLEX_DOUBT_SIGN);
    if (draft->options->epsilon)
        doubts &= ~(COLEX_DOUBT_BIT(COLEX_DOUBT_BLANK) | COLEX_DOUBT_BIT(COLEX_DOUBT_EMPTY_WORD));
    if (draft->style != COLEX_STYLE_GUESS)
        doubts &= ~(COLEX_DOUBT_BIT(COLEX_DOUBT_NO_LABEL) | COLEX_DOUBT_BIT(COLEX_DOUBT_ZERO));
    if (style == COLEX_STYLE_OWN)
        return doubts &
               (COLEX_DOUBT_BIT(COLEX_DOUBT_NEGATION) | COLEX_DOUBT_BIT(COLEX_DOUBT_NO_LABEL));
    if (style != COLEX_STYLE_LIST)
        return doubts;
    doubts &= ~confirmed_by_list;
    return doubts & grave ? (doubts & ~grave) | COLEX_DOUBT_BIT(COLEX_DOUBT_UNSPLIT) : doubts;
}

static colex_status record_origins(colex_label_reader *reader, size_t line)
{
    const colex_builder *const builder = &reader->draft->builder;
    const colex_meaning *const meaning = &reader->meaning;
    while (reader->origins.count < builder->labels.ranges.count)
        COLEX_TRY(COLEX_PUSH(builder->context, reader->origins, (colex_label_origin){line, false}));
    for (size_t i = 0;
         i < meaning->labels.count && meaning->doubts & COLEX_DOUBT_BIT(COLEX_DOUBT_SIGN); i++) {
        if (meaning->labels.items[i] != COLEX_EMPTY_MOVE)
            reader->origins.items[meaning->labels.items[i]].bare = true;
        else if (!reader->empty_move_line)
            reader->empty_move_line = line;
    }
    return COLEX_OK;
}

/* Only the whole automaton can settle such a doubt, so colex_check_signs() gives the warning. */
static colex_status put_off(colex_label_reader *reader, colex_doubt doubt, colex_span label,
                            size_t line)
{
    colex_open_doubt *const open =
        doubt == COLEX_DOUBT_WILDCARD ? &reader->wildcard : &reader->empty_word;
    if (open->line)
        return COLEX_OK;
    open->line = COLEX_MAX(line, 1U);
    return colex_text_append(reader->draft->builder.context, &open->label, label);
}

static colex_status refuse_caret(const colex_input *input, size_t line, colex_span label)
{
    colex_span excluded = colex_from(label, colex_until(label, "^").length);
    (void)colex_take(&excluded, "^");
    excluded = colex_strip(colex_until(colex_skip(excluded, "[({"), "])}"));
    return colex_input_fail(input, line,
                            "the label '%.*s' looks like a negation; write [^%.*s] for the other "
                            "ASCII characters, list the symbols that it stands for, or quote it if "
                            "it is one symbol",
                            COLEX_QUOTE(label), COLEX_QUOTE(excluded));
}

colex_status colex_read_label(colex_label_reader *reader, colex_label_style style, colex_span text,
                              size_t line, colex_doubts more)
{
    colex_draft *const draft = reader->draft;
    const colex_label_rules rules = {style,
                                     style == COLEX_STYLE_OWN ? NULL : draft->options->epsilon};
    COLEX_TRY(colex_input_locate(draft->input, line,
                                 colex_label_parse(draft->builder.context, &draft->builder.labels,
                                                   rules, text, &reader->meaning)));
    COLEX_TRY(record_origins(reader, line));
    for (size_t i = 0; i < reader->meaning.labels.count && colex_strip(text).length; i++)
        reader->writes_empty_moves |= reader->meaning.labels.items[i] == COLEX_EMPTY_MOVE;
    colex_doubts doubts = reader->meaning.doubts | more;
    if (doubts & COLEX_DOUBT_BIT(COLEX_DOUBT_MARKUP) &&
        doubts & COLEX_DOUBT_BIT(COLEX_DOUBT_UNUSUAL))
        doubts |= COLEX_DOUBT_BIT(COLEX_DOUBT_ANNOTATED);
    if (reader->meaning.wildcard && style == COLEX_STYLE_FOMA)
        doubts |= COLEX_DOUBT_BIT(COLEX_DOUBT_ANY_OTHER);
    doubts = unsettled(draft, style, doubts);
    colex_doubt gravest = colex_gravest_doubt(doubts);
    gravest = gravest == COLEX_DOUBT_ROWS ? COLEX_DOUBT_BITS : gravest;
    if (style == COLEX_STYLE_GUESS && gravest == COLEX_DOUBT_CARET)
        return refuse_caret(draft->input, line, text);
    if (style == COLEX_STYLE_GUESS && gravest >= COLEX_DOUBT_LIST)
        return colex_input_fail(draft->input, line, "the label '%.*s' {phrase %s}",
                                COLEX_QUOTE(text), remarks[gravest]);
    /* What is said of the gravest shows the whole reading, but for a weight that was dropped. */
    if (gravest != COLEX_DOUBT_WEIGHT && doubts & COLEX_DOUBT_BIT(COLEX_DOUBT_WEIGHT))
        COLEX_TRY(warn_once(reader, COLEX_DOUBT_WEIGHT, text, line));
    if (gravest == COLEX_DOUBT_WILDCARD || gravest == COLEX_DOUBT_EMPTY_WORD)
        return put_off(reader, gravest, text, line);
    return gravest ? warn_once(reader, gravest, text, line) : COLEX_OK;
}
