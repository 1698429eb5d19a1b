#include "formats/tables/markup.h"

/* ---- LaTeX ---- */

/* The search for a closing sign ends here, so that many openings take linear time. */
enum { LONGEST_FORMULA = 500 };

/* The commands that tables of transitions use, and what each shows. */
static const struct {
    const char *names;
    const char *text;
} commands[] = {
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
    {"text textrm texttt textit textbf mathrm mathtt mathit mathbf mathsf left right", ""}};

static colex_status append_command(colex_context *context, colex_span *math, colex_text *text)
{
    *math = colex_skip(*math, "\\"); /* Markdown may have had the backslash doubled */
    colex_span name = colex_before(*math, 0);
    while (name.length < math->length && colex_is_letter((unsigned char)name.data[name.length]))
        name.length++;
    if (!name.length) {
        const colex_span sign = colex_first_chars(*math, 1);
        *math = colex_from(*math, sign.length);
        return colex_made_of(sign, ",;:! ") ? colex_text_put(context, text, " ")
                                            : colex_text_append(context, text, sign);
    }
    *math = colex_from(*math, name.length);
    for (size_t i = 0; i < COLEX_COUNT(commands); i++)
        if (colex_is_one_of(name, commands[i].names))
            return colex_text_put(context, text, commands[i].text);
    return colex_fail(context, COLEX_INVALID,
                      "the LaTeX command '\\%.*s' is not read; write the cell as plain text, with "
                      "-> for a start and * for an accepting state",
                      COLEX_QUOTE(name));
}

/* Subscripts come down to the line, so q_{0} is q0. */
static colex_status append_math(colex_context *context, colex_span math, colex_text *text)
{
    while (math.length) {
        if (colex_begins(math, "\\")) {
            COLEX_TRY(append_command(context, &math, text));
            continue;
        }
        if (!colex_among(math.data[0], "_^{}`"))
            COLEX_TRY(colex_text_append(context, text, colex_before(math, 1)));
        math = colex_from(math, 1);
    }
    return COLEX_OK;
}

static bool take_between(colex_span *text, const char *opening, const char *closing,
                         colex_span *inside)
{
    colex_span rest = *text;
    if (!colex_take(&rest, opening))
        return false;
    size_t length = 0;
    while (length < rest.length && !colex_begins(colex_from(rest, length), closing)) {
        if (length > LONGEST_FORMULA || colex_begins(colex_from(rest, length), opening))
            return false;
        length += rest.data[length] == '\\' ? 2 : 1;
    }
    if (!length || length >= rest.length)
        return false;
    *inside = colex_before(rest, length);
    *text = colex_from(rest, length + strlen(closing));
    return true;
}

static bool take_math(colex_span *text, colex_span *math)
{
    return take_between(text, "$$", "$$", math) || take_between(text, "$", "$", math) ||
           take_between(text, "\\(", "\\)", math);
}

/* ---- Markdown ---- */

static bool is_italic(colex_span cell)
{
    return cell.length > 2 && colex_begins(cell, "*") && colex_ends(cell, "*") &&
           !colex_has_any((colex_span){cell.data + 1, cell.length - 2}, "*\\");
}

/* Code marks, italics and bold type mean nothing to us. */
static colex_status decode_markdown(colex_context *context, colex_span cell, colex_text *text)
{
    if (is_italic(cell))
        cell = (colex_span){cell.data + 1, cell.length - 2};
    bool bold = false;
    while (cell.length) {
        colex_span math = {0};
        if (cell.data[0] == '`' && (text->count || cell.length > 1)) {
            cell = colex_from(cell, 1);
        } else if (colex_begins(cell, "**") &&
                   (bold || colex_contains(colex_from(cell, 2), "**"))) {
            bold = !bold;
            cell = colex_from(cell, 2);
        } else if (colex_take(&cell, "\u00A0") || colex_take(&cell, "&nbsp;")) {
            COLEX_TRY(colex_text_put(context, text, " "));
        } else if (take_math(&cell, &math)) {
            COLEX_TRY(append_math(context, math, text));
        } else {
            if (cell.length > 1 && cell.data[0] == '\\' && colex_among(cell.data[1], "|*_{}>-`$"))
                cell = colex_from(cell, 1);
            COLEX_TRY(colex_text_append(context, text, colex_before(cell, 1)));
            cell = colex_from(cell, 1);
        }
    }
    return COLEX_OK;
}

/* ---- CSV ---- */

/* Two quotes stand for one. */
size_t colex_quoted_length(colex_span cell)
{
    for (size_t at = 1; colex_begins(cell, "\"") && at < cell.length; at++) {
        if (colex_begins(colex_from(cell, at), "\"\""))
            at++;
        else if (cell.data[at] == '"')
            return at + 1;
    }
    return 0;
}

static colex_status decode_csv(colex_context *context, colex_span cell, colex_text *text)
{
    const bool quoted = cell.length && colex_quoted_length(cell) == cell.length;
    if (quoted)
        cell = (colex_span){cell.data + 1, cell.length - 2};
    colex_span after_math = cell;
    colex_span math = {0};
    if (take_math(&after_math, &math) && !after_math.length)
        return append_math(context, math, text);
    while (cell.length) {
        if (colex_take(&cell, "\u00A0")) {
            COLEX_TRY(colex_text_put(context, text, " "));
            continue;
        }
        if (quoted && cell.data[0] == '"')
            cell = colex_from(cell, 1);
        COLEX_TRY(colex_text_append(context, text, colex_before(cell, 1)));
        cell = colex_from(cell, 1);
    }
    return COLEX_OK;
}

colex_status colex_cell_decode(colex_context *context, colex_span cell, char delimiter,
                               colex_text *text)
{
    text->count = 0;
    return delimiter == '|' ? decode_markdown(context, cell, text)
                            : decode_csv(context, cell, text);
}
