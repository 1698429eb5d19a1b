libinternal_la_SOURCES += \
	formats/decoder.c \
	formats/decoder.h \
	formats/hex_escape.c \
	formats/hex_escape.h \
	formats/input.c \
	formats/input.h \
	formats/overrides.c \
	formats/overrides.h \
	formats/parser.h \
	formats/printer.h \
	formats/reader.c \
	formats/reader.h \
	formats/recognise.c \
	formats/recognise.h \
	formats/spans.c \
	formats/spans.h \
	formats/writer.c \
	formats/writer.h

libinternal_la_SOURCES += \
	formats/dot/agread.c \
	formats/dot/agread.h \
	formats/dot/annotations.c \
	formats/dot/caption.c \
	formats/dot/class.c \
	formats/dot/cursor.h \
	formats/dot/dialects.c \
	formats/dot/display.c \
	formats/dot/display.h \
	formats/dot/doubts.c \
	formats/dot/draw_annotations.c \
	formats/dot/draw_edges.c \
	formats/dot/draw_states.c \
	formats/dot/drawing.c \
	formats/dot/drawing.h \
	formats/dot/edges.c \
	formats/dot/footprint.c \
	formats/dot/footprint.h \
	formats/dot/heap.c \
	formats/dot/heap.h \
	formats/dot/highlights.c \
	formats/dot/labels.c \
	formats/dot/labels.h \
	formats/dot/lexer_reset.c \
	formats/dot/lexer_reset.h \
	formats/dot/list.c \
	formats/dot/marks.c \
	formats/dot/nesting.c \
	formats/dot/nesting.h \
	formats/dot/others.c \
	formats/dot/palette.c \
	formats/dot/palette.h \
	formats/dot/parser.c \
	formats/dot/pen.c \
	formats/dot/pen.h \
	formats/dot/picture.h \
	formats/dot/printer.c \
	formats/dot/producer.c \
	formats/dot/reading.h \
	formats/dot/scan.c \
	formats/dot/scan.h \
	formats/dot/source.c \
	formats/dot/source.h \
	formats/dot/spelling.c \
	formats/dot/spelling.h \
	formats/dot/states.c \
	formats/dot/teardown.c \
	formats/dot/teardown.h \
	formats/dot/transitions.c \
	formats/dot/words.c

libinternal_la_SOURCES += \
	formats/xml/documents.c \
	formats/xml/element.c \
	formats/xml/element.h \
	formats/xml/escape.c \
	formats/xml/escape.h \
	formats/xml/jflap.h \
	formats/xml/jflap_automaton.c \
	formats/xml/jflap_doubts.c \
	formats/xml/jflap_expression.c \
	formats/xml/jflap_grammar.c \
	formats/xml/jflap_labels.c \
	formats/xml/jflap_read.c \
	formats/xml/jflap_read.h \
	formats/xml/jflap_split.c \
	formats/xml/jflap_syntax.h \
	formats/xml/jflap_write.c \
	formats/xml/layout.c \
	formats/xml/layout.h \
	formats/xml/sax.c \
	formats/xml/sax.h \
	formats/xml/scanner.c \
	formats/xml/scanner.h \
	formats/xml/tree.c \
	formats/xml/tree.h \
	formats/xml/xml_read.c \
	formats/xml/xml_read.h \
	formats/xml/xml_write.c

libinternal_la_SOURCES += \
	formats/text/att.h \
	formats/text/att_read.c \
	formats/text/att_write.c \
	formats/text/dfa.h \
	formats/text/dfa_read.c \
	formats/text/dfa_write.c \
	formats/text/dimacs.c \
	formats/text/dimacs.h \
	formats/text/fields.c \
	formats/text/fields.h \
	formats/text/lines.c \
	formats/text/lines.h \
	formats/text/numbered.c \
	formats/text/numbered.h \
	formats/text/timbuk.c

libinternal_la_SOURCES += \
	formats/report/csv.c \
	formats/report/facts.c \
	formats/report/facts.h \
	formats/report/graphml.c \
	formats/report/graphml_nodes.c \
	formats/report/graphml_nodes.h \
	formats/report/json.c \
	formats/report/rows.c \
	formats/report/rows.h \
	formats/report/svg.c \
	formats/report/svg_layout.c \
	formats/report/svg_layout.h \
	formats/report/text.c

EXTRA_DIST += formats/colex.rng
