<?xml version="1.0" encoding="UTF-8"?>
<colex version="1">
<automaton name="ac*a|bc*b">
  <alphabet order="listed">
    <symbol text="a"/>
    <symbol text="c"/>
    <symbol text="b"/>
  </alphabet>
  <state id="0" start="true"/>
  <state id="1"/>
  <state id="2"/>
  <state id="3" accepting="true"/>
  <transition from="0" symbol="a" to="1"/>
  <transition from="0" symbol="b" to="2"/>
  <transition from="1" symbol="a" to="3"/>
  <transition from="1" symbol="c" to="1"/>
  <transition from="2" symbol="c" to="2"/>
  <transition from="2" symbol="b" to="3"/>
  <result width="1" lower="1" upper="1" automaton-width="2">
  </result>
</automaton>
</colex>
