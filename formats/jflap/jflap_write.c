/* Writing a finite automaton as JFLAP 7 does. All of it is planned first, since JFLAP cannot hold
 * every symbol, and nothing may be written unless all can be.
 *
 * A transition of the file reads nothing, one character, or JFLAP's [x-y]. So a range of characters
 * becomes an [x-y], or is *spelled out* with a transition for each character, or some of each. */
#include "base/sort.h"
#include "formats/interface/printer.h"
#include "formats/jflap/jflap_layout.h"
#include "formats/jflap/jflap_syntax.h"
#include "formats/labels/label_styles.h"
#include "formats/xml/xml_escape.h"

#include <inttypes.h>

enum {
    LAST_IN_BRACKETS = 0xFFFF, /* the ends of an [x-y] are Java's characters, which have 16 bits */
    MOST_SPELLED = 256         /* characters of one range */
};

/* What an empty move reads. */
static const colex_range empty_read = {COLEX_NONE, COLEX_NONE};

typedef struct jflap_plan {
    colex_context *context;
    const colex_automaton *automaton;
    colex_state start;   /* if the automaton has several, a new state after all the others */
    colex_numbers first; /* by state, where its `arcs` begin, as in a colex_graph */
    COLEX_VECTOR(colex_arc) arcs;    /* the transitions to write, with their targets alone */
    COLEX_VECTOR(colex_range) reads; /* by arc, the text of its <read> */
    bool *used;                      /* by symbol */
    colex_point *points;             /* by state */
    COLEX_VECTOR(uint64_t) sorted; /* colex_pack(target, symbol) of the arcs of the state in hand */
} jflap_plan;

static colex_state state_count(const jflap_plan *self)
{
    return COLEX_MAX(self->automaton->graph.states, self->start + 1);
}

/* ---- Planning ---- */

/* Whether it must be written as [x-y]. Two kinds of single character must: JFLAP takes a lone "["
 * for the beginning of an [x-y], and we would read a lone λ or ε back as an empty move. */
static bool needs_brackets(colex_range read)
{
    return read.first != read.last || read.first == '[' ||
           colex_names_empty_move(COLEX_CHAR_SPAN(read.first));
}

static colex_status refuse_char(const jflap_plan *self, colex_char character)
{
    return colex_fail(self->context, COLEX_INVALID,
                      "a JFLAP file cannot hold the character U+%04X as a symbol or as the end of "
                      "a range; write {option output_format=xml} or {option output_format=dot}, or "
                      "give {option regex} an {option alphabet} without it",
                      character);
}

static colex_status add_arc(jflap_plan *self, colex_range read, colex_state target)
{
    if (self->arcs.count == COLEX_MOST_ARCS)
        return colex_fail(self->context, COLEX_LIMIT, "more than %d transitions", COLEX_MOST_ARCS);
    COLEX_TRY(COLEX_PUSH(self->context, self->reads, read));
    return COLEX_PUSH(self->context, self->arcs, (colex_arc){.target = target});
}

static colex_status add_read(jflap_plan *self, colex_range read, colex_state target)
{
    if (!colex_xml_holds_char(read.first))
        return refuse_char(self, read.first);
    const bool is_too_wide = read.last > LAST_IN_BRACKETS && needs_brackets(read);
    if (is_too_wide || !colex_xml_holds_char(read.last))
        return refuse_char(self, read.last);
    return add_arc(self, read, target);
}

/* Only JFLAP's simulator understands [x-y], so a range of two characters is spelled out. So is a
 * longer one before an empty move, since JFLAP's "step with closure" misses the empty moves after
 * an [x-y]. The exception is a range that begins with control characters, most of which XML cannot
 * hold. */
static bool is_better_spelled(const jflap_plan *self, colex_range range, colex_state target)
{
    const colex_char characters = range.last - range.first + 1;
    if (characters <= 2)
        return true;
    return characters <= MOST_SPELLED && range.first >= ' ' &&
           colex_has_empty_move(&self->automaton->graph, target);
}

/* Plans one [x-y] for the characters before `first_spelled`, and spells out the rest. */
static colex_status add_range(jflap_plan *self, colex_range range, colex_state target)
{
    colex_char first_spelled = COLEX_MAX(range.first, LAST_IN_BRACKETS + 1U);
    if (is_better_spelled(self, range, target))
        first_spelled = range.first;
    if (range.last >= first_spelled + MOST_SPELLED)
        return colex_fail(
            self->context, COLEX_INVALID,
            "a JFLAP file cannot hold the range U+%04X to U+%04X, since its ranges end by U+FFFF; "
            "write {option output_format=xml} or {option output_format=dot}",
            range.first, range.last);
    if (range.first < first_spelled) {
        const colex_range bracketed = {range.first, COLEX_MIN(range.last, first_spelled - 1)};
        COLEX_TRY(add_read(self, bracketed, target));
    }
    for (colex_char character = first_spelled; character <= range.last; character++)
        COLEX_TRY(add_read(self, (colex_range){character, character}, target));
    return COLEX_OK;
}

