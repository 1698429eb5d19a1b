#include "narrow/linked_sample.h"

/* Declares `symbol`, and makes it each that some member of the group has an arc on. */
/* clang-format off */
#define EACH_SYMBOL(symbol, groups, group)                                                   \
    for (colex_symbol (symbol) = colex_group_next_symbol(groups, group, 0);                  \
         (symbol) != COLEX_NONE; (symbol) = colex_group_next_symbol(groups, group, (symbol) + 1))
/* clang-format on */

/* ---- The seeds and their extensions: a counting sort by letter ---- */

typedef struct letter_section {
    colex_node_id next_node;
    uint32_t next_seed; /* the first that ends in the letter and has no node yet */
} letter_section;

typedef struct sample_builder {
    colex_linked_sample *sample;
    const colex_seeds *seeds;
    letter_section *sections; /* by letter */
    colex_node_id *node_of;   /* by seed */
    uint32_t *first_child;    /* by seed; then one past the last */
} sample_builder;

static colex_letter last_letter(const sample_builder *self, uint32_t seed)
{
    const colex_extreme string = self->seeds->items[seed].string;
    return self->sample->first_letter[string.symbol + string.last] - string.last;
}

/* For a loop over the seeds that follows their arcs. */
COLEX_PREFETCHER prefetch_seed_arcs(const colex_seeds *seeds, uint32_t seed)
{
    if (seeds->count - seed <= 2 * COLEX_LOOK_AHEAD)
        return;
    const colex_group far = seeds->items[seed + 2 * COLEX_LOOK_AHEAD].group;
    const colex_group near = seeds->items[seed + COLEX_LOOK_AHEAD].group;
    if (!((far | near) & COLEX_TIED)) {
        __builtin_prefetch(&seeds->groups.graph->first[far]);
        __builtin_prefetch(colex_arcs_begin(seeds->groups.graph, near));
    }
}

/* A run that stays whole has two letters, since the seeds may end in either of its ends. */
static void assign_letters(colex_letter *first_letter, const colex_alphabet *alphabet,
                           const uint32_t *pieces)
{
    for (colex_symbol symbol = 0; symbol < alphabet->count; symbol++) {
        const uint32_t ends = COLEX_MIN(colex_symbol_size(alphabet, symbol), 2U);
        first_letter[symbol + 1] = first_letter[symbol] + COLEX_MAX(pieces[symbol], ends);
    }
}

static colex_status open_sections(const sample_builder *self, colex_symbol symbols)
{
    colex_linked_sample *const sample = self->sample;
    const colex_letter *const first_letter = sample->first_letter;
    for (uint32_t seed = 0; seed < self->seeds->count; seed++) {
        prefetch_seed_arcs(self->seeds, seed);
        EACH_SYMBOL (symbol, sample->groups, self->seeds->items[seed].group) {
            COLEX_TICK(sample->context, 1);
            self->sections[first_letter[symbol]].next_node++;
        }
        if (seed && !self->sections[last_letter(self, seed)].next_seed)
            self->sections[last_letter(self, seed)].next_seed = seed;
    }
    size_t nodes = 1;
    for (colex_symbol symbol = 0; symbol < symbols; symbol++) {
        const uint32_t count = self->sections[first_letter[symbol]].next_node;
        for (colex_letter letter = first_letter[symbol]; letter < first_letter[symbol + 1];
             letter++) {
            self->sections[letter].next_node = (colex_node_id)nodes;
            nodes += count;
        }
    }
    COLEX_TRY(colex_check_arcs(sample->context, nodes));
    COLEX_TRY(COLEX_RESERVE(sample->context, sample->nodes, nodes));
    sample->nodes.count = nodes;
    sample->sorted = (uint32_t)nodes;
    return COLEX_RESERVE(sample->context, sample->children, nodes);
}

