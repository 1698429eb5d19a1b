/* JFLAP's right-linear grammars. Each variable is a state, with itself as its id; A -> wB is a
 * transition on w from A to B, and A -> w one from A to the only accepting state. */
#include "formats/jflap/jflap_reader.h"

typedef struct grammar {
    colex_jflap_reader *jflap;
    const colex_xml_node *productions; /* their parent */
    colex_state defined;               /* how many variables are left sides, or are declared */
    colex_state end;                   /* the accepting state */
} grammar;

typedef struct production {
    colex_span left;
    colex_span right;
} production;

static colex_span value_or_empty(const colex_xml_node *node, const char *name)
{
    const colex_span text = colex_xml_value(node, name);
    return text.data ? text : colex_span_of("");
}

static production production_at(colex_jflap_reader *jflap, const colex_xml_node *node)
{
    jflap->line = node->line;
    const colex_span left = value_or_empty(node, jflap->version_8 ? "lhs" : "left");
    const colex_span right = value_or_empty(node, jflap->version_8 ? "rhs" : "right");
    return (production){.left = colex_strip(left), .right = right};
}

/* JFLAP asks Java, which knows every script; these are the Latin-1, Greek and Cyrillic capitals. */
static bool is_capital(colex_span text)
{
    static const colex_range capitals[] = {
        {'A', 'Z'}, {0xC0, 0xD6}, {0xD8, 0xDE}, {0x391, 0x3AB}, {0x400, 0x42F}};
    colex_char character = 0;
    if (!colex_take_char(&text, &character) || text.length)
        return false;
    for (size_t i = 0; i < COLEX_COUNT(capitals); i++)
        if (capitals[i].first <= character && character <= capitals[i].last)
            return true;
    return false;
}

/* Version 8 declares its variables, which are the draft's ids. Before that, capitals are. */
static bool is_variable(const colex_jflap_reader *jflap, colex_span text)
{
    if (jflap->version_8)
        return colex_dictionary_find(&jflap->draft->ids, text) != COLEX_NONE;
    return is_capital(text);
}

static colex_status refuse(const colex_jflap_reader *jflap, production rule, const char *fault)
{
    return colex_fail(jflap->context, COLEX_INVALID,
                      "the grammar is not right-linear: in '%.*s -> %.*s', {phrase %s}",
                      COLEX_QUOTE(rule.left), COLEX_QUOTE(rule.right), fault);
}

/* Splits the right side into its terminals and the variable after them, which may be empty. */
static colex_status split_right(colex_jflap_reader *jflap, production rule, colex_span *terminals,
                                colex_span *variable)
{
    COLEX_TRY(colex_jflap_split(jflap, rule.right));
    *terminals = rule.right;
    *variable = (colex_span){0};
    for (size_t i = 0; i < jflap->pieces.count; i++) {
        const colex_span piece = jflap->pieces.items[i];
        if (!is_variable(jflap, piece))
            continue;
        if (i + 1 < jflap->pieces.count)
            return refuse(jflap, rule,
                          colex_contains(rule.right, "|")
                              ? "JFLAP takes | for a terminal; give each alternative its own row"
                              : "a variable is not last; only A -> wB and A -> w can be read");
        *terminals = colex_before(rule.right, (size_t)(piece.data - rule.right.data));
        *variable = piece;
    }
    return COLEX_OK;
}

static colex_status add_left_sides(grammar *self)
{
    colex_jflap_reader *const jflap = self->jflap;
    COLEX_EACH_CHILD (node, self->productions, "production") {
        colex_jflap_check_children(jflap, node, jflap->version_8 ? "lhs rhs" : "left right");
        const production rule = production_at(jflap, node);
        colex_state state = 0;
        if (!is_variable(jflap, rule.left))
            return refuse(jflap, rule, "the left side is not one variable");
        COLEX_TRY(colex_draft_state(jflap->draft, rule.left, &state));
    }
    self->defined = (colex_state)jflap->draft->builder.marks.count;
    return COLEX_OK;
}

/* Adds the variables that are only on right sides, and then the accepting state. The variables have
 * ids, so they must all be there before add_transitions() adds states inside strings. */
static colex_status add_right_sides(grammar *self)
{
    colex_jflap_reader *const jflap = self->jflap;
    COLEX_EACH_CHILD (node, self->productions, "production") {
        const production rule = production_at(jflap, node);
        colex_span terminals = {0};
        colex_span variable = {0};
        COLEX_TRY(split_right(jflap, rule, &terminals, &variable));
        if (!variable.length)
            continue;
        colex_state state = 0;
        COLEX_TRY(colex_draft_state(jflap->draft, variable, &state));
        if (state >= self->defined)
            colex_jflap_suspect(jflap, COLEX_JFLAP_UNDEFINED, variable);
    }
    return colex_builder_add_state(&jflap->draft->builder, "end", COLEX_ACCEPTING, &self->end);
}

static colex_status add_transitions(grammar *self)
{
    colex_jflap_reader *const jflap = self->jflap;
    const colex_dictionary *const ids = &jflap->draft->ids;
    COLEX_EACH_CHILD (node, self->productions, "production") {
        const production rule = production_at(jflap, node);
        colex_span terminals = {0};
        colex_span variable = {0};
        COLEX_TRY(split_right(jflap, rule, &terminals, &variable));
        COLEX_TRY(colex_jflap_parse_label(jflap, terminals, true));
        const colex_state from = colex_dictionary_find(ids, rule.left);
        const colex_state to = variable.length ? colex_dictionary_find(ids, variable) : self->end;
        COLEX_TRY(colex_meaning_connect(&jflap->draft->builder, from, &jflap->meaning, to));
    }
    return COLEX_OK;
}

static void mark_start(const grammar *self, const colex_xml_node *definition)
{
    colex_draft *const draft = self->jflap->draft;
    if (self->jflap->version_8) {
        const colex_span name = value_or_empty(colex_jflap_part(definition, "start_var"), "value");
        const colex_state start = colex_dictionary_find(&draft->ids, name);
        if (start != COLEX_NONE)
            draft->builder.marks.items[start] |= COLEX_START;
        return;
    }
    /* Up to version 7 the start is the first left side, though some of JFLAP's tools take S. */
    draft->builder.marks.items[0] |= COLEX_START;
    const colex_state state_s = colex_dictionary_find(&draft->ids, colex_span_of("S"));
    const bool s_is_later_left_side = state_s > 0 && state_s < self->defined;
    if (s_is_later_left_side && !draft->options->start)
        colex_input_warn(draft->input, definition->line,
                         "the start variable is '%.*s', since JFLAP takes that of the first "
                         "production; if S is meant, use {option start=S}",
                         COLEX_QUOTE(colex_strings_at(&draft->builder.names, 0)));
}

colex_status colex_jflap_grammar(colex_jflap_reader *jflap, const colex_xml_node *definition)
{
    grammar self = {.jflap = jflap, .productions = definition};
    if (jflap->version_8)
        self.productions = colex_jflap_part(definition, "production_set");
    if (!colex_xml_child(self.productions, "production"))
        return colex_fail(jflap->context, COLEX_INVALID, "the grammar has no productions");
    colex_jflap_check_children(jflap, self.productions, "type production");
    const colex_xml_node *const variables = colex_jflap_part(definition, "variable_alph");
    COLEX_EACH_CHILD (variable, variables, "symbol") {
        colex_state state = 0;
        COLEX_TRY(colex_draft_state(jflap->draft, variable->text, &state));
    }
    COLEX_TRY(add_left_sides(&self));
    COLEX_TRY(add_right_sides(&self));
    mark_start(&self, definition);
    return add_transitions(&self);
}
