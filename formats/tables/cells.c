#include "formats/tables/cells.h"

#include "formats/tables/markup.h"
#include "formats/tables/table_marks.h"

enum {
    SAMPLED_LINES = 4096,
    /* A line this long may be a header of which recognition sees only the beginning. */
    VERY_LONG_LINE = 16 << 10
};

/* Past the brace that closes the set at the text's start, or 1 if it is no set. */
static size_t set_length(colex_span text, char delimiter)
{
    const size_t inside = colex_until(colex_from(text, 1), "{}\t").length;
    const bool closed = colex_begins(colex_from(text, 1 + inside), "}");
    return closed && delimiter == ',' && text.data[1] != ',' ? inside + 2 : 1;
}

colex_span colex_take_cell(colex_span *line, char delimiter)
{
    const colex_span cell = colex_skip(*line, " ");
    size_t end = delimiter == '|' ? 0 : colex_quoted_length(cell);
    while (end < cell.length && cell.data[end] != delimiter) {
        if (cell.data[end] == '{')
            end += set_length(colex_from(cell, end), delimiter);
        else
            end += delimiter == '|' && colex_begins(colex_from(cell, end), "\\|") ? 2 : 1;
    }
    *line = colex_from(cell, COLEX_MIN(end + 1, cell.length));
    return colex_strip(colex_before(cell, end));
}

bool colex_is_rule(colex_span line)
{
    line = colex_skip(line, "> ");
    return colex_made_of(line, "|+-=: ") && colex_has_any(line, "|+") && colex_has_any(line, "-=");
}

static size_t count_split_lines(colex_span text, char delimiter)
{
    size_t count = 0;
    for (size_t lines = 0; text.length && lines < SAMPLED_LINES;) {
        colex_span line = colex_take_line(&text);
        const bool ends_in_it = line.length && line.data[line.length - 1] == delimiter;
        const bool may_hide_next_row = line.length >= VERY_LONG_LINE && !text.length;
        if (delimiter == '|' && colex_is_rule(line))
            return SIZE_MAX;
        if (line.length && !colex_begins(line, "#"))
            lines++;
        (void)colex_take_cell(&line, delimiter);
        if (line.length || ends_in_it)
            count += may_hide_next_row ? 2 : 1;
    }
    return count;
}

char colex_find_delimiter(colex_span text)
{
    char best = 0;
    size_t most = 1;
    for (const char *delimiter = "\t;|,"; *delimiter; delimiter++) {
        const size_t count = count_split_lines(text, *delimiter);
        if (count > most) {
            best = *delimiter;
            most = count;
        }
    }
    return best;
}

/* ---- The lines of the table ---- */

/* Where a table lies in a file, which may be a whole page of Markdown. */
typedef struct table_extent {
    size_t first_line;
    size_t last_line;
    size_t quote_depth; /* how many '>' Markdown's quoting puts before each line */
} table_extent;

static size_t count_quote_marks(colex_span line)
{
    size_t count = 0;
    for (line = colex_skip(line, " "); colex_take(&line, ">"); line = colex_skip(line, " "))
        count++;
    return count;
}

static colex_span without_quote_marks(colex_span line, size_t depth)
{
    for (; depth && colex_begins(colex_skip(line, " "), ">"); depth--)
        line = colex_from(colex_skip(line, " "), 1);
    return line;
}

/* A '>' may mark a start, but not on every line. */
static size_t common_quote_depth(colex_span text, char delimiter)
{
    size_t depth = SIZE_MAX;
    while (text.length && depth) {
        const colex_span line = colex_take_line(&text);
        if (line.length && memchr(line.data, delimiter, line.length))
            depth = COLEX_MIN(depth, count_quote_marks(line));
    }
    return depth == SIZE_MAX ? 0 : depth;
}

/* A table of Markdown is a run of lines with bars, among which is a rule. Rows that begin with a
 * bar belong to it even after a gap. Without a rule, the extent stays as it is. */
