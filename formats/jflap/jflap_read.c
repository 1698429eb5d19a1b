/* Reading a JFLAP document. Its parts come in any order, so it is first read whole, as a tree. Its
 * type then chooses the reader of automata, of expressions or of grammars. */
#include "formats/jflap/jflap_reader.h"

static const struct {
    const char *types; /* in versions 4 to 7, and in version 8 */
    colex_status (*read)(colex_jflap_reader *jflap, const colex_xml_node *definition);
} regular[] = {
    {"fa fsa", colex_jflap_automaton},
    {"re regex", colex_jflap_expression},
    {"grammar", colex_jflap_grammar},
};

static const struct {
    const char *types;
    const char *name;
} not_regular[] = {
    {"pda", "a pushdown automaton"},
    {"turing turingbb block_tm block_tm_graph", "a Turing machine"},
    {"mealy mealy_machine", "a Mealy machine"},
    {"moore moore_machine", "a Moore machine"},
    {"lsystem", "an L-system"},
};

/* Version 8 wraps an automaton in the panel and the graph that showed it. */
static const colex_xml_node *unwrap(const colex_xml_node *structure)
{
    while (colex_is_one_of(colex_jflap_type(structure), "editor_panel transition_graph") &&
           colex_xml_child(structure, "structure"))
        structure = colex_xml_child(structure, "structure");
    return structure;
}

static colex_status refuse_type(colex_context *context, colex_span type)
{
    if (!type.length)
        return colex_fail(context, COLEX_INVALID,
                          "the JFLAP file has no type; a finite automaton needs <type>fa</type>");
    const char *name = colex_contains(type, "pumping") ? "a pumping lemma" : "something else";
    for (size_t i = 0; i < COLEX_COUNT(not_regular); i++)
        if (colex_is_one_of(type, not_regular[i].types))
            name = not_regular[i].name;
    return colex_fail(context, COLEX_INVALID,
                      "the JFLAP file holds %s (type '%.*s'); only finite automata, regular "
                      "expressions and right-linear grammars can be read",
                      name, COLEX_QUOTE(type));
}

static colex_status read_definition(colex_jflap_reader *jflap, const colex_xml_node *definition)
{
    /* The other styles are those of programs that write DOT. */
    const bool style_applies = jflap->draft->style <= COLEX_STYLE_SYMBOL;
    jflap->style = style_applies ? jflap->draft->style : COLEX_STYLE_GUESS;
    jflap->version_8 = colex_xml_child(definition, "structure") != NULL;
    jflap->line = definition->line;
    for (size_t i = 0; i < COLEX_COUNT(regular); i++) {
        if (colex_is_one_of(colex_jflap_type(definition), regular[i].types)) {
            COLEX_TRY(colex_jflap_declare(jflap, definition));
            return regular[i].read(jflap, definition);
        }
    }
    return refuse_type(jflap->context, colex_jflap_type(definition));
}

static void release(colex_jflap_reader *jflap)
{
    colex_dictionary_release(&jflap->declared);
    colex_free(jflap->word_sizes.items);
    colex_free(jflap->pieces.items);
    colex_free(jflap->meaning.labels.items);
    colex_free(jflap->buffer.items);
}

colex_status colex_jflap_read(colex_xml_scanner *scanner, const colex_xml_tag *root,
                              colex_draft *draft)
{
    colex_jflap_reader jflap = {
        .context = draft->builder.context, .draft = draft, .line = root->line};
    colex_xml_tree tree = {0};
    colex_status status = colex_xml_tree_read(scanner, root, &tree);
    if (status == COLEX_OK)
        status = read_definition(&jflap, unwrap(tree.nodes.items));
    if (status == COLEX_OK)
        colex_jflap_warn(&jflap);
    release(&jflap);
    colex_xml_tree_release(&tree);
    return colex_input_locate(draft->input, jflap.line, status);
}
