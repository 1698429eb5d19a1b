## `make check` runs the unit tests, which are cmocka programs, and the bats files of tests/cli.
## sources.am sorts the bats files into three lists, and a caller leaves one out by emptying it:
##
##     SLOW_TESTS      on real inputs, and of the manual and the options
##     PACKAGE_TESTS   of what `make install` installs
##     CLI_TESTS       all the others

if CAN_TEST
check_LTLIBRARIES = tests/libsupport.la
check_PROGRAMS = $(UNIT_TESTS)
## The slow kinds come first, so that a parallel run ends evenly.
TESTS = $(SLOW_TESTS) $(PACKAGE_TESTS) $(CLI_TESTS) $(check_PROGRAMS)
else
check-local:
	@echo 'make check needs $(MISSING_FOR_TESTS); install that and run configure again' >&2; exit 1
endif

## automake builds tests/unit/NAME from tests/unit/NAME.c and LDADD. Every program that is not a
## unit test names its own libraries.
LDADD = tests/libsupport.la libcli.la libinternal.la $(CMOCKA_LIBS)

## injection.c replaces the library's allocator with one that fails, so only this test links it.
tests_unit_failures_SOURCES = tests/unit/failures.c tests/support/injection.c \
	tests/support/injection.h

EXTRA_DIST += $(SLOW_TESTS) $(PACKAGE_TESTS) $(CLI_TESTS) $(TEST_HELPERS) tests/data \
	tests/support/tally tests/support/transcript

## Both kinds of test print TAP, so automake counts single tests and not files.
TEST_EXTENSIONS = .bats
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/.aux/tap-driver.sh
BATS_LOG_DRIVER = $(LOG_DRIVER)
BATS_LOG_COMPILER = $(BATS) --tap
AM_TESTS_ENVIRONMENT = export CMOCKA_MESSAGE_OUTPUT=TAP PATH='$(abs_builddir)/bin':"$$PATH" \
	TOP='$(abs_srcdir)' BUILD='$(abs_builddir)';
