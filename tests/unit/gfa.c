/* GFA. */
#include "base/random.h"
#include "index/index.h"
#include "tests/support/oracle.h"
#include "tests/support/reading.h"
#include "tests/support/unit.h"

#define HEAD "H\tVN:Z:1.0\n"
#define TWO "S\t1\tAC\nS\t2\tCT\n"

TEST(a_graph_is_its_walks_on_both_strands)
{
    assert_reads(HEAD "S\tx\tgaN\tLN:i:3\n",
                 ">start G:x+:0 N:x-:0; x+:0 A:x+:1; x+:1 N:x+:2; x+:2!; x-:0 T:x-:1; x-:1 C:x-:2; "
                 "x-:2!",
                 0);
    static const char *const forms[] = {
        "S\t1\tA\nS\t2\tC\nL\t1\t+\t2\t-\t0M\n",
        "# links first\r\nL\t2\t+\t1\t-\t*\tRC:i:4\r\nS\t1\tA\r\n\r\nS\t2\tC\r\nP\tp\t1+\t*",
        "H VN:Z:1.1\nS 1  A\nS 2 C\nL 1 + 2 - 0M\nL 2 + 1 - 0M\nW s 0 c 0 2 >1<2\n"};
    for (size_t i = 0; i < COLEX_COUNT(forms); i++)
        assert_reads(forms[i], ">start A:1+:0 C:2+:0; 1+:0 G:2-:0; 2+:0 T:1-:0; 2-:0!; 1-:0!", 0);
    assert_says("S\t1\tRYKMBDHVSWU\n", "1-:0 W:1-:1; 1-:1 S:1-:2; 1-:2 B:1-:3; 1-:3 D:1-:4", 0);
}

TEST(a_cycle_with_no_way_in_or_out_loses_no_base)
{
    assert_reads("S\t1\tA\nS\t2\tC\nL\t2\t+\t1\t+\t*\nL\t1\t+\t2\t+\t*\n",
                 ">start A:1+:0 T:1-:0; 1+:0! C:2+:0; 2+:0 A:1+:0; 2-:0 T:1-:0; 1-:0! G:2-:0", 0);
}

TEST(an_overlap_is_read_once_and_lies_in_both_segments)
{
    assert_reads(TWO "L\t1\t+\t2\t+\t1M\n",
                 ">start A:1+:0 A:2-:0; 1+:0 C:1+:1; 1+:1 T:2+:1 ~:2+:0; 2+:0 T:2+:1; 2+:1!; "
                 "2-:0 G:2-:1; 2-:1 T:1-:1 ~:1-:0; 1-:0 T:1-:1; 1-:1!",
                 0);
    assert_says("S\t1\tAC\nS\t2\tC\nL\t1\t+\t2\t+\t1M\n", "1+:1 ~:2+:0; 2+:0!", 0);
    assert_says(TWO "L\t2\t+\t1\t+\t1M\n", "warning: t:3: the two segments differ", 0);
    assert_says(TWO "L\t2\t+\t1\t+\t1M\n", "2+:1 C:1+:1;", 0);
}

TEST(what_is_not_read_is_named)
{
    static const char *const cases[][2] = {
        {TWO "L\t1\t+\t2\t+\t1M1S\n", "error: t:3: the overlap '1M1S' is not read"},
        {TWO "L\t1\t+\t2\t+\t3M\n", "t:3: the overlap is longer than the segment '1'"},
        {TWO "L\t1\t+\t3\t+\t0M\n", "t:3: the link names '3', but there is no such segment"},
        {TWO "L\t1\t+\t2\t+\t0M\nL\t2\t+\t1\t+", "t:4: a link has L"},
        {TWO "S\t3\t*\tLN:i:9\n", "t:3: the segment '3' has no sequence"},
        {TWO "S\t3\tAé\n", "t:3: the segment '3' has 'é' in its sequence"},
        {TWO "S\t1\tA\n", "t:3: two segments are named '1'"},
        {TWO "ACGT\n", "t:3: expected a record of GFA"},
        {TWO "J\t1\t+\t2\t+\t100\n", "warning: t:3: lines that begin with J are passed over"},
        {"H\tVN:Z:2.0\nS\t1\t2\tAC\n", "t:1: this is GFA 2"},
        {"S\t1\t2\tAC\n", "t:1: this is GFA 2"},
        {HEAD, "the graph has no segment"}};
    for (size_t i = 0; i < COLEX_COUNT(cases); i++)
        assert_says(cases[i][0], cases[i][1], 0);
}

