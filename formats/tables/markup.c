/* Reduces a cell to the text that a reader of the rendered table would see. Only the markup that
 * occurs in tables of transitions is known, and a sign that opens or closes nothing stays as text.
 * Markdown may have formulas of LaTeX anywhere. In CSV a formula counts only as a whole cell. */
#include "formats/tables/markup.h"

#define NO_BREAK_SPACE "\u00A0"

/* Moves one byte from the beginning of `source` to the end of `text`. */
static colex_status move_byte(colex_context *context, colex_span *source, colex_text *text)
{
    const colex_span byte = colex_take_bytes(source, 1);
    return colex_text_append(context, text, byte);
}

/* ---- LaTeX ---- */

/* The search for the end of a formula gives up after this many bytes, so that a cell with many
 * openings takes linear time. */
enum { LONGEST_FORMULA = 500 };

typedef struct latex_command {
    const char *names; /* for colex_is_one_of(), which ignores their case */
    const char *shown;
} latex_command;

static const latex_command commands[] = {
    {"rightarrow longrightarrow to mapsto triangleright", "→"},
    {"leftarrow longleftarrow gets", "←"},
    {"leftrightarrow", "↔"},
    {"ast star", "*"},
    {"epsilon varepsilon", "ε"},
    {"lambda", "λ"},
    {"emptyset varnothing empty phi varphi", "∅"},
    {"delta", "δ"},
    {"sigma", "Σ"},
    {"lbrace", "{"},
    {"rbrace", "}"},
    {"backslash setminus", "\\"},
    {"quad qquad space", " "},
    {"text textrm texttt textit textbf mathrm mathtt mathit mathbf mathsf left right", ""},
};

static colex_span take_letters(colex_span *text)
{
    size_t length = 0;
    while (length < text->length && colex_is_letter((unsigned char)text->data[length]))
        length++;
    return colex_take_bytes(text, length);
}

/* Takes the sign after a backslash. Some, as in \, and \; are spaces. The others, as in \{, stand
 * for themselves. */
static colex_status append_escaped_sign(colex_context *context, colex_span *formula,
                                        colex_text *text)
{
    const colex_span sign = colex_first_chars(*formula, 1);
    *formula = colex_from(*formula, sign.length);
    if (colex_made_of(sign, ",;:! "))
        return colex_text_put(context, text, " ");
    return colex_text_append(context, text, sign);
}

/* Takes the command that begins the formula, and appends what it shows. */
static colex_status append_command(colex_context *context, colex_span *formula, colex_text *text)
{
    *formula = colex_skip(*formula, "\\"); /* the backslash may be doubled for Markdown's sake */
    const colex_span name = take_letters(formula);
    if (name.length == 0)
        return append_escaped_sign(context, formula, text);
    for (size_t i = 0; i < COLEX_COUNT(commands); i++)
        if (colex_is_one_of(name, commands[i].names))
            return colex_text_put(context, text, commands[i].shown);
    return colex_fail(context, COLEX_INVALID,
                      "the LaTeX command '\\%.*s' is not read; write the cell as plain text, with "
                      "-> for a start and * for an accepting state",
                      COLEX_QUOTE(name));
}

/* Subscripts, superscripts and groups are flattened, so q_{0} is q0. Backticks are dropped too,
 * since Markdown may write a formula as $`q_0`$. */
static colex_status append_formula(colex_context *context, colex_span formula, colex_text *text)
{
    while (formula.length > 0) {
        if (colex_begins(formula, "\\"))
            COLEX_TRY(append_command(context, &formula, text));
        else if (colex_among(formula.data[0], "_^{}`"))
            formula = colex_from(formula, 1);
        else
            COLEX_TRY(move_byte(context, &formula, text));
    }
    return COLEX_OK;
}

/* Takes `opening`, some text and `closing`, and gives the text between them. That text must not be
 * empty or hold another opening. A byte after a backslash neither opens nor closes. */
