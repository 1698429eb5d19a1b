/* Builds the NFA whose strings are those that the walks of a sequence graph spell.
 *
 * State 0 is the start. Every other state is one base of one strand, and is entered by reading that
 * base. With n bases in the file, the states 1 to n are the forward strands in the file's order.
 * The states n + 1 to 2n are the reverse complement of that whole sequence, so the base opposite to
 * b is 2n + 1 - b. The bases of a strand are thus consecutive states. Often those of a walk are
 * too, and an index needs few samples to locate matches along consecutive states.
 *
 * A walk reads an overlap once, and may read it in either segment. That keeps the language closed
 * under reverse complement, and leaves no base out, even where the two segments differ:
 *
 *     from   G G G A C
 *     to           T C A A T       GGGAC + AAT, or else GGG + TCAAT
 *
 * An overlap *agrees* if both segments have the same bases in it. It *covers* a strand if it takes
 * up all of it. A walk that reads a covering overlap in `to` reads nothing of `from`, and is said
 * to *skip* that strand. An empty strand is always skipped. Whatever enters a strand that may be
 * skipped also enters the strands behind it. */
#include "formats/gfa/gfa_graph.h"

#include "automaton/cycles.h"

enum { START_STATE = 0 };

/* Three kinds of work could grow with the square of the file. Each is limited to a fixed allowance
 * plus a multiple of the graph's size. docs/internals/limits.md lists these bounds. */
enum {
    NAME_BYTES_ALLOWANCE = 16 << 20,
    MOST_NAME_BYTES_PER_STATE = 256,
    OVERLAP_BASES_ALLOWANCE = 16 << 20,
    MOST_OVERLAP_BASES_PER_ITEM = 4096, /* an item is a base or a link */
    SKIPS_ALLOWANCE = 1 << 20,
    MOST_SKIPS_PER_LINK = 16
};

typedef struct walk_builder {
    const colex_gfa *gfa;
    colex_draft *draft;
    colex_builder *builder;
    colex_context *context;
    colex_scratch scratch;
    char *letters; /* by state: the letter that enters it */
    bool *agrees;  /* by link of `gfa` */

    /* Two graphs whose vertices are the strands. The first has an arc for each link and for its
     * reverse. The second has only those whose overlap covers the strand that they leave, and is
     * built only if `walks_skip`. */
    colex_graph all_links;
    colex_graph skipping_links;

    /* Some strand is empty, or is covered by an overlap that does not agree. Otherwise no walk
     * needs to skip, since it spells the same when it reads an overlap in `from`. */
    bool walks_skip;
    uint64_t skips_left;   /* how many more arcs of `skipping_links` may be followed */
    colex_numbers reached; /* the result of reach_by_skipping() */
    bool *is_reached;      /* by strand; all false between its calls */
} walk_builder;

void colex_gfa_release(colex_gfa *gfa)
{
    colex_dictionary_release(&gfa->names);
    colex_free(gfa->bases.items);
    colex_free(gfa->ends.items);
    colex_free(gfa->links.items);
}

static void walk_builder_release(walk_builder *self)
{
    colex_scratch_release(&self->scratch);
    colex_graph_release(&self->all_links);
    colex_graph_release(&self->skipping_links);
    colex_free(self->reached.items);
}

/* ---- Limits ---- */

/* The name of every state repeats that of its segment. */
static colex_status check_name_bytes(colex_context *context, const colex_gfa *gfa)
{
    double bytes = 0;
    for (uint32_t segment = 0; segment < gfa->ends.count; segment++) {
        const size_t name_length = colex_strings_at(&gfa->names.keys, segment).length;
        const double states = 2.0 * colex_segment_length(gfa, segment);
        bytes += states * (double)name_length;
    }
    const double all_states = 2.0 * (double)gfa->bases.count;
    if (bytes <= NAME_BYTES_ALLOWANCE + all_states * MOST_NAME_BYTES_PER_STATE)
        return COLEX_OK;
    return colex_fail(context, COLEX_LIMIT,
                      "each base is named after its segment, and those names would have over %d "
                      "bytes on average; give the segments shorter names",
                      MOST_NAME_BYTES_PER_STATE);
}

