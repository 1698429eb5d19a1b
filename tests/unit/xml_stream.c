/* Streams of XML documents: where they end, how they break, and the limits on them. */
#include "tests/support/unit.h"
#include "tests/support/xml.h"

#include <libxml/globals.h>

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HEAD "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<colex version=\"1\">\n"
#define STATE "<state id=\"0\" start=\"true\" accepting=\"true\"/>"
#define GOOD(name) "<automaton name=\"" name "\">" STATE "</automaton>\n"
#define DOCUMENT(content) HEAD content "</colex>\n"
#define JFLAP \
    "<?xml "  \
    "version=\"1.0\"?><!--x--><structure><type>re</type><expression>a</expression></structure>"

TEST(documents_follow_each_other)
{
    xml_assert_log(DOCUMENT(GOOD("a") GOOD("b")) DOCUMENT(GOOD("c")), "a\nb\nc\n");
    xml_assert_log(JFLAP JFLAP DOCUMENT(GOOD("a")) JFLAP, "in\nin\na\nin\n");
    xml_assert_log(
        "\n " DOCUMENT(GOOD("a")) "<!-- tail -->\n\xEF\xBB\xBF" DOCUMENT(GOOD("b")) "<!---->",
        "a\nb\n");
}

TEST(a_bad_automaton_does_not_stop_the_rest)
{
    xml_assert_log(DOCUMENT(GOOD("a") "<automaton>\n<arc><x/></arc></automaton>\n" GOOD("b")),
                   "a\nerror: in:5: <arc> is unknown here; check the file against colex.rng\nb\n");
    colex_automaton_free(xml_read(
        "<colex version='9'>" GOOD("a") GOOD("b") "</colex>" DOCUMENT(GOOD("c")), NULL, NULL));
    assert_string_equal(strchr(xml_log, '\n'), "\nc\n");
}

TEST(a_broken_document_does_not_stop_the_next)
{
    xml_assert_log(
        HEAD GOOD("a") "<automaton>\n" DOCUMENT(GOOD("b")),
        "a\nerror: in:5: a new XML document begins before this one has ended; it was cut "
        "short\nb\n");
    xml_assert_log(DOCUMENT(GOOD("a")) "oops\n" DOCUMENT(GOOD("b")),
                   "a\nerror: in:5: there is text outside any XML document; delete it\nb\n");
    colex_automaton_free(xml_read(DOCUMENT(GOOD("a")) DOCUMENT("<automaton></state>" GOOD("b"))
                                      DOCUMENT(GOOD("c")),
                                  NULL, NULL));
    xml_assert_logged("a\nerror: in:7: this is not well-formed XML: ");
    assert_string_equal(strchr(xml_log + 2, '\n'), "\nc\n");
    colex_automaton_free(xml_read(
        "<?xml version='1.0'?><?xml-stylesheet href='a'?><colex version='1'>" GOOD("a") "</a>",
        NULL, NULL));
    assert_null(strstr(xml_log, "\na\n"));
    xml_assert_refused("<structure><read>&</read></structure>", "not well-formed");
}

TEST(no_cut_of_a_file_passes_for_whole)
{
    static const char whole[] = DOCUMENT(GOOD("a"));
    const size_t complete = (size_t)(strstr(whole, "\n</colex>") - whole);
    for (size_t length = 1; length < sizeof whole - 2; length++) {
        char text[2 * sizeof whole];
        (void)snprintf(text, sizeof text, "%.*s", (int)length, whole);
        colex_automaton *const automaton = xml_read(text, NULL, NULL);
        assert_int_equal(automaton != NULL, length >= complete);
        xml_assert_logged("cut short");
        colex_automaton_free(automaton);
        (void)snprintf(text, sizeof text, "%.*s%s", (int)length, whole, DOCUMENT(GOOD("b")));
        colex_automaton_free(xml_read(text, NULL, NULL));
        xml_assert_logged("error: ");
        xml_assert_logged("\nb\n");
    }
}

/* A read that waited for more would never return, and the alarm would end the test. */
TEST(an_automaton_is_handed_on_once_it_is_complete)
{
    static const char *const parts[] = {HEAD GOOD("a"), GOOD("b"), "</colex>" JFLAP};
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    FILE *const stream = fdopen(ends[0], "r");
    colex_reader *reader = NULL;
    assert_ok(colex_reader_new(context, stream, "pipe", NULL, &reader));
    (void)alarm(60);
    for (size_t i = 0; i < COLEX_COUNT(parts); i++) {
        colex_automaton *automaton = NULL;
        assert_int_equal(write(ends[1], parts[i], strlen(parts[i])), strlen(parts[i]));
        assert_ok(colex_reader_next(reader, &automaton));
        colex_automaton_free(automaton);
    }
    (void)alarm(0);
    colex_reader_free(reader);
    (void)fclose(stream);
    (void)close(ends[1]);
}

