libinternal_la_SOURCES += \
	src/width/narrow.c \
	src/width/narrow_cache.c \
	src/width/narrow_cache.h \
	src/width/narrow_finish.c \
	src/width/narrow_join.c \
	src/width/narrow_load.c \
	src/width/narrow_load.h \
	src/width/narrow_runs.c \
	src/width/narrow_runs.h \
	src/width/narrow_seed.c \
	src/width/narrow_split.c \
	src/width/narrow_split.h \
	src/width/narrow_trace.c \
	src/width/narrow_trace.h \
	src/width/verify.c \
	src/width/verify.h \
	src/width/verify_language.c \
	src/width/verify_language.h \
	src/width/verify_minimal.c \
	src/width/verify_minimal.h \
	formats/report/graphml.c \
	formats/report/graphml_nodes.c \
	formats/report/graphml_nodes.h \
	formats/report/svg.c \
	formats/report/svg_layout.c \
	formats/report/svg_layout.h

UNIT_TESTS += tests/unit/narrow tests/unit/verify
tests_unit_narrow_LDADD = $(UNIT_LIBS)
tests_unit_verify_LDADD = $(UNIT_LIBS)

CLI_TESTS += tests/cli/charts.bats tests/cli/narrow.bats tests/cli/verify.bats
EXTRA_DIST += tests/bench/narrow.sh
