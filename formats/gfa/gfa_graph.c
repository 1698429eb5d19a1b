/* State 0 is the start. Each other state is a base, and is entered by reading it: first the forward
 * strands in the file's order, and then the mirror image of that row. So the bases of a strand are
 * consecutive states, and often those of a walk too, which an index turns to account.
 *
 * A walk reads an overlap once, and may read it in either segment. That keeps the language closed
 * under reverse complement, and leaves no base out, even where the two segments differ:
 *
 *     from   G G G A C
 *     to           T C A A T       GGGAC + AAT, or else GGG + TCAAT
 *
 * The second way can *skip* a strand, if the overlap covers all of it or it has no bases. */
#include "formats/gfa/gfa_graph.h"

#include "automaton/cycles.h"

/* Each of these bounds some work by a multiple of the graph's size. docs/internals/limits.md lists
 * them. */
enum {
    ALLOWANCE = 16 << 20, /* whatever the graph's size */
    MOST_NAME_BYTES_A_STATE = 256,
    MOST_OVERLAP_BASES_AN_ITEM = 4096, /* an item is a base or a link */
    MOST_SKIPS_A_LINK = 16,
    SKIP_ALLOWANCE = 1 << 20
};

typedef struct walk_builder {
    const colex_gfa *gfa;
    colex_draft *draft;
    colex_builder *builder;
    colex_context *context;
    colex_scratch scratch;
    char *letters; /* by state */
    bool *agrees;  /* by link: its segments have the same bases in the overlap */

    /* Two graphs with a state for each strand. */
    colex_graph strands; /* an arc for each link */
    colex_graph
        skipping; /* only for those whose overlap covers all of the strand that they leave */

    /* Whether walks must skip strands: some strand is empty, or is covered by an overlap that does
     * not agree. Otherwise an empty move is enough for reading an agreeing overlap in `to`. But an
     * empty move ends on a base of `to`, and so cannot skip `to`. If walks skip at all, every link
     * therefore gets its transitions into `to` as well. */
    bool skips;
    uint64_t skips_left;
    colex_numbers reached; /* the strands of one search, in the order found */
    bool *is_reached;      /* by strand; all false between searches */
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
    colex_graph_release(&self->strands);
    colex_graph_release(&self->skipping);
    colex_free(self->reached.items);
}

/* ---- Bases ---- */

static colex_state mirror(const colex_gfa *gfa, colex_state base)
{
    assert(base <= 2 * gfa->bases.count + 1);
    return 2 * (colex_state)gfa->bases.count + 1 - base;
}

static colex_state first_base(const colex_gfa *gfa, colex_strand strand)
{
    const colex_state last = gfa->ends.items[strand / 2];
    return strand % 2 ? mirror(gfa, last) : last + 1 - colex_strand_length(gfa, strand);
}

/* Complements follow the IUPAC codes, and any other letter is its own. */
static void spell_bases(const walk_builder *self)
{
    const colex_span bases = colex_text_span(&self->gfa->bases);
    const bool has_thymine = memchr(bases.data, 'T', bases.length);
    const bool has_uracil = memchr(bases.data, 'U', bases.length);
    char complements[] = "TVGHEFCDIJMLKNOPQYSAABWXRZ"; /* of A to Z */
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
        self->letters[mirror(self->gfa, base)] = complements[letter - 'A'];
    }
}

static colex_status enter_base(const walk_builder *self, colex_state from, colex_state base)
{
    const colex_span letter = {&self->letters[base], 1};
    colex_label label = 0;
    COLEX_TRY(colex_labels_symbol(self->context, &self->builder->labels, letter, &label));
    return colex_builder_edge(self->builder, from, label, base);
}