/* The bases of every overlap are compared. */
static colex_status check_overlap_bases(colex_context *context, const colex_gfa *gfa)
{
    uint64_t overlap_bases = 0;
    for (size_t i = 0; i < gfa->links.count; i++)
        overlap_bases += gfa->links.items[i].overlap.of_to;
    const uint64_t items = gfa->bases.count + gfa->links.count;
    if (overlap_bases <= OVERLAP_BASES_ALLOWANCE + items * MOST_OVERLAP_BASES_PER_ITEM)
        return COLEX_OK;
    return colex_fail(context, COLEX_LIMIT,
                      "the overlaps hold over %d times as many bases as the graph has bases and "
                      "links; remove the links that others imply",
                      MOST_OVERLAP_BASES_PER_ITEM);
}

static colex_status count_skip(walk_builder *self)
{
    if (self->skips_left == 0)
        return colex_fail(self->context, COLEX_LIMIT,
                          "too many walks pass through segments that are empty, or that an "
                          "overlap covers; remove those segments");
    self->skips_left--;
    return COLEX_OK;
}

/* ---- Bases ---- */

/* The base that pairs with this one on the opposite strand. */
static colex_state opposite_base(const colex_gfa *gfa, colex_state base)
{
    const colex_state state_count = 2 * (colex_state)gfa->bases.count + 1;
    assert(base <= state_count);
    return state_count - base;
}

/* For an empty strand, this is where its first base would be. */
static colex_state first_base(const colex_gfa *gfa, colex_strand strand)
{
    /* The states count the bases from 1, so the offset after a segment is its last base. */
    const colex_state last_forward = gfa->ends.items[colex_segment_of(strand)];
    if (colex_is_reverse_strand(strand))
        return opposite_base(gfa, last_forward);
    return last_forward + 1 - colex_strand_length(gfa, strand);
}

/* The first base of the overlap in `from`. For an empty overlap it is one past that strand. */
static colex_state overlap_begin_in_from(const colex_gfa *gfa, colex_gfa_link link)
{
    const uint32_t length = colex_strand_length(gfa, link.from);
    assert(link.overlap.of_from <= length);
    return first_base(gfa, link.from) + length - link.overlap.of_from;
}

/* Fills `letters`. Complements follow the IUPAC codes, and any other letter is its own. The
 * complement of A is U in a graph of RNA, and otherwise T. */
static void spell_bases(const walk_builder *self)
{
    /*                    ABCDEFGHIJKLMNOPQRSTUVWXYZ */
    char complements[] = "TVGHEFCDIJMLKNOPQYSAABWXRZ";
    const colex_span bases = colex_text_span(&self->gfa->bases);
    const bool has_thymine = memchr(bases.data, 'T', bases.length);
    const bool has_uracil = memchr(bases.data, 'U', bases.length);
    if (has_uracil && !has_thymine)
        complements[0] = 'U';
    if (has_uracil && has_thymine)
        colex_input_warn(self->draft->input, 0,
                         "the graph has both T and U, which are two letters, and the complement of "
                         "A is T; write one of them throughout");
    for (colex_state base = 1; base <= bases.length; base++) {
        const char letter = bases.data[base - 1];
        assert(letter >= 'A' && letter <= 'Z');
        self->letters[base] = letter;
        self->letters[opposite_base(self->gfa, base)] = complements[letter - 'A'];
    }
}

/* Adds the transition from `source` to a base, which reads that base's letter. */
static colex_status enter_base(const walk_builder *self, colex_state source, colex_state base)
{
    const colex_span letter = {&self->letters[base], 1};
    colex_label label = 0;
    COLEX_TRY(colex_labels_symbol(self->context, &self->builder->labels, letter, &label));
    return colex_builder_edge(self->builder, source, label, base);
}

/* Adds the states of a strand, with the transitions from each to the next. They are named as
 * "s1+:0", by segment, direction and offset. `name` is room in which to write those names. */
static colex_status add_strand(const walk_builder *self, colex_strand strand, colex_text *name)
{
    const colex_gfa *const gfa = self->gfa;
    assert(self->builder->marks.count == first_base(gfa, strand));
    const colex_span segment_name = colex_strings_at(&gfa->names.keys, colex_segment_of(strand));
    name->count = 0;
    COLEX_TRY(colex_text_append(self->context, name, segment_name));
    COLEX_TRY(colex_text_put(self->context, name, colex_is_reverse_strand(strand) ? "-:" : "+:"));
    const size_t prefix_length = name->count;

    const uint32_t length = colex_strand_length(gfa, strand);
    for (uint32_t offset = 0; offset < length; offset++) {
        name->count = prefix_length;
        COLEX_TRY(colex_text_append(self->context, name, COLEX_NUMBER_SPAN(offset)));
        colex_state base = 0;
        COLEX_TRY(colex_builder_state(self->builder, colex_text_span(name), 0, &base));
        if (offset > 0)
            COLEX_TRY(enter_base(self, base - 1, base));
    }
    return COLEX_OK;
}

