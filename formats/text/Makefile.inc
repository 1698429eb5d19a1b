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

UNIT_TESTS += tests/unit/regex tests/unit/text_read tests/unit/text_write
tests_unit_regex_LDADD = $(UNIT_LIBS)
tests_unit_text_read_LDADD = $(UNIT_LIBS)
tests_unit_text_write_LDADD = $(UNIT_LIBS)

CLI_TESTS += tests/cli/corpus.bats tests/cli/patterns.bats tests/cli/text.bats
EXTRA_DIST += tests/data/text tests/fuzz tests/support/accepted.awk tests/support/patterns.awk

# `make fuzz` runs each target in turn. Its inputs pile up in fuzz/TARGET, where a later run finds
# them, and one that fails is left as fuzz/TARGET-crash-*. The target "any" recognises the format.
FUZZ_CC = clang
FUZZ_SECONDS = 30
FUZZ_TARGETS = pattern label dfa att timbuk dimacs jflap any

fuzz/fuzzer: tests/fuzz/fuzz.c $(libinternal_la_SOURCES)
	$(AM_V_at)$(MKDIR_P) fuzz
	$(AM_V_CCLD)$(FUZZ_CC) $(DEFS) $(DEFAULT_INCLUDES) $(AM_CPPFLAGS) $(AM_CFLAGS) -O1 -g \
		-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -o $@ \
		$$(for file in tests/fuzz/fuzz.c $(libinternal_la_SOURCES); do \
			case $$file in (*.c) echo "$(srcdir)/$$file";; esac; done) \
		$(libinternal_la_LIBADD) $(LIBS)

fuzz: fuzz/fuzzer
	@for target in $(FUZZ_TARGETS); do \
		echo "  FUZZ     $$target"; $(MKDIR_P) fuzz/$$target; \
		FUZZ_TARGET=$$target fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=512 -timeout=20 \
			-verbosity=0 -print_final_stats=1 -artifact_prefix=fuzz/$$target- fuzz/$$target \
			$(srcdir)/tests/fuzz/seeds $(srcdir)/tests/data/text || exit; \
	done

clean-local:
	rm -rf fuzz

.PHONY: fuzz