static void place_child(const sample_builder *self, uint32_t parent, colex_letter letter,
                        colex_group group)
{
    colex_linked_sample *const sample = self->sample;
    letter_section *const section = &self->sections[letter];
    const colex_node_id node = section->next_node++;
    sample->nodes.items[node] =
        (colex_sample_node){.previous = node - 1, .next = node + 1, .group = group};
    sample->children.items[sample->children.count++] = (colex_arc){letter, node};
    const uint32_t seed = section->next_seed;
    if (seed && seed < self->seeds->count && self->seeds->items[seed].string.rest == parent &&
        last_letter(self, seed) == letter) {
        self->node_of[seed] = node;
        section->next_seed++;
    }
}

static colex_status extend_seeds(const sample_builder *self)
{
    colex_linked_sample *const sample = self->sample;
    const colex_seed *const seeds = self->seeds->items;
    sample->nodes.items[0] =
        (colex_sample_node){.previous = COLEX_NONE, .next = 1, .group = seeds[0].group};
    for (uint32_t seed = 0; seed < self->seeds->count; seed++) {
        prefetch_seed_arcs(self->seeds, seed);
        EACH_SYMBOL (symbol, sample->groups, seeds[seed].group) {
            colex_group group = 0;
            COLEX_TRY(colex_group_step(sample->groups, seeds[seed].group, symbol, &group));
            for (colex_letter letter = sample->first_letter[symbol];
                 letter < sample->first_letter[symbol + 1]; letter++) {
                COLEX_TICK(sample->context, 1);
                place_child(self, seed, letter, group);
            }
        }
        self->first_child[seed + 1] = (uint32_t)sample->children.count;
    }
    sample->nodes.items[sample->nodes.count - 1].next = COLEX_NONE;
    for (uint32_t seed = 0; seed < self->seeds->count; seed++) {
        assert(!seed || self->node_of[seed] > self->node_of[seed - 1]);
        colex_sample_node *const node = &sample->nodes.items[self->node_of[seed]];
        node->first_child = self->first_child[seed];
        node->children = self->first_child[seed + 1] - node->first_child;
        node->extended = true;
    }
    return COLEX_OK;
}

colex_status colex_linked_sample_init(colex_linked_sample *sample, colex_seeds *seeds,
                                      const colex_alphabet *alphabet, const uint32_t *pieces)
{
    sample->context = seeds->groups.context;
    sample->groups = &seeds->groups;
    sample->first_letter = COLEX_NEW(sample->context, colex_letter, (size_t)alphabet->count + 1);
    if (!sample->first_letter)
        return COLEX_NO_MEMORY;
    assign_letters(sample->first_letter, alphabet, pieces);
    COLEX_SCOPED(colex_scratch) scratch = {.context = sample->context};
    sample_builder self = {.sample = sample, .seeds = seeds};
    self.sections = COLEX_SCRATCH(&scratch, letter_section, sample->first_letter[alphabet->count]);
    self.node_of = COLEX_SCRATCH(&scratch, colex_node_id, seeds->count);
    self.first_child = COLEX_SCRATCH(&scratch, uint32_t, (size_t)seeds->count + 1);
    COLEX_TRY(colex_scratch_status(&scratch));
    COLEX_TRY(open_sections(&self, alphabet->count));
    return extend_seeds(&self);
}

void colex_linked_sample_release(colex_linked_sample *sample)
{
    colex_free(sample->first_letter);
    colex_free(sample->nodes.items);
    colex_free(sample->children.items);
}

/* ---- One more string ---- */

static colex_node_id child_on(const colex_linked_sample *sample, const colex_sample_node *node,
                              colex_letter letter)
{
    uint32_t ends[] = {node->first_child, node->first_child + node->children};
    return colex_graph_step(&(colex_graph){1, ends, sample->children.items}, 0, letter);
}

/* Strings that end in one letter are in the order of their rests. So a new one goes next to the
 * child of the nearest node that has one on the letter; a seed has. Each search costs the smaller
 * part of the gap that it divides. */
