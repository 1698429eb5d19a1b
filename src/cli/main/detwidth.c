/* detwidth finds the deterministic width of each language, or merges the results of shards. */
#include "cli/loop.h"

/* Builds B and looks for a cycle in it. The width matters more than B does, so a failure only
 * warns, and gives NULL. */
static colex_power *power_for(cli_session *session, const colex_result *result, uint32_t p)
{
    colex_context *const context = session->context;
    colex_power *power = NULL;
    colex_status status = colex_power_new(context, colex_result_dfa(result),
                                          colex_result_intervals(result), p, &power);
    if (status == COLEX_OK)
        status = colex_power_find_cycle(context, power, result);
    if (status == COLEX_OK)
        return power;
    colex_power_free(power);
    cli_console_notify(&session->console, COLEX_WARNING, "B is left out: %s",
                       colex_context_message(context));
    return NULL;
}

/* Unless `p` is 0 this adds B, where the format shows it and the limits allow. */
static colex_status write_result(cli_session *session, const colex_result *result, uint32_t p)
{
    const bool whole = !session->settings.witness_only;
    const bool shows_power = p && whole && colex_result_has_minimum(result) &&
                             (cli_writes(session, "dot") || cli_writes(session, "xml"));
    CLI_OWNED(colex_power) *power = shows_power ? power_for(session, result, p) : NULL;
    const colex_document document = {.automaton = colex_result_dfa(result),
                                     .power = power,
                                     .result = result,
                                     .witness_only = !whole};
    const size_t states = colex_automaton_states(document.automaton);
    /* A shard's output is for --merge, which needs all of it. */
    const bool is_shard = session->settings.shard.count > 0;
    if (cli_writes(session, "dot") && whole && !is_shard && states > CLI_MOST_STATES_TO_DRAW)
        cli_hint(session, "this graph is too large for dot to draw well; --witness-only draws the "
                          "witness's cycles alone, and -T text gives only the width");
    if (colex_result_answer(result) == COLEX_NO)
        cli_answer_no(session);
    return cli_write(session, &document);
}

static colex_status search(cli_session *session, const colex_automaton *automaton)
{
    const cli_settings *const settings = &session->settings;
    const colex_query query = {.engine = (colex_engine)settings->engine,
                               .below = settings->wheeler ? 2 : (uint32_t)settings->p,
                               .shard_index = settings->shard.index,
                               .shard_count = settings->shard.count,
                               .portable = settings->portable,
                               .allow_no_dfa = true};
    CLI_OWNED(colex_result) *result = NULL;
    const colex_status status = colex_width_query(session->context, automaton, &query, &result);
    if (!result)
        return status;
    cli_report(session, status); /* after a limit or a stop, the bounds are still written */
    /* Input that came through powerB gets its B back. */
    const uint32_t p = colex_claim_power(colex_reader_claim(session->file.reader));
    return write_result(session, result, p);
}

/* The session's data is the merge. */
static colex_status add_part(cli_session *session, const colex_automaton *automaton)
{
    return colex_merge_add(session->context, session->data, automaton,
                           colex_reader_claim(session->file.reader));
}

static colex_status merge_parts(cli_session *session)
{
    CLI_OWNED(colex_merge) *merge = NULL;
    CLI_TRY(colex_merge_new(session->context, &merge));
    session->data = merge;
    cli_each_automaton(session, add_part);
    if (!colex_merge_result(merge)) /* every part failed, and each failure has been reported */
        return COLEX_OK;
    cli_report(session, colex_merge_finish(session->context, merge));
    return write_result(session, colex_merge_result(merge), 0);
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, "detwidth", argc, argv);
    const cli_settings *const settings = &session.settings;
    if (settings->wheeler && settings->p > 2)
        cli_refuse(&session, "--wheeler is -p 2; give one of the two options");
    if (settings->merge && (settings->wheeler || settings->p || settings->shard.count))
        cli_refuse(&session, "--merge answers the question that the shards were asked; give -p, "
                             "--wheeler and --shard to them");
    if (settings->merge)
        cli_report(&session, merge_parts(&session));
    else
        cli_each_automaton(&session, search);
    return cli_end(&session);
}
