#include "cli/console.h"

#include "cli/flag_names.h"

#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double quiet_seconds = 1;

void cli_console_start(cli_console *console, bool quiet, bool verbose)
{
    console->quiet = quiet;
    console->verbose = verbose;
    if (!quiet && isatty(STDERR_FILENO))
        console->progress_from = cli_now() + quiet_seconds;
}

void cli_console_erase(cli_console *console)
{
    if (console->progress_shown)
        fprintf(stderr, "\r%*s\r", console->progress_shown, "");
    console->progress_shown = 0;
}

/* One call, so that the lines of the filters in a pipe do not mix. `label` goes after the first
 * `split` bytes of the text. */
static void put_line(cli_console *console, const char *text, size_t split, const char *label)
{
    char named[CLI_MESSAGE_SIZE];
    cli_console_erase(console);
    fprintf(stderr, "%s: %s%s%.*s%s%s\n", console->filter, console->place,
            *console->place ? ": " : "", (int)split, text, label,
            cli_name_flags(text + split, named));
}

/* The length of a leading "file: " or "file:line: ", or 0. */
static size_t place_length(const char *text, const char *file)
{
    size_t length = file ? strlen(file) : 0;
    if (!length || strncmp(text, file, length) != 0)
        return 0;
    length += strspn(text + length, ":0123456789");
    return text[length] == ' ' && text[length - 1] == ':' ? length + 1 : 0;
}

void cli_console_say(cli_console *console, const char *text)
{
    put_line(console, text, place_length(text, console->file), "");
}

/* A line that wrapped could not be overwritten. */
static size_t usable_columns(void)
{
    struct winsize size = {0};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col - 1U : 79;
}

static void show_progress(cli_console *console, const char *text)
{
    char line[CLI_MESSAGE_SIZE];
    snprintf(line, sizeof line, "%s: %s", console->filter, text);
    const size_t columns = usable_columns();
    size_t length = strnlen(line, columns);
    while ((line[length] & 0xC0) == 0x80) /* within a character */
        length--;
    if (console->progress_shown < (int)length)
        console->progress_shown = (int)length;
    fprintf(stderr, "\r%-*.*s", console->progress_shown, (int)length, line);
}

void cli_console_listen(void *data, colex_notice notice, const char *text)
{
    cli_console *const console = data;
    if (notice == COLEX_WARNING && !console->quiet) {
        put_line(console, text, place_length(text, console->file), "warning: ");
    } else if (notice == COLEX_STAGE && console->verbose) {
        cli_console_erase(console);
        fprintf(stderr, "%s: %s\n", console->filter, text);
    } else if (notice == COLEX_PROGRESS && console->progress_from > 0 &&
               cli_now() >= console->progress_from) {
        show_progress(console, text);
    }
}

void cli_console_notify(cli_console *console, colex_notice notice, const char *format, ...)
{
    char text[CLI_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    colex_make_printable(text);
    cli_console_listen(console, notice, text);
}