static colex_node_id find_previous(colex_linked_sample *sample, colex_node_id parent,
                                   colex_letter letter)
{
    const colex_sample_node *const nodes = sample->nodes.items;
    for (colex_node_id left = nodes[parent].previous, right = nodes[parent].next;;) {
        assert(left != COLEX_NONE || right != COLEX_NONE);
        sample->work += 2;
        if (left != COLEX_NONE) {
            const colex_node_id child = child_on(sample, &nodes[left], letter);
            if (child != COLEX_NONE)
                return child;
            left = nodes[left].previous;
        }
        if (right != COLEX_NONE) {
            const colex_node_id child = child_on(sample, &nodes[right], letter);
            if (child != COLEX_NONE)
                return nodes[child].previous;
            right = nodes[right].next;
        }
    }
}

static colex_status add_child(colex_linked_sample *sample, colex_node_id parent,
                              colex_letter letter, colex_group group)
{
    const colex_node_id node = (colex_node_id)sample->nodes.count;
    const colex_node_id previous = find_previous(sample, parent, letter);
    const colex_node_id next = sample->nodes.items[previous].next;
    COLEX_TRY(colex_check_arcs(sample->context, node));
    COLEX_TRY(COLEX_PUSH(sample->context, sample->children, (colex_arc){letter, node}));
    COLEX_TRY(COLEX_PUSH(sample->context, sample->nodes,
                         (colex_sample_node){.previous = previous, .next = next, .group = group}));
    sample->nodes.items[parent].children++;
    sample->nodes.items[previous].next = node;
    if (next != COLEX_NONE)
        sample->nodes.items[next].previous = node;
    return COLEX_OK;
}

colex_status colex_linked_sample_extend(colex_linked_sample *sample, colex_node_id node,
                                        colex_node_listener *listener, void *data)
{
    assert(!sample->nodes.items[node].extended);
    sample->nodes.items[node].extended = true;
    sample->nodes.items[node].first_child = (uint32_t)sample->children.count;
    const colex_group group = sample->nodes.items[node].group;
    EACH_SYMBOL (symbol, sample->groups, group) {
        colex_group next = 0;
        COLEX_TRY(colex_group_step(sample->groups, group, symbol, &next));
        for (colex_letter letter = sample->first_letter[symbol];
             letter < sample->first_letter[symbol + 1]; letter++) {
            const uint64_t work = sample->work;
            COLEX_TRY(add_child(sample, node, letter, next));
            COLEX_TRY(listener(data, (colex_node_id)sample->nodes.count - 1));
            COLEX_TICK(sample->context, (size_t)(sample->work - work));
        }
    }
    return COLEX_OK;
}

/* ---- The whole list ---- */

enum { STRETCHES = 16 };

typedef struct stretch_traces {
    colex_trace of[STRETCHES];
} stretch_traces;

static void stretch_traces_release(stretch_traces *traces)
{
    for (size_t i = 0; i < STRETCHES; i++)
        colex_free(traces->of[i].items);
}

/* A list can be followed only one read at a time. But the first nodes lie in order, and so cut it
 * into stretches, which are followed by turns. */
colex_status colex_linked_sample_trace(const colex_linked_sample *sample, colex_trace *trace)
{
    const colex_sample_node *const nodes = sample->nodes.items;
    COLEX_SCOPED(stretch_traces) traces = {0};
    colex_node_id firsts[STRETCHES + 1] = {[STRETCHES] = COLEX_NONE};
    colex_node_id at[STRETCHES];
    for (size_t i = 0; i < STRETCHES; i++) {
        firsts[i] = (colex_node_id)((uint64_t)sample->sorted * i / STRETCHES);
        at[i] = firsts[i];
    }
    for (size_t left = sample->nodes.count; left;)
        for (size_t i = 0; i < STRETCHES; i++) {
            if (at[i] == firsts[i + 1])
                continue;
            COLEX_TRY(colex_group_append(sample->groups, nodes[at[i]].group, &traces.of[i]));
            at[i] = nodes[at[i]].next;
            __builtin_prefetch(&nodes[at[i] == COLEX_NONE ? 0 : at[i]].next);
            left--;
        }
    for (size_t i = 0; i < STRETCHES; i++) {
        COLEX_TRY(COLEX_RESERVE(sample->context, *trace, traces.of[i].count));
        for (size_t visit = 0; visit < traces.of[i].count; visit++)
            trace->items[trace->count++] = traces.of[i].items[visit];
    }
    return COLEX_OK;
}
