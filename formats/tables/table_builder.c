#include "formats/tables/table_builder.h"

#include "formats/tables/table_marks.h"

void colex_table_builder_release(colex_table_builder *table)
{
    colex_grid_release(&table->grid);
    colex_free(table->declarations.items);
    colex_label_reader_release(&table->labels);
}

bool colex_table_has_state(const colex_table_builder *table, colex_span name)
{
    return colex_dictionary_find(&table->draft->ids, name) != COLEX_NONE;
}

/* It is one symbol or a list, and never a string. */
colex_status colex_table_read_symbols(colex_table_builder *table, colex_span text, size_t line)
{
    const colex_label_style chosen = table->draft->style;
    const bool is_possible = chosen <= COLEX_STYLE_LIST || chosen == COLEX_STYLE_SYMBOL;
    return colex_read_label(&table->labels, is_possible ? chosen : COLEX_STYLE_PARALLEL, text, line,
                            0);
}

/* ---- Targets ---- */

bool colex_means_no_target(colex_span text)
{
    return !text.length || colex_is_one_of(text, "- -- --- – — ∅ Ø ø φ ϕ Φ {} [] () set() /");
}

typedef struct bracket_pair {
    const char *opening;
    const char *closing;
} bracket_pair;

/* The text inside the first of the pairs that encloses it, or else all of it. */
static colex_span unwrapped(colex_span text, const bracket_pair *pairs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        colex_span inside = text;
        if (colex_take(&inside, pairs[i].opening) && colex_ends(inside, pairs[i].closing))
            return colex_before(inside, inside.length - strlen(pairs[i].closing));
    }
    return text;
}

/* Python prints a name in quotes, and pandas prints 2 as 2.0 in a column that has gaps. */
static colex_span plain_name(colex_span name)
{
    static const bracket_pair quotes[] = {{"'", "'"}, {"\"", "\""}};
    name = unwrapped(name, quotes, COLEX_COUNT(quotes));
    if (colex_ends(name, ".0") && colex_made_of(colex_before(name, name.length - 2), COLEX_DIGITS))
        name.length -= 2;
    return name;
}

/* The name of the state that is spelled as the set in the cell, but for the spaces after its
 * commas; or else the cell itself. */
static colex_span respaced(const colex_table_builder *table, colex_span cell)
{
    enum { LONGEST_SET = 256 };
    if (cell.length > LONGEST_SET || !colex_has_any(cell, ","))
        return cell;
    for (int has_spaces = 0; has_spaces < 2; has_spaces++) {
        char text[2 * LONGEST_SET];
        size_t length = 0;
        for (size_t at = 0; at < cell.length; at++) {
            if (cell.data[at] != ' ')
                text[length++] = cell.data[at];
            if (cell.data[at] == ',' && has_spaces)
                text[length++] = ' ';
        }
        const colex_state state =
            colex_dictionary_find(&table->draft->ids, (colex_span){text, length});
        if (state != COLEX_NONE)
            return colex_strings_at(&table->draft->ids.keys, state);
    }
    return cell;
}

colex_target_list colex_targets_open(const colex_table_builder *table, colex_span cell)
{
    colex_target_list list = {.table = table, .rest = cell, .separators = ""};
    if (colex_table_has_state(table, cell))
        return list;
    cell = respaced(table, cell);
    list.rest = cell;
    if (colex_table_has_state(table, cell) || colex_means_no_target(cell) ||
        colex_table_has_state(table, colex_state_name_in(cell)))
        return list;
    static const bracket_pair sets[] = {{"{", "}"}, {"[", "]"}, {"(", ")"}, {"frozenset({", "})"}};
    const colex_span items = colex_strip(unwrapped(cell, sets, COLEX_COUNT(sets)));
    const bool is_spaced = !colex_has_any(items, ",;") && !colex_table_has_state(table, items) &&
                           colex_table_has_state(table, plain_name(colex_until(items, " ")));
    list.rest = items;
    list.separators = is_spaced ? " " : ",;";
    return list;
}

bool colex_targets_next(colex_target_list *list, colex_span *name, uint8_t *marks)
{
    while (list->rest.length) {
        *name = colex_strip(colex_take_item(&list->rest, list->separators));
        *marks = 0;
        if (colex_table_has_state(list->table, *name))
            return true;
        *marks = colex_take_state_marks(name);
        if (!colex_table_has_state(list->table, *name))
            *name = plain_name(*name);
        if (colex_table_has_state(list->table, *name) || !colex_means_no_target(*name))
            return true;
    }
    return false;
}
