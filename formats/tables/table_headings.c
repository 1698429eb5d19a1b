/* Most headings are plainly symbols: "a", "0-9", "a,b", "10" or "eps". The trouble lies with
 * *wordy* ones. A word may be a symbol, as "coin" is. It may also wrap a symbol, as in "Input a",
 * or head a column that holds no transitions, as "Meaning" does.
 *
 * Known wrappings are taken off, and a column is passed over only on good evidence. Any other wordy
 * heading is one symbol as a whole, with a warning if it stands out from the other headings. */
#include "formats/tables/table_headings.h"

#include "formats/tables/table_marks.h"
#include "formats/tables/target_cells.h"

/* ---- A symbol inside a heading ---- */

/* Gives " a" for "δ(q, a)", and an empty span for "δ(q)". Any other heading stays whole. */
static colex_span without_delta(colex_span heading)
{
    const colex_span function = colex_until(heading, " (");
    if (!colex_is_one_of(function, "δ Δ delta") || !colex_ends(heading, ")"))
        return heading;
    colex_span arguments = colex_before(heading, heading.length - strlen(")"));
    (void)colex_take_item(&arguments, ","); /* all up to the end of the first argument */
    return arguments;
}

/* Takes a word such as the "Input" of "Input a", with the separator of "input: a" or "on_a". A
 * separator that ends the text is left, since it is the symbol of "Input =". */
static bool take_introduction(colex_span *text)
{
    const colex_span word = colex_until(*text, " :=_");
    if (!colex_is_one_of(word, "input on symbol read reading"))
        return false;
    *text = colex_skip(colex_from(*text, word.length), " ");
    if (text->length > 1 && colex_among(text->data[0], ":=_"))
        *text = colex_strip(colex_from(*text, 1));
    return true;
}

/* Matches a, 'a' and eps. */
static bool is_single_symbol(colex_span text)
{
    const bool is_quoted_char =
        colex_count_chars(text) == strlen("'a'") && colex_among(text.data[0], "'\"");
    return colex_is_one_char(text) || is_quoted_char || colex_names_empty_move(text);
}

colex_span colex_symbols_of_column(const colex_table_builder *table,
                                   const colex_table_layout *layout, size_t column)
{
    const colex_span heading = colex_heading_at(&table->grid, layout, column);
    if (!colex_table_interprets_labels(table))
        return heading;
    colex_span inner = without_delta(heading);
    while (take_introduction(&inner))
        continue; /* there may be several, as in "on input a" */
    inner = colex_strip(inner);
    /* If more than that is left, as of "on hook", the whole may be the name of an event. */
    return is_single_symbol(inner) ? inner : heading;
}

/* ---- Kinds of heading ---- */

static bool has_two_adjacent_letters(colex_span text)
{
    for (size_t at = 1; at < text.length; at++)
        if (colex_is_letter((unsigned char)text.data[at - 1]) &&
            colex_is_letter((unsigned char)text.data[at]))
            return true;
    return false;
}

/* Matches "closure", "next state" and "f(x)". It does not match a quoted symbol, a class or an
 * escape, nor the words that have a meaning as symbols, such as "eps" and "other". */
static bool is_wordy(colex_span heading)
{
    assert(heading.length > 0);
    if (colex_among(heading.data[0], "'[\\") || colex_names_empty_move(heading) ||
        colex_heads_other_symbols(heading))
        return false;
    const bool ends_in_parentheses = colex_has_any(heading, "(") && colex_ends(heading, ")");
    return has_two_adjacent_letters(heading) || ends_in_parentheses;
}

/* Whether the symbol seems to be only a part of the heading, as in "if a" or "next (x=0)". A phrase
 * such as "insert coin" could be a symbol as a whole. */
static bool seems_to_wrap_symbol(colex_span heading)
{
    const bool ends_in_lone_char = colex_begins(colex_last_chars(heading, 2), " ");
    return ends_in_lone_char || colex_has_any(heading, "(=") || colex_begins(heading, "δ");
}

/* Matches "ε-closure", "closure(q)", "ε*" and Hopcroft and Ullman's "ECLOSE". */
static bool heads_closures(colex_span heading)
{
    const colex_span name = colex_strip(colex_until(heading, "("));
    return colex_is_one_of(name, "closure eclose eclosure ε* λ*") || colex_ends(name, "-closure") ||
           colex_ends(name, " closure") || colex_ends(name, "-Closure") ||
           colex_ends(name, " Closure");
}

/* How many columns of targets have each kind of heading. */
typedef struct heading_counts {
    size_t wordy;
    size_t plain;       /* all that are not wordy */
    size_t empty_moves; /* these are among the plain ones */
} heading_counts;

