<?xml version="1.0" encoding="UTF-8"?>
<colex version="1">
<automaton name="even-a">
  <alphabet order="natural">
    <symbol text="a"/>
    <symbol text="b"/>
  </alphabet>
  <state id="0" name="even" start="true" accepting="true"/>
  <state id="1" name="odd"/>
  <transition from="0" symbol="a" to="1"/>
  <transition from="0" symbol="b" to="0"/>
  <transition from="1" symbol="a" to="0"/>
  <transition from="1" symbol="b" to="1"/>
  <power p="2">
    <set id="0" states="0 1"/>
    <transition from="0" symbol="a" to="0"/>
    <transition from="0" symbol="b" to="0"/>
    <cycle>
      <step symbol="a" to="0"/>
    </cycle>
  </power>
  <result width="2" lower="2" upper="2" below="2" answer="no" automaton-width="2">
    <witness>
      <symbol text="a"/>
      <member state="0"/>
      <member state="1"/>
    </witness>
  </result>
</automaton>
<automaton name="even-a">
  <alphabet order="natural">
    <symbol text="a"/>
    <symbol text="b"/>
  </alphabet>
  <state id="0" name="even" start="true" accepting="true"/>
  <state id="1" name="odd"/>
  <transition from="0" symbol="a" to="1"/>
  <transition from="0" symbol="b" to="0"/>
  <transition from="1" symbol="a" to="0"/>
  <transition from="1" symbol="b" to="1"/>
  <result width="2" lower="2" upper="2" automaton-width="2">
    <shard index="1" count="2" plan="1989345545" upper="2"/>
    <witness>
      <symbol text="a"/>
      <member state="0"/>
      <member state="1"/>
    </witness>
  </result>
</automaton>
<automaton name="even-a">
  <alphabet order="natural">
    <symbol text="a"/>
    <symbol text="b"/>
  </alphabet>
  <state id="0" name="even" start="true" accepting="true"/>
  <state id="1" name="odd"/>
  <transition from="0" symbol="a" to="1"/>
  <transition from="0" symbol="b" to="0"/>
  <transition from="1" symbol="a" to="0"/>
  <transition from="1" symbol="b" to="1"/>
  <intervals width="2">
    <interval state="0" inf="ε" sup="…(b)" inf-rank="1" sup-rank="3" chain="1"/>
    <interval state="1" inf="a" sup="…(b)" inf-rank="2" sup-rank="3" chain="2"/>
  </intervals>
</automaton>
</colex>
