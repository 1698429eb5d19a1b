#include "formats/dot/agread.h"

#include "formats/dot/heap.h"
#include "formats/spans.h"

#include <pthread.h>
#include <stdlib.h>

enum {
    POLL_PERIOD = 4096,
    /* Estimates of what libcgraph takes from malloc(): for any subgraph, and for nodes and edges
       where it cannot use our heap. */
    SUBGRAPH_BYTES = 2048,
    OBJECT_BYTES = 256,
    MEMBER_BYTES = 128 /* for each subgraph that holds the object */
};

/* libcgraph's parser, its error state and `active` are static. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

typedef struct reading {
    colex_context *context;
    const colex_source *source;
    colex_status status;
    size_t fed;   /* bytes of the source */
    size_t piece; /* the next one */
    uint32_t line;
    uint32_t arrow_line;
    bool drained; /* libcgraph asked for more than there is */
    bool in_heap;
    size_t charged;
    colex_cgraph parsed;
    colex_heap heap;
} reading;

/* For the callbacks that are given libcgraph's state and not ours. */
static reading *active;

static bool has_failed(reading *self)
{
    if (self->status == COLEX_OK)
        self->status = self->heap.status;
    return self->status != COLEX_OK;
}

static size_t piece_end(const reading *self)
{
    const colex_source *const source = self->source;
    return self->piece < source->pieces.count ? source->pieces.items[self->piece].begin
                                              : source->text.count;
}

static bool next_piece(reading *self)
{
    if (has_failed(self) || agerrors())
        return false;
    self->drained =
        self->piece == self->source->pieces.count || piece_end(self) == self->source->text.count;
    if (self->drained)
        return false;
    const colex_piece piece = self->source->pieces.items[self->piece++];
    self->line = piece.line;
    self->arrow_line = piece.arrow ? piece.line : self->arrow_line;
    if (self->piece % POLL_PERIOD == 0)
        self->status = colex_progress(self->context, "parsing line %u", self->line);
    return true;
}

static int feed(void *channel, char *buffer, int size)
{
    reading *const self = channel;
    if (self->fed == piece_end(self) && !next_piece(self))
        return 0;
    const size_t count = COLEX_MIN(piece_end(self) - self->fed, (size_t)size);
    memcpy(buffer, self->source->text.items + self->fed, count);
    self->fed += count;
    return (int)count;
}

/* One statement can make a million edges, so after a failure they are denied their ids. */
static long map_id(void *state, int kind, char *name, IDTYPE *id, int create)
{
    return kind == AGEDGE && has_failed(active) ? 0 : AgIdDisc.map(state, kind, name, id, create);
}

static colex_status charge(reading *self, size_t bytes)
{
    COLEX_TRY(colex_charge(self->context, bytes));
    self->charged += bytes;
    return COLEX_OK;
}

static size_t object_bytes(const colex_source *source)
{
    return OBJECT_BYTES + MEMBER_BYTES * (COLEX_MAX(source->nesting.deepest, 1U) - 1) +
           sizeof(char *) * colex_dictionary_count(&source->attributes);
}

static colex_status record(reading *self, int kind, void *object)
{
    if (kind == AGRAPH)
        return charge(self, SUBGRAPH_BYTES);
    if (!self->in_heap)
        COLEX_TRY(charge(self, object_bytes(self->source)));
    colex_cgraph_objects *const objects =
        kind == AGNODE ? &self->parsed.nodes : &self->parsed.edges;
    COLEX_TRY(COLEX_PUSH(self->context, *objects, (colex_cgraph_object){object, self->arrow_line}));
    return objects->count % POLL_PERIOD ? COLEX_OK : colex_poll(self->context);
}

static void register_object(void *state, int kind, void *object)
{
    AgIdDisc.idregister(state, kind, object);
    if (!has_failed(active))
        active->status = record(active, kind, object);
}

#ifdef HAVE_AGDISC_T_MEM
static void *open_heap(Agdisc_t *discipline)
{
    (void)discipline;
    return &active->heap;
}
#endif

