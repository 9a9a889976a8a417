<?xml version="1.0" encoding="utf-8"?>
<!-- For openbeelden.csv in the repository beeldengeluid/extending-peertube, from the Netherlands Institute for Sound and Vision. -->
<target id="open-beelden" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="nl">Open Beelden</name>
  <language>dut</language>
  <file header="false"/>
  <mapping>
    <field to="identifier" from="1"/>
    <field to="title" from="2" entities="true"/>
    <field to="title.alternative" from="3" entities="true"/>
    <field to="subject" from="4" entities="true" split=";"/>
    <field to="description" from="5" entities="true"/>
    <field to="description" from="6" entities="true"/>
    <field to="creator" from="7" entities="true" split=" / " pattern="^(?'value'.+?)(?:\s*\((?'role'[^()]+)\))?$"/>
    <field to="date" from="8"/>
    <field to="relation" from="9"/>
    <field to="rights" from="10"/>
    <field to="relation" from="11"/>
    <field to="publisher" value="Nederlands Instituut voor Beeld en Geluid"/>
    <field to="type" value="MovingImage"/>
    <field to="language" value="dut"/>
  </mapping>
</target>
