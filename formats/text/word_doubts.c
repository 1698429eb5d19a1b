#include "formats/text/word_doubts.h"

#include "formats/text/fields.h"

/* ---- The shapes of a line ---- */

static bool is_number(colex_span text)
{
    return colex_made_of(text, COLEX_DIGITS ".e-+") && colex_has_any(text, COLEX_DIGITS);
}

/* Hunspell's flags are a few letters or numbers. A path or a URL has a dot, a colon or more
 * slashes. */
static bool has_flags(colex_span word)
{
    const colex_span stem = colex_until(word, "/.:");
    colex_span flags = colex_from(word, stem.length);
    return stem.length && colex_take(&flags, "/") && !colex_has_any(flags, "/.") &&
           colex_has_any(flags, "ABCDEFGHIJKLMNOPQRSTUVWXYZ" COLEX_DIGITS);
}

/* One space may be part of a phrase, unless it sets off a number. */
static bool has_columns(colex_span word)
{
    if (colex_has_any(word, ",;|") || colex_contains(word, ": ") || colex_contains(word, " - ") ||
        colex_contains(word, " = ") || colex_contains(word, "  "))
        return true;
    colex_span rest = word;
    colex_span field = colex_field_take(&rest);
    if (!rest.length)
        return false;
    while (field.length > 0) {
        if (is_number(field))
            return true;
        field = colex_field_take(&rest);
    }
    return false;
}

static bool has_punctuation(colex_span word)
{
    for (size_t at = 0; at < word.length; at++) {
        const unsigned char byte = (unsigned char)word.data[at];
        if (byte < COLEX_ASCII_SIZE && !colex_is_alphanumeric(byte))
            return true;
    }
    return false;
}

static void tally(colex_word_doubts *doubts, colex_line_shape shape, bool has_it, size_t line)
{
    if (!has_it)
        return;
    colex_shape_tally *const lines = &doubts->shapes[shape];
    if (lines->count == 0)
        *lines = (colex_shape_tally){.first_word = doubts->words, .first_line = line};
    lines->count++;
}

void colex_word_doubts_add(colex_word_doubts *doubts, colex_span word, size_t line)
{
    const bool is_header = colex_begins(word, ">") || colex_begins(word, "@");
    tally(doubts, COLEX_LINE_HEADER, is_header, line);
    tally(doubts, COLEX_LINE_SEQUENCE, doubts->follows_header && colex_is_sequence_line(word),
          line);
    tally(doubts, COLEX_LINE_NUMBER, colex_made_of(word, COLEX_DIGITS), line);
    if (has_punctuation(word)) { /* which the other shapes all need, and few words have */
        const bool is_padded = colex_strip(word).length < word.length || colex_has_any(word, "\t");
        const bool is_quoted =
            word.length > 2 && colex_begins(word, "\"") && colex_ends(word, "\"");
        tally(doubts, COLEX_LINE_PADDED, is_padded, line);
        tally(doubts, COLEX_LINE_COMMENT, colex_begins(word, "# "), line);
        tally(doubts, COLEX_LINE_FLAGGED, has_flags(word), line);
        tally(doubts, COLEX_LINE_COLUMNS, has_columns(word), line);
        tally(doubts, COLEX_LINE_QUOTED, is_quoted, line);
    }
    doubts->follows_header = is_header;
    doubts->words++;
}

/* ---- The shape of the file ---- */

static bool begins_with(const colex_word_doubts *doubts, colex_line_shape shape)
{
    return doubts->shapes[shape].count && doubts->shapes[shape].first_word == 0;
}

static bool is_mostly(const colex_word_doubts *doubts, colex_line_shape shape)
{
    return 2 * doubts->shapes[shape].count > doubts->words;
}

/* A dictionary of hunspell begins with a rough count of its words. */
static bool begins_with_count(const colex_word_doubts *doubts, const colex_strings *words)
{
    uint64_t count = 0;
    if (!colex_span_number(colex_strings_at(words, 0), &count) ||
        is_mostly(doubts, COLEX_LINE_NUMBER))
        return false;
    const size_t others = doubts->words - 1;
    const bool is_about_right = count > 0 && count >= others / 2 && count <= 2 * others;
    return is_about_right || doubts->shapes[COLEX_LINE_FLAGGED].count > 0;
}

/* The file begins with a header, perhaps after one other line, and at least half of its headers
 * have a sequence after them. */
static bool looks_like_fasta(const colex_word_doubts *doubts)
{
    const colex_shape_tally headers = doubts->shapes[COLEX_LINE_HEADER];
    const size_t sequences = doubts->shapes[COLEX_LINE_SEQUENCE].count;
    return headers.count > 0 && headers.first_word <= 1 && 2 * sequences >= headers.count;
}

/* Quotes the first line that has the shape, and ends the sentence with `diagnosis`. */
static void warn(const colex_word_doubts *doubts, const colex_strings *words,
                 colex_line_shape shape, const char *diagnosis)
{
    const colex_shape_tally lines = doubts->shapes[shape];
    colex_input_warn(doubts->input, lines.first_line,
                     "the whole of the line '%.*s' is one word, {phrase %s}",
                     COLEX_QUOTE(colex_strings_at(words, lines.first_word)), diagnosis);
}

void colex_word_doubts_warn(const colex_word_doubts *doubts, const colex_strings *words)
{
    assert(doubts->words && doubts->words == colex_strings_count(words));
    if (looks_like_fasta(doubts))
        warn(doubts, words, COLEX_LINE_HEADER,
             "though the file looks like FASTA or FASTQ; drop the names, and put each sequence "
             "on one line");
    else if (begins_with_count(doubts, words))
        warn(doubts, words, COLEX_LINE_NUMBER,
             "though the file looks like a hunspell dictionary, whose first line is a count and "
             "whose words have flags after a '/'; expand it with unmunch, or remove those");
    else if (doubts->shapes[COLEX_LINE_PADDED].count > 0)
        warn(doubts, words, COLEX_LINE_PADDED, "with its spaces and tabs");
    else if (is_mostly(doubts, COLEX_LINE_FLAGGED))
        warn(doubts, words, COLEX_LINE_FLAGGED,
             "though what follows the '/' looks like the flags of a hunspell dictionary");
    else if (is_mostly(doubts, COLEX_LINE_COLUMNS))
        warn(doubts, words, COLEX_LINE_COLUMNS,
             "though most lines look like a word with a count or a gloss; cut out the words' "
             "column");
    else if (is_mostly(doubts, COLEX_LINE_QUOTED))
        warn(doubts, words, COLEX_LINE_QUOTED, "with its quotes");
    else if (begins_with(doubts, COLEX_LINE_COMMENT))
        warn(doubts, words, COLEX_LINE_COMMENT, "since a list of words has no comments");
}
