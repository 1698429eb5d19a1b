/* Reading RABIT's BA: start states, then transitions "symbol,from->to", then accepting states. If
 * no start is listed, it is the source of the first transition. If no accepting state is listed,
 * all states accept. A file holds one automaton. */
#include "formats/interface/parser.h"

typedef struct ba_transition {
    colex_span symbol;
    colex_span from;
    colex_span to;
} ba_transition;

/* Takes what comes before `separator` off the text, and the separator too. */
static bool take_until(colex_span *text, const char *separator, colex_span *part)
{
    const char *const found = memmem(text->data, text->length, separator, strlen(separator));
    if (!found)
        return false;
    const size_t length = (size_t)(found - text->data);
    *part = colex_strip(colex_before(*text, length));
    *text = colex_from(*text, length + strlen(separator));
    return true;
}

static bool split_transition(colex_span text, ba_transition *parts)
{
    if (!take_until(&text, ",", &parts->symbol) || !take_until(&text, "->", &parts->from))
        return false;
    parts->to = colex_strip(text);
    return parts->symbol.length && parts->from.length && parts->to.length &&
           !colex_contains(parts->to, "->");
}

/* Whether the line is empty or a comment. RABIT begins comments with '%'. Other tools use '#', but
 * a transition's symbol may begin with that too. */
static bool is_comment(colex_span line)
{
    if (!line.length || colex_begins(line, "%"))
        return true;
    if (!colex_begins(line, "#"))
        return false;
    ba_transition parts;
    const bool is_transition =
        split_transition(line, &parts) && !colex_has_any(parts.symbol, " \t");
    return !is_transition;
}

/* ---- Recognition is stricter than reading, so that no other format matches ---- */

static bool is_plain(colex_span name)
{
    return !colex_has_any(name, " \t{}<>;\"/*");
}

static bool is_bracketed(colex_span name)
{
    return colex_begins(name, "[") && colex_ends(name, "]");
}

static bool is_usual_state(colex_span name)
{
    return is_plain(name) || is_bracketed(name);
}

static bool is_usual_transition(ba_transition parts)
{
    /* Between such states any symbol will do, since GOAL's have spaces, as in "p ~q". */
    if (is_bracketed(parts.from) && is_bracketed(parts.to))
        return true;
    /* "q,p,->p" is the row of a table whose last cell marks the start. */
    if (colex_ends(parts.from, ","))
        return false;
    return is_plain(parts.symbol) && is_usual_state(parts.from) && is_usual_state(parts.to);
}

static colex_match recognise(colex_span head)
{
    while (head.length) {
        const colex_span line = colex_strip(colex_take_line(&head));
        ba_transition parts;
        if (is_comment(line))
            continue;
        if (split_transition(line, &parts))
            return is_usual_transition(parts) ? COLEX_MATCH : COLEX_NO_MATCH;
        if (!is_usual_state(line))
            break;
    }
    return COLEX_NO_MATCH;
}

/* ---- Reading ---- */

typedef struct ba_automaton {
    colex_draft *draft;
    size_t accepting_line; /* the first line with an accepting state, or 0 */
    bool warned_of_hash;
} ba_automaton;

static colex_status read_transition(const ba_automaton *self, ba_transition parts)
{
    colex_builder *const builder = &self->draft->builder;
    if (self->accepting_line)
        return colex_input_fail(self->draft->input, self->accepting_line,
                                "a state stands alone among the transitions; start states come "
                                "before them, accepting ones after, and a file has one automaton");
    const bool has_start = builder->marks.count > 0;
    colex_edge edge;
    COLEX_TRY(colex_draft_state(self->draft, parts.from, &edge.from));
    COLEX_TRY(colex_draft_state(self->draft, parts.to, &edge.to));
    COLEX_TRY(colex_labels_symbol(builder->context, &builder->labels, parts.symbol, &edge.label));
    if (!has_start)
        builder->marks.items[edge.from] = COLEX_START;
    return colex_builder_edge(builder, edge.from, edge.label, edge.to);
}

/* Warns of a comment that may be meant as a transition, and of the reverse. */
static void doubt_comment(ba_automaton *self, colex_span line, size_t number)
{
    const colex_input *const input = self->draft->input;
    if (colex_begins(line, "%,") && colex_contains(line, "->"))
        colex_input_warn(input, number,
                         "this line is a comment, as RABIT reads it; if it is a transition, give "
                         "its symbol another name than %%");
    const bool looks_like_comment = colex_begins(line, "#") && !colex_begins(line, "#,");
    if (!looks_like_comment || is_comment(line) || self->warned_of_hash)
        return;
    self->warned_of_hash = true;
    colex_input_warn(input, number,
                     "this line is a transition whose symbol begins with #, as RABIT reads it; a "
                     "comment begins with %%");
}

static colex_status read_line(ba_automaton *self, colex_span line, size_t number)
{
    colex_draft *const draft = self->draft;
    ba_transition parts;
    if (split_transition(line, &parts))
        return read_transition(self, parts);
    const bool known = colex_dictionary_find(&draft->ids, line) != COLEX_NONE;
    const bool has_stray_comma = colex_has_any(line, ",") && !is_bracketed(line) && !known;
    if (colex_contains(line, "->") || has_stray_comma)
        return colex_input_fail(draft->input, number,
                                "expected 'symbol,from->to' or a state, not '%.*s'",
                                COLEX_QUOTE(line));
    colex_state state = 0;
    COLEX_TRY(colex_draft_state(draft, line, &state));
    const bool follows_transitions = draft->builder.edges.count > 0;
    if (follows_transitions && !self->accepting_line)
        self->accepting_line = number;
    draft->builder.marks.items[state] |= follows_transitions ? COLEX_ACCEPTING : COLEX_START;
    return COLEX_OK;
}

static void accept_all(colex_draft *draft)
{
    if (!draft->options->accept)
        colex_input_warn(draft->input, 0,
                         "no accepting state is listed, which in BA means that all accept; if the "
                         "file is whole, {option accept=all} says so");
    for (size_t state = 0; state < draft->builder.marks.count; state++)
        draft->builder.marks.items[state] |= COLEX_ACCEPTING;
}

static colex_status next(void *state, colex_draft *draft)
{
    bool *const begun = state;
    if (*begun)
        return COLEX_END;
    *begun = true;
    ba_automaton self = {.draft = draft};
    for (;;) {
        const size_t number = colex_input_line(draft->input);
        colex_span line = {0};
        const colex_status status = colex_input_read_line(draft->input, &line);
        const bool has_content = draft->line > 0;
        if (status == COLEX_END && has_content)
            break;
        COLEX_TRY(status);
        line = colex_strip(line);
        doubt_comment(&self, line, number);
        if (is_comment(line))
            continue;
        if (!has_content)
            draft->line = number;
        const colex_status parsed = read_line(&self, line, number);
        COLEX_TRY(colex_input_locate(draft->input, number, parsed));
    }
    if (!self.accepting_line)
        accept_all(draft);
    return COLEX_OK;
}

const colex_parser colex_ba_parser = {
    .recognise = recognise, .next = next, .state_size = sizeof(bool)};
