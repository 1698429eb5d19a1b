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
	formats/text/timbuk.c \
	src/automaton/regex.c \
	src/automaton/regex_class.c \
	src/automaton/regex_dfa.c \
	src/automaton/regex_dfa.h \
	src/automaton/regex_nfa.c \
	src/automaton/regex_nfa.h \
	src/automaton/regex_parse.c \
	src/automaton/regex_partition.c \
	src/automaton/regex_scan.c \
	src/automaton/regex_scan.h \
	src/automaton/regex_set.c \
	src/automaton/regex_set.h \
	src/automaton/renumber.c \
	src/automaton/renumber.h

check_PROGRAMS += tests/unit/regex tests/unit/text_read tests/unit/text_write
tests_unit_regex_LDADD = $(UNIT_LIBS)
tests_unit_text_read_LDADD = $(UNIT_LIBS)
tests_unit_text_write_LDADD = $(UNIT_LIBS)
