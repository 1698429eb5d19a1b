/* Cuts a file into rows and cells. Nothing in the file declares its delimiter, so each candidate
 * gets a score, and the best is taken. A table of Markdown may stand in a page of prose or inside a
 * quotation, so the lines that belong to it are found before any line is cut. */
#include "formats/tables/cells.h"

#include "formats/tables/markup.h"
#include "formats/tables/table_marks.h"

/* ---- The cells of a line ---- */

/* The length of the set, such as {p,q}, whose opening brace begins the text; or 0 if that brace
 * opens no set. "{,}" is no set, but two cells that hold a brace each. */
static size_t set_length(colex_span text)
{
    assert(colex_begins(text, "{"));
    if (colex_begins(text, "{,"))
        return 0;
    const colex_span after_brace = colex_from(text, 1);
    const colex_span members = colex_until(after_brace, "{}\t");
    const bool is_closed = colex_begins(colex_from(after_brace, members.length), "}");
    return is_closed ? members.length + strlen("{}") : 0;
}

/* How many bytes at the beginning of the text must stay together in one cell. That is 1, except
 * where a delimiter may be shielded: people type sets into CSV without quotes, and Markdown escapes
 * a bar with a backslash. */
static size_t unsplittable_length(colex_span text, char delimiter)
{
    if (delimiter == ',' && colex_begins(text, "{")) {
        const size_t length = set_length(text);
        return length > 0 ? length : 1;
    }
    if (delimiter == COLEX_MARKDOWN_BAR && colex_begins(text, "\\|"))
        return strlen("\\|");
    return 1;
}

colex_span colex_take_cell(colex_span *line, char delimiter)
{
    const colex_span text = colex_skip(*line, " ");
    size_t length = 0;
    if (delimiter != COLEX_MARKDOWN_BAR)
        length = colex_quoted_length(text);
    while (length < text.length && text.data[length] != delimiter) {
        const bool may_shield = text.data[length] == '{' || text.data[length] == '\\';
        length += may_shield ? unsplittable_length(colex_from(text, length), delimiter) : 1;
    }
    const size_t with_delimiter = COLEX_MIN(length + 1, text.length);
    *line = colex_from(text, with_delimiter);
    return colex_strip(colex_before(text, length));
}

bool colex_is_rule(colex_span line)
{
    const colex_span unquoted = colex_skip(line, "> ");
    return colex_made_of(unquoted, "|+-=: ") && colex_has_any(unquoted, "|+") &&
           colex_has_any(unquoted, "-=");
}

/* ---- The delimiter ---- */

enum {
    SAMPLED_LINES = 4096,      /* blank lines and comments do not count towards these */
    VERY_LONG_LINE = 16 << 10, /* a quarter of the bytes that the recognition of formats sees */
    LEAST_TABLE_SCORE = 2      /* a header and one row */
};

static bool splits_line(colex_span line, char delimiter)
{
    const bool ends_in_delimiter = line.length > 0 && line.data[line.length - 1] == delimiter;
    colex_span later_cells = line;
    (void)colex_take_cell(&later_cells, delimiter);
    return later_cells.length > 0 || ends_in_delimiter;
}

/* How well a delimiter fits the text. It scores a point for each line that it splits, except that a
 * rule decides for Markdown at once. */
static size_t delimiter_score(colex_span text, char delimiter)
{
    size_t score = 0;
    size_t sampled = 0;
    while (text.length > 0 && sampled < SAMPLED_LINES) {
        const colex_span line = colex_take_line(&text);
        if (delimiter == COLEX_MARKDOWN_BAR && colex_is_rule(line))
            return SIZE_MAX;
        if (line.length > 0 && !colex_begins(line, "#"))
            sampled++;
        if (!splits_line(line, delimiter))
            continue;
        score++;
        /* The text may be only the head of a file, and end within the header of a very wide table.
         * The row that would follow gets its point unseen. */
        if (text.length == 0 && line.length >= VERY_LONG_LINE)
            score++;
    }
    return score;
}

