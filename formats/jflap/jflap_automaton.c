/* Reading JFLAP's finite automata. Up to version 7, a <state> holds its own marks. Version 8 has a
 * <structure> each for the states, the transitions, the start and the final states. In both, all
 * states are added first, and whatever refers to one finds it by its id. */
#include "formats/jflap/jflap_reader.h"
#include "formats/jflap/jflap_syntax.h"
#include "formats/xml/xml_escape.h"

/* JFLAP's ids are integers, so 07 is 7. Other text, which it would refuse, is taken as it is. */
static colex_span plain_id(colex_span id)
{
    id = colex_strip(id);
    (void)colex_take(&id, "+");
    if (colex_made_of(id, COLEX_DIGITS))
        while (id.length > 1 && id.data[0] == '0')
            id = colex_from(id, 1);
    return id;
}

/* A <from> or <to> holds an id up to version 7, and a whole state in version 8. */
static colex_span id_in(const colex_xml_node *node)
{
    const colex_span id = colex_xml_value(node, "id");
    return plain_id(id.data ? id : node->text);
}

/* The state's name, or else "q" and its id, as JFLAP shows it. It may lie in `jflap->buffer`. */
static colex_status name_of(colex_jflap_reader *jflap, const colex_xml_node *state,
                            colex_span *name)
{
    *name = colex_xml_value(state, "name");
    if (!name->data) {
        jflap->buffer.count = 0;
        COLEX_TRY(colex_text_put(jflap->context, &jflap->buffer, "q"));
        COLEX_TRY(colex_text_append(jflap->context, &jflap->buffer, id_in(state)));
        *name = colex_text_span(&jflap->buffer);
        return COLEX_OK;
    }
    /* We escape what XML cannot hold. In another's file, a bad escape is mere text. */
    const colex_status status = colex_xml_unescape(jflap->context, name, &jflap->buffer);
    return status == COLEX_INVALID ? COLEX_OK : status;
}

static colex_status add_state(colex_jflap_reader *jflap, const colex_xml_node *state,
                              unsigned marks)
{
    colex_draft *const draft = jflap->draft;
    jflap->line = state->line;
    const colex_span id = id_in(state);
    if (!id.length)
        return colex_fail(jflap->context, COLEX_INVALID, "a <state> has no id; give it one");
    COLEX_TRY(colex_draft_add_id(draft, id));
    colex_span name = {0};
    COLEX_TRY(name_of(jflap, state, &name));
    return colex_builder_state(&draft->builder, name, marks, NULL);
}

/* `role` is what refers to the state, for the message. */
static colex_status find_state(colex_jflap_reader *jflap, const colex_xml_node *reference,
                               const char *role, colex_state *state)
{
    const colex_span id = id_in(reference);
    *state = colex_dictionary_find(&jflap->draft->ids, id);
    if (*state != COLEX_NONE)
        return COLEX_OK;
    jflap->line = reference->line;
    return colex_fail(jflap->context, COLEX_INVALID,
                      "%s the id '%.*s', which no state has; add that state or correct the id",
                      role, COLEX_QUOTE(id));
}

/* The last child of this name, which is the one that JFLAP keeps. Others earn a warning. */
static const colex_xml_node *last_child(colex_jflap_reader *jflap, const colex_xml_node *parent,
                                        const char *name)
{
    const colex_xml_node *last = NULL;
    COLEX_EACH_CHILD (child, parent, name) {
        if (last)
            colex_jflap_suspect(jflap, COLEX_JFLAP_REPEATED, colex_span_of(child->name));
        last = child;
    }
    return last;
}

static colex_status add_transition(colex_jflap_reader *jflap, const colex_xml_node *transition)
{
    colex_jflap_check_children(
        jflap, transition, jflap->version_8 ? "from to input" : "from to read controlx controly");
    const colex_xml_node *const source = last_child(jflap, transition, "from");
    const colex_xml_node *const target = last_child(jflap, transition, "to");
    if (!source || !target)
        return colex_fail(jflap->context, COLEX_INVALID,
                          "a transition has no <%s>; give it the id of a state",
                          source ? "to" : "from");
    colex_state from = 0;
    colex_state to = 0;
    COLEX_TRY(find_state(jflap, source, "a transition comes from", &from));
    COLEX_TRY(find_state(jflap, target, "a transition goes to", &to));
    const char *const tag = jflap->version_8 ? "input" : "read";
    const colex_xml_node *const label = last_child(jflap, transition, tag);
    jflap->line = label ? label->line : transition->line;
    COLEX_TRY(colex_jflap_parse_label(jflap, colex_xml_value(transition, tag), false));
    return colex_meaning_connect(&jflap->draft->builder, from, &jflap->meaning, to);
}

/* ---- Versions 4 to 7 ---- */

/* Whether the state has the element <initial> or <final>. As in JFLAP, its text does not count. */
static bool has_mark(colex_jflap_reader *jflap, const colex_xml_node *state, const char *name)
{
    const colex_xml_node *const mark = colex_xml_child(state, name);
    if (mark && colex_is_one_of(colex_strip(mark->text), "false no 0"))
        colex_jflap_suspect(jflap, COLEX_JFLAP_FALSE_MARK, colex_span_of(name));
    return mark != NULL;
}

/* Compares two different ids as integers with a sign. */
static bool is_higher(colex_span id, colex_span other)
{
    const bool negative = colex_begins(id, "-");
    if (negative != colex_begins(other, "-"))
        return !negative;
    const bool has_smaller_digits = colex_natural_compare(id, other) < 0;
    return negative ? has_smaller_digits : !has_smaller_digits;
}

