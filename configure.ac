AC_PREREQ([2.69])
AC_INIT([colex], [0.2.0])
AC_CONFIG_SRCDIR([src/colex.h])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_MACRO_DIRS([.aux/m4])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

dnl Makefile.am includes what this writes.
m4_syscmd([.aux/list-sources])

dnl Without these macros autoreconf would fail with no word of the cause.
m4_ifndef([LT_INIT], [m4_fatal([libtool is missing; install the package libtool])])
m4_ifndef([PKG_PROG_PKG_CONFIG],
          [m4_fatal([pkg-config is missing; install the package pkg-config])])

AC_PROG_CC
AC_PROG_AWK
AM_PROG_AR
AC_SYS_LARGEFILE
LT_INIT
AM_CONDITIONAL([SHARED], [test "$enable_shared" = yes])
AM_CONDITIONAL([NATIVE], [test "$cross_compiling" != yes])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make every warning an error, for CI])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

dnl COLEX_MISSING(WHAT, DEBIAN-PACKAGE, FEDORA-PACKAGE)
AC_DEFUN([COLEX_MISSING],
         [AC_MSG_ERROR([$1 is missing; install the package $2 (Debian, Ubuntu) or $3 (Fedora)])])

PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [COLEX_MISSING([pkg-config], [pkg-config], [pkgconf-pkg-config])])
PKG_CHECK_MODULES([CGRAPH], [libcgraph], [],
                  [COLEX_MISSING([libcgraph], [libgraphviz-dev], [graphviz-devel])])
PKG_CHECK_MODULES([XML], [libxml-2.0], [],
                  [COLEX_MISSING([libxml2], [libxml2-dev], [libxml2-devel])])
PKG_CHECK_MODULES([ZLIB], [zlib], [], [COLEX_MISSING([zlib], [zlib1g-dev], [zlib-devel])])
AC_SEARCH_LIBS([log], [m])
AC_CHECK_FUNCS([malloc_trim])

dnl Intel's cores from Skylake to Cascade Lake slow down on a jump that crosses a 32-byte boundary.
dnl Without this padding the search's speed changes by a third with where the linker puts its loops.
AC_MSG_CHECKING([how to keep jumps within 32-byte boundaries])
saved_CFLAGS=$CFLAGS
for flag in -mbranches-within-32B-boundaries -Wa,-mbranches-within-32B-boundaries; do
    CFLAGS="$saved_CFLAGS -Werror $flag"
    AC_LINK_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])], [JUMP_CFLAGS=$flag; break])
done
CFLAGS=$saved_CFLAGS
AC_SUBST([JUMP_CFLAGS])
AC_MSG_RESULT([${JUMP_CFLAGS:-no way}])

dnl From libxml2 2.15 on, this takes the place of reading the parser's own fields.
saved_LIBS=$LIBS
LIBS="$LIBS $XML_LIBS"
AC_CHECK_FUNCS([xmlCtxtGetInputPosition])
LIBS=$saved_LIBS

dnl Warnings in other people's headers are not ours to mend.
AC_SUBST([DEPENDENCY_CFLAGS], [`echo " $CGRAPH_CFLAGS $XML_CFLAGS $ZLIB_CFLAGS" | sed 's/ -I/ -isystem /g'`])

dnl Only `make check` needs these.
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [MISSING_FOR_TESTS=libcmocka-dev])
AC_CHECK_PROG([BATS], [bats], [bats])
AS_IF([test -z "$BATS"], [MISSING_FOR_TESTS="${MISSING_FOR_TESTS:+$MISSING_FOR_TESTS and }bats"])
AC_SUBST([MISSING_FOR_TESTS])
AM_CONDITIONAL([TESTABLE], [test -z "$MISSING_FOR_TESTS"])

AC_CONFIG_FILES([Makefile src/colex.pc])
AC_OUTPUT

AS_IF([test -n "$MISSING_FOR_TESTS"],
      [AC_MSG_NOTICE([everything can be built, but make check needs $MISSING_FOR_TESTS])])