char colex_find_delimiter(colex_span text)
{
    /* The earlier wins a tie. The comma is last, since the cells of any table may hold commas. */
    static const char candidates[] = {'\t', ';', COLEX_MARKDOWN_BAR, ','};
    char best = 0;
    size_t best_score = 0;
    for (size_t i = 0; i < COLEX_COUNT(candidates); i++) {
        const size_t score = delimiter_score(text, candidates[i]);
        if (score >= LEAST_TABLE_SCORE && score > best_score) {
            best = candidates[i];
            best_score = score;
        }
    }
    return best;
}

/* ---- The lines of the table ---- */

/* Where the table lies in its file. */
typedef struct table_extent {
    size_t first_line;
    size_t last_line;
    size_t quote_depth; /* how many '>' Markdown's quoting puts before each of its lines */
} table_extent;

/* Takes one '>' and the spaces before it. */
static bool take_quote_sign(colex_span *line)
{
    colex_span rest = colex_skip(*line, " ");
    if (!colex_take(&rest, ">"))
        return false;
    *line = rest;
    return true;
}

static size_t quote_depth_of(colex_span line)
{
    size_t depth = 0;
    while (take_quote_sign(&line))
        depth++;
    return depth;
}

static colex_span without_quote_signs(colex_span line, size_t depth)
{
    for (size_t taken = 0; taken < depth; taken++)
        if (!take_quote_sign(&line))
            break;
    return line;
}

/* The quoting that all lines with the delimiter share. A '>' that only some have marks a start. */
static size_t common_quote_depth(colex_span text, char delimiter)
{
    size_t least = SIZE_MAX;
    while (text.length > 0 && least > 0) {
        const colex_span line = colex_take_line(&text);
        const bool has_delimiter = line.length > 0 && memchr(line.data, delimiter, line.length);
        if (!has_delimiter)
            continue;
        const size_t depth = quote_depth_of(line);
        least = COLEX_MIN(least, depth);
    }
    return least == SIZE_MAX ? 0 : least;
}

/* Whether a line after a gap is one more row of the table above: it begins with a bar, and no rule
 * follows that would make it the header of another table. */
static bool resumes_table(colex_span line, colex_span later_lines)
{
    const bool begins_with_bar = colex_begins(colex_skip(line, "> "), "|");
    return begins_with_bar && !colex_is_rule(colex_until(later_lines, "\n"));
}

/* Narrows the extent to the one table of a page of Markdown. Call consecutive lines a block if each
 * has a bar or is a rule. A table is a block that has a rule below its first line. If there is no
 * such block, the extent stays as it is. */
static colex_status find_markdown_table(const colex_input *input, colex_span text,
                                        table_extent *extent)
{
    bool has_table = false;
    size_t block_line = 0; /* where the current block begins, or 0 between blocks */
    for (size_t number = colex_input_line(input); text.length > 0; number++) {
        const colex_span line = colex_take_line(&text);
        const bool is_rule = colex_is_rule(line);
        if (!is_rule && !colex_has_any(line, "|")) {
            block_line = 0;
            continue;
        }
        if (block_line == 0)
            block_line = number;
        const bool is_rule_below_header = is_rule && number > block_line;
        if (is_rule_below_header && !has_table) {
            has_table = true;
            extent->first_line = block_line;
            extent->quote_depth = quote_depth_of(line);
        }
        if (!has_table)
            continue;
        const bool is_in_table = block_line == extent->first_line;
        if (is_rule_below_header && !is_in_table)
            return colex_input_fail(
                input, block_line,
                "the file has several tables, which begin on lines %zu and %zu; "
                "cut out the automaton's, as with sed -n %zu,%zup for the first",
                extent->first_line, block_line, extent->first_line, extent->last_line);
        if (is_in_table || resumes_table(line, text))
            extent->last_line = number;
    }
    return COLEX_OK;
}

/* Matches "# made by hand", but not the declarations "# start: p" and "# final,q". */
static bool is_comment_line(colex_span line)
{
    if (!colex_take(&line, "# "))
        return false;
    const bool may_be_sentence = colex_has_any(colex_strip(line), " ");
    const char *const separators = may_be_sentence ? ":=" : ":=,;\t";
    const colex_span keyword = colex_strip(colex_until(line, separators));
    return !colex_mark_of_keyword(keyword);
}

