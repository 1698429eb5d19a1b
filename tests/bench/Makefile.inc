# make bench [SECTIONS='reach sat'] [PEER=DIR] [MATA=DIR] [INDEX_PEER=PROGRAM] [CORPUS=DIR] [BASELINE=DIR]
# See docs/benchmarks.md.
EXTRA_PROGRAMS += tests/bench/agread
tests_bench_agread_LDADD = $(CGRAPH_LIBS)
CLEANFILES += tests/bench/agread$(EXEEXT)
EXTRA_DIST += tests/bench/run tests/bench/measure.bash tests/bench/narrow.sh \
	tests/bench/index.bash tests/bench/graph.awk tests/bench/walks.awk \
	tests/bench/nfas.bash tests/bench/patterns.bash tests/bench/pictures.bash \
	tests/bench/near_misses.awk tests/bench/wheeler.awk tests/bench/mata_minimize.cc

.PHONY: bench
bench: all tests/bench/agread$(EXEEXT)
	BUILD='$(abs_builddir)' PEER='$(PEER)' MATA='$(MATA)' CORPUS='$(CORPUS)' BASELINE='$(BASELINE)' \
	    INDEX_PEER='$(INDEX_PEER)' \
	    $(srcdir)/tests/bench/run $(SECTIONS)