/* For edges inside subgraphs, libcgraph gives a discipline's memory to free(), and malloc()'s to
 * the discipline. From Graphviz 9 on it has no such discipline. */
static bool can_use_heap(const colex_source *source)
{
#ifdef HAVE_AGDISC_T_MEM
    return !source->nesting.inner_edges;
#else
    (void)source;
    return false;
#endif
}

/* agclose() would unlink every node and edge, which the heap's release makes needless. */
static void close_graph(const reading *self)
{
#ifdef HAVE_AGDISC_T_MEM
    if (self->in_heap) {
        for (Agraph_t *inner; (inner = agfstsubg(self->parsed.graph));)
            (void)agclose(inner);
        (void)dtextract(self->parsed.graph->n_seq);
        (void)dtextract(self->parsed.graph->n_id);
    }
#endif
    (void)agclose(self->parsed.graph);
}

/* libcgraph says "syntax error in line 1 near 'x'", with a line of its own counting. */
static colex_status refuse_syntax(const reading *self)
{
    char *const message = aglasterr();
    const char *const near = message ? strstr(message, " near '") : NULL;
    colex_span token = colex_span_of(near ? near + strlen(" near '") : "");
    token.length = colex_count_until(token, "'\n");
    const colex_input *const input = self->source->input;
    if (colex_span_is(token, "--") || colex_span_is(token, "->"))
        (void)colex_input_fail(input, self->line,
                               "DOT syntax error near '%.2s'; an edge is 'a -> b', in a 'digraph'",
                               token.data);
    else if (token.length)
        (void)colex_input_fail(input, self->line, "DOT syntax error near '%.*s'",
                               COLEX_QUOTE(token));
    else
        (void)colex_input_fail(input, self->line, "DOT syntax error");
    free(message);
    return COLEX_INVALID;
}

static colex_status read_and_visit(reading *self, colex_cgraph_visitor *visit, void *data)
{
    Agiodisc_t io = AgIoDisc;
    Agiddisc_t ids = AgIdDisc;
    io.afread = feed;
    ids.map = map_id;
    ids.idregister = register_object;
    Agdisc_t discipline = {.id = &ids, .io = &io};
#ifdef HAVE_AGDISC_T_MEM
    Agmemdisc_t memory = {open_heap, colex_heap_allocate, colex_heap_resize, colex_heap_free, NULL};
    discipline.mem = self->in_heap ? &memory : &AgMemDisc;
#endif
    self->parsed.graph = agread(self, &discipline);
    if (!has_failed(self) && self->drained)
        self->status = self->source->status;
    if (!has_failed(self))
        self->status =
            !self->parsed.graph || agerrors() ? refuse_syntax(self) : visit(&self->parsed, data);
    if (self->parsed.graph)
        close_graph(self);
    return self->status;
}

static colex_status read_in_turn(reading *self, colex_cgraph_visitor *visit, void *data)
{
    (void)pthread_mutex_lock(&lock);
    active = self;
    const agerrlevel_t printed = agseterr(AGMAX);
    (void)agreseterrors();
    const colex_status status = read_and_visit(self, visit, data);
    (void)agreseterrors();
    (void)agseterr(printed);
    active = NULL;
    (void)pthread_mutex_unlock(&lock);
    return status;
}

colex_status colex_cgraph_visit(const colex_source *source, colex_cgraph_visitor *visit, void *data)
{
    reading self = {.context = colex_input_context(source->input),
                    .source = source,
                    .in_heap = can_use_heap(source)};
    colex_status status = self.in_heap ? colex_heap_open(self.context, source->longest, &self.heap)
                                       : charge(&self, source->text.count); /* for the strings */
    if (status == COLEX_OK)
        status = read_in_turn(&self, visit, data);
    colex_refund(self.context, self.charged);
    colex_free(self.parsed.nodes.items);
    colex_free(self.parsed.edges.items);
    colex_heap_release(&self.heap);
    return status;
}
