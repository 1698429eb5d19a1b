#include "tests/support/reading.h"

#include "tests/support/unit.h"

#include <string.h>

FILE *open_bytes(colex_span bytes)
{
    FILE *const stream = tmpfile();
    assert_non_null(stream);
    assert_int_equal(fwrite(bytes.data, 1, bytes.length, stream), bytes.length);
    rewind(stream);
    return stream;
}

static void describe(FILE *out, const colex_automaton *automaton)
{
    for (colex_state state = 0; state < automaton->graph.states; state++) {
        fprintf(out, "%s%s%s%s", state ? "; " : "",
                automaton->marks[state] & COLEX_START ? ">" : "",
                colex_automaton_state_name(automaton, state),
                colex_accepts(automaton, state) ? "!" : "");
        COLEX_EACH_ARC (arc, &automaton->graph, state)
            fprintf(out, " %s:%s",
                    arc->symbol == COLEX_EMPTY_MOVE
                        ? "~"
                        : colex_symbol_text(&automaton->alphabet, arc->symbol).data,
                    colex_automaton_state_name(automaton, arc->target));
    }
    fputs(automaton->unmarked ? " (unmarked)\n" : "\n", out);
}

static void record_warning(void *out, colex_notice notice, const char *text)
{
    if (notice == COLEX_WARNING)
        fprintf(out, "warning: %s\n", text);
}

const char *transcript_of(FILE *stream, colex_read_options options)
{
    static char record[4096];
    FILE *const out = fmemopen(record, sizeof record, "w");
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    colex_context_set_listener(context, record_warning, out);
    assert_ok(colex_reader_open(context, stream, "t", &options, &reader));
    for (colex_status status; (status = colex_reader_next(reader, &automaton)) != COLEX_END;) {
        if (status == COLEX_OK)
            describe(out, automaton);
        else
            fprintf(out, "%s: %s\n", status == COLEX_INVALID ? "error" : "limit", last_message());
        colex_automaton_free(automaton);
    }
    colex_context_set_listener(context, NULL, NULL);
    colex_reader_free(reader);
    fclose(stream);
    fclose(out);
    return record;
}

const char *transcript(const char *text, colex_read_options options)
{
    return transcript_of(open_bytes(colex_span_of(text)), options);
}

colex_automaton *read_only(const char *text)
{
    FILE *const stream = open_bytes(colex_span_of(text));
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    colex_automaton *second = NULL;
    assert_ok(colex_reader_new(context, stream, "t", NULL, &reader));
    assert_ok(colex_reader_next(reader, &automaton));
    assert_int_equal(colex_reader_next(reader, &second), COLEX_END);
    colex_reader_free(reader);
    fclose(stream);
    return automaton;
}

char *printed(const colex_printer *printer, const colex_automaton *automaton)
{
    char *text = NULL;
    size_t length = 0;
    FILE *const stream = open_memstream(&text, &length);
    assert_ok(printer->print(context, &(colex_document){.automaton = automaton}, 0, stream));
    fclose(stream);
    return text;
}

void expect_part(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part))
        return;
    print_error("\"%s\" lacks \"%s\"\n", text, part);
    _fail(file, line);
}
