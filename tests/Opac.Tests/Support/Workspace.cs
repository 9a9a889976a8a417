using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using NodaTime;
using Opac.Access.Commands;
using Opac.Access.Runtime;
using Opac.Aggregation.Storage;

namespace Opac.Tests.Support;

/// <summary>A configuration and a data folder that belong to one test, and the commands that work on them.</summary>
internal sealed class Workspace : IDisposable
{
    /// <summary>The password of every user that a test adds.</summary>
    public const string Password = "a sound pass phrase";

    public Workspace(StoreKind store = StoreKind.Sqlite)
    {
        Write("config/Metasearch.xml", "<metasearch/>");
        if (store == StoreKind.PostgreSql || AlwaysUsesPostgreSql)
        {
            ConnectionString = Databases.Create("postgresql", this).ConnectionString;
        }
    }

    /// <summary>Whether this run moves the stores of all tests to PostgreSQL.</summary>
    public static bool AlwaysUsesPostgreSql => Environment.GetEnvironmentVariable("OPAC_TEST_STORE") == "postgresql";

    /// <summary>The path of the real executable, which is built next to the tests.</summary>
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "opac.exe" : "opac");

    /// <summary>The connection string of the store in PostgreSQL, or null for SQLite.</summary>
    public string ConnectionString { get; set; }

    public string Root { get; } = Directory.CreateTempSubdirectory("opac-test-").FullName;

    private string[] FolderOptions => ["--config", PathOf("config"), "--data", PathOf("data")];

    /// <summary>Creates the mapping element of a target file.</summary>
    /// <param name="fields">Each is either written as "to=from", or is a piece of XML that is taken as it is.</param>
    public static string Mapping(params string[] fields) =>
        $"<mapping>{string.Concat(fields.Select(ToFieldElement))}</mapping>";

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Writes a file of the workspace in UTF-8, and returns its full path.</summary>
    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes a file of the workspace, and returns its full path.</summary>
    public string Write(string name, byte[] bytes)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>Writes a target file, in the place of any earlier one with that id.</summary>
    public Workspace WriteTarget(string id, string content = "", string type = "catalogue", string attributes = "")
    {
        Write($"config/Searchengines/{id}.xml", $"<target id='{id}' type='{type}' {attributes}>{content}</target>");
        return this;
    }

    /// <summary>Writes a catalogue's target file and imports its records. The test fails unless all go in.</summary>
    /// <param name="csv">The records. Without a mapping, the headings have to be the names of elements.</param>
    /// <param name="content">The content of the target file.</param>
    public Workspace AddCatalogue(string id, string csv, string content = "")
    {
        WriteTarget(id, content);
        var import = Import(id, csv);
        Assert.That(import.Exit, Is.Zero, import.Error);
        return this;
    }

    /// <summary>Adds a user who has <see cref="Password"/>.</summary>
    public Workspace AddUser(string name, params string[] groups)
    {
        var groupOptions = groups.SelectMany(group => new[] { "--group", group });
        var result = Run(["user", "add", name, .. groupOptions]);
        Assert.That(result.Exit, Is.Zero, result.Error);
        return this;
    }

    public CommandResult Import(string id, string csv, params string[] options) =>
        Import(id, Encoding.UTF8.GetBytes(csv), options);

    /// <summary>Imports a file whose name, "input", tells nothing about its format.</summary>
    public CommandResult Import(string id, byte[] file, params string[] options) =>
        Run(["import", id, Write("input", file), .. options]);

    /// <summary>Runs a command in this process.</summary>
    public CommandResult Run(params string[] arguments)
    {
        var output = new StringWriter();
        var error = new StringWriter();
        var terminal = new Terminal(output, TextWriter.Synchronized(error))
        {
            ReadPassword = () => Password,
            ConnectionString = ConnectionString,
        };

        var running = CommandLine.RunAsync([.. FolderOptions, .. arguments], terminal, CancellationToken.None);
        var exitStatus = running.GetAwaiter().GetResult();
        return new CommandResult((int)exitStatus, output.ToString(), error.ToString());
    }

    /// <summary>Starts a command in the real executable.</summary>
    public Process StartExecutable(params string[] arguments) => StartExecutable(environment: [], arguments);

    /// <summary>Starts a command in the real executable, with further environment variables.</summary>
    public Process StartExecutable(Dictionary<string, string> environment, params string[] arguments) =>
        StartProcess(Executable, [.. arguments, .. FolderOptions], environment);

    /// <summary>Starts a command in the real executable, as the child of a program such as strace.</summary>
    public Process StartExecutableUnder(string program, string[] programOptions, params string[] arguments) =>
        StartProcess(program, [.. programOptions, Executable, .. arguments, .. FolderOptions], environment: []);

    /// <summary>Runs the search command, by default for up to 1,000 records, and returns its JSON.</summary>
    public JsonNode Search(string query, params string[] options)
    {
        string[] defaultLimit = options.Contains("--limit") ? [] : ["--limit", "1000"];
        var search = Run(["search", "--format", "json", .. options, .. defaultLimit, "--", query]);
        Assert.That(search.Exit, Is.Not.EqualTo(ExitCodes.NothingDone), search.Error);
        return JsonNode.Parse(search.Output);
    }

    /// <summary>Searches, and returns the identifiers that were found, in the order of the result.</summary>
    public string[] FindIdentifiers(string query, params string[] options) =>
        Search(query, options).Column("identifier");

    /// <summary>Searches, and returns the first archive's status, total and message, as in "ok 3".</summary>
    public string SearchOutcome(string query, params string[] options)
    {
        var outcome = Search(query, options)["targets"][0];
        JsonNode[] parts = [outcome["status"], outcome["total"], outcome["message"]];
        return string.Join(' ', parts.Where(part => part is not null));
    }

    /// <summary>
    /// Searches, and returns one text for each record: its values of one element, joined by '|'. Without a query it
    /// gives all records, in the order of their import.
    /// </summary>
    public string[] FindValues(string element, string query = "*")
    {
        var records = Search(query)["records"].AsArray();
        return [.. records.Select(record => string.Join('|', record["fields"][element]?.AsArray() ?? []))];
    }

    /// <summary>Opens the stores and services, without a server or its background jobs.</summary>
    public Installation Open(TextWriter log = null, IClock clock = null)
    {
        var terminal = new Terminal(TextWriter.Null, log ?? TextWriter.Null);
        return Installation.Open(PathOf("config"), PathOf("data"), terminal, clock, ConnectionString);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static string ToFieldElement(string field)
    {
        if (field.StartsWith('<') || field.Split('=', 2) is not [var to, var from])
        {
            return field;
        }

        return $"<field to='{to}' from='{from}'/>";
    }

    private Process StartProcess(string program, string[] arguments, Dictionary<string, string> environment)
    {
        var variables = new Dictionary<string, string>(environment)
        {
            [StoreLocation.ConnectionStringVariable] = ConnectionString,
        };
        return Processes.Start(program, arguments, Root, variables);
    }
}
