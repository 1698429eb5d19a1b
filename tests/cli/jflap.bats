#!/usr/bin/env bats
# JFLAP's files, through the filters.
load ../support/cli

@test "the examples have their widths, alone and joined" {
    prints 2 detwidth -T text "$EXAMPLES/even-a.jff"
    assert_equal "${stderr-}" ""
    cat "$EXAMPLES/homework.jff" "$EXAMPLES/even-a.jff" >both.jff
    prints $'3\n2' detwidth -T text both.jff
}

@test "the homework accepts what its note says" {
    minimize -T dfa "$EXAMPLES/homework.jff" |
        diff - <(regex2dfa -T dfa 'b*(ab*ab*ab*)*|(a|b)*ab')
}

@test "a file from Windows reads alike" {
    sed 's/$/\&#13;\r/; $s/&#13;//' "$EXAMPLES/homework.jff" | iconv -t UTF-16 >windows.jff
    minimize -T dfa windows.jff | diff - <(minimize -T dfa "$EXAMPLES/homework.jff")
}

@test "what we write has the structure of JFLAP 7" {
    regex2dfa -T jflap 'a?' >written.jff
    diff written.jff - <<'END'
<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with colex for JFLAP 7.1.--><structure>
	<type>fa</type>
	<automaton>
		<!--The list of states.-->
		<state id="0" name="0">
			<x>90.0</x>
			<y>90.0</y>
			<initial/>
			<final/>
		</state>
		<state id="1" name="1">
			<x>230.0</x>
			<y>90.0</y>
			<final/>
		</state>
		<!--The list of transitions.-->
		<transition>
			<from>0</from>
			<to>1</to>
			<read>a</read>
		</transition>
	</automaton>
</structure>
END
}

@test "the first form of the order's note still reads, and --order replaces it" {
    dot2dfa -T jflap "$DATA/xml/order-note1.jff" | diff - "$DATA/xml/order-note1.jff"
    exits 0 dot2dfa --order 0-9,x -T jflap "$DATA/xml/order-note1.jff"
    assert_lacks "$output" "<note>"
}

@test "--start takes an id or a name" {
    minimize --start 4 -T dfa "$EXAMPLES/homework.jff" | diff - <(regex2dfa -T dfa '(a|b)*ab')
    minimize --start q4 -T dfa "$EXAMPLES/homework.jff" | diff - <(regex2dfa -T dfa '(a|b)*ab')
}

@test "an unmarked automaton is written with a warning" {
    exits 0 dot2dfa -T jflap <<<'digraph { s [shape=point]; s -> p; p -> p [label=a] }'
    assert_contains "${stderr-}" "in a JFLAP file means the empty language"
}

@test "a deep expression needs no deep stack" {
    {
        printf '<structure><type>re</type><expression>'
        head -c 100000 /dev/zero | tr '\0' '('
        printf aa
        head -c 100000 /dev/zero | tr '\0' ')'
        printf '*</expression></structure>'
    } >deep.jff
    prints 2 detwidth -T text deep.jff
}
