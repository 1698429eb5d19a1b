/* Keeps two accounts of libcgraph's memory. What it holds until the graph is closed is *charged* to
 * the context, and so counts against the limit. What it may take at all is *expected*, and each
 * time that BYTES_PER_PROBE more are expected, a *probe* asks the system whether it has room. */
#include "formats/dot/read/cgraph/footprint.h"

/* Estimates of what libcgraph allocates. */
enum {
    GRAPH_BYTES = 2048,  /* the graph or a subgraph */
    OBJECT_BYTES = 256,  /* a node or an edge */
    MEMBER_BYTES = 128,  /* for each subgraph that holds one */
    VALUE_BYTES = 64,    /* an attribute's value */
    REGROWTH_BYTES = 32, /* for each object, when the lists of objects or of attributes grow */
    STRING_COPIES = 6    /* how many times its length a string may take while it is read */
};

enum {
    BYTES_PER_PROBE = 256 << 10,
    /* A probe asks for much more than is expected before the next, in case that is too low. */
    SPARE_BYTES = 8 * BYTES_PER_PROBE
};

/* The most subgraphs that are around any statement. The outermost braces are the graph's own. */
static size_t subgraph_depth(const colex_dot_source *source)
{
    const size_t deepest = source->nesting.deepest;
    return deepest > 0 ? deepest - 1 : 0;
}

/* An object has a pointer for each attribute's name. */
static size_t slot_bytes(const colex_dot_source *source)
{
    return sizeof(char *) * colex_dictionary_count(&source->attributes);
}

/* Asks the system for room. That must also cover libcgraph's largest single steps, which are to
 * read a long string, and to give every object a new attribute. */
static colex_status probe(colex_footprint *self)
{
    const size_t objects = self->counts[COLEX_CGRAPH_NODE] + self->counts[COLEX_CGRAPH_EDGE];
    size_t bytes = SPARE_BYTES + STRING_COPIES * self->source->longest_string;
    bytes += objects * (REGROWTH_BYTES + slot_bytes(self->source));
    self->unprobed = 0;
    return colex_require_headroom(self->context, bytes);
}

/* Notes that libcgraph may take this much more, and probes if one is due. */
static colex_status expect(colex_footprint *self, size_t bytes)
{
    self->unprobed += bytes;
    if (self->unprobed < BYTES_PER_PROBE)
        return COLEX_OK;
    return probe(self);
}

static colex_status charge(colex_footprint *self, size_t bytes)
{
    COLEX_TRY(colex_charge(self->context, bytes));
    self->charged += bytes;
    return COLEX_OK;
}

/* libcgraph does not tell when a node joins a subgraph, so this goes by the most that it can be. */
static colex_status charge_memberships(colex_footprint *self)
{
    const uint64_t possible =
        (uint64_t)self->counts[COLEX_CGRAPH_SUBGRAPH] * self->counts[COLEX_CGRAPH_NODE];
    const size_t most = (size_t)COLEX_MIN(possible, self->source->nesting.memberships);
    assert(most >= self->memberships);
    const size_t added = most - self->memberships;
    self->memberships = most;
    return charge(self, added * MEMBER_BYTES);
}

colex_status colex_footprint_begin(colex_footprint *footprint)
{
    COLEX_TRY(charge(footprint, footprint->source->text.count)); /* for the strings */
    return probe(footprint);
}

colex_status colex_footprint_add_text(colex_footprint *footprint, size_t bytes)
{
    /* An id and its separator take at least two bytes. Each id may be a value, or name a node that
     * joins all the subgraphs around it. */
    const size_t most_ids = (bytes + 1) / 2;
    const size_t bytes_per_id = VALUE_BYTES + MEMBER_BYTES * subgraph_depth(footprint->source);
    return expect(footprint, most_ids * bytes_per_id);
}

static size_t object_bytes(const colex_dot_source *source, colex_cgraph_kind kind)
{
    if (kind == COLEX_CGRAPH_ROOT || kind == COLEX_CGRAPH_SUBGRAPH)
        return GRAPH_BYTES;
    const size_t bytes = OBJECT_BYTES + slot_bytes(source);
    if (kind == COLEX_CGRAPH_NODE)
        return bytes; /* charge_memberships() has its subgraphs */
    return bytes + MEMBER_BYTES * subgraph_depth(source);
}

colex_status colex_footprint_add_object(colex_footprint *footprint, colex_cgraph_kind kind)
{
    const size_t bytes = object_bytes(footprint->source, kind);
    footprint->counts[kind]++;
    COLEX_TRY(charge(footprint, bytes));
    COLEX_TRY(charge_memberships(footprint));
    return expect(footprint, bytes);
}

void colex_footprint_release(colex_footprint *footprint)
{
    colex_refund(footprint->context, footprint->charged);
}
