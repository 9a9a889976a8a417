<?xml version="1.0" encoding="utf-8"?>
<!-- An invented archive. -->
<target id="demo-en" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="en">Saltcombe Radio (invented)</name>
  <name xml:lang="de">Saltcombe Radio (erfunden)</name>
  <name xml:lang="fr">Saltcombe Radio (fictive)</name>
  <description xml:lang="en">An invented local radio station on the English coast, on air since the 1930s.</description>
  <description xml:lang="de">Ein erfundener Lokalsender an der englischen Küste, seit den 1930er-Jahren auf Sendung.</description>
  <description xml:lang="fr">Une radio locale fictive de la côte anglaise, à l’antenne depuis les années 1930.</description>
  <colour>#b5482a</colour>
  <language>eng</language>
  <file path="../demo/saltcombe-radio.csv"/>
  <mapping>
    <field to="identifier" from="Tape no"/>
    <field to="title" from="Programme title"/>
    <field to="relation.isPartOf" from="Series"/>
    <field to="date.issued" from="TX date" format="dd/MM/yyyy"/>
    <field to="type" from="Genre"/>
    <field to="subject" from="Keywords" split=";"/>
    <field to="description" from="Synopsis"/>
    <field to="creator" from="Producer" role="Producer"/>
    <field to="contributor" from="Presenter" role="Presenter"/>
    <field to="format.extent" from="Minutes" pattern="^\d+$" replace="$0 min"/>
    <field to="publisher" value="Saltcombe Radio"/>
    <field to="language" value="en"/>
    <field to="rights" value="Invented sample data"/>
  </mapping>
</target>
