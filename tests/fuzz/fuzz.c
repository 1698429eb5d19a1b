/* libFuzzer's entry points, for the parsers that we wrote. FUZZ_TARGET chooses one. Beyond what the
 * sanitizers find, every failure must have a message and all memory must come back. */
#include "dfa/compare.h"
#include "formats/labels/label_styles.h"
#include "formats/table.h"
#include "index/index.h"
#include "width/result.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MOST_STATES = 300, MOST_MEMORY = 2 << 20, MOST_WRITTEN = 500 };

static bool succeeded(const colex_context *context, colex_status status)
{
    assert(status != COLEX_INTERNAL);
    assert(status == COLEX_OK || status == COLEX_END ||
           (context->error.status == status && *context->error.text));
    return status == COLEX_OK;
}

static FILE *open_bytes(colex_span bytes)
{
    FILE *const stream = fmemopen((void *)bytes.data, bytes.length, "r");
    assert(stream);
    return stream;
}

static void check_same_minimum(colex_context *context, const colex_automaton *minimum,
                               const colex_automaton *other)
{
    colex_automaton *reduced = NULL;
    bool same = false;
    if (succeeded(context, colex_minimize(context, other, &reduced)) &&
        succeeded(context, colex_automata_identical(context, minimum, reduced, &same)))
        assert(same);
    colex_automaton_free(reduced);
}

static void check_reads_back(colex_context *context, const colex_automaton *minimum,
                             colex_span text)
{
    FILE *const stream = open_bytes(text);
    colex_reader *reader = NULL;
    colex_automaton *copy = NULL;
    colex_status status = colex_reader_new(context, stream, "copy", NULL, &reader);
    if (status == COLEX_OK)
        status = colex_reader_next(reader, &copy);
    assert(status != COLEX_INVALID);
    if (succeeded(context, status))
        check_same_minimum(context, minimum, copy);
    colex_automaton_free(copy);
    colex_reader_free(reader);
    fclose(stream);
}

/* What is written of `automaton` must read back to its minimum DFA. */
static void check_writer(colex_context *context, const colex_printer *printer,
                         const colex_automaton *automaton, const colex_automaton *minimum)
{
    char *text = NULL;
    size_t length = 0;
    FILE *const stream = open_memstream(&text, &length);
    const colex_status status =
        printer->print(context, &(colex_document){.automaton = automaton}, 0, stream);
    fclose(stream);
    if (succeeded(context, status))
        check_reads_back(context, minimum, (colex_span){text, length});
    free(text);
}

static void check_writers(colex_context *context, const colex_automaton *automaton,
                          const colex_automaton *minimum)
{
    if (colex_automaton_transitions(automaton) > MOST_WRITTEN || !automaton->alphabet.natural)
        return;
    check_writer(context, &colex_dfa_printer, automaton, minimum);
    check_writer(context, &colex_att_printer, automaton, minimum);
    check_writer(context, &colex_mata_printer, automaton, minimum);
}

/* The input is a pattern, then perhaps a NUL and an alphabet. */
static void fuzz_pattern(colex_context *context, colex_span bytes)
{
    colex_text text = {0};
    colex_automaton *dfa = NULL;
    if (colex_text_append(context, &text, bytes) != COLEX_OK)
        return;
    const size_t length = strlen(text.items);
    const char *const alphabet = length < bytes.length ? text.items + length + 1 : NULL;
    if (succeeded(context, colex_regex(context, text.items, alphabet, &dfa))) {
        check_same_minimum(context, dfa, dfa);
        check_writers(context, dfa, dfa);
    }
    colex_automaton_free(dfa);
    colex_free(text.items);
}

static void fuzz_label(colex_context *context, colex_span bytes)
{
    for (colex_label_style style = COLEX_STYLE_GUESS; style <= COLEX_STYLE_RAGEL; style++) {
        colex_builder builder = {.context = context};
        colex_meaning meaning = {0};
        colex_automaton *automaton = NULL;
        if (succeeded(context, colex_builder_add_state(&builder, NULL, COLEX_START, NULL)) &&
            succeeded(context,
                      colex_label_parse(context, &builder.labels,
                                        (colex_label_rules){.style = style}, bytes, &meaning)) &&
            succeeded(context, colex_meaning_connect(&builder, 0, &meaning, 0)))
            (void)succeeded(context, colex_builder_finish(&builder, &automaton));
        colex_automaton_free(automaton);
        colex_free(meaning.labels.items);
        colex_builder_release(&builder);
    }
}

static void fuzz_dimacs(colex_context *context, FILE *stream)
{
    colex_reader *reader = NULL;
    for (bool more = succeeded(context, colex_reader_new(context, stream, "fuzz", NULL, &reader));
         more;) {
        colex_formula formula;
        more = succeeded(context, colex_reader_next_formula(reader, &formula));
        for (size_t i = 0; i < formula.length; i++)
            assert((uint32_t)abs(formula.literals[i]) <= formula.variables);
        assert(!formula.length || !formula.literals[formula.length - 1]);
    }
    colex_reader_free(reader);
}

static void fuzz_reader(colex_context *context, FILE *stream, const char *format)
{
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    const colex_status opened = colex_reader_new(context, stream, "fuzz", format, &reader);
    assert(opened == COLEX_OK);
    for (colex_status status; (status = colex_reader_next(reader, &automaton)) != COLEX_END;) {
        colex_automaton *minimum = NULL;
        if (succeeded(context, status) &&
            succeeded(context, colex_minimize(context, automaton, &minimum)))
            check_writers(context, automaton, minimum);
        colex_automaton_free(minimum);
        colex_automaton_free(automaton);
    }
    colex_reader_free(reader);
}

