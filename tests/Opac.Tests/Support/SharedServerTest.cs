namespace Opac.Tests.Support;

/// <summary>
/// Gives all tests of a fixture one server. Its archives "radio" and "tv" answer, "vault" is restricted to the group
/// "staff", and "wreck" fails.
/// </summary>
internal abstract class SharedServerTest
{
    private const int SerialParts = 25;

    private const string RadioRecords = """
        id,title,date,who,link
        R1,Moon landing,1969-07-21,Ada Quill,https://radio.example/r1
        R2,Blue moon,1961,,javascript:alert(1)
        R3,Moon rocks in libraries,1975,,
        R4,<script>alert(1)</script> & co,,,
        """;

    protected Workspace Site { get; private set; }

    protected TestServer Server { get; private set; }

    [OneTimeSetUp]
    public void Serve()
    {
        var radioMapping = Workspace.Mapping(
            "identifier=id",
            "title=title",
            "date.issued=date",
            "relation=link",
            "<field to='contributor' from='who' role='Director'/>"
        );
        var serial = Enumerable.Range(1, SerialParts).Select(part => $"P{part},Serial part {part},1990\n");

        Site = new Workspace();
        Site.AddCatalogue("radio", RadioRecords, "<name xml:lang='en'>Radio &amp; friends</name>" + radioMapping);
        Site.AddCatalogue("tv", "identifier,title,date\nV1,Große Straße in Köln,1964\n" + string.Concat(serial));
        Site.AddCatalogue("vault", "identifier,title\nS1,Secret moon", "<access groups='staff'/>");
        Site.WriteTarget("wreck", "<file path='gone.csv'/>");
        Server = new TestServer(Site);
    }

    [OneTimeTearDown]
    public void Stop()
    {
        Server.Dispose();
        Site.Dispose();
    }
}
