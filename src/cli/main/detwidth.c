#include "cli/loop.h"
#include "cli/present.h"
#include "width/merge.h"
#include "width/search/width.h"

static colex_status search(cli_session *session, const cli_input *input, void *data)
{
    colex_result *result = NULL;
    colex_status status = colex_width_query(session->context, input->automaton, data, &result);
    if (!result)
        return status;
    cli_report(session, status);
    status = cli_present(session, result, input->claim->power);
    colex_result_free(result);
    return status;
}

static colex_status add_part(cli_session *session, const cli_input *input, void *data)
{
    return colex_merge_add(session->context, data, input->automaton, input->claim);
}

static void merge_parts(cli_session *session)
{
    colex_merge merge = {0};
    cli_each_automaton(session, add_part, &merge);
    if (merge.result) { /* otherwise each part has had its message */
        colex_context_set_timeout(session->context, 0);
        cli_report(session, colex_merge_finish(session->context, &merge));
        cli_report(session, cli_present(session, merge.result, 0));
    }
    colex_merge_release(&merge);
}

static colex_query query_of(cli_session *session)
{
    const cli_settings *const settings = &session->settings;
    if (settings->wheeler && settings->p > 2)
        cli_refuse(session, "--wheeler is -p 2; give one of the two options");
    if (settings->merge && (settings->wheeler || settings->p || settings->shard.count))
        cli_refuse(session, "--merge answers the question that the shards were asked; give -p, "
                            "--wheeler and --shard to them");
    return (colex_query){.engine = (colex_engine)settings->engine,
                         .below = settings->wheeler ? 2 : (uint32_t)settings->p,
                         .shard_index = settings->shard.index,
                         .shard_count = settings->shard.count,
                         .portable = settings->portable};
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, CLI_DETWIDTH, argc, argv);
    colex_query query = query_of(&session);
    if (session.settings.merge)
        merge_parts(&session);
    else
        cli_each_automaton(&session, search, &query);
    return cli_end(&session);
}
