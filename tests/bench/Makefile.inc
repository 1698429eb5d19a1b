# make bench [SECTIONS='reach sat'] [PEER=DIR] [CORPUS=DIR] [BASELINE=DIR]; see docs/benchmarks.md.
EXTRA_PROGRAMS += tests/bench/agread
tests_bench_agread_LDADD = $(CGRAPH_LIBS)
CLEANFILES += tests/bench/agread$(EXEEXT)
EXTRA_DIST += tests/bench/run tests/bench/measure.bash tests/bench/narrow.sh

.PHONY: bench
bench: all tests/bench/agread$(EXEEXT)
	BUILD='$(abs_builddir)' PEER='$(PEER)' CORPUS='$(CORPUS)' BASELINE='$(BASELINE)' \
	    $(srcdir)/tests/bench/run $(SECTIONS)
