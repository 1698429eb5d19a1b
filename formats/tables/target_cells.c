/* The text "{p,q}" may be two targets, or it may be the name of one state, as in a table that shows
 * the subset construction. Likewise "-" and "2.0" may be names. So at every step a text that names
 * a known state is taken as it stands, and only other text is split or simplified. */
#include "formats/tables/target_cells.h"

#include "formats/tables/table_marks.h"

typedef struct bracket_pair {
    const char *opening;
    const char *closing;
} bracket_pair;

static const bracket_pair quotes[] = {{"'", "'"}, {"\"", "\""}};
static const bracket_pair set_brackets[] = {
    {"{", "}"}, {"[", "]"}, {"(", ")"}, {"frozenset({", "})"}};

/* The text inside the first of the pairs that encloses it, or else all of it. */
static colex_span unwrapped(colex_span text, const bracket_pair *pairs, size_t pair_count)
{
    for (size_t i = 0; i < pair_count; i++) {
        colex_span inside = text;
        if (colex_take(&inside, pairs[i].opening) && colex_ends(inside, pairs[i].closing))
            return colex_before(inside, inside.length - strlen(pairs[i].closing));
    }
    return text;
}

/* Undoes what Python does to a name: it prints q as 'q', and pandas prints 2 as 2.0 in a column
 * that has gaps. */
static colex_span plain_name(colex_span name)
{
    const colex_span unquoted = unwrapped(name, quotes, COLEX_COUNT(quotes));
    if (!colex_ends(unquoted, ".0"))
        return unquoted;
    const colex_span whole_part = colex_before(unquoted, unquoted.length - strlen(".0"));
    return colex_made_of(whole_part, COLEX_DIGITS) ? whole_part : unquoted;
}

/* ---- States that are named as sets ---- */

/* In bytes. A longer set must be spaced exactly as the name of its state is. */
enum { LONGEST_RESPACED_SET = 256 };

/* The state whose name is the set without its spaces, or else with one space after each comma and
 * no others; or COLEX_NONE. */
static colex_state find_respaced(const colex_draft *draft, colex_span set, bool space_after_commas)
{
    assert(set.length <= LONGEST_RESPACED_SET);
    char name[2 * LONGEST_RESPACED_SET];
    size_t length = 0;
    for (size_t at = 0; at < set.length; at++) {
        if (set.data[at] == ' ')
            continue;
        name[length] = set.data[at];
        length++;
        if (set.data[at] == ',' && space_after_commas) {
            name[length] = ' ';
            length++;
        }
    }
    return colex_dictionary_find(&draft->ids, (colex_span){name, length});
}

/* People write "{p, q}" in one cell and "{p,q}" in another. This gives the name of the state that
 * differs from the cell only so, or else the cell itself. */
static colex_span respaced(const colex_draft *draft, colex_span cell)
{
    if (cell.length > LONGEST_RESPACED_SET || !colex_has_any(cell, ","))
        return cell;
    colex_state state = find_respaced(draft, cell, false);
    if (state == COLEX_NONE)
        state = find_respaced(draft, cell, true);
    return state == COLEX_NONE ? cell : colex_strings_at(&draft->ids.keys, state);
}

/* ---- Splitting a cell ---- */

/* Whether spaces separate the members of a set, as in "p q". Since a name may hold spaces too, the
 * first word must be a state, and the whole must not be one. */
static bool is_separated_by_spaces(const colex_table_builder *table, colex_span members)
{
    if (colex_has_any(members, ",;") || colex_table_has_state(table, members))
        return false;
    const colex_span first_word = colex_until(members, " ");
    return colex_table_has_state(table, plain_name(first_word));
}

static colex_target_list single_item(const colex_table_builder *table, colex_span item)
{
    return (colex_target_list){.table = table, .rest = item, .separators = ""};
}

colex_target_list colex_targets_open(const colex_table_builder *table, colex_span cell)
{
    if (colex_table_has_state(table, cell))
        return single_item(table, cell);
    const colex_span text = respaced(table->draft, cell);
    if (colex_table_has_state(table, text) || colex_means_no_target(text) ||
        colex_table_has_state(table, colex_state_name_in(text)))
        return single_item(table, text);

    const colex_span members =
        colex_strip(unwrapped(text, set_brackets, COLEX_COUNT(set_brackets)));
    const char *const separators = is_separated_by_spaces(table, members) ? " " : ",;";
    return (colex_target_list){.table = table, .rest = members, .separators = separators};
}

/* Reads one item of a cell. False if it stands for no target. */
static bool read_target(const colex_table_builder *table, colex_span item,
                        colex_named_target *target)
{
    *target = (colex_named_target){.name = item};
    if (colex_table_has_state(table, target->name))
        return true;
    target->marks = colex_take_state_marks(&target->name);
    if (colex_table_has_state(table, target->name))
        return true;
    target->name = plain_name(target->name);
    return colex_table_has_state(table, target->name) || !colex_means_no_target(target->name);
}

bool colex_targets_next(colex_target_list *list, colex_named_target *target)
{
    while (list->rest.length > 0) {
        const colex_span item = colex_take_item(&list->rest, list->separators);
        if (read_target(list->table, colex_strip(item), target))
            return true;
    }
    return false;
}
