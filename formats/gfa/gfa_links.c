/* The junctions between one pair of strands become links by these rules:
 *
 * 1. Each overlap that some junction states gives one link.
 * 2. If none states an overlap, there is one link without any. If an L record left the overlap
 *    open although other links of the graph overlap, that is a guess, and gets a warning.
 * 3. A step that no L record allows gives a link all the same, with a warning. So the NFA has every
 *    path of the file. */
#include "formats/gfa/gfa_links.h"

void colex_junctions_release(colex_junctions *junctions)
{
    colex_dictionary_release(&junctions->names);
    colex_dictionary_release(&junctions->keys);
    colex_free(junctions->distinct.items);
    *junctions = (colex_junctions){0};
}

/* ---- Keys for the dictionaries ---- */

/* All that tells two junctions apart, which is everything but their lines. */
enum { KEY_FROM, KEY_TO, KEY_OVERLAP_OF_FROM, KEY_OVERLAP_OF_TO, KEY_FLAGS, KEY_NUMBERS };

typedef struct junction_key {
    uint32_t numbers[KEY_NUMBERS];
} junction_key;

static junction_key key_of(const colex_junction *junction)
{
    enum { STATES_OVERLAP = 1, IS_STEP = 2 };
    uint32_t flags = 0;
    if (junction->states_overlap)
        flags |= STATES_OVERLAP;
    if (junction->is_step)
        flags |= IS_STEP;
    return (junction_key){{[KEY_FROM] = junction->link.from,
                           [KEY_TO] = junction->link.to,
                           [KEY_OVERLAP_OF_FROM] = junction->link.overlap.of_from,
                           [KEY_OVERLAP_OF_TO] = junction->link.overlap.of_to,
                           [KEY_FLAGS] = flags}};
}

static colex_span whole_key(const junction_key *key)
{
    return colex_numbers_key(key->numbers, KEY_NUMBERS);
}

/* The part of a key that all junctions between the same two strands share. */
static colex_span strands_key(const junction_key *key)
{
    return colex_numbers_key(key->numbers, KEY_TO + 1);
}

/* ---- Overlaps ---- */

/* A sum that is too great stays at UINT32_MAX, which is longer than any segment. */
static uint32_t saturated_sum(uint32_t sum, uint64_t more)
{
    return more < UINT32_MAX - sum ? sum + (uint32_t)more : UINT32_MAX;
}

/* Takes one operation of a CIGAR, such as "31M", and adds its bases to the overlap. */
static bool take_cigar_operation(colex_span *cigar, colex_overlap *overlap)
{
    const colex_span digits = colex_take_digits(cigar);
    uint64_t bases = 0;
    if (!colex_span_number(digits, &bases) || cigar->length == 0)
        return false;
    const char operation = cigar->data[0];
    *cigar = colex_from(*cigar, 1);
    switch (operation) {
    case 'M': /* aligned bases, which = says are equal and X says are not */
    case '=':
    case 'X':
        overlap->of_from = saturated_sum(overlap->of_from, bases);
        overlap->of_to = saturated_sum(overlap->of_to, bases);
        return true;
    case 'D': /* bases that only the first segment has */
        overlap->of_from = saturated_sum(overlap->of_from, bases);
        return true;
    case 'I': /* bases that only the second segment has */
        overlap->of_to = saturated_sum(overlap->of_to, bases);
        return true;
    case 'S': /* GFA gives no meaning to clipped, skipped or padded bases, but "0S" has none */
    case 'H':
    case 'N':
    case 'P':
        return bases == 0;
    default:
        return false;
    }
}

/* Reads a CIGAR, which aligns the second segment to the first. If the text is empty or cannot be
 * read, this returns false and leaves `*overlap` as it was. */
static bool parse_overlap(colex_span cigar, colex_overlap *overlap)
{
    if (cigar.length == 0)
        return false;
    colex_overlap sum = {0};
    while (cigar.length > 0)
        if (!take_cigar_operation(&cigar, &sum))
            return false;
    *overlap = sum;
    return true;
}

/* ---- Collecting ---- */

