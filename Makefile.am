# One Makefile builds everything. The sources list themselves; other rules are in each Makefile.inc.
ACLOCAL_AMFLAGS = -I .aux/m4

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir) $(DEPENDENCY_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -fvisibility=hidden -fno-semantic-interposition \
	-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla \
	$(WERROR) $(JUMP_CFLAGS)

EXTRA_DIST = bootstrap .aux/list-sources .aux/quick-libtool $(DOCUMENTS) formats/colex.rng
CLEANFILES =
bin_PROGRAMS =
EXTRA_PROGRAMS =
FILTERS =
MAN_PAGES =

include $(srcdir)/sources.am

# The script leaves the file alone unless a source has come or gone.
$(srcdir)/sources.am: always
	@$(srcdir)/.aux/list-sources
.PHONY: always

# ---- The library ----

# All of the library's code. The tests see inside it; the filters link it in, but use only colex.h.
noinst_LTLIBRARIES = libinternal.la
libinternal_la_LIBADD = $(CGRAPH_LIBS) $(XML_LIBS) $(ZLIB_LIBS)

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
libcolex_la_LDFLAGS = -version-info 1:0:1 -no-undefined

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

include src/cli/Makefile.inc
include tests/Makefile.inc
include tests/bench/Makefile.inc
include tests/fuzz/Makefile.inc
include tests/mutants/Makefile.inc
