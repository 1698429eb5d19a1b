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

EXTRA_DIST += formats/colex.rng

tests_libsupport_la_SOURCES += tests/support/xml.c tests/support/xml.h

check_PROGRAMS += tests/unit/xml tests/unit/xml_stream tests/unit/jflap_read tests/unit/jflap_write
tests_unit_xml_LDADD = $(UNIT_LIBS)
tests_unit_xml_stream_LDADD = $(UNIT_LIBS) $(XML_LIBS)
tests_unit_jflap_read_LDADD = $(UNIT_LIBS)
tests_unit_jflap_write_LDADD = $(UNIT_LIBS)

CLI_TESTS += tests/cli/xml.bats tests/cli/jflap.bats
EXTRA_DIST += tests/data/xml/order-note1.jff tests/data/xml/version1.xml \
	tests/data/xml/version1-results.xml
