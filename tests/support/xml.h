/* Reading and writing XML and JFLAP files in memory, in the test's context. */
#ifndef COLEX_TESTS_XML_H
#define COLEX_TESTS_XML_H

#include "base/random.h"
#include "formats/table.h"

/* What a stream gave, a line each: "warning: ...", "error: ...", or an automaton's name. */
extern char xml_log[8192];

/* Reads all of `text`, as the file "in", and returns its last automaton or NULL. `options` and
 * `claim` may be NULL. */
colex_automaton *xml_read(const char *text, const colex_read_options *options, colex_claim *claim);

/* Asserts that the log has `part`, or is exactly `whole`. */
void xml_assert_logged(const char *part);
void xml_assert_log(const char *text, const char *whole);

/* Asserts that `text` gives no automaton, and an error that contains `part`. */
void xml_assert_refused(const char *text, const char *part);

/* A whole file, for free(). */
char *xml_write(const colex_printer *printer, colex_document document);

/* Asserts equal names, marks, transitions and order. */
void xml_assert_same(const colex_automaton *got, const colex_automaton *wanted);

/* An NFA with awkward names, one start, and symbols from `ranges` and `words`, in any order. */
colex_automaton *xml_awkward(colex_random *random, const colex_range *ranges, size_t range_count,
                             bool words);

/* Fails each allocation of a reading of `text` in turn, by raising the memory limit. */
void xml_assert_survives_limits(const char *text);

#endif
