/* Runs libcgraph's parser on the source of one graph, and keeps control of it through callbacks.
 *
 * libcgraph knows no limit of time or memory, and has no way to be stopped. But it calls feed() for
 * each piece of the text, and register_object() for each subgraph, node and edge that it makes.
 * Those two do the accounting, and leave a failure in `status`. From then on feed() says that the
 * text has ended, which libcgraph takes for a syntax error, and so it gives up.
 *
 * The same callbacks find the lines. The source has lost the input's line ends, so libcgraph's own
 * count is useless, but each piece knows its line. */
#include "formats/dot/read/cgraph/agread.h"

#include "formats/dot/read/cgraph/footprint.h"
#include "formats/dot/read/cgraph/lexer_reset.h"

#include <pthread.h>
#include <stdlib.h>

enum {
    PIECES_PER_PROGRESS = 4096,
    STEPS_PER_OBJECT = 16 /* for COLEX_TICK(): libcgraph's work to make a node or an edge */
};

/* One call of agread(). */
typedef struct cgraph_call {
    colex_context *context;
    const colex_dot_source *source;
    colex_status status;
    size_t bytes_fed;    /* of the source's text */
    size_t pieces_begun; /* the last of them is the current piece */
    uint32_t line;       /* of the current piece */
    uint32_t arrow_line; /* of the last arrow that was fed */
    bool drained;        /* libcgraph asked for more text than the source has */
    colex_footprint footprint;
    colex_cgraph parsed;
} cgraph_call;

/* libcgraph's parser and its error state are static, so this guards them, and `active_call`. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

/* For the callbacks that are given libcgraph's state and not ours. */
static cgraph_call *active_call;

static bool has_failed(const cgraph_call *self)
{
    return self->status != COLEX_OK;
}

/* ---- Feeding the text ---- */

/* Where the current piece ends in the text. Before the first piece, that is 0. */
static size_t piece_end(const cgraph_call *self)
{
    const colex_dot_source *const source = self->source;
    if (self->pieces_begun == source->pieces.count)
        return source->text.count;
    return source->pieces.items[self->pieces_begun].begin;
}

/* Begins the next piece, unless there is none or a failure has ended the text. */
static void begin_next_piece(cgraph_call *self)
{
    if (has_failed(self) || agerrors())
        return;
    /* A source that has failed may have cut its text short, and so have pieces beyond its end. */
    self->drained = self->bytes_fed == self->source->text.count;
    if (self->drained)
        return;
    assert(self->pieces_begun < self->source->pieces.count);
    const colex_source_piece piece = self->source->pieces.items[self->pieces_begun];
    self->pieces_begun++;
    self->line = piece.line;
    if (piece.begins_with_arrow)
        self->arrow_line = piece.line;
    self->status = colex_footprint_add_text(&self->footprint, piece_end(self) - piece.begin);
    if (!has_failed(self) && self->pieces_begun % PIECES_PER_PROGRESS == 0)
        self->status = colex_progress(self->context, "parsing line %u", self->line);
}

/* Gives libcgraph more of the text, and returns how many bytes; 0 is the end. A piece that was
 * begun is fed whole even after a failure, so that the text never ends within a token. */
static int feed(void *channel, char *buffer, int size)
{
    cgraph_call *const self = channel;
    if (self->bytes_fed == piece_end(self))
        begin_next_piece(self);
    const size_t end = piece_end(self);
    assert(self->bytes_fed <= end && end <= self->source->text.count);
    if (self->bytes_fed == end)
        return 0;
    const size_t count = COLEX_MIN(end - self->bytes_fed, (size_t)size);
    memcpy(buffer, self->source->text.items + self->bytes_fed, count);
    self->bytes_fed += count;
    return (int)count;
}

/* ---- Following the objects that libcgraph makes ---- */

/* libcgraph asks this for the id of an object, and makes none if the answer is 0. One statement can
 * stand for a million edges, so after a failure they are denied their ids. */
static long map_id(void *state, int kind, char *name, IDTYPE *id, int create)
{
    if (kind == AGEDGE && has_failed(active_call))
        return 0;
    return AgIdDisc.map(state, kind, name, id, create);
}

static bool is_root_graph(int kind, void *object)
{
    return kind == AGRAPH && object == agroot(object);
}