TEST(text_is_decoded_only_once)
{
    xml_assert_log(
        "<?xml version='1.0' encoding='UTF-16'?><colex version='1'>" GOOD("é") "</colex>", "é\n");
    xml_assert_log(
        "<?xml version='1.0' encoding='ISO-8859-1'?><colex version='1'>" GOOD("\xE9") "</colex>",
        "é\n");
}

/* `head`, then `part` many times with its "#" counting up, then `tail`. For free(). */
static char *repeated(const char *head, const char *part, size_t count, const char *tail)
{
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    const int mark = (int)strcspn(part, "#");
    (void)fputs(head, stream);
    for (size_t i = 0; i < count; i++)
        (void)(part[mark] ? fprintf(stream, "%.*s%zu%s", mark, part, i, part + mark + 1)
                          : fputs(part, stream));
    (void)fputs(tail, stream);
    assert_int_equal(fclose(stream), 0);
    return text;
}

static void assert_refused_text(char *text, const char *part)
{
    xml_assert_refused(text, part);
    free(text);
}

TEST(the_limits_hold)
{
    xml_assert_refused("<!DOCTYPE colex [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>"
                       "<colex version='1'>" GOOD("&b;") "</colex>",
                       "a DOCTYPE is not read");
    xml_assert_refused(
        "<!DOCTYPE colex SYSTEM 'absent.dtd'><colex version='1'>" GOOD("a") "</colex>",
        "a DOCTYPE is not read");
    xml_assert_refused(DOCUMENT(GOOD("&b;")), "not well-formed");
    assert_refused_text(repeated("<structure>", "<a>", 100000, ""), "more than 100 deep");
    assert_refused_text(repeated("<structure", " a#=''", 101, "/>"), "more than 100 attributes");
    assert_refused_text(repeated("<structure", " a#=''", 200000, "/>"), "more than 100 attributes");
    assert_refused_text(repeated("<structure>", "<a#/>", 20000, "</structure>"), "10000 kinds");
}

TEST(a_name_may_pass_libxml2s_usual_limit)
{
    enum { PARTS = 200000, PART_SIZE = 60 };
    char *const text =
        repeated(HEAD "<automaton><state id='0' start='true' accepting='true' name='",
                 "\">\">456789012345678901234567890123456789012345678901234567&amp;+", PARTS,
                 "'/></automaton></colex>");
    colex_automaton *const automaton = xml_read(text, NULL, NULL);
    assert_non_null(automaton);
    assert_int_equal(colex_strings_at(&automaton->names, 0).length, PARTS * PART_SIZE);
    colex_automaton_free(automaton);
    free(text);
}

static void count_error(void *data, const char *format, ...)
{
    (void)format;
    ++*(int *)data;
}

TEST(the_callers_handlers_are_neither_called_nor_changed)
{
    int calls = 0;
    xmlSetGenericErrorFunc(&calls, count_error);
    xmlSetStructuredErrorFunc(&calls, NULL);
    xml_assert_refused("<?xml version='1.7'?><colex version='1'><a b></colex>", "not well-formed");
    assert_int_equal(calls, 0);
    assert_true(xmlGenericError == count_error && !xmlStructuredError);
    assert_ptr_equal(xmlStructuredErrorContext, &calls);
    xmlSetGenericErrorFunc(NULL, NULL);
    xmlSetStructuredErrorFunc(NULL, NULL);
}

typedef struct tally {
    const char *text;
    int by_status[COLEX_INTERNAL + 1];
} tally;

static void *read_in_own_context(void *data)
{
    tally *const counts = data;
    colex_context *const own = colex_context_new();
    FILE *const stream = fmemopen((void *)counts->text, strlen(counts->text), "r");
    colex_reader *reader = NULL;
    for (colex_status status = colex_reader_new(own, stream, "in", NULL, &reader);
         reader && status != COLEX_END; counts->by_status[status]++) {
        colex_automaton *automaton = NULL;
        status = colex_reader_next(reader, &automaton);
        colex_automaton_free(automaton);
    }
    colex_reader_free(reader);
    (void)fclose(stream);
    colex_context_free(own);
    return NULL;
}

TEST(two_threads_read_at_once)
{
    char *const text = repeated("", DOCUMENT(GOOD("#")) DOCUMENT("<a b>") JFLAP, 500, "");
    tally tallies[] = {{.text = text}, {.text = text}};
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, read_in_own_context, &tallies[i]), 0);
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_int_equal(tallies[i].by_status[COLEX_OK], 1000);
        assert_int_equal(tallies[i].by_status[COLEX_INVALID], 500);
    }
    free(text);
}

RUN(CASE(two_threads_read_at_once), CASE(documents_follow_each_other),
    CASE(a_bad_automaton_does_not_stop_the_rest), CASE(a_broken_document_does_not_stop_the_next),
    CASE(no_cut_of_a_file_passes_for_whole), CASE(an_automaton_is_handed_on_once_it_is_complete),
    CASE(text_is_decoded_only_once), CASE(the_limits_hold),
    CASE(a_name_may_pass_libxml2s_usual_limit),
    CASE(the_callers_handlers_are_neither_called_nor_changed))