static colex_status add_strand(const walk_builder *self, colex_strand strand, colex_text *name)
{
    const colex_gfa *const gfa = self->gfa;
    assert(self->builder->marks.count == first_base(gfa, strand));
    name->count = 0;
    COLEX_TRY(
        colex_text_append(self->context, name, colex_strings_at(&gfa->names.keys, strand / 2)));
    COLEX_TRY(colex_text_put(self->context, name, strand % 2 ? "-:" : "+:"));
    const size_t stem = name->count;
    for (uint32_t offset = 0; offset < colex_strand_length(gfa, strand); offset++) {
        colex_state base = 0;
        name->count = stem;
        COLEX_TRY(colex_text_append(self->context, name, COLEX_NUMBER_SPAN(offset)));
        COLEX_TRY(colex_builder_state(self->builder, colex_text_span(name), 0, &base));
        if (offset)
            COLEX_TRY(enter_base(self, base - 1, base));
    }
    return COLEX_OK;
}

/* The name of every state repeats that of its segment. */
static colex_status check_names(const walk_builder *self)
{
    const colex_gfa *const gfa = self->gfa;
    double bytes = 0;
    for (uint32_t segment = 0; segment < gfa->ends.count; segment++) {
        const size_t name_length = colex_strings_at(&gfa->names.keys, segment).length;
        bytes += 2.0 * (double)name_length * colex_strand_length(gfa, 2 * segment);
    }
    if (bytes <= ALLOWANCE + 2.0 * (double)gfa->bases.count * MOST_NAME_BYTES_A_STATE)
        return COLEX_OK;
    return colex_fail(self->context, COLEX_LIMIT,
                      "each base is named after its segment, and those names would have over %d "
                      "bytes on average; give the segments shorter names",
                      MOST_NAME_BYTES_A_STATE);
}

static colex_status add_bases(const walk_builder *self)
{
    const uint32_t segments = (uint32_t)self->gfa->ends.count;
    COLEX_FREED colex_text name = {0};
    COLEX_TRY(colex_builder_add_state(self->builder, "start", COLEX_START, NULL));
    for (uint32_t segment = 0; segment < segments; segment++)
        COLEX_TRY(add_strand(self, 2 * segment, &name));
    for (uint32_t segment = segments; segment-- > 0;)
        COLEX_TRY(add_strand(self, 2 * segment + 1, &name));
    return COLEX_OK;
}

/* ---- Overlaps ---- */

static bool covers_from(const colex_gfa *gfa, colex_gfa_link link)
{
    return link.overlap.of_from == colex_strand_length(gfa, link.from);
}

static bool overlap_agrees(const walk_builder *self, colex_gfa_link link)
{
    assert(link.overlap.of_from <= colex_strand_length(self->gfa, link.from));
    assert(link.overlap.of_to <= colex_strand_length(self->gfa, link.to));
    const colex_state past_from =
        first_base(self->gfa, link.from) + colex_strand_length(self->gfa, link.from);
    const char *const in_from = &self->letters[past_from - link.overlap.of_from];
    const char *const in_to = &self->letters[first_base(self->gfa, link.to)];
    return link.overlap.of_from == link.overlap.of_to &&
           memcmp(in_from, in_to, link.overlap.of_to) == 0;
}

static colex_status check_overlaps(const walk_builder *self)
{
    const colex_gfa *const gfa = self->gfa;
    uint64_t overlap_bases = 0;
    for (size_t i = 0; i < gfa->links.count; i++)
        overlap_bases += gfa->links.items[i].overlap.of_to;
    const uint64_t items = gfa->bases.count + gfa->links.count;
    if (overlap_bases <= ALLOWANCE + items * MOST_OVERLAP_BASES_AN_ITEM)
        return COLEX_OK;
    return colex_fail(self->context, COLEX_LIMIT,
                      "the overlaps hold over %d times as many bases as the graph has bases and "
                      "links; remove the links that others imply",
                      MOST_OVERLAP_BASES_AN_ITEM);
}

