/* Reading a list of words, one a line, as their trie. A state is named by the prefix that reaches
 * it. The words are sorted first, so each leaves the trie from the path of the word before it, and
 * no transition has to be looked up. */
#include "base/sort.h"
#include "formats/interface/parser.h"
#include "formats/text/word_doubts.h"

/* Of a longer prefix only the end is shown, so that names stay linear in size. */
enum { LONGEST_NAME = 100 };

typedef struct trie_builder {
    colex_builder *builder;
    colex_strings words;
    colex_span *sorted; /* the words */
    colex_numbers path; /* by length in bytes, the state of that prefix of the last word */
    colex_text name;    /* room for a shortened name */
} trie_builder;

static void trie_builder_release(trie_builder *self)
{
    colex_strings_release(&self->words);
    colex_free(self->sorted);
    colex_free(self->path.items);
    colex_free(self->name.items);
}

static colex_status read_words(colex_draft *draft, colex_strings *words)
{
    colex_word_doubts doubts = {.input = draft->input};
    for (;;) {
        const size_t line = colex_input_line(draft->input);
        colex_span word = {0};
        const colex_status status = colex_input_read_line(draft->input, &word);
        if (status == COLEX_END && colex_strings_count(words))
            break;
        COLEX_TRY(status);
        if (!word.length)
            continue;
        colex_word_doubts_add(&doubts, word, line);
        COLEX_TRY(colex_strings_add(draft->builder.context, words, word));
    }
    colex_word_doubts_warn(&doubts, words);
    return COLEX_OK;
}

static int compare_words(const void *a, const void *b)
{
    const colex_span *const first = a;
    const colex_span *const second = b;
    return strcmp(first->data, second->data);
}

static colex_status add_prefix(trie_builder *self, colex_span prefix, colex_state *state)
{
    if (prefix.length <= LONGEST_NAME)
        return colex_builder_state(self->builder, prefix, 0, state);
    colex_span end = colex_from(prefix, prefix.length - LONGEST_NAME);
    colex_char first = 0;
    while (!colex_utf8_decode(end.data, end.length, &first)) /* the cut fell inside a character */
        end = colex_from(end, 1);
    self->name.count = 0;
    COLEX_TRY(colex_text_printf(self->builder->context, &self->name, "…%.*s#%zu", (int)end.length,
                                end.data, self->builder->marks.count));
    return colex_builder_state(self->builder, colex_text_span(&self->name), 0, state);
}

/* Adds the states for what `word` does not share with the word `before` it. The words come sorted,
 * so no earlier one shares a longer prefix with it. */
static colex_status add_word(trie_builder *self, colex_span word, colex_span before)
{
    colex_builder *const builder = self->builder;
    COLEX_TRY(COLEX_RESERVE(builder->context, self->path, word.length + 1));
    colex_state *const path = self->path.items;
    path[0] = 0; /* the root */
    bool shared = true;
    size_t end = 0;
    while (end < word.length) {
        const size_t begin = end;
        const colex_span character = colex_first_chars(colex_from(word, begin), 1);
        end = begin + character.length;
        if (shared)
            shared = end <= before.length &&
                     memcmp(before.data + begin, character.data, character.length) == 0;
        if (shared)
            continue;
        colex_label label = 0;
        COLEX_TRY(add_prefix(self, colex_before(word, end), &path[end]));
        COLEX_TRY(colex_labels_symbol(builder->context, &builder->labels, character, &label));
        COLEX_TRY(colex_builder_edge(builder, path[begin], label, path[end]));
    }
    builder->marks.items[path[word.length]] = COLEX_ACCEPTING;
    return colex_tick(builder->context, word.length);
}

static colex_status next(void *state, colex_draft *draft)
{
    bool *const begun = state;
    if (*begun)
        return COLEX_END;
    *begun = true;
    colex_context *const context = draft->builder.context;
    COLEX_SCOPED(trie_builder) self = {.builder = &draft->builder};
    COLEX_TRY(read_words(draft, &self.words));
    const size_t count = colex_strings_count(&self.words);
    self.sorted = COLEX_NEW(context, colex_span, count);
    if (!self.sorted)
        return COLEX_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        self.sorted[i] = colex_strings_at(&self.words, i);
    COLEX_TRY(colex_sort_records(context, self.sorted, count, sizeof *self.sorted, compare_words));
    COLEX_TRY(colex_builder_add_state(self.builder, "ε", COLEX_START, NULL));
    colex_span before = colex_span_of("");
    for (size_t i = 0; i < count; i++) {
        COLEX_TRY(add_word(&self, self.sorted[i], before));
        before = self.sorted[i];
    }
    return COLEX_OK;
}

const colex_parser colex_words_parser = {.next = next, .state_size = sizeof(bool)};
