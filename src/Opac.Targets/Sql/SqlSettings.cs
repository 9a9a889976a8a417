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
/// <param name="Key">The main table's unique column; null when it has none.</param>
internal sealed record SqlSettings(string Table, string? Key, List<ChildTable> Children, FullTextIndex? FullText, IReadOnlyList<FieldRule> Mapping, RemoteLimits Limits)
{
    // Rows come far more cheaply from a database than from a web site.
    private const int UsualFetch = 10_000;

    public static TargetType Kind { get; } = new("sql", Read);

    /// <summary>The child table that a <c>from</c> names, if any, and the column.</summary>
    public (ChildTable? Child, string Column) Locate(string from) =>
        Children.Find(child => from.StartsWith(child.Alias + ".", StringComparison.OrdinalIgnoreCase)) is { } found ? (found, from[(found.Alias.Length + 1)..]) : (null, from);

    /// <summary>The table whose rows a rule reads; null for the main one.</summary>
    public ChildTable? ChildOf(FieldRule rule) => rule.Sources.Select(from => Locate(from).Child).FirstOrDefault(child => child is not null);

    private static TargetOpener Read(TargetFile file)
    {
        var root = file.Root;
        file.RequireMapping();
        var servers = file.RequireServers("connection").ConvertAll(node => SqlDialect.Read(node, file));
        var table = root.Child("table");
        if (table is null)
        {
            root.ReportError("this type of target needs a <table>.");
        }

        var children = root.Children("child").Select(node => new ChildTable(node["as"] ?? node["name"]?.Split('.')[^1] ?? "", node["name"] ?? "", node["key"] ?? "", node["order"])).ToList();
        var settings = new SqlSettings(table?["name"] ?? "", table?["key"], children, ReadFullText(root.Child("fulltext"), servers), file.Mapping, RemoteLimitsReader.Read(root, UsualFetch));
        var identifier = file.Mapping.FirstOrDefault(rule => rule.To == Element.Identifier && rule.From.Length > 0);
        settings = settings with { Key = settings.Key ?? (identifier is { From: [var from] } && settings.ChildOf(identifier) is null ? from : null) };
        if (children.Count > 0 && settings.Key is null)
        {
            table?.ReportError("child tables need 'key' here, or an identifier that is mapped from one column.");
        }

        foreach (var rule in file.Mapping.Where(rule => settings.ChildOf(rule) is { } child && rule.Sources.Any(from => settings.Locate(from).Child != child)))
        {
            root.ReportError($"the field for {rule.To} reads from more than one table. Join them in a view.");
        }

        return (definition, context) => new RemoteTarget(servers.Select(server => new SqlTarget(server, settings, definition.Language, context.FetchSize)), settings.Limits, context);
    }

    private static FullTextIndex? ReadFullText(ConfigNode? node, List<SqlDialect> servers)
    {
        if (node is null)
        {
            return null;
        }

        var index = servers.Exists(server => server is PostgreSqlDialect or SqliteDialect) ? node.ReadRequired("index") : null;
        var configuration = servers.Exists(server => server is PostgreSqlDialect) ? node["configuration"] : null;
        return new FullTextIndex(node["columns"]?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [], index, configuration ?? "simple");
    }
}
