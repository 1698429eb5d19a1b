#!/usr/bin/env bats
# The package as a packager installs it, and the library as a C or C++ program uses it.
# shellcheck disable=SC2030,SC2031,SC2154

load ../support/cli

# staged TARGET FOLDER [VARIABLE=VALUE]...: a make of its own, not a part of the one that runs the
# tests, with FOLDER as its DESTDIR.
staged() {
    MAKEFLAGS='' make -s -C "$BUILD" "$1" DESTDIR="$2" "${@:3}" >/dev/null
}

# setting NAME: as configure set it.
setting() {
    MAKEFLAGS='' make -s -C "$BUILD" --eval "setting: ; @echo \$($1)" setting
}

setup_file() {
    export STAGE=$BATS_FILE_TMPDIR/stage
    staged install "$STAGE"
    BIN=$STAGE$(setting bindir) LIB=$STAGE$(setting libdir) SHARE=$STAGE$(setting datadir)
    INCLUDE=$STAGE$(setting includedir) COMPILER=$(setting CC)
    export BIN LIB SHARE INCLUDE COMPILER
}

# flags OPTION...: pkg-config's, for the staged copy.
flags() {
    PKG_CONFIG_SYSROOT_DIR=$STAGE PKG_CONFIG_PATH=$LIB/pkgconfig pkg-config "$@" colex
}

need_shared() {
    [[ -e $LIB/libcolex.so ]] || skip "built without the shared library"
}

@test "the installed filters and examples do the main job" {
    PATH=$BIN:/usr/bin:/bin
    prints 2 detwidth -T text <(minimize "$SHARE/doc/colex/examples/figure3.dot")
    assert_equal "$(head -c 4 "$BIN/detwidth" | tail -c 3)" ELF
    for filter in "$BIN"/*; do
        test -s "$SHARE/man/man1/${filter##*/}.1"
        test -s "$SHARE/bash-completion/completions/${filter##*/}"
    done
    test -s "$SHARE/man/man7/colex.7"
    test -s "$SHARE/doc/colex/docs/library.md"
    test -s "$SHARE/colex/colex.rng"
}

@test "the shared library has a soname, and exports just what the header declares" {
    need_shared
    assert_contains "$(objdump -p "$LIB/libcolex.so" | grep SONAME)" libcolex.so.0
    assert_equal "$(nm -D --defined-only "$LIB/libcolex.so" | awk '{ print $3 }' | sort)" \
        "$($COMPILER -E -P "$INCLUDE/colex.h" | grep -v typedef | grep -oE 'colex_\w+\(' | tr -d '(' | sort)"
}

@test "the example builds against the shared library, as C and as C++" {
    need_shared
    need c++
    read -ra options < <(flags --cflags --libs)
    $COMPILER -std=c99 -Wall -Wextra -pedantic -Werror "$EXAMPLES/width.c" "${options[@]}" -o c
    c++ -x c++ -Wall -Wextra -pedantic -Werror "$EXAMPLES/width.c" "${options[@]}" -o c++
    for program in ./c ./c++; do
        exits 0 env LD_LIBRARY_PATH="$LIB" "$program"
        [[ $output =~ ^'width: 2'$'\n''word:'( [01])+$'\n''states:'( v[2-6]){2}$ ]]
    done
}

@test "the filters build against the installed header and shared library alone, and work" {
    need_shared
    local main
    mkdir bin && cp -R "$TOP/src/cli" cli && chmod -R u+w cli && rm cli/describe.c
    read -ra options < <(flags --cflags --libs)
    local compile=("$COMPILER" -std=c11 -D_GNU_SOURCE -Werror=implicit-function-declaration -I.)
    "${compile[@]}" -I"$INCLUDE" -c cli/*.c
    for main in cli/main/*.c; do
        "${compile[@]}" "$main" ./*.o "${options[@]}" -o "bin/$(basename "$main" .c)"
    done
    assert_equal "$(ls bin)" "$(ls "$BIN")"
    export PATH=$PWD/bin:$PATH LD_LIBRARY_PATH=$LIB
    regex2dfa 'b(aa)*' | dot2dfa | minimize | colex-intervals | powerB | detwidth >result.dot
    exits 0 colex-verify result.dot <(colex-narrow result.dot)
    assert_equal "${lines[0]}" 'b(aa)*: the width is 2'
    prints 1 detwidth -T text <(randdfa --family wheeler)
    prints no bash -c "echo 'p cnf 2 1
        1 2 0' | sat2dfa | detwidth --wheeler -T text || true"
}

@test "the example builds against the static library, whose names all have the prefix" {
    [[ -e $LIB/libcolex.a ]] || skip "built without the static library"
    read -ra options < <(flags --static --cflags --libs)
    $COMPILER "$EXAMPLES/width.c" "${options[@]/#-lcolex/$LIB/libcolex.a}" -o static
    exits 0 ./static
    assert_equal "${lines[0]}" "width: 2"
    assert_equal "$(nm -g --defined-only "$LIB/libcolex.a" | awk 'NF == 3 && $3 !~ /^(colex_|__)/')" ""
}

# block LANGUAGE NUMBER: one of the code blocks of docs/contributing.md.
block() {
    awk -v opening='```'"$1" -v wanted="$2" '
        /^```/ { inside = $0 == opening && ++seen == wanted; next } inside' "$TOP/docs/contributing.md"
}

@test "the manual's example of a new format is one file and one row" {
    mkdir formats
    block text 1 >even.txt
    block c 1 >edges_read.c
    block c 2 | sed '/^#define COLEX_FORMATS/r /dev/stdin' "$TOP/formats/table.h" >formats/table.h
    read -ra warnings < <(setting AM_CFLAGS)
    read -ra libraries < <(flags --static --libs-only-l)
    $COMPILER "${warnings[@]}" -Werror -D_GNU_SOURCE -I. -I"$TOP/src" -I"$TOP" -o detwidth \
        edges_read.c "$TOP/formats/table.c" "$BUILD/src/cli/main/detwidth.o" \
        "$BUILD"/.libs/lib{cli,internal}.a "${libraries[@]/#-lcolex/-lm}"
    refuses 2 'cannot tell the format' detwidth even.txt
    prints 2 ./detwidth -T text even.txt
    prints 1 ./detwidth -T text --from edges --accept all even.txt
    assert_contains "$(./detwidth --help)" edges
    echo 'even a' >>even.txt
    refuses 2 "even.txt:5: expected 'from symbol to'" ./detwidth even.txt
}

@test "a program prefix reaches the man pages and the completion, and uninstall leaves no file" {
    local renamed=transform='s,^,x-,' there=$PWD/stage
    staged install "$there" "$renamed"
    prints 2 "$there${BIN#"$STAGE"}/x-detwidth" -T text "$EXAMPLES/figure1.dot"
    test -s "$there${SHARE#"$STAGE"}/man/man1/x-detwidth.1"
    # shellcheck source=/dev/null
    source "$there${SHARE#"$STAGE"}/bash-completion/completions/x-minimize"
    [[ $(complete -p) == "complete -F "*" x-minimize" && $(complete -p | wc -l) == 1 ]]
    staged uninstall "$there" "$renamed"
    assert_equal "$(find "$there" ! -type d)" ""
}

@test "configure names the package of a library that is missing" {
    # configure will not run for another folder in a tree that is configured in place.
    [[ ! -e $TOP/config.status ]] || skip "the sources are configured in place"
    exits 1 env PKG_CONFIG_LIBDIR=/nonexistent PKG_CONFIG_PATH= "$TOP/configure" --quiet
    assert_contains "$stderr" "install the package libgraphviz-dev"
}
