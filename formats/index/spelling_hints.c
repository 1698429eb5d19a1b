#include "formats/index/spelling_hints.h"

/* The warnings, with a bit for each. The last two are named for the base in the pattern. */
enum { HINT_CASE = 1, HINT_THYMINE = 2, HINT_URACIL = 4 };

static bool has_any_of(const colex_pattern_reader *symbols, const char *characters)
{
    for (; *characters; characters++)
        if (colex_pattern_may_hold(symbols, *characters))
            return true;
    return false;
}

colex_spelling_hints colex_spelling_hints_make(const colex_pattern_reader *symbols)
{
    colex_spelling_hints hints = {0};
    hints.is_upper_case = !symbols->reads_lists &&
                          has_any_of(symbols, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") &&
                          !has_any_of(symbols, "abcdefghijklmnopqrstuvwxyz");
    if (!hints.is_upper_case)
        return hints;
    memset(&hints.hint_of['a'], HINT_CASE, 'z' - 'a' + 1);

    /* These are the capitals that are in none of IUPAC's codes for nucleotides. */
    const bool has_only_nucleotides = !has_any_of(symbols, "EFIJLOPQXZ");
    const bool has_thymine = colex_pattern_may_hold(symbols, 'T');
    const bool has_uracil = colex_pattern_may_hold(symbols, 'U');
    if (has_only_nucleotides && has_uracil && !has_thymine)
        hints.hint_of['T'] = HINT_THYMINE;
    if (has_only_nucleotides && has_thymine && !has_uracil)
        hints.hint_of['U'] = HINT_URACIL;
    return hints;
}

void colex_check_spelling(colex_context *context, colex_spelling_hints *hints, colex_span pattern,
                          colex_span label)
{
    unsigned due = 0;
    for (size_t at = 0; at < pattern.length; at++)
        due |= hints->hint_of[(unsigned char)pattern.data[at]];
    if (!due)
        return;
    if (due & HINT_CASE)
        colex_notify(
            context, COLEX_WARNING,
            "the pattern '%.*s' has lower case, and the index's letters are all upper case",
            COLEX_QUOTE(label));
    if (due & HINT_THYMINE)
        colex_notify(context, COLEX_WARNING,
                     "the pattern '%.*s' has T, and the index has U in its place, as RNA does",
                     COLEX_QUOTE(label));
    if (due & HINT_URACIL)
        colex_notify(context, COLEX_WARNING,
                     "the pattern '%.*s' has U, and the index has T in its place, as DNA does",
                     COLEX_QUOTE(label));
    for (size_t byte = 0; byte < sizeof hints->hint_of; byte++)
        hints->hint_of[byte] &= (uint8_t)~due;
}
