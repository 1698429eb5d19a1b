/* Checks the evidence for a claimed width, with none of the search code. */
#ifndef COLEX_VERIFY_H
#define COLEX_VERIFY_H

#include "automaton/automaton.h"
#include "order/intervals.h"
#include "width/result.h"

typedef struct colex_verdict {
    bool holds;     /* whether all the evidence passed; if not, the context's message says why */
    uint32_t lower; /* where it holds: the bounds that it proves */
    uint32_t upper;
    colex_status limit; /* what ended the recheck early, with its message; otherwise COLEX_OK */
    colex_text report;  /* where it holds: lines that tell the proved from the claimed */
} colex_verdict;

/* Judges a result as read from a file, and `narrow`, which may be NULL, as the evidence for its
 * upper bound. That takes polynomial time. With `recheck`, an upper bound that is still unproved
 * gets an exhaustive search. Evidence that fails is COLEX_OK with `holds` false. COLEX_INVALID
 * means that there is nothing to judge: the file is no result, or has only the witness's cycles.
 * The caller gives `report.items` to colex_free(), also after a failure. */
colex_status colex_verify(colex_context *context, const colex_automaton *automaton,
                          const colex_claim *claim, const colex_automaton *narrow, bool recheck,
                          colex_verdict *verdict);

/* COLEX_INVALID, naming the states at fault, unless `dfa` is `minimum`, its colex_minimize(), but
 * for the numbers of the states. */
colex_status colex_verify_minimal(colex_context *context, const colex_automaton *dfa,
                                  const colex_automaton *minimum);

/* COLEX_INVALID, with a shortest word that shows it, unless `narrow` accepts the language of
 * `minimum`, which is from colex_minimize(), and has its symbols in the same order. */
colex_status colex_verify_language(colex_context *context, const colex_automaton *minimum,
                                   const colex_automaton *narrow);

/* COLEX_OK if the language of a minimum DFA has a width of at most `bound`, and COLEX_INVALID,
 * describing a larger witness, if not. It may take exponential time and memory. */
colex_status colex_verify_upper(colex_context *context, const colex_automaton *dfa,
                                const colex_intervals *intervals, uint32_t bound);

#endif
