/* A failure or a notice, as fields. colex_fail() and its like take a format as for printf(), which
 * says "what is wrong; what to do about it". Three things in a format have a meaning:
 *
 *     "; "                      the first of these ends the cause and begins the advice
 *     "{option labels=list}"    names an option of base/wording.c, in the front end's words; the
 *                               value may be left out, may be in quotes, and may be a conversion
 *     "{phrase %s}"             takes one of the library's own texts, which is read in the same way
 *
 * What any other conversion gives is never read, so a user's text stays text. Quote such text with
 * a precision, as in '%.60s'. */
#pragma once

#include "base/wording.h"

#include <stdarg.h>

enum { COLEX_MESSAGE_SIZE = 1024, COLEX_MOST_SUGGESTIONS = 4, COLEX_VALUE_SIZE = 128 };

/* Ends the message of a COLEX_INTERNAL. */
#define COLEX_BUG "; this is a bug in colex, and docs/contributing.md says how to report it"

/* An option that a message names. */
typedef struct colex_suggestion {
    colex_option option;
    bool has_value;
    char value[COLEX_VALUE_SIZE];
} colex_suggestion;

/* All zero is an empty one. It holds no pointer: copy it to report it later, or in another context.
 */
struct colex_message {
    colex_status status;
    bool has_file;
    char file[COLEX_MESSAGE_SIZE];
    size_t line; /* from 1; 0 if it is about the whole input */
    char cause[COLEX_MESSAGE_SIZE];
    bool has_advice;
    char advice[COLEX_MESSAGE_SIZE];
    size_t suggestion_count;
    colex_suggestion suggestions[COLEX_MOST_SUGGESTIONS];
    char text[COLEX_MESSAGE_SIZE]; /* "file:line: cause; advice", made from the fields above */
};

/* Adds to the end of a message. The arguments must not point into that message. */
void colex_message_add(colex_message *message, const colex_wording *wording, const char *format,
                       ...) COLEX_PRINTF(3, 4);
void colex_message_vadd(colex_message *message, const colex_wording *wording, const char *format,
                        va_list arguments) COLEX_PRINTF(3, 0);

/* Adds ": " and all that `reason` says. The message takes its status, file and line too. */
void colex_message_add_reason(colex_message *message, const colex_message *reason);

/* Says which input the message is about. */
void colex_message_locate(colex_message *message, const char *file, size_t line);
