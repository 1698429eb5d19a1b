/* Answering a stream of patterns. A *batch* of them is cut into *shares*, which the threads take in
 * turn while the caller's thread reads the next batch. The answers are written in order. */
#include "base/threads.h"
#include "formats/index/answers.h"
#include "formats/index/queries.h"
#include "formats/io/flush.h"

enum {
    SHARES_PER_THREAD = 16,
    BYTES_PER_SHARE = 32 << 10,
    ASKED_AT_ONCE = 256,
    /* A share pauses with this much text, until the shares before it have been written. */
    MOST_HELD_BYTES = 1 << 20,
    STEPS_PER_BYTE = 16
};

typedef struct share {
    colex_context context; /* the answers outlive the thread that made them */
    colex_finder *finder;
    size_t next; /* pattern */
    size_t end;
    colex_search_answer answer; /* to the pattern `next`, while it is pending */
    colex_text answers;
    uint64_t found;
} share;

typedef struct answerer {
    colex_context *context;
    const colex_index *index;
    colex_answer_style style;
    FILE *output;

    colex_queries batch;
    share *shares;
    size_t share_count;
    size_t used;    /* shares of this batch */
    size_t written; /* of those, the ones that are done with */
    atomic_size_t taken;

    colex_query_reader reader;
    colex_queries next_batch;
    colex_status reading; /* COLEX_OK while there may be more */
    colex_message fault;  /* of reading, which is reported after the answers before it */
} answerer;

static void answerer_release(answerer *self)
{
    for (size_t i = 0; self->shares && i < self->share_count; i++) {
        colex_finder_free(self->shares[i].finder);
        colex_free(self->shares[i].answers.items);
    }
    colex_free(self->shares);
    colex_queries_release(&self->batch);
    colex_queries_release(&self->next_batch);
    colex_query_reader_release(&self->reader);
}

/* ---- One share ---- */

static colex_status continue_answer(const answerer *self, share *own)
{
    COLEX_TRY(colex_answer_append(own->finder, self->style, &own->answer, MOST_HELD_BYTES,
                                  &own->answers));
    if (!own->answer.is_pending)
        own->next++;
    return COLEX_OK;
}

static colex_status add_answer(const answerer *self, share *own, size_t count)
{
    const colex_queries *const batch = &self->batch;
    const bool named = colex_strings_count(&batch->names) > 0;
    const colex_span label = colex_strings_at(named ? &batch->names : &batch->patterns, own->next);
    own->answer = (colex_search_answer){.label = label, .count = count, .is_pending = true};
    own->found += count > 0;
    return continue_answer(self, own);
}

static colex_status answer_some(const answerer *self, share *own)
{
    if (own->answer.is_pending)
        return continue_answer(self, own);
    if (self->style.question >= COLEX_ASK_COUNT) {
        const colex_span pattern = colex_strings_at(&self->batch.patterns, own->next);
        size_t places = 0;
        COLEX_TRY(colex_finder_locate(own->finder, pattern.data, pattern.length, &places));
        return add_answer(self, own, places);
    }
    colex_span patterns[ASKED_AT_ONCE] = {0};
    bool found[ASKED_AT_ONCE];
    const size_t count = COLEX_MIN(own->end - own->next, (size_t)ASKED_AT_ONCE);
    for (size_t i = 0; i < count; i++)
        patterns[i] = colex_strings_at(&self->batch.patterns, own->next + i);
    COLEX_TRY(colex_finder_ask_many(own->finder, self->style.question == COLEX_ASK_WHOLE, patterns,
                                    count, found));
    for (size_t i = 0; i < count; i++)
        COLEX_TRY(add_answer(self, own, found[i]));
    return COLEX_OK;
}

static colex_status answer_share(const answerer *self, share *own)
{
    if (!own->finder)
        COLEX_TRY(colex_finder_new(&own->context, self->index, &own->finder));
    while (own->next < own->end && own->answers.count < MOST_HELD_BYTES)
        COLEX_TRY(answer_some(self, own));
    return COLEX_OK;
}

/* ---- One batch ---- */

static void read_ahead(answerer *self, bool wait)
{
    if (self->reading != COLEX_OK)
        return;
    self->reading =
        colex_input_locate(self->reader.input, 0,
                           colex_queries_read(&self->reader, self->share_count * BYTES_PER_SHARE,
                                              wait, &self->next_batch));
    self->fault = self->context->error;
}

/* The wait for a pipe is another program's time, so the deadlines are put off by as long. */
static void put_off_deadlines(answerer *self, colex_deadlines deadlines, double waiting_since)
{
    const double waited = colex_now() - waiting_since;
    if (deadlines.of_context > 0)
        deadlines.of_context += waited;
    if (deadlines.of_call > 0)
        deadlines.of_call += waited;
    self->context->deadlines = deadlines;
    for (size_t i = 0; i < self->share_count; i++)
        self->shares[i].context.deadlines = deadlines;
}