TEST(a_table_whose_corner_is_s_stays_a_table)
{
    assert_reads("S\ta\tb\n->p\tp\tq\n*q\t-\t-\n", ">p a:p b:q; q!", 0);
    assert_reads("S\ta\tb\n*S\tS\tA\n->A\t-\tS\n", "S! a:S b:A; >A b:S", 0);
}

static void assert_walks(const char *graph, const char *pattern)
{
    COLEX_OWNED(colex_automaton) *walks = read_only(graph);
    COLEX_OWNED(colex_automaton) *wanted = NULL;
    assert_ok(colex_regex(context, pattern, NULL, &wanted));
    if (!oracle_equivalent(walks, wanted))
        fail_msg("the walks of\n%sare not %s", graph, pattern);
}

TEST(overlaps_are_read_as_assemblers_write_them)
{
    assert_walks(TWO "L\t1\t+\t2\t+\t1=\n", "ACT|AGT");
    assert_walks(TWO "L\t1\t+\t2\t+\t0S1M\n", "ACT|AGT");
    assert_walks(TWO "L\t1\t+\t2\t+", "ACCT|AGGT");
    assert_walks(TWO "L\t1\t+\t2\t+\tRC:i:4\n", "ACCT|AGGT");
    assert_walks("S\ta\tGGGAC\nS\tb\tTCAAT\nL\ta\t+\tb\t+\t2M\n", "GGG[AT]CAAT|ATTG[AT]CCC");
    assert_walks("S\ta\tGGAC\nS\tb\tATCC\nL\ta\t+\tb\t+\t1M1I1M\n", "GGAT?CC|GGA?TCC");
    assert_walks("S\ta\tAC\nS\tb\t*\tLN:i:0\nS\tc\tGG\nL\ta\t+\tb\t+\t0M\nL\tb\t+\tc\t+\t0M\n",
                 "ACGG|CCGT");
    assert_walks("S\t1\tGAU\n", "GAU|AUC");
    assert_says("S\t1\tGAU\nS\t2\tT\n", "the graph has both T and U", 0);
}

TEST(a_path_may_state_what_the_links_leave_out)
{
    assert_walks(TWO "L\t1\t+\t2\t+\t*\nP\tp\t2-,1-\t1M\n", "ACT|AGT");
    assert_walks(TWO "L\t1\t+\t2\t+\t1M\nP\tp\t1+,2+\t*\nW\ts\t0\tc\t0\t3\t<2<1\n", "ACT|AGT");
    assert_walks(TWO "L\t1\t+\t2\t+\t0M\nP\tp\t1+,2+\t2M,2M\n", "ACCT|AGGT");
    assert_walks(TWO "P\tp\t1+;2+\t10J\n", "AC|GT|CT|AG");
    assert_walks(TWO "W\ts\t0\tc\t0\t4\t>1>2\n", "ACCT|AGGT");
    assert_null(strstr(
        transcript(TWO "L\t1\t+\t2\t+\t*\nP\tp\t1+,2+\t1M\n", (colex_read_options){0}), "warning"));
    assert_says(TWO "P\tp\t1+,2+\t*\n",
                "t:3: the path joins '1' and '2' in a way that no link does", 0);
    assert_says(TWO "P\tp\t1+,3+\t*\n", "warning: t:3: the path names '3'", 0);
}