static colex_status compare_overlaps(walk_builder *self)
{
    const colex_gfa *const gfa = self->gfa;
    enum { BASES_COMPARED_A_TICK = 32 };
    bool warned = false;
    for (size_t i = 0; i < gfa->links.count; i++) {
        const colex_gfa_link link = gfa->links.items[i];
        const colex_gfa_link reversed = colex_link_reversed(link);
        COLEX_TICK(self->context, 1 + link.overlap.of_to / BASES_COMPARED_A_TICK);
        /* T and U have the same complement, so one strand may agree where the other does not. */
        self->agrees[i] = overlap_agrees(self, link) && overlap_agrees(self, reversed);
        if (self->agrees[i])
            continue;
        self->skips |= covers_from(gfa, link) || covers_from(gfa, reversed);
        if (!warned)
            colex_input_warn(self->draft->input, link.line,
                             "the two segments differ within their overlap; a walk may read the "
                             "bases of either");
        warned = true;
    }
    for (uint32_t segment = 0; segment < gfa->ends.count; segment++)
        self->skips |= !colex_strand_length(gfa, 2 * segment);
    return COLEX_OK;
}

/* ---- Links ---- */

/* Links are numbered as strands are: twice their place in the graph, plus 1 if reversed. */
static colex_gfa_link numbered_link(const colex_gfa *gfa, size_t number)
{
    const colex_gfa_link link = gfa->links.items[number / 2];
    return number % 2 ? colex_link_reversed(link) : link;
}

static colex_status link_strands(const walk_builder *self, bool only_skipping, colex_graph *graph)
{
    const colex_gfa *const gfa = self->gfa;
    const size_t links = 2 * gfa->links.count;
    COLEX_TRY(colex_graph_allocate(self->context, graph, 2 * (colex_state)gfa->ends.count, links));
    for (size_t number = 0; number < links; number++) {
        const colex_gfa_link link = numbered_link(gfa, number);
        if (!only_skipping || covers_from(gfa, link))
            graph->first[link.from]++;
    }
    colex_graph_counts_to_ends(graph);
    for (size_t number = 0; number < links; number++) {
        const colex_gfa_link link = numbered_link(gfa, number);
        if (!only_skipping || covers_from(gfa, link))
            graph->arcs[--graph->first[link.from]].target = link.to;
    }
    return COLEX_OK;
}

/* Puts into `reached` the strands that a walk can begin to read when it comes to `strand`: that
 * one, and those that it reaches by skipping. */
