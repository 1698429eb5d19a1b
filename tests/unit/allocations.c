/* Fails each allocation of every part of the library in turn, and then stops it at each tick. The
 * linker's --wrap sends the library's own calls here; those within libc, libcgraph and libxml2 are
 * not touched. */
#include "automaton/relabel.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "generate/generate.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "verify/verify.h"
#include "width/merge.h"
#include "width/search/width.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* ---- The allocator ---- */

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);

static bool stopping; /* the occasions are ticks, not allocations */
static atomic_size_t occasions;
static size_t doomed; /* the occasion, from 1, that fails; 0 for none */

static bool fails(void)
{
    return !stopping && ++occasions == doomed;
}

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    return fails() ? NULL : __real_realloc(block, size);
}

/* ---- The clock: while `stopping`, every tick polls, and a stop gets no grace ---- */

colex_status __real_colex_poll(colex_context *polled);
void __real_colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory);
colex_status __wrap_colex_poll(colex_context *polled);
void __wrap_colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory);

static void hurry(colex_context *hurried)
{
    hurried->steps = stopping ? COLEX_STEPS_A_POLL : 0;
    hurried->grace_began = 1e-9;
}

colex_status __wrap_colex_poll(colex_context *polled)
{
    if (stopping && isfinite(polled->grace) && ++occasions == doomed)
        colex_context_stop(context);
    hurry(polled);
    return __real_colex_poll(polled);
}

void __wrap_colex_context_branch(colex_context *child, colex_context *parent, size_t max_memory)
{
    __real_colex_context_branch(child, parent, max_memory);
    hurry(child);
}

/* ---- The trials ---- */

/* Some calls of the library, which write their outcome to `out` only if all went well. */
typedef colex_status scenario(const void *data, FILE *out);

typedef struct outcome {
    colex_status status;
    char *text;
    size_t size;
} outcome;

static outcome attempt(scenario *run, const void *data, size_t failing)
{
    outcome got = {0};
    FILE *const out = open_memstream(&got.text, &got.size);
    assert_non_null(out);
    const size_t held = context->memory;
    *context->message = '\0';
    occasions = 0;
    doomed = failing;
    hurry(context);
    got.status = run(data, out);
    context->stopped = false;
    doomed = 0;
    assert_int_equal(fclose(out), 0);
    if (context->memory != held)
        fail_msg("failing at occasion %zu leaks %zu bytes", failing, context->memory - held);
    return got;
}

/* A search may do without some memory, and so `cope`; its answer must then be the same. */
static void try_each_occasion(scenario *run, const void *data, bool copes)
{
    const outcome wanted = attempt(run, data, 0);
    const size_t count = occasions;
    assert_ok(wanted.status);
    assert_true((count > 0 || stopping) && wanted.size > 0);
    for (size_t failing = 1; failing <= count; failing++) {
        const outcome got = attempt(run, data, failing);
        if (got.status == COLEX_OK && copes)
            assert_string_equal(got.text, wanted.text);
        else if (got.status != (stopping ? COLEX_STOPPED : COLEX_NO_MEMORY) || got.size ||
                 !strstr(context->message, stopping ? "interrupted" : "memory"))
            fail_msg("failing at occasion %zu of %zu: status %d, %zu bytes written, \"%s\"",
                     failing, count, got.status, got.size, context->message);
        free(got.text);
    }
    free(wanted.text);
}

static void try_all(scenario *run, const void *data, bool copes)
{
    try_each_occasion(run, data, copes);
    stopping = true;
    try_each_occasion(run, data, copes);
    stopping = false;
}

/* Writes and frees what a call made, which must be nothing if it failed. */
static colex_status show(colex_status status, colex_automaton **automaton, FILE *out)
{
    if (status == COLEX_OK)
        status = colex_write_automaton(context, *automaton, "xml", out);
    else
        assert_null(*automaton);
    colex_automaton_free(*automaton);
    return status;
}

