using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using NodaTime;
using Opac.Access.Commands;
using Opac.Access.Runtime;
using Opac.Aggregation.Storage;

namespace Opac.Tests.Support;

/// <summary>A configuration and a data folder of a test's own, and the commands that work on them.</summary>
internal sealed class Workspace : IDisposable
{
    public const string Password = "a sound pass phrase";

    public Workspace(StoreKind store = StoreKind.Sqlite)
    {
        Write("config/Metasearch.xml", "<metasearch/>");
        Database = store == StoreKind.PostgreSql || Environment.GetEnvironmentVariable("OPAC_TEST_STORE") == "postgresql" ? Databases.Create("postgresql", this).ConnectionString : null;
    }

    /// <summary>The connection string of its store; null for SQLite.</summary>
    public string Database { get; set; }

    public string Root { get; } = Directory.CreateTempSubdirectory("opac-test-").FullName;

    private string[] Folders => ["--config", PathOf("config"), "--data", PathOf("data")];

    /// <summary>Fields for "to=from" pairs.</summary>
    public static string Mapping(params string[] pairs) =>
        $"<mapping>{string.Concat(pairs.Select(pair => pair.Split('=', 2) is [var to, var from] && to[0] != '<' ? $"<field to='{to}' from='{from}'/>" : pair))}</mapping>";

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public Workspace Target(string id, string content = "", string type = "catalogue", string attributes = "")
    {
        Write($"config/Searchengines/{id}.xml", $"<target id='{id}' type='{type}' {attributes}>{content}</target>");
        return this;
    }

    /// <summary>A catalogue of CSV whose headings name elements.</summary>
    public Workspace Catalogue(string id, string csv, string content = "")
    {
        var import = Target(id, content).Import(id, csv);
        Assert.That(import.Exit, Is.Zero, import.Error);
        return this;
    }

    public Workspace User(string name, params string[] groups)
    {
        var add = Run(["user", "add", name, .. groups.SelectMany(group => new[] { "--group", group })]);
        Assert.That(add.Exit, Is.Zero, add.Error);
        return this;
    }

    public Ended Import(string id, string csv, params string[] options) => Import(id, Encoding.UTF8.GetBytes(csv), options);

    public Ended Import(string id, byte[] file, params string[] options) => Run(["import", id, Write("input", file), .. options]);

    /// <summary>Runs a command in this process.</summary>
    public Ended Run(params string[] arguments)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        var exit = CommandLine.RunAsync([.. Folders, .. arguments], new Terminal(output, TextWriter.Synchronized(error)) { ReadPassword = () => Password, ConnectionString = Database }, default)
            .GetAwaiter().GetResult();
        return new Ended((int)exit, output.ToString(), error.ToString());
    }

    /// <summary>Starts the real executable.</summary>
    public Process Start(params string[] arguments) => Start([], arguments);

    public Process Start(Dictionary<string, string> environment, params string[] arguments) =>
        Processes.Start(Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "opac.exe" : "opac"), [.. arguments, .. Folders], Root,
            new(environment) { [StoreLocation.ConnectionStringVariable] = Database });

    public JsonNode Search(string query, params string[] options)
    {
        var search = Run(["search", "--format", "json", .. options.Contains("--limit") ? options : [.. options, "--limit", "1000"], "--", query]);
        Assert.That(search.Exit, Is.Not.EqualTo(2), search.Error);
        return JsonNode.Parse(search.Output);
    }

    /// <summary>The identifiers found, in the result's order.</summary>
    public string[] Find(string query, params string[] options) => Search(query, options).Column("identifier");

    /// <summary>The first archive's status, total and message.</summary>
    public string Outcome(string query, params string[] options)
    {
        var outcome = Search(query, options)["targets"][0];
        return string.Join(' ', new[] { outcome["status"], outcome["total"], outcome["message"] }.OfType<JsonNode>());
    }

    /// <summary>One element of every record, in the order of import; a record's values are joined by '|'.</summary>
    public string[] Values(string element, string query = "*") =>
        [.. Search(query)["records"].AsArray().Select(record => string.Join('|', record["fields"][element]?.AsArray() ?? []))];

    public Installation Open(TextWriter log = null, IClock clock = null) =>
        Installation.Open(PathOf("config"), PathOf("data"), new Terminal(TextWriter.Null, log ?? TextWriter.Null), clock, Database);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
