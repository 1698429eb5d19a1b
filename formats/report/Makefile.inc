libinternal_la_SOURCES += \
	formats/writer.c \
	formats/writer.h \
	formats/report/csv.c \
	formats/report/facts.c \
	formats/report/facts.h \
	formats/report/json.c \
	formats/report/rows.c \
	formats/report/rows.h \
	formats/report/text.c
