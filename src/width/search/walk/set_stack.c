/* There are three ways to take a set's images: by the bit table, by the core's table of targets,
 * and by the arcs of a sparse core. Whether a state is new to an image, and whether an image is
 * large enough, are as good as random. So the loops here write each result past the end of what is
 * kept, and then move the end over it or not, which takes no branch. */
#include "width/search/walk/set_stack.h"

#include "base/dictionary.h"
#include "base/random.h"
#include "base/sort.h"
#include "order/cliques.h"

/* What each operation counts as work. */
enum {
    WORK_PER_SET = 20,
    WORK_PER_TABLE_CELL = 2,
    WORK_PER_ARC = 6,
    BIT_CELLS_PER_WORK = 2,
    WORK_PER_SORTED_STATE = 8,
    WORK_PER_CLIQUE_STATE = 2
};

/* Scanning so many 64-bit words of a bit set costs as much as sorting one state of a list. */
enum { WORDS_PER_SORTED_STATE = 8 };

/* ---- Images of lists ---- */

/* Begins an image, and returns its stamp. The table's entry for a missing arc gets that stamp at
 * once, so that it never counts as a new state. */
static uint32_t next_stamp(colex_set_stack *stack)
{
    const colex_state states = stack->core->graph.states;
    if (stack->stamp == UINT32_MAX) {
        memset(stack->stamps, 0, states * sizeof *stack->stamps);
        stack->stamp = 0;
    }
    stack->stamp++;
    const colex_state no_arc = states;
    stack->stamps[no_arc] = stack->stamp;
    return stack->stamp;
}

/* Adds a state to an image of `size` states, unless it is there, and returns the new size. */
static uint32_t add_if_new(uint32_t *stamps, uint32_t stamp, colex_state *image, uint32_t size,
                           colex_state state)
{
    const uint32_t added = stamps[state] != stamp ? 1 : 0;
    image[size] = state;
    stamps[state] = stamp;
    return size + added;
}

/* Pushes the list that was just written past the top of the stack, if it is large enough. */
static void keep_if_above(colex_set_stack *stack, uint32_t size, colex_symbol symbol,
                          uint32_t threshold)
{
    stack->sets.items[stack->sets.count] =
        (colex_state_set){.first_cell = stack->cells.count, .size = size, .symbol = symbol};
    const uint32_t kept_sets = size > threshold; /* 0 or 1, to compute with and not to branch on */
    stack->sets.count += kept_sets;
    stack->cells.count += (size_t)kept_sets * size;
}

/* Writes the image of `states` under one column of the table, and returns its size. This is the
 * innermost loop of a search on lists. It is kept out of line, with the registers to itself. */
__attribute__((noinline, aligned(64))) static uint32_t
map_by_column(const colex_state *restrict states, uint32_t count,
              const colex_state *restrict column, size_t stride, uint32_t *restrict stamps,
              uint32_t stamp, colex_state *restrict image)
{
    uint32_t size = 0;
    for (uint32_t i = 0; i < count; i++) {
        const colex_state target = column[states[i] * stride];
        size = add_if_new(stamps, stamp, image, size, target);
    }
    return size;
}

static colex_status push_images_by_table(colex_set_stack *stack, colex_state_set set,
                                         colex_symbol least_symbol, uint32_t threshold)
{
    const size_t symbols = stack->core->symbols;
    const size_t table_cells = (symbols - least_symbol) * set.size;
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->sets, symbols));
    for (colex_symbol symbol = least_symbol; symbol < symbols; symbol++) {
        COLEX_TRY(COLEX_RESERVE(stack->context, stack->cells, set.size));
        colex_state *const image = stack->cells.items + stack->cells.count;
        const uint32_t stamp = next_stamp(stack);
        const colex_state *const column = stack->core->table + symbol;
        const uint32_t size = map_by_column(colex_set_cells(stack, set), set.size, column, symbols,
                                            stack->stamps, stamp, image);
        keep_if_above(stack, size, symbol, threshold);
    }
    stack->work += WORK_PER_SET + WORK_PER_TABLE_CELL * table_cells;
    return colex_tick(stack->context, table_cells);
}

