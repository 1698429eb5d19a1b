#include "formats/text/cells.h"

enum { SAMPLE_BYTES = 1 << 16 };

colex_span colex_take_line(colex_span *text)
{
    const colex_span line = colex_until(*text, "\n");
    *text = colex_from(*text, COLEX_MIN(line.length + 1, text->length));
    return line;
}

/* Past the quote that closes a cell's first, or 0 if none does. Two quotes stand for one. */
static size_t quoted_length(colex_span cell)
{
    for (size_t at = 1; colex_begins(cell, "\"") && at < cell.length; at++) {
        if (colex_begins(colex_from(cell, at), "\"\""))
            at++;
        else if (cell.data[at] == '"')
            return at + 1;
    }
    return 0;
}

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
    size_t end = delimiter == '|' ? 0 : quoted_length(cell);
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
    return colex_made_of(line, "|+-=: ") && colex_has_any(line, "|+") && colex_has_any(line, "-=");
}

static size_t count_split_lines(colex_span text, char delimiter)
{
    size_t count = 0;
    while (text.length) {
        colex_span line = colex_take_line(&text);
        const bool ends_in_it = line.length && line.data[line.length - 1] == delimiter;
        if (delimiter == '|' && colex_is_rule(line))
            return SIZE_MAX;
        (void)colex_take_cell(&line, delimiter);
        count += line.length || ends_in_it;
    }
    return count;
}

char colex_find_delimiter(colex_span text)
{
    text.length = COLEX_MIN(text.length, (size_t)SAMPLE_BYTES);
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

/* ---- The grid ---- */

static bool is_italic(colex_span cell)
{
    return cell.length > 2 && colex_begins(cell, "*") && colex_ends(cell, "*") &&
           !colex_has_any((colex_span){cell.data + 1, cell.length - 2}, "*\\");
}

/* Markdown's code, italics and bold type mean nothing to us. */
static colex_status decode_cell(colex_context *context, colex_span cell, char delimiter,
                                colex_text *text)
{
    const bool markdown = delimiter == '|';
    const bool quoted = !markdown && cell.length && quoted_length(cell) == cell.length;
    if (quoted || (markdown && is_italic(cell)))
        cell = (colex_span){cell.data + 1, cell.length - 2};
    bool bold = false;
    text->count = 0;
    while (cell.length) {
        if (markdown && cell.data[0] == '`' && (text->count || cell.length > 1)) {
            cell = colex_from(cell, 1);
        } else if (markdown && colex_begins(cell, "**") &&
                   (bold || colex_contains(colex_from(cell, 2), "**"))) {
            bold = !bold;
            cell = colex_from(cell, 2);
        } else if (colex_take(&cell, "\u00A0") || (markdown && colex_take(&cell, "&nbsp;"))) {
            COLEX_TRY(colex_text_put(context, text, " "));
        } else {
            const bool escaped = markdown ? cell.length > 1 && cell.data[0] == '\\' &&
                                                colex_among(cell.data[1], "|*_{}>-`")
                                          : quoted && cell.data[0] == '"';
            COLEX_TRY(colex_text_append(context, text, (colex_span){cell.data + escaped, 1}));
            cell = colex_from(cell, 1 + (size_t)escaped);
        }
    }
    return COLEX_OK;
}

static colex_status add_row(colex_context *context, colex_grid *grid, colex_span line,
                            char delimiter, size_t number)
{
    COLEX_FREED colex_text text = {0};
    colex_row row = {number, colex_strings_count(&grid->cells), 0};
    for (size_t column = 1; line.length; column++) {
        COLEX_TRY(decode_cell(context, colex_take_cell(&line, delimiter), delimiter, &text));
        const colex_span cell = colex_strip(colex_text_span(&text));
        COLEX_TRY(colex_strings_add(context, &grid->cells, cell));
        row.count = cell.length ? column : row.count;
    }
    return row.count ? COLEX_PUSH(context, grid->rows, row) : COLEX_OK;
}

colex_status colex_grid_read(colex_input *input, colex_grid *grid)
{
    colex_span text = {0};
    COLEX_TRY(colex_input_peek(input, SAMPLE_BYTES, &text));
    const char delimiter = colex_find_delimiter(text);
    if (!delimiter)
        return colex_input_fail(
            input, colex_input_line(input),
            "a table needs a header and a row, with commas, semicolons, tabs or "
            "bars between their cells");
    for (;;) {
        const size_t number = colex_input_line(input);
        const colex_status status = colex_input_read_line(input, &text);
        if (status != COLEX_OK)
            return status == COLEX_END ? COLEX_OK : status;
        const bool prose = delimiter == '|' && !colex_has_any(text, "|");
        if (!prose && !colex_is_rule(text) && !colex_begins(text, "sep=") &&
            !colex_begins(text, "# "))
            COLEX_TRY(add_row(colex_input_context(input), grid, text, delimiter, number));
    }
}

void colex_grid_release(colex_grid *grid)
{
    colex_strings_release(&grid->cells);
    colex_free(grid->rows.items);
}
