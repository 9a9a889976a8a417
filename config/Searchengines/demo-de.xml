<?xml version="1.0" encoding="utf-8"?>
<!-- An invented archive. -->
<target id="demo-de" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="en">Funkhaus Lindenau (invented)</name>
  <name xml:lang="de">Funkhaus Lindenau (erfunden)</name>
  <name xml:lang="fr">Funkhaus Lindenau (fictive)</name>
  <description xml:lang="en">An invented German regional broadcaster, with news, features and radio plays.</description>
  <description xml:lang="de">Ein erfundener deutscher Regionalsender mit Nachrichten, Features und Hörspielen.</description>
  <description xml:lang="fr">Une radio régionale allemande fictive : informations, reportages et pièces radiophoniques.</description>
  <colour>#3f7d4e</colour>
  <language>ger</language>
  <file path="../demo/funkhaus-lindenau.xlsx"/>
  <mapping>
    <field to="identifier" from="Archivnummer"/>
    <field to="title" from="Titel"/>
    <field to="relation.isPartOf" from="Sendereihe"/>
    <field to="date.issued" from="Erstsendung"/>
    <field to="format.extent" from="Dauer"/>
    <field to="type" from="Gattung"/>
    <field to="subject" from="Schlagwörter" split=","/>
    <field to="description" from="Inhalt"/>
    <field to="creator" from="Autor" role="Autor"/>
    <field to="contributor" from="Sprecher" role="Sprecher"/>
    <field to="publisher" value="Funkhaus Lindenau"/>
    <field to="language" value="de"/>
    <field to="rights" value="Erfundene Beispieldaten"/>
  </mapping>
</target>
