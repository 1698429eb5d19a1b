/* What a binding for another language needs: any order of freeing, text in memory, a time limit for
 * each call, and structs that can grow. */
#include "tests/support/reading.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <unistd.h>
#include <zlib.h>

static const char two_automata[] = "digraph a { p -> q [label=x] } digraph b { p -> q [label=y] }";

/* ---- Freeing in any order. It is AddressSanitizer that sees most faults here. ---- */

enum {
    CONTEXT,
    AUTOMATON,
    RESULT,
    POWER,
    CLAIM,
    MERGE,
    ENDPOINTS,
    STRINGS,
    INDEX,
    FINDER,
    READER,
    PATTERNS,
    BUILDER,
    OUTPUT,
    OBJECTS
};

/* One object of every type, as a garbage collector would hold them. */
typedef struct heap {
    colex_context *context;
    colex_automaton *automaton;
    colex_result *result;
    colex_power *power;
    colex_claim *claim;
    colex_merge *merge;
    colex_endpoints *endpoints;
    colex_string_list *strings;
    colex_index *index;
    colex_finder *finder;
    colex_reader *reader;
    colex_patterns *patterns;
    colex_builder *builder;
    colex_output *output;
} heap;

static void refuse_notice(void *data, colex_notice notice, const char *text)
{
    (void)notice;
    const heap *const all = data;
    if (!all->context)
        fail_msg("the listener of a freed context got: %s", text);
}

static void fill_heap(heap *all)
{
    colex_context *const own = colex_context_new();
    all->context = own;
    colex_context_set_listener(own, refuse_notice, all);
    assert_ok(colex_regex(own, "b(aa)*", NULL, &all->automaton));
    assert_ok(colex_width(own, all->automaton, &all->result));
    const colex_automaton *const dfa = colex_result_dfa(all->result);
    const colex_intervals *const intervals = colex_result_intervals(all->result);
    assert_ok(colex_power_new(own, dfa, intervals, 2, &all->power));
    assert_ok(colex_claim_new(own, all->result, &all->claim));
    assert_ok(colex_merge_new(own, &all->merge));
    assert_ok(colex_merge_add(own, all->merge, dfa, all->claim));
    assert_ok(colex_endpoints_new(own, dfa, intervals, &all->endpoints));
    assert_ok(colex_result_access_words(own, all->result, &all->strings));
    assert_ok(colex_index_new(own, all->automaton, NULL, &all->index));
    assert_ok(colex_finder_new(own, all->index, &all->finder));
    assert_ok(colex_builder_new(own, &all->builder));
    assert_ok(colex_output_new(own, NULL, &all->output));
    assert_ok(colex_output_put(all->output, &(colex_document){.automaton = dfa}));

    /* A binding's strings last no longer than its call. */
    char *const text = strdup(two_automata);
    char *const accept = strdup("q");
    char *const alphabet = strdup("a-c");
    const colex_read_options reading = {.accept = accept};
    assert_ok(colex_reader_from_text(own, text, strlen(text), "t", &reading, &all->reader));
    assert_ok(
        colex_patterns_new(own, &(colex_pattern_options){.alphabet = alphabet}, &all->patterns));
    memset(text, '?', strlen(text));
    *accept = '?';
    *alphabet = 'b';
    free(text);
    free(accept);
    free(alphabet);
}

