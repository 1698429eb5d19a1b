#include "base/message.h"

#define OPTION_OPENER "{option "
#define PHRASE "{phrase %s}"
#define ADVICE_JOINT "; "

/* What may stand between a conversion's % and its letter. */
#define CONVERSION_MODIFIERS "#0-+ '123456789.*hljztL"

void colex_make_printable(char *text)
{
    const char *const end = text + strlen(text);
    char *kept = text;
    for (const char *at = text; at < end;) {
        colex_char character = 0;
        const size_t bytes = colex_utf8_decode(at, (size_t)(end - at), &character);
        if (bytes && colex_char_is_control(character)) {
            *kept++ = '?';
        } else {
            memmove(kept, at, bytes);
            kept += bytes;
        }
        at += bytes ? bytes : 1;
    }
    *kept = '\0';
}

/* ---- The fields ---- */

/* What does not fit is cut off. */
static void append(char *text, size_t size, colex_span more)
{
    const size_t length = strlen(text);
    const size_t taken = COLEX_MIN(more.length, size - 1 - length);
    memcpy(text + length, more.data, taken);
    text[length + taken] = '\0';
}

/* A message is written from left to right, so words go to the advice once that has begun. */
static void add_words(colex_message *message, colex_span words)
{
    append(message->has_advice ? message->advice : message->cause, COLEX_MESSAGE_SIZE, words);
}

static void begin_advice(colex_message *message)
{
    if (message->has_advice)
        add_words(message, colex_span_of(ADVICE_JOINT));
    message->has_advice = true;
}

static void add_suggestion(colex_message *message, const colex_suggestion *suggestion)
{
    for (size_t i = 0; i < message->suggestion_count; i++) {
        const colex_suggestion *const known = &message->suggestions[i];
        if (known->option == suggestion->option && strcmp(known->value, suggestion->value) == 0)
            return;
    }
    if (message->suggestion_count == COLEX_MOST_SUGGESTIONS)
        return;
    colex_suggestion *const added = &message->suggestions[message->suggestion_count];
    *added = *suggestion;
    colex_make_printable(added->value);
    message->suggestion_count++;
}

/* Makes the text from the other fields. */
static void update_text(colex_message *message)
{
    colex_make_printable(message->cause);
    colex_make_printable(message->advice);
    char *const text = message->text;
    *text = '\0';
    if (message->has_file && message->line)
        snprintf(text, COLEX_MESSAGE_SIZE, "%.400s:%zu: ", message->file, message->line);
    else if (message->has_file)
        snprintf(text, COLEX_MESSAGE_SIZE, "%.400s: ", message->file);
    append(text, COLEX_MESSAGE_SIZE, colex_span_of(message->cause));
    if (message->has_advice) {
        append(text, COLEX_MESSAGE_SIZE, colex_span_of(ADVICE_JOINT));
        append(text, COLEX_MESSAGE_SIZE, colex_span_of(message->advice));
    }
    colex_make_printable(text);
}

/* ---- Reading a format ---- */

typedef struct composer {
    colex_message *message;
    const colex_wording *wording;
    bool in_option;              /* between "{option name" and "}" */
    colex_suggestion suggestion; /* that option, and its value so far */
} composer;

/* Adds text that has no meaning to the composer. */
static void add_text(composer *self, colex_span text)
{
    add_words(self->message, text);
    if (self->in_option)
        append(self->suggestion.value, COLEX_VALUE_SIZE, text);
}

/* Takes "{option name", and the "=" after it if there is one. */
static bool open_option(composer *self, colex_span *markup)
{
    colex_span rest = *markup;
    if (!colex_take(&rest, OPTION_OPENER))
        return false;
    const colex_span name = colex_until(rest, "=}");
    const colex_option option = colex_option_named(name);
    if (option == COLEX_OPTION_NONE)
        return false;
    *markup = colex_from(rest, name.length);
    const bool has_value = colex_take(markup, "=");
    const colex_option_words *const words = &self->wording->of[option];
    add_words(self->message, colex_span_of(has_value ? words->before_value : words->alone));
    self->in_option = true;
    self->suggestion = (colex_suggestion){.option = option, .has_value = has_value};
    return true;
}

/* Adds a piece of the format itself, or a phrase. */
static void add_markup(composer *self, colex_span markup)
{
    while (markup.length) {
        if (self->in_option && colex_take(&markup, "}")) {
            add_suggestion(self->message, &self->suggestion);
            self->in_option = false;
        } else if (self->in_option && colex_take(&markup, "'")) {
            add_words(self->message, colex_span_of("'")); /* it is no part of the value */
        } else if (colex_take(&markup, ADVICE_JOINT)) {
            begin_advice(self->message);
        } else if (!open_option(self, &markup)) {
            add_text(self, colex_before(markup, 1));
            markup = colex_from(markup, 1);
        }
    }
}

typedef enum piece_kind { PIECE_LITERAL, PIECE_CONVERSION, PIECE_PHRASE } piece_kind;

