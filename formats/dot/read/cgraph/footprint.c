#include "formats/dot/read/cgraph/footprint.h"

enum {
    SUBGRAPH_BYTES = 2048,
    OBJECT_BYTES = 256,  /* a node or an edge */
    MEMBER_BYTES = 128,  /* for each subgraph that holds one */
    VALUE_BYTES = 64,    /* an attribute's value */
    REGROWTH_BYTES = 32, /* for each object, when the lists of objects or of attributes grow */
    STRING_COPIES = 6,
    BYTES_PER_PROBE = 256 << 10,
    SPARE_BYTES = 8 * BYTES_PER_PROBE
};

static size_t subgraph_depth(const colex_dot_source *source)
{
    return COLEX_MAX(source->nesting.deepest, 1U) - 1;
}

static size_t slot_bytes(const colex_dot_source *source)
{
    return sizeof(char *) * colex_dictionary_count(&source->attributes);
}

/* The largest single steps are a long string, and a new attribute for every object. */
static colex_status probe(colex_footprint *self)
{
    const size_t objects = self->counts[COLEX_CGRAPH_NODE] + self->counts[COLEX_CGRAPH_EDGE];
    size_t bytes = SPARE_BYTES + STRING_COPIES * self->source->longest;
    bytes += objects * (REGROWTH_BYTES + slot_bytes(self->source));
    self->unprobed = 0;
    return colex_require_headroom(self->context, bytes);
}

static colex_status expect(colex_footprint *self, size_t bytes)
{
    self->unprobed += bytes;
    return self->unprobed < BYTES_PER_PROBE ? COLEX_OK : probe(self);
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
    const size_t added = most - self->memberships;
    self->memberships = most;
    return charge(self, added * MEMBER_BYTES);
}

colex_status colex_footprint_begin(colex_footprint *footprint)
{
    COLEX_TRY(charge(footprint, footprint->source->text.count)); /* for the strings */
    return probe(footprint);
}

/* Every other byte may be a value, or name a node that joins all the subgraphs around it. */
colex_status colex_footprint_add_text(colex_footprint *footprint, size_t bytes)
{
    const size_t each = VALUE_BYTES + MEMBER_BYTES * subgraph_depth(footprint->source);
    return expect(footprint, (bytes + 1) / 2 * each);
}

colex_status colex_footprint_add_object(colex_footprint *footprint, colex_cgraph_kind kind)
{
    const bool graph = kind == COLEX_CGRAPH_ROOT || kind == COLEX_CGRAPH_SUBGRAPH;
    size_t bytes = graph ? SUBGRAPH_BYTES : OBJECT_BYTES + slot_bytes(footprint->source);
    if (kind == COLEX_CGRAPH_EDGE)
        bytes += MEMBER_BYTES * subgraph_depth(footprint->source);
    footprint->counts[kind]++;
    COLEX_TRY(charge(footprint, bytes));
    COLEX_TRY(charge_memberships(footprint));
    return expect(footprint, bytes);
}

void colex_footprint_release(colex_footprint *footprint)
{
    colex_refund(footprint->context, footprint->charged);
}
