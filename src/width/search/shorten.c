/* Breadth first over the images that keep the witness's size, until it comes back. */
#include "width/search/shorten.h"

#include "base/dictionary.h"
#include "width/search/walk/set_stack.h"

enum { MOST_WORK = 1 << 22 };

typedef struct word_finder {
    colex_set_stack stack; /* also the queue */
    colex_numbers parents; /* by set */
    colex_dictionary seen;
} word_finder;

/* The first repeat of set 0 is at the end of a shortest word, so that is no longer than `word`. */
static void read_word(const word_finder *self, size_t last, colex_numbers *word)
{
    word->count = 0;
    for (size_t at = last; at; at = self->parents.items[at])
        word->count++;
    assert(word->count > 0 && word->count <= word->capacity);
    for (size_t at = last, place = word->count; at; at = self->parents.items[at])
        word->items[--place] = self->stack.sets.items[at].symbol;
}

static colex_status find(colex_context *context, word_finder *self, colex_witness *witness)
{
    const uint32_t size = (uint32_t)witness->states.count;
    COLEX_TRY(colex_set_stack_push(&self->stack, witness->states.items, size));
    COLEX_TRY(COLEX_PUSH(context, self->parents, 0));
    for (uint32_t at = 0; at < self->stack.sets.count && self->stack.work < MOST_WORK; at++) {
        const colex_state_set set = self->stack.sets.items[at];
        const size_t known = colex_dictionary_count(&self->seen);
        uint32_t number = 0;
        COLEX_TRY(colex_dictionary_intern(context, &self->seen, colex_set_key(&self->stack, set),
                                          &number));
        if (at && !number) {
            read_word(self, at, &witness->word);
            break;
        }
        if (number == known)
            COLEX_TRY(self->stack.expand(&self->stack, set, 0, size - 1));
        while (self->parents.count < self->stack.sets.count)
            COLEX_TRY(COLEX_PUSH(context, self->parents, at));
    }
    return COLEX_OK;
}

colex_status colex_witness_shorten(colex_context *context, const colex_core *core,
                                   colex_witness *witness)
{
    if (witness->word.count < 2)
        return COLEX_OK;
    word_finder self = {0};
    colex_status status = colex_set_stack_init(&self.stack, context, core, NULL);
    if (status == COLEX_OK)
        status = find(context, &self, witness);
    colex_set_stack_release(&self.stack);
    colex_free(self.parents.items);
    colex_dictionary_release(&self.seen);
    return status;
}
