/* A cursor in the text of a pattern, with all that changes how the next characters are read. The
 * parser shares it with the files that read its tokens. */
#pragma once

#include "automaton/charset.h"

/* The options that "(?imsx)" and the flags after a pattern set. */
enum {
    COLEX_REGEX_CASELESS = 1,      /* i */
    COLEX_REGEX_MULTILINE = 2,     /* m: ^ and $ match at every line */
    COLEX_REGEX_DOT_ALL = 4,       /* s: the dot matches a newline too */
    COLEX_REGEX_EXTENDED = 8,      /* x: white space means nothing, and # begins a comment */
    COLEX_REGEX_EXTENDED_MORE = 16 /* xx: nor do blanks in a bracket class mean anything */
};

/* Both an escape and a kind of group are refused with this. */
#define COLEX_REGEX_BACK_REFERENCE "a back-reference is not regular"

/* All zero but for `context` needs no release. */
typedef struct colex_regex_lexer {
    colex_context *context;
    const char *text; /* ends in NUL; positions in messages count from its start */
    const char *at;   /* the next byte */
    unsigned options;
    bool quoting;           /* the cursor is between \Q and \E, where no character is special */
    bool reads_bytes;       /* the alphabet ends with \x80-\xFF, so the pattern is about bytes */
    uint32_t captures;      /* the capturing groups so far, which decide what "\12" is */
    colex_charset alphabet; /* what the dot and negation range over; it is normalized */
    colex_charset set;      /* the characters of the atom that was read last */
    colex_charset excluded; /* room for a set while its complement is taken */
} colex_regex_lexer;

void colex_lexer_release(colex_regex_lexer *lexer);

/* Whether `token` comes next and is not quoted. */
static inline bool colex_lexer_sees(const colex_regex_lexer *lexer, const char *token)
{
    return !lexer->quoting && strncmp(lexer->at, token, strlen(token)) == 0;
}

/* Consumes `token` if colex_lexer_sees() it, and returns whether it did. */
static inline bool colex_lexer_take(colex_regex_lexer *lexer, const char *token)
{
    if (!colex_lexer_sees(lexer, token))
        return false;
    lexer->at += strlen(token);
    return true;
}

/* Consumes one character as it stands. COLEX_INVALID unless there is one in UTF-8. */
colex_status colex_lexer_take_literal(colex_regex_lexer *lexer, colex_char *character);

/* Consumes each \Q and \E that comes next, and sets `quoting`. */
void colex_lexer_skip_quotes(colex_regex_lexer *lexer);

/* Consumes what means nothing outside a bracket class: \Q, \E, comments, and white space under the
 * option x. COLEX_INVALID for a comment that is never closed. */
colex_status colex_lexer_skip_filler(colex_regex_lexer *lexer);

/* Returns `status`. If that blames the pattern, being COLEX_INVALID or COLEX_LIMIT, the position of
 * `culprit` in the text is put before the recorded message. */
colex_status colex_lexer_locate(const colex_regex_lexer *lexer, const char *culprit,
                                colex_status status);

/* Fails with COLEX_INVALID, the position of `culprit` and the message `fault`. */
colex_status colex_lexer_refuse(const colex_regex_lexer *lexer, const char *culprit,
                                const char *fault);