static colex_automaton *sample_tangle(void)
{
    return sample(">p a-f q; >q c-k r; q ~ p; r word p; r a r; r a q; p x dead; r!");
}

TEST(contexts)
{
    occasions = 0;
    doomed = 1;
    const colex_context *const made = colex_context_new();
    doomed = 0;
    assert_null(made);
}

/* ---- Making automata ---- */

static colex_status fill(colex_builder *builder)
{
    COLEX_TRY(colex_builder_add_state(builder, "first", COLEX_START, NULL));
    COLEX_TRY(colex_builder_add_state(builder, NULL, COLEX_ACCEPTING, NULL));
    COLEX_TRY(colex_builder_add_transition(builder, 0, "word", 1));
    COLEX_TRY(colex_builder_add_transition(builder, 1, NULL, 0));
    COLEX_TRY(colex_builder_add_range(builder, 1, 'a', 'b', 1));
    COLEX_TRY(colex_builder_order(builder, "b"));
    COLEX_TRY(colex_builder_order(builder, "word"));
    return colex_builder_order(builder, "a");
}

static colex_status build(const void *data, FILE *out)
{
    (void)data;
    colex_builder *builder = NULL;
    colex_automaton *automaton = NULL;
    colex_status status = colex_builder_new(context, &builder);
    if (status == COLEX_OK)
        status = fill(builder);
    if (status == COLEX_OK)
        status = colex_builder_finish(builder, &automaton);
    colex_builder_free(builder);
    return show(status, &automaton, out);
}

static colex_status compile(const void *pattern, FILE *out)
{
    colex_automaton *dfa = NULL;
    return show(colex_regex(context, pattern, "a-z0-9", &dfa), &dfa, out);
}

static colex_status draw(const void *recipe, FILE *out)
{
    colex_automaton *dfa = NULL;
    return show(colex_random_dfa(context, recipe, &dfa), &dfa, out);
}

static colex_status reduce(const void *binary, FILE *out)
{
    int32_t literals[] = {1, -2, 0, 2, 0};
    const colex_formula formula = {2, {literals, COLEX_COUNT(literals), COLEX_COUNT(literals)}};
    colex_automaton *dfa = NULL;
    return show(colex_sat_dfa(context, &formula, 2, *(const bool *)binary, &dfa), &dfa, out);
}

TEST(making)
{
    try_all(build, NULL, false);
    try_all(compile, "^(?:a[^b-d]|\\d{2,3})*?x.$|", false);
    for (colex_family family = COLEX_FAMILY_COMPLETE; family <= COLEX_FAMILY_WHEELER; family++)
        try_all(draw, &(colex_recipe){family, 9, 2, 0.5, 1}, false);
    try_all(reduce, &(bool){false}, false);
    try_all(reduce, &(bool){true}, false);
}

/* ---- Changing them ---- */

typedef struct change {
    colex_status (*apply)(colex_context *, const colex_automaton *, colex_automaton **);
    const colex_automaton *automaton;
} change;

static colex_status apply(const void *data, FILE *out)
{
    const change *const self = data;
    colex_automaton *changed = NULL;
    return show(self->apply(context, self->automaton, &changed), &changed, out);
}

static colex_status narrow(const void *automaton, FILE *out)
{
    colex_automaton *dfa = NULL;
    return show(colex_narrow(context, automaton, 0, &dfa), &dfa, out);
}

TEST(changing)
{
    colex_automaton *const nfa = sample_tangle();
    try_all(apply, &(change){colex_determinize, nfa}, false);
    try_all(apply, &(change){colex_minimize, nfa}, false);
    try_all(apply, &(change){colex_renumber, nfa}, false);
    colex_automaton_free(nfa);
}

TEST(narrowing)
{
    colex_automaton *const dfa = sample_figure1();
    try_all(narrow, dfa, true);
    colex_automaton_free(dfa);
}

/* ---- Widths ---- */

typedef struct question {
    const colex_automaton *automaton;
    colex_query query;
} question;

