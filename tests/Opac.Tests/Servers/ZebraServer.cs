using System.Xml.Linq;
using Opac.Aggregation.Records;

namespace Opac.Tests.Servers;

/// <summary>Zebra, serving Dublin Core records over Z39.50 and SRU from the database Default.</summary>
internal sealed class ZebraServer : ServerProcess
{
    private const string IndexingStylesheet = """
        <xsl:stylesheet
            version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:z="http://indexdata.com/zebra-2.0">
          <xsl:template match="/*">
            <z:record>
              <xsl:for-each select="*">
                <z:index name="any:w"><xsl:value-of select="."/></z:index>
              </xsl:for-each>
              <xsl:for-each select="*[local-name() = 'title' or local-name() = 'alternative']">
                <z:index name="title:w"><xsl:value-of select="."/></z:index>
              </xsl:for-each>
              <xsl:for-each select="*[local-name() = 'subject']">
                <z:index name="subject-heading:w"><xsl:value-of select="."/></z:index>
              </xsl:for-each>
              <xsl:for-each select="*[local-name() = 'identifier']">
                <z:index name="local-number:w"><xsl:value-of select="."/></z:index>
              </xsl:for-each>
              <xsl:for-each select="*[local-name() = 'issued']">
                <z:index name="date:w"><xsl:value-of select="substring(., 1, 4)"/></z:index>
              </xsl:for-each>
            </z:record>
          </xsl:template>
        </xsl:stylesheet>
        """;

    private const string FoldingIndex = """
        index w
        completeness 0
        position 1
        icuchain words.xml

        """;

    private const string FoldingChain = """
        <icu_chain locale="en">
          <transform rule="NFD; [:Nonspacing Mark:] Remove; [[:Letter:]-[ʻ]] Latin-ASCII"/>
          <transliterate rule="[^[:Letter:][:Nd:]] > ' ';"/>
          <tokenize rule="l"/>
          <transform rule="[:WhiteSpace:] Remove"/>
          <casemap rule="l"/>
        </icu_chain>
        """;

    // The tests need these besides the benchmark's own translations from CQL to Bib-1.
    private const string FurtherCqlProperties = """
        index.dc.identifier = 1=12
        index.dc.date = 1=30
        relation.ge = 2=4
        relation.le = 2=2

        """;

    private const string AllRecordsCqlProperty = "index.cql.allRecords = 1=_ALLRECORDS 2=103\n";

    private static readonly XNamespace DublinCoreElements = "http://purl.org/dc/elements/1.1/";
    private static readonly XNamespace DublinCoreTerms = "http://purl.org/dc/terms/";

    /// <param name="foldsAccents">
    /// Whether words lose their accents, and CQL can ask for all records. Otherwise Zebra has its own word rules.
    /// </param>
    public ZebraServer(IEnumerable<Record> records, bool foldsAccents = true)
    {
        var indexer = Needs.Program("zebraidx");
        WriteIndexConfiguration(foldsAccents);
        WriteServerConfiguration(findsAllRecords: foldsAccents);

        Write("records.xml", new XElement("records", records.Select(ToDublinCore)).ToString());
        RunTool(indexer, "-c", "zebra.cfg", "update", "records.xml");
        Start();
    }

    /// <summary>The element by which a target file reaches this server over SRU.</summary>
    public string SruElement => $"<server url='http://127.0.0.1:{Port}/Default'/>";

    /// <summary>The element by which a target file reaches this server over Z39.50.</summary>
    public string Z3950Element =>
        $"<server host='127.0.0.1' port='{Port}' database='Default' syntax='xml' elements='dc'/>";

    /// <summary>Starts the server. A test calls this only to bring it back after it was stopped.</summary>
    public void Start() => Launch(Needs.Program("zebrasrv"), "-v", "none,fatal", "-f", "server.xml");

    private static XElement ToDublinCore(Record record) => new("dc", record.Fields.Select(ToDublinCore));

    private static XElement ToDublinCore(Field field)
    {
        if (field.Element.Name.Split('.') is [_, var qualifier])
        {
            return new XElement(DublinCoreTerms + qualifier, field.Text);
        }

        return new XElement(DublinCoreElements + field.Element.Name, field.Text);
    }

    private static string FindModuleFolder()
    {
        var architectureFolders = Directory.GetDirectories("/usr/lib", "*-linux-*");
        return architectureFolders.Select(folder => folder + "/idzebra-2.0/modules").First(Directory.Exists);
    }

    private static string ReadBenchmarkFile(string name) => File.ReadAllText(Needs.ProjectFile("bench/zebra/" + name));

    private void WriteIndexConfiguration(bool foldsAccents)
    {
        var wordRules = foldsAccents ? "index: words.idx" : "";
        var settings = $"""
            profilePath: .:/usr/share/idzebra-2.0/tab
            modulePath: {FindModuleFolder()}
            recordType: dom.dom.xml
            attset: bib1.att
            storeData: 1
            encoding: UTF-8
            {wordRules}

            """;

        Write("zebra.cfg", settings);
        Write("words.idx", FoldingIndex);
        Write("words.xml", FoldingChain);
        Write("index.xsl", IndexingStylesheet);
        Write("dom.xml", ReadBenchmarkFile("dom.xml"));
    }

    private void WriteServerConfiguration(bool findsAllRecords)
    {
        Write("server.xml", ReadBenchmarkFile("server.xml").Replace("PORT", $"{Port}"));

        var allRecords = findsAllRecords ? AllRecordsCqlProperty : "";
        Write("cql.properties", ReadBenchmarkFile("cql.properties") + FurtherCqlProperties + allRecords);
    }

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(Folder, name), text);
}
