# make mutants; see docs/internals/soundness.md.
EXTRA_DIST += tests/mutants/run tests/mutants/bugs
MUTANT_TESTS = tests/unit/soundness tests/unit/width tests/unit/shards tests/unit/routes \
	tests/unit/nfa_bound tests/unit/threads tests/unit/dot_direct tests/unit/interleaving \
	tests/unit/power tests/unit/regex tests/unit/narrow tests/unit/index tests/unit/find \
	tests/unit/arrival tests/unit/gfa tests/unit/gzip

.PHONY: mutants
mutants: tests/libsupport.la $(MUTANT_TESTS)
	@COMPILE='$(CC) $(AM_CPPFLAGS) $(CPPFLAGS) $(AM_CFLAGS) $(CFLAGS)' \
	LIBS='$(LDADD) $(LIBS)' \
	    $(srcdir)/tests/mutants/run $(MUTANT_TESTS)