TEST(a_paths_overlaps_count_whatever_its_names_and_jumps)
{
    assert_walks("S\ta,b\tAC\nS\tc\tCT\nL\ta,b\t+\tc\t+\t*\nP\tp\ta,b+,c+\t1M\n", "ACT|AGT");
    assert_walks("S\ta;b\tAC\nS\tc\tCT\nL\ta;b\t+\tc\t+\t*\nP\tp\ta;b+,c+\t1M\n", "ACT|AGT");
    assert_walks(TWO "S\t3\tAA\nL\t1\t+\t2\t+\t*\nP\tp\t3+;1+,2+\t10J,1M\n", "ACT|AGT|AA|TT");
    /* These are the lengths of the segments. */
    assert_walks("S\ta,b\tAC\nS\tc\tCT\nL\ta,b\t+\tc\t+\t*\nP\tp\ta,b+,c+\t2M,2M\n", "ACCT|AGGT");
}

/* ---- Random graphs, whose overlaps may say anything ---- */

enum { SEGMENTS = 5, LONGEST_SEGMENT = 4, LINKS = 7, LONGEST_PATH = 6 };

typedef struct random_link {
    uint32_t from;
    uint32_t to;
    uint32_t overlap;
} random_link;

typedef struct random_graph {
    char strands[2 * SEGMENTS][LONGEST_SEGMENT + 1];
    random_link links[2 * LINKS]; /* each is followed by its reverse */
} random_graph;

static void reverse_complement(const char *bases, char *reversed)
{
    const size_t length = strlen(bases);
    for (size_t at = 0; at < length; at++)
        reversed[at] = "TGCA"[strcspn("ACGT", (char[]){bases[length - 1 - at], 0})];
    reversed[length] = '\0';
}

static void draw_graph(colex_random *random, random_graph *graph, colex_text *text)
{
    const char *const letters = colex_random_below(random, 2) ? "ACGT" : "AAAT";
    for (size_t segment = 0; segment < SEGMENTS; segment++) {
        char *const bases = graph->strands[2 * segment];
        const uint32_t length = segment ? colex_random_below(random, LONGEST_SEGMENT + 1) : 1;
        for (uint32_t at = 0; at < length; at++)
            bases[at] = letters[colex_random_below(random, 4)];
        reverse_complement(bases, graph->strands[2 * segment + 1]);
        assert_ok(
            colex_text_printf(context, text, "S\t%zu\t%s\tLN:i:%u\n", segment, bases, length));
    }
    for (size_t link = 0; link < LINKS; link++) {
        const uint32_t from = colex_random_below(random, 2 * SEGMENTS);
        const uint32_t to = colex_random_below(random, 2 * SEGMENTS);
        const size_t most = COLEX_MIN(strlen(graph->strands[from]), strlen(graph->strands[to]));
        const uint32_t overlap = colex_random_below(random, (uint32_t)most + 1);
        graph->links[2 * link] = (random_link){from, to, overlap};
        graph->links[2 * link + 1] = (random_link){to ^ 1, from ^ 1, overlap};
        assert_ok(colex_text_printf(context, text, "L\t%u\t%c\t%u\t%c\t%uM\n", from / 2,
                                    "+-"[from % 2], to / 2, "+-"[to % 2], overlap));
    }
}

/* As GFA has it: each segment without the bases that overlap the one before. */
static void spell_path(colex_random *random, const random_graph *graph, uint32_t strand,
                       size_t steps, char *bases)
{
    char *end = stpcpy(bases, graph->strands[strand]);
    for (size_t tries = 0; tries < 40 && steps; tries++) {
        const uint32_t link = colex_random_below(random, 2 * LINKS);
        if (graph->links[link].from != strand)
            continue;
        strand = graph->links[link].to;
        end = stpcpy(end, graph->strands[strand] + graph->links[link].overlap);
        steps--;
    }
}

static void assert_occurs(colex_finder *finder, const char *bases, const char *graph)
{
    bool found = false;
    assert_ok(colex_finder_occurs(finder, bases, strlen(bases), &found));
    if (!found)
        fail_msg("%s is not found in\n%s", bases, graph);
}

