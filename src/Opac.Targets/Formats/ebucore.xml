<!-- The built-in mapping of EBUCore. Its paths start at the element that describes the programme: coreMetadata, or a part. -->
<target id="ebucore" type="sru">
  <mapping>
    <field to="identifier" from="./identifier/identifier"/>
    <field to="identifier" from="self::*[not(identifier/identifier[normalize-space()])]/format/fileName"/>
    <field to="title" from="./title/title | self::*[not(title)]/format/fileName"/>
    <field to="title.alternative" from="./alternativeTitle/title"/>
    <field to="creator" from="./creator/contactDetails/name | ./creator/organisationDetails/organisationName" roleFrom="../../role/@typeLabel"/>
    <field to="contributor" from=".//contributor/contactDetails/name | .//contributor/organisationDetails/organisationName" roleFrom="../../role/@typeLabel"/>
    <field to="publisher" from="./publisher/contactDetails/name | ./publisher/organisationDetails/organisationName"/>
    <field to="subject" from="./subject/subject | ./topic/@typeLabel"/>
    <field to="description" from="./description/description[not(../@typeLabel and number(.) = number(.))]" entities="true" pattern="&lt;/?[a-zA-Z][a-zA-Z0-9]*(\s[^&lt;&gt;]*)?/?&gt;" replace=" "/>
    <field to="date" from="./date/date[not(../@typeLabel='issued' or ../@typeLabel='created' or ../@typeLabel='modified')]"/>
    <field to="date.issued" from="./date[@typeLabel='issued']/date | ./date/issued/@startDate | ./date/issued[not(@startDate)]/@startYear | ./date/released/@startDate
                                  | ./publicationHistory/publicationEvent/publicationDate"/>
    <field to="date.created" from="./date[@typeLabel='created']/date | ./date/created/@startDate | ./date/created[not(@startDate)]/@startYear"/>
    <field to="date.modified" from="./date[@typeLabel='modified']/date | ./date/modified/@startDate"/>
    <field to="type" from="./type/type | ./type/genre/@typeLabel | ./type/objectType/@typeLabel"/>
    <field to="format" from="./format/format | ./format/containerFormat/@containerFormatName | ./format/mimeType/@typeLabel"/>
    <field to="format.extent" from="./partDuration/* | self::*[not(partDuration)]/format/duration/*"/>
    <field to="format.medium" from="./format/medium/@typeLabel"/>
    <field to="source" from="./source"/>
    <field to="language" from="./language/language"/>
    <field to="relation" from="./relation/relation | ./relation/relationLink | ./format/locator[starts-with(., 'http')]"/>
    <field to="relation.isPartOf" from="./isPartOf/relation | ./isEpisodeOf/relation"/>
    <field to="relation.hasPart" from="./hasPart/relation | ./part/title/title"/>
    <field to="relation.isVersionOf" from="./isVersionOf/relation"/>
    <field to="relation.replaces" from="./replaces/relation"/>
    <field to="relation.requires" from="./requires/relation"/>
    <field to="coverage" from="./coverage/coverage | ./coverage/spatial/location/name"/>
    <field to="rights" from="./rights/rights | ./rights/rightsLink | ./rights/copyrightStatement"/>
  </mapping>
</target>
