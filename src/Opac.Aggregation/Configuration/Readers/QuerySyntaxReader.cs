using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads a target file's <c>&lt;syntax&gt;</c>.</summary>
internal static class QuerySyntaxReader
{
    public static QuerySyntax Read(ConfigNode target, ElementSet elements)
    {
        var node = target.One("syntax");
        string? Template(ConfigNode? holder, string attribute)
        {
            if (holder?[attribute] is { } text && !text.Contains(QuerySyntax.Slot, StringComparison.Ordinal))
            {
                holder.Error($"'{attribute}' needs {QuerySyntax.Slot} where the words go.", attribute);
            }

            return holder?[attribute];
        }

        var indexes = IndexSettingReader.Read(target, elements, index => Template(index, "as"), "as");
        return new QuerySyntax(node?["and"] ?? " ", node?["or"], node?["not"], Template(node, "phrase"), Template(node, "prefix"), node?["all"], indexes);
    }
}
