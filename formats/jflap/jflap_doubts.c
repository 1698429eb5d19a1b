/* The warnings about JFLAP files. */
#include "formats/jflap/jflap_reader.h"

/* Each follows the quoted text. */
static const char *const warnings[COLEX_JFLAP_DOUBTS] = {
    [COLEX_JFLAP_LIST] = "is read as JFLAP reads it, one character after another; if it lists "
                         "alternatives or is a range, use {option labels=list}",
    [COLEX_JFLAP_WORD] =
        "is read as JFLAP reads it, one character after another; use {option labels=symbol} if it "
        "is one symbol, or {option labels=string} if that is meant",
    [COLEX_JFLAP_PATTERN] = "looks like a regular expression, but is read as JFLAP reads it, one "
                            "character after another; draw it as states and transitions, or use "
                            "{option labels=string} if that is meant",
    [COLEX_JFLAP_BLANKS] = "is read as JFLAP reads it, with its white space as symbols; {option "
                           "labels=list} drops that",
    [COLEX_JFLAP_TYPED_EMPTY] = "is read as the empty word, though to JFLAP a typed one is an "
                                "ordinary symbol; {option labels=symbol} makes it that",
    [COLEX_JFLAP_LOOKALIKE] =
        "looks like ε or λ, but is read as a letter; name it with {option epsilon} if it is the "
        "empty word, or confirm this with {option epsilon=none}",
    [COLEX_JFLAP_CLASS] = "is read as any one character of the class, though JFLAP knows only the "
                          "form [x-y], on a transition; use {option labels=list} if that is meant, "
                          "or {option labels=symbol} if it is plain text",
    [COLEX_JFLAP_NEGATION] = "is read as any ASCII character outside the class; {option "
                             "labels=symbol} reads it as one symbol",
    [COLEX_JFLAP_AROUND_CLASS] =
        "is read as its first class alone, since JFLAP ignores the text around it; use {option "
        "labels=list} if it lists alternatives, or {option labels=symbol} if it is one symbol",
    [COLEX_JFLAP_BACKWARDS] = "runs backwards, so that it matches nothing, as in JFLAP; swap its "
                              "ends, or use {option labels=symbol} if it is one symbol",
    [COLEX_JFLAP_LITERAL_ITEM] = "seems to stand for several symbols, but {option labels=list} "
                                 "reads a word as one; list the symbols themselves",
    [COLEX_JFLAP_UNKNOWN_ELEMENT] =
        "is an element that JFLAP does not know there, and is ignored; check "
        "its spelling",
    [COLEX_JFLAP_REPEATED] = "is an element that may come only once there, and only one counts, "
                             "as in JFLAP; delete the others",
    [COLEX_JFLAP_FALSE_MARK] = "is an element that marks its state whatever its text says, as in "
                               "JFLAP; delete it if it should not",
    [COLEX_JFLAP_OPERATOR] =
        "is an ordinary symbol here, since JFLAP's expressions have only + * ( ) and !; use "
        "regex2dfa for other syntax, or {option labels=string} if the symbol is meant",
    [COLEX_JFLAP_BANG] = "is the empty word in JFLAP's expressions, even next to other symbols; "
                         "use regex2dfa if it should be a symbol",
    [COLEX_JFLAP_UNDEFINED] = "is a variable with no production, so it derives nothing; to JFLAP "
                              "every capital letter is a variable",
};

void colex_jflap_suspect(colex_jflap_reader *jflap, colex_jflap_doubt doubt, colex_span text)
{
    colex_jflap_case *const found = &jflap->cases[doubt];
    if (!found->count)
        *found = (colex_jflap_case){.line = jflap->line, .text = text};
    found->count++;
}

/* Whether `name` is among the words of `known`. colex_is_one_of() would ignore case, but in XML
 * <Final> is not <final>. */
static bool is_known(const char *name, const char *known)
{
    const size_t length = strlen(name);
    for (const char *at = strstr(known, name); at; at = strstr(at + 1, name)) {
        const bool begins_word = at == known || at[-1] == ' ';
        const bool ends_word = !at[length] || at[length] == ' ';
        if (begins_word && ends_word)
            return true;
    }
    return false;
}

void colex_jflap_check_children(colex_jflap_reader *jflap, const colex_xml_node *node,
                                const char *known)
{
    COLEX_EACH_CHILD (child, node, NULL) {
        jflap->line = child->line;
        if (!is_known(child->name, known))
            colex_jflap_suspect(jflap, COLEX_JFLAP_UNKNOWN_ELEMENT, colex_span_of(child->name));
    }
    jflap->line = node->line;
}

void colex_jflap_warn(const colex_jflap_reader *jflap)
{
    for (size_t doubt = 0; doubt < COLEX_JFLAP_DOUBTS; doubt++) {
        const colex_jflap_case found = jflap->cases[doubt];
        if (found.count == 0)
            continue;
        char more[sizeof " (and 18446744073709551615 more)"] = "";
        if (found.count > 1)
            snprintf(more, sizeof more, " (and %zu more)", found.count - 1);
        colex_input_warn(jflap->draft->input, found.line, "'%.*s'%s {phrase %s}",
                         COLEX_QUOTE(found.text), more, warnings[doubt]);
    }
}
