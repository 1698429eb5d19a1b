libinternal_la_SOURCES += \
	formats/text/dfa.h \
	formats/text/dfa_read.c \
	formats/text/fields.c \
	formats/text/fields.h \
	formats/text/numbered.c \
	formats/text/numbered.h
