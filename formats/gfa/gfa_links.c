#include "formats/gfa/gfa_links.h"

void colex_junctions_release(colex_junctions *junctions)
{
    colex_dictionary_release(&junctions->names);
    colex_dictionary_release(&junctions->seen);
    colex_free(junctions->distinct.items);
    *junctions = (colex_junctions){0};
}

/* What tells junctions apart. Its first two numbers tell pairs of strands apart. */
typedef struct junction_key {
    uint32_t numbers[5];
} junction_key;

static junction_key key_of(const colex_junction *junction)
{
    const colex_gfa_link link = junction->link;
    enum { GIVES_OVERLAP = 1, IS_STEP = 2 };
    const uint32_t kind =
        (junction->gives_overlap ? GIVES_OVERLAP : 0U) | (junction->is_step ? IS_STEP : 0U);
    return (junction_key){{link.from, link.to, link.overlap.of_from, link.overlap.of_to, kind}};
}

static colex_span whole_key(const junction_key *key)
{
    return colex_numbers_key(key->numbers, COLEX_COUNT(key->numbers));
}

static colex_span pair_key(const junction_key *key)
{
    return colex_numbers_key(key->numbers, 2);
}

/* ---- Collecting ---- */

/* A CIGAR aligns the second segment to the first. False if it is malformed, or if it clips or pads
 * any base, to which GFA gives no meaning. */
static bool parse_overlap(colex_span cigar, colex_overlap *overlap)
{
    uint64_t of_from = 0;
    uint64_t of_to = 0;
    do {
        uint64_t count = 0;
        if (!colex_span_number(colex_take_digits(&cigar), &count) || !cigar.length)
            return false;
        const char operation = cigar.data[0];
        cigar = colex_from(cigar, 1);
        if (!colex_among(operation, count ? "M=XID" : "M=XIDSHNP"))
            return false;
        count = COLEX_MIN(count, UINT32_MAX);
        of_from = COLEX_MIN(of_from + (operation == 'I' ? 0 : count), UINT32_MAX);
        of_to = COLEX_MIN(of_to + (operation == 'D' ? 0 : count), UINT32_MAX);
    } while (cigar.length);
    *overlap = (colex_overlap){(uint32_t)of_from, (uint32_t)of_to};
    return true;
}

static colex_status name_strand(colex_junctions *self, colex_span name, bool is_reversed,
                                colex_strand *strand)
{
    uint32_t number = 0;
    COLEX_TRY(
        colex_dictionary_intern(colex_input_context(self->input), &self->names, name, &number));
    *strand = 2 * number + is_reversed;
    return COLEX_OK;
}

/* A link and its reverse are the same link, so one of the two is chosen to stand for both. */
static colex_status add_junction(colex_junctions *self, colex_junction junction)
{
    colex_context *const context = colex_input_context(self->input);
    const colex_gfa_link reversed = colex_link_reversed(junction.link);
    if (reversed.from < junction.link.from)
        junction.link = reversed;
    const junction_key key = key_of(&junction);
    uint32_t number = 0;
    COLEX_TRY(colex_dictionary_intern(context, &self->seen, whole_key(&key), &number));
    return number < self->distinct.count ? COLEX_OK : COLEX_PUSH(context, self->distinct, junction);
}

colex_status colex_junctions_add_link(colex_junctions *junctions, const colex_span columns[5],
                                      size_t line)
{
    const colex_span cigar = columns[4];
    colex_junction junction = {.link.line = line};
    junction.gives_overlap = cigar.length && !colex_span_is(cigar, "*");
    if (junction.gives_overlap && !parse_overlap(cigar, &junction.link.overlap))
        return colex_input_fail(junctions->input, line,
                                "the overlap '%.*s' is not read; only * and a CIGAR of M, =, X, I "
                                "and D, such as 0M or 31M, are",
                                COLEX_QUOTE(cigar));
    COLEX_TRY(
        name_strand(junctions, columns[0], colex_span_is(columns[1], "-"), &junction.link.from));
    COLEX_TRY(
        name_strand(junctions, columns[2], colex_span_is(columns[3], "-"), &junction.link.to));
    return add_junction(junctions, junction);
}

