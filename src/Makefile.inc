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
	src/automaton/buckets.c \
	src/automaton/buckets.h \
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
	src/automaton/cycles.c \
	src/automaton/cycles.h \
	src/automaton/equivalence.c \
	src/automaton/equivalence.h \
	src/automaton/generate.h \
	src/automaton/random_dfa.c \
	src/automaton/sat_dfa.c \
	src/order/chains.c \
	src/order/chains.h \
	src/order/cliques.c \
	src/order/cliques.h \
	src/order/endings.c \
	src/order/endings.h \
	src/order/extremes.c \
	src/order/extremes.h \
	src/order/intervals.c \
	src/order/intervals.h \
	src/order/ranks.c \
	src/order/ranks.h \
	src/width/width.c \
	src/width/width.h \
	src/width/witness.c \
	src/width/witness.h \
	src/width/result.c \
	src/width/result.h \
	src/width/merge.c \
	src/width/merge.h \
	src/width/power.c \
	src/width/power.h \
	src/width/search/bits.c \
	src/width/search/bits.h \
	src/width/search/board.c \
	src/width/search/board.h \
	src/width/search/core.c \
	src/width/search/core.h \
	src/width/search/crew.c \
	src/width/search/crew.h \
	src/width/search/dfs.c \
	src/width/search/grow.c \
	src/width/search/image.c \
	src/width/search/images.c \
	src/width/search/images.h \
	src/width/search/memo.c \
	src/width/search/memo.h \
	src/width/search/plan.c \
	src/width/search/plan.h \
	src/width/search/shorten.c \
	src/width/search/shorten.h \
	src/width/search/strategy.h \
	src/width/search/survey.c \
	src/width/search/survey.h \
	src/width/search/sweep.c \
	src/width/search/tighten.c \
	src/width/search/tighten.h \
	src/width/search/trial.c \
	src/width/search/trial.h \
	src/width/search/walk.c \
	src/width/search/walk.h \
	src/width/search/words.c

tests_libsupport_la_SOURCES += \
	tests/support/unit.c \
	tests/support/unit.h \
	tests/support/oracle.c \
	tests/support/oracle.h \
	tests/support/samples.c \
	tests/support/samples.h

UNIT_TESTS += tests/unit/base
tests_unit_base_LDADD = $(UNIT_LIBS)

UNIT_TESTS += tests/unit/alphabet
tests_unit_alphabet_LDADD = $(UNIT_LIBS)

UNIT_TESTS += tests/unit/automaton
tests_unit_automaton_LDADD = $(UNIT_LIBS)

UNIT_TESTS += tests/unit/intervals
tests_unit_intervals_LDADD = $(UNIT_LIBS)

UNIT_TESTS += tests/unit/width
tests_unit_width_LDADD = $(UNIT_LIBS)

UNIT_TESTS += tests/unit/power
tests_unit_power_LDADD = $(UNIT_LIBS)

UNIT_TESTS += tests/unit/shards
tests_unit_shards_LDADD = $(UNIT_LIBS)

UNIT_TESTS += tests/unit/generate
tests_unit_generate_LDADD = $(UNIT_LIBS)

UNIT_TESTS += tests/unit/bits
tests_unit_bits_LDADD = $(UNIT_LIBS)

CLI_TESTS += tests/cli/search.bats
EXTRA_DIST += tests/support/formula.awk

include tests/bench/Makefile.inc