/* Charges for a new object, and lists it if it is a node or an edge. */
static colex_status record_object(cgraph_call *self, int kind, void *object)
{
    COLEX_TICK(self->context, STEPS_PER_OBJECT);
    if (is_root_graph(kind, object))
        return colex_footprint_add_object(&self->footprint, COLEX_CGRAPH_ROOT);
    if (kind == AGRAPH)
        return colex_footprint_add_object(&self->footprint, COLEX_CGRAPH_SUBGRAPH);
    const colex_cgraph_object listed = {.object = object, .line = self->arrow_line};
    if (kind == AGNODE) {
        COLEX_TRY(COLEX_PUSH(self->context, self->parsed.nodes, listed));
        return colex_footprint_add_object(&self->footprint, COLEX_CGRAPH_NODE);
    }
    COLEX_TRY(COLEX_PUSH(self->context, self->parsed.edges, listed));
    return colex_footprint_add_object(&self->footprint, COLEX_CGRAPH_EDGE);
}

/* A new graph starts with the defaults that the host program gave to agattr(NULL, ...). They are no
 * part of the file, so each is made empty, and open to the file's own value. */
static void drop_host_defaults(Agraph_t *root, int kind)
{
    Agsym_t *symbol = agnxtattr(root, kind, NULL);
    while (symbol) {
        symbol->fixed = false;
        (void)agattr(root, kind, symbol->name, "");
        symbol = agnxtattr(root, kind, symbol);
    }
}

/* libcgraph calls this for each object that it has made. */
static void register_object(void *state, int kind, void *object)
{
    AgIdDisc.idregister(state, kind, object);
    if (is_root_graph(kind, object)) {
        drop_host_defaults(object, AGRAPH);
        drop_host_defaults(object, AGNODE);
        drop_host_defaults(object, AGEDGE);
    }
    if (!has_failed(active_call))
        active_call->status = record_object(active_call, kind, object);
}

/* ---- Parsing ---- */

/* The x of libcgraph's message "syntax error in line 1 near 'x'". It is empty if there is none. */
static colex_span token_in_message(const char *message)
{
    static const char before_token[] = " near '";
    const char *const found = message ? strstr(message, before_token) : NULL;
    if (!found)
        return colex_span_of("");
    return colex_until(colex_span_of(found + strlen(before_token)), "'\n");
}

static colex_status refuse_syntax(const cgraph_call *self)
{
    char *const message = aglasterr();
    const colex_span token = token_in_message(message);
    const colex_input *const input = self->source->input;
    if (colex_span_is(token, "--") || colex_span_is(token, "->"))
        (void)colex_input_fail(input, self->line,
                               "DOT syntax error near '%.2s'; an edge is 'a -> b', in a 'digraph'",
                               token.data);
    else if (token.length > 0)
        (void)colex_input_fail(input, self->line, "DOT syntax error near '%.*s'",
                               COLEX_QUOTE(token));
    else
        (void)colex_input_fail(input, self->line, "DOT syntax error");
    free(message);
    return COLEX_INVALID;
}

/* Whether agread() has given the whole graph, and if not, why. */
static colex_status status_after_parsing(const cgraph_call *self)
{
    COLEX_TRY(self->status);
    /* If libcgraph came to the end of a source that a fault cut short, that fault is the first. */
    if (self->drained)
        COLEX_TRY(self->source->status);
    if (!self->parsed.graph || agerrors())
        return refuse_syntax(self);
    return COLEX_OK;
}

/* The caller holds the lock. */
static colex_status parse_and_visit(cgraph_call *self, colex_cgraph_visitor *visit, void *data)
{
    COLEX_TRY(colex_footprint_begin(&self->footprint));
    COLEX_TRY(colex_cgraph_reset_lexer(self->context));

    /* The graph points to these, so it is closed before they go out of scope. */
    Agiodisc_t io = AgIoDisc;
    io.afread = feed;
    Agiddisc_t ids = AgIdDisc;
    ids.map = map_id;
    ids.idregister = register_object;
    Agdisc_t discipline = AgDefaultDisc;
    discipline.id = &ids;
    discipline.io = &io;

    self->parsed.graph = agread(self, &discipline);
    self->status = status_after_parsing(self);
    if (!has_failed(self))
        self->status = visit(&self->parsed, data);
    if (self->parsed.graph)
        (void)agclose(self->parsed.graph);
    return self->status;
}

colex_status colex_cgraph_visit(const colex_dot_source *source, colex_cgraph_visitor *visit,
                                void *data)
{
    colex_context *const context = colex_input_context(source->input);
    cgraph_call self = {
        .context = context, .source = source, .footprint = {.context = context, .source = source}};

    (void)pthread_mutex_lock(&lock);
    active_call = &self;
    const agerrlevel_t host_level = agseterr(AGMAX); /* at this level libcgraph prints nothing */
    const colex_status status = parse_and_visit(&self, visit, data);
    (void)agreseterrors();
    (void)agseterr(host_level);
    active_call = NULL;
    (void)pthread_mutex_unlock(&lock);

    colex_footprint_release(&self.footprint);
    colex_free(self.parsed.nodes.items);
    colex_free(self.parsed.edges.items);
    return status;
}