/* The length of a path's first step, with its sign. A name may itself hold signs and commas. */
static size_t step_length(colex_span steps)
{
    for (size_t at = 1; at < steps.length; at++)
        if (colex_among(steps.data[at], ",;") && colex_among(steps.data[at - 1], "+-"))
            return at;
    return steps.length;
}

static size_t count_steps(colex_span steps)
{
    size_t count = 0;
    while (steps.length) {
        const size_t with_separator = COLEX_MIN(step_length(steps) + 1, steps.length);
        steps = colex_from(steps, with_separator);
        count++;
    }
    return count;
}

static size_t count_overlaps(colex_span overlaps)
{
    size_t count = 1;
    for (size_t at = 0; at < overlaps.length; at++) {
        if (overlaps.data[at] == ',')
            count++;
    }
    return count;
}

colex_status colex_junctions_add_path(colex_junctions *junctions, colex_span steps,
                                      colex_span overlaps, size_t line)
{
    /* A path has an overlap between each step and the next. Early versions of vg and seqwish list
     * each segment's length instead, and so have one item too many. */
    if (count_overlaps(overlaps) + 1 != count_steps(steps))
        overlaps = colex_span_of("");
    colex_strand previous = COLEX_NONE;
    colex_span cigar = {0}; /* of the junction that leads to the current step */
    while (steps.length) {
        const colex_span step = colex_before(steps, step_length(steps));
        if (!colex_ends(step, "+") && !colex_ends(step, "-"))
            return COLEX_OK;
        colex_junction junction = {.link = {.from = previous, .line = line}, .is_step = true};
        const colex_span name = colex_before(step, step.length - 1);
        COLEX_TRY(name_strand(junctions, name, colex_ends(step, "-"), &junction.link.to));
        if (previous != COLEX_NONE) {
            junction.gives_overlap = parse_overlap(cigar, &junction.link.overlap);
            COLEX_TRY(add_junction(junctions, junction));
        }
        steps = colex_from(steps, step.length);
        cigar = colex_take_item(&overlaps, ",");
        const bool jumps = colex_take(&steps, ";"); /* over a gap, which no walk crosses */
        (void)colex_take(&steps, ",");
        previous = jumps ? COLEX_NONE : junction.link.to;
    }
    return COLEX_OK;
}

colex_status colex_junctions_add_walk(colex_junctions *junctions, colex_span steps, size_t line)
{
    colex_strand previous = COLEX_NONE;
    while (colex_begins(steps, ">") || colex_begins(steps, "<")) {
        const colex_span name = colex_until(colex_from(steps, 1), "<>");
        colex_junction junction = {.link = {.from = previous, .line = line}, .is_step = true};
        COLEX_TRY(name_strand(junctions, name, colex_begins(steps, "<"), &junction.link.to));
        if (previous != COLEX_NONE)
            COLEX_TRY(add_junction(junctions, junction));
        previous = junction.link.to;
        steps = colex_from(steps, 1 + name.length);
    }
    return COLEX_OK;
}

/* ---- Resolving ---- */

enum { WARNED_OF_SEGMENT = 1, WARNED_OF_STEP = 2, WARNED_OF_STAR = 4 };

typedef struct resolver {
    const colex_junctions *junctions;
    colex_gfa *gfa;
    colex_context *context;
    colex_dictionary stated; /* the pairs of strands for which some junction states an overlap */
    bool has_overlaps;       /* that are not 0 */
    unsigned warned;
} resolver;

static void resolver_release(resolver *self)
{
    colex_dictionary_release(&self->stated);
}

static bool warns_first(resolver *self, unsigned kind)
{
    const bool is_first = !(self->warned & kind);
    self->warned |= kind;
    return is_first;
}

static colex_span name_of(const resolver *self, colex_strand strand)
{
    return colex_strings_at(&self->junctions->names.keys, strand / 2);
}

/* Gives a strand its segment's number, or else makes it COLEX_NONE, so that a step is passed over.
 */
