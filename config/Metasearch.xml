<?xml version="1.0" encoding="utf-8"?>
<metasearch xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="schemas/metasearch.xsd">
  <general>
    <name>Broadcast archives</name>
  </general>
  <resultlist>
    <number>10</number>
    <pagenumber>5</pagenumber>
  </resultlist>
</metasearch>