/* Figure 1 has width 2, and bounds that come with a failure must hold too. */
static colex_status search(const void *data, FILE *out)
{
    const question *const self = data;
    colex_result *result = NULL;
    colex_status status = colex_width_query(context, self->automaton, &self->query, &result);
    if (result)
        assert_in_range(2, colex_result_lower(result), colex_result_upper(result));
    if (status == COLEX_OK)
        status = colex_write_result(context, result, "text", out);
    colex_result_free(result);
    return status;
}

TEST(searching)
{
    colex_automaton *const dfa = sample_figure1();
    for (colex_engine engine = COLEX_ENGINE_AUTO; engine <= COLEX_ENGINE_GROW; engine++) {
        try_all(search, &(question){dfa, {.engine = engine}}, true);
        try_all(search, &(question){dfa, {.engine = engine, .below = 3}}, true);
    }
    colex_automaton_free(dfa);
}

typedef struct evidence {
    const colex_automaton *dfa;
    const colex_automaton *narrow;
    colex_claim claim;
} evidence;

static colex_status verify(const void *data, FILE *out)
{
    const evidence *const self = data;
    colex_verdict verdict = {0};
    colex_status status =
        colex_verify(context, self->dfa, &self->claim, self->narrow, true, &verdict);
    if (status == COLEX_OK)
        status = verdict.limit;
    if (status == COLEX_OK)
        fputs(verdict.report.items, out);
    colex_free(verdict.report.items);
    return status;
}

static colex_status merge_twice(const void *data, FILE *out)
{
    const evidence *const self = data;
    colex_merge merge = {0};
    colex_status status = colex_merge_add(context, &merge, self->dfa, &self->claim);
    if (status == COLEX_OK)
        status = colex_merge_add(context, &merge, self->dfa, &self->claim);
    if (status == COLEX_OK)
        status = colex_merge_finish(context, &merge);
    if (status == COLEX_OK)
        status = colex_write_result(context, merge.result, "text", out);
    colex_merge_release(&merge);
    return status;
}

TEST(verifying_and_merging)
{
    colex_automaton *const dfa = sample_figure1();
    colex_automaton *narrow = NULL;
    colex_result *result = NULL;
    assert_ok(colex_width(context, dfa, &result));
    assert_ok(colex_narrow(context, dfa, 0, &narrow));
    evidence all = {result->dfa,
                    .claim = {.bounds = result->bounds, .states = result->witness.states}};
    for (size_t i = 0; i < colex_result_word_length(result); i++)
        assert_ok(colex_strings_add(context, &all.claim.word,
                                    colex_span_of(colex_result_word_symbol(result, i, NULL))));
    try_all(merge_twice, &all, false);
    try_all(verify, &all, false);
    all.narrow = narrow;
    try_all(verify, &all, false);
    colex_strings_release(&all.claim.word);
    colex_result_free(result);
    colex_automaton_free(narrow);
    colex_automaton_free(dfa);
}

static colex_status rank_and_raise(const void *dfa, FILE *out)
{
    colex_intervals *intervals = NULL;
    colex_power *power = NULL;
    const colex_numbers none = {0};
    colex_status status = colex_intervals_new(context, dfa, &intervals);
    if (status == COLEX_OK)
        status = colex_power_new(context, dfa, intervals, 2, &power);
    if (status == COLEX_OK)
        status = colex_power_find_cycle(context, power, &none, &none);
    if (status == COLEX_OK)
        fprintf(out, "%zu", power->cycle.count);
    colex_power_free(power);
    colex_intervals_free(intervals);
    return status;
}

TEST(intervals_and_b)
{
    colex_automaton *const dfa = sample_figure1();
    try_all(rank_and_raise, dfa, false);
    colex_automaton_free(dfa);
}

/* ---- Files ---- */

typedef struct printing {
    const colex_format *format;
    const colex_document *document;
} printing;

