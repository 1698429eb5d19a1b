#include "formats/unread_formats.h"

#include "formats/text/fields.h"

#define CONVERT ", which is not read; convert it to DOT or to a table"

static bool is_json(colex_span head)
{
    head = colex_skip(head, COLEX_BLANKS "[");
    return colex_take(&head, "{") && colex_begins(colex_skip(head, COLEX_BLANKS), "\"");
}

static bool is_mermaid(const colex_fields *line)
{
    const bool directed = line->count > 1 &&
                          colex_is_one_of(colex_until(line->at[1], ";"), "LR RL TD TB BT") &&
                          !colex_contains(line->text, "{");
    return colex_begins(line->at[0], "stateDiagram") || colex_begins(line->at[0], "```mermaid") ||
           (directed && colex_is_one_of(line->at[0], "graph flowchart"));
}

/* Its header has the accepting states, where mata's has nothing. */
static bool is_fado(const colex_fields *line)
{
    return line->count > 1 && line->at[1].data[0] != '#' &&
           colex_is_one_of(line->at[0], "@DFA @NFA @Transducer");
}

#define TO_GFA ", which is not read as an automaton; write its sequences as the segments of GFA"

/* `header` is the first line, and `rest` is what follows it. */
static const char *sequence_format(const colex_fields *header, colex_span rest)
{
    colex_fields bases;
    if (!colex_fields_take(&rest, &bases) || !colex_is_sequence_line(bases.text))
        return NULL;
    if (colex_begins(header->text, "@"))
        return colex_begins(rest, "+") ? "FASTQ" TO_GFA : NULL;
    if (!colex_begins(header->text, ">"))
        return NULL;
    if (colex_ends(header->text, ";"))
        return "FASTG, which is not read; use the assembler's GFA, or convert it to GFA";
    return "FASTA" TO_GFA;
}

const char *colex_unread_format(colex_span head)
{
    if (is_json(head))
        return "JSON" CONVERT;
    colex_fields line;
    if (!colex_fields_take(&head, &line))
        return NULL;
    if (colex_begins(line.at[0], "HOA:"))
        return "HOA, whose automata accept infinite words, and so have no width";
    if (colex_begins(line.text, "des (") || colex_begins(line.text, "des("))
        return "the AUT of CADP and mCRL2" CONVERT;
    if (colex_span_is(line.at[0], "@startuml"))
        return "PlantUML" CONVERT;
    if (colex_begins(line.at[0], "\\begin{") || colex_begins(line.at[0], "\\documentclass"))
        return "LaTeX" CONVERT;
    if (colex_begins(line.at[0], ">") || colex_begins(line.at[0], "@")) {
        const char *const sequences = sequence_format(&line, head);
        if (sequences)
            return sequences;
    }
    if (is_mermaid(&line))
        return "Mermaid" CONVERT;
    return is_fado(&line)
               ? "FAdo's format, which is not read; have FAdo write DOT, with dotFormat()"
               : NULL;
}
