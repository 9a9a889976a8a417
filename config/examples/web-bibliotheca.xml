<?xml version="1.0" encoding="utf-8"?>
<!-- For a BIBLIOTHECA Web-OPAC. The selectors are tested on a saved result page; the request and the no-hits case are untried on a live site. -->
<target id="bibliotheca" type="web"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name>A BIBLIOTHECA catalogue</name>
  <language>ger</language>
  <request url="https://library.example.org/index.asp?stichwort={query}&amp;page={page}"/>
  <results item="tr.result_treffer, tr.result_trefferX" total=".result_gefunden"/>
  <mapping>
    <!-- A hit's link counts from the start of the list, so the media number in a comment has to identify it. -->
    <field to="identifier" from="." attribute="#html" pattern="MEDIENNR: (\w+)"/>
    <!-- One link holds "Author:", a line break, and "Title / statement of responsibility - year". -->
    <field to="creator" from="td:nth-child(2) a" pattern="^([^\n]+):\n"/>
    <field to="title" from="td:nth-child(2) a" pattern="^(?:[^\n]+:\n)?([^\n]+?)(?: / |\n| - \d{4}$|$)"/>
    <field to="date" from="td:nth-child(2) a" pattern="(\d{4})$"/>
    <field to="format.medium" from="td:first-child img" attribute="alt"/>
  </mapping>
</target>
