libinternal_la_SOURCES += \
	formats/dot/class.c \
	formats/dot/cursor.h \
	formats/dot/dialects.c \
	formats/dot/doubts.c \
	formats/dot/labels.c \
	formats/dot/labels.h \
	formats/dot/list.c \
	formats/dot/spans.c \
	formats/dot/spans.h
