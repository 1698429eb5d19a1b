# The slowest come first, so that a parallel run ends evenly.
CLI_TESTS = \
	tests/cli/search.bats \
	tests/cli/dot.bats \
	tests/cli/loop.bats \
	tests/cli/soundness.bats \
	tests/cli/verify.bats \
	tests/cli/patterns.bats \
	tests/cli/doubts.bats \
	tests/cli/streams.bats \
	tests/cli/filters.bats \
	tests/cli/text.bats \
	tests/cli/index.bats \
	tests/cli/nfas.bats \
	tests/cli/charts.bats \
	tests/cli/reports.bats \
	tests/cli/narrow.bats \
	tests/cli/output.bats \
	tests/cli/xml.bats \
	tests/cli/jflap.bats

# ./bootstrap check leaves these out for time: the tests on real inputs, of the manual, and of the
# installed package. The sanitizers leave out only the last.
SLOW_TESTS = tests/cli/corpus.bats tests/cli/manual.bats tests/cli/options.bats
PACKAGE_TESTS = tests/cli/install.bats

# A unit test links LDADD, which is set for them: every other program names its own libraries.
# They are linked without libtool, which would take longer than compiling them.
UNIT_ARCHIVES = tests/libsupport.la libcli.la libinternal.la
UNIT_LINK = $(CC) $(AM_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@
LDADD = .libs/libcli.a tests/.libs/libsupport.a .libs/libinternal.a $(CMOCKA_LIBS) \
	$(libinternal_la_LIBADD)
tests_unit_failures_SOURCES = tests/unit/failures.c tests/support/injection.c tests/support/injection.h

tests_libsupport_la_SOURCES = \
	src/cli/flag_names.c \
	tests/support/awkward.c \
	tests/support/awkward.h \
	tests/support/oracle.c \
	tests/support/oracle.h \
	tests/support/planted.c \
	tests/support/planted.h \
	tests/support/reading.c \
	tests/support/reading.h \
	tests/support/samples.c \
	tests/support/samples.h \
	tests/support/simulator.c \
	tests/support/simulator.h \
	tests/support/unit.c \
	tests/support/unit.h \
	tests/support/xml.c \
	tests/support/xml.h

EXTRA_DIST += \
	$(CLI_TESTS) \
	$(SLOW_TESTS) \
	$(PACKAGE_TESTS) \
	tests/data \
	tests/support/accepted.awk \
	tests/support/cli.bash \
	tests/support/formula.awk \
	tests/support/paths.awk \
	tests/support/patterns.awk \
	tests/support/tally \
	tests/support/transcript

if TESTABLE
check_LTLIBRARIES = tests/libsupport.la
check_PROGRAMS = $(UNIT_TESTS)
TESTS = $(SLOW_TESTS) $(PACKAGE_TESTS) $(CLI_TESTS) $(check_PROGRAMS)
else
check-local:
	@echo 'make check needs $(MISSING_FOR_TESTS); install that and run configure again' >&2; exit 1
endif

TEST_EXTENSIONS = .bats
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/.aux/tap-driver.sh
BATS_LOG_DRIVER = $(LOG_DRIVER)
BATS_LOG_COMPILER = $(BATS) --tap
AM_TESTS_ENVIRONMENT = export CMOCKA_MESSAGE_OUTPUT=TAP PATH='$(abs_builddir)/bin':"$$PATH" \
	TOP='$(abs_srcdir)' BUILD='$(abs_builddir)';
