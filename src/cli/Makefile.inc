noinst_LTLIBRARIES += libcli.la
libcli_la_SOURCES = \
	src/cli/arguments.c \
	src/cli/arguments.h \
	src/cli/console.c \
	src/cli/console.h \
	src/cli/exit.h \
	src/cli/filters.c \
	src/cli/filters.h \
	src/cli/help.c \
	src/cli/help.h \
	src/cli/loop.c \
	src/cli/loop.h \
	src/cli/machine.c \
	src/cli/machine.h \
	src/cli/options.c \
	src/cli/options.h \
	src/cli/output.c \
	src/cli/output.h \
	src/cli/session.c \
	src/cli/session.h \
	src/cli/signals.c \
	src/cli/signals.h \
	src/cli/values.c \
	src/cli/values.h
CLI_LIBS = libcli.la libinternal.la

bin_PROGRAMS += bin/dot2dfa
bin_dot2dfa_SOURCES = src/cli/main/dot2dfa.c
bin_dot2dfa_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/minimize
bin_minimize_SOURCES = src/cli/main/minimize.c
bin_minimize_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/colex-intervals
bin_colex_intervals_SOURCES = src/cli/main/colex-intervals.c
bin_colex_intervals_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/powerB
bin_powerB_SOURCES = src/cli/main/powerB.c
bin_powerB_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/detwidth
bin_detwidth_SOURCES = src/cli/main/detwidth.c src/cli/present.c src/cli/present.h
bin_detwidth_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/regex2dfa
bin_regex2dfa_SOURCES = src/cli/main/regex2dfa.c
bin_regex2dfa_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/sat2dfa
bin_sat2dfa_SOURCES = src/cli/main/sat2dfa.c
bin_sat2dfa_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/randdfa
bin_randdfa_SOURCES = src/cli/main/randdfa.c
bin_randdfa_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/colex-narrow
bin_colex_narrow_SOURCES = src/cli/main/colex-narrow.c
bin_colex_narrow_LDADD = $(CLI_LIBS)

bin_PROGRAMS += bin/colex-verify
bin_colex_verify_SOURCES = src/cli/main/colex-verify.c
bin_colex_verify_LDADD = $(CLI_LIBS)

# ---- Man pages and completion, from the table of options ----

EXTRA_PROGRAMS += src/cli/describe
src_cli_describe_SOURCES = src/cli/describe.c
src_cli_describe_LDADD = $(CLI_LIBS)
DESCRIBE = src/cli/describe$(EXEEXT)

FILTERS = dot2dfa minimize colex-intervals powerB detwidth regex2dfa sat2dfa randdfa colex-narrow \
	colex-verify
MAN_PAGES = man/dot2dfa.1 man/minimize.1 man/colex-intervals.1 man/powerB.1 man/detwidth.1 \
	man/regex2dfa.1 man/sat2dfa.1 man/randdfa.1 man/colex-narrow.1 man/colex-verify.1 man/colex.7
COMPLETION = completion/colex.bash
completiondir = $(datadir)/bash-completion/completions

EXTRA_DIST += src/cli/completion.bash
CLEANFILES += $(DESCRIBE) $(MAN_PAGES) $(COMPLETION)

# A cross build cannot run the program that writes them.
if NATIVE
nodist_man_MANS = $(MAN_PAGES)
noinst_DATA = $(COMPLETION)
endif

$(MAN_PAGES): $(DESCRIBE) $(srcdir)/docs/man/*.man
	$(AM_V_GEN)$(MKDIR_P) man && name=`basename $@ | sed 's/\.[17]$$//'` && \
	    $(DESCRIBE) man $$name <$(srcdir)/docs/man/$$name.man >$@.new && mv $@.new $@

$(COMPLETION): $(DESCRIBE) src/cli/completion.bash
	$(AM_V_GEN)$(MKDIR_P) completion && \
	    $(DESCRIBE) completion <$(srcdir)/src/cli/completion.bash >$@.new && mv $@.new $@

# bash-completion loads a file by the command's name, which --program-prefix may have changed.
install-completions: $(noinst_DATA)
	test ! -f $(COMPLETION) || for filter in $(FILTERS); do \
	    name=`echo $$filter | sed '$(transform)'`; \
	    $(MKDIR_P) "$(DESTDIR)$(completiondir)" && \
	    sed "/^complete /{/ $$filter\$$/!d;s/ $$filter\$$/ $$name/;}" $(COMPLETION) \
	        >"$(DESTDIR)$(completiondir)/$$name" && \
	    chmod 644 "$(DESTDIR)$(completiondir)/$$name" || exit 1; \
	done

uninstall-completions:
	for filter in $(FILTERS); do \
	    rm -f "$(DESTDIR)$(completiondir)/`echo $$filter | sed '$(transform)'`"; \
	done

.PHONY: install-completions uninstall-completions
