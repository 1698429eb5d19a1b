#include "formats/unread_formats.h"

#include "formats/text/fields.h"

#define CONVERT ", which is not read; convert it to DOT or to a table"

static bool is_json(colex_span head)
{
    head = colex_skip(head, COLEX_BLANKS "[");
    return colex_take(&head, "{") && colex_begins(colex_skip(head, COLEX_BLANKS), "\"");
}

/* Matches "stateDiagram", a fence of Markdown for Mermaid, and "graph LR". With a brace, the last
 * would be DOT. */
static bool is_mermaid(const colex_fields *line)
{
    if (colex_begins(line->at[0], "stateDiagram") || colex_begins(line->at[0], "```mermaid"))
        return true;
    if (line->count < 2 || !colex_is_one_of(line->at[0], "graph flowchart"))
        return false;
    const colex_span direction = colex_until(line->at[1], ";");
    return colex_is_one_of(direction, "LR RL TD TB BT") && !colex_contains(line->text, "{");
}

/* FAdo lists the accepting states after "@DFA", where mata has at most a comment. */
static bool is_fado(const colex_fields *line)
{
    const bool has_list = line->count > 1 && line->at[1].data[0] != '#';
    return has_list && colex_is_one_of(line->at[0], "@DFA @NFA @Transducer");
}

#define TO_GFA ", which is not read as an automaton; write its sequences as the segments of GFA"

/* The phrase for FASTA, FASTG or FASTQ, or NULL. `header` is the first line, and `rest` is what
 * follows it. */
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
    if (is_fado(&line))
        return "FAdo's format, which is not read; have FAdo write DOT, with dotFormat()";
    return NULL;
}
