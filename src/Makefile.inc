libinternal_la_SOURCES += \
	src/base/context.c \
	src/base/context.h \
	src/base/dictionary.c \
	src/base/dictionary.h \
	src/base/memory.c \
	src/base/memory.h \
	src/base/random.h \
	src/base/sort.c \
	src/base/sort.h \
	src/base/text.c \
	src/base/text.h \
	src/base/utf8.c \
	src/base/utf8.h \
	src/automaton/access.c \
	src/automaton/access.h \
	src/automaton/alphabet.c \
	src/automaton/alphabet.h \
	src/automaton/automaton.c \
	src/automaton/automaton.h \
	src/automaton/builder.c \
	src/automaton/builder.h \
	src/automaton/determinize.c \
	src/automaton/graph.c \
	src/automaton/graph.h \
	src/automaton/labels.c \
	src/automaton/labels.h \
	src/automaton/minimize.c \
	src/automaton/same.c \
	src/automaton/trim.c \
	src/automaton/trim.h \
	src/automaton/equivalence.c \
	src/automaton/equivalence.h \
	src/automaton/generate.h \
	src/order/chains.c \
	src/order/chains.h \
	src/order/extremes.c \
	src/order/extremes.h \
	src/order/intervals.c \
	src/order/intervals.h \
	src/order/ranks.c \
	src/order/ranks.h \
	src/width/width.h \
	src/width/witness.c \
	src/width/witness.h \
	src/width/result.c \
	src/width/result.h \
	src/width/merge.h \
	src/width/power.h

tests_libsupport_la_SOURCES += \
	tests/support/unit.c \
	tests/support/unit.h \
	tests/support/oracle.c \
	tests/support/oracle.h \
	tests/support/samples.c \
	tests/support/samples.h

check_PROGRAMS += tests/unit/automaton
tests_unit_automaton_LDADD = $(UNIT_LIBS)

check_PROGRAMS += tests/unit/intervals
tests_unit_intervals_LDADD = $(UNIT_LIBS)
