using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Remote;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>What an <c>sql</c> target's file says, apart from its connections.</summary>
/// <param name="Table">The main table or view, which has one row for each record.</param>
/// <param name="Key">The main table's unique column, or null if it has none.</param>
internal sealed record SqlSettings(
    string Table,
    string? Key,
    List<ChildTable> Children,
    FullTextIndex? FullText,
    IReadOnlyList<FieldRule> Mapping,
    RemoteLimits Limits
)
{
    // Rows come far more cheaply from a database than from a web site.
    private const int DefaultFetchCap = 10_000;

    public static TargetType Type { get; } = new("sql", ReadTargetFile);

    /// <summary>Splits a mapping's <c>from</c> into the child table that it names, if any, and the column.</summary>
    public ColumnAddress Locate(string from)
    {
        foreach (var child in Children)
        {
            var prefix = child.Alias + ".";
            if (from.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            {
                return new ColumnAddress(child, from[prefix.Length..]);
            }
        }

        return new ColumnAddress(Child: null, from);
    }

    /// <summary>Finds the child table whose rows a rule reads.</summary>
    /// <returns>Null for a rule that reads the main table.</returns>
    public ChildTable? FindChildTable(FieldRule rule) =>
        rule.Sources.Select(from => Locate(from).Child).FirstOrDefault(child => child is not null);

    private static TargetOpener ReadTargetFile(TargetFile file)
    {
        file.RequireMapping();
        var servers = file.RequireServers("connection").ConvertAll(node => SqlDialect.Read(node, file));
        var settings = Read(file, servers);
        return (definition, context) => settings.Open(servers, definition, context);
    }

    private RemoteTarget Open(List<SqlDialect> servers, TargetDefinition definition, TargetContext context)
    {
        var mirrors = servers.Select(server => new SqlTarget(server, this, definition.Language, context.FetchSize));
        return new RemoteTarget(mirrors, Limits, context);
    }

    private static SqlSettings Read(TargetFile file, List<SqlDialect> servers)
    {
        var root = file.Root;
        var table = root.Child("table");
        if (table is null)
        {
            root.ReportError("this type of target needs a <table>.");
        }

        var children = root.Children("child").Select(ReadChildTable).ToList();
        var fullText = ReadFullTextIndex(root.Child("fulltext"), servers);
        var limits = RemoteLimitsReader.Read(root, DefaultFetchCap);
        var settings = new SqlSettings(table?["name"] ?? "", table?["key"], children, fullText, file.Mapping, limits);
        if (settings.Key is null)
        {
            settings = settings with { Key = settings.FindIdentifierColumn() };
        }

        if (children.Count > 0 && settings.Key is null)
        {
            table?.ReportError("child tables need 'key' here, or an identifier that is mapped from one column.");
        }

        foreach (var rule in file.Mapping.Where(settings.ReadsSeveralTables))
        {
            root.ReportError($"the field for {rule.To} reads from more than one table. Join them in a view.");
        }

        return settings;
    }

    private static ChildTable ReadChildTable(ConfigNode node)
    {
        var name = node["name"] ?? "";
        var nameWithoutSchema = name.Split('.')[^1];
        return new ChildTable(node["as"] ?? nameWithoutSchema, name, node["key"] ?? "", node["order"]);
    }

    private static FullTextIndex? ReadFullTextIndex(ConfigNode? node, List<SqlDialect> servers)
    {
        if (node is null)
        {
            return null;
        }

        // An attribute that these servers do not use stays unread, and so is reported as an error.
        var needsName = servers.Exists(server => server is PostgreSqlDialect or SqliteDialect);
        var name = needsName ? node.ReadRequired("index") : null;
        var configuration = servers.Exists(server => server is PostgreSqlDialect) ? node["configuration"] : null;

        var columnList = node["columns"] ?? "";
        var columns = columnList.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new FullTextIndex(columns, name, configuration ?? "simple");
    }

    /// <returns>The main table's column from which alone the identifier is mapped, or null if there is none.</returns>
    private string? FindIdentifierColumn()
    {
        var rule = Mapping.FirstOrDefault(rule => rule.To == Element.Identifier && rule.From.Length > 0);
        return rule is { From: [var column] } && FindChildTable(rule) is null ? column : null;
    }

    private bool ReadsSeveralTables(FieldRule rule) =>
        FindChildTable(rule) is { } child && rule.Sources.Any(from => Locate(from).Child != child);
}
