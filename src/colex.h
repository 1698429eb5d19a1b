/* libcolex: the deterministic co-lex width of regular languages.
 *
 * Errors. A function that can fail returns a colex_status and leaves the reason in its context,
 * for colex_context_message(). It then frees none of its arguments and, unless its contract says
 * otherwise, sets its output to NULL. The library never prints or exits.
 *
 * Ownership. What comes through a `T **` argument is the caller's, to be given to colex_T_free(),
 * which accepts NULL. A returned `const` pointer is borrowed from the object that was asked.
 * Objects are charged to the context that made them: free them before it.
 *
 * Threads. A context and its objects serve one thread at a time. Threads with a context each may
 * use the library at once.
 *
 * All text is UTF-8. */
#ifndef COLEX_H
#define COLEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef enum colex_status {
    COLEX_OK,
    COLEX_END,       /* a reader has no further automaton; not a failure */
    COLEX_INVALID,   /* bad input or a bad argument */
    COLEX_IO,        /* a read or a write failed */
    COLEX_LIMIT,     /* too many states, or another limit on size */
    COLEX_NO_MEMORY, /* the context's memory limit, or the system's */
    COLEX_STOPPED,   /* the timeout passed, or colex_context_stop() was called */
    COLEX_INTERNAL   /* a result failed the library's own check: a bug */
} colex_status;

/* States are numbered from 0. */
typedef uint32_t colex_state;
#define COLEX_NO_STATE UINT32_MAX

typedef struct colex_context colex_context;
typedef struct colex_builder colex_builder;
typedef struct colex_automaton colex_automaton;
typedef struct colex_intervals colex_intervals;
typedef struct colex_result colex_result;

/* The release, as "MAJOR.MINOR.PATCH". */
const char *colex_version(void);

/* ---- Contexts: limits, messages and callbacks ---- */

/* A context with no limits that searches on one thread; NULL when out of memory. */
colex_context *colex_context_new(void);
void colex_context_free(colex_context *context);

/* Why the last failed call failed. Valid until the next call with this context. */
const char *colex_context_message(const colex_context *context);

/* Limits, each lifted by 0: the states of any automaton, the bytes held at once, and the seconds
 * from now on. */
void colex_context_set_max_states(colex_context *context, size_t states);
void colex_context_set_max_memory(colex_context *context, size_t bytes);
void colex_context_set_timeout(colex_context *context, double seconds);

/* The threads that colex_width() may use; 0 is one for each available core. */
void colex_context_set_threads(colex_context *context, unsigned threads);

/* Makes running and later work end with COLEX_STOPPED. Safe in a signal handler and from any
 * thread. */
void colex_context_stop(colex_context *context);

typedef enum colex_notice {
    COLEX_WARNING,  /* the input was read, but perhaps not as its author meant */
    COLEX_PROGRESS, /* where long work stands; a few times a second */
    COLEX_STAGE     /* a stage has ended, with its sizes and time */
} colex_notice;

/* Called on the thread that called the library; `text` is valid during the call. */
typedef void colex_listener(void *data, colex_notice notice, const char *text);
void colex_context_set_listener(colex_context *context, colex_listener *listener, void *data);

/* ---- Building automata ---- */

enum { COLEX_START = 1, COLEX_ACCEPTING = 2 };

/* A builder takes any NFA: several start states, empty moves, repeated transitions. */
colex_status colex_builder_new(colex_context *context, colex_builder **builder);
void colex_builder_free(colex_builder *builder);

/* Adds the next state. `name` is copied, and may be NULL for the state's number. `marks` is 0 or
 * an OR of COLEX_START and COLEX_ACCEPTING. `state` may be NULL. */
colex_status colex_builder_add_state(colex_builder *builder, const char *name, unsigned marks,
                                     colex_state *state);

/* Adds a transition between existing states. The whole of `symbol` is one symbol, however long;
 * NULL or "" is an empty move. */
colex_status colex_builder_add_transition(colex_builder *builder, colex_state from,
                                          const char *symbol, colex_state to);

/* Adds a transition on each code point from `first` to `last`, at the cost of one. */
colex_status colex_builder_add_range(colex_builder *builder, colex_state from, uint32_t first,
                                     uint32_t last, colex_state to);

/* Makes `symbol` the next larger one of the alphabet. Call it for every symbol or for none; the
 * default order is by code point, with runs of digits compared as numbers. */
colex_status colex_builder_order(colex_builder *builder, const char *symbol);

/* The automaton built so far, which needs a start state. The builder is unchanged. */
colex_status colex_builder_finish(const colex_builder *builder, colex_automaton **automaton);

/* The minimum DFA of the strings that match the whole of `pattern`, in the regular part of PCRE
 * syntax. `.` and negation range over `alphabet`, the inside of a bracket class such as "a-z0-9",
 * or over ASCII where it is NULL. */
