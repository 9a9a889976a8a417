<?xml version="1.0" encoding="utf-8"?>
<!-- For aDIS/BMS. The selectors are tested on saved pages; the request is untried on a live site. -->
<target id="adis" type="web"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name>An aDIS catalogue</name>
  <language>ger</language>
  <request url="https://library.example.org/aDISWeb/app?search={query}&amp;page={page}"/>
  <results item="li.rList_li" total="#R06" totalPattern="Treffer: ([\d.]+)" none="div.alert:contains('erfolglos')"/>
  <mapping>
    <field to="identifier" from="." attribute="data-ajax"/>
    <field to="title" from=".rList_titel a"/>
    <field to="creator" from=".rList_name + .rList_name"/>
    <field to="date" from=".rList_jahr" pattern="\d{4}"/>
    <field to="format.medium" from=".rList_medium img" attribute="alt"/>
    <field to="source" from=".rList_signatur"/>
  </mapping>
</target>
