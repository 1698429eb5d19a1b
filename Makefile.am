# One Makefile builds everything; each part lists its own files in a Makefile.inc.
ACLOCAL_AMFLAGS = -I .aux/m4

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir) $(CGRAPH_CFLAGS) $(XML_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wvla

noinst_LTLIBRARIES = libinternal.la
libinternal_la_SOURCES = src/colex.h
libinternal_la_LIBADD = $(CGRAPH_LIBS) $(XML_LIBS)
LDADD = libinternal.la

check_LTLIBRARIES = tests/libsupport.la
tests_libsupport_la_SOURCES =
UNIT_LIBS = tests/libsupport.la libinternal.la $(CMOCKA_LIBS)

bin_PROGRAMS =
check_PROGRAMS =
CLI_TESTS =
EXTRA_DIST = $(CLI_TESTS) tests/support/cli.bash
CLEANFILES =

TEST_EXTENSIONS = .bats
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/.aux/tap-driver.sh
BATS_LOG_DRIVER = $(LOG_DRIVER)
BATS_LOG_COMPILER = bats --tap
AM_TESTS_ENVIRONMENT = export CMOCKA_MESSAGE_OUTPUT=TAP PATH='$(abs_builddir)/bin':"$$PATH" \
	TOP='$(abs_srcdir)' BUILD='$(abs_builddir)';

include src/Makefile.inc
include src/cli/Makefile.inc
include src/width/Makefile.inc
include formats/Makefile.inc
include formats/dot/Makefile.inc
include formats/xml/Makefile.inc
include formats/text/Makefile.inc
include formats/report/Makefile.inc