static bool is_row(colex_span line, char delimiter)
{
    const bool is_prose = delimiter == COLEX_MARKDOWN_BAR && !colex_has_any(line, "|");
    const bool is_code_fence = colex_begins(line, "```");
    const bool is_hint_for_excel = colex_begins(line, "sep=");
    return !is_prose && !is_code_fence && !is_hint_for_excel && !is_comment_line(line) &&
           !colex_is_rule(line);
}

/* ---- The grid ---- */

/* A line whose cells are all empty adds no row. */
static colex_status add_row(colex_context *context, colex_grid *grid, colex_span line,
                            size_t line_number)
{
    COLEX_FREED colex_text decoded = {0};
    colex_row row = {.line = line_number, .first_cell = colex_strings_count(&grid->cells)};
    for (size_t column = 0; line.length > 0; column++) {
        const colex_span written = colex_take_cell(&line, grid->delimiter);
        if (grid->delimiter == COLEX_MARKDOWN_BAR)
            COLEX_TRY(colex_decode_markdown_cell(context, written, &decoded));
        else
            COLEX_TRY(colex_decode_csv_cell(context, written, &decoded));
        const colex_span cell = colex_strip(colex_text_span(&decoded));
        COLEX_TRY(colex_strings_add(context, &grid->cells, cell));
        if (cell.length > 0) {
            row.width = column + 1;
            grid->first_column = COLEX_MIN(grid->first_column, column);
        }
    }
    if (row.width == 0)
        return COLEX_OK;
    return COLEX_PUSH(context, grid->rows, row);
}

static colex_status read_rows(colex_input *input, table_extent extent, colex_grid *grid)
{
    for (;;) {
        const size_t number = colex_input_line(input);
        colex_span line = {0};
        const colex_status read = colex_input_read_line(input, &line);
        if (read == COLEX_END)
            return COLEX_OK;
        COLEX_TRY(read);
        if (number < extent.first_line || number > extent.last_line)
            continue;
        line = without_quote_signs(line, extent.quote_depth);
        if (!is_row(line, grid->delimiter))
            continue;
        const colex_status added = add_row(colex_input_context(input), grid, line, number);
        COLEX_TRY(colex_input_locate(input, number, added));
    }
}

colex_status colex_grid_read(colex_input *input, colex_grid *grid)
{
    colex_span text = {0};
    COLEX_TRY(colex_input_peek(input, SIZE_MAX, &text));
    grid->first_column = SIZE_MAX; /* add_row() lowers it */
    grid->delimiter = colex_find_delimiter(text);
    if (!grid->delimiter)
        return colex_input_fail(
            input, colex_input_line(input),
            "a table needs a header and a row, with commas, semicolons, tabs or "
            "bars between their cells");
    table_extent extent = {.first_line = 0,
                           .last_line = SIZE_MAX,
                           .quote_depth = common_quote_depth(text, grid->delimiter)};
    if (grid->delimiter == COLEX_MARKDOWN_BAR)
        COLEX_TRY(find_markdown_table(input, text, &extent));
    return read_rows(input, extent, grid);
}

void colex_grid_release(colex_grid *grid)
{
    colex_strings_release(&grid->cells);
    colex_free(grid->rows.items);
}

size_t colex_count_filled_cells(const colex_grid *grid, size_t row)
{
    size_t count = 0;
    for (size_t column = 0; column < colex_row_width(grid, row); column++)
        if (colex_cell_at(grid, row, column).length > 0)
            count++;
    return count;
}

size_t colex_column_number(const colex_grid *grid, size_t column)
{
    /* If the rows of Markdown begin with a bar, column 0 is the empty text before that bar, which
     * nobody would count. */
    const bool has_unseen_column = grid->delimiter == COLEX_MARKDOWN_BAR && grid->first_column > 0;
    return has_unseen_column ? column : column + 1;
}