static void await_patterns(answerer *self)
{
    const double began = colex_now();
    const colex_deadlines deadlines = COLEX_MOVE(self->context->deadlines);
    read_ahead(self, true);
    put_off_deadlines(self, deadlines, began);
}

/* The part that begins at 0 is the caller's thread. */
static colex_status take_shares(colex_context *context, void *data, size_t begin, size_t end)
{
    (void)end;
    answerer *const self = data;
    if (!begin)
        read_ahead(self, false);
    for (size_t i = self->taken++; i < self->used; i = self->taken++)
        if (answer_share(self, &self->shares[i]) != COLEX_OK)
            return colex_fail_with(context, &self->shares[i].context.error);
    return COLEX_OK;
}

static void cut_shares(answerer *self)
{
    const size_t count = colex_strings_count(&self->batch.patterns);
    self->used = COLEX_MIN(self->share_count, count);
    self->written = 0;
    for (size_t i = 0; i < self->used; i++) {
        self->shares[i].next = (size_t)((uint64_t)count * i / self->used);
        self->shares[i].end = (size_t)((uint64_t)count * (i + 1) / self->used);
    }
}

static colex_status write_finished(answerer *self)
{
    for (; self->written < self->used; self->written++) {
        share *const first = &self->shares[self->written];
        if (first->answers.count)
            (void)fwrite(first->answers.items, 1, first->answers.count, self->output);
        first->answers.count = 0;
        if (first->next < first->end)
            break;
    }
    return colex_flush(self->context, self->output);
}

static colex_status answer_batch(answerer *self)
{
    colex_queries_release(&self->batch);
    self->batch = COLEX_MOVE(self->next_batch);
    if (!colex_strings_count(&self->batch.patterns))
        return COLEX_OK;
    cut_shares(self);
    /* A single place can take as long as many patterns. */
    const size_t steps = self->style.question >= COLEX_ASK_COUNT
                             ? SIZE_MAX
                             : STEPS_PER_BYTE * self->batch.patterns.pool.count;
    while (self->written < self->used) {
        self->taken = self->written;
        COLEX_TRY(
            colex_in_parallel(self->context, take_shares, self, self->used - self->written, steps));
        const double began_writing = colex_now();
        COLEX_TRY(write_finished(self));
        put_off_deadlines(self, self->context->deadlines, began_writing);
    }
    return COLEX_OK;
}

/* ---- All batches ---- */

static colex_status choose_style(answerer *self, const colex_find_options *options)
{
    if ((unsigned)options->question > COLEX_ASK_PLACES)
        return colex_fail(self->context, COLEX_INVALID, "there is no question %d",
                          (int)options->question);
    if (options->question >= COLEX_ASK_COUNT)
        COLEX_TRY(colex_index_require_places(self->context, self->index));
    self->style.question = options->question;
    return colex_answer_form_named(self->context, options->format, &self->style.form);
}

static colex_status begin(answerer *self, const colex_find_options *options)
{
    colex_context *const context = self->context;
    COLEX_TRY(COLEX_CHECK_RESERVED(context, options));
    COLEX_TRY(choose_style(self, options));
    self->share_count = (size_t)SHARES_PER_THREAD * colex_thread_count(context);
    self->shares = COLEX_NEW(context, share, self->share_count);
    if (!self->shares)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < self->share_count; i++)
        colex_context_branch(&self->shares[i].context, context, SIZE_MAX);
    self->reading = options->stream || options->text ? COLEX_OK : COLEX_END;
    return colex_query_reader_init(context, self->index, options, &self->reader, &self->next_batch);
}

colex_status colex_index_find(colex_context *context, const colex_index *index,
                              const colex_find_options *options, FILE *output, uint64_t *found)
{
    COLEX_PUBLIC_CALL(context);
    *found = 0;
    if (!options || !output)
        return colex_fail(context, COLEX_INVALID, "the options or the output is NULL");
    COLEX_SCOPED(answerer) self = {.context = context, .index = index, .output = output};
    COLEX_TRY(begin(&self, options));
    fputs(colex_answers_header(self.style), output);
    do {
        COLEX_TRY(answer_batch(&self));
        if (!colex_strings_count(&self.next_batch.patterns))
            await_patterns(&self);
    } while (colex_strings_count(&self.next_batch.patterns));
    for (size_t i = 0; i < self.share_count; i++)
        *found += self.shares[i].found;
    COLEX_TRY(colex_flush(context, output));
    if (self.reading == COLEX_END && self.reader.input && !self.used)
        return colex_input_fail(self.reader.input, 0, "the input is empty: it holds no pattern");
    return self.reading == COLEX_END ? COLEX_OK : colex_fail_with(context, &self.fault);
}