static colex_status push_images_by_arcs(colex_set_stack *stack, colex_state_set set,
                                        colex_symbol least_symbol, uint32_t threshold)
{
    colex_successors *const successors = &stack->successors;
    colex_successors_fill(successors, &stack->core->graph, colex_set_cells(stack, set), set.size);
    const size_t arcs = successors->count > 0 ? successors->ends[successors->count - 1] : 0;
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->sets, successors->count));
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->cells, arcs));
    uint32_t end = 0;
    for (uint32_t bucket = 0; bucket < successors->count; bucket++) {
        const uint32_t begin = end;
        end = successors->ends[bucket];
        const colex_symbol symbol = successors->symbols[bucket];
        if (symbol < least_symbol || end - begin <= threshold)
            continue;
        colex_state *const image = stack->cells.items + stack->cells.count;
        const uint32_t stamp = next_stamp(stack);
        uint32_t size = 0;
        for (uint32_t at = begin; at < end; at++)
            size = add_if_new(stack->stamps, stamp, image, size, successors->targets[at]);
        keep_if_above(stack, size, symbol, threshold);
    }
    stack->work += WORK_PER_SET + WORK_PER_ARC * arcs;
    return COLEX_OK;
}

/* ---- Images of bit sets ---- */

/* The cells of all symbols' images stay on the stack, also of those that are not pushed as sets. */
static colex_status push_images_by_bits(colex_set_stack *stack, colex_state_set set,
                                        colex_symbol least_symbol, uint32_t threshold)
{
    const colex_bit_table *const bits = &stack->bits;
    const size_t room = (size_t)(bits->symbols + 1) * bits->set_cells;
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->sets, bits->symbols));
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->cells, room));
    const size_t top = stack->cells.count;
    uint32_t sizes[COLEX_MOST_BIT_SYMBOLS];
    bits->take_images(bits, colex_set_cells(stack, set), stack->cells.items + top, sizes);
    stack->cells.count += (size_t)bits->symbols * bits->set_cells;
    for (colex_symbol symbol = least_symbol; symbol < bits->symbols; symbol++) {
        stack->sets.items[stack->sets.count] =
            (colex_state_set){.first_cell = top + (size_t)symbol * bits->set_cells,
                              .size = sizes[symbol],
                              .symbol = symbol};
        stack->sets.count += sizes[symbol] > threshold ? 1 : 0;
    }
    stack->work += WORK_PER_SET + bits->symbols * bits->set_cells / BIT_CELLS_PER_WORK;
    return COLEX_OK;
}

/* ---- The stack ---- */

colex_status colex_set_stack_init(colex_set_stack *stack, colex_context *context,
                                  const colex_core *core, const colex_bit_table *bits)
{
    *stack = (colex_set_stack){.context = context, .core = core, .scratch.context = context};
    if (bits && bits->rows) {
        assert(bits->symbols == core->symbols);
        stack->bits = *bits;
        stack->push_images = push_images_by_bits;
        return COLEX_OK;
    }
    stack->stamps = COLEX_SCRATCH(&stack->scratch, uint32_t, (size_t)core->graph.states + 1);
    stack->sorting_bits = COLEX_SCRATCH(&stack->scratch, uint64_t, core->graph.states / 64 + 1);
    if (core->table) {
        stack->push_images = push_images_by_table;
    } else {
        stack->push_images = push_images_by_arcs;
        stack->successors = colex_successors_make(&stack->scratch, &core->graph, core->symbols);
    }
    return colex_scratch_status(&stack->scratch);
}

void colex_set_stack_release(colex_set_stack *stack)
{
    colex_free(stack->cells.items);
    colex_free(stack->sets.items);
    colex_scratch_release(&stack->scratch);
}

/* How many cells a set of `size` states takes. */
static uint32_t cells_for(const colex_set_stack *stack, uint32_t size)
{
    return colex_set_stack_has_bits(stack) ? stack->bits.set_cells : size;
}

colex_status colex_set_stack_push(colex_set_stack *stack, const colex_state *states, uint32_t count)
{
    const uint32_t cell_count = cells_for(stack, count);
    const colex_state_set set = {.first_cell = stack->cells.count, .size = count};
    COLEX_TRY(COLEX_RESERVE(stack->context, stack->cells, cell_count));
    COLEX_TRY(COLEX_PUSH(stack->context, stack->sets, set));
    stack->cells.count += cell_count;
    stack->work += count;
    uint32_t *const cells = colex_set_cells(stack, set);
    if (colex_set_stack_has_bits(stack)) {
        memset(cells, 0, cell_count * sizeof *cells);
        for (uint32_t i = 0; i < count; i++)
            colex_bit_set_add(cells, states[i]);
    } else {
        memcpy(cells, states, count * sizeof *states);
    }
    return COLEX_OK;
}

