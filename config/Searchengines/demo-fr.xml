<?xml version="1.0" encoding="utf-8"?>
<!-- An invented archive. -->
<target id="demo-fr" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="en">Télé Port-Aubin (invented)</name>
  <name xml:lang="de">Télé Port-Aubin (erfunden)</name>
  <name xml:lang="fr">Télé Port-Aubin (fictive)</name>
  <description xml:lang="en">An invented television station in a French port, with its news and magazines.</description>
  <description xml:lang="de">Ein erfundener Fernsehsender einer französischen Hafenstadt, mit Nachrichten und Magazinen.</description>
  <description xml:lang="fr">La télévision fictive d’un port français, avec ses journaux et ses magazines.</description>
  <colour>#4a63b8</colour>
  <language>fre</language>
  <file path="../demo/tele-port-aubin.csv" encoding="windows-1252"/>
  <mapping>
    <field to="identifier" from="Cote"/>
    <field to="title" from="Titre"/>
    <field to="relation.isPartOf" from="Collection"/>
    <field to="date.issued" join="-">
      <part from="Année"/>
      <part from="Mois"/>
      <part from="Jour"/>
    </field>
    <field to="type" from="Genre" default="Non classé">
      <map from="JT" to="Journal télévisé"/>
      <map from="MAG" to="Magazine"/>
      <map from="DOC" to="Documentaire"/>
      <map from="DEB" to="Débat"/>
      <map from="FIC" to="Fiction"/>
      <map from="MUS" to="Musique"/>
      <map from="SPO" to="Sport"/>
    </field>
    <field to="subject" from="Descripteurs" split=" / "/>
    <field to="description" from="Résumé"/>
    <field to="contributor" from="Générique" split=" / " pattern="^(?'value'.+?)(?: \((?'role'[^()]+)\))?$"/>
    <field to="format.medium" from="Support"/>
    <field to="publisher" value="Télé Port-Aubin"/>
    <field to="language" value="fr"/>
    <field to="rights" value="Données fictives"/>
  </mapping>
</target>
