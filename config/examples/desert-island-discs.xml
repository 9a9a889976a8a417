<?xml version="1.0" encoding="utf-8"?>
<!-- For output/desert-island-discs-episodes.csv in the repository Praful/desert-island-discs. -->
<target id="desert-island-discs" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="en">BBC Desert Island Discs</name>
  <language>eng</language>
  <mapping>
    <field to="identifier" from="URL"/>
    <field to="title" from="Episode title"/>
    <field to="contributor" from="Castaway" role="Castaway"/>
    <field to="contributor" from="Presenter" role="Presenter"/>
    <field to="subject" from="Job"/>
    <field to="date.issued" from="Date first broadcast"/>
    <field to="description" from="Book" pattern="^" replace="Book: "/>
    <field to="description" from="Luxury" pattern="^" replace="Luxury: "/>
    <field to="description" from="Favourite track" pattern="^" replace="Favourite track: "/>
    <field to="relation.hasPart" join=": "><part from="Artist 1"/><part from="Song 1"/></field>
    <field to="relation.hasPart" join=": "><part from="Artist 2"/><part from="Song 2"/></field>
    <field to="relation.hasPart" join=": "><part from="Artist 3"/><part from="Song 3"/></field>
    <field to="relation.hasPart" join=": "><part from="Artist 4"/><part from="Song 4"/></field>
    <field to="relation.hasPart" join=": "><part from="Artist 5"/><part from="Song 5"/></field>
    <field to="relation.hasPart" join=": "><part from="Artist 6"/><part from="Song 6"/></field>
    <field to="relation.hasPart" join=": "><part from="Artist 7"/><part from="Song 7"/></field>
    <field to="relation.hasPart" join=": "><part from="Artist 8"/><part from="Song 8"/></field>
    <!-- A few episodes list more discs than there are headings. -->
    <field to="relation.hasPart" join=": " optional="true"><part from="27"/><part from="28"/></field>
    <field to="relation.hasPart" join=": " optional="true"><part from="29"/><part from="30"/></field>
    <field to="relation.hasPart" join=": " optional="true"><part from="31"/><part from="32"/></field>
    <field to="relation.hasPart" join=": " optional="true"><part from="33"/><part from="34"/></field>
    <field to="relation.hasPart" join=": " optional="true"><part from="35"/><part from="36"/></field>
    <field to="relation.hasPart" join=": " optional="true"><part from="37"/><part from="38"/></field>
    <field to="relation.hasPart" join=": " optional="true"><part from="39"/><part from="40"/></field>
    <field to="relation.hasPart" join=": " optional="true"><part from="41"/><part from="42"/></field>
    <field to="relation.isPartOf" value="Desert Island Discs"/>
    <field to="publisher" value="BBC"/>
    <field to="type" value="Sound"/>
    <field to="language" value="eng"/>
  </mapping>
</target>
