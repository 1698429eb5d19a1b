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
