#include "tests/support/xml.h"

#include "automaton/builder.h"
#include "dfa/compare.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

char xml_log[8192];

static void log_line(const char *prefix, const char *text)
{
    const size_t used = strlen(xml_log);
    (void)snprintf(xml_log + used, sizeof xml_log - used, "%s%s\n", prefix, text);
}

static void listen(void *data, colex_notice notice, const char *text)
{
    (void)data;
    if (notice == COLEX_WARNING)
        log_line("warning: ", text);
}

static FILE *stream_of(const char *text)
{
    FILE *const stream = fmemopen((void *)text, strlen(text), "r");
    assert_non_null(stream);
    return stream;
}

static void copy_claim(const colex_claim *source, colex_claim *copy)
{
    *copy = (colex_claim){.power = source->power, .bounds = source->bounds};
    assert_ok(colex_strings_copy(context, &source->word, &copy->word));
    for (size_t i = 0; i < source->states.count; i++)
        assert_ok(COLEX_PUSH(context, copy->states, source->states.items[i]));
}

colex_automaton *xml_read(const char *text, const colex_read_options *options, colex_claim *claim)
{
    static const colex_read_options defaults = {0};
    FILE *const stream = stream_of(text);
    colex_reader *reader = NULL;
    colex_automaton *last = NULL;
    colex_automaton *next = NULL;
    xml_log[0] = '\0';
    colex_context_set_listener(context, listen, NULL);
    assert_ok(colex_reader_open(context, stream, "in", options ? options : &defaults, &reader));
    for (colex_status status; (status = colex_reader_next(reader, &next)) != COLEX_END;) {
        log_line(status ? "error: " : "", status ? context->error.text : next->name);
        if (status != COLEX_OK)
            continue;
        colex_automaton_free(last);
        last = next;
        if (claim)
            copy_claim(colex_reader_claim(reader), claim);
    }
    colex_reader_free(reader);
    (void)fclose(stream);
    return last;
}

void xml_assert_logged(const char *part)
{
    if (!strstr(xml_log, part))
        fail_msg("the log lacks \"%s\":\n%s", part, xml_log);
}

void xml_assert_log(const char *text, const char *whole)
{
    colex_automaton_free(xml_read(text, NULL, NULL));
    assert_string_equal(xml_log, whole);
}

void xml_assert_refused(const char *text, const char *part)
{
    if (xml_read(text, NULL, NULL))
        fail_msg("not refused with \"%s\": %.300s", part, text);
    xml_assert_logged("error: in:");
    xml_assert_logged(part);
}

char *xml_write(const colex_printer *printer, colex_document document)
{
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    assert_non_null(stream);
    assert_ok(printer->print(context, &document, 0, stream));
    if (printer->finish)
        printer->finish(stream);
    assert_int_equal(fclose(stream), 0);
    return text;
}

void xml_assert_same(const colex_automaton *got, const colex_automaton *wanted)
{
    if (!got)
        fail_msg("no automaton:\n%s", xml_log);
    bool same = false;
    assert_ok(colex_automata_identical(context, got, wanted, &same));
    assert_true(same);
    for (colex_state state = 0; state < wanted->graph.states; state++)
        assert_string_equal(colex_automaton_state_name(got, state),
                            colex_automaton_state_name(wanted, state));
}

static const char *awkward_text(colex_random *random)
{
    static const char *const texts[] = {
        "q0",           "007",      "\"q\"",   "it's",          "<b>",
        "a&amp;b",      "]]>",      "<!--",    " pad ",         "a\tb",
        "a\nb",         "a\r\nb",   "\\u{41}", "\\u{",          "\\\\",
        "end\\",        "\x01\x1F", "%1",      "a,b",           "epsilon",
        "\xC2\x85\x7F", "\\\x02",   "日本𝄞",   "\xED\xA0\x80!", "\xEF\xBF\xBF\xEF\xBB\xBF"};
    static char long_text[20001];
    if (colex_random_below(random, 100))
        return texts[colex_random_below(random, COLEX_COUNT(texts))];
    return memset(long_text, '&', sizeof long_text - 1);
}

static void shuffle_order(colex_random *random, colex_labels *labels)
{
    for (colex_label label = 0; label < labels->ranges.count; label++) {
        assert_ok(COLEX_PUSH(context, labels->order, label));
        const uint32_t other = colex_random_below(random, label + 1);
        labels->order.items[label] = labels->order.items[other];
        labels->order.items[other] = label;
    }
}

static colex_label awkward_label(colex_random *random, colex_labels *labels,
                                 const colex_range *ranges, size_t range_count, bool words)
{
    colex_label label = COLEX_EMPTY_MOVE;
    const uint32_t kind = colex_random_below(random, 8);
    if (kind > (words ? 2 : 0))
        assert_ok(colex_labels_range(
            context, labels, ranges[colex_random_below(random, (uint32_t)range_count)], &label));
    else if (kind)
        assert_ok(
            colex_labels_symbol(context, labels, colex_span_of(awkward_text(random)), &label));
    return label;
}

colex_automaton *xml_awkward(colex_random *random, const colex_range *ranges, size_t range_count,
                             bool words)
{
    colex_builder builder = {.context = context};
    const uint32_t states = 1 + colex_random_below(random, 5);
    for (colex_state state = 0; state < states; state++) {
        const uint32_t kind = colex_random_below(random, 8);
        const char *const name = kind > 1 ? awkward_text(random) : kind ? "" : NULL;
        assert_ok(colex_builder_add_state(&builder, name,
                                          colex_random_below(random, 2) * COLEX_ACCEPTING, NULL));
    }
    builder.marks.items[colex_random_below(random, states)] |= COLEX_START;
    builder.marks.items[colex_random_below(random, states)] |= COLEX_ACCEPTING;
    for (uint32_t edges = colex_random_below(random, 5 * states); edges > 0; edges--) {
        const colex_label label =
            awkward_label(random, &builder.labels, ranges, range_count, words);
        const colex_state from = colex_random_below(random, states);
        assert_ok(colex_builder_edge(&builder, from, label, colex_random_below(random, states)));
    }
    if (colex_random_below(random, 2))
        shuffle_order(random, &builder.labels);
    assert_ok(colex_text_append(context, &builder.name, colex_span_of(awkward_text(random))));
    colex_automaton *automaton = NULL;
    assert_ok(colex_builder_finish(&builder, &automaton));
    colex_builder_release(&builder);
    return automaton;
}

static colex_status read_first(const char *text)
{
    FILE *const stream = stream_of(text);
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    colex_status status = colex_reader_new(context, stream, "in", NULL, &reader);
    if (status == COLEX_OK)
        status = colex_reader_next(reader, &automaton);
    colex_automaton_free(automaton);
    colex_reader_free(reader);
    (void)fclose(stream);
    return status;
}

/* No block is smaller than the step, so none that raises the peak is passed over. */
void xml_assert_survives_limits(const char *text)
{
    size_t limit = 0;
    colex_status status = COLEX_OK;
    do {
        colex_context_set_max_memory(context, limit += 32);
        status = read_first(text);
        assert_int_equal(atomic_load(&context->memory), 0);
    } while (status == COLEX_NO_MEMORY);
    assert_ok(status);
    colex_context_set_max_memory(context, 0);
}
