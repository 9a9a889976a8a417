<?xml version="1.0" encoding="utf-8"?>
<!-- For 2001/am-2001.csv in the repository wragge/radio-national-data, which Tim Sherratt harvested from Trove. -->
<target id="abc-am" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="en">ABC Radio National: AM, 2001</name>
  <language>eng</language>
  <mapping>
    <field to="identifier" from="url"/>
    <field to="title" from="title" entities="true"/>
    <field to="contributor" from="contributor" entities="true" split=";" pattern="^(?'value'.+?)(?:\s*\((?'role'[^()]+)\))?$"/>
    <field to="date.issued" from="date"/>
    <field to="relation.isPartOf" from="isPartOf"/>
    <field to="description" from="abstract" entities="true"/>
    <field to="subject" from="subject" entities="true" split=";"/>
    <field to="publisher" from="publisher"/>
    <field to="rights" from="rights"/>
    <field to="relation" from="troveUrl"/>
    <field to="type" value="Sound"/>
    <field to="language" value="eng"/>
  </mapping>
</target>
