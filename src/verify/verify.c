/* Evidence that fails is COLEX_INVALID inside this file; colex_verify() makes a verdict of it. */
#include "verify/verify.h"

typedef struct verifier {
    colex_context *context;
    const colex_automaton *dfa; /* as read */
    const colex_claim *claim;
    const colex_automaton *narrow; /* or NULL */
    bool recheck;
    bool rechecked; /* to the end */
    colex_automaton *minimum;
    colex_intervals *intervals; /* of `dfa` */
    colex_witness witness;
    uint32_t narrow_width;
    colex_state narrow_states;
} verifier;

static colex_status check_bounds(const verifier *work)
{
    const colex_bounds bounds = work->claim->bounds;
    if (bounds.upper < bounds.lower)
        return colex_fail(work->context, COLEX_INVALID,
                          "the upper bound %u is below the lower bound %u", bounds.upper,
                          bounds.lower);
    const size_t states = work->claim->states.count;
    if (states != bounds.lower && (bounds.lower > 1 || states))
        return colex_fail(work->context, COLEX_INVALID,
                          "the witness has %zu state%s, but the lower bound is %u", states,
                          states == 1 ? "" : "s", bounds.lower);
    return COLEX_OK;
}

static colex_status check_dfa(verifier *work)
{
    colex_context *const context = work->context;
    if (!colex_automaton_is_deterministic(work->dfa))
        return colex_fail(context, COLEX_INVALID, "the automaton is not deterministic");
    if (work->dfa->unmarked)
        return colex_fail(context, COLEX_INVALID, "the automaton does not say which states accept");
    COLEX_TRY(colex_minimize(context, work->dfa, &work->minimum));
    return colex_verify_minimal(context, work->dfa, work->minimum);
}

static colex_status check_witness(verifier *work)
{
    colex_context *const context = work->context;
    if (!work->claim->states.count)
        return COLEX_OK;
    COLEX_TRY(colex_claim_witness(context, work->claim, work->dfa, &work->witness));
    return colex_witness_check(context, work->dfa, work->intervals, &work->witness);
}

/* States that the start cannot reach have no interval and do not count; dead states do. */
static colex_status measure_narrow(verifier *work)
{
    colex_automaton *reached = NULL;
    colex_intervals *intervals = NULL;
    COLEX_TRY(colex_determinize_untrimmed(work->context, work->narrow, &reached));
    const colex_status status = colex_intervals_new(work->context, reached, &intervals);
    if (status == COLEX_OK) {
        work->narrow_width = intervals->width;
        work->narrow_states = intervals->states;
    }
    colex_intervals_free(intervals);
    colex_automaton_free(reached);
    return status;
}

static colex_status check_upper(verifier *work)
{
    colex_context *const context = work->context;
    if (!colex_automaton_is_deterministic(work->narrow))
        return colex_fail(context, COLEX_INVALID, "the narrow automaton is not deterministic");
    if (work->narrow->unmarked)
        return colex_fail(context, COLEX_INVALID,
                          "the narrow automaton does not say which states accept");
    COLEX_TRY(colex_verify_language(context, work->minimum, work->narrow));
    COLEX_TRY(measure_narrow(work));
    if (work->narrow_width > work->claim->bounds.upper)
        return colex_fail(context, COLEX_INVALID,
                          "the narrow DFA has width %u, which does not prove a width of at most %u",
                          work->narrow_width, work->claim->bounds.upper);
    return COLEX_OK;
}

/* A limit leaves the bound claimed, and takes nothing from the rest of the verdict. */
static colex_status recheck_upper(verifier *work, colex_verdict *verdict)
{
    const uint32_t claimed = work->claim->bounds.upper;
    const colex_status status =
        colex_verify_upper(work->context, work->dfa, work->intervals, claimed);
    if (status == COLEX_INVALID)
        return status;
    work->rechecked = status == COLEX_OK;
    if (work->rechecked)
        verdict->upper = claimed;
    verdict->limit = status;
    return COLEX_OK;
}

/* ---- The report ---- */

/* Without control characters, by which a name could pass for lines of the report. */
static colex_status report_name(colex_context *context, colex_span name, colex_text *report)
{
    for (size_t at = 0, bytes = 0; at < name.length; at += COLEX_MAX(bytes, 1U)) {
        colex_char character = 0;
        bytes = colex_utf8_decode(name.data + at, name.length - at, &character);
        COLEX_TRY(colex_text_append_char(context, report,
                                         colex_char_is_control(character) ? '?' : character));
    }
    return colex_text_append(context, report, colex_span_of(name.length ? ": " : ""));
}

