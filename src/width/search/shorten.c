/* A breadth-first search from the witness's set of states, through the images that are as large,
 * until that set comes again. */
#include "width/search/shorten.h"

#include "base/dictionary.h"
#include "width/search/walk/set_stack.h"

enum { MOST_WORK = 1 << 22 }; /* about 4 ms */

typedef struct word_finder {
    colex_set_stack queue; /* nothing is popped; the witness's own set has the index 0 */
    colex_numbers parents; /* by index in the queue, the set that this one is an image of */
    colex_dictionary seen; /* the sets taken from the queue; the witness's own has the number 0 */
} word_finder;

static void word_finder_release(word_finder *self)
{
    colex_set_stack_release(&self->queue);
    colex_free(self->parents.items);
    colex_dictionary_release(&self->seen);
}

/* Replaces `word` with the one that led to the set at index `last`. That is a shortest one, so it
 * fits where the old word was. */
static void trace_word(const word_finder *self, uint32_t last, colex_numbers *word)
{
    size_t length = 0;
    for (uint32_t index = last; index > 0; index = self->parents.items[index])
        length++;
    assert(length > 0 && length <= word->count);
    word->count = length;
    for (uint32_t index = last; index > 0; index = self->parents.items[index]) {
        length--;
        word->items[length] = self->queue.sets.items[index].symbol;
    }
}

colex_status colex_witness_shorten(colex_context *context, const colex_core *core,
                                   colex_witness *witness)
{
    if (witness->word.count < 2)
        return COLEX_OK;
    const uint32_t size = (uint32_t)witness->states.count;
    COLEX_SCOPED(word_finder) self = {0};
    colex_set_stack *const queue = &self.queue;
    COLEX_TRY(colex_set_stack_init(queue, context, core, NULL));
    COLEX_TRY(colex_set_stack_push(queue, witness->states.items, size));
    COLEX_TRY(COLEX_PUSH(context, self.parents, 0));

    for (uint32_t index = 0; index < queue->sets.count && queue->work < MOST_WORK; index++) {
        const colex_state_set set = queue->sets.items[index];
        assert(set.size == size);
        const size_t seen_before = colex_dictionary_count(&self.seen);
        const colex_span key = colex_set_key(queue, set);
        uint32_t number = 0;
        COLEX_TRY(colex_dictionary_intern(context, &self.seen, key, &number));
        const bool has_come_back = index > 0 && number == 0;
        if (has_come_back) {
            trace_word(&self, index, &witness->word);
            break;
        }
        if (number < seen_before)
            continue;
        COLEX_TRY(queue->push_images(queue, set, 0, size - 1));
        while (self.parents.count < queue->sets.count)
            COLEX_TRY(COLEX_PUSH(context, self.parents, index));
    }
    return COLEX_OK;
}