/* ---- Questions about one set ---- */

static void list_members(const colex_set_stack *stack, colex_state_set set, colex_state *states)
{
    if (!colex_set_stack_has_bits(stack)) {
        memcpy(states, colex_set_cells(stack, set), set.size * sizeof *states);
        return;
    }
    const uint8_t *const bytes = (const uint8_t *)colex_set_cells(stack, set);
    colex_state *next = states;
    for (uint32_t byte = 0; byte < stack->bits.used_bytes; byte++) {
        for (unsigned bits = bytes[byte]; bits != 0; bits &= bits - 1) {
            *next = 8 * byte + (unsigned)__builtin_ctz(bits);
            next++;
        }
    }
    COLEX_COSTLY_ASSERT(next == states + set.size);
}

colex_status colex_set_largest_clique(colex_set_stack *stack, colex_state_set set,
                                      colex_numbers *clique)
{
    /* The vector holds the states, and after them the two ranks a state that the sweep needs. */
    clique->count = 0;
    COLEX_TRY(COLEX_RESERVE(stack->context, *clique, 3 * (size_t)set.size));
    colex_rank *const ranks = clique->items + set.size;
    list_members(stack, set, clique->items);
    clique->count = colex_largest_clique(stack->core->of, clique->items, set.size, ranks);
    stack->work += (uint64_t)WORK_PER_CLIQUE_STATE * set.size;
    return COLEX_OK;
}

/* Rotates and adds, 64 bits at a time. */
static uint64_t hash_bits(const uint32_t *cells, uint32_t cell_count)
{
    enum { ROTATION = 23 }; /* odd, so that no two words are rotated alike */
    uint64_t hash = 0;
    for (uint32_t i = 0; i < cell_count; i += 2) {
        const uint64_t rotated = (hash << ROTATION) | (hash >> (64 - ROTATION));
        hash = rotated + colex_pack(cells[i + 1], cells[i]);
    }
    return hash;
}

/* A sum, which the order cannot change. Each term is a multiplicative hash with its high bits
 * folded in, since otherwise all lists with one length and one sum would collide. */
static uint64_t hash_list(const colex_state *states, uint32_t count)
{
    enum { FOLD = 29 };
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15); /* 2^64 divided by it */
    uint64_t hash = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t product = (states[i] + 1) * golden_ratio;
        hash += product ^ (product >> FOLD);
    }
    return hash;
}

uint64_t colex_set_hash(const colex_set_stack *stack, colex_state_set set)
{
    const uint32_t *const cells = colex_set_cells(stack, set);
    if (colex_set_stack_has_bits(stack))
        return colex_mix(hash_bits(cells, stack->bits.set_cells));
    return colex_mix(hash_list(cells, set.size));
}

/* A list that is long for its core is sorted by setting a bit for each state and reading them back,
 * which is quicker than comparing. The states must be distinct. */
static void sort_list(colex_set_stack *stack, colex_state *states, uint32_t count)
{
    const uint32_t word_count = stack->core->graph.states / 64;
    if (word_count > WORDS_PER_SORTED_STATE * (size_t)count) {
        colex_sort32(states, count);
        return;
    }
    uint64_t *const words = stack->sorting_bits;
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t bit = UINT64_C(1) << (states[i] % 64);
        COLEX_COSTLY_ASSERT((words[states[i] / 64] & bit) == 0);
        words[states[i] / 64] |= bit;
    }
    uint32_t found = 0;
    for (uint32_t word = 0; found < count; word++) {
        uint64_t bits = words[word];
        words[word] = 0;
        while (bits != 0) {
            states[found] = 64 * word + (colex_state)__builtin_ctzll(bits);
            found++;
            bits &= bits - 1;
        }
    }
}

colex_span colex_set_key(colex_set_stack *stack, colex_state_set set)
{
    uint32_t *const cells = colex_set_cells(stack, set);
    if (!colex_set_stack_has_bits(stack)) {
        sort_list(stack, cells, set.size);
        stack->work += (uint64_t)WORK_PER_SORTED_STATE * set.size;
    }
    return colex_numbers_key(cells, cells_for(stack, set.size));
}
