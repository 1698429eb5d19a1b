noinst_LTLIBRARIES += libcli.la
CLI_LIBS = libcli.la libinternal.la

# ---- Man pages and completion, from the table of options ----

EXTRA_PROGRAMS += src/cli/describe
src_cli_describe_SOURCES = src/cli/describe.c
src_cli_describe_LDADD = $(CLI_LIBS)
DESCRIBE = src/cli/describe$(EXEEXT)

MAN_PAGES += man/colex.7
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
