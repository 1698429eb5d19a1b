#include "formats/reader.h"

#include "formats/labels/label_styles.h"
#include "formats/overrides.h"
#include "formats/recognise.h"

#include <string.h>

struct colex_reader {
    colex_context *context;
    char *name;
    colex_read_options options;
    colex_input *input;
    const colex_parser *parser; /* NULL until the format is known */
    void *self;
    bool whole_only; /* the caller cannot see claims, so a partial drawing would deceive it */
    bool begun;      /* the parser is open */
    bool gave;       /* an automaton or an error */
    bool failed;     /* the last call did */
    bool ended;
    colex_claim claim;
    size_t line;
};

static colex_status check_order(colex_context *context, const char *order)
{
    colex_labels labels = {0};
    const colex_status status = colex_order_parse(context, order, &labels);
    colex_labels_release(&labels);
    return status;
}

colex_status colex_read_options_check(colex_context *context, const colex_read_options *options)
{
    const colex_parser *parser = NULL;
    if (options->format)
        COLEX_TRY(colex_parser_named(context, options->format, &parser));
    colex_style style = COLEX_STYLE_GUESS;
    COLEX_TRY(colex_style_named(context, options->labels, &style));
    return options->order ? check_order(context, options->order) : COLEX_OK;
}

static colex_status set_up(colex_reader *reader, FILE *stream, const char *name)
{
    if (!stream)
        return colex_fail(reader->context, COLEX_INVALID, "the stream is NULL");
    COLEX_TRY(colex_read_options_check(reader->context, &reader->options));
    if (reader->options.format)
        COLEX_TRY(colex_parser_named(reader->context, reader->options.format, &reader->parser));
    reader->options.format = NULL; /* colex_reader_new() does not ask that it last */
    reader->name = colex_duplicate_string(reader->context, name ? name : "input");
    if (!reader->name)
        return COLEX_NO_MEMORY;
    return colex_input_new(reader->context, stream, reader->name, &reader->input);
}

colex_status colex_reader_open(colex_context *context, FILE *stream, const char *name,
                               const colex_read_options *options, colex_reader **reader)
{
    *reader = COLEX_NEW(context, colex_reader, 1);
    if (!*reader)
        return COLEX_NO_MEMORY;
    **reader = (colex_reader){.context = context, .options = *options};
    const colex_status status = set_up(*reader, stream, name);
    if (status != COLEX_OK) {
        colex_reader_free(*reader);
        *reader = NULL;
    }
    return status;
}

colex_status colex_reader_new(colex_context *context, FILE *stream, const char *name,
                              const char *format, colex_reader **reader)
{
    const colex_read_options options = {.format = format};
    COLEX_TRY(colex_reader_open(context, stream, name, &options, reader));
    (*reader)->whole_only = true;
    return COLEX_OK;
}

void colex_reader_free(colex_reader *reader)
{
    if (!reader)
        return;
    if (reader->self)
        reader->parser->close(reader->self);
    colex_claim_release(&reader->claim);
    colex_input_free(reader->input);
    colex_free(reader->name);
    colex_free(reader);
}

const colex_claim *colex_reader_claim(const colex_reader *reader)
{
    return &reader->claim;
}

size_t colex_reader_line(const colex_reader *reader)
{
    return reader->line;
}

/* ---- From a draft to an automaton ---- */

/* A file's name need not be UTF-8, but an automaton's must. */
colex_status colex_name_after_file(colex_context *context, const char *path, colex_text *name)
{
    const char *at = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *const dot = strrchr(at, '.');
    const char *const end = dot && dot != at ? dot : at + strlen(at);
    while (at < end) {
        colex_char character = (unsigned char)*at;
        const size_t bytes = colex_utf8_decode(at, (size_t)(end - at), &character);
        COLEX_TRY(colex_text_append_char(context, name, character));
        at += COLEX_MAX(bytes, 1U);
    }
    return COLEX_OK;
}

