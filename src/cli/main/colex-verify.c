#include "cli/loop.h"
#include "cli/signals.h"
#include "verify/verify.h"

#include <string.h>

/* The file NARROW, whose k-th automaton goes with the k-th result. */
typedef struct partner {
    cli_file file;
    colex_reader *reader; /* NULL without that operand */
    size_t taken;
} partner;

/* Passes over the partners of results that could not be read. */
static colex_status take(colex_context *context, partner *self, size_t index,
                         colex_automaton **narrow)
{
    colex_status status = COLEX_OK;
    for (; self->reader && self->taken <= index; self->taken++) {
        colex_automaton_free(*narrow);
        status = colex_reader_next(self->reader, narrow);
    }
    if (status != COLEX_END)
        return status;
    return colex_fail(context, COLEX_INVALID,
                      "%s has no automaton for this result; give one for each", self->file.name);
}

static colex_status run(cli_session *session, const cli_input *input, void *data)
{
    colex_context *const context = session->context;
    colex_automaton *narrow = NULL;
    colex_verdict verdict = {0};
    cli_signals_direct(NULL); /* the read may block */
    colex_status status = take(context, data, input->index, &narrow);
    cli_signals_direct(context);
    if (status == COLEX_OK)
        status = colex_verify(context, input->automaton, input->claim, narrow,
                              session->settings.recheck, &verdict);
    if (status == COLEX_OK && verdict.holds) {
        cli_report(session, verdict.limit);
        status = cli_write_text(session, colex_text_span(&verdict.report));
    } else if (status == COLEX_OK) {
        cli_console_say(&session->console, colex_context_message(context));
        cli_answer_no(session);
    }
    colex_free(verdict.report.items);
    colex_automaton_free(narrow);
    return status;
}

static colex_status require_end(colex_context *context, const partner *self)
{
    colex_automaton *extra = NULL;
    const colex_status status = colex_reader_next(self->reader, &extra);
    colex_automaton_free(extra);
    if (status != COLEX_OK)
        return status == COLEX_END ? COLEX_OK : status;
    return colex_fail(context, COLEX_INVALID,
                      "%s:%zu: this automaton has no result to go with; give one for each",
                      self->file.name, colex_reader_line(self->reader));
}

static void verify_pairs(cli_session *session, const cli_file *file, void *data)
{
    (void)data;
    partner self = {.file = *file};
    cli_report(session, colex_reader_new(session->context, self.file.stream, self.file.name, NULL,
                                         &self.reader));
    if (self.reader)
        cli_each_automaton(session, run, &self);
    if (self.reader && session->exit < CLI_EXIT_ERROR)
        cli_report(session, require_end(session->context, &self));
    colex_reader_free(self.reader);
}

int main(int argc, char **argv)
{
    cli_session session;
    cli_begin(&session, CLI_VERIFY, argc, argv);
    char **const operands = session.settings.operands;
    if (session.settings.operand_count > 2)
        cli_refuse(&session, "too many files; give RESULT, and perhaps NARROW");
    if (session.settings.operand_count < 2) {
        cli_each_automaton(&session, run, &(partner){0});
    } else if (strcmp(operands[0], "-") == 0 && strcmp(operands[1], "-") == 0) {
        cli_refuse(&session, "RESULT and NARROW are both standard input; put one in a file");
    } else {
        session.settings.operand_count = 1;
        cli_with_file(&session, operands[1], verify_pairs, NULL);
    }
    return cli_end(&session);
}
