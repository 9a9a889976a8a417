using System.Text.RegularExpressions;
using Opac.Access.Library;
using Opac.Aggregation.Records;

namespace Opac.Access.Sru.Cql;

/// <summary>Knows CQL's context sets, and which elements an index such as <c>dc.title</c> stands for.</summary>
internal static partial class CqlIndexes
{
    /// <summary>The context sets whose prefixes a query may use without assigning them.</summary>
    public static IReadOnlyList<CqlPrefix> ContextSets { get; } =
    [
        new("cql", "info:srw/cql-context-set/1/cql-v1.2"),
        new("dc", "info:srw/cql-context-set/1/dc-v1.1"),
        new("dcterms", "http://purl.org/dc/terms/"),
        new("bath", "http://zing.z3950.org/cql/bath/2.0/"),
        new("rec", "info:srw/cql-context-set/2/rec-1.1"),
        new("opac", "urn:opac:cql:1"),
    ];

    /// <summary>Returns the elements that an index stands for. Null among them stands for any element.</summary>
    /// <param name="prefixes">The prefix assignments that are in force, the outermost first.</param>
    /// <exception cref="SruException">The index or its context set is unknown.</exception>
    public static Element?[] Resolve(string index, IReadOnlyList<CqlPrefix> prefixes, ElementSet elements)
    {
        string? prefix = null;
        var name = index;

        // The dot in an element's own name, such as date.issued, does not end a prefix.
        if (elements.Find(index) is null && index.Split('.', 2) is [var beforeDot, var afterDot])
        {
            prefix = beforeDot;
            name = afterDot;
        }

        RequireKnownContextSet(prefix, prefixes);
        return LibraryTerms.FindElements(name, elements)
            ?? throw new SruException(SruCode.UnsupportedIndex, "Unsupported index", index);
    }

    /// <summary>Returns the name of an index or a modifier without the prefix of its context set.</summary>
    public static string RemovePrefix(string name) => name[(name.IndexOf('.') + 1)..];

    private static void RequireKnownContextSet(string? prefix, IReadOnlyList<CqlPrefix> prefixes)
    {
        var identifier = FindAssignment(prefix, prefixes)?.Identifier;
        var isKnown = identifier is null ? IsKnownPrefix(prefix) : IsKnownIdentifier(identifier);
        if (!isKnown)
        {
            throw new SruException(SruCode.UnsupportedContextSet, "Unsupported context set", identifier ?? prefix!);
        }
    }

    private static CqlPrefix? FindAssignment(string? prefix, IReadOnlyList<CqlPrefix> prefixes) =>
        prefixes.LastOrDefault(assignment =>
            string.Equals(assignment.Name, prefix, StringComparison.OrdinalIgnoreCase)
        );

    // "srw" is an older name of the context set "cql".
    private static bool IsKnownPrefix(string? prefix) =>
        prefix is null or "srw" || FindAssignment(prefix, ContextSets) is not null;

    private static bool IsKnownIdentifier(string identifier) =>
        ContextSets.Any(set => set.Identifier == identifier) || AlternativeIdentifierPattern().IsMatch(identifier);

    /// <summary>Matches the other versions and addresses of the Dublin Core and CQL context sets.</summary>
    [GeneratedRegex(@"^info:srw/cql-context-set/1/(dc|cql)-|purl\.org/dc/|loc\.gov/zing/cql/dc-indexes")]
    private static partial Regex AlternativeIdentifierPattern();
}
