/* A label is decoded in two passes: first its entities, HTML tags and \N, then its backslashes. */
#include "formats/dot/read/shown_text.h"

#include "formats/dot/read/tokens/dot_source.h"
#include "formats/labels/label_styles.h"

enum {
    LONGEST_ENTITY = 10, /* in bytes, without its semicolon */
    SMALL_ALPHA = 0x3B1,
    CAPITAL_ALPHA = 0x391,
    FIRST_LATIN1 = 0xA1
};

static const struct {
    const char *name;
    colex_char character;
} entities[] = {{"amp", '&'},      {"lt", '<'},        {"gt", '>'},       {"quot", '"'},
                {"apos", '\''},    {"nbsp", ' '},      {"and", 0x2227},   {"or", 0x2228},
                {"rarr", 0x2192},  {"hellip", 0x2026}, {"ndash", 0x2013}, {"sum", 0x2211},
                {"empty", 0x2205}, {"cup", 0x222A},    {"prime", 0x2032}, {"mdash", 0x2014},
                {"larr", 0x2190},  {"isin", 0x2208},   {"ne", 0x2260},    {"le", 0x2264},
                {"ge", 0x2265},    {"euro", 0x20AC},   {"minus", 0x2212}, {"lowast", 0x2217},
                {"infin", 0x221E}, {"bull", 0x2022}};

/* The names of the characters from U+00A1 to U+00FF, in order. */
static const char latin1_names[] =
    "iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 "
    "sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest "
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml "
    "Yacute THORN szlig "
    "agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute "
    "icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml "
    "yacute thorn yuml";

/* The names of the letters from alpha on, in order. A capital's name begins with a capital. */
static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigmaf",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

/* The character of the entity "&name;", or 0 if we do not know it. */
static colex_char entity_named(colex_span name)
{
    colex_char character = 0;
    uint64_t number = 0;
    if (colex_take_hex(&name, "#x", 1, 6, "", &character) ||
        colex_take_hex(&name, "#X", 1, 6, "", &character))
        return name.length ? 0 : character;
    if (colex_take(&name, "#")) {
        const bool is_char = colex_span_number(name, &number) && number <= COLEX_LAST_CHAR;
        return is_char ? (colex_char)number : 0;
    }
    for (size_t i = 0; i < COLEX_COUNT(entities); i++)
        if (colex_span_is(name, entities[i].name))
            return entities[i].character;
    colex_span names = colex_span_of(latin1_names);
    for (character = FIRST_LATIN1; names.length; character++) {
        const colex_span next = colex_until(names, " ");
        if (colex_span_equal(name, next))
            return character;
        names = colex_skip(colex_from(names, next.length), " ");
    }
    for (colex_char i = 0; i < COLEX_COUNT(greek); i++) {
        if (colex_is_one_of(name, greek[i])) {
            const bool is_small = name.data[0] >= 'a';
            return (is_small ? SMALL_ALPHA : CAPITAL_ALPHA) + i;
        }
    }
    return 0;
}

static bool take_entity(colex_span *text, colex_char *character)
{
    if (text->data[0] != '&')
        return false;
    const colex_span head = colex_before(*text, COLEX_MIN(text->length, LONGEST_ENTITY + 1U));
    const size_t end = colex_until(head, ";").length;
    if (end == text->length || text->data[end] != ';')
        return false;
    *character = entity_named((colex_span){text->data + 1, end - 1});
    if (*character)
        *text = colex_from(*text, end + 1);
    return *character != 0;
}

/* Takes an HTML tag, and gives what stands for it: a line end, a space after a cell, or nothing. */
static colex_span take_tag(colex_span *text)
{
    const size_t end = colex_until(*text, ">").length;
    const colex_span inside = colex_from(colex_before(*text, end), 1);
    const colex_span name = colex_until(inside, COLEX_BLANKS);
    *text = colex_from(*text, COLEX_MIN(end + 1, text->length));
    if (colex_is_one_of(name, "br br/ /tr"))
        return colex_span_of("\n");
    return colex_span_of(colex_is_one_of(name, "/td") ? " " : "");
}

