namespace Opac.Tests.Support;

/// <summary>One server for a fixture: two archives that answer, one that fails and one that is restricted.</summary>
internal abstract class ServedTest
{
    protected Workspace Site { get; private set; }

    protected TestServer Server { get; private set; }

    [OneTimeSetUp]
    public void Serve()
    {
        Site = new Workspace()
            .Catalogue(
                "radio",
                """
                id,title,date,who,link
                R1,Moon landing,1969-07-21,Ada Quill,https://radio.example/r1
                R2,Blue moon,1961,,javascript:alert(1)
                R3,Moon rocks in libraries,1975,,
                R4,<script>alert(1)</script> & co,,,
                """,
                "<name xml:lang='en'>Radio &amp; friends</name>"
                + Workspace.Mapping("identifier=id", "title=title", "date.issued=date", "relation=link", "<field to='contributor' from='who' role='Director'/>"))
            .Catalogue("tv", "identifier,title,date\nV1,Große Straße in Köln,1964\n" + string.Concat(Enumerable.Range(1, 25).Select(part => $"P{part},Serial part {part},1990\n")))
            .Catalogue("vault", "identifier,title\nS1,Secret moon", "<access groups='staff'/>")
            .Target("wreck", "<file path='gone.csv'/>");
        Server = new TestServer(Site);
    }

    [OneTimeTearDown]
    public void Stop()
    {
        Server.Dispose();
        Site.Dispose();
    }
}
