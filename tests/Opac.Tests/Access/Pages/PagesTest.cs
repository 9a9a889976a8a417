using AngleSharp.Html.Dom;

namespace Opac.Tests.Access.Pages;

/// <summary>
/// One site for a fixture: two catalogues, a live archive, one that fails and one that is restricted.
/// </summary>
internal abstract class PagesTest
{
    private const string Configuration = """
        <metasearch>
          <general>
            <name xml:lang="en">Archives</name>
            <name xml:lang="de">Funkarchive</name>
            <logo path="logo.svg"/>
            <colour>#f2c200</colour>
          </general>
          <collections>
            <collection id="space" targets="radio, tv" query="subject:space">
              <name>Space</name>
              <description xml:lang="en">Above us.</description>
              <collection id="late" targets="radio" query="date:>=1970"><name>Space since 1970</name></collection>
            </collection>
            <collection id="hidden" targets="vault"/>
          </collections>
          <resultlist><pagenumber>1</pagenumber></resultlist>
        </metasearch>
        """;

    private const string RadioDefinition = """
        <name>Radio</name>
        <description>A station.</description>
        <colour>#aa0000</colour>
        <logo path='../logo.svg'/>
        <homepage url='https://radio.example'/>
        <mapping>
          <field to='identifier' from='id'/>
          <field to='title' from='title'/>
          <field to='date.issued' from='date'/>
          <field to='description' from='text'/>
          <field to='relation.isPartOf' from='series'/>
          <field to='language' value='en'/>
          <field to='subject' from='subject' split=';'/>
          <field to='relation' from='link' split=';'/>
          <field to='contributor' from='who' role='Director'/>
        </mapping>
        """;

    private FakeSite remote;

    protected Workspace Site { get; private set; }

    protected TestServer Server { get; private set; }

    [OneTimeSetUp]
    public void Serve()
    {
        Site = new Workspace();
        Site.Write(
            "config/logo.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1 1'><circle r='1'/></svg>"
        );
        AddRadioCatalogue();
        AddTvCatalogue();
        AddRestrictedCatalogue();
        AddLiveArchive();
        Site.WriteTarget("wreck", "<file path='gone.csv'/>");
        Site.Write("config/Metasearch.xml", Configuration);
        Server = new TestServer(Site);
    }

    [OneTimeTearDown]
    public void Stop()
    {
        Server.Dispose();
        remote.Dispose();
        Site.Dispose();
    }

    /// <summary>Gets a page, and fails the test if it comes with another status.</summary>
    protected Task<IHtmlDocument> GetPageAsync(string address, int status = 200) =>
        Server.Http.GetPageAsync(address, status);

    /// <summary>Adds a few records with awkward content: markup, a formula, long texts and an odd identifier.</summary>
    private void AddRadioCatalogue()
    {
        const string Links = "https://radio.example/r1;https://media.example/r1.mp3";
        var longText = string.Concat(Enumerable.Repeat("Hours of waiting. ", 30)) + "Then the moon is reached.";
        var longWord = new string('x', 400);
        var rows = $"""
            id,title,date,who,subject,text,link,series
            R1,Moon landing,1969-07-21,Ada Quill,Space;Moon,{longText},{Links},Apollo
            R2,The blue moon,196X,Ada Quill,Music,,javascript:alert(1),
            R3,Moon rocks in libraries,1975,,space;Space travel,=1+1,,Apollo
            R4,<script>alert(1)</script> & co,,<b>Bold</b>,"<img src=x onerror=alert(1)>",{longWord},,
            ../R5?&,Apollo,1969/1972,,,,,
            """;
        Site.AddCatalogue("radio", rows, RadioDefinition);
    }

    /// <summary>Adds a German catalogue with enough records for many pages of results.</summary>
    private void AddTvCatalogue()
    {
        const string FirstRows =
            "identifier,title,date,subject,creator\nV1,Große Straße in Köln,1964,SPACE,ada quill\n";
        var serialRows = Enumerable.Range(1, 1234).Select(part => $"P{part},Serial part {part},1990,,\n");
        Site.AddCatalogue("tv", FirstRows + string.Concat(serialRows), "<name>TV</name><language>ger</language>");
    }

    private void AddRestrictedCatalogue()
    {
        const string Rows = "identifier,title,subject\nS1,Secret moon,Secrets";
        Site.AddCatalogue("vault", Rows, "<access groups='staff'/><logo path='../logo.svg'/>");
    }

    /// <summary>Adds a web site whose records fill more than one of its pages.</summary>
    private void AddLiveArchive()
    {
        var records = Enumerable
            .Range(1, 30)
            .Select(number => Sample.Record($"W{number}", $"title=Tide table {number}", "subject=Sea", "date=1971"));
        remote = FakeSite.Searching([.. records], pageSize: 20);
        var mapping = FakeSite.Mapping("identifier", "title", "subject", "date");
        Site.WriteTarget("web", remote.RequestElement + FakeSite.ResultsElement + mapping, "web");
    }
}
