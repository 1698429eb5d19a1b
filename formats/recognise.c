/* The *head* of a stream is its first 64 KiB of text, and the format that matches the head best is
 * the stream's. But a pipe may bring a small automaton and then wait for its result. So the formats
 * are first shown one line, then two, and so on, and any of them may claim the stream at once. What
 * they are shown never depends on how much text happens to have arrived. */
#include "formats/recognise.h"

#include "formats/table.h"
#include "formats/text/fields.h"
#include "formats/unread_formats.h"

enum {
    LONGEST_HEAD = 64 << 10,
    /* Each showing takes time in proportion to all the lines so far. */
    MOST_LINES_SHOWN_SINGLY = 200,
    MATCHES_KEPT = 2 /* enough to show that there is a tie */
};

/* The part of the input that the formats are shown. */
typedef struct head_window {
    colex_input *input;
    size_t begin; /* 0, unless a long preamble was passed over */
    colex_span text;
    bool is_whole; /* it has LONGEST_HEAD bytes, or reaches the end of the stream */
} head_window;

/* The formats that match best. */
typedef struct best_matches {
    const colex_format *formats[MATCHES_KEPT];
    size_t count; /* of those that are kept */
} best_matches;

/* ---- The head ---- */

/* Makes the window `length` bytes long, or as long as the stream and LONGEST_HEAD allow. */
static colex_status widen_to(head_window *head, size_t length)
{
    length = COLEX_MIN(length, (size_t)LONGEST_HEAD);
    colex_span ready = {0};
    COLEX_TRY(colex_input_peek(head->input, head->begin + length, &ready));
    ready = colex_from(ready, head->begin);
    head->text = colex_before(ready, COLEX_MIN(length, ready.length));
    head->is_whole = ready.length < length || length == LONGEST_HEAD;
    return COLEX_OK;
}

static colex_status widen_by_a_line(head_window *head)
{
    do
        COLEX_TRY(widen_to(head, head->text.length + 1));
    while (!head->is_whole && !colex_ends(head->text, "\n"));
    return COLEX_OK;
}

static bool has_content(colex_span text)
{
    colex_fields line;
    return colex_fields_take(&text, &line);
}

/* Empties a window that has only blank lines and comments, and moves its beginning past them. */
static colex_status pass_over(head_window *head)
{
    const char *const line_end = memrchr(head->text.data, '\n', head->text.length);
    if (line_end) {
        head->begin += (size_t)(line_end - head->text.data) + 1;
    } else if (!colex_has_any(head->text, "#")) {
        head->begin += head->text.length;
    } else {
        /* The window ends inside a comment, whose rest must not be taken for content. */
        colex_span through_comment = {0};
        const colex_status status =
            colex_input_peek_line(head->input, head->begin, &through_comment);
        if (status != COLEX_OK && status != COLEX_END)
            return status;
        head->begin = through_comment.length;
    }
    head->text.length = 0;
    head->is_whole = false;
    return COLEX_OK;
}

/* Widens the window by a line that is neither blank nor a comment, and by the lines before that. A
 * long preamble of such lines is passed over, so that it leaves room for what follows. */
static colex_status widen_by_content(head_window *head)
{
    const bool is_preamble = !head->text.length;
    for (;;) {
        const size_t shown = head->text.length;
        COLEX_TRY(widen_by_a_line(head));
        if (has_content(colex_from(head->text, shown)))
            return COLEX_OK;
        if (is_preamble && head->text.length > LONGEST_HEAD / 2)
            COLEX_TRY(pass_over(head));
        else if (head->is_whole)
            return COLEX_OK;
    }
}

/* ---- The formats ---- */

/* The formats that match the head best, among those that match it at least as well as `least`. */
static best_matches find_matches(colex_span head, colex_match least)
{
    best_matches best = {0};
    for (size_t i = 0; colex_format_at(i); i++) {
        const colex_format *const format = colex_format_at(i);
        if (!format->parser || !format->parser->recognise)
            continue;
        const colex_match match = format->parser->recognise(head);
        if (match > least) {
            least = match;
            best.count = 0;
        }
        if (match == least && best.count < MATCHES_KEPT) {
            best.formats[best.count] = format;
            best.count++;
        }
    }
    return best;
}

/* Finds a binary format by its magic number. It leaves `*parser` NULL if the input is text. */
static colex_status recognise_binary(colex_input *input, const colex_parser **parser)
{
    for (size_t i = 0; colex_format_at(i) && !*parser; i++) {
        const colex_parser *const candidate = colex_format_at(i)->parser;
        bool has_magic = false;
        if (candidate && candidate->magic)
            COLEX_TRY(colex_input_sniff(input, candidate->magic, &has_magic));
        if (has_magic)
            *parser = candidate;
    }
    return COLEX_OK;
}

static colex_status refuse_unknown(const colex_input *input, colex_span head)
{
    colex_fields line;
    if (!colex_fields_take(&head, &line))
        return colex_input_fail(input, 0, "the input is empty");
    if (colex_span_is(line.at[0], "c") || colex_span_is(line.at[0], "p"))
        return colex_input_fail(input, 0, "this looks like a DIMACS formula; give it to sat2dfa");
    char choices[COLEX_MESSAGE_SIZE];
    return colex_input_fail(input, 0,
                            "cannot tell the format of text that begins with '%.*s'; name it with "
                            "{option input_format}: %s",
                            COLEX_QUOTE(line.text), colex_readable_formats(choices));
}

colex_status colex_parser_recognise(colex_input *input, const colex_parser **parser)
{
    *parser = NULL;
    COLEX_TRY(recognise_binary(input, parser));
    if (*parser)
        return COLEX_OK;

    head_window head = {.input = input};
    best_matches best = {0};
    for (size_t lines = 0; !best.count && !head.is_whole; lines++) {
        if (lines < MOST_LINES_SHOWN_SINGLY)
            COLEX_TRY(widen_by_content(&head));
        else
            COLEX_TRY(widen_to(&head, LONGEST_HEAD));
        const char *const unread = colex_unread_format(head.text);
        if (unread)
            return colex_input_fail(input, 0, "this looks like {phrase %s}", unread);
        best = find_matches(head.text, head.is_whole ? COLEX_MATCH_FAINTLY : COLEX_MATCH_AT_ONCE);
    }

    if (!best.count)
        return refuse_unknown(input, head.text);
    if (best.count > 1) {
        const char *const first = best.formats[0]->name;
        const char *const second = best.formats[1]->name;
        return colex_input_fail(input, 0,
                                "this could be %s or %s; say which with {option input_format=%s} "
                                "or {option input_format=%s}",
                                first, second, first, second);
    }
    *parser = best.formats[0]->parser;
    return COLEX_OK;
}
