libinternal_la_SOURCES += \
	formats/text/att.h \
	formats/text/att_read.c \
	formats/text/att_write.c \
	formats/text/dfa.h \
	formats/text/dfa_read.c \
	formats/text/dfa_write.c \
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
