/* Reading the files of JFLAP 4 to 8: finite automata, expressions and right-linear grammars.
 * colex_jflap_read() is the way in, and the rest is what its parts share. */
#pragma once

#include "formats/interface/parser.h"
#include "formats/xml/xml_tree.h"

/* Ways in which a file may not say what its author meant. Each gets one warning a file. */
typedef enum colex_jflap_doubt {
    COLEX_JFLAP_LIST,
    COLEX_JFLAP_WORD,
    COLEX_JFLAP_PATTERN,
    COLEX_JFLAP_BLANKS,
    COLEX_JFLAP_TYPED_EMPTY,
    COLEX_JFLAP_LOOKALIKE,
    COLEX_JFLAP_CLASS,
    COLEX_JFLAP_NEGATION,
    COLEX_JFLAP_AROUND_CLASS,
    COLEX_JFLAP_BACKWARDS,
    COLEX_JFLAP_LITERAL_ITEM,
    COLEX_JFLAP_UNKNOWN_ELEMENT,
    COLEX_JFLAP_REPEATED,
    COLEX_JFLAP_FALSE_MARK,
    COLEX_JFLAP_OPERATOR,
    COLEX_JFLAP_BANG,
    COLEX_JFLAP_UNDEFINED,
    COLEX_JFLAP_DOUBTS
} colex_jflap_doubt;

/* The cases of one doubt in a file. */
typedef struct colex_jflap_case {
    size_t count;
    size_t line; /* of the first, as is `text` */
    colex_span text;
} colex_jflap_case;

typedef struct colex_jflap_reader {
    colex_context *context;
    colex_draft *draft;
    /* List, string or symbol if the options say so. Otherwise COLEX_STYLE_GUESS, which here means
     * that labels are read as JFLAP reads them. */
    colex_label_style style;
    bool version_8;
    size_t line; /* of the element in hand, for messages */
    colex_jflap_case cases[COLEX_JFLAP_DOUBTS];

    colex_dictionary declared;       /* the symbols that a file of version 8 lists */
    colex_numbers word_sizes;        /* the distinct lengths in bytes of its words, ascending */
    COLEX_VECTOR(colex_span) pieces; /* of the text that was split last */
    colex_meaning meaning;           /* of the label that was parsed last */
    colex_text buffer;               /* room for a name or a note that is being decoded */
} colex_jflap_reader;

/* Counts a case for the warnings. `text` must last as long as the document. */
void colex_jflap_suspect(colex_jflap_reader *jflap, colex_jflap_doubt doubt, colex_span text);

/* Counts a case for each child of `node` that is not among `known`, which spaces separate. */
void colex_jflap_check_children(colex_jflap_reader *jflap, const colex_xml_node *node,
                                const char *known);

/* Gives a warning for each doubt that has a case. */
void colex_jflap_warn(const colex_jflap_reader *jflap);

/* The type of a <structure>, which is empty if it has none. */
colex_span colex_jflap_type(const colex_xml_node *structure);

/* The first child <structure> of this type, or NULL. Version 8 keeps each part in one. */
const colex_xml_node *colex_jflap_part(const colex_xml_node *parent, const char *type);

/* Takes in the alphabets of a definition of version 8. */
colex_status colex_jflap_declare(colex_jflap_reader *jflap, const colex_xml_node *definition);

/* Cuts `text` into `pieces`, a symbol each, as JFLAP does. */
colex_status colex_jflap_split(colex_jflap_reader *jflap, colex_span text);

/* Replaces `meaning` by that of a transition's label, or of the terminals of a production. For the
 * latter `string_expected` is true, and several symbols in a row get no warning. */
colex_status colex_jflap_parse_label(colex_jflap_reader *jflap, colex_span text,
                                     bool string_expected);

/* Replaces `meaning` by the members of a class, given with its brackets, that is all or part of
 * `label`. */
colex_status colex_jflap_parse_class(colex_jflap_reader *jflap, colex_span bracketed,
                                     colex_span label);

/* Each fills the draft from the element that defines it. It leaves `line` at any fault. */
colex_status colex_jflap_automaton(colex_jflap_reader *jflap, const colex_xml_node *definition);
colex_status colex_jflap_expression(colex_jflap_reader *jflap, const colex_xml_node *definition);
colex_status colex_jflap_grammar(colex_jflap_reader *jflap, const colex_xml_node *definition);

/* Reads the <structure> that `root` opens. */
colex_status colex_jflap_read(colex_xml_scanner *scanner, const colex_xml_tag *root,
                              colex_draft *draft);
