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
	src/automaton/access.h \
	src/automaton/alphabet.c \
	src/automaton/alphabet.h \
	src/automaton/automaton.c \
	src/automaton/automaton.h \
	src/automaton/builder.c \
	src/automaton/builder.h \
	src/automaton/graph.c \
	src/automaton/graph.h \
	src/automaton/labels.c \
	src/automaton/labels.h \
	src/order/extremes.h \
	src/order/intervals.h \
	src/width/width.h \
	src/width/witness.h \
	src/width/result.h \
	src/width/merge.h \
	src/width/power.h

tests_libsupport_la_SOURCES += \
	tests/support/unit.c \
	tests/support/unit.h \
	tests/support/oracle.h \
	tests/support/samples.h
