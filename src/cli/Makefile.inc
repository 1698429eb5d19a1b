## The filters, with their man pages and their completion for bash.

## libcli is the code that the filters share. It calls only what colex.h declares, so it links with
## either form of the library. By default a filter holds a copy of the library's code, and works
## wherever it is copied.
noinst_LTLIBRARIES += libcli.la
if SHARED_FILTERS
FILTER_LIBS = libcli.la libcolex.la
else
FILTER_LIBS = libcli.la libinternal.la
endif

## ---- Man pages and completion ----

## The program describe writes both, from the tables of filters, options and formats.
if CROSS_BUILD
DESCRIBE = $(DESCRIBE_FOR_BUILD)
else
noinst_PROGRAMS = src/cli/describe
DESCRIBE = src/cli/describe$(EXEEXT)
endif
src_cli_describe_SOURCES = src/cli/describe.c
src_cli_describe_LDADD = $(FILTER_LIBS)

MAN_PAGES = $(FILTER_MAN_PAGES) man/colex.7
COMPLETION = completion/colex.bash
completiondir = $(datadir)/bash-completion/completions

EXTRA_DIST += $(MAN_PROSE) src/cli/completion.bash
GENERATED_FOLDERS += man completion

## Each file gets its name only when it is complete, so that a failure leaves no half of one.
$(MAN_PAGES): $(DESCRIBE) $(MAN_PROSE)
	$(AM_V_at)$(MKDIR_P) man
	$(AM_V_GEN)name=`basename $@ | sed 's/\.[17]$$//'` && \
	    $(DESCRIBE) man $$name <$(srcdir)/docs/man/$$name.man >$@.new
	$(AM_V_at)mv $@.new $@

$(COMPLETION): $(DESCRIBE) src/cli/completion.bash
	$(AM_V_at)$(MKDIR_P) completion
	$(AM_V_GEN)$(DESCRIBE) completion <$(srcdir)/src/cli/completion.bash >$@.new
	$(AM_V_at)mv $@.new $@

if CAN_DESCRIBE
nodist_man_MANS = $(MAN_PAGES)
noinst_DATA = $(COMPLETION)

## bash-completion loads the file that has the command's name, which --program-prefix may change.
## So each filter gets a copy, which keeps only its own `complete` line, with the installed name.
install-data-local: $(COMPLETION)
	$(MKDIR_P) "$(DESTDIR)$(completiondir)"
	for filter in $(FILTERS); do \
	    name=`echo $$filter | sed '$(transform)'`; \
	    sed -e "/^complete /{/ $$filter\$$/!d;}" -e "/^complete /s/ $$filter\$$/ $$name/" \
	        $(COMPLETION) >"$(DESTDIR)$(completiondir)/$$name" || exit; \
	    chmod 644 "$(DESTDIR)$(completiondir)/$$name" || exit; \
	done

uninstall-local:
	for filter in $(FILTERS); do \
	    name=`echo $$filter | sed '$(transform)'`; \
	    rm -f "$(DESTDIR)$(completiondir)/$$name" || exit; \
	done
endif
