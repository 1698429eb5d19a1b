/* Answering a stream of patterns on several threads, with the answers in the patterns' order.
 *
 * The patterns are read a *batch* at a time, and a batch is cut into *shares* of consecutive
 * patterns. In a *round*, each thread takes one share after another, and puts the answers into that
 * share's own text. The caller's thread first reads as much of the next batch as has arrived. After
 * the round, the shares' texts are written in order.
 *
 * One pattern can have millions of places, so a share pauses once it holds MOST_HELD_BYTES. Writing
 * stops after the first share that has paused, and further rounds go on from there. */
#include "base/threads.h"
#include "formats/index/answers.h"
#include "formats/index/queries.h"
#include "formats/io/flush.h"

enum {
    SHARES_PER_THREAD = 16,     /* so that a thread with quick shares can take more of them */
    BYTES_PER_SHARE = 32 << 10, /* of patterns and their names, in a full batch */
    ASKED_AT_ONCE = 256,        /* patterns in a call of colex_finder_ask_many() */
    MOST_HELD_BYTES = 1 << 20,  /* of a share's answers */
    STEPS_PER_BYTE = 16         /* the cost of a search, as estimated for colex_in_parallel() */
};

typedef struct share {
    /* The finder and the answers are allocated from this. A thread's own context would not do,
     * since they are kept from one round to the next. */
    colex_context context;
    colex_finder *finder; /* NULL until the share is first taken */
    size_t next; /* the patterns of the batch from `next` up to `end` are not yet fully answered */
    size_t end;
    colex_search_answer answer; /* to the pattern `next`, while it is pending */
    colex_text answers;         /* that have not been written yet */
    uint64_t found;             /* how many of its patterns were found, in all batches */
} share;

typedef struct answerer {
    colex_context *context;
    const colex_index *index;
    colex_answer_style style;
    FILE *output;

    colex_queries batch;
    share *shares;
    size_t share_count;
    size_t shares_used;       /* by this batch; 0 until there has been a pattern */
    size_t shares_written;    /* those before this one are finished and written */
    atomic_size_t next_share; /* the first that no thread has taken in this round */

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
    const bool has_names = colex_strings_count(&batch->names) > 0;
    const colex_strings *const labels = has_names ? &batch->names : &batch->patterns;
    const colex_span label = colex_strings_at(labels, own->next);
    own->answer = (colex_search_answer){.label = label, .count = count, .is_pending = true};
    if (count > 0)
        own->found++;
    return continue_answer(self, own);
}

/* Finds the places of the share's next pattern. */
static colex_status locate_next(const answerer *self, share *own)
{
    const colex_span pattern = colex_strings_at(&self->batch.patterns, own->next);
    size_t places = 0;
    COLEX_TRY(colex_finder_locate(own->finder, pattern.data, pattern.length, &places));
    return add_answer(self, own, places);
}

/* Answers yes or no to the share's next few patterns. Such an answer is never left pending. */
static colex_status ask_several(const answerer *self, share *own)
{
    colex_span patterns[ASKED_AT_ONCE] = {0};
    bool found[ASKED_AT_ONCE];
    const size_t count = COLEX_MIN(own->end - own->next, (size_t)ASKED_AT_ONCE);
    for (size_t i = 0; i < count; i++)
        patterns[i] = colex_strings_at(&self->batch.patterns, own->next + i);
    const bool whole = self->style.question == COLEX_ASK_WHOLE;
    COLEX_TRY(colex_finder_ask_many(own->finder, whole, patterns, count, found));
    for (size_t i = 0; i < count; i++)
        COLEX_TRY(add_answer(self, own, found[i] ? 1 : 0));
    assert(!own->answer.is_pending);
    return COLEX_OK;
}

/* Goes on until the share is finished, or must pause. */
static colex_status answer_share(const answerer *self, share *own)
{
    if (!own->finder)
        COLEX_TRY(colex_finder_new(&own->context, self->index, &own->finder));
    while (own->next < own->end && own->answers.count < MOST_HELD_BYTES) {
        if (own->answer.is_pending)
            COLEX_TRY(continue_answer(self, own));
        else if (colex_question_needs_places(self->style.question))
            COLEX_TRY(locate_next(self, own));
        else
            COLEX_TRY(ask_several(self, own));
    }
    return COLEX_OK;
}

/* ---- One batch ---- */

/* Adds the patterns that have arrived to the next batch. If `wait`, it waits for the first. */
static void read_ahead(answerer *self, bool wait)
{
    if (self->reading != COLEX_OK)
        return;
    const size_t batch_bytes = self->share_count * BYTES_PER_SHARE;
    const colex_status status =
        colex_queries_read(&self->reader, batch_bytes, wait, &self->next_batch);
    self->reading = colex_input_locate(self->reader.input, 0, status);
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

/* Waits for the next batch, with no deadline in force meanwhile. */
static void await_patterns(answerer *self)
{
    const double began = colex_now();
    const colex_deadlines deadlines = COLEX_MOVE(self->context->deadlines);
    read_ahead(self, true);
    put_off_deadlines(self, deadlines, began);
}

/* One thread's work in a round. The threads take shares from a common counter, and ignore the part
 * that colex_in_parallel() assigns. Only the caller's thread may read, and its part begins at 0. */
static colex_status take_shares(colex_context *context, void *data, size_t begin, size_t end)
{
    (void)end;
    answerer *const self = data;
    const bool is_callers_thread = begin == 0;
    if (is_callers_thread)
        read_ahead(self, false);
    for (;;) {
        const size_t taken = atomic_fetch_add(&self->next_share, 1);
        if (taken >= self->shares_used)
            return COLEX_OK;
        share *const own = &self->shares[taken];
        const colex_status status = answer_share(self, own);
        if (status != COLEX_OK)
            return colex_fail_with(context, &own->context.error);
    }
}

/* Divides the batch's patterns evenly among the shares. */
static void cut_shares(answerer *self)
{
    const size_t count = colex_strings_count(&self->batch.patterns);
    self->shares_used = COLEX_MIN(self->share_count, count);
    self->shares_written = 0;
    for (size_t i = 0; i < self->shares_used; i++) {
        self->shares[i].next = (size_t)((uint64_t)count * i / self->shares_used);
        self->shares[i].end = (size_t)((uint64_t)count * (i + 1) / self->shares_used);
    }
}

/* Writes the answers of the finished shares, and those so far of the first that has paused. */
static colex_status write_answers(answerer *self)
{
    for (; self->shares_written < self->shares_used; self->shares_written++) {
        share *const first = &self->shares[self->shares_written];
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
    /* There is no telling how many places a pattern has, so they are always worth all threads. */
    size_t steps = SIZE_MAX;
    if (!colex_question_needs_places(self->style.question))
        steps = STEPS_PER_BYTE * self->batch.patterns.pool.count;
    while (self->shares_written < self->shares_used) {
        const size_t shares_left = self->shares_used - self->shares_written;
        self->next_share = self->shares_written;
        COLEX_TRY(colex_in_parallel(self->context, take_shares, self, shares_left, steps));
        const double began_writing = colex_now();
        COLEX_TRY(write_answers(self));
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
    if (colex_question_needs_places(options->question))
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
    if (self.reading != COLEX_END)
        return colex_fail_with(context, &self.fault);
    const bool had_pattern = self.shares_used > 0;
    if (self.reader.input && !had_pattern)
        return colex_input_fail(self.reader.input, 0, "the input is empty: it holds no pattern");
    return COLEX_OK;
}
