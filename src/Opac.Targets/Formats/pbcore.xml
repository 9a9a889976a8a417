<!-- The built-in mapping of PBCore 2. A series or programme is the title only where no episode has one. -->
<target id="pbcore" type="sru">
  <mapping>
    <field to="identifier" from="./pbcoreIdentifier"/>
    <field to="title" from="./pbcoreTitle[not(@titleType='Series' or @titleType='Program' or @titleType='Alternative' or @titleType='Episode Number')]"/>
    <field to="title" from="self::*[not(pbcoreTitle[not(@titleType='Series' or @titleType='Alternative' or @titleType='Episode Number' or @titleType='Program')])]
                            /pbcoreTitle[@titleType='Program' or (@titleType='Series' and not(../pbcoreTitle[@titleType='Program']))]"/>
    <field to="title.alternative" from="./pbcoreTitle[@titleType='Alternative' or @titleType='Episode Number']"/>
    <field to="title.alternative" from="./pbcoreTitle[@titleType='Program'][../pbcoreTitle[@titleType='Episode' or @titleType='Segment' or @titleType='Clip']]"/>
    <field to="creator" from="./pbcoreCreator/creator" roleFrom="../creatorRole"/>
    <field to="contributor" from="./pbcoreContributor/contributor" roleFrom="../contributorRole"/>
    <field to="publisher" from="./pbcorePublisher/publisher" roleFrom="../publisherRole"/>
    <field to="subject" from="./pbcoreSubject | ./pbcoreGenre[@annotation='topic']"/>
    <field to="description" from="./pbcoreDescription | ./pbcorePart/pbcoreDescription"/>
    <field to="date.issued" from="./pbcoreAssetDate[contains(' broadcast issued published distributed ', concat(' ', translate(@dateType, 'BIPD', 'bipd'), ' '))]"/>
    <field to="date.created" from="./pbcoreAssetDate[translate(@dateType, 'C', 'c')='created']"/>
    <field to="date.modified" from="./pbcoreAssetDate[translate(@dateType, 'R', 'r')='revised']"/>
    <field to="date" from="./pbcoreAssetDate[not(contains(' broadcast issued published distributed created revised ', concat(' ', translate(@dateType, 'BIPDCR', 'bipdcr'), ' ')))]"/>
    <field to="date" from="self::*[not(pbcoreAssetDate)]/pbcoreInstantiation[instantiationDate][1]/instantiationDate[1]"/>
    <field to="type" from="./pbcoreInstantiation/instantiationMediaType"><map from="Moving Image" to="MovingImage"/></field>
    <field to="type" from="./pbcoreAssetType | ./pbcoreGenre[not(@annotation='topic')]"/>
    <field to="format" from="./pbcoreInstantiation/instantiationDigital"/>
    <field to="format.extent" from="./pbcoreInstantiation/instantiationDuration"/>
    <field to="format.medium" from="./pbcoreInstantiation/instantiationPhysical"/>
    <field to="source" from="./pbcoreRelation[pbcoreRelationType='Derived From']/pbcoreRelationIdentifier"/>
    <field to="language" from="./pbcoreInstantiation/instantiationLanguage | ./pbcoreInstantiation/instantiationEssenceTrack/essenceTrackLanguage" split=";"/>
    <field to="relation" from="./pbcoreRelation[not(contains('|Is Part Of|Has Part|Is Version Of|Replaces|Requires|Derived From|', concat('|', pbcoreRelationType, '|')))]
                               /pbcoreRelationIdentifier"/>
    <field to="relation" from="./pbcoreInstantiation/instantiationLocation[starts-with(normalize-space(), 'http')]"/>
    <field to="relation.isPartOf" from="./pbcoreTitle[@titleType='Series' or (@titleType='Program' and ../pbcoreTitle[@titleType='Episode' or @titleType='Segment' or @titleType='Clip'])]"/>
    <field to="relation.isPartOf" from="./pbcoreRelation[pbcoreRelationType='Is Part Of']/pbcoreRelationIdentifier"/>
    <field to="relation.hasPart" from="./pbcoreRelation[pbcoreRelationType='Has Part']/pbcoreRelationIdentifier | ./pbcorePart/pbcoreTitle"/>
    <field to="relation.isVersionOf" from="./pbcoreRelation[pbcoreRelationType='Is Version Of']/pbcoreRelationIdentifier"/>
    <field to="relation.replaces" from="./pbcoreRelation[pbcoreRelationType='Replaces']/pbcoreRelationIdentifier"/>
    <field to="relation.requires" from="./pbcoreRelation[pbcoreRelationType='Requires']/pbcoreRelationIdentifier"/>
    <field to="coverage" from="./pbcoreCoverage/coverage"/>
    <field to="rights" from="./pbcoreRightsSummary/rightsSummary | ./pbcoreRightsSummary/rightsLink"/>
  </mapping>
</target>