/* Gives a strand its number among the junctions' names. */
static colex_status number_strand(colex_junctions *junctions, colex_named_strand named,
                                  colex_strand *strand)
{
    colex_context *const context = colex_input_context(junctions->input);
    uint32_t segment = 0;
    COLEX_TRY(colex_dictionary_intern(context, &junctions->names, named.segment, &segment));
    *strand = colex_strand_of(segment, named.is_reverse);
    return COLEX_OK;
}

static colex_status add_junction(colex_junctions *junctions, colex_junction junction)
{
    /* A link and its reverse mean the same, so the one that leaves the lesser strand is kept. */
    const colex_gfa_link reversed = colex_link_reversed(junction.link);
    if (reversed.from < junction.link.from)
        junction.link = reversed;

    colex_context *const context = colex_input_context(junctions->input);
    const junction_key key = key_of(&junction);
    uint32_t number = 0;
    COLEX_TRY(colex_dictionary_intern(context, &junctions->keys, whole_key(&key), &number));
    const bool is_repeat = number < junctions->distinct.count;
    if (is_repeat)
        return COLEX_OK;
    return COLEX_PUSH(context, junctions->distinct, junction);
}

colex_status colex_junctions_add_link(colex_junctions *junctions, colex_named_strand from,
                                      colex_named_strand to, colex_span overlap, size_t line)
{
    colex_junction junction = {.link.line = line};
    junction.states_overlap = parse_overlap(overlap, &junction.link.overlap);
    const bool leaves_overlap_open = overlap.length == 0 || colex_span_is(overlap, "*");
    if (!junction.states_overlap && !leaves_overlap_open)
        return colex_input_fail(junctions->input, line,
                                "the overlap '%.*s' is not read; only * and a CIGAR of M, =, X, I "
                                "and D, such as 0M or 31M, are",
                                COLEX_QUOTE(overlap));
    COLEX_TRY(number_strand(junctions, from, &junction.link.from));
    COLEX_TRY(number_strand(junctions, to, &junction.link.to));
    return add_junction(junctions, junction);
}

/* The junction of a step whose overlap is open. */
static colex_junction step_between(colex_strand from, colex_strand to, size_t line)
{
    return (colex_junction){.link = {.from = from, .to = to, .line = line}, .is_step = true};
}

/* The length of a path's first step, with its sign. A name may itself hold signs and commas, so a
 * step ends only where a separator follows a sign. */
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
    while (steps.length > 0) {
        const size_t length = step_length(steps);
        const size_t with_separator = COLEX_MIN(length + 1, steps.length);
        steps = colex_from(steps, with_separator);
        count++;
    }
    return count;
}

static size_t count_overlaps(colex_span overlaps)
{
    size_t commas = 0;
    for (size_t at = 0; at < overlaps.length; at++)
        if (overlaps.data[at] == ',')
            commas++;
    return commas + 1;
}

/* Takes a step such as "s1+", but not the separator after it. */
static bool take_path_step(colex_span *steps, colex_named_strand *step)
{
    const size_t length = step_length(*steps);
    if (length == 0)
        return false;
    const char sign = steps->data[length - 1];
    if (sign != '+' && sign != '-')
        return false;
    step->segment = colex_before(*steps, length - 1);
    step->is_reverse = sign == '-';
    *steps = colex_from(*steps, length);
    return true;
}

colex_status colex_junctions_add_path(colex_junctions *junctions, colex_span steps,
                                      colex_span overlaps, size_t line)
{
    /* A path has an overlap between each step and the next. Early versions of vg and seqwish list
     * each segment's length instead, and so have one item too many. Such a list is ignored. */
    const bool lists_overlaps = !colex_span_is(overlaps, "*");
    if (lists_overlaps && count_overlaps(overlaps) + 1 != count_steps(steps))
        overlaps = colex_span_of("");

    colex_strand previous = COLEX_NONE; /* at the beginning, and after a jump */
    colex_span overlap = {0};           /* between `previous` and the current step */
    colex_named_strand step = {0};
    while (take_path_step(&steps, &step)) {
        colex_strand current = 0;
        COLEX_TRY(number_strand(junctions, step, &current));
        if (previous != COLEX_NONE) {
            colex_junction junction = step_between(previous, current, line);
            junction.states_overlap = parse_overlap(overlap, &junction.link.overlap);
            COLEX_TRY(add_junction(junctions, junction));
        }
        overlap = colex_take_item(&overlaps, ",");
        /* A semicolon in place of the comma is a jump over a gap, which joins nothing. */
        const bool jumps = colex_take(&steps, ";");
        (void)colex_take(&steps, ",");
        previous = jumps ? COLEX_NONE : current;
    }
    return COLEX_OK;
}

