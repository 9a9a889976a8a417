<!-- The built-in mapping of MARC 21. -->
<target id="marc21" type="sru">
  <mapping>
    <field to="identifier" from="001"/>
    <field to="identifier" from="020$a"/>
    <field to="identifier" from="022$a"/>
    <field to="identifier" from="024$a"/>
    <field to="title" from="245$abnp"/>
    <field to="title.alternative" from="246$ab"/>
    <field to="title.alternative" from="240$a"/>
    <field to="title.alternative" from="130$a"/>
    <field to="creator" from="100$abc" roleFrom="100$e|100$4"/>
    <field to="creator" from="110$ab" roleFrom="110$e|110$4"/>
    <field to="creator" from="111$a" roleFrom="111$j|111$4"/>
    <field to="contributor" from="700$abc" roleFrom="700$e|700$4"/>
    <field to="contributor" from="710$ab" roleFrom="710$e|710$4"/>
    <field to="contributor" from="711$a" roleFrom="711$j|711$4"/>
    <field to="subject" from="600$abcdvxyz"/>
    <field to="subject" from="610$abvxyz"/>
    <field to="subject" from="611$avxyz"/>
    <field to="subject" from="630$avxyz"/>
    <field to="subject" from="650$avxyz"/>
    <field to="subject" from="651$avxyz"/>
    <field to="subject" from="653$a"/>
    <field to="description" from="520$ab"/>
    <field to="description" from="505$atr"/>
    <field to="description" from="500$a"/>
    <field to="description" from="508$a"/>
    <field to="description" from="511$a"/>
    <field to="description" from="518$a"/>
    <field to="publisher" from="260$b"/>
    <field to="publisher" from="264[*1]$b"/>
    <field to="date.issued" from="008/date|260$c|264$c"/>
    <field to="type" from="LDR/type"/>
    <field to="type" from="655$a"/>
    <field to="format.extent" from="300$a"/>
    <field to="format.medium" from="338$a"/>
    <field to="format.medium" from="340$a"/>
    <field to="source" from="534$pte"/>
    <field to="language" from="041$a|008/35-37"/>
    <field to="relation" from="856$u"/>
    <field to="relation.isPartOf" from="830$a|490$a|440$a"/>
    <field to="relation.isPartOf" from="773$t"/>
    <field to="relation.isVersionOf" from="775$t"/>
    <field to="relation.replaces" from="780$t"/>
    <field to="relation.hasPart" from="774$t"/>
    <field to="coverage" from="522$a"/>
    <field to="coverage" from="752$abcd"/>
    <field to="rights" from="540$a"/>
    <field to="rights" from="506$a"/>
  </mapping>
</target>
