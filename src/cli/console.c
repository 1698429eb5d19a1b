#include "cli/console.h"

#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { DEFAULT_COLUMNS = 80 };

static const double seconds_before_progress = 1;

void cli_console_start(cli_console *console, bool quiet, bool verbose)
{
    console->quiet = quiet;
    console->verbose = verbose;
    if (!quiet && isatty(STDERR_FILENO))
        console->progress_from = cli_now() + seconds_before_progress;
}

void cli_console_erase(cli_console *console)
{
    if (console->progress_columns)
        fprintf(stderr, "\r%*s\r", console->progress_columns, "");
    console->progress_columns = 0;
}

/* One call writes the line, so that it does not mix with those of other filters in a pipe. */
static void put_line(cli_console *console, const char *label, const char *text)
{
    cli_console_erase(console);
    fprintf(stderr, "%s: %s%s%s%s\n", console->filter, console->location,
            *console->location ? ": " : "", label, text);
}

void cli_format_line(char text[CLI_MESSAGE_SIZE], const char *format, va_list arguments)
{
    vsnprintf(text, CLI_MESSAGE_SIZE, format, arguments);
    colex_make_printable(text);
}

void cli_console_say(cli_console *console, const char *text)
{
    put_line(console, "", text);
}

/* One less than the terminal has, since a line that wrapped could not be overwritten. */
static size_t usable_columns(void)
{
    struct winsize size = {0};
    const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    const size_t columns = is_known ? size.ws_col : DEFAULT_COLUMNS;
    return columns - 1;
}

static void show_progress(cli_console *console, const char *text)
{
    char line[CLI_MESSAGE_SIZE];
    snprintf(line, sizeof line, "%s: %s", console->filter, text);
    const size_t columns = usable_columns();
    size_t length = strnlen(line, columns);
    while ((line[length] & 0xC0) == 0x80) /* the cut must not fall within a UTF-8 character */
        length--;
    /* The line is padded to cover a longer one before it. */
    if (console->progress_columns < (int)length)
        console->progress_columns = (int)length;
    fprintf(stderr, "\r%-*.*s", console->progress_columns, (int)length, line);
}

static void show_notice(cli_console *console, colex_notice notice, const char *text)
{
    const bool shows_progress = console->progress_from > 0 && cli_now() >= console->progress_from;
    if (notice == COLEX_WARNING && !console->quiet) {
        put_line(console, "warning: ", text);
    } else if (notice == COLEX_STAGE && console->verbose) {
        cli_console_erase(console);
        fprintf(stderr, "%s: %s\n", console->filter, text);
    } else if (notice == COLEX_PROGRESS && shows_progress) {
        show_progress(console, text);
    }
}

/* As compilers do, this puts the word "warning" after the file and the line. */
static void show_warning_about_file(cli_console *console, const colex_message *warning)
{
    char label[CLI_MESSAGE_SIZE];
    const char *const file = colex_message_file(warning);
    const size_t line = colex_message_line(warning);
    if (line)
        snprintf(label, sizeof label, "%.400s:%zu: warning: ", file, line);
    else
        snprintf(label, sizeof label, "%.400s: warning: ", file);
    colex_make_printable(label);

    char text[2 * CLI_MESSAGE_SIZE];
    const char *const advice = colex_message_advice(warning);
    snprintf(text, sizeof text, "%s%s%s", colex_message_cause(warning), advice ? "; " : "",
             advice ? advice : "");
    put_line(console, label, text);
}

void cli_console_listen(void *data, colex_notice notice, const colex_message *message)
{
    cli_console *const console = data;
    if (notice == COLEX_WARNING && !console->quiet && colex_message_file(message))
        show_warning_about_file(console, message);
    else
        show_notice(console, notice, colex_message_text(message));
}

void cli_console_notify(cli_console *console, colex_notice notice, const char *format, ...)
{
    char text[CLI_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    cli_format_line(text, format, arguments);
    va_end(arguments);
    show_notice(console, notice, text);
}
