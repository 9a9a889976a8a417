<?xml version="1.0" encoding="utf-8"?>
<metasearch xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="schemas/metasearch.xsd">
  <general>
    <name xml:lang="en">Broadcast archives</name>
    <name xml:lang="de">Rundfunkarchive</name>
    <name xml:lang="fr">Archives audiovisuelles</name>
    <description xml:lang="en">Radio and television programmes from several archives, in one search.</description>
    <description xml:lang="de">Hörfunk- und Fernsehsendungen aus mehreren Archiven, mit einer Suche.</description>
    <description xml:lang="fr">Les émissions de radio et de télévision de plusieurs archives, en une seule recherche.</description>
    <logo path="logo.svg"/>
    <colour>#14456b</colour>
  </general>
  <search>
    <forms>
      <form><formid>simple</formid><itemid>mainFields</itemid></form>
      <form><formid>advanced</formid><itemid>mainFields</itemid><itemid>furtherFields</itemid><rows>3</rows></form>
    </forms>
    <!-- A form or field without a <name> has its built-in one, in every language. -->
    <item>
      <itemid>mainFields</itemid>
      <fields>
        <field><id>dc_text</id></field>
        <field><id>dc_title</id></field>
        <field><id>dc_subject</id></field>
        <field><id>dc_creator</id></field>
        <field><id>dc_contributor</id></field>
        <field><id>dc_description</id></field>
      </fields>
    </item>
    <item>
      <itemid>furtherFields</itemid>
      <fields>
        <field><id>dc_relation_isPartOf</id></field>
        <field><id>dc_type</id></field>
        <field><id>dc_publisher</id></field>
        <field><id>dc_language</id></field>
        <field><id>dc_identifier</id></field>
      </fields>
    </item>
  </search>
  <collections>
    <collection id="sport" query="type:sport">
      <name xml:lang="en">Sport</name>
      <description xml:lang="en">Matches, races and regattas, as they were reported on the day.</description>
      <description xml:lang="de">Spiele, Rennen und Regatten, wie am selben Tag von ihnen berichtet wurde.</description>
      <description xml:lang="fr">Matchs, courses et régates, tels qu’ils furent racontés le jour même.</description>
      <collection id="sport-since-1990" query="date:>=1990">
        <name xml:lang="en">Sport since 1990</name>
        <name xml:lang="de">Sport seit 1990</name>
        <name xml:lang="fr">Le sport depuis 1990</name>
      </collection>
    </collection>
    <collection id="sea" query="subject:(fish* OR harbour* OR sea OR Hafen* OR Fisch* OR pêche OR port* OR mer)">
      <name xml:lang="en">Sea and harbours</name>
      <name xml:lang="de">Meer und Häfen</name>
      <name xml:lang="fr">La mer et les ports</name>
      <description xml:lang="en">Fishing fleets, quaysides and the people who worked them.</description>
      <description xml:lang="de">Fischereiflotten, Kais und die Menschen, die dort arbeiteten.</description>
      <description xml:lang="fr">Les flottes de pêche, les quais et ceux qui y travaillaient.</description>
    </collection>
    <collection id="sixties" query="date:1960..1969">
      <name xml:lang="en">The sixties</name>
      <name xml:lang="de">Die Sechzigerjahre</name>
      <name xml:lang="fr">Les années soixante</name>
      <description xml:lang="en">Everything that was broadcast from 1960 to 1969.</description>
      <description xml:lang="de">Alles, was von 1960 bis 1969 gesendet wurde.</description>
      <description xml:lang="fr">Tout ce qui fut diffusé de 1960 à 1969.</description>
    </collection>
  </collections>
  <thesaurus>
    <vocabulary id="starter" path="demo/subjects.csv" title="Starter subjects and places (model-written)"/>
  </thesaurus>
  <resultlist>
    <number>10</number>
    <pagenumber>5</pagenumber>
  </resultlist>
</metasearch>
