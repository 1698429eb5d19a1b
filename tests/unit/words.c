/* Lists of words. */
#include "tests/support/reading.h"
#include "tests/support/unit.h"

TEST(words_make_a_trie_in_any_order)
{
    assert_reads("bé\r\n\r\nb\r\nbè\r\na,#\r\nb",
                 ">ε a:a b:b; a ,:a,; a, #:a,#; a,#!; b! è:bè é:bé; bè!; bé!", .format = "words");
    assert_says("one\t12\n", "warning: t:1: the whole of the line 'one?12' is one word",
                .format = "words");
    assert_says("\n\n", "error: t: the input is empty", .format = "words");
    assert_says("one\ntwo\n", "error: t: cannot tell the format", 0);
}

TEST(a_long_word_has_names_of_bounded_length)
{
    char word[121] = "";
    char name[120];
    for (char *end = word; end < word + 120;)
        end = stpcpy(end, "é");
    snprintf(name, sizeof name, "…%.100s#60", word);
    FILE *const stream = open_bytes(colex_span_of(word));
    colex_reader *reader = NULL;
    colex_automaton *trie = NULL;
    assert_ok(colex_reader_new(context, stream, "t", "words", &reader));
    assert_ok(colex_reader_next(reader, &trie));
    assert_string_equal(colex_automaton_state_name(trie, 60), name);
    colex_automaton_free(trie);
    colex_reader_free(reader);
    fclose(stream);
}

TEST(a_file_that_is_more_than_words_gets_a_warning)
{
    static const char *const files[][2] = {
        {"3\nbake/DG\ncake\nthe\n",
         "t:1: the whole of the line '3' is one word, though the file looks like a hunspell"},
        {"2\nbake\ncake\n", "hunspell"},
        {"bake/DG\ncake/S\nthe\n", "the flags of a hunspell dictionary"},
        {"river 912\nrival 340\n", "a word with a count"},
        {"912 river\n340 rival\n", "a word with a count"},
        {"word,count\nriver,0.5\n", "a word with a count"},
        {"river: a stream\nrival: a foe\n", "or a gloss"},
        {"\"river\"\n\"rival\"\n", "with its quotes"},
        {"# by frequency\nriver\n", "has no comments"},
        {">one\nACGT\nAC\n>two\nGG\n", "FASTA"},
        {"@one\nACGT\n+\nIIII\n", "FASTQ"}};
    for (size_t i = 0; i < COLEX_COUNT(files); i++)
        assert_says(files[i][0], files[i][1], .format = "words");
}

TEST(ordinary_lists_pass_in_silence)
{
    static const char *const files[] = {"1\n2\n3\n",          "New York\nLos Angeles\n",
                                        "a.org/X\nb.org/Y\n", "@ann\n@bob\n",
                                        "1984\nEmma\nDune\n", "and/or\nit's\nroute 66\n"};
    for (size_t i = 0; i < COLEX_COUNT(files); i++)
        assert_null(
            strstr(transcript(files[i], (colex_read_options){.format = "words"}), "warning"));
}

RUN(CASE(words_make_a_trie_in_any_order), CASE(a_long_word_has_names_of_bounded_length),
    CASE(a_file_that_is_more_than_words_gets_a_warning), CASE(ordinary_lists_pass_in_silence))
