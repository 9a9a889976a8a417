namespace Opac.Tests.Aggregation.Records;

/// <summary>The fields of a mapping turn the columns of a source into the elements of a record.</summary>
internal sealed class MappingTests : WorkspaceTest
{
    [TestCase("<field to='subject' from='a' split=';'/>", "x; y;;x", "", "subject", "x|y")]
    [TestCase(@"<field to='subject' from='a' split='\n'/>", "x\r\ny", "", "subject", "x|y")]
    [TestCase("<field to='subject' from='a'/><field to='subject' from='b'/>", "x", "y", "subject", "x|y")]
    [TestCase("<field to='subject' from='a' default='none'/>", " ", "", "subject", "none")]
    [TestCase("<field to='publisher' value='Example Radio'/>", "", "", "publisher", "Example Radio")]
    [TestCase("<field to='source' join=', '><part from='a'/><part from='b'/></field>", "x", "y", "source", "x, y")]
    [TestCase("<field to='source' join=', '><part from='a'/><part from='b'/></field>", "", "y", "source", "y")]
    [TestCase(@"<field to='source' from='a' pattern='tape (\d+)'/>", "on tape 12, side A", "", "source", "12")]
    [TestCase(@"<field to='source' from='a' pattern='tape (\d+)'/>", "lost", "", "source", "")]
    [TestCase(
        "<field to='creator' from='a' pattern='(.+), (.+)' replace='$2 $1'/>",
        "Quill, Ada",
        "",
        "creator",
        "Ada Quill"
    )]
    [TestCase(
        "<field to='type' from='a' split=' '><map from='DOC' to='Documentary'/><map from='-' to=''/></field>",
        "doc - News",
        "",
        "type",
        "Documentary|News"
    )]
    [TestCase("<field to='language' from='a' split=' '/>", "en de GER deu", "", "language", "eng|ger")]
    [TestCase(
        "<field to='subject' from='a' entities='true' split=';'/>",
        "R&amp;B;caf&eacute;",
        "",
        "subject",
        "R&B|café"
    )]
    [TestCase("<field to='subject' from='a'/>", "it\u0092s\u0001ok", "", "subject", "it’s ok")]
    [TestCase("<field to='subject' from='absent' optional='true'/>", "", "", "subject", "")]
    [TestCase("<field to='date' from='a' format='MM/dd/yyyy'/>", "03/04/2005", "", "date", "2005-03-04")]
    [TestCase(
        "<field to='date' from='a' timezone='Europe/Paris'/>",
        "2013-08-22T22:00:00.000Z",
        "",
        "date",
        "2013-08-23T00:00:00+02:00"
    )]
    [TestCase(
        "<field to='date' from='a' timezone='Europe/Paris' precision='day'/>",
        "2013-11-01T23:00:00.000Z",
        "",
        "date",
        "2013-11-02"
    )]
    public void A_field_fills_its_element(string field, string cellA, string cellB, string element, string values)
    {
        Site.AddCatalogue("c", $"id,a,b\n1,\"{cellA}\",\"{cellB}\"", Workspace.Mapping("identifier=id", field));

        Assert.That(Site.FindValues(element), Is.EqualTo(new[] { values }));
    }

    [Test]
    public void A_date_in_three_columns_is_as_precise_as_its_parts()
    {
        const string Csv = """
            id,d,m,y
            1,21,7,1969
            2,,7,1969
            3,,,1969
            4,3,,1969
            5,3,März,1969
            """;
        const string DateField = "<field to='date' join='-'><part from='y'/><part from='m'/><part from='d'/></field>";
        Site.AddCatalogue("c", Csv, Workspace.Mapping("identifier=id", DateField));

        var dates = Site.FindValues("date");

        Assert.That(dates, Is.EqualTo(new[] { "1969-07-21", "1969-07", "1969", "1969--3", "1969-03-03" }));
    }

    [Test]
    public void Roles_come_from_the_field_or_from_a_pattern()
    {
        const string Pattern = @"^(?'value'.+?)(?: \((?'role'.+)\))?$";
        const string Field = $"""<field to='contributor' from='people' split=';' role='Guest' pattern="{Pattern}"/>""";
        Site.AddCatalogue("c", "people\nAda Quill (Reporter); Bo Reed", Workspace.Mapping(Field));

        var record = Site.Search("*")["records"][0];

        Assert.That(record.Column("value", "roles"), Is.EqualTo(new[] { "Ada Quill", "Bo Reed" }));
        Assert.That(record.Column("role", "roles"), Is.EqualTo(new[] { "Reporter", "Guest" }));
    }

    [Test]
    public void A_declared_element_is_mapped_and_searched()
    {
        const string Elements = "<elements><element id='channel'/><element id='title.series'/></elements>";
        Site.Write("config/Metasearch.xml", $"<metasearch>{Elements}</metasearch>");
        var mapping = Workspace.Mapping("identifier=id", "channel=a", "title.series=b");
        Site.AddCatalogue("c", "id,a,b\n1,Third,Horizon\n2,Horizon,Third", mapping);

        Assert.That(Site.FindIdentifiers("channel:third"), Is.EqualTo(new[] { "1" }));
        Assert.That(Site.FindIdentifiers("title:third"), Is.EqualTo(new[] { "2" }));
    }

    [Test]
    public void A_derived_identifier_is_the_same_in_every_release()
    {
        Site.AddCatalogue("c", "title,date\nHarbour,1969");

        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "feb2ece44ca08bc443cf" }));
    }
}
