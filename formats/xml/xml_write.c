/* Writing our own XML, an element a line. printf() would take most of the time, so numbers and
 * markup go byte by byte into the buffer of a stream that is locked once. */
#include "formats/interface/printer.h"
#include "formats/xml/xml_escape.h"
#include "formats/xml/xml_read.h"
#include "order/extremes.h"

enum { NUMBER_SIZE = sizeof "4294967295" - 1 };

static void put(FILE *stream, const char *markup)
{
    while (*markup)
        (void)putc_unlocked(*markup++, stream);
}

static colex_span digits_of(uint32_t number, char buffer[NUMBER_SIZE])
{
    size_t first = NUMBER_SIZE;
    do
        buffer[--first] = (char)('0' + number % 10);
    while (number /= 10);
    return (colex_span){buffer + first, NUMBER_SIZE - first};
}

static void put_digits(FILE *stream, uint32_t number)
{
    char buffer[NUMBER_SIZE];
    const colex_span digits = digits_of(number, buffer);
    for (size_t i = 0; i < digits.length; i++)
        (void)putc_unlocked(digits.data[i], stream);
}

/* In these three, `markup` ends in the attribute's name. */
static void put_number(FILE *stream, const char *markup, uint32_t number)
{
    put(stream, markup);
    put(stream, "=\"");
    put_digits(stream, number);
    put(stream, "\"");
}

static void put_text(FILE *stream, const char *markup, colex_span text)
{
    put(stream, markup);
    put(stream, "=\"");
    colex_xml_write_exact(stream, text);
    put(stream, "\"");
}

static void put_char(FILE *stream, const char *markup, colex_char character)
{
    char bytes[COLEX_UTF8_SIZE];
    put_text(stream, markup, (colex_span){bytes, colex_utf8_encode(character, bytes)});
}

/* The attributes of a run of several characters, or else the symbol's text after `markup`. */
static void put_symbol(FILE *stream, const char *markup, const colex_alphabet *alphabet,
                       colex_symbol symbol)
{
    if (colex_symbol_size(alphabet, symbol) == 1) {
        put_text(stream, markup, colex_symbol_text(alphabet, symbol));
    } else {
        put_char(stream, " first", alphabet->runs[symbol].first);
        put_char(stream, " last", alphabet->runs[symbol].last);
    }
}

static void put_alphabet(FILE *stream, const colex_alphabet *alphabet)
{
    put_text(stream, "  <alphabet order", colex_span_of(alphabet->natural ? "natural" : "listed"));
    put(stream, ">\n");
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        put(stream, colex_symbol_size(alphabet, symbol) == 1 ? "    <symbol" : "    <range");
        put_symbol(stream, " text", alphabet, symbol);
        put(stream, "/>\n");
    }
    put(stream, "  </alphabet>\n");
}

static void put_state(FILE *stream, const colex_automaton *automaton, colex_state state)
{
    char buffer[NUMBER_SIZE];
    const colex_span name = colex_strings_at(&automaton->names, state);
    put_number(stream, "  <state id", state);
    if (!colex_span_equal(name, digits_of(state, buffer)))
        put_text(stream, " name", name);
    if (automaton->marks[state] & COLEX_START)
        put(stream, " start=\"true\"");
    put(stream, colex_accepts(automaton, state) ? " accepting=\"true\"/>\n" : "/>\n");
}

static void put_transitions(FILE *stream, const char *indent, const colex_graph *graph,
                            const colex_alphabet *alphabet)
{
    for (colex_state state = 0; state < graph->states; state++) {
        COLEX_EACH_ARC (arc, graph, state) {
            const bool empty = arc->symbol == COLEX_EMPTY_MOVE;
            put(stream, indent);
            put_number(stream, empty ? "<empty-move from" : "<transition from", state);
            if (!empty)
                put_symbol(stream, " symbol", alphabet, arc->symbol);
            put_number(stream, " to", arc->target);
            put(stream, "/>\n");
        }
    }
}

/* ---- Annotations ---- */

/* What it takes to spell out infima and suprema. */
typedef struct speller {
    colex_context *context;
    const colex_alphabet *alphabet;
    colex_extreme *extremes;
    colex_text text;
} speller;

/* Takes all the memory now, so that writing cannot fail half way. */
static colex_status prepare_speller(speller *spell, const colex_document *document)
{
    size_t longest = sizeof "\\u{10FFFF}";
    for (colex_symbol symbol = 0; symbol < spell->alphabet->count; symbol++)
        longest = COLEX_MAX(longest, colex_symbol_text(spell->alphabet, symbol).length);
    COLEX_TRY(
        COLEX_RESERVE(spell->context, spell->text, (COLEX_EXTREME_SHOWN + 2) * (longest + 1)));
    return colex_extremes_new(spell->context, document->automaton, document->intervals,
                              &spell->extremes);
}

static colex_status put_extreme(FILE *stream, const char *markup, speller *spell, colex_rank rank)
{
    spell->text.count = 0;
    COLEX_TRY(
        colex_extreme_text(spell->context, spell->alphabet, spell->extremes, rank, &spell->text));
    put_text(stream, markup, colex_text_span(&spell->text));
    return COLEX_OK;
}

