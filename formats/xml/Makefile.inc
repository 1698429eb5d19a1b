libinternal_la_SOURCES += \
	formats/xml/escape.c \
	formats/xml/escape.h
