using System.Xml.Linq;
using Opac.Aggregation.Records;

namespace Opac.Tests.Servers;

/// <summary>Zebra, serving Dublin Core records over Z39.50 and SRU from the database Default.</summary>
internal sealed class ZebraServer : ServerProcess
{
    private const string Indexing = """
        <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:z="http://indexdata.com/zebra-2.0">
          <xsl:template match="/*">
            <z:record>
              <xsl:for-each select="*"><z:index name="any:w"><xsl:value-of select="."/></z:index></xsl:for-each>
              <xsl:for-each select="*[local-name() = 'title' or local-name() = 'alternative']"><z:index name="title:w"><xsl:value-of select="."/></z:index></xsl:for-each>
              <xsl:for-each select="*[local-name() = 'subject']"><z:index name="subject-heading:w"><xsl:value-of select="."/></z:index></xsl:for-each>
              <xsl:for-each select="*[local-name() = 'identifier']"><z:index name="local-number:w"><xsl:value-of select="."/></z:index></xsl:for-each>
              <xsl:for-each select="*[local-name() = 'issued']"><z:index name="date:w"><xsl:value-of select="substring(., 1, 4)"/></z:index></xsl:for-each>
            </z:record>
          </xsl:template>
        </xsl:stylesheet>
        """;

    private const string FoldingChain = """
        <icu_chain locale="en">
          <transform rule="NFD; [:Nonspacing Mark:] Remove; Latin-ASCII"/>
          <transliterate rule="[^[:Letter:][:Number:]] > ' ';"/>
          <tokenize rule="l"/>
          <transform rule="[:WhiteSpace:] Remove"/>
          <casemap rule="l"/>
        </icu_chain>
        """;

    private static readonly XNamespace Elements = "http://purl.org/dc/elements/1.1/", Terms = "http://purl.org/dc/terms/";

    /// <param name="foldsAccents">Otherwise it has Zebra's own word rules.</param>
    public ZebraServer(IEnumerable<Record> records, bool foldsAccents = true)
    {
        var indexer = Needs.Program("zebraidx");
        var modules = Directory.GetDirectories("/usr/lib", "*-linux-*").Select(folder => folder + "/idzebra-2.0/modules").First(Directory.Exists);
        Write("zebra.cfg", $"profilePath: .:/usr/share/idzebra-2.0/tab\nmodulePath: {modules}\nrecordType: dom.dom.xml\nattset: bib1.att\nstoreData: 1\nencoding: UTF-8\n{(foldsAccents ? "index: words.idx" : "")}\n");
        Write("words.idx", "index w\ncompleteness 0\nposition 1\nicuchain words.xml\n");
        Write("words.xml", FoldingChain);
        Write("index.xsl", Indexing);
        Write("dom.xml", File.ReadAllText(Needs.ProjectFile("bench/zebra/dom.xml")));
        Write("server.xml", File.ReadAllText(Needs.ProjectFile("bench/zebra/server.xml")).Replace("PORT", $"{Port}"));
        Write("cql.properties", File.ReadAllText(Needs.ProjectFile("bench/zebra/cql.properties"))
            + "index.dc.identifier = 1=12\nindex.dc.date = 1=30\nrelation.ge = 2=4\nrelation.le = 2=2\n" + (foldsAccents ? "index.cql.allRecords = 1=_ALLRECORDS 2=103\n" : ""));
        Write("records.xml", new XElement("records", records.Select(record => new XElement("dc", record.Fields.Select(field =>
            new XElement(field.Element.Name.Split('.') is [_, var qualifier] ? Terms + qualifier : Elements + field.Element.Name, field.Text))))).ToString());
        Prepare(indexer, "-c", "zebra.cfg", "update", "records.xml");
        Start();
    }

    public string Sru => $"<server url='http://127.0.0.1:{Port}/Default'/>";

    public string Z3950 => $"<server host='127.0.0.1' port='{Port}' database='Default' syntax='xml' elements='dc'/>";

    public void Start() => Start(Needs.Program("zebrasrv"), "-v", "none,fatal", "-f", "server.xml");

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(Folder, name), text);
}
