<!-- The built-in mapping of Dublin Core, in XML or as labelled lines of text. -->
<target id="dublin-core" type="sru">
  <mapping>
    <field to="identifier" from="identifier"/>
    <field to="identifier" from="@about"/>
    <field to="title" from="title"/>
    <field to="creator" from="creator"/>
    <field to="subject" from="subject"/>
    <field to="description" from="description"/>
    <field to="publisher" from="publisher"/>
    <field to="contributor" from="contributor"/>
    <field to="date" from="date"/>
    <field to="type" from="type"/>
    <field to="format" from="format"/>
    <field to="source" from="source"/>
    <field to="language" from="language"/>
    <field to="relation" from="relation"/>
    <field to="coverage" from="coverage"/>
    <field to="rights" from="rights"/>
    <field to="title.alternative" from="alternative"/>
    <field to="date.issued" from="issued"/>
    <field to="date.created" from="created"/>
    <field to="date.modified" from="modified"/>
    <field to="format.extent" from="extent"/>
    <field to="format.medium" from="medium"/>
    <field to="relation.isPartOf" from="isPartOf"/>
    <field to="relation.isVersionOf" from="isVersionOf"/>
    <field to="relation.replaces" from="replaces"/>
    <field to="relation.requires" from="requires"/>
    <field to="relation.hasPart" from="hasPart"/>
    <field to="creator" from="author"/>
    <field to="description" from="abstract"/>
    <field to="description" from="tableOfContents"/>
    <field to="coverage" from="spatial"/>
    <field to="coverage" from="temporal"/>
    <field to="rights" from="license"/>
  </mapping>
</target>