/* Checks that the object still works, and then frees it. */
static void use_and_free(heap *all, int object)
{
    COLEX_OWNED(colex_automaton) *made = NULL;
    bool found = false;
    switch (object) {
    case CONTEXT:
        colex_context_stop(all->context); /* it must not outlast the context */
        colex_context_free(COLEX_MOVE(all->context));
        break;
    case AUTOMATON:
        assert_int_equal(colex_automaton_states(all->automaton), 3);
        colex_automaton_free(all->automaton);
        break;
    case RESULT:
        assert_string_equal(colex_result_word_symbol(all->result, 0, NULL), "a");
        colex_result_free(all->result);
        break;
    case POWER:
        assert_int_equal(colex_power_members(all->power, 0)[1], 2);
        colex_power_free(all->power);
        break;
    case CLAIM:
        assert_int_equal(colex_claim_describe(all->claim).lower, 2);
        colex_claim_free(all->claim);
        break;
    case MERGE:
        assert_int_equal(colex_automaton_states(colex_result_dfa(colex_merge_result(all->merge))),
                         3);
        colex_merge_free(all->merge);
        break;
    case ENDPOINTS:
        assert_string_equal(colex_endpoints_text(all->endpoints, 2), "…(a)");
        colex_endpoints_free(all->endpoints);
        break;
    case STRINGS:
        assert_string_equal(colex_string_list_symbol(all->strings, 0, 0, NULL), "b");
        colex_string_list_free(all->strings);
        break;
    case INDEX:
        assert_true(colex_index_describe(all->index).has_places);
        colex_index_free(all->index);
        break;
    case FINDER:
        assert_ok(colex_finder_accepts(all->finder, "baa", 3, &found));
        assert_true(found);
        colex_finder_free(all->finder);
        break;
    case READER:
        assert_ok(colex_reader_next(all->reader, &made));
        assert_int_equal(colex_automaton_marks(made, 1), COLEX_ACCEPTING);
        colex_reader_free(all->reader);
        break;
    case PATTERNS:
        assert_ok(colex_patterns_add(all->patterns, "."));
        assert_ok(colex_patterns_compile(all->patterns, &made));
        assert_int_equal(colex_automaton_transitions(made), 3);
        colex_patterns_free(all->patterns);
        break;
    case BUILDER:
        assert_ok(colex_builder_add_state(all->builder, NULL, COLEX_START, NULL));
        colex_builder_free(all->builder);
        break;
    default:
        assert_non_null(strstr(colex_output_text(all->output, NULL), "digraph"));
        colex_output_free(all->output);
    }
}

TEST(objects_and_their_context_may_be_freed_in_any_order)
{
    colex_random random = {20};
    for (int trial = 0; trial < 200; trial++) {
        heap all = {0};
        fill_heap(&all);
        /* This keeps the context's own memory, to see below that nothing else refers to it. */
        colex_context *const watched = all.context;
        const bool watches = trial % 2;
        if (watches)
            colex_context_retain(watched);
        int order[OBJECTS];
        for (int i = 0; i < OBJECTS; i++)
            order[i] = i;
        for (uint32_t left = OBJECTS; left > 0; left--) {
            const uint32_t chosen = colex_random_below(&random, left);
            use_and_free(&all, order[chosen]);
            order[chosen] = order[left - 1];
        }
        if (watches) {
            assert_int_equal(watched->memory, 0);
            assert_int_equal(watched->references, 1);
            colex_context_drop(watched);
        }
    }
}

TEST(each_object_keeps_its_context_alive)
{
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    assert_int_equal(context->references, 1);
    assert_ok(colex_regex(context, "a", NULL, &dfa));
    assert_true(context->references > 1);
}

/* ---- Text in memory ---- */

/* The only automaton of these bytes, as colex's own DOT, for free(). */
static char *dot_of(const void *bytes, size_t length)
{
    COLEX_OWNED(colex_reader) *reader = NULL;
    COLEX_OWNED(colex_automaton) *automaton = NULL;
    COLEX_OWNED(colex_automaton) *second = NULL;
    assert_ok(colex_reader_from_text(context, bytes, length, "t", NULL, &reader));
    assert_ok(colex_reader_next(reader, &automaton));
    assert_int_equal(colex_reader_next(reader, &second), COLEX_END);
    assert_true(colex_reader_is_intact(reader));
    return printed(colex_format_at(0)->printer, automaton);
}