static colex_status add_states(const walk_builder *self)
{
    const uint32_t segments = (uint32_t)self->gfa->ends.count;
    COLEX_FREED colex_text name = {0};
    COLEX_TRY(colex_builder_add_state(self->builder, "start", COLEX_START, NULL));
    for (uint32_t segment = 0; segment < segments; segment++)
        COLEX_TRY(add_strand(self, colex_strand_of(segment, false), &name));
    for (uint32_t left = segments; left > 0; left--)
        COLEX_TRY(add_strand(self, colex_strand_of(left - 1, true), &name));
    return COLEX_OK;
}

/* ---- Overlaps ---- */

/* This holds for every link that leaves an empty strand. */
static bool covers_from(const colex_gfa *gfa, colex_gfa_link link)
{
    return link.overlap.of_from == colex_strand_length(gfa, link.from);
}

static bool has_same_bases_in_overlap(const walk_builder *self, colex_gfa_link link)
{
    assert(link.overlap.of_to <= colex_strand_length(self->gfa, link.to));
    if (link.overlap.of_from != link.overlap.of_to)
        return false;
    const char *const in_from = &self->letters[overlap_begin_in_from(self->gfa, link)];
    const char *const in_to = &self->letters[first_base(self->gfa, link.to)];
    return memcmp(in_from, in_to, link.overlap.of_to) == 0;
}

static bool has_empty_segment(const colex_gfa *gfa)
{
    for (uint32_t segment = 0; segment < gfa->ends.count; segment++)
        if (colex_segment_length(gfa, segment) == 0)
            return true;
    return false;
}

/* Sets `agrees` and `walks_skip`, and warns of the first overlap that does not agree. */
static colex_status compare_overlaps(walk_builder *self)
{
    enum { BASES_COMPARED_PER_TICK = 32 };
    const colex_gfa *const gfa = self->gfa;
    self->walks_skip = has_empty_segment(gfa);
    bool has_warned = false;
    for (size_t i = 0; i < gfa->links.count; i++) {
        const colex_gfa_link link = gfa->links.items[i];
        const colex_gfa_link reversed = colex_link_reversed(link);
        COLEX_TICK(self->context, 1 + link.overlap.of_to / BASES_COMPARED_PER_TICK);
        /* T and U have the same complement, so one strand may agree where the other does not. */
        self->agrees[i] =
            has_same_bases_in_overlap(self, link) && has_same_bases_in_overlap(self, reversed);
        if (self->agrees[i])
            continue;
        if (covers_from(gfa, link) || covers_from(gfa, reversed))
            self->walks_skip = true;
        if (!has_warned)
            colex_input_warn(self->draft->input, link.line,
                             "the two segments differ within their overlap; a walk may read the "
                             "bases of either");
        has_warned = true;
    }
    return COLEX_OK;
}

/* ---- The graphs of strands ---- */

/* Each link of the graph gives two directed links: link i itself has the number 2i, and its reverse
 * has the next. */
static colex_gfa_link directed_link(const colex_gfa *gfa, size_t number)
{
    const colex_gfa_link link = gfa->links.items[number / 2];
    return number % 2 == 1 ? colex_link_reversed(link) : link;
}

typedef enum link_choice { ALL_LINKS, SKIPPING_LINKS } link_choice;

static bool is_chosen(const colex_gfa *gfa, colex_gfa_link link, link_choice choice)
{
    return choice == ALL_LINKS || covers_from(gfa, link);
}

