<?xml version="1.0" encoding="utf-8"?>
<!-- For BBCSoundEffects.csv in the repository FThompson/BBCSoundDownloader. -->
<target id="bbc-sound-effects" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="en">BBC sound effects</name>
  <language>eng</language>
  <mapping>
    <!-- The location is a file's name, and the description is the only name that an effect has. -->
    <field to="identifier" from="location"/>
    <field to="title" from="description"/>
    <field to="subject" from="category" split=":"/>
    <field to="format.extent" from="secs" pattern="^\d+$" replace="$0 s"/>
    <field to="relation.isPartOf" from="CDName"/>
    <field to="source" join=", track ">
      <part from="CDNumber"/>
      <part from="tracknum"/>
    </field>
    <field to="publisher" value="BBC"/>
    <field to="type" value="Sound"/>
  </mapping>
</target>