/* For free(). */
static unsigned char *gzipped(const char *text, size_t length, size_t *packed_length)
{
    enum { GZIP_WINDOW_BITS = 15 + 16 };
    z_stream zlib = {0};
    assert_int_equal(deflateInit2(&zlib, 1, Z_DEFLATED, GZIP_WINDOW_BITS, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    zlib.avail_out = (uInt)deflateBound(&zlib, length);
    unsigned char *const packed = malloc(zlib.avail_out);
    zlib.next_out = packed;
    zlib.next_in = (unsigned char *)text;
    zlib.avail_in = (uInt)length;
    assert_int_equal(deflate(&zlib, Z_FINISH), Z_STREAM_END);
    *packed_length = zlib.total_out;
    deflateEnd(&zlib);
    return packed;
}

TEST(what_is_written_to_memory_is_read_back_from_it)
{
    static const char *const formats[] = {"dot", "xml", "jflap", "mata"};
    COLEX_OWNED(colex_automaton) *dfa = NULL; /* several times the 64 KiB that are read at once */
    const colex_random_options recipe = {.states = 3000, .symbols = 4, .seed = 1};
    assert_ok(colex_random_dfa(context, &recipe, &dfa));
    for (size_t i = 0; i < COLEX_COUNT(formats); i++) {
        colex_output *output = NULL;
        assert_ok(
            colex_output_new(context, &(colex_output_options){.format = formats[i]}, &output));
        assert_ok(colex_output_put(output, &(colex_document){.automaton = dfa}));
        assert_ok(colex_output_finish(output));
        size_t length = 0;
        const char *const text = colex_output_text(output, &length);

        char *wanted = NULL;
        size_t wanted_length = 0;
        FILE *const stream = open_memstream(&wanted, &wanted_length);
        assert_ok(colex_write_automaton(context, dfa, formats[i], stream));
        fclose(stream);
        assert_int_equal(length, wanted_length);
        assert_string_equal(text, wanted);

        COLEX_OWNED(colex_automaton) *from_file = read_only(text);
        char *const file_dot = printed(colex_format_at(0)->printer, from_file);
        char *const memory_dot = dot_of(text, length);
        size_t packed_length = 0;
        unsigned char *const packed = gzipped(text, length, &packed_length);
        char *const packed_dot = dot_of(packed, packed_length);
        assert_string_equal(memory_dot, file_dot);
        assert_string_equal(packed_dot, file_dot);
        free(packed_dot);
        free(packed);
        free(memory_dot);
        free(file_dot);
        free(wanted);
        colex_output_free(output);
    }
}

TEST(text_in_memory_ends_at_its_length)
{
    enum { PIECE = 64 << 10 };
    static const char graph[] = "digraph { s [shape=point]; s -> p; p [shape=doublecircle] }";
    char *const wanted = dot_of(graph, strlen(graph));
    for (size_t length = PIECE - 1; length <= PIECE + 1; length++) {
        char *const text = malloc(length + 1);
        memset(text, '\n', length);
        memcpy(text + length - strlen(graph), graph, sizeof graph);
        text[length] = '@';
        char *const got = dot_of(text, length);
        assert_string_equal(got, wanted);
        free(got);
        free(text);
    }
    free(wanted);

    COLEX_OWNED(colex_reader) *reader = NULL;
    COLEX_OWNED(colex_automaton) *automaton = NULL;
    assert_fails(colex_reader_from_text(context, NULL, 1, "t", NULL, &reader), COLEX_INVALID,
                 "NULL");
    assert_ok(colex_reader_from_text(context, NULL, 0, NULL, NULL, &reader));
    assert_fails(colex_reader_next(reader, &automaton), COLEX_INVALID, "input: the input is empty");
}

TEST(an_output_in_memory_keeps_to_the_memory_limit)
{
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    assert_ok(
        colex_random_dfa(context, &(colex_random_options){.states = 999, .symbols = 2}, &dfa));
    colex_output *output = NULL;
    assert_ok(colex_output_new(context, &(colex_output_options){.format = "json"}, &output));
    colex_context_set_max_memory(context, context->memory + 10000);
    colex_status status = COLEX_OK;
    for (int i = 0; i < 1000 && status == COLEX_OK; i++)
        status = colex_output_put(output, &(colex_document){.automaton = dfa});
    assert_fails(status, COLEX_NO_MEMORY, "raise --max-memory");
    assert_fails(colex_output_finish(output), COLEX_NO_MEMORY, "raise --max-memory");
    colex_output_free(output);
}

TEST(an_output_may_be_a_file)
{
    COLEX_OWNED(colex_automaton) *dfa = sample_figure1();
    colex_output *output = NULL;
    assert_fails(colex_output_new(context, &(colex_output_options){.format = "gfa"}, &output),
                 COLEX_INVALID, "no output format");
    FILE *const stream = tmpfile();
    assert_ok(colex_output_new(context, &(colex_output_options){.stream = stream}, &output));
    assert_ok(colex_output_put(output, &(colex_document){.automaton = dfa}));
    assert_null(colex_output_text(output, NULL));
    colex_output_free(output);
    assert_true(ftell(stream) > 0);
    assert_int_equal(fclose(stream), 0);
}

TEST(an_index_its_patterns_and_its_answers_may_all_be_in_memory)
{
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    colex_index *built = NULL;
    colex_index *copy = NULL;
    assert_ok(colex_regex(context, "GATTACA", NULL, &dfa));
    assert_ok(colex_index_new(context, dfa, NULL, &built));
    size_t length = 0;
    const void *const bytes = colex_index_bytes(built, &length);
    assert_fails(colex_index_from_bytes(context, bytes, length - 1, "x", &copy), COLEX_INVALID,
                 "x: the index has");
    assert_ok(colex_index_from_bytes(context, bytes, length, "x", &copy));
    colex_index_free(built);

    static const char reads[] = ">r1\nTTA\n>r2\nCC\n";
    colex_find_options options = {.format = "csv", .text = reads, .text_length = strlen(reads)};
    colex_output *answers = NULL;
    uint64_t found = 0;
    assert_ok(colex_output_new(context, NULL, &answers));
    assert_ok(colex_index_find(context, copy, &options, colex_output_stream(answers), &found));
    assert_string_equal(colex_output_text(answers, NULL), "pattern,found\nr1,true\nr2,false\n");
    options.stream = stdin;
    assert_fails(colex_index_find(context, copy, &options, stdout, &found), COLEX_INVALID, "both");
    colex_output_free(answers);
    colex_index_free(copy);
}

/* ---- A time limit for each call ---- */

static colex_status compile_endlessly(void)
{
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    return colex_regex(context, "[ab]*a[ab]{60}", NULL, &dfa);
}

TEST(a_calls_time_limit_ends_with_the_call)
{
    colex_context_set_call_timeout(context, 0.02);
    for (int call = 0; call < 2; call++) {
        assert_fails(compile_endlessly(), COLEX_STOPPED, "the time limit was reached");
        assert_int_equal(colex_message_option(colex_context_failure(context), 0),
                         COLEX_OPTION_CALL_TIMEOUT);
        assert_ok(colex_poll(context));
    }
    colex_context_set_call_timeout(context, 0);
    COLEX_OWNED(colex_automaton) *dfa = NULL;
    assert_ok(colex_regex(context, "[ab]*a[ab]{10}", NULL, &dfa));
}

static void note_deadline(void *deadline, colex_notice notice, const char *text)
{
    (void)notice;
    (void)text;
    double *const first = deadline;
    if (*first <= 0)
        *first = context->deadlines.of_call;
    assert_true(context->deadlines.of_call == *first);
}

TEST(a_calls_time_begins_with_the_call_and_covers_its_stages)
{
    COLEX_OWNED(colex_automaton) *figure1 = sample_figure1();
    COLEX_OWNED(colex_automaton) *narrow = NULL;
    double deadline = 0;
    colex_context_set_listener(context, note_deadline, &deadline);
    colex_context_set_call_timeout(context, 1000);
    usleep(1000);
    const double began = colex_now();
    assert_ok(colex_narrow(context, figure1, 0, &narrow));
    assert_true(deadline >= began + 1000);
}

TEST(the_contexts_deadline_holds_beside_the_calls)
{
    colex_context_set_call_timeout(context, 1000);
    colex_context_set_timeout(context, 0.01);
    assert_fails(compile_endlessly(), COLEX_STOPPED, "the time limit was reached");
    assert_int_equal(colex_message_option(colex_context_failure(context), 0), COLEX_OPTION_TIMEOUT);
    assert_int_equal(colex_poll(context), COLEX_STOPPED);
}

/* A width gives its first bounds although it is stopped, which takes a period of grace. */
TEST(a_second_stop_gets_its_grace_too)
{
    context->grace_began = 1e-9; /* as if a stop had been seen long ago */
    colex_context_resume(context);
    colex_context_stop(context);
    colex_allow_grace(context, 1000);
    assert_ok(colex_poll(context));
    colex_allow_grace(context, 0);
    assert_fails(colex_poll(context), COLEX_STOPPED, "interrupted");
}

/* ---- Structs that can grow ---- */

/* A program that was built for a later release has set the struct's last reserved field. */
#define LATER(type, ...)                                                            \
    &(type)                                                                         \
    {                                                                               \
        __VA_ARGS__, .reserved[COLEX_COUNT(((type *)NULL)->reserved) - 1] = context \
    }
#define assert_refuses_later(call) assert_fails(call, COLEX_INVALID, "use a later release")

static colex_status ignore_row(void *data, const colex_index_figures *row)
{
    (void)data;
    (void)row;
    return COLEX_OK;
}

TEST(a_field_of_a_later_release_is_refused)
{
    COLEX_OWNED(colex_automaton) *dfa = sample_figure1();
    COLEX_OWNED(colex_result) *result = NULL;
    COLEX_OWNED(colex_claim) *claim = NULL;
    colex_automaton *made = NULL;
    colex_patterns *patterns = NULL;
    colex_reader *reader = NULL;
    colex_index *index = NULL;
    colex_output *output = NULL;
    colex_findings findings;
    uint64_t found = 0;
    assert_refuses_later(
        colex_patterns_new(context, LATER(colex_pattern_options, .search = true), &patterns));
    assert_refuses_later(
        colex_random_dfa(context, LATER(colex_random_options, .states = 1, .symbols = 1), &made));
    assert_refuses_later(colex_sat_dfa_with(context, LATER(colex_sat_options, .p = 2), &made));
    assert_refuses_later(
        colex_read_options_check(context, LATER(colex_read_options, .partial = true)));
    assert_refuses_later(colex_reader_open(context, stdin, "t",
                                           LATER(colex_read_options, .partial = true), &reader));
    assert_refuses_later(colex_width_query(context, dfa, LATER(colex_query, .below = 2), &result));
    assert_refuses_later(
        colex_index_new(context, dfa, LATER(colex_index_options, .width = 2), &index));
    assert_refuses_later(
        colex_index_survey(context, dfa, LATER(colex_index_options, .width = 2), ignore_row, NULL));
    assert_refuses_later(
        colex_output_new(context, LATER(colex_output_options, .format = "dot"), &output));

    assert_ok(colex_width(context, dfa, &result));
    assert_ok(colex_claim_new(context, result, &claim));
    assert_ok(colex_index_new(context, dfa, NULL, &index));
    assert_ok(colex_output_new(context, NULL, &output));
    assert_refuses_later(colex_verify_with(
        context, dfa, claim, LATER(colex_verify_options, .recheck = true), &findings));
    assert_refuses_later(
        colex_index_find(context, index, LATER(colex_find_options, .lines = true), stdout, &found));
    assert_refuses_later(colex_output_put(output, LATER(colex_document, .automaton = dfa)));
    colex_output_free(output);
    colex_index_free(index);
}

/* A program that was compiled against a released header has these sizes built in. */
TEST(released_structs_keep_their_size)
{
    if (sizeof(void *) != 8)
        skip();
    assert_int_equal(sizeof(colex_pattern_options), 48);
    assert_int_equal(sizeof(colex_random_options), 64);
    assert_int_equal(sizeof(colex_formula), 32);
    assert_int_equal(sizeof(colex_query), 64);
    assert_int_equal(sizeof(colex_verdict), 1040);
    assert_int_equal(sizeof(colex_index_options), 48);
    assert_int_equal(sizeof(colex_index_figures), 80);
    assert_int_equal(sizeof(colex_find_options), 88);
    assert_int_equal(sizeof(colex_format), 40);
    assert_int_equal(sizeof(colex_read_options), 80);
    assert_int_equal(sizeof(colex_document), 72);
    assert_int_equal(sizeof(colex_writer), 24);
}

RUN(CASE(objects_and_their_context_may_be_freed_in_any_order),
    CASE(each_object_keeps_its_context_alive), CASE(what_is_written_to_memory_is_read_back_from_it),
    CASE(text_in_memory_ends_at_its_length), CASE(an_output_in_memory_keeps_to_the_memory_limit),
    CASE(an_output_may_be_a_file), CASE(an_index_its_patterns_and_its_answers_may_all_be_in_memory),
    CASE(a_calls_time_limit_ends_with_the_call),
    CASE(a_calls_time_begins_with_the_call_and_covers_its_stages),
    CASE(the_contexts_deadline_holds_beside_the_calls), CASE(a_second_stop_gets_its_grace_too),
    CASE(a_field_of_a_later_release_is_refused), CASE(released_structs_keep_their_size))