/* Sorts the chosen links by the strand that they leave, with a counting sort. */
static colex_status build_strand_graph(const walk_builder *self, link_choice choice,
                                       colex_graph *graph)
{
    const colex_gfa *const gfa = self->gfa;
    const colex_strand strand_count = 2 * (colex_strand)gfa->ends.count;
    const size_t directed_count = 2 * gfa->links.count;
    COLEX_TRY(colex_graph_allocate(self->context, graph, strand_count, directed_count));
    for (size_t number = 0; number < directed_count; number++) {
        const colex_gfa_link link = directed_link(gfa, number);
        if (is_chosen(gfa, link, choice))
            graph->first[link.from]++;
    }
    /* Each strand's arcs are filled in from their end, which leaves `first` at their beginning. */
    colex_graph_counts_to_ends(graph);
    for (size_t number = 0; number < directed_count; number++) {
        const colex_gfa_link link = directed_link(gfa, number);
        if (!is_chosen(gfa, link, choice))
            continue;
        graph->first[link.from]--;
        const uint32_t slot = graph->first[link.from];
        graph->arcs[slot].target = link.to;
    }
    return COLEX_OK;
}

/* Puts into `reached` the strands that a walk can begin to read when it comes to `strand`: that
 * one, and those that it reaches by skipping. The search is breadth first, with `reached` as its
 * queue. Some of the strands may be empty. */
static colex_status reach_by_skipping(walk_builder *self, colex_strand strand)
{
    colex_numbers *const reached = &self->reached;
    reached->count = 0;
    COLEX_TRY(COLEX_PUSH(self->context, *reached, strand));
    if (!self->walks_skip)
        return COLEX_OK;
    assert(!self->is_reached[strand]);
    self->is_reached[strand] = true;
    for (size_t i = 0; i < reached->count; i++) {
        const colex_strand skipped = reached->items[i];
        COLEX_EACH_ARC (arc, &self->skipping_links, skipped) {
            COLEX_TRY(count_skip(self));
            if (self->is_reached[arc->target])
                continue;
            self->is_reached[arc->target] = true;
            COLEX_TRY(COLEX_PUSH(self->context, *reached, arc->target));
        }
    }
    for (size_t i = 0; i < reached->count; i++)
        self->is_reached[reached->items[i]] = false;
    return COLEX_OK;
}

/* ---- Transitions between strands ---- */

/* Adds a transition from `source` to the first base of the strand, and to that of each strand that
 * skipping leads to. It leaves those strands in `reached`. */
static colex_status enter_strand(walk_builder *self, colex_state source, colex_strand strand)
{
    COLEX_TRY(reach_by_skipping(self, strand));
    for (size_t i = 0; i < self->reached.count; i++) {
        const colex_strand entered = self->reached.items[i];
        if (colex_strand_length(self->gfa, entered) > 0)
            COLEX_TRY(enter_base(self, source, first_base(self->gfa, entered)));
    }
    return COLEX_OK;
}

/* Lets a walk leave `from` where the overlap begins, and read the overlap in `to`. */
static colex_status read_overlap_in_to(walk_builder *self, colex_gfa_link link, bool agrees)
{
    const colex_state overlap_begin = overlap_begin_in_from(self->gfa, link);
    /* Where the bases agree, an empty move puts the walk in both segments at once, so that a search
     * finds its coordinates in either. */
    if (agrees)
        COLEX_TRY(colex_builder_edge(self->builder, overlap_begin, COLEX_EMPTY_MOVE,
                                     first_base(self->gfa, link.to)));
    /* That move ends on a base of `to`, and so cannot skip `to`. It suffices if no walk skips. */
    if (agrees && !self->walks_skip)
        return COLEX_OK;
    /* No base precedes a covering overlap. Whatever enters `from` enters `to` by skipping. */
    if (covers_from(self->gfa, link))
        return COLEX_OK;
    return enter_strand(self, overlap_begin - 1, link.to);
}

/* Lets a walk read `from` to its last base, and go on in `to` after the overlap. If the overlap
 * covers `to`, the walk moves to that strand's last base without reading anything. */
static colex_status read_overlap_in_from(const walk_builder *self, colex_gfa_link link,
                                         colex_state last_of_from)
{
    const uint32_t to_length = colex_strand_length(self->gfa, link.to);
    assert(to_length > 0);
    const colex_state first_of_to = first_base(self->gfa, link.to);
    if (link.overlap.of_to < to_length)
        return enter_base(self, last_of_from, first_of_to + link.overlap.of_to);
    const colex_state last_of_to = first_of_to + to_length - 1;
    return colex_builder_edge(self->builder, last_of_from, COLEX_EMPTY_MOVE, last_of_to);
}