TEST(every_segment_and_every_path_is_found_on_both_strands)
{
    colex_random random = {1};
    for (int round = 0; round < 600; round++) {
        random_graph graph = {0};
        COLEX_FREED colex_text text = {0};
        draw_graph(&random, &graph, &text);
        COLEX_OWNED(colex_automaton) *walks = read_only(text.items);
        COLEX_OWNED(colex_index) *index = NULL;
        COLEX_OWNED(colex_finder) *finder = NULL;
        const colex_index_options options = {.width = 100000, .no_places = true};
        assert_ok(colex_index_new(context, walks, &options, &index));
        assert_ok(colex_finder_new(context, index, &finder));
        for (uint32_t strand = 0; strand < 2 * SEGMENTS; strand++) {
            for (size_t steps = 0; steps < LONGEST_PATH; steps++) {
                char bases[LONGEST_PATH * LONGEST_SEGMENT + 1];
                char reversed[sizeof bases];
                spell_path(&random, &graph, strand, steps, bases);
                reverse_complement(bases, reversed);
                assert_occurs(finder, bases, text.items);
                assert_occurs(finder, reversed, text.items);
            }
        }
    }
}

/* ---- Small files that would take much time or memory ---- */

static void append_repeated(colex_text *text, const char *part, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_ok(colex_text_put(context, text, part));
}

TEST(long_names_of_long_segments_are_refused_before_they_are_copied)
{
    COLEX_FREED colex_text text = {0};
    append_repeated(&text, "S\t", 1);
    append_repeated(&text, "n", 30000);
    append_repeated(&text, "\t", 1);
    append_repeated(&text, "A", 30000);
    colex_context_set_max_memory(context, 4 << 20);
    assert_says(text.items, "limit: t:1: each base is named after its segment", 0);
}

TEST(a_repeated_overlap_counts_once_and_too_many_others_are_refused)
{
    COLEX_FREED colex_text text = {0};
    append_repeated(&text, "S\t1\t", 1);
    append_repeated(&text, "A", 40000);
    append_repeated(&text, "\nL\t1\t+\t1\t+\t39999M", 40000);
    colex_automaton_free(read_only(text.items));
    for (int overlap = 1; overlap < 40000; overlap++)
        assert_ok(colex_text_printf(context, &text, "\nL\t1\t+\t1\t+\t%dM", overlap));
    assert_says(text.items, "limit: t:1: the overlaps hold over 4096 times", 0);
}

TEST(an_empty_segment_that_joins_too_many_is_refused)
{
    COLEX_FREED colex_text text = {0};
    append_repeated(&text, "S\thub\t*\tLN:i:0\n", 1);
    for (int i = 0; i < 3000; i++)
        assert_ok(colex_text_printf(
            context, &text, "S\t%d\tA\nL\t%d\t+\thub\t+\t0M\nL\thub\t+\t%d\t+\t0M\n", i, i, i));
    assert_says(text.items, "limit: t:1: too many walks pass through segments that are empty", 0);
    /* With a base of its own it joins nothing, though another segment is empty. */
    memcpy(text.items, "S\thub\tA\tLN:i:1", strlen("S\thub\tA\tLN:i:1"));
    append_repeated(&text, "S\tother\t*\tLN:i:0\n", 1);
    colex_automaton_free(read_only(text.items));
}

RUN(CASE(a_graph_is_its_walks_on_both_strands), CASE(a_cycle_with_no_way_in_or_out_loses_no_base),
    CASE(an_overlap_is_read_once_and_lies_in_both_segments), CASE(what_is_not_read_is_named),
    CASE(a_table_whose_corner_is_s_stays_a_table), CASE(overlaps_are_read_as_assemblers_write_them),
    CASE(a_path_may_state_what_the_links_leave_out),
    CASE(a_paths_overlaps_count_whatever_its_names_and_jumps),
    CASE(every_segment_and_every_path_is_found_on_both_strands),
    CASE(long_names_of_long_segments_are_refused_before_they_are_copied),
    CASE(a_repeated_overlap_counts_once_and_too_many_others_are_refused),
    CASE(an_empty_segment_that_joins_too_many_is_refused))
