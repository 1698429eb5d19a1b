# One Makefile builds everything; each part lists its own files in a Makefile.inc.
ACLOCAL_AMFLAGS = -I .aux/m4

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir) $(DEPENDENCY_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -fno-semantic-interposition -Wall -Wextra -Wconversion -Wshadow \
	-Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla $(WERROR) $(JUMP_CFLAGS)

EXTRA_DIST = bootstrap $(DOCUMENTS) src/colex.sym
CLEANFILES =
bin_PROGRAMS =
EXTRA_PROGRAMS =

# ---- The library ----

# All of the library's code. The filters and the tests link it in, and so see inside it.
noinst_LTLIBRARIES = libinternal.la
libinternal_la_SOURCES = src/colex.h
libinternal_la_LIBADD = $(CGRAPH_LIBS) $(XML_LIBS)

# Each file is compiled once: position-independent code serves the static library too.
if SHARED
AM_LIBTOOLFLAGS = --tag=disable-static
endif

# What is installed: the same code, exporting only what colex.h declares. The version is libtool's
# current:revision:age, which follows the interface and not the release.
lib_LTLIBRARIES = libcolex.la
libcolex_la_SOURCES =
libcolex_la_LIBADD = libinternal.la
libcolex_la_LIBTOOLFLAGS =
libcolex_la_LDFLAGS = -version-info 0:0:0 -no-undefined -export-symbols $(srcdir)/src/colex.sym
EXTRA_libcolex_la_DEPENDENCIES = src/colex.sym

include_HEADERS = src/colex.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = src/colex.pc
pkgdata_DATA = formats/colex.rng

# ---- The manual and the examples, which are installed whole ----

DOCUMENTS = README.md LICENSE docs examples
LIST_DOCUMENTS = cd $(srcdir) && find $(DOCUMENTS) -path docs/man -prune -o -type f ! -name '*~' -print

install-data-local: install-completions
	for file in `$(LIST_DOCUMENTS)`; do \
	    if test -x "$(srcdir)/$$file"; then mode=755; else mode=644; fi; \
	    $(MKDIR_P) "$(DESTDIR)$(docdir)/`dirname $$file`" && \
	    $(INSTALL) -m $$mode "$(srcdir)/$$file" "$(DESTDIR)$(docdir)/$$file" || exit 1; \
	done

uninstall-local: uninstall-completions
	for file in `$(LIST_DOCUMENTS)`; do rm -f "$(DESTDIR)$(docdir)/$$file"; done
	-find "$(DESTDIR)$(docdir)" -depth -type d -empty -delete

include src/Makefile.inc
include src/cli/Makefile.inc
include formats/Makefile.inc
include tests/Makefile.inc
include tests/bench/Makefile.inc
include tests/fuzz/Makefile.inc
include tests/mutants/Makefile.inc
