#include "formats/dot/read/cgraph/agread.h"

#include "formats/dot/read/cgraph/footprint.h"
#include "formats/dot/read/cgraph/lexer_reset.h"

#include <pthread.h>
#include <stdlib.h>

enum { PROGRESS_PIECES = 4096 };

/* The steps, for COLEX_TICK(), that libcgraph takes to make a node or an edge. */
enum { STEPS_PER_OBJECT = 16 };

/* libcgraph's parser, its error state and `active` are static. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

typedef struct cgraph_call {
    colex_context *context;
    const colex_dot_source *source;
    colex_status status;
    size_t fed;   /* bytes of the source */
    size_t piece; /* the next one */
    uint32_t line;
    uint32_t arrow_line;
    bool drained; /* libcgraph asked for more than there is */
    colex_footprint footprint;
    colex_cgraph parsed;
} cgraph_call;

/* For the callbacks that are given libcgraph's state and not ours. */
static cgraph_call *active;

static bool has_failed(const cgraph_call *self)
{
    return self->status != COLEX_OK;
}

static size_t piece_end(const cgraph_call *self)
{
    const colex_dot_source *const source = self->source;
    return self->piece < source->pieces.count ? source->pieces.items[self->piece].begin
                                              : source->text.count;
}

static bool next_piece(cgraph_call *self)
{
    if (agerrors())
        return false;
    self->drained =
        self->piece == self->source->pieces.count || piece_end(self) == self->source->text.count;
    if (self->drained)
        return false;
    const colex_source_piece piece = self->source->pieces.items[self->piece++];
    self->line = piece.line;
    self->arrow_line = piece.arrow ? piece.line : self->arrow_line;
    self->status = colex_footprint_add_text(&self->footprint, piece_end(self) - piece.begin);
    if (self->status == COLEX_OK && self->piece % PROGRESS_PIECES == 0)
        self->status = colex_progress(self->context, "parsing line %u", self->line);
    return true;
}

/* Gives libcgraph more of the text. After a failure the text ends with the current piece, which
 * libcgraph takes for a syntax error, and so gives up. */
static int feed(void *channel, char *buffer, int size)
{
    cgraph_call *const self = channel;
    if (self->fed == piece_end(self)) {
        if (has_failed(self))
            return 0;
        const bool has_more = next_piece(self);
        if (!has_more)
            return 0;
    }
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

static colex_status record(cgraph_call *self, int kind, void *object)
{
    COLEX_TICK(self->context, STEPS_PER_OBJECT);
    if (kind == AGRAPH)
        return colex_footprint_add_object(
            &self->footprint, object == agroot(object) ? COLEX_CGRAPH_ROOT : COLEX_CGRAPH_SUBGRAPH);
    const bool node = kind == AGNODE;
    colex_cgraph_objects *const objects = node ? &self->parsed.nodes : &self->parsed.edges;
    COLEX_TRY(COLEX_PUSH(self->context, *objects, (colex_cgraph_object){object, self->arrow_line}));
    return colex_footprint_add_object(&self->footprint,
                                      node ? COLEX_CGRAPH_NODE : COLEX_CGRAPH_EDGE);
}

/* A new graph starts with the defaults that the host program gave to agattr(NULL, ...). */
static void drop_host_defaults(Agraph_t *root)
{
    static const int kinds[] = {AGRAPH, AGNODE, AGEDGE};
    for (size_t i = 0; i < COLEX_COUNT(kinds); i++)
        for (Agsym_t *symbol = agnxtattr(root, kinds[i], NULL); symbol;
             symbol = agnxtattr(root, kinds[i], symbol)) {
            symbol->fixed = false;
            (void)agattr(root, kinds[i], symbol->name, "");
        }
}

static void register_object(void *state, int kind, void *object)
{
    AgIdDisc.idregister(state, kind, object);
    if (kind == AGRAPH && object == agroot(object))
        drop_host_defaults(object);
    if (!has_failed(active))
        active->status = record(active, kind, object);
}

/* libcgraph says "syntax error in line 1 near 'x'", with a line of its own counting. */
static colex_status refuse_syntax(const cgraph_call *self)
{
    char *const message = aglasterr();
    const char *const near = message ? strstr(message, " near '") : NULL;
    const colex_span token =
        colex_until(colex_span_of(near ? near + strlen(" near '") : ""), "'\n");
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

static colex_status read_and_visit(cgraph_call *self, colex_cgraph_visitor *visit, void *data)
{
    Agiodisc_t io = AgIoDisc;
    io.afread = feed;
    Agiddisc_t ids = AgIdDisc;
    ids.map = map_id;
    ids.idregister = register_object;
    Agdisc_t discipline = AgDefaultDisc;
    discipline.id = &ids;
    discipline.io = &io;
    self->parsed.graph = agread(self, &discipline);
    if (!has_failed(self) && self->drained)
        self->status = self->source->status;
    if (!has_failed(self) && (!self->parsed.graph || agerrors()))
        self->status = refuse_syntax(self);
    if (!has_failed(self))
        self->status = visit(&self->parsed, data);
    if (self->parsed.graph)
        (void)agclose(self->parsed.graph);
    return self->status;
}

static colex_status read_under_lock(cgraph_call *self, colex_cgraph_visitor *visit, void *data)
{
    (void)pthread_mutex_lock(&lock);
    active = self;
    const agerrlevel_t printed = agseterr(AGMAX);
    colex_status status = colex_footprint_begin(&self->footprint);
    if (status == COLEX_OK)
        status = colex_cgraph_reset_lexer(self->context);
    if (status == COLEX_OK)
        status = read_and_visit(self, visit, data);
    (void)agreseterrors();
    (void)agseterr(printed);
    active = NULL;
    (void)pthread_mutex_unlock(&lock);
    return status;
}

colex_status colex_cgraph_visit(const colex_dot_source *source, colex_cgraph_visitor *visit,
                                void *data)
{
    colex_context *const context = colex_input_context(source->input);
    cgraph_call self = {
        .context = context, .source = source, .footprint = {.context = context, .source = source}};
    const colex_status status = read_under_lock(&self, visit, data);
    colex_footprint_release(&self.footprint);
    colex_free(self.parsed.nodes.items);
    colex_free(self.parsed.edges.items);
    return status;
}