static colex_status check_marks(const colex_reader *reader, const colex_builder *builder)
{
    unsigned marks = 0;
    for (size_t state = 0; state < builder->marks.count; state++)
        marks |= builder->marks.items[state];
    if (!builder->marks.count)
        return colex_input_fail(reader->input, reader->line, "the automaton has no states");
    if (!(marks & COLEX_START))
        return colex_input_fail(reader->input, reader->line,
                                "no state is marked as the start; name it, as in --start '%.*s'",
                                COLEX_QUOTE(colex_strings_at(&builder->names, 0)));
    if (!(marks & COLEX_ACCEPTING) && !builder->unmarked)
        colex_input_warn(reader->input, reader->line,
                         "no state accepts, so the language is empty; if some should, name them "
                         "with --accept");
    return COLEX_OK;
}

static colex_status build(const colex_reader *reader, colex_draft *draft,
                          colex_automaton **automaton)
{
    COLEX_TRY(colex_draft_override(draft, &reader->options));
    COLEX_TRY(check_marks(reader, &draft->builder));
    if (!draft->builder.name.count)
        COLEX_TRY(colex_name_after_file(reader->context, reader->name, &draft->builder.name));
    return colex_builder_finish(&draft->builder, automaton);
}

/* A result without a fingerprint cannot show later that the options changed its language. */
static colex_status build_and_compare(const colex_reader *reader, colex_draft *draft,
                                      colex_automaton **automaton)
{
    colex_automaton *as_written = NULL;
    colex_status status = colex_builder_finish(&draft->builder, &as_written);
    if (status == COLEX_OK || status == COLEX_INVALID) /* the options may mend it */
        status = build(reader, draft, automaton);
    bool same = false;
    if (status == COLEX_OK && as_written)
        status = colex_automaton_same(reader->context, as_written, *automaton, &same);
    draft->claim.altered |= !same;
    colex_automaton_free(as_written);
    return colex_automaton_keep_if(status, automaton);
}

static colex_status finish(colex_reader *reader, colex_draft *draft, colex_automaton **automaton)
{
    reader->line = draft->line;
    if (draft->claim.partial && reader->whole_only)
        return colex_input_fail(reader->input, reader->line,
                                "this shows only the witness's cycles, not the whole automaton; "
                                "write it without --witness-only");
    const colex_read_options *const options = &reader->options;
    const bool overridden = options->order || options->start || options->accept;
    if (overridden && draft->claim.bounds.lower && !draft->claim.bounds.language)
        COLEX_TRY(build_and_compare(reader, draft, automaton));
    else
        COLEX_TRY(build(reader, draft, automaton));
    reader->claim = draft->claim;
    draft->claim = (colex_claim){0};
    return COLEX_OK;
}

static colex_status read_automaton(colex_reader *reader, colex_automaton **automaton)
{
    colex_draft draft = {.builder.context = reader->context};
    colex_status status = reader->parser->next(reader->self, &draft);
    draft.consumed |= status == COLEX_OK;
    if (status == COLEX_OK)
        status = finish(reader, &draft, automaton);
    reader->ended = status == COLEX_STOPPED && !draft.consumed;
    colex_builder_release(&draft.builder);
    colex_dictionary_release(&draft.ids);
    colex_claim_release(&draft.claim);
    return colex_input_locate(reader->input, draft.line, status);
}

static colex_status begin(colex_reader *reader)
{
    if (!reader->parser)
        COLEX_TRY(colex_parser_recognise(reader->input, &reader->parser));
    COLEX_TRY(reader->parser->open(reader->input, &reader->options, &reader->self));
    reader->begun = true;
    return COLEX_OK;
}

/* An input that has failed fails on every peek. */
static bool can_go_on(const colex_reader *reader)
{
    colex_span text;
    return !reader->ended &&
           (!reader->failed ||
            (reader->begun && colex_input_peek(reader->input, 0, &text) == COLEX_OK));
}

colex_status colex_reader_next(colex_reader *reader, colex_automaton **automaton)
{
    *automaton = NULL;
    colex_claim_release(&reader->claim);
    reader->claim = (colex_claim){0};
    if (!can_go_on(reader))
        return COLEX_END;
    colex_status status = reader->begun ? COLEX_OK : begin(reader);
    if (status == COLEX_OK)
        status = read_automaton(reader, automaton);
    reader->ended |= status == COLEX_END || status == COLEX_IO;
    reader->failed = status != COLEX_OK;
    if (status == COLEX_END && !reader->gave)
        status = colex_input_fail(reader->input, 0, "the input is empty: it holds no automaton");
    reader->gave = true;
    return colex_input_locate(reader->input, 0, status);
}
