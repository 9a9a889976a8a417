using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Sru.Cql;

/// <summary>Turns CQL's sort keys into one of the orders in which Opac can sort.</summary>
internal static class CqlSorting
{
    /// <param name="prefixes">The prefix assignments of the query.</param>
    /// <exception cref="SruException">Opac cannot sort exactly as the keys ask.</exception>
    public static SortOrder ToSortOrder(
        IReadOnlyList<CqlSortKey> keys,
        IReadOnlyList<CqlPrefix> prefixes,
        ElementSet elements
    )
    {
        if (keys.Count == 0)
        {
            return SortOrder.Relevance;
        }

        if (keys.Count > 1)
        {
            throw new SruException(SruCode.TooManySortKeys, "Too many sort keys to sort", "1");
        }

        var key = keys[0];
        var modifiers = ReadModifiers(key);

        // An index that covers any element sorts by relevance too.
        var sortElements = IsRelevance(key.Index) ? [null] : CqlIndexes.Resolve(key.Index, prefixes, elements);
        switch (sortElements)
        {
            case [null] when !modifiers.Contains("ascending"):
                return SortOrder.Relevance;
            case [{ Name: "date" or "date.issued" }]:
                return modifiers.Contains("descending") ? SortOrder.NewestFirst : SortOrder.OldestFirst;
            case [{ Name: "title" }] when !modifiers.Contains("descending"):
                return SortOrder.Title;
            case [null] or [{ Name: "title" }]:
                throw new SruException(SruCode.UnsupportedDirection, "Unsupported direction", key.Index);
            default:
                const string Message = "Unsupported path for sort. Expected dc.title, dc.date or relevance.";
                throw new SruException(SruCode.UnsupportedPathForSort, Message, key.Index);
        }
    }

    private static bool IsRelevance(string index) =>
        CqlIndexes.RemovePrefix(index).ToLowerInvariant() is "relevance" or "score" or "rank";

    /// <summary>Returns the names of a key's modifiers, and refuses any that is not supported.</summary>
    private static List<string> ReadModifiers(CqlSortKey key)
    {
        var names = key.Modifiers.Select(modifier => CqlIndexes.RemovePrefix(modifier.Name)).ToList();
        var unsupported = names.Find(name =>
            name is not ("ascending" or "descending" or "ignorecase" or "ignoreaccents")
        );
        if (unsupported is null)
        {
            return names;
        }

        var isAboutMissingValues = unsupported.StartsWith("missing", StringComparison.Ordinal);
        var code = isAboutMissingValues ? SruCode.UnsupportedMissingValueAction : SruCode.UnsupportedSortSequence;
        throw new SruException(code, "Unsupported sort modifier", unsupported);
    }
}