/* JFLAP has one initial state, and of several keeps the one with the highest id. */
static colex_status add_states(colex_jflap_reader *jflap, const colex_xml_node *automaton)
{
    colex_builder *const builder = &jflap->draft->builder;
    const colex_xml_node *initial = NULL;
    size_t start = 0; /* the state of `initial` */
    size_t count = 0; /* of the initial states */
    COLEX_EACH_CHILD (state, automaton, "state") {
        colex_jflap_check_children(jflap, state, "x y name label initial final");
        const bool is_final = has_mark(jflap, state, "final");
        COLEX_TRY(add_state(jflap, state, is_final ? COLEX_ACCEPTING : 0));
        const bool is_initial = has_mark(jflap, state, "initial");
        if (!is_initial)
            continue;
        count++;
        if (!initial || is_higher(id_in(state), id_in(initial))) {
            initial = state;
            start = builder->marks.count - 1;
        }
    }
    if (initial)
        builder->marks.items[start] |= COLEX_START;
    if (count > 1 && !jflap->draft->options->start)
        colex_input_warn(jflap->draft->input, initial->line,
                         "%zu states are initial, and as in JFLAP only '%.*s', with the highest "
                         "id, counts; to start from others or from several, use {option start}",
                         count, COLEX_QUOTE(colex_strings_at(&builder->names, start)));
    return COLEX_OK;
}

/* Takes a character or an [x-y] from the note that gives the order. The ends of an [x-y] differ
 * there, so "[ - ]" is three characters with spaces between them. */
static bool take_order_item(colex_span *text, colex_range *range)
{
    colex_span rest = *text;
    if (colex_jflap_take_range(&rest, range) && range->first < range->last) {
        *text = rest;
        return true;
    }
    const bool found = colex_take_char(text, &range->first);
    range->last = range->first;
    return found;
}

static colex_status read_order(colex_jflap_reader *jflap, colex_span items)
{
    colex_labels *const labels = &jflap->draft->builder.labels;
    COLEX_TRY(colex_xml_unescape(jflap->context, &items, &jflap->buffer));
    while (items.length) {
        colex_range range = {0};
        if (!colex_take(&items, " ") || !take_order_item(&items, &range))
            return colex_fail(jflap->context, COLEX_INVALID,
                              "the note that gives the order of the symbols is damaged at '%.*s'; "
                              "delete the note, or use {option order}",
                              COLEX_QUOTE(items));
        COLEX_TRY(colex_labels_order_range(jflap->context, labels, range));
    }
    return COLEX_OK;
}

static colex_status read_version_7(colex_jflap_reader *jflap, const colex_xml_node *structure)
{
    const colex_xml_node *const wrapper = colex_xml_child(structure, "automaton");
    const colex_xml_node *const automaton = wrapper ? wrapper : structure;
    if (wrapper)
        colex_jflap_check_children(jflap, structure, "type automaton note");
    (void)last_child(jflap, structure, "automaton"); /* for its warning of a second one */
    colex_jflap_check_children(jflap, automaton, "type state transition note");
    COLEX_TRY(add_states(jflap, automaton));
    COLEX_EACH_CHILD (transition, automaton, "transition")
        COLEX_TRY(add_transition(jflap, transition));
    COLEX_EACH_CHILD (note, automaton, "note") {
        colex_span text = colex_xml_value(note, "text");
        jflap->line = note->line;
        const bool gives_order = text.data && colex_take(&text, COLEX_JFLAP_ORDER_NOTE);
        if (gives_order && !jflap->draft->options->order)
            COLEX_TRY(read_order(jflap, text));
    }
    return COLEX_OK;
}

/* ---- Version 8 ---- */

static colex_status mark_states(colex_jflap_reader *jflap, const colex_xml_node *part,
                                const char *role, uint8_t mark)
{
    COLEX_EACH_CHILD (reference, part, "state") {
        colex_state state = 0;
        COLEX_TRY(find_state(jflap, reference, role, &state));
        jflap->draft->builder.marks.items[state] |= mark;
    }
    return COLEX_OK;
}

static colex_status read_version_8(colex_jflap_reader *jflap, const colex_xml_node *fsa)
{
    const colex_xml_node *const states = colex_jflap_part(fsa, "state_set");
    const colex_xml_node *const transitions = colex_jflap_part(fsa, "transition_set");
    if (!states || !transitions)
        return colex_fail(jflap->context, COLEX_INVALID,
                          "the automaton has no <structure type=\"%s\">",
                          states ? "transition_set" : "state_set");
    colex_jflap_check_children(jflap, transitions, "fsa_trans");
    COLEX_EACH_CHILD (state, states, "state")
        COLEX_TRY(add_state(jflap, state, 0));
    COLEX_TRY(mark_states(jflap, colex_jflap_part(fsa, "start_state"), "the start state has",
                          COLEX_START));
    COLEX_TRY(mark_states(jflap, colex_jflap_part(fsa, "final_states"), "a final state has",
                          COLEX_ACCEPTING));
    COLEX_EACH_CHILD (transition, transitions, "fsa_trans")
        COLEX_TRY(add_transition(jflap, transition));
    return COLEX_OK;
}

colex_status colex_jflap_automaton(colex_jflap_reader *jflap, const colex_xml_node *definition)
{
    if (jflap->version_8)
        return read_version_8(jflap, definition);
    return read_version_7(jflap, definition);
}
