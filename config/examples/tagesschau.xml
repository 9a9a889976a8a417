<?xml version="1.0" encoding="utf-8"?>
<!-- For data/raw.xlsx in the repository jhKessler/Tagesschau-Analysis, by Johnny Kessler. -->
<target id="tagesschau" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="de">ARD tagesschau</name>
  <language>ger</language>
  <mapping>
    <!-- The file has no identifiers. The time of day tells the bulletins of one day apart. -->
    <field to="title" from="title"/>
    <field to="date.issued" from="time_text"/>
    <field to="subject" from="article" split=","/>
    <field to="publisher" value="ARD"/>
    <field to="type" value="MovingImage"/>
    <field to="language" value="ger"/>
  </mapping>
</target>
