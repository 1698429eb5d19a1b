<?xml version="1.0" encoding="UTF-8"?>
<colex version="1">
<automaton name="nfa">
  <alphabet order="listed">
    <symbol text="go"/>
    <range first="a" last="c"/>
    <range first="\u{0}" last="\u{1}"/>
    <symbol text="\u{5C}u{"/>
  </alphabet>
  <state id="0" name="&lt;p&gt;&#9;\u{1B}" start="true"/>
  <state id="1" start="true"/>
  <state id="2" name="" accepting="true"/>
  <transition from="0" symbol="go" to="2"/>
  <transition from="0" first="a" last="c" to="1"/>
  <empty-move from="0" to="1"/>
  <transition from="1" first="\u{0}" last="\u{1}" to="2"/>
  <transition from="2" symbol="\u{5C}u{" to="0"/>
</automaton>
<automaton name="unmarked" unmarked="true">
  <alphabet order="natural">
    <symbol text="a"/>
  </alphabet>
  <state id="0" start="true"/>
  <transition from="0" symbol="a" to="0"/>
</automaton>
</colex>
