/* The parts of a pattern that stand for one character: literals, escapes and classes. */
#pragma once

#include "automaton/charset.h"

/* The inline options. */
enum {
    COLEX_REGEX_CASELESS = 1,     /* i */
    COLEX_REGEX_MULTILINE = 2,    /* m */
    COLEX_REGEX_DOT_ALL = 4,      /* s */
    COLEX_REGEX_SPACED = 8,       /* x */
    COLEX_REGEX_SPACED_CLASS = 16 /* xx */
};

typedef struct colex_regex_lexer {
    colex_context *context;
    const char *text; /* all of it, which ends in NUL */
    const char *at;
    unsigned options;
    bool quoting;           /* between \Q and \E */
    bool reads_bytes;       /* the alphabet ends with all of \x80-\xFF: bytes, not characters */
    uint32_t captures;      /* groups so far, which decide what "\12" is */
    colex_charset alphabet; /* what `.` and negation range over */
    colex_charset set;      /* what was scanned last */
    colex_charset spare;
} colex_regex_lexer;

/* Starts a lexer that is zero but for its context, with the arguments of colex_regex(). It needs
 * its release on failure too. */
colex_status colex_lexer_begin(colex_regex_lexer *lexer, const char *pattern, const char *alphabet);
void colex_lexer_release(colex_regex_lexer *lexer);

/* Consumes `text` if it comes next and is not quoted. */
bool colex_lexer_take(colex_regex_lexer *lexer, const char *text);

/* Consumes any \Q and \E. */
void colex_lexer_skip_quotes(colex_regex_lexer *lexer);

/* Consumes a character, an escape, a dot or a bracket class, and leaves its meaning in `set`. */
colex_status colex_lexer_take_charset(colex_regex_lexer *lexer);

/* Adds what the alphabet has, beyond ASCII, of the class \h or \v; nothing for another letter. */
colex_status colex_lexer_add_wide_spaces(const colex_regex_lexer *lexer, char letter,
                                         colex_charset *set);

/* Puts the position of `place` before the message of a failure, and passes the status on. */
colex_status colex_lexer_locate(const colex_regex_lexer *lexer, const char *place,
                                colex_status status);

/* COLEX_INVALID with the position of `place`. */
colex_status colex_lexer_refuse(const colex_regex_lexer *lexer, const char *place,
                                const char *fault);

/* Consumes what follows a backslash, other than a class's letter. */
colex_status colex_lexer_take_escape(colex_regex_lexer *lexer, bool in_class,
                                     colex_char *character);

/* Consumes a character as it stands; COLEX_INVALID unless there is one in UTF-8. */
colex_status colex_lexer_take_literal(colex_regex_lexer *lexer, colex_char *character);
