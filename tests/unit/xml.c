/* Our own XML: what it holds, and what it refuses. */
#include "tests/support/xml.h"
#include "formats/xml/xml_escape.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

#define IN_ROOT(content) "<colex version=\"1\">" content "</colex>"
#define STATE "<state id=\"0\" start=\"true\" accepting=\"true\"/>"
#define WITH(content) IN_ROOT("<automaton>" STATE content "</automaton>")

static void assert_reads_back(colex_automaton *automaton)
{
    char *const text = xml_write(&colex_xml_printer, (colex_document){.automaton = automaton});
    colex_automaton *const back = xml_read(text, NULL, NULL);
    xml_assert_same(back, automaton);
    assert_string_equal(back->name, automaton->name[0] ? automaton->name : "in");
    assert_int_equal(back->unmarked, automaton->unmarked);
    assert_int_equal(back->alphabet.count, automaton->alphabet.count);
    assert_memory_equal(back->alphabet.ranges, automaton->alphabet.ranges,
                        back->alphabet.count * sizeof(colex_range));
    free(text);
    colex_automaton_free(back);
    colex_automaton_free(automaton);
}

TEST(random_nfas_read_back)
{
    colex_random random = {1};
    for (int round = 0; round < 500; round++)
        assert_reads_back(sample_nfa(&random, 12));
}

TEST(any_name_symbol_and_order_reads_back)
{
    static const colex_range ranges[] = {{0, 0},
                                         {1, 8},
                                         {'\t', '\t'},
                                         {'\n', '\n'},
                                         {'\r', '\r'},
                                         {' ', ' '},
                                         {'"', '&'},
                                         {'0', '9'},
                                         {'<', '<'},
                                         {'\\', '\\'},
                                         {'a', 'z'},
                                         {0x7F, 0x85},
                                         {0x3B5, 0x3B5},
                                         {0x2028, 0x2028},
                                         {0xD7FF, 0xD800},
                                         {0xDFFF, 0xDFFF},
                                         {0xFFFE, 0x10FFFF}};
    colex_random random = {2};
    for (int round = 0; round < 1000; round++)
        assert_reads_back(xml_awkward(&random, ranges, COLEX_COUNT(ranges), true));
}

TEST(an_automaton_of_many_batches_reads_back)
{
    assert_reads_back(sample_dense(&(colex_random){3}, 20000, 3, 70));
}

TEST(unmarked_differs_from_the_empty_language)
{
    colex_automaton *const unmarked = sample(">p a p");
    unmarked->unmarked = true;
    assert_reads_back(unmarked);
    assert_string_equal(xml_log, "in\n");
    assert_reads_back(sample(">p a p"));
    xml_assert_logged("the language is empty");
}

TEST(a_result_reads_back_as_a_claim)
{
    colex_symbol word[] = {0, 0, 1};
    colex_state states[] = {1, 2};
    colex_result result = {
        .dfa = sample_figure1(),
        .bounds = {2, 4, 3, {.index = 2, .count = 5, UINT32_MAX, .upper = 3}, 77},
        .witness = {{word, 3, 3}, {states, 2, 2}}};
    assert_ok(colex_intervals_new(context, result.dfa, &result.intervals));
    uint32_t none[1] = {0};
    const colex_power power = {.p = 7, .graph.first = none, .tested = true};
    char *const text =
        xml_write(&colex_xml_printer, (colex_document){result.dfa, result.intervals, &power,
                                                       &result, .witness_only = false});
    colex_claim claim = {0};
    colex_automaton *const back = xml_read(text, NULL, &claim);
    xml_assert_same(back, result.dfa);
    assert_int_equal(claim.power, 7);
    assert_memory_equal(&claim.bounds, &result.bounds, sizeof claim.bounds);
    assert_int_equal(claim.word.pool.count, sizeof "0 0 1");
    assert_memory_equal(claim.word.pool.items, "0\0000\0001", sizeof "0 0 1");
    assert_int_equal(claim.states.count, 2);
    assert_memory_equal(claim.states.items, states, sizeof states);
    colex_claim_release(&claim);
    colex_automaton_free(back);
    colex_intervals_free(result.intervals);
    colex_automaton_free(result.dfa);
    xml_assert_survives_limits(text);
    free(text);
}

TEST(ids_may_be_any_text)
{
    static const char text[] =
        IN_ROOT("<automaton><state id='0' start='1'/><state id='1' name='one'/><state id='01'/>"
                "<state id='far' accepting=' true '/><transition from='1' symbol='a' to='far'/>"
                "<transition from='0' first='b' last='d' to='01'/><empty-move from='01' to='1'/>"
                "</automaton>");
    colex_automaton *const wanted = sample(">0; one; 01; far!; one a far; 0 b-d 01; 01 ~ one");
    colex_automaton *got = xml_read(text, NULL, NULL);
    xml_assert_same(got, wanted);
    colex_automaton_free(got);
    colex_automaton_free(wanted);
    got = xml_read(WITH("<state id='1' name='one'/>"), &(colex_read_options){.start = "1"}, NULL);
    assert_int_equal(got->start, 1);
    colex_automaton_free(got);
}