/* The spare block gives a printer that allocates nothing one trial too. */
static colex_status print(const void *data, FILE *out)
{
    const printing *const self = data;
    colex_writer writer = {.format = self->format, .stream = out};
    void *const spare = colex_allocate(context, 1, 1);
    colex_free(spare);
    COLEX_TRY(spare ? colex_writer_put(context, &writer, self->document) : COLEX_NO_MEMORY);
    return colex_writer_finish(context, &writer);
}

static colex_status scan(const void *text, FILE *out)
{
    FILE *const in = fmemopen((void *)text, strlen(text), "r");
    colex_reader *reader = NULL;
    colex_automaton *automaton = NULL;
    assert_non_null(in);
    colex_status status = colex_reader_new(context, in, "sample", NULL, &reader);
    if (status == COLEX_OK)
        status = colex_reader_next(reader, &automaton);
    colex_reader_free(reader);
    fclose(in);
    return show(status, &automaton, out);
}

/* Writes the document in every format that holds it, and reads it from those that are read. */
static void try_formats(const colex_document *document, colex_kind kind)
{
    char names[COLEX_FORMAT_LIST_SIZE];
    char *rest = names;
    colex_format_list(kind, names);
    while (rest) {
        const char *const name = strsep(&rest, " ");
        printing job = {.document = document};
        assert_ok(colex_format_find(context, name, kind, &job.format));
        try_all(print, &job, false);
        const outcome file = attempt(print, &job, 0);
        if (colex_read_options_check(context, &(colex_read_options){.format = name}) == COLEX_OK)
            try_all(scan, file.text, false);
        free(file.text);
    }
}

TEST(own_files)
{
    colex_automaton *const nfa = sample_tangle();
    colex_automaton *const dfa = sample_figure1();
    colex_result *result = NULL;
    colex_power *power = NULL;
    assert_ok(colex_width(context, dfa, &result));
    assert_ok(colex_power_new(context, result->dfa, result->intervals, 2, &power));
    try_formats(&(colex_document){.automaton = dfa}, COLEX_KIND_AUTOMATON);
    try_formats(&(colex_document){.automaton = nfa}, COLEX_KIND_RESULT);
    try_formats(&(colex_document){result->dfa, .intervals = result->intervals},
                COLEX_KIND_INTERVALS);
    try_formats(&(colex_document){result->dfa, .power = power}, COLEX_KIND_POWER);
    assert_ok(
        colex_power_find_cycle(context, power, &result->witness.states, &result->witness.word));
    try_formats(&(colex_document){result->dfa, .power = power, .result = result},
                COLEX_KIND_RESULT);
    colex_power_free(power);
    colex_result_free(result);
    colex_automaton_free(dfa);
    colex_automaton_free(nfa);
}

TEST(foreign_files)
{
    static const char *const texts[] = {
        "digraph { s [shape=point]; b [shape=doublecircle]; s -> a; a -> b [label=\"x, 0-9\"];"
        " b -> a [label=\"&epsilon;\"]; b -> b [label=<caf\xE9>] }",
        "digraph { subgraph cluster { node [shape=doublecircle]; { a -> b [label=x,\ncolor=red] }"
        " b -> { c\nd } [label=y] }\nsubgraph\ne\n{ a } }",
        "Ops a:1 x:0\nAutomaton A\nStates p q\nFinal States q\nTransitions\nx -> p\na(p) -> q\n",
        "<structure><type>re</type><expression>(a+b)*a</expression></structure>",
        "<structure><type>grammar</type><production><left>S</left><right>abS</right></production>"
        "<production><left>S</left><right/></production></structure>"};
    for (size_t i = 0; i < COLEX_COUNT(texts); i++)
        try_all(scan, texts[i], false);
}

RUN(CASE(contexts), CASE(making), CASE(changing), CASE(narrowing), CASE(searching),
    CASE(verifying_and_merging), CASE(intervals_and_b), CASE(own_files), CASE(foreign_files))
