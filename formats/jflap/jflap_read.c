#include "formats/jflap/jflap_read.h"

#include "base/span.h"

static const struct {
    const char *types; /* in versions 4 to 7, and in version 8 */
    colex_status (*read)(colex_jflap *jflap, const colex_xml_node *definition);
} regular[] = {
    {"fa fsa", colex_jflap_automaton},
    {"re regex", colex_jflap_expression},
    {"grammar", colex_jflap_grammar},
};

static const struct {
    const char *types;
    const char *name;
} others[] = {
    {"pda", "a pushdown automaton"},
    {"turing turingbb block_tm block_tm_graph", "a Turing machine"},
    {"mealy mealy_machine", "a Mealy machine"},
    {"moore moore_machine", "a Moore machine"},
    {"lsystem", "an L-system"},
};

static colex_span type_of(const colex_xml_node *structure)
{
    const colex_span type = colex_xml_value(structure, "type");
    return type.data ? colex_strip(type) : colex_span_of("");
}

const colex_xml_node *colex_jflap_part(const colex_xml_node *parent, const char *type)
{
    for (const colex_xml_node *child = NULL; colex_xml_each(parent, "structure", &child);)
        if (colex_span_is(type_of(child), type))
            return child;
    return NULL;
}

/* Version 8 wraps an automaton in the panel and the graph that showed it. */
static const colex_xml_node *unwrap(const colex_xml_node *structure)
{
    while (colex_is_one_of(type_of(structure), "editor_panel transition_graph") &&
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
    for (size_t i = 0; i < COLEX_COUNT(others); i++)
        if (colex_is_one_of(type, others[i].types))
            name = others[i].name;
    return colex_fail(context, COLEX_INVALID,
                      "the JFLAP file holds %s (type '%.*s'); only finite automata, regular "
                      "expressions and right-linear grammars can be read",
                      name, COLEX_QUOTE(type));
}

static colex_status read_definition(colex_jflap *jflap, const colex_xml_node *definition)
{
    COLEX_TRY(colex_style_named(jflap->context, jflap->options->labels, &jflap->style));
    /* The other styles are those of programs that write DOT. */
    if (jflap->style > COLEX_STYLE_SYMBOL)
        jflap->style = COLEX_STYLE_GUESS;
    jflap->version_8 = colex_xml_child(definition, "structure") != NULL;
    jflap->line = definition->line;
    for (size_t i = 0; i < COLEX_COUNT(regular); i++) {
        if (colex_is_one_of(type_of(definition), regular[i].types)) {
            COLEX_TRY(colex_jflap_declare(jflap, definition));
            return regular[i].read(jflap, definition);
        }
    }
    return refuse_type(jflap->context, type_of(definition));
}

static void release(colex_jflap *jflap)
{
    colex_dictionary_release(&jflap->declared);
    colex_free(jflap->word_sizes.items);
    colex_free(jflap->pieces.items);
    colex_free(jflap->meaning.labels.items);
    colex_free(jflap->buffer.items);
}

colex_status colex_jflap_read(colex_xml_scanner *scanner, const colex_xml_tag *root,
                              const colex_read_options *options, colex_draft *draft)
{
    colex_jflap jflap = {.context = draft->builder.context,
                         .input = scanner->sax.input,
                         .options = options,
                         .draft = draft,
                         .line = root->line};
    colex_xml_tree tree = {0};
    colex_status status = colex_xml_tree_read(scanner, root, &tree);
    if (status == COLEX_OK)
        status = read_definition(&jflap, unwrap(tree.nodes.items));
    if (status == COLEX_OK)
        colex_jflap_warn(&jflap);
    release(&jflap);
    colex_xml_tree_release(&tree);
    return colex_input_locate(jflap.input, jflap.line, status);
}