TEST(nothing_unknown_is_passed_over)
{
    static const char *const cases[][2] = {
        {"<colex version='2'><automaton>" STATE "</automaton></colex>", "use a newer colex"},
        {"<colex><automaton>" STATE "</automaton></colex>", "as its version"},
        {"<graphml><graph/></graphml>", "an XML document of <graphml> cannot be read"},
        {IN_ROOT(STATE), "<state> is unknown here"},
        {WITH("<edge from='0' to='0'/>"), "<edge> is unknown here"},
        {WITH("<x:state xmlns:x='urn:x' id='1'/>"), "<x:state> is unknown here"},
        {WITH("<state id='1'><final/></state>"), "<final> is unknown here"},
        {WITH("<state id='1' final='true'/>"), "unknown attribute 'final'"},
        {WITH("<transition from='0' symbol='a' to='0'>b</transition>"), "holds the text 'b'"},
        {WITH("<state name='q'/>"), "<state> lacks the attribute 'id'"},
        {WITH("<state id='1' start='yes'/>"), "start=\"yes\"; it must be true or false"},
        {WITH("<state id='0'/>"), "two states have the id '0'"},
        {WITH("<transition from='0' symbol='a' to='1'/>"), "to=\"1\"; it must be the id"},
        {WITH("<transition from='00' symbol='a' to='0'/>"), "from=\"00\"; it must be the id"},
        {WITH("<transition from='0' to='0'/>"), "needs either"},
        {WITH("<transition from='0' first='a' to='0'/>"), "needs either"},
        {WITH("<transition from='0' symbol='a' first='a' last='b' to='0'/>"), "needs either"},
        {WITH("<transition from='0' symbol='' to='0'/>"), "a symbol, not empty"},
        {WITH("<transition from='0' first='ab' last='c' to='0'/>"), "one character"},
        {WITH("<transition from='0' first='c' last='a' to='0'/>"), "is no range"},
        {WITH("<transition from='0' symbol='\\u{110000}' to='0'/>"), "has a bad escape"},
        {WITH("<state id='1' name='\\u{0}'/>"), "has a NUL"},
        {IN_ROOT("<automaton name='a\\u{0}'/>"), "free of U+0000"},
        {IN_ROOT("<automaton unmarked='true'>" STATE "</automaton>"), "false in an unmarked"},
        {IN_ROOT("<automaton/>"), "has no states"},
        {WITH("<alphabet order='mine'/>"), "natural or listed"},
        {WITH("<alphabet order='listed'><symbol text='b'/></alphabet>"
              "<transition from='0' symbol='a' to='0'/>"),
         "leaves out the symbol 'a'"},
        {WITH("<power p='1'/>"), "at least 2"},
        {WITH("<result lower='1' upper='4294967296'/>"), "below 2^32"},
        {WITH("<result lower='1' upper='1'/><result lower='2' upper='2'/>"), "a second <result>"},
        {WITH("<result width='3' lower='2' upper='2'/>"), "equal to both bounds"},
        {WITH("<result lower='2' upper='2' below='2' answer='yes'/>"), "what the bounds say"},
        {WITH("<result lower='1' upper='1'><shard index='3' count='2' plan='0' "
              "upper='1'/></result>"),
         "at least 3"},
        {WITH("<result lower='2' upper='2'><witness><member state='4'/></witness></result>"),
         "state=\"4\"; it must be the id"},
    };
    for (size_t i = 0; i < COLEX_COUNT(cases); i++)
        xml_assert_refused(cases[i][0], cases[i][1]);
}

TEST(text_for_people_is_escaped)
{
    static const char text[] = "<\"&\t\\u{\x01\xFF>";
    char written[100] = "";
    FILE *const stream = fmemopen(written, sizeof written, "w");
    colex_xml_write_text(stream, colex_span_of(text));
    assert_int_equal(fclose(stream), 0);
    assert_string_equal(written, "&lt;&quot;&amp;&#9;\\u{\\u{1}\xEF\xBF\xBD&gt;");
    assert_false(colex_xml_holds(colex_span_of("a\x01")));
    assert_true(colex_xml_holds(colex_span_of("<\t\xC2\x85")));
}

RUN(CASE(random_nfas_read_back), CASE(any_name_symbol_and_order_reads_back),
    CASE(an_automaton_of_many_batches_reads_back), CASE(unmarked_differs_from_the_empty_language),
    CASE(a_result_reads_back_as_a_claim), CASE(ids_may_be_any_text),
    CASE(nothing_unknown_is_passed_over), CASE(text_for_people_is_escaped))