static colex_status find_strand(resolver *self, const colex_junction *junction, uint32_t overlap,
                                colex_strand *strand)
{
    const colex_input *const input = self->junctions->input;
    const size_t line = junction->link.line;
    const colex_span name = name_of(self, *strand);
    const uint32_t segment = colex_dictionary_find(&self->gfa->names, name);
    if (segment != COLEX_NONE && overlap <= colex_strand_length(self->gfa, 2 * segment)) {
        *strand = 2 * segment + *strand % 2;
        return COLEX_OK;
    }
    *strand = COLEX_NONE;
    if (junction->is_step) {
        if (warns_first(self, WARNED_OF_SEGMENT))
            colex_input_warn(input, line, "the path names '%.*s', but {phrase %s}",
                             COLEX_QUOTE(name),
                             segment == COLEX_NONE
                                 ? "there is no such segment; is the file whole?"
                                 : "its overlap is longer than that segment, and is passed over");
        return COLEX_OK;
    }
    if (segment == COLEX_NONE)
        return colex_input_fail(input, line, "the link names '%.*s', but there is no such segment",
                                COLEX_QUOTE(name));
    return colex_input_fail(input, line, "the overlap is longer than the segment '%.*s'",
                            COLEX_QUOTE(name));
}

/* Whether a link's line joins the same strands as a step: with the step's overlap, or with none. */
static bool has_line(const resolver *self, colex_junction step, bool with_overlap)
{
    step.is_step = false;
    step.gives_overlap = with_overlap;
    if (!with_overlap)
        step.link.overlap = (colex_overlap){0};
    const junction_key key = key_of(&step);
    return colex_dictionary_find(&self->junctions->seen, whole_key(&key)) != COLEX_NONE;
}

static bool adds_nothing(const resolver *self, const colex_junction *junction)
{
    if (junction->is_step && has_line(self, *junction, junction->gives_overlap))
        return true;
    const junction_key key = key_of(junction);
    return !junction->gives_overlap &&
           colex_dictionary_find(&self->stated, pair_key(&key)) != COLEX_NONE;
}

static void warn_of_guess(resolver *self, const colex_junction *junction)
{
    const colex_input *const input = self->junctions->input;
    const colex_gfa_link link = junction->link;
    if (junction->is_step && !has_line(self, *junction, false) && warns_first(self, WARNED_OF_STEP))
        colex_input_warn(input, link.line,
                         "the path joins '%.*s' and '%.*s' in a way that no link does, and that "
                         "step is read as one more link",
                         COLEX_QUOTE(name_of(self, link.from)),
                         COLEX_QUOTE(name_of(self, link.to)));
    const bool is_unknown = !junction->is_step && !junction->gives_overlap;
    if (is_unknown && self->has_overlaps && warns_first(self, WARNED_OF_STAR))
        colex_input_warn(input, link.line,
                         "this link does not state its overlap, which is taken for 0M although "
                         "other links overlap; write the overlap in place of the *");
}

static colex_status resolve(resolver *self, const colex_junction *junction)
{
    COLEX_TICK(self->context, 1);
    if (adds_nothing(self, junction))
        return COLEX_OK;
    colex_gfa_link link = junction->link;
    COLEX_TRY(find_strand(self, junction, link.overlap.of_from, &link.from));
    COLEX_TRY(find_strand(self, junction, link.overlap.of_to, &link.to));
    if (link.from == COLEX_NONE || link.to == COLEX_NONE)
        return COLEX_OK;
    if (!colex_strand_length(self->gfa, link.from) || !colex_strand_length(self->gfa, link.to))
        link.overlap = (colex_overlap){0};
    warn_of_guess(self, junction);
    if (junction->gives_overlap) {
        const junction_key key = key_of(junction);
        uint32_t pair = 0;
        COLEX_TRY(colex_dictionary_intern(self->context, &self->stated, pair_key(&key), &pair));
        self->has_overlaps |= link.overlap.of_from || link.overlap.of_to;
    }
    return COLEX_PUSH(self->context, self->gfa->links, link);
}

/* Those that state their overlap come first, since the others give way to them. */
colex_status colex_junctions_resolve(const colex_junctions *junctions, colex_gfa *gfa)
{
    COLEX_SCOPED(resolver) self = {
        .junctions = junctions, .gfa = gfa, .context = colex_input_context(junctions->input)};
    for (size_t i = 0; i < junctions->distinct.count; i++)
        if (junctions->distinct.items[i].gives_overlap)
            COLEX_TRY(resolve(&self, &junctions->distinct.items[i]));
    for (size_t i = 0; i < junctions->distinct.count; i++)
        if (!junctions->distinct.items[i].gives_overlap)
            COLEX_TRY(resolve(&self, &junctions->distinct.items[i]));
    return COLEX_OK;
}
