EXTRA_DIST += tests/fuzz/fuzz.c tests/fuzz/seeds

# `make fuzz` runs each target in turn. Its inputs pile up in fuzz/TARGET, where a later run finds
# them, and one that fails is left as fuzz/TARGET-crash-*. The target "any" recognises the format.
FUZZ_CC = clang
FUZZ_SECONDS = 30
FUZZ_TARGETS = pattern label dfa att mata ba timbuk table gfa words index queries dimacs jflap own-dot any

fuzz/fuzzer: tests/fuzz/fuzz.c $(libinternal_la_SOURCES)
	$(AM_V_at)$(MKDIR_P) fuzz
	$(AM_V_CCLD)$(FUZZ_CC) $(DEFS) $(DEFAULT_INCLUDES) $(AM_CPPFLAGS) -std=c11 -pthread -O1 -g \
		-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -o $@ \
		$$(for file in tests/fuzz/fuzz.c $(libinternal_la_SOURCES); do \
			case $$file in (*.c) echo "$(srcdir)/$$file";; esac; done) \
		$(libinternal_la_LIBADD) $(LIBS)

fuzz: fuzz/fuzzer
	@for target in $(FUZZ_TARGETS); do \
		echo "  FUZZ     $$target"; $(MKDIR_P) fuzz/$$target; \
		case $$target in (index) most=1536;; (*) most=512;; esac; \
		FUZZ_TARGET=$$target fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=$$most -timeout=20 \
			-verbosity=0 -print_final_stats=1 -artifact_prefix=fuzz/$$target- fuzz/$$target \
			$(srcdir)/tests/fuzz/seeds $(srcdir)/tests/data/text $(srcdir)/tests/data/index || exit; \
	done

clean-local:
	rm -rf fuzz

.PHONY: fuzz
