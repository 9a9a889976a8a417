<!-- For the synthetic catalogue that make-catalogue writes. -->
<target id="bench" type="catalogue">
  <mapping>
    <field to="identifier" from="id"/>
    <field to="title" from="title"/>
    <field to="creator" from="creator" split="|"/>
    <field to="subject" from="subject" split="|"/>
    <field to="description" from="description"/>
    <field to="publisher" from="publisher"/>
    <field to="date" from="date"/>
    <field to="type" from="type"/>
    <field to="language" from="language"/>
  </mapping>
</target>