static colex_status report_summary(const verifier *work, colex_verdict *verdict)
{
    COLEX_TRY(report_name(work->context, colex_span_of(work->dfa->name), &verdict->report));
    if (verdict->lower == verdict->upper)
        return colex_text_printf(work->context, &verdict->report, "the width is %u\n",
                                 verdict->lower);
    return colex_text_printf(work->context, &verdict->report, "the width is between %u and %u\n",
                             verdict->lower, verdict->upper);
}

static colex_status report_lower(const verifier *work, colex_verdict *verdict)
{
    if (verdict->lower == 1)
        return colex_text_printf(work->context, &verdict->report,
                                 "  proved: at least 1, as for every language\n");
    return colex_text_printf(
        work->context, &verdict->report,
        "  proved: at least %u, as the DFA is minimal and a word of length %zu "
        "permutes %u overlapping states\n",
        verdict->lower, work->witness.word.count, verdict->lower);
}

static colex_status report_upper(const verifier *work, colex_verdict *verdict)
{
    if (work->rechecked)
        return colex_text_printf(work->context, &verdict->report,
                                 "  proved: at most %u, as an exhaustive search found no larger "
                                 "witness\n",
                                 verdict->upper);
    if (work->narrow && work->narrow_width == verdict->upper)
        return colex_text_printf(work->context, &verdict->report,
                                 "  proved: at most %u, as the narrow DFA of %u state%s has that "
                                 "width and the same language\n",
                                 verdict->upper, work->narrow_states,
                                 work->narrow_states == 1 ? "" : "s");
    return colex_text_printf(work->context, &verdict->report,
                             "  proved: at most %u, as the minimum DFA has that width\n",
                             verdict->upper);
}

static colex_status report_claims(const verifier *work, colex_verdict *verdict)
{
    const colex_bounds claimed = work->claim->bounds;
    const colex_bounds proved = {
        .lower = verdict->lower, .upper = verdict->upper, .asked = claimed.asked};
    const colex_answer answer = colex_bounds_answer(proved);
    if (answer != COLEX_UNDECIDED)
        COLEX_TRY(colex_text_printf(work->context, &verdict->report, "  proved: %sbelow %u\n",
                                    answer == COLEX_YES ? "" : "not ", claimed.asked));
    if (claimed.upper < verdict->upper)
        COLEX_TRY(colex_text_printf(work->context, &verdict->report,
                                    "  only claimed: at most %u; to prove it, add the output of "
                                    "colex-narrow -p %u\n",
                                    claimed.upper, claimed.upper));
    if (claimed.shard.count && claimed.shard.upper < verdict->upper)
        COLEX_TRY(colex_text_printf(work->context, &verdict->report,
                                    "  only claimed: at most %u within shard %u of %u\n",
                                    claimed.shard.upper, claimed.shard.index, claimed.shard.count));
    return COLEX_OK;
}

static colex_status judge(verifier *work, colex_verdict *verdict)
{
    COLEX_TRY(check_bounds(work));
    COLEX_TRY(check_dfa(work));
    COLEX_TRY(colex_intervals_new(work->context, work->dfa, &work->intervals));
    COLEX_TRY(check_witness(work));
    verdict->lower = work->claim->bounds.lower;
    verdict->upper = work->intervals->width;
    if (work->narrow) {
        COLEX_TRY(check_upper(work));
        verdict->upper = COLEX_MIN(verdict->upper, work->narrow_width);
    }
    if (work->recheck && work->claim->bounds.upper < verdict->upper)
        COLEX_TRY(recheck_upper(work, verdict));
    assert(verdict->lower <= verdict->upper);
    COLEX_TRY(report_summary(work, verdict));
    COLEX_TRY(report_lower(work, verdict));
    COLEX_TRY(report_upper(work, verdict));
    return report_claims(work, verdict);
}

colex_status colex_verify(colex_context *context, const colex_automaton *automaton,
                          const colex_claim *claim, const colex_automaton *narrow, bool recheck,
                          colex_verdict *verdict)
{
    *verdict = (colex_verdict){0};
    if (claim->partial)
        return colex_fail(context, COLEX_INVALID,
                          "this holds only the witness's cycles, which cannot be verified without "
                          "the rest of the DFA; run detwidth without --witness-only");
    if (!claim->bounds.lower)
        return colex_fail(context, COLEX_INVALID,
                          "this automaton claims no width; give the DOT or XML output of detwidth");
    verifier work = {
        .context = context, .dfa = automaton, .claim = claim, .narrow = narrow, .recheck = recheck};
    const colex_status status = judge(&work, verdict);
    colex_witness_release(&work.witness);
    colex_intervals_free(work.intervals);
    colex_automaton_free(work.minimum);
    verdict->holds = status == COLEX_OK;
    if (status != COLEX_INVALID)
        return status;
    (void)colex_fail_within(context, "the evidence fails");
    return COLEX_OK;
}