/* Takes a step such as ">s1" or "<s1". */
static bool take_walk_step(colex_span *steps, colex_named_strand *step)
{
    step->is_reverse = colex_begins(*steps, "<");
    if (!colex_take(steps, "<") && !colex_take(steps, ">"))
        return false;
    step->segment = colex_until(*steps, "<>");
    *steps = colex_from(*steps, step->segment.length);
    return true;
}

colex_status colex_junctions_add_walk(colex_junctions *junctions, colex_span steps, size_t line)
{
    colex_strand previous = COLEX_NONE;
    colex_named_strand step = {0};
    while (take_walk_step(&steps, &step)) {
        colex_strand current = 0;
        COLEX_TRY(number_strand(junctions, step, &current));
        if (previous != COLEX_NONE)
            COLEX_TRY(add_junction(junctions, step_between(previous, current, line)));
        previous = current;
    }
    return COLEX_OK;
}

/* ---- Resolving ---- */

typedef struct resolver {
    const colex_junctions *junctions;
    colex_gfa *gfa;
    colex_context *context;
    /* The strands_key() of each link so far whose overlap was stated, even if as 0M. */
    colex_dictionary pairs_with_stated_overlap;
    bool some_link_overlaps; /* by at least one base */

    /* Each kind of warning is given once. */
    bool warned_of_dropped_step;
    bool warned_of_unlinked_step;
    bool warned_of_open_overlap;
} resolver;

static void resolver_release(resolver *self)
{
    colex_dictionary_release(&self->pairs_with_stated_overlap);
}

/* The name of the segment of a strand that is numbered as in a junction. */
static colex_span segment_name(const resolver *self, colex_strand strand)
{
    return colex_strings_at(&self->junctions->names.keys, colex_segment_of(strand));
}

static void warn_of_dropped_step(resolver *self, size_t line, colex_span name, bool segment_exists)
{
    if (self->warned_of_dropped_step)
        return;
    self->warned_of_dropped_step = true;
    const char *const reason = segment_exists
                                   ? "its overlap is longer than that segment, and is passed over"
                                   : "there is no such segment; is the file whole?";
    colex_input_warn(self->junctions->input, line, "the path names '%.*s', but {phrase %s}",
                     COLEX_QUOTE(name), reason);
}

/* Finds the graph's strand for one end of a junction. The segment must exist, and have at least
 * `overlap` bases. If not, an L record is refused, and a step gets a warning and COLEX_NONE. */
static colex_status find_strand(resolver *self, const colex_junction *junction, colex_strand end,
                                uint32_t overlap, colex_strand *found)
{
    const colex_span name = segment_name(self, end);
    const uint32_t segment = colex_dictionary_find(&self->gfa->names, name);
    const bool segment_exists = segment != COLEX_NONE;
    if (segment_exists && overlap <= colex_segment_length(self->gfa, segment)) {
        *found = colex_strand_of(segment, colex_is_reverse_strand(end));
        return COLEX_OK;
    }
    *found = COLEX_NONE;
    const colex_input *const input = self->junctions->input;
    const size_t line = junction->link.line;
    if (junction->is_step) {
        warn_of_dropped_step(self, line, name, segment_exists);
        return COLEX_OK;
    }
    if (!segment_exists)
        return colex_input_fail(input, line, "the link names '%.*s', but there is no such segment",
                                COLEX_QUOTE(name));
    return colex_input_fail(input, line, "the overlap is longer than the segment '%.*s'",
                            COLEX_QUOTE(name));
}

static bool was_collected(const resolver *self, const colex_junction *junction)
{
    const junction_key key = key_of(junction);
    return colex_dictionary_find(&self->junctions->keys, whole_key(&key)) != COLEX_NONE;
}

/* Whether an L record says the same as a step, of its strands and of its overlap. */
static bool has_equal_link_record(const resolver *self, const colex_junction *step)
{
    const colex_junction record = {.link = step->link, .states_overlap = step->states_overlap};
    return was_collected(self, &record);
}

