using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>
/// Reads a target file's <c>&lt;syntax&gt;</c>, and the <c>&lt;index&gt;</c> elements that go with it.
/// </summary>
internal static class QuerySyntaxReader
{
    public static QuerySyntax Read(ConfigNode target, ElementSet elements)
    {
        var syntax = target.Child("syntax");
        var indexes = IndexSettingReader.Read(target, elements, index => ReadTemplate(index, "as"), "as");
        return new QuerySyntax(
            syntax?["and"] ?? " ",
            syntax?["or"],
            syntax?["not"],
            ReadTemplate(syntax, "phrase"),
            ReadTemplate(syntax, "prefix"),
            syntax?["all"],
            indexes
        );
    }

    private static string? ReadTemplate(ConfigNode? node, string attribute)
    {
        if (node?[attribute] is not { } template)
        {
            return null;
        }

        if (!template.Contains(QuerySyntax.Placeholder, StringComparison.Ordinal))
        {
            node.ReportError($"'{attribute}' needs {QuerySyntax.Placeholder} where the words go.", attribute);
        }

        return template;
    }
}
