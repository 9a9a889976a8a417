<!-- The built-in mapping of UNIMARC. -->
<target id="unimarc" type="sru">
  <mapping>
    <field to="identifier" from="001"/>
    <field to="identifier" from="010$a"/>
    <field to="identifier" from="011$a"/>
    <field to="title" from="200$aehi"/>
    <field to="title.alternative" from="200$d"/>
    <field to="title.alternative" from="510$ae"/>
    <field to="title.alternative" from="517$ae"/>
    <field to="creator" from="700$ab" roleFrom="700$4"/>
    <field to="creator" from="701$ab" roleFrom="701$4"/>
    <field to="creator" from="710$ab" roleFrom="710$4"/>
    <field to="creator" from="711$ab" roleFrom="711$4"/>
    <field to="contributor" from="702$ab" roleFrom="702$4"/>
    <field to="contributor" from="712$ab" roleFrom="712$4"/>
    <field to="subject" from="600$abxyz"/>
    <field to="subject" from="601$abxyz"/>
    <field to="subject" from="606$axyz"/>
    <field to="subject" from="607$axyz"/>
    <field to="subject" from="610$a"/>
    <field to="description" from="330$a"/>
    <field to="description" from="327$a"/>
    <field to="description" from="300$a"/>
    <field to="description" from="323$a"/>
    <field to="publisher" from="210$c"/>
    <field to="publisher" from="214$c"/>
    <field to="date.issued" from="100/date|210$d|214$d"/>
    <field to="type" from="LDR/type"/>
    <field to="type" from="608$a"/>
    <field to="format.extent" from="215$a"/>
    <field to="format.medium" from="200$b"/>
    <field to="language" from="101$a"/>
    <field to="relation" from="856$u"/>
    <field to="relation.isPartOf" from="225$a|410$t"/>
    <field to="relation.isPartOf" from="461$t"/>
    <field to="relation.replaces" from="430$t"/>
    <field to="relation.hasPart" from="464$t"/>
    <field to="rights" from="371$a"/>
  </mapping>
</target>
