libinternal_la_SOURCES += \
	formats/decoder.c \
	formats/decoder.h \
	formats/hex_escape.c \
	formats/hex_escape.h \
	formats/input.c \
	formats/input.h \
	formats/overrides.c \
	formats/overrides.h \
	formats/parser.h \
	formats/printer.h \
	formats/reader.c \
	formats/reader.h \
	formats/recognise.c \
	formats/recognise.h

tests_libsupport_la_SOURCES += tests/support/reading.c tests/support/reading.h

UNIT_TESTS += tests/unit/input tests/unit/reader
tests_unit_input_LDADD = $(UNIT_LIBS)
tests_unit_reader_LDADD = $(UNIT_LIBS)
