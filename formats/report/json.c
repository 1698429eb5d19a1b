/* Reports as JSON Lines: one object, on one line, for each automaton. */
#include "automaton/access.h"
#include "formats/report/figures.h"
#include "formats/report/rows.h"

#include <inttypes.h>

/* A ring of n states has access words of n^2 / 2 symbols in all. */
enum { MOST_ACCESS_SYMBOLS = 1000000 };

static void put_string(FILE *stream, colex_span text)
{
    fputc('"', stream);
    for (size_t at = 0; at < text.length;) {
        colex_char character = 0;
        const size_t bytes = colex_utf8_decode(text.data + at, text.length - at, &character);
        if (!bytes) /* a file's name may be in any encoding */
            fputs("\\ufffd", stream);
        else if (character == '"' || character == '\\')
            fprintf(stream, "\\%c", (char)character);
        else if (colex_char_is_control(character))
            fprintf(stream, "\\u%04" PRIx32, character);
        else
            fwrite(text.data + at, 1, bytes, stream);
        at += bytes ? bytes : 1;
    }
    fputc('"', stream);
}

static void put_word(FILE *stream, const colex_alphabet *alphabet, const colex_symbol *word,
                     size_t length)
{
    fputc('[', stream);
    for (size_t i = 0; i < length; i++) {
        fputs(i ? "," : "", stream);
        put_string(stream, colex_symbol_text(alphabet, word[i]));
    }
    fputc(']', stream);
}

/* Opens the object, with the name and the facts from `first` on. */
static void put_facts(FILE *stream, const colex_document *document, size_t first)
{
    const colex_facts facts = colex_facts_of(document);
    fputs("{\"name\":", stream);
    put_string(stream, colex_span_of(document->automaton->name));
    for (const colex_fact *fact = facts.items + first; fact < facts.items + facts.count; fact++)
        fprintf(stream, ",\"%s\":%s", fact->name, *fact->value ? fact->value : "null");
}

/* `access` and `word` are NULL where the access words are left out. */
typedef struct access_words {
    colex_access *access;
    colex_symbol *word; /* room for the longest */
} access_words;

static colex_status find_access(colex_context *context, const colex_result *result,
                                access_words *words)
{
    const colex_numbers *const states = &result->witness.states;
    if (!states->count)
        return COLEX_OK;
    COLEX_TRY(colex_access_new(context, result->dfa, &words->access));
    uint64_t total = 0;
    uint32_t longest = 0;
    for (size_t i = 0; i < states->count; i++) {
        total += words->access[states->items[i]].length;
        longest = COLEX_MAX(longest, words->access[states->items[i]].length);
    }
    if (total > MOST_ACCESS_SYMBOLS)
        return COLEX_OK;
    words->word = COLEX_NEW(context, colex_symbol, longest);
    return words->word ? COLEX_OK : COLEX_NO_MEMORY;
}

static void put_witness(FILE *stream, const colex_result *result, const access_words *words)
{
    const colex_witness *const witness = &result->witness;
    const colex_automaton *const dfa = result->dfa;
    fputs("{\"word\":", stream);
    put_word(stream, &dfa->alphabet, witness->word.items, witness->word.count);
    fputs(",\"states\":[", stream);
    for (size_t i = 0; i < witness->states.count; i++) {
        const colex_state state = witness->states.items[i];
        fputs(i ? ",{\"name\":" : "{\"name\":", stream);
        put_string(stream, colex_strings_at(&dfa->names, state));
        if (words->word) {
            colex_access_word(words->access, state, words->word);
            fputs(",\"access\":", stream);
            put_word(stream, &dfa->alphabet, words->word, words->access[state].length);
        }
        fputc('}', stream);
    }
    fputs("]}", stream);
}

static colex_status print_result(colex_context *context, const colex_document *document,
                                 FILE *stream)
{
    access_words words = {0};
    const colex_status status = find_access(context, document->result, &words);
    if (status == COLEX_OK) {
        put_facts(stream, document, 0);
        fputs(",\"witness\":", stream);
        if (document->result->witness.states.count)
            put_witness(stream, document->result, &words);
        else
            fputs("null", stream);
        fputs("}\n", stream);
    }
    colex_free(words.access);
    colex_free(words.word);
    return status;
}

typedef struct listing {
    FILE *stream;
    const colex_document *document;
} listing;

static void put_row(void *data, colex_state state, const colex_row *row)
{
    const listing *const self = data;
    if (state == 0) /* "states" is the list here, not the count */
        put_facts(self->stream, self->document, 1);
    fputs(state ? ",{\"name\":" : ",\"states\":[{\"name\":", self->stream);
    put_string(self->stream, row->name);
    fputs(",\"inf\":", self->stream);
    put_string(self->stream, row->inf);
    fputs(",\"sup\":", self->stream);
    put_string(self->stream, row->sup);
    fprintf(self->stream, ",\"inf_rank\":%zu,\"sup_rank\":%zu,\"chain\":%zu}", row->inf_rank,
            row->sup_rank, row->chain);
}

static colex_status print(colex_context *context, const colex_document *document, size_t index,
                          FILE *stream)
{
    (void)index;
    if (document->result)
        return print_result(context, document, stream);
    if (document->intervals && !document->power) {
        COLEX_TRY(colex_rows_visit(context, document, NULL, put_row, &(listing){stream, document}));
        fputc(']', stream);
    } else {
        put_facts(stream, document, 0);
    }
    fputs("}\n", stream);
    return COLEX_OK;
}

const colex_printer colex_json_printer = {.print = print};