/* Whether an L record joins the strands of a step, and leaves the overlap open. */
static bool has_open_link_record(const resolver *self, const colex_junction *step)
{
    const colex_junction record = {.link = {.from = step->link.from, .to = step->link.to}};
    return was_collected(self, &record);
}

/* Whether another junction gives the link that this one asks for. */
static bool is_redundant(const resolver *self, const colex_junction *junction)
{
    if (junction->is_step && has_equal_link_record(self, junction))
        return true;
    if (junction->states_overlap)
        return false;
    const junction_key key = key_of(junction);
    return colex_dictionary_find(&self->pairs_with_stated_overlap, strands_key(&key)) != COLEX_NONE;
}

/* This is for a step that is not redundant. If it merely states the overlap that an L record left
 * open, there is nothing to warn of. */
static void warn_of_unlinked_step(resolver *self, const colex_junction *step)
{
    if (self->warned_of_unlinked_step || has_open_link_record(self, step))
        return;
    self->warned_of_unlinked_step = true;
    const colex_span from = segment_name(self, step->link.from);
    const colex_span to = segment_name(self, step->link.to);
    colex_input_warn(self->junctions->input, step->link.line,
                     "the path joins '%.*s' and '%.*s' in a way that no link does, and that "
                     "step is read as one more link",
                     COLEX_QUOTE(from), COLEX_QUOTE(to));
}

static void warn_of_open_overlap(resolver *self, size_t line)
{
    if (self->warned_of_open_overlap || !self->some_link_overlaps)
        return;
    self->warned_of_open_overlap = true;
    colex_input_warn(self->junctions->input, line,
                     "this link does not state its overlap, which is taken for 0M although "
                     "other links overlap; write the overlap in place of the *");
}

static colex_status note_stated_overlap(resolver *self, const colex_junction *junction)
{
    const junction_key key = key_of(junction);
    uint32_t unused = 0;
    return colex_dictionary_intern(self->context, &self->pairs_with_stated_overlap,
                                   strands_key(&key), &unused);
}

/* Adds the link of a junction to the graph, unless the junction is redundant or is dropped. */
static colex_status resolve_junction(resolver *self, const colex_junction *junction)
{
    COLEX_TICK(self->context, 1);
    if (is_redundant(self, junction))
        return COLEX_OK;
    const colex_gfa_link written = junction->link;
    colex_gfa_link link = {.line = written.line};
    COLEX_TRY(find_strand(self, junction, written.from, written.overlap.of_from, &link.from));
    COLEX_TRY(find_strand(self, junction, written.to, written.overlap.of_to, &link.to));
    if (link.from == COLEX_NONE || link.to == COLEX_NONE)
        return COLEX_OK;

    /* An empty segment overlaps nothing, though a CIGAR such as "3I" may say so. */
    const bool joins_empty_segment = colex_strand_length(self->gfa, link.from) == 0 ||
                                     colex_strand_length(self->gfa, link.to) == 0;
    if (!joins_empty_segment)
        link.overlap = written.overlap;
    if (!colex_overlap_is_empty(link.overlap))
        self->some_link_overlaps = true;

    if (junction->is_step)
        warn_of_unlinked_step(self, junction);
    else if (!junction->states_overlap)
        warn_of_open_overlap(self, link.line);
    if (junction->states_overlap)
        COLEX_TRY(note_stated_overlap(self, junction));
    return COLEX_PUSH(self->context, self->gfa->links, link);
}

colex_status colex_junctions_resolve(const colex_junctions *junctions, colex_gfa *gfa)
{
    COLEX_SCOPED(resolver) self = {
        .junctions = junctions, .gfa = gfa, .context = colex_input_context(junctions->input)};
    /* The junctions that state an overlap come first, since the others give way to them. */
    for (size_t i = 0; i < junctions->distinct.count; i++)
        if (junctions->distinct.items[i].states_overlap)
            COLEX_TRY(resolve_junction(&self, &junctions->distinct.items[i]));
    for (size_t i = 0; i < junctions->distinct.count; i++)
        if (!junctions->distinct.items[i].states_overlap)
            COLEX_TRY(resolve_junction(&self, &junctions->distinct.items[i]));
    return COLEX_OK;
}
