<?xml version="1.0" encoding="utf-8"?>
<!-- For a Greenstone 2 collection with the default result format. Untried on a live library: compare it with yours, using `opac check greenstone`. -->
<target id="greenstone" type="web"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../schemas/target.xsd">
  <name>A Greenstone digital library</name>
  <!-- c: the collection. t=0: all of the words. s=0: no stemming. m=-1: no cap on hits. l=en: the messages that the selectors look for. -->
  <request url="https://library.example.org/greenstone/cgi-bin/library.cgi?a=q&amp;c=demo&amp;l=en&amp;w=utf-8&amp;t=0&amp;k=1&amp;s=0&amp;m=-1&amp;q={query}&amp;r={start}&amp;o={count}"/>
  <results item="table.v_list tr" total="body" totalPattern="(\d+) documents? matched the query" none="body:contains('No documents matched the query')"/>
  <!-- It searches the documents' text, and lists only their titles. -->
  <capabilities returns="part"/>
  <mapping>
    <!-- A link repeats the query; only the document's id in it lasts. -->
    <field to="identifier" from="td:first-child a" attribute="href" pattern="[?&amp;]d=([^&amp;]+)"/>
    <field to="title" from="td:last-child" pattern="^[^\n]+"/>
    <field to="relation" from="td:first-child a" attribute="href"/>
  </mapping>
</target>
