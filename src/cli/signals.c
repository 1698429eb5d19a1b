#include "cli/signals.h"

#include "cli/cli.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* timeout(1) and GNU parallel send one request as several signals in quick succession. So signals
 * within this time of the first count as the same request. */
enum { SAME_REQUEST_MILLISECONDS = 1000 };

/* These are atomic because a handler may run on any thread. */
static _Atomic(colex_context *) working; /* the context that a signal stops, or NULL */
static _Atomic(const char *) temporary;  /* the file to remove before exiting, or NULL */
static atomic_llong caught_at;           /* when a signal first stopped a context, or 0 */

static char exit_message[64]; /* made beforehand, since a handler may not call printf() */

/* The time, which is never 0. */
static long long milliseconds(void)
{
    return 1 + (long long)(cli_now() * 1000);
}

static void remove_temporary(void)
{
    const char *const path = temporary;
    if (path)
        (void)unlink(path);
}

/* Handles a request to stop, as signals.h says. */
static void on_request(int number)
{
    colex_context *const context = working;
    const long long now = milliseconds();
    if (context) {
        long long never = 0;
        const bool is_first = atomic_compare_exchange_strong(&caught_at, &never, now);
        if (is_first) {
            colex_context_stop(context);
            return;
        }
    }
    const long long first = caught_at;
    const bool is_same_request = first && now - first < SAME_REQUEST_MILLISECONDS;
    if (is_same_request && number != SIGALRM)
        return;
    remove_temporary();
    const ssize_t written = write(STDERR_FILENO, exit_message, strlen(exit_message));
    (void)written;
    _exit(CLI_EXIT_LIMIT);
}

/* SA_RESETHAND has restored the signal's default action, so raising it again ends the process. */
static void on_fatal(int number)
{
    remove_temporary();
    (void)raise(number);
}

static void handle(int number, void (*handler)(int), int flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigemptyset(&action.sa_mask);
    (void)sigaction(number, &action, NULL);
}

/* A signal that the process was started with ignored must stay so: nohup(1) ignores SIGHUP, and a
 * shell ignores SIGINT for the background jobs of a script. */
static bool is_ignored(int number)
{
    struct sigaction inherited;
    return sigaction(number, NULL, &inherited) == 0 && inherited.sa_handler == SIG_IGN;
}

void cli_signals_install(const char *filter)
{
    static const int requests[] = {SIGINT, SIGTERM};
    static const int fatal[] = {SIGHUP, SIGPIPE, SIGQUIT, SIGXCPU, SIGABRT, SIGUSR1, SIGUSR2};
    snprintf(exit_message, sizeof exit_message, "%s: interrupted\n", filter);
    for (size_t i = 0; i < CLI_COUNT(requests); i++)
        if (!is_ignored(requests[i]))
            handle(requests[i], on_request, SA_RESTART);
    for (size_t i = 0; i < CLI_COUNT(fatal); i++)
        if (!is_ignored(fatal[i]))
            handle(fatal[i], on_fatal, (int)SA_RESETHAND);
    handle(SIGALRM, on_request, SA_RESTART); /* for cli_signals_set_deadline() */
    handle(SIGXFSZ, SIG_IGN, 0);             /* the write fails instead, and is reported */
}

void cli_signals_target(colex_context *context)
{
    working = context;
}

bool cli_signals_caught(void)
{
    return caught_at != 0;
}

void cli_signals_set_deadline(unsigned seconds)
{
    (void)alarm(seconds);
}

int cli_signals_make_file(char *pattern)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    (void)pthread_sigmask(SIG_BLOCK, &all, &before);
    const int descriptor = mkstemp(pattern);
    const int reason = errno;
    if (descriptor >= 0)
        temporary = pattern;
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = reason;
    return descriptor;
}

void cli_signals_forget_file(void)
{
    temporary = NULL;
}