typedef struct format_piece {
    piece_kind kind;
    size_t length; /* in the format */
} format_piece;

static format_piece first_piece(const char *format)
{
    if (strncmp(format, PHRASE, strlen(PHRASE)) == 0)
        return (format_piece){PIECE_PHRASE, strlen(PHRASE)};
    if (*format != '%')
        return (format_piece){PIECE_LITERAL, 1 + strcspn(format + 1, "%{")};
    const size_t letter = 1 + strspn(format + 1, CONVERSION_MODIFIERS);
    /* A program may give colex_fail() numbered arguments, as in %2$s. printf() cannot take a part
     * of such a format. */
    const bool is_indivisible = format[letter] == '$' || format[letter] == '\0';
    return (format_piece){PIECE_CONVERSION, is_indivisible ? strlen(format) : letter + 1};
}

/* How many bytes printf() makes of the format's first `length`. It ignores spare arguments. */
COLEX_PRINTF(1, 0)
static size_t printed_length(const char *format, size_t length, va_list arguments)
{
    char prefix[COLEX_MESSAGE_SIZE];
    if (!format[length] || length >= sizeof prefix)
        return SIZE_MAX; /* all that there is */
    memcpy(prefix, format, length);
    prefix[length] = '\0';
    va_list copy;
    va_copy(copy, arguments);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    const int printed = vsnprintf(NULL, 0, prefix, copy);
#pragma GCC diagnostic pop
    va_end(copy);
    return (size_t)COLEX_MAX(printed, 0);
}

/* printf() does all of the formatting. Printing ever longer prefixes of the format then shows which
 * bytes came from which piece, and so which of them may be read as markup. */
void colex_message_vadd(colex_message *message, const colex_wording *wording, const char *format,
                        va_list arguments)
{
    char printed[2 * COLEX_MESSAGE_SIZE] = ""; /* markup can be longer than its words */
    va_list copy;
    va_copy(copy, arguments);
    vsnprintf(printed, sizeof printed, format, copy);
    va_end(copy);
    const size_t printed_bytes = strlen(printed);

    composer self = {.message = message, .wording = wording};
    size_t format_done = 0;
    size_t printed_done = 0;
    while (printed_done < printed_bytes) {
        assert(format[format_done]);
        const format_piece piece = first_piece(format + format_done);
        format_done += piece.length;
        const size_t piece_end = printed_length(format, format_done, arguments);
        const size_t kept_end = COLEX_MIN(piece_end, printed_bytes);
        assert(printed_done <= kept_end);
        colex_span text = {printed + printed_done, kept_end - printed_done};
        printed_done = kept_end;
        if (piece.kind == PIECE_PHRASE) {
            (void)colex_take(&text, "{phrase ");
            text = colex_ends(text, "}") ? colex_before(text, text.length - 1) : text;
        }
        if (piece.kind == PIECE_CONVERSION)
            add_text(&self, text);
        else
            add_markup(&self, text);
    }
    update_text(message);
}

void colex_message_add(colex_message *message, const colex_wording *wording, const char *format,
                       ...)
{
    va_list arguments;
    va_start(arguments, format);
    colex_message_vadd(message, wording, format, arguments);
    va_end(arguments);
}

void colex_message_add_reason(colex_message *message, const colex_message *reason)
{
    assert(message != reason);
    add_words(message, colex_span_of(": "));
    add_words(message, colex_span_of(reason->cause));
    if (reason->has_advice) {
        begin_advice(message);
        add_words(message, colex_span_of(reason->advice));
    }
    for (size_t i = 0; i < reason->suggestion_count; i++)
        add_suggestion(message, &reason->suggestions[i]);
    message->status = reason->status;
    if (reason->has_file)
        colex_message_locate(message, reason->file, reason->line);
    else
        update_text(message);
}

void colex_message_locate(colex_message *message, const char *file, size_t line)
{
    message->has_file = true;
    snprintf(message->file, sizeof message->file, "%s", file);
    message->line = line;
    update_text(message);
}

/* ---- The public accessors ---- */

colex_status colex_message_status(const colex_message *message)
{
    return message->status;
}

const char *colex_message_text(const colex_message *message)
{
    return message->text;
}

const char *colex_message_file(const colex_message *message)
{
    return message->has_file ? message->file : NULL;
}

size_t colex_message_line(const colex_message *message)
{
    return message->line;
}

const char *colex_message_cause(const colex_message *message)
{
    return message->cause;
}

const char *colex_message_advice(const colex_message *message)
{
    return message->has_advice ? message->advice : NULL;
}

colex_option colex_message_option(const colex_message *message, size_t index)
{
    return index < message->suggestion_count ? message->suggestions[index].option
                                             : COLEX_OPTION_NONE;
}

const char *colex_message_value(const colex_message *message, size_t index)
{
    const bool has_value =
        index < message->suggestion_count && message->suggestions[index].has_value;
    return has_value ? message->suggestions[index].value : NULL;
}