static heading_counts count_headings(const colex_table_builder *table,
                                     const colex_table_layout *layout)
{
    heading_counts counts = {0};
    for (size_t column = 0; column < layout->column_count; column++) {
        if (!colex_column_has_targets(layout, column))
            continue;
        const colex_span heading = colex_symbols_of_column(table, layout, column);
        if (is_wordy(heading))
            counts.wordy++;
        else
            counts.plain++;
        if (colex_names_empty_move(heading))
            counts.empty_moves++;
    }
    return counts;
}

/* ---- Columns that hold no transitions ---- */

static bool names_some_state(const colex_table_builder *table, colex_span cell)
{
    colex_target_list targets = colex_targets_open(table, cell);
    colex_named_target target = {0};
    while (colex_targets_next(&targets, &target))
        if (colex_table_has_state(table, target.name))
            return true;
    return false;
}

/* A column is prose if none of its cells names a state, and either some cell has several words or
 * the heading is one such as "Meaning". */
static bool is_prose(const colex_table_builder *table, const colex_table_layout *layout,
                     size_t column)
{
    const colex_column *const cells = &layout->columns[column];
    bool has_phrase = false;
    for (size_t i = 0; i < cells->filled_count; i++) {
        const colex_span cell = colex_cell_at(&table->grid, cells->filled_rows[i], column);
        if (names_some_state(table, cell))
            return false;
        const bool is_set = colex_begins(cell, "{") || colex_begins(cell, "[");
        if (!is_set && colex_has_any(cell, " "))
            has_phrase = true;
    }
    return has_phrase || colex_heads_remarks(colex_heading_at(&table->grid, layout, column));
}

/* ε-closures are recognised only beside a column of empty moves. If all headings are wordy, any of
 * them could be a symbol, so then only one such as "Meaning" or "Notes" may head prose. */
static void pass_over_prose_and_closures(const colex_table_builder *table,
                                         colex_table_layout *layout)
{
    const heading_counts counts = count_headings(table, layout);
    for (size_t column = 0; column < layout->column_count; column++) {
        if (!colex_column_has_targets(layout, column))
            continue;
        const colex_span heading = colex_symbols_of_column(table, layout, column);
        const bool has_closures = counts.empty_moves > 0 && heads_closures(heading);
        const bool may_be_prose =
            colex_heads_remarks(heading) || (counts.plain > 0 && is_wordy(heading));
        if (has_closures || (may_be_prose && is_prose(table, layout, column)))
            layout->columns[column].role = COLEX_COLUMN_PASSED_OVER;
    }
}

/* ---- Refusals and warnings ---- */

/* Refuses a column of targets that has no heading, or has one that suggests a transition list. */
static colex_status check_heading(const colex_table_builder *table,
                                  const colex_table_layout *layout, size_t column)
{
    const colex_draft *const draft = table->draft;
    const colex_span heading = colex_symbols_of_column(table, layout, column);
    if (heading.length == 0)
        return colex_input_fail(
            draft->input, draft->line,
            "column %zu has targets, but no symbol in the header; write a space as ' '",
            colex_column_number(&table->grid, column));
    const bool suggests_list =
        colex_ends(heading, " state") ||
        colex_is_one_of(heading, "to target destination dest dst next_state");
    if (suggests_list && draft->style == COLEX_STYLE_GUESS)
        return colex_input_fail(
            draft->input, draft->line,
            "the column '%.*s' suggests a list of transitions; give such a list the header "
            "from,symbol,to, or use {option labels=list} if this is a symbol",
            COLEX_QUOTE(heading));
    return COLEX_OK;
}

/* Warns of the first wordy heading that is doubtful. If most headings are wordy, the alphabet is
 * one of words, and only a heading that seems to wrap a symbol is doubtful. */
static void warn_of_wordy_heading(const colex_table_builder *table,
                                  const colex_table_layout *layout)
{
    const heading_counts counts = count_headings(table, layout);
    const bool symbols_are_words = counts.wordy > counts.plain;
    for (size_t column = 0; column < layout->column_count; column++) {
        if (!colex_column_has_targets(layout, column))
            continue;
        const colex_span heading = colex_symbols_of_column(table, layout, column);
        const bool is_doubtful =
            is_wordy(heading) && (!symbols_are_words || seems_to_wrap_symbol(heading));
        if (!is_doubtful)
            continue;
        colex_input_warn(
            table->draft->input, table->draft->line,
            "the whole of the heading '%.*s' is read as one symbol; head the column with its "
            "symbol alone, remove it if it is a remark, or confirm this with {option labels=list}",
            COLEX_QUOTE(heading));
        return;
    }
}

colex_status colex_review_headings(const colex_table_builder *table, colex_table_layout *layout)
{
    for (size_t column = 0; column < layout->column_count; column++)
        if (colex_column_has_targets(layout, column))
            COLEX_TRY(check_heading(table, layout, column));
    if (colex_table_interprets_labels(table))
        pass_over_prose_and_closures(table, layout);
    if (table->draft->style == COLEX_STYLE_GUESS)
        warn_of_wordy_heading(table, layout);
    return COLEX_OK;
}