static colex_state target_at(const jflap_plan *self, size_t at)
{
    return colex_high(self->sorted.items[at]);
}

static colex_range range_at(const jflap_plan *self, size_t at)
{
    const colex_symbol symbol = colex_low(self->sorted.items[at]);
    return self->automaton->alphabet.ranges[symbol];
}

/* The end of the sorted arcs from `begin` on that have one target, and no gap between their
 * characters. */
static size_t end_of_adjacent(const jflap_plan *self, size_t begin)
{
    size_t end = begin + 1;
    while (end < self->sorted.count && target_at(self, end) == target_at(self, begin) &&
           range_at(self, end).first == range_at(self, end - 1).last + 1)
        end++;
    return end;
}

/* Plans such adjacent arcs. If each has one character, they stay apart, as their author gave them.
 * Otherwise they are joined into one range. */
static colex_status add_adjacent(jflap_plan *self, size_t begin, size_t end)
{
    const colex_state target = target_at(self, begin);
    const colex_range joined = {range_at(self, begin).first, range_at(self, end - 1).last};
    const size_t characters = joined.last - joined.first + 1;
    if (characters > end - begin)
        return add_range(self, joined, target);
    for (size_t at = begin; at < end; at++)
        COLEX_TRY(add_range(self, range_at(self, at), target));
    return COLEX_OK;
}

/* Plans an empty move at once, and keeps any other arc for sorting. */
static colex_status queue_arc(jflap_plan *self, colex_arc arc)
{
    const colex_alphabet *const alphabet = &self->automaton->alphabet;
    if (arc.symbol == COLEX_EMPTY_MOVE)
        return add_arc(self, empty_read, arc.target);
    if (colex_symbol_is_word(alphabet, arc.symbol))
        return colex_fail(
            self->context, COLEX_INVALID,
            "a JFLAP file cannot hold the symbol '%.*s', which JFLAP would read as a string of "
            "several; write {option output_format=xml} or {option output_format=dot}",
            COLEX_QUOTE(colex_symbol_text(alphabet, arc.symbol)));
    return COLEX_PUSH(self->context, self->sorted, colex_pack(arc.target, arc.symbol));
}

static colex_status plan_state(jflap_plan *self, colex_state state)
{
    self->sorted.count = 0;
    COLEX_EACH_ARC (arc, &self->automaton->graph, state)
        COLEX_TRY(queue_arc(self, *arc));
    colex_sort64(self->sorted.items, self->sorted.count);
    size_t begin = 0;
    while (begin < self->sorted.count) {
        const size_t end = end_of_adjacent(self, begin);
        COLEX_TRY(add_adjacent(self, begin, end));
        begin = end;
    }
    return COLEX_PUSH(self->context, self->first, (uint32_t)self->arcs.count);
}

/* JFLAP has one start. Several get a new one, with an empty move to each. */
static colex_status plan_start(jflap_plan *self)
{
    const colex_automaton *const automaton = self->automaton;
    const size_t before = self->arcs.count;
    for (colex_state state = 0; state < automaton->graph.states; state++)
        if (automaton->marks[state] & COLEX_START)
            COLEX_TRY(add_arc(self, empty_read, state));
    /* With one start the new state lies beyond state_count(), so its arc is never written. */
    const size_t starts = self->arcs.count - before;
    self->start = starts > 1 ? automaton->graph.states : automaton->start;
    return COLEX_PUSH(self->context, self->first, (uint32_t)self->arcs.count);
}

static colex_status make_plan(jflap_plan *self)
{
    self->used = colex_used_symbols(self->context, self->automaton);
    self->points = COLEX_NEW(self->context, colex_point, self->automaton->graph.states + 1);
    if (!self->used || !self->points)
        return COLEX_NO_MEMORY;
    COLEX_TRY(COLEX_PUSH(self->context, self->first, 0));
    for (colex_state state = 0; state < self->automaton->graph.states; state++)
        COLEX_TRY(plan_state(self, state));
    COLEX_TRY(plan_start(self));
    const colex_graph graph = {
        .states = state_count(self), .first = self->first.items, .arcs = self->arcs.items};
    return colex_jflap_layout(self->context, &graph, self->start, self->points);
}

/* ---- Writing ---- */