static colex_status find_ruled_table(const colex_input *input, colex_span text,
                                     table_extent *extent)
{
    size_t run_begin = 0; /* the first line of the present run, or 0 outside one */
    size_t table_begin = 0;
    for (size_t number = colex_input_line(input); text.length; number++) {
        const colex_span line = colex_take_line(&text);
        const bool is_rule = colex_is_rule(line);
        if (!is_rule && !colex_has_any(line, "|")) {
            run_begin = 0;
            continue;
        }
        if (!run_begin)
            run_begin = number;
        const bool follows_header = is_rule && number > run_begin;
        if (follows_header && table_begin && table_begin != run_begin)
            return colex_input_fail(
                input, run_begin,
                "the file has several tables, which begin on lines %zu and %zu; "
                "cut out the automaton's, as with sed -n %zu,%zup for the first",
                table_begin, run_begin, table_begin, extent->last_line);
        if (follows_header && !table_begin) {
            table_begin = run_begin;
            *extent = (table_extent){run_begin, number, count_quote_marks(line)};
        }
        const bool begins_with_bar = colex_begins(colex_skip(line, "> "), "|");
        const bool heads_another_table = colex_is_rule(colex_until(text, "\n"));
        const bool resumes_table = table_begin && begins_with_bar && !heads_another_table;
        if (run_begin == table_begin || resumes_table)
            extent->last_line = number;
    }
    return COLEX_OK;
}

/* ---- The grid ---- */

static colex_status add_row(colex_context *context, colex_grid *grid, colex_span line,
                            size_t number)
{
    COLEX_FREED colex_text text = {0};
    colex_row row = {number, colex_strings_count(&grid->cells), 0};
    for (size_t column = 0; line.length; column++) {
        const colex_span written = colex_take_cell(&line, grid->delimiter);
        COLEX_TRY(colex_cell_decode(context, written, grid->delimiter, &text));
        const colex_span cell = colex_strip(colex_text_span(&text));
        COLEX_TRY(colex_strings_add(context, &grid->cells, cell));
        if (!cell.length)
            continue;
        row.count = column + 1;
        grid->first_column = COLEX_MIN(grid->first_column, column);
    }
    return row.count ? COLEX_PUSH(context, grid->rows, row) : COLEX_OK;
}

static bool is_row(colex_span line, char delimiter)
{
    const bool is_prose = delimiter == '|' && !colex_has_any(line, "|");
    colex_span remark = line;
    const bool is_comment =
        colex_take(&remark, "# ") && !colex_mark_of_keyword(colex_strip(colex_until(remark, ":=")));
    const bool is_fence = colex_begins(line, "```");
    return !is_prose && !is_comment && !is_fence && !colex_is_rule(line) &&
           !colex_begins(line, "sep=");
}

colex_status colex_grid_read(colex_input *input, colex_grid *grid)
{
    colex_span text = {0};
    COLEX_TRY(colex_input_peek(input, SIZE_MAX, &text));
    grid->delimiter = colex_find_delimiter(text);
    grid->first_column = SIZE_MAX;
    if (!grid->delimiter)
        return colex_input_fail(
            input, colex_input_line(input),
            "a table needs a header and a row, with commas, semicolons, tabs or "
            "bars between their cells");
    table_extent extent = {0, SIZE_MAX, common_quote_depth(text, grid->delimiter)};
    if (grid->delimiter == '|')
        COLEX_TRY(find_ruled_table(input, text, &extent));
    for (;;) {
        const size_t number = colex_input_line(input);
        colex_span line = {0};
        const colex_status status = colex_input_read_line(input, &line);
        if (status != COLEX_OK)
            return status == COLEX_END ? COLEX_OK : status;
        line = without_quote_marks(line, extent.quote_depth);
        if (number < extent.first_line || number > extent.last_line ||
            !is_row(line, grid->delimiter))
            continue;
        COLEX_TRY(colex_input_locate(input, number,
                                     add_row(colex_input_context(input), grid, line, number)));
    }
}

size_t colex_count_texts(const colex_grid *grid, size_t row)
{
    size_t count = 0;
    for (size_t column = 0; column < grid->rows.items[row].count; column++)
        count += colex_cell_at(grid, row, column).length > 0;
    return count;
}

void colex_grid_release(colex_grid *grid)
{
    colex_strings_release(&grid->cells);
    colex_free(grid->rows.items);
}
