/* The JFLAP files that we write, and their layout. */
#include "automaton/builder.h"
#include "formats/jflap/jflap_layout.h"
#include "tests/support/oracle.h"
#include "tests/support/samples.h"
#include "tests/support/unit.h"
#include "tests/support/xml.h"

#include <stdlib.h>
#include <string.h>

static char *jflap_of(const colex_automaton *automaton)
{
    return xml_write(&colex_jflap_printer, (colex_document){.automaton = automaton});
}

TEST(any_name_character_and_order_reads_back_with_no_doubt)
{
    static const colex_range ranges[] = {
        {'\t', '\t'},      {'\n', '\n'}, {'\r', '\r'},   {' ', ' '},     {'!', '&'},
        {',', ','},        {'-', '-'},   {'0', '9'},     {':', ';'},     {'<', '<'},
        {'[', '['},        {'\\', '\\'}, {']', ']'},     {'^', 'a'},     {'b', 'b'},
        {'c', 'z'},        {0x85, 0x85}, {0x3B5, 0x3B5}, {0x3BA, 0x3BB}, {0x4E00, 0xFFFD},
        {0x1F600, 0x1F604}};
    colex_random random = {5};
    for (int round = 0; round < 500; round++) {
        colex_automaton *const automaton = xml_awkward(&random, ranges, COLEX_COUNT(ranges), false);
        char *const text = jflap_of(automaton);
        colex_automaton *const back = xml_read(text, NULL, NULL);
        xml_assert_same(back, automaton);
        assert_null(strstr(xml_log, "--labels"));
        free(text);
        colex_automaton_free(back);
        colex_automaton_free(automaton);
    }
}

TEST(several_starts_get_a_new_one)
{
    colex_automaton *const automaton = sample(">p a r!; >q b r; r c p");
    char *const text = jflap_of(automaton);
    colex_automaton *const back = xml_read(text, NULL, NULL);
    assert_string_equal(xml_log, "in\n");
    assert_string_equal(colex_automaton_state_name(back, back->start), "start");
    assert_true(oracle_equivalent(back, automaton));
    free(text);
    colex_automaton_free(back);
    colex_automaton_free(automaton);
}

TEST(ranges_are_written_where_jflap_reads_them)
{
    colex_automaton *const automaton =
        sample(">p a-z p; p m q!; q 0 p; q 1 p; q 2 p; q x-y q; q [ q; q λ q; q 5-7 r; r ~ p");
    char *const text = jflap_of(automaton);
    char reads[100] = "";
    for (const char *at = text; (at = strstr(at, "<read>"));) {
        at += strlen("<read>");
        const size_t used = strlen(reads);
        (void)snprintf(reads + used, sizeof reads - used, "%.*s ", (int)strcspn(at, "<"), at);
    }
    assert_string_equal(reads, "[a-z] m 0 1 2 [[-[] x y [λ-λ] 5 6 7 ");
    free(text);
    colex_automaton_free(automaton);
}

static void assert_not_written(colex_automaton *automaton, size_t index, const char *part)
{
    FILE *const stream = tmpfile();
    const colex_document document = {.automaton = automaton};
    assert_fails(colex_jflap_printer.print(context, &document, index, stream), COLEX_INVALID, part);
    assert_int_equal(ftell(stream), 0);
    (void)fclose(stream);
    colex_automaton_free(automaton);
}

static colex_automaton *loop_on(colex_char first, colex_char last)
{
    colex_builder builder = {.context = context};
    colex_automaton *automaton = NULL;
    assert_ok(colex_builder_add_state(&builder, NULL, COLEX_START, NULL));
    assert_ok(colex_builder_add_range(&builder, 0, first, last, 0));
    assert_ok(colex_builder_finish(&builder, &automaton));
    colex_builder_release(&builder);
    return automaton;
}

TEST(what_jflap_cannot_hold_is_refused)
{
    assert_not_written(sample(">p a q; q go p"), 0, "the symbol 'go'");
    assert_not_written(sample(">p a p"), 1, "holds one automaton");
    assert_not_written(loop_on(0, 'z'), 0, "U+0000");
    assert_not_written(loop_on('a', 0xD800), 0, "U+D800");
    assert_not_written(loop_on(' ', COLEX_LAST_CHAR), 0, "the range U+0020 to U+10FFFF");
}

static colex_point *layout_of(const colex_automaton *automaton)
{
    colex_point *const points = COLEX_NEW(context, colex_point, automaton->graph.states);
    assert_ok(colex_jflap_layout(context, &automaton->graph, automaton->start, points));
    return points;
}

TEST(states_are_in_view_and_apart)
{
    colex_random random = {6};
    for (uint32_t states = 1; states < 70; states += 4) {
        colex_automaton *const automaton = sample_dense(&random, states, 2, 70);
        colex_point *const points = layout_of(automaton);
        for (const colex_point *a = points; a < points + states; a++) {
            assert_true(a->x >= points[automaton->start].x && points->x > 0 && a->y > 0);
            for (const colex_point *b = points; b < a; b++)
                assert_true(llabs(a->x - b->x) >= COLEX_LAYOUT_GAP ||
                            llabs(a->y - b->y) >= COLEX_LAYOUT_GAP);
        }
        colex_free(points);
        colex_automaton_free(automaton);
    }
}

TEST(a_way_back_goes_round_the_states_between)
{
    colex_automaton *const ring = sample(">p a q; q a r; r a p");
    colex_point *const points = layout_of(ring);
    assert_true(llabs(points[1].y - (points[0].y + points[2].y) / 2) > 30);
    colex_free(points);
    colex_automaton_free(ring);
}

RUN(CASE(any_name_character_and_order_reads_back_with_no_doubt), CASE(several_starts_get_a_new_one),
    CASE(ranges_are_written_where_jflap_reads_them), CASE(what_jflap_cannot_hold_is_refused),
    CASE(states_are_in_view_and_apart), CASE(a_way_back_goes_round_the_states_between))