static void write_range(FILE *stream, colex_range range, bool bracketed)
{
    if (bracketed) {
        fputc('[', stream);
        colex_xml_write_text(stream, COLEX_CHAR_SPAN(range.first));
        fputc('-', stream);
    }
    colex_xml_write_text(stream, COLEX_CHAR_SPAN(range.last));
    if (bracketed)
        fputc(']', stream);
}

static void write_point(FILE *stream, colex_point point)
{
    fprintf(stream, "\t\t\t<x>%" PRId64 ".0</x>\n\t\t\t<y>%" PRId64 ".0</y>\n", point.x, point.y);
}

static void write_state(const jflap_plan *self, colex_state state, FILE *stream)
{
    const colex_automaton *const automaton = self->automaton;
    const bool added = state == automaton->graph.states;
    fprintf(stream, "\t\t<state id=\"%u\" name=\"", state);
    colex_xml_write_exact(stream, added ? colex_span_of("start")
                                        : colex_strings_at(&automaton->names, state));
    fputs("\">\n", stream);
    write_point(stream, self->points[state]);
    if (state == self->start)
        fputs("\t\t\t<initial/>\n", stream);
    if (!added && colex_accepts(automaton, state))
        fputs("\t\t\t<final/>\n", stream);
    fputs("\t\t</state>\n", stream);
}

static void write_transition(FILE *stream, colex_state from, colex_range read, colex_state to)
{
    fprintf(stream, "\t\t<transition>\n\t\t\t<from>%u</from>\n\t\t\t<to>%u</to>\n", from, to);
    if (read.first == COLEX_NONE) {
        fputs("\t\t\t<read/>\n", stream);
    } else {
        fputs("\t\t\t<read>", stream);
        write_range(stream, read, needs_brackets(read));
        fputs("</read>\n", stream);
    }
    fputs("\t\t</transition>\n", stream);
}

/* Whether the symbols in use are in another order than that of their code points. */
static bool needs_order_note(const jflap_plan *self)
{
    const colex_alphabet *const alphabet = &self->automaton->alphabet;
    colex_char previous = 0;
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        if (!self->used[symbol])
            continue;
        if (alphabet->ranges[symbol].first < previous)
            return true;
        previous = alphabet->ranges[symbol].first;
    }
    return false;
}

static void write_order_note(const jflap_plan *self, FILE *stream)
{
    const colex_alphabet *const alphabet = &self->automaton->alphabet;
    fputs("\t\t<note>\n\t\t\t<text>" COLEX_JFLAP_ORDER_NOTE, stream);
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        if (self->used[symbol]) {
            fputc(' ', stream);
            write_range(stream, alphabet->ranges[symbol], colex_symbol_size(alphabet, symbol) > 1);
        }
    }
    fputs("</text>\n", stream);
    write_point(stream, (colex_point){0});
    fputs("\t\t</note>\n", stream);
}

static void write_plan(const jflap_plan *self, FILE *stream)
{
    const uint32_t *const first = self->first.items;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>"
          "<!--Created with colex for JFLAP 7.1.--><structure>\n"
          "\t<type>fa</type>\n\t<automaton>\n\t\t<!--The list of states.-->\n",
          stream);
    for (colex_state state = 0; state < state_count(self); state++)
        write_state(self, state, stream);
    if (first[state_count(self)])
        fputs("\t\t<!--The list of transitions.-->\n", stream);
    for (colex_state state = 0; state < state_count(self); state++)
        for (uint32_t at = first[state]; at < first[state + 1]; at++)
            write_transition(stream, state, self->reads.items[at], self->arcs.items[at].target);
    if (needs_order_note(self))
        write_order_note(self, stream);
    fputs("\t</automaton>\n</structure>\n", stream);
}

static void jflap_plan_release(jflap_plan *self)
{
    colex_free(self->first.items);
    colex_free(self->arcs.items);
    colex_free(self->reads.items);
    colex_free(self->used);
    colex_free(self->points);
    colex_free(self->sorted.items);
}

static colex_status print_jflap(colex_context *context, const colex_document *document,
                                size_t index, FILE *stream)
{
    if (index)
        return colex_fail(context, COLEX_INVALID,
                          "a JFLAP file holds one automaton, and this is a second; convert one at "
                          "a time, or write {option output_format=xml}");
    COLEX_SCOPED(jflap_plan) self = {.context = context, .automaton = document->automaton};
    COLEX_TRY(make_plan(&self));
    if (self.automaton->unmarked)
        colex_notify(context, COLEX_WARNING,
                     "no state is marked as accepting, which in a JFLAP file means the empty "
                     "language; name the accepting states with {option accept}");
    write_plan(&self, stream);
    return COLEX_OK;
}

const colex_printer colex_jflap_printer = {.print = print_jflap};