static bool take_between(colex_span *text, const char *opening, const char *closing,
                         colex_span *inside)
{
    colex_span rest = *text;
    if (!colex_take(&rest, opening))
        return false;
    size_t length = 0;
    while (length < rest.length) {
        colex_span ahead = colex_from(rest, length);
        if (colex_take(&ahead, closing)) {
            if (length == 0)
                return false;
            *inside = colex_before(rest, length);
            *text = ahead;
            return true;
        }
        if (length > LONGEST_FORMULA || colex_begins(ahead, opening))
            return false;
        const bool is_escape = colex_begins(ahead, "\\");
        length += is_escape ? 2 : 1;
    }
    return false;
}

static bool take_formula(colex_span *text, colex_span *formula)
{
    return take_between(text, "$$", "$$", formula) || take_between(text, "$", "$", formula) ||
           take_between(text, "\\(", "\\)", formula);
}

/* ---- Markdown ---- */

/* Matches *q*, whose stars do not mark an accepting state. */
static bool is_italic(colex_span cell)
{
    const bool has_stars =
        cell.length > strlen("**") && colex_begins(cell, "*") && colex_ends(cell, "*");
    return has_stars && !colex_has_any(colex_without_ends(cell), "*\\");
}

/* Takes the ** that ends bold type, or one that begins it and is ended later. */
static bool take_bold_sign(colex_span *cell, bool is_bold)
{
    colex_span rest = *cell;
    if (!colex_take(&rest, "**"))
        return false;
    if (!is_bold && !colex_contains(rest, "**"))
        return false;
    *cell = rest;
    return true;
}

static bool begins_with_markdown_escape(colex_span cell)
{
    return cell.length > 1 && cell.data[0] == '\\' && colex_among(cell.data[1], "|*_{}>-`$");
}

colex_status colex_decode_markdown_cell(colex_context *context, colex_span cell, colex_text *text)
{
    if (is_italic(cell))
        cell = colex_without_ends(cell);
    text->count = 0;
    bool is_bold = false;
    while (cell.length > 0) {
        /* Backticks enclose code and are dropped, but one that is all of the text is a symbol. */
        const bool is_only_byte = cell.length == 1 && text->count == 0;
        if (!is_only_byte && colex_take(&cell, "`"))
            continue;
        colex_span formula = {0};
        if (take_bold_sign(&cell, is_bold)) {
            is_bold = !is_bold;
        } else if (colex_take(&cell, NO_BREAK_SPACE) || colex_take(&cell, "&nbsp;")) {
            COLEX_TRY(colex_text_put(context, text, " "));
        } else if (take_formula(&cell, &formula)) {
            COLEX_TRY(append_formula(context, formula, text));
        } else {
            if (begins_with_markdown_escape(cell))
                cell = colex_from(cell, 1);
            COLEX_TRY(move_byte(context, &cell, text));
        }
    }
    return COLEX_OK;
}

/* ---- CSV ---- */

size_t colex_quoted_length(colex_span text)
{
    colex_span rest = text;
    if (!colex_take(&rest, "\""))
        return 0;
    while (rest.length > 0) {
        if (colex_take(&rest, "\"\""))
            continue; /* two quotes stand for one, and do not end the string */
        if (colex_take(&rest, "\""))
            return text.length - rest.length;
        rest = colex_from(rest, 1);
    }
    return 0;
}

colex_status colex_decode_csv_cell(colex_context *context, colex_span cell, colex_text *text)
{
    text->count = 0;
    const bool is_quoted = cell.length > 0 && colex_quoted_length(cell) == cell.length;
    if (is_quoted)
        cell = colex_without_ends(cell);

    colex_span after_formula = cell;
    colex_span formula = {0};
    if (take_formula(&after_formula, &formula) && after_formula.length == 0)
        return append_formula(context, formula, text);

    while (cell.length > 0) {
        if (colex_take(&cell, NO_BREAK_SPACE))
            COLEX_TRY(colex_text_put(context, text, " "));
        else if (is_quoted && colex_take(&cell, "\"\""))
            COLEX_TRY(colex_text_put(context, text, "\""));
        else
            COLEX_TRY(move_byte(context, &cell, text));
    }
    return COLEX_OK;
}
