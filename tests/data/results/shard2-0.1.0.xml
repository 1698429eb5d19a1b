<?xml version="1.0" encoding="UTF-8"?>
<colex version="1">
<automaton name="complete-30-seed-4">
  <alphabet order="natural">
    <symbol text="0"/>
    <symbol text="1"/>
  </alphabet>
  <state id="0" start="true" accepting="true"/>
  <state id="1"/>
  <state id="2"/>
  <state id="3" accepting="true"/>
  <state id="4" name="12"/>
  <state id="5" name="10" accepting="true"/>
  <state id="6" name="7"/>
  <state id="7" name="14"/>
  <state id="8" name="4" accepting="true"/>
  <state id="9" name="23"/>
  <state id="10" name="27"/>
  <state id="11" name="17"/>
  <state id="12" name="11"/>
  <state id="13" name="15" accepting="true"/>
  <state id="14" name="8"/>
  <state id="15" name="5" accepting="true"/>
  <state id="16" name="6"/>
  <state id="17" name="13"/>
  <state id="18" name="16"/>
  <state id="19" accepting="true"/>
  <state id="20" name="25" accepting="true"/>
  <state id="21" name="9" accepting="true"/>
  <state id="22" name="24" accepting="true"/>
  <state id="23" name="18" accepting="true"/>
  <state id="24" name="21"/>
  <state id="25" name="20" accepting="true"/>
  <state id="26"/>
  <state id="27" name="22"/>
  <state id="28" name="29" accepting="true"/>
  <state id="29" name="28" accepting="true"/>
  <transition from="0" symbol="0" to="1"/>
  <transition from="0" symbol="1" to="2"/>
  <transition from="1" symbol="0" to="3"/>
  <transition from="1" symbol="1" to="4"/>
  <transition from="2" symbol="0" to="5"/>
  <transition from="2" symbol="1" to="6"/>
  <transition from="3" symbol="0" to="7"/>
  <transition from="3" symbol="1" to="8"/>
  <transition from="4" symbol="0" to="9"/>
  <transition from="4" symbol="1" to="10"/>
  <transition from="5" symbol="0" to="11"/>
  <transition from="5" symbol="1" to="12"/>
  <transition from="6" symbol="0" to="10"/>
  <transition from="6" symbol="1" to="6"/>
  <transition from="7" symbol="0" to="13"/>
  <transition from="7" symbol="1" to="14"/>
  <transition from="8" symbol="0" to="15"/>
  <transition from="8" symbol="1" to="6"/>
  <transition from="9" symbol="0" to="10"/>
  <transition from="9" symbol="1" to="5"/>
  <transition from="10" symbol="0" to="16"/>
  <transition from="10" symbol="1" to="17"/>
  <transition from="11" symbol="0" to="7"/>
  <transition from="11" symbol="1" to="0"/>
  <transition from="12" symbol="0" to="6"/>
  <transition from="12" symbol="1" to="17"/>
  <transition from="13" symbol="0" to="18"/>
  <transition from="13" symbol="1" to="19"/>
  <transition from="14" symbol="0" to="17"/>
  <transition from="14" symbol="1" to="20"/>
  <transition from="15" symbol="0" to="16"/>
  <transition from="15" symbol="1" to="21"/>
  <transition from="16" symbol="0" to="22"/>
  <transition from="16" symbol="1" to="14"/>
  <transition from="17" symbol="0" to="23"/>
  <transition from="17" symbol="1" to="24"/>
  <transition from="18" symbol="0" to="25"/>
  <transition from="18" symbol="1" to="1"/>
  <transition from="19" symbol="0" to="13"/>
  <transition from="19" symbol="1" to="26"/>
  <transition from="20" symbol="0" to="14"/>
  <transition from="20" symbol="1" to="3"/>
  <transition from="21" symbol="0" to="18"/>
  <transition from="21" symbol="1" to="8"/>
  <transition from="22" symbol="0" to="22"/>
  <transition from="22" symbol="1" to="2"/>
  <transition from="23" symbol="0" to="10"/>
  <transition from="23" symbol="1" to="27"/>
  <transition from="24" symbol="0" to="16"/>
  <transition from="24" symbol="1" to="2"/>
  <transition from="25" symbol="0" to="20"/>
  <transition from="25" symbol="1" to="28"/>
  <transition from="26" symbol="0" to="29"/>
  <transition from="26" symbol="1" to="1"/>
  <transition from="27" symbol="0" to="21"/>
  <transition from="27" symbol="1" to="20"/>
  <transition from="28" symbol="0" to="27"/>
  <transition from="28" symbol="1" to="7"/>
  <transition from="29" symbol="0" to="3"/>
  <transition from="29" symbol="1" to="21"/>
  <result lower="10" upper="12" automaton-width="19">
    <shard index="2" count="2" plan="483261167" upper="10"/>
    <witness>
      <symbol text="0"/>
      <symbol text="1"/>
      <member state="0"/>
      <member state="1"/>
      <member state="4"/>
      <member state="5"/>
      <member state="8"/>
      <member state="14"/>
      <member state="19"/>
      <member state="20"/>
      <member state="21"/>
      <member state="24"/>
    </witness>
  </result>
</automaton>
</colex>