colex_status colex_regex(colex_context *context, const char *pattern, const char *alphabet,
                         colex_automaton **dfa);

/* ---- Automata, which never change once built ---- */

void colex_automaton_free(colex_automaton *automaton);
size_t colex_automaton_states(const colex_automaton *automaton);

/* A range counts as one transition a character. */
uint64_t colex_automaton_transitions(const colex_automaton *automaton);

/* Names need not be distinct. NULL if there is no such state. */
const char *colex_automaton_state_name(const colex_automaton *automaton, colex_state state);

/* An equivalent DFA, without states that the start cannot reach or that cannot accept. */
colex_status colex_determinize(colex_context *context, const colex_automaton *automaton,
                               colex_automaton **dfa);

/* The trimmed minimum DFA of any automaton, numbered breadth first in the alphabet's order. */
colex_status colex_minimize(colex_context *context, const colex_automaton *automaton,
                            colex_automaton **dfa);

/* ---- The co-lex order of one DFA ---- */

/* Ranks the infimum and supremum of the strings that reach each state, in O(m log n). Fails with
 * COLEX_INVALID unless `dfa` is deterministic and its start reaches every state. */
colex_status colex_intervals_new(colex_context *context, const colex_automaton *dfa,
                                 colex_intervals **intervals);
void colex_intervals_free(colex_intervals *intervals);

/* The width of the DFA itself, which is the number of its chains. */
size_t colex_intervals_width(const colex_intervals *intervals);

/* Ranks and chains count from 1; equal strings have equal ranks. 0 if there is no such state. */
size_t colex_intervals_inf_rank(const colex_intervals *intervals, colex_state state);
size_t colex_intervals_sup_rank(const colex_intervals *intervals, colex_state state);
size_t colex_intervals_chain(const colex_intervals *intervals, colex_state state);

/* ---- The width of a language ---- */

/* Finds the deterministic width of the language of any automaton. The problem is NP-hard: when a
 * limit or a stop ends the search itself, the status says so and `*result` is still set, to sound
 * bounds and the best witness. It is NULL only if the work ended before there were any bounds;
 * once there is a DFA, a stop waits up to 3 s for those. */
colex_status colex_width(colex_context *context, const colex_automaton *automaton,
                         colex_result **result);

/* Like colex_width(), but ends once the bounds tell whether the width is below `p`, at least 2. */
colex_status colex_width_below(colex_context *context, const colex_automaton *automaton, size_t p,
                               colex_result **result);
void colex_result_free(colex_result *result);

/* The width lies between these two, and is known where they meet. */
size_t colex_result_lower(const colex_result *result);
size_t colex_result_upper(const colex_result *result);

/* The minimum DFA, whose states the witness names. */
const colex_automaton *colex_result_dfa(const colex_result *result);

/* The witness of the lower bound: that many overlapping states, and a word that permutes them.
 * Where the lower bound is 1 there is none, and both counts are 0. An `index` past the count
 * gives COLEX_NO_STATE or NULL. A symbol ends in NUL; `bytes`, unless NULL, gets its length, since
 * U+0000 is a symbol. */
size_t colex_result_witness_size(const colex_result *result);
colex_state colex_result_witness_state(const colex_result *result, size_t index);
size_t colex_result_word_length(const colex_result *result);
const char *colex_result_word_symbol(const colex_result *result, size_t index, size_t *bytes);

/* An equivalent DFA whose own width is at most `p`, or is the language's where `p` is 0. Where
 * the language is wider than `p` the status is COLEX_OK and `*dfa` is NULL. The result can be
 * exponentially large: set a limit on states. */
colex_status colex_narrow(colex_context *context, const colex_automaton *automaton, size_t p,
                          colex_automaton **dfa);

/* ---- Files ---- */

typedef struct colex_reader colex_reader;

/* Reads the automata of `stream`, which stays the caller's and must outlive the reader. `name`
 * stands for it in messages. `format` is "dot", "xml", "jflap", "dfa", "att" or "timbuk", or NULL
 * to recognise it by content. */
colex_status colex_reader_new(colex_context *context, FILE *stream, const char *name,
                              const char *format, colex_reader **reader);
void colex_reader_free(colex_reader *reader);

/* The next automaton, or COLEX_END. After a failure, the next call goes on with the following
 * automaton where one can be found, and gives COLEX_END otherwise. */
colex_status colex_reader_next(colex_reader *reader, colex_automaton **automaton);

/* Write one complete file to `stream` and flush it. An automaton goes out as "dot", "xml",
 * "jflap", "dfa" or "att", a result as "dot", "xml", "text", "json" or "csv". A timeout or a stop
 * does not cut the writing off. */
colex_status colex_write_automaton(colex_context *context, const colex_automaton *automaton,
                                   const char *format, FILE *stream);
colex_status colex_write_result(colex_context *context, const colex_result *result,
                                const char *format, FILE *stream);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