static colex_status reach_by_skipping(walk_builder *self, colex_strand strand)
{
    colex_numbers *const reached = &self->reached;
    reached->count = 0;
    COLEX_TRY(COLEX_PUSH(self->context, *reached, strand));
    if (!self->skips)
        return COLEX_OK;
    self->is_reached[strand] = true;
    for (size_t i = 0; i < reached->count; i++) {
        COLEX_EACH_ARC (arc, &self->skipping, reached->items[i]) {
            if (!self->skips_left)
                return colex_fail(self->context, COLEX_LIMIT,
                                  "too many walks pass through segments that are empty, or that an "
                                  "overlap covers; remove those segments");
            self->skips_left--;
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

/* Walks end at the mirror image of each base at which they begin. */
static colex_status enter_strand(walk_builder *self, colex_state from, colex_strand strand)
{
    COLEX_TRY(reach_by_skipping(self, strand));
    for (size_t i = 0; i < self->reached.count; i++) {
        if (!colex_strand_length(self->gfa, self->reached.items[i]))
            continue;
        const colex_state first = first_base(self->gfa, self->reached.items[i]);
        COLEX_TRY(enter_base(self, from, first));
        if (from == 0)
            self->builder->marks.items[mirror(self->gfa, first)] = COLEX_ACCEPTING;
    }
    return COLEX_OK;
}

static colex_status add_link(walk_builder *self, colex_gfa_link link, bool agrees)
{
    const colex_gfa *const gfa = self->gfa;
    if (!colex_strand_length(gfa, link.from))
        return COLEX_OK; /* walks skip it */
    const colex_state last_of_from = mirror(gfa, first_base(gfa, link.from ^ 1));
    const colex_state first_of_to = first_base(gfa, link.to);
    const colex_state before_overlap = last_of_from - link.overlap.of_from; /* in `from` */
    const colex_state after_overlap = first_of_to + link.overlap.of_to;     /* in `to` */
    if (!link.overlap.of_from && !link.overlap.of_to)
        return enter_strand(self, last_of_from, link.to);

    /* The walk reads the overlap in `to`. Where the bases agree it is in both segments at once, so
     * that either's coordinates are found. */
    if (agrees)
        COLEX_TRY(
            colex_builder_edge(self->builder, before_overlap + 1, COLEX_EMPTY_MOVE, first_of_to));
    if ((!agrees || self->skips) && !covers_from(gfa, link))
        COLEX_TRY(enter_strand(self, before_overlap, link.to));

    /* The walk reads it in `from`. */
    assert(colex_strand_length(gfa, link.to) > 0);
    if (link.overlap.of_to < colex_strand_length(gfa, link.to))
        return enter_base(self, last_of_from, after_overlap);
    return colex_builder_edge(self->builder, last_of_from, COLEX_EMPTY_MOVE, after_overlap - 1);
}

/* ---- Where walks begin and end ---- */

/* A strongly connected component with no way in begins at its first strand. Its mirror image has no
 * way out, and ends at the mirror image of that beginning. */
static colex_status mark_ends(walk_builder *self)
{
    const colex_graph *const graph = &self->strands;
    uint32_t *const component = COLEX_SCRATCH(&self->scratch, uint32_t, graph->states);
    bool *const entered = COLEX_SCRATCH(&self->scratch, bool, graph->states);
    COLEX_TRY(colex_scratch_status(&self->scratch));
    COLEX_TRY(colex_graph_components(self->context, graph, component));
    for (colex_strand strand = 0; strand < graph->states; strand++)
        COLEX_EACH_ARC (arc, graph, strand)
            entered[component[arc->target]] |= component[arc->target] != component[strand];
    for (colex_strand strand = 0; strand < graph->states; strand++) {
        if (entered[component[strand]])
            continue;
        entered[component[strand]] = true;
        COLEX_TRY(enter_strand(self, 0, strand));
    }
    return COLEX_OK;
}

colex_status colex_gfa_add_walks(const colex_gfa *gfa, colex_draft *draft)
{
    colex_context *const context = draft->builder.context;
    COLEX_SCOPED(walk_builder) self = {
        .gfa = gfa, .draft = draft, .builder = &draft->builder, .context = context};
    COLEX_TRY(check_names(&self));
    COLEX_TRY(check_overlaps(&self));

    self.scratch.context = context;
    self.letters = COLEX_SCRATCH(&self.scratch, char, 2 * gfa->bases.count + 1);
    self.agrees = COLEX_SCRATCH(&self.scratch, bool, gfa->links.count);
    self.is_reached = COLEX_SCRATCH(&self.scratch, bool, 2 * gfa->ends.count);
    self.skips_left = SKIP_ALLOWANCE + (uint64_t)gfa->links.count * MOST_SKIPS_A_LINK;
    COLEX_TRY(colex_scratch_status(&self.scratch));
    spell_bases(&self);
    COLEX_TRY(compare_overlaps(&self));
    COLEX_TRY(link_strands(&self, false, &self.strands));
    if (self.skips)
        COLEX_TRY(link_strands(&self, true, &self.skipping));

    COLEX_TRY(add_bases(&self));
    for (size_t number = 0; number < 2 * gfa->links.count; number++)
        COLEX_TRY(add_link(&self, numbered_link(gfa, number), self.agrees[number / 2]));
    return mark_ends(&self);
}
