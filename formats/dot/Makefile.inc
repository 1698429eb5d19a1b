libinternal_la_SOURCES += \
	formats/dot/agread.c \
	formats/dot/agread.h \
	formats/dot/annotations.c \
	formats/dot/caption.c \
	formats/dot/class.c \
	formats/dot/cursor.h \
	formats/dot/dialects.c \
	formats/dot/display.c \
	formats/dot/display.h \
	formats/dot/doubts.c \
	formats/dot/draw_annotations.c \
	formats/dot/draw_edges.c \
	formats/dot/draw_states.c \
	formats/dot/drawing.c \
	formats/dot/drawing.h \
	formats/dot/edges.c \
	formats/dot/heap.c \
	formats/dot/heap.h \
	formats/dot/highlights.c \
	formats/dot/labels.c \
	formats/dot/labels.h \
	formats/dot/list.c \
	formats/dot/marks.c \
	formats/dot/nesting.c \
	formats/dot/nesting.h \
	formats/dot/others.c \
	formats/dot/palette.c \
	formats/dot/palette.h \
	formats/dot/parser.c \
	formats/dot/pen.c \
	formats/dot/pen.h \
	formats/dot/picture.h \
	formats/dot/printer.c \
	formats/dot/producer.c \
	formats/dot/reading.h \
	formats/dot/scan.c \
	formats/dot/scan.h \
	formats/dot/source.c \
	formats/dot/source.h \
	formats/dot/spans.c \
	formats/dot/spans.h \
	formats/dot/spelling.c \
	formats/dot/spelling.h \
	formats/dot/states.c \
	formats/dot/transitions.c \
	formats/dot/words.c

UNIT_TESTS += tests/unit/dot_labels tests/unit/dot_read tests/unit/dot_stream \
	tests/unit/dot_write
tests_unit_dot_labels_LDADD = $(UNIT_LIBS)
tests_unit_dot_read_LDADD = $(UNIT_LIBS)
tests_unit_dot_stream_LDADD = $(UNIT_LIBS)
tests_unit_dot_write_LDADD = $(UNIT_LIBS)

CLI_TESTS += tests/cli/dot.bats
EXTRA_DIST += tests/data/dot/version1.dot
