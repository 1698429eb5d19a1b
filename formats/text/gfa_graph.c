/* State 0 is the start. Each other state is a base, and is entered by reading it: first the forward
 * strands in the file's order, and then the mirror image of that row. So the bases of a strand are
 * consecutive states, and often those of a walk too, which an index turns to account. */
#include "formats/text/gfa_graph.h"

#include "automaton/cycles.h"

static colex_state mirror(const colex_gfa *gfa, colex_state base)
{
    return 2 * (colex_state)gfa->bases.count + 1 - base;
}

static colex_state first_base(const colex_gfa *gfa, colex_strand strand)
{
    const colex_state last = gfa->ends.items[strand / 2];
    return strand % 2 ? mirror(gfa, last) : last + 1 - colex_strand_length(gfa, strand);
}

/* By the IUPAC codes. Any other letter is its own. */
static char complement(char letter)
{
    static const char complements[] = "TVGHEFCDIJMLKNOPQYSAABWXRZ";
    return complements[letter - 'A'];
}

static char letter_of(const colex_gfa *gfa, colex_state base)
{
    if (base <= gfa->bases.count)
        return gfa->bases.items[base - 1];
    return complement(gfa->bases.items[mirror(gfa, base) - 1]);
}

static colex_status enter(const colex_gfa *gfa, colex_builder *builder, colex_state from,
                          colex_state base)
{
    const char letter = letter_of(gfa, base);
    colex_label label = 0;
    COLEX_TRY(
        colex_labels_symbol(builder->context, &builder->labels, (colex_span){&letter, 1}, &label));
    return colex_builder_edge(builder, from, label, base);
}

static colex_status add_strand(const colex_gfa *gfa, colex_builder *builder, colex_strand strand,
                               colex_text *name)
{
    colex_context *const context = builder->context;
    assert(builder->marks.count == first_base(gfa, strand));
    name->count = 0;
    COLEX_TRY(colex_text_append(context, name, colex_strings_at(&gfa->names.keys, strand / 2)));
    COLEX_TRY(colex_text_put(context, name, strand % 2 ? "-:" : "+:"));
    const size_t stem = name->count;
    for (uint32_t offset = 0; offset < colex_strand_length(gfa, strand); offset++) {
        colex_state base = 0;
        name->count = stem;
        COLEX_TRY(colex_text_append(context, name, COLEX_NUMBER_SPAN(offset)));
        COLEX_TRY(colex_builder_state(builder, colex_text_span(name), 0, &base));
        if (offset)
            COLEX_TRY(enter(gfa, builder, base - 1, base));
    }
    return COLEX_OK;
}

/* ---- Links ---- */

static colex_gfa_link turned_round(colex_gfa_link link)
{
    return (colex_gfa_link){link.to ^ 1, link.from ^ 1, link.overlap, link.line};
}

/* A walk reads the overlap in the first segment. Where both have the same bases there, it reads
 * them in the second as well, so that either's coordinates are found. */
static colex_status add_link(const colex_gfa *gfa, colex_builder *builder, colex_gfa_link link,
                             bool *agrees)
{
    const colex_state last = mirror(gfa, first_base(gfa, link.from ^ 1));
    const colex_state first = first_base(gfa, link.to);
    const colex_state shared = last + 1 - link.overlap;
    *agrees = true;
    for (uint32_t at = 0; at < link.overlap; at++)
        *agrees &= letter_of(gfa, shared + at) == letter_of(gfa, first + at);
    COLEX_TICK(builder->context, link.overlap);
    if (link.overlap && *agrees)
        COLEX_TRY(colex_builder_edge(builder, shared, COLEX_EMPTY_MOVE, first));
    if (link.overlap < colex_strand_length(gfa, link.to))
        return enter(gfa, builder, last, first + link.overlap);
    return colex_builder_edge(builder, last, COLEX_EMPTY_MOVE, first + link.overlap - 1);
}

static colex_status add_links(const colex_gfa *gfa, colex_draft *draft)
{
    bool warned = false;
    for (size_t i = 0; i < gfa->links.count; i++) {
        const colex_gfa_link link = gfa->links.items[i];
        bool agrees = false;
        COLEX_TRY(add_link(gfa, &draft->builder, link, &agrees));
        COLEX_TRY(add_link(gfa, &draft->builder, turned_round(link), &agrees));
        if (!agrees && !warned)
            colex_input_warn(draft->input, link.line,
                             "the two segments differ within their overlap; a walk reads the bases "
                             "of the one that it leaves");
        warned |= !agrees;
    }
    return COLEX_OK;
}

/* ---- Where walks begin and end ---- */

static colex_status link_strands(colex_context *context, const colex_gfa *gfa, colex_graph *graph)
{
    COLEX_TRY(colex_graph_allocate(context, graph, 2 * (colex_state)gfa->ends.count,
                                   2 * gfa->links.count));
    for (size_t i = 0; i < gfa->links.count; i++) {
        graph->first[gfa->links.items[i].from]++;
        graph->first[gfa->links.items[i].to ^ 1]++;
    }
    colex_graph_counts_to_ends(graph);
    for (size_t i = 0; i < gfa->links.count; i++) {
        const colex_gfa_link link = gfa->links.items[i];
        graph->arcs[--graph->first[link.from]].target = link.to;
        graph->arcs[--graph->first[link.to ^ 1]].target = link.from ^ 1;
    }
    return COLEX_OK;
}

/* A strongly connected component with no way in begins at its first strand. Its mirror image has no
 * way out, and ends at the mirror image of that beginning. */
static colex_status mark_ends(const colex_gfa *gfa, colex_builder *builder)
{
    COLEX_SCOPED(colex_graph) graph = {0};
    COLEX_TRY(link_strands(builder->context, gfa, &graph));
    COLEX_SCOPED(colex_scratch) scratch = {.context = builder->context};
    uint32_t *const component = COLEX_SCRATCH(&scratch, uint32_t, graph.states);
    bool *const entered = COLEX_SCRATCH(&scratch, bool, graph.states);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(colex_graph_components(builder->context, &graph, component));
    for (colex_strand strand = 0; strand < graph.states; strand++)
        COLEX_EACH_ARC (arc, &graph, strand)
            entered[component[arc->target]] |= component[arc->target] != component[strand];
    for (colex_strand strand = 0; strand < graph.states; strand++) {
        if (entered[component[strand]])
            continue;
        entered[component[strand]] = true;
        COLEX_TRY(enter(gfa, builder, 0, first_base(gfa, strand)));
        builder->marks.items[mirror(gfa, first_base(gfa, strand))] = COLEX_ACCEPTING;
    }
    return COLEX_OK;
}

colex_status colex_gfa_add_walks(const colex_gfa *gfa, colex_draft *draft)
{
    colex_builder *const builder = &draft->builder;
    const uint32_t segments = (uint32_t)gfa->ends.count;
    COLEX_FREED colex_text name = {0};
    COLEX_TRY(colex_builder_add_state(builder, "start", COLEX_START, NULL));
    for (uint32_t segment = 0; segment < segments; segment++)
        COLEX_TRY(add_strand(gfa, builder, 2 * segment, &name));
    for (uint32_t segment = segments; segment-- > 0;)
        COLEX_TRY(add_strand(gfa, builder, 2 * segment + 1, &name));
    COLEX_TRY(add_links(gfa, draft));
    return mark_ends(gfa, builder);
}