static colex_status read_own_dot(colex_context *context, const char *keyword, colex_span body,
                                 colex_automaton **automaton)
{
    COLEX_FREED colex_text text = {0};
    COLEX_TRY(colex_text_printf(context, &text, "%s {\n    colex=1;\n", keyword));
    COLEX_TRY(colex_text_append(context, &text, body));
    FILE *const stream = open_bytes(colex_text_span(&text));
    colex_reader *reader = NULL;
    colex_status status = colex_reader_new(context, stream, "fuzz", "dot", &reader);
    if (status == COLEX_OK)
        status = colex_reader_next(reader, automaton);
    colex_reader_free(reader);
    fclose(stream);
    return status;
}

/* The input follows the head of our own DOT. With a capital letter, that goes to libcgraph. */
static void fuzz_own_dot(colex_context *context, colex_span bytes)
{
    colex_automaton *direct = NULL;
    colex_automaton *parsed = NULL;
    const colex_status first = read_own_dot(context, "digraph", bytes, &direct);
    const colex_status second = read_own_dot(context, "Digraph", bytes, &parsed);
    /* The direct reader skips B even if a later statement makes the graph someone else's. */
    const bool comparable = !colex_contains(bytes, "__B") || !colex_contains(bytes, "colex=");
    bool same = true;
    if (direct && parsed)
        (void)colex_automata_identical(context, direct, parsed, &same);
    assert(!comparable || first == COLEX_NO_MEMORY || second == COLEX_NO_MEMORY ||
           (first == second && same));
    colex_automaton_free(direct);
    colex_automaton_free(parsed);
}

static void ask(colex_context *context, const colex_index *index, colex_find_options options)
{
    FILE *const nowhere = fopen("/dev/null", "w");
    (void)succeeded(context, colex_index_find(context, index, &options, nowhere, &(uint64_t){0}));
    fclose(nowhere);
}

/* The input gets the size and the checksum that it should have, or little else would be reached. */
static void fuzz_index(colex_context *context, colex_span bytes)
{
    static const char *const patterns[] = {"", "A", "GAT", "CAGCAG", "a", "ab", "open,close"};
    COLEX_SCOPED(colex_image) image = {0};
    COLEX_OWNED(colex_index) *index = NULL;
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    if (bytes.length < 32 || !succeeded(context, colex_image_copy(context, bytes, &image)))
        return;
    colex_store_word(image.bytes + 16, bytes.length);
    colex_image_seal(&image);
    FILE *const stream = open_bytes((colex_span){(const char *)image.bytes, image.size});
    const colex_status status = colex_index_open(context, stream, "fuzz", &index);
    fclose(stream);
    if (!succeeded(context, status))
        return;
    for (colex_question question = 0; question <= COLEX_ASK_PLACES; question++)
        ask(context, index,
            (colex_find_options){question, "json", patterns, COLEX_COUNT(patterns),
                                 .lines = false});
    (void)succeeded(context, colex_index_automaton(context, index, &dfa));
}

/* The input is patterns as lines, FASTA or FASTQ; its length chooses the index and the answers. */
static void fuzz_queries(colex_context *context, FILE *stream, size_t length)
{
    static const char *const forms[] = {"text", "json", "csv"};
    COLEX_SCOPED(colex_builder) builder = {.context = context};
    COLEX_OWNED(colex_automaton) *loop = NULL;
    COLEX_OWNED(colex_index) *index = NULL;
    (void)colex_builder_add_state(&builder, NULL, COLEX_START | COLEX_ACCEPTING, NULL);
    (void)colex_builder_add_range(&builder, 0, 'A', 'T', 0);
    (void)colex_builder_add_transition(&builder, 0, length % 5 ? "é" : "AC", 0);
    (void)colex_builder_finish(&builder, &loop);
    (void)colex_index_new(context, loop, NULL, &index);
    ask(context, index, (colex_find_options){length % 4, forms[length % 3], .stream = stream});
}

static void fuzz_file(colex_context *context, colex_span bytes, const char *target)
{
    FILE *const stream = open_bytes(bytes);
    if (strcmp(target, "dimacs") == 0)
        fuzz_dimacs(context, stream);
    else if (strcmp(target, "queries") == 0)
        fuzz_queries(context, stream, bytes.length);
    else
        fuzz_reader(context, stream, strcmp(target, "any") == 0 ? NULL : target);
    fclose(stream);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *const target = getenv("FUZZ_TARGET");
    const colex_span bytes = {(const char *)data, size};
    colex_context *const context = colex_context_new();
    assert(target && context);
    colex_context_set_max_states(context, MOST_STATES);
    colex_context_set_max_memory(context, MOST_MEMORY);
    if (strcmp(target, "pattern") == 0)
        fuzz_pattern(context, bytes);
    else if (strcmp(target, "label") == 0)
        fuzz_label(context, bytes);
    else if (strcmp(target, "own-dot") == 0)
        fuzz_own_dot(context, bytes);
    else if (strcmp(target, "index") == 0)
        fuzz_index(context, bytes);
    else
        fuzz_file(context, bytes, target);
    assert(!atomic_load(&context->memory));
    colex_context_free(context);
    return 0;
}