bool colex_has_inner_markup(colex_span label)
{
    if (!colex_take(&label, COLEX_HTML_MARK))
        return false;
    bool after_text = false; /* some text has come in this line or cell */
    while (label.length) {
        const colex_span text = colex_until(label, "<");
        label = colex_from(label, text.length);
        const bool has_text = colex_strip(text).length > 0;
        if (has_text && after_text)
            return true;
        if (has_text)
            after_text = true;
        if (colex_is_one_of(colex_until(label, " >"), "<s <o")) /* struck out, or negated */
            return true;
        if (!label.length)
            break;
        const colex_span separator = take_tag(&label);
        if (separator.length)
            after_text = false;
    }
    return false;
}

/* Takes text up to the next byte that may begin markup, and gives it; for \N it gives the id. A
 * doubled backslash is taken whole, so that \\N is no \N. */
static colex_span take_bytes(colex_span *text, colex_span *id)
{
    colex_span taken = *text;
    if (id->data && colex_take(text, "\\N")) {
        taken = *id;
        id->data = NULL; /* once only, to keep the text's length linear */
        return taken;
    }
    if (colex_begins(*text, "\\\\"))
        taken.length = 2;
    else
        taken.length = 1 + colex_until(colex_from(*text, 1), "&<\\").length;
    *text = colex_from(*text, taken.length);
    return taken;
}

static colex_status decode_markup(colex_context *context, colex_span label, colex_span id,
                                  colex_text *shown)
{
    const bool html = colex_take(&label, COLEX_HTML_MARK);
    while (label.length) {
        colex_char character = 0;
        if (take_entity(&label, &character)) {
            COLEX_TRY(colex_text_append_char(context, shown, character));
            continue;
        }
        colex_span text = {0};
        if (html && label.data[0] == '<')
            text = take_tag(&label);
        else
            text = take_bytes(&label, &id);
        COLEX_TRY(colex_text_append(context, shown, text));
    }
    return COLEX_OK;
}

/* Whether what lies between these two texts is a whole item of a list with commas. */
static bool is_whole_item(colex_span before, colex_span after)
{
    while (before.length && before.data[before.length - 1] == ' ')
        before.length--;
    after = colex_skip(after, " ");
    return (!before.length || colex_ends(before, ",")) && (!after.length || after.data[0] == ',');
}

/* Whether the escape with which `rest` begins ends a line. It does not if it is an item of a list,
 * as in "a,\n", where it means that character. People align with \r only at the very end. */
static bool is_line_end(colex_span before, colex_span rest)
{
    if (colex_begins(rest, "\\l"))
        return true;
    const bool may_end_line = colex_begins(rest, "\\n") || colex_span_is(rest, "\\r");
    return may_end_line && !is_whole_item(before, colex_from(rest, 2));
}

/* Decodes in place, since the text can only shrink. */
static void decode_backslashes(colex_text *shown)
{
    size_t kept = 0;
    colex_span rest = colex_text_span(shown);
    while (rest.length > 0) {
        char byte = rest.data[0];
        size_t used = 1;
        if (byte == '\\' && colex_begins(rest, "\\\\")) {
            used = 2;
        } else if (byte == '\\' && is_line_end((colex_span){shown->items, kept}, rest)) {
            byte = '\n';
            used = 2;
        }
        shown->items[kept] = byte;
        kept++;
        rest = colex_from(rest, used);
    }
    shown->count = kept;
}

colex_status colex_shown_node_text(colex_context *context, colex_span label, colex_span id,
                                   colex_text *shown)
{
    shown->count = 0;
    COLEX_TRY(decode_markup(context, label, id, shown));
    if (!colex_names_empty_move(colex_strip(colex_text_span(shown)))) /* as "\lambda" does */
        decode_backslashes(shown);
    return colex_text_put(context, shown, ""); /* for the NUL at its end */
}

colex_status colex_shown_text(colex_context *context, colex_span label, colex_text *shown)
{
    return colex_shown_node_text(context, label, (colex_span){0}, shown);
}
