#!/usr/bin/env bats
# -o, and writes that fail.
# shellcheck disable=SC2154

load ../support/cli

FIGURE1=$EXAMPLES/figure1.dot

@test "-o replaces a file and keeps its mode, and a new file follows the umask" {
    cp "$EXAMPLES/figure3.dot" own.dot
    chmod 640 own.dot
    prints "" minimize -o own.dot own.dot
    prints "figure3: 6 states, 10 transitions" dot2dfa -T text own.dot
    (umask 002 && minimize -o new.dot own.dot)
    assert_equal "$(stat -c %a own.dot new.dot | xargs)" "640 664"
}

@test "-o leaves the old file where there is no result, and keeps a survey's good ones" {
    echo old >kept
    refuses 2 "empty" detwidth -o kept </dev/null
    refuses 2 "give one" detwidth --wheeler -p 3 -o kept "$FIGURE1"
    assert_equal "$(ls -A) $(<kept)" "kept old"
    exits 2 detwidth -T text -o kept missing "$FIGURE1"
    assert_equal "$(<kept)" 2
}

@test "-o leaves the old file where a write fails halfway" {
    echo old >kept
    refuses 2 "randdfa: kept: cannot write: File too large" \
        bash -c 'ulimit -f 4 && exec randdfa -n 50 -c 100 -o kept'
    assert_equal "$(ls -A) $(<kept)" "kept old"
}

@test "-o writes through symbolic links, also dangling ones" {
    mkdir folder
    ln -s folder/middle link
    ln -s target folder/middle
    for _ in new old; do
        detwidth -T text -o link "$FIGURE1"
        assert_equal "$(readlink link) $(<folder/target)" "folder/middle 2"
    done
    ln -s loop loop
    refuses 2 "loop: cannot write" minimize -o loop "$FIGURE1"
}

@test "-o writes to a FIFO, to /dev/stdout and to a descriptor" {
    mkfifo pipe
    detwidth -T text -o pipe "$FIGURE1" 3>&- &
    assert_equal "$(<pipe)" 2
    wait $!
    prints 2 detwidth -T text -o /dev/stdout "$FIGURE1"
    prints 2 detwidth -T text -o - "$FIGURE1"
    { echo a && detwidth -T text -o /dev/stdout "$FIGURE1" && echo b; } >log
    detwidth -T text -o /dev/fd/5 "$FIGURE1" 5>>log
    assert_equal "$(xargs <log)" "a 2 b 2"
}

@test "an output that cannot be opened is refused before any input is read" {
    refuses 2 "no/such: cannot write: No such file" minimize -o no/such missing
    assert_lacks "$stderr" missing
    refuses 2 "Is a directory" minimize -o . "$FIGURE1"
}

@test "a failed write is an error, said once" {
    exits 2 detwidth -T xml -o /dev/full "$FIGURE1" "$FIGURE1"
    assert_equal "$stderr" "detwidth: /dev/full: cannot write: No space left on device"
    refuses 2 "stdout: cannot write" bash -c 'randdfa >&-'
    refuses 2 "cannot write" bash -c 'randdfa --help >/dev/full'
}

@test "with standard error closed, no message gets into the file" {
    detwidth -v -T text -o width "$FIGURE1" 2>&-
    assert_equal "$(<width)" 2
}