static colex_status add_link(walk_builder *self, colex_gfa_link link, bool agrees)
{
    const uint32_t from_length = colex_strand_length(self->gfa, link.from);
    if (from_length == 0)
        return COLEX_OK; /* walks cross this link by skipping `from` */
    const colex_state last_of_from = first_base(self->gfa, link.from) + from_length - 1;
    if (colex_overlap_is_empty(link.overlap))
        return enter_strand(self, last_of_from, link.to);
    COLEX_TRY(read_overlap_in_to(self, link, agrees));
    return read_overlap_in_from(self, link, last_of_from);
}

static colex_status add_links(walk_builder *self)
{
    const colex_gfa *const gfa = self->gfa;
    for (size_t i = 0; i < gfa->links.count; i++) {
        const colex_gfa_link link = gfa->links.items[i];
        COLEX_TRY(add_link(self, link, self->agrees[i]));
        COLEX_TRY(add_link(self, colex_link_reversed(link), self->agrees[i]));
    }
    return COLEX_OK;
}

/* ---- Where walks begin and end ---- */

/* Lets walks begin at a strand. The reverse complement of a walk that begins at some base ends at
 * the opposite base, which must therefore accept. */
static colex_status begin_walks_at(walk_builder *self, colex_strand strand)
{
    COLEX_TRY(enter_strand(self, START_STATE, strand));
    for (size_t i = 0; i < self->reached.count; i++) {
        const colex_strand entered = self->reached.items[i];
        if (colex_strand_length(self->gfa, entered) == 0)
            continue;
        const colex_state end = opposite_base(self->gfa, first_base(self->gfa, entered));
        self->builder->marks.items[end] = COLEX_ACCEPTING;
    }
    return COLEX_OK;
}

/* Walks begin in each strongly connected component that no link enters, at the strand with the
 * least number. So every base can be reached, even on a cycle. The opposite strands of such a
 * component form one that no link leaves, so every base leads to an end too. */
static colex_status add_beginnings_and_ends(walk_builder *self)
{
    const colex_graph *const graph = &self->all_links;
    const colex_strand strand_count = graph->states;
    uint32_t *const component_of = COLEX_SCRATCH(&self->scratch, uint32_t, strand_count);
    bool *const has_way_in = COLEX_SCRATCH(&self->scratch, bool, strand_count); /* by component */
    COLEX_TRY(colex_scratch_status(&self->scratch));
    COLEX_TRY(colex_graph_components(self->context, graph, component_of));

    for (colex_strand strand = 0; strand < strand_count; strand++) {
        COLEX_EACH_ARC (arc, graph, strand) {
            const uint32_t entered = component_of[arc->target];
            if (entered != component_of[strand])
                has_way_in[entered] = true;
        }
    }
    for (colex_strand strand = 0; strand < strand_count; strand++) {
        if (has_way_in[component_of[strand]])
            continue;
        COLEX_TRY(begin_walks_at(self, strand));
        has_way_in[component_of[strand]] = true;
    }
    return COLEX_OK;
}

colex_status colex_gfa_add_walks(const colex_gfa *gfa, colex_draft *draft)
{
    assert(gfa->bases.count > 0);
    colex_context *const context = draft->builder.context;
    COLEX_TRY(check_name_bytes(context, gfa));
    COLEX_TRY(check_overlap_bases(context, gfa));

    COLEX_SCOPED(walk_builder) self = {.gfa = gfa,
                                       .draft = draft,
                                       .builder = &draft->builder,
                                       .context = context,
                                       .scratch.context = context,
                                       .skips_left = SKIPS_ALLOWANCE + (uint64_t)gfa->links.count *
                                                                           MOST_SKIPS_PER_LINK};
    self.letters = COLEX_SCRATCH(&self.scratch, char, 2 * gfa->bases.count + 1);
    self.agrees = COLEX_SCRATCH(&self.scratch, bool, gfa->links.count);
    self.is_reached = COLEX_SCRATCH(&self.scratch, bool, 2 * gfa->ends.count);
    COLEX_TRY(colex_scratch_status(&self.scratch));

    spell_bases(&self);
    COLEX_TRY(compare_overlaps(&self));
    COLEX_TRY(build_strand_graph(&self, ALL_LINKS, &self.all_links));
    if (self.walks_skip)
        COLEX_TRY(build_strand_graph(&self, SKIPPING_LINKS, &self.skipping_links));

    COLEX_TRY(add_states(&self));
    COLEX_TRY(add_links(&self));
    return add_beginnings_and_ends(&self);
}