static colex_status put_intervals(FILE *stream, const colex_intervals *intervals, speller *spell)
{
    put_number(stream, "  <intervals width", intervals->width);
    put(stream, ">\n");
    for (colex_state state = 0; state < intervals->states; state++) {
        const colex_interval interval = intervals->of[state];
        put_number(stream, "    <interval state", state);
        COLEX_TRY(put_extreme(stream, " inf", spell, interval.inf));
        COLEX_TRY(put_extreme(stream, " sup", spell, interval.sup));
        put_number(stream, " inf-rank", interval.inf + 1);
        put_number(stream, " sup-rank", interval.sup + 1);
        put_number(stream, " chain", intervals->chain[state] + 1);
        put(stream, "/>\n");
    }
    put(stream, "  </intervals>\n");
    return COLEX_OK;
}

static void put_cycle(FILE *stream, const colex_power *power, const colex_alphabet *alphabet)
{
    put(stream, power->cycle.count ? "    <cycle>\n" : "    <acyclic/>\n");
    for (size_t i = 0; i < power->cycle.count; i++) {
        const colex_arc arc = power->graph.arcs[power->cycle.items[i]];
        put_text(stream, "      <step symbol", colex_symbol_text(alphabet, arc.symbol));
        put_number(stream, " to", arc.target);
        put(stream, "/>\n");
    }
    put(stream, power->cycle.count ? "    </cycle>\n" : "");
}

static void put_power(FILE *stream, const colex_power *power, const colex_alphabet *alphabet)
{
    put_number(stream, "  <power p", power->p);
    put(stream, ">\n");
    for (colex_state set = 0; set < power->graph.states; set++) {
        put_number(stream, "    <set id", set);
        for (size_t i = 0; i < power->p; i++) {
            put(stream, i ? " " : " states=\"");
            put_digits(stream, power->members[(size_t)set * power->p + i]);
        }
        put(stream, "\"/>\n");
    }
    put_transitions(stream, "    ", &power->graph, alphabet);
    if (power->tested)
        put_cycle(stream, power, alphabet);
    put(stream, "  </power>\n");
}

static void put_witness(FILE *stream, const colex_witness *witness, const colex_alphabet *alphabet)
{
    put(stream, "    <witness>\n");
    for (size_t i = 0; i < witness->word.count; i++) {
        put_text(stream, "      <symbol text", colex_symbol_text(alphabet, witness->word.items[i]));
        put(stream, "/>\n");
    }
    for (size_t i = 0; i < witness->states.count; i++) {
        put_number(stream, "      <member state", witness->states.items[i]);
        put(stream, "/>\n");
    }
    put(stream, "    </witness>\n");
}

static void put_result(FILE *stream, const colex_result *result)
{
    const colex_bounds bounds = result->bounds;
    if (bounds.language)
        (void)fprintf(stream, "  <?" COLEX_XML_LANGUAGE " %u?>\n", bounds.language);
    put(stream, "  <result");
    if (bounds.lower == bounds.upper)
        put_number(stream, " width", bounds.lower);
    put_number(stream, " lower", bounds.lower);
    put_number(stream, " upper", bounds.upper);
    if (bounds.asked)
        put_number(stream, " below", bounds.asked);
    if (colex_xml_answer(bounds))
        put_text(stream, " answer", colex_span_of(colex_xml_answer(bounds)));
    put_number(stream, " automaton-width", result->intervals->width);
    put(stream, ">\n");
    if (bounds.shard.count)
        (void)fprintf(stream, "    <shard index=\"%u\" count=\"%u\" plan=\"%u\" upper=\"%u\"/>\n",
                      bounds.shard.index, bounds.shard.count, bounds.shard.plan,
                      bounds.shard.upper);
    if (result->witness.states.count)
        put_witness(stream, &result->witness, &result->dfa->alphabet);
    put(stream, "  </result>\n");
}

static colex_status put_document(FILE *stream, const colex_document *document, speller *spell)
{
    const colex_automaton *const automaton = document->automaton;
    put_text(stream, "<automaton name", colex_span_of(automaton->name));
    put(stream, automaton->unmarked ? " unmarked=\"true\">\n" : ">\n");
    put_alphabet(stream, &automaton->alphabet);
    for (colex_state state = 0; state < automaton->graph.states; state++)
        put_state(stream, automaton, state);
    put_transitions(stream, "  ", &automaton->graph, &automaton->alphabet);
    if (document->intervals)
        COLEX_TRY(put_intervals(stream, document->intervals, spell));
    if (document->power)
        put_power(stream, document->power, &automaton->alphabet);
    if (document->result)
        put_result(stream, document->result);
    put(stream, "</automaton>\n");
    return COLEX_OK;
}

static colex_status print_xml(colex_context *context, const colex_document *document, size_t index,
                              FILE *stream)
{
    speller spell = {.context = context, .alphabet = &document->automaton->alphabet};
    colex_status status = document->intervals ? prepare_speller(&spell, document) : COLEX_OK;
    if (status == COLEX_OK) {
        flockfile(stream);
        if (!index)
            (void)fprintf(stream,
                          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<colex version=\"%d\">\n",
                          COLEX_XML_VERSION);
        status = put_document(stream, document, &spell);
        funlockfile(stream);
    }
    colex_free(spell.extremes);
    colex_free(spell.text.items);
    return status;
}

static void finish_xml(FILE *stream)
{
    (void)fputs("</colex>\n", stream);
}

const colex_printer colex_xml_printer = {print_xml, finish_xml};
