<?xml version="1.0" encoding="utf-8"?>
<!-- For the unpacked files under data-news-csv in the repository polomarcus/television-news-analyser. -->
<target id="fr-tv-news" type="catalogue"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name xml:lang="fr">Journaux télévisés de France 2</name>
  <name xml:lang="en">France 2 television news</name>
  <language>fre</language>
  <mapping>
    <field to="identifier" from="url"/>
    <field to="title" from="title"/>
    <field to="description" from="description"/>
    <!-- Many timestamps are midnight in Paris written in UTC, which is the day before. -->
    <field to="date.issued" from="date" timezone="Europe/Paris" precision="day"/>
    <field to="contributor" from="presenter" role="Présentation"/>
    <field to="publisher" from="media"/>
    <field to="relation" from="urlTvNews"/>
    <field to="type" value="MovingImage"/>
    <field to="language" value="fre"/>
  </mapping>
</target>
