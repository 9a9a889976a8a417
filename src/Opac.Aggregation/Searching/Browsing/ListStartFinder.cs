using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>
/// Finds where a typed text stands in a merged list. Each catalogue's language may file it elsewhere, and a name may be
/// typed with its surname first or last.
/// </summary>
internal sealed class ListStartFinder(CatalogueGroup catalogues)
{
    /// <summary>Returns the first of the text's sort keys with which a heading starts, or else its likeliest.</summary>
    public async Task<byte[]> FindKeyAsync(HeadingKind kind, string typed, CancellationToken cancellation)
    {
        var keys = ListKeys(kind, typed);
        if (keys.Count < 2)
        {
            return keys.FirstOrDefault([]);
        }

        foreach (var key in keys)
        {
            var (headings, _) = await catalogues.ListHeadingsAsync(new ListWindow(kind, key, Count: 1), cancellation);
            if (headings is [var first, ..] && Alphabet.StartsWith(first.SortKey, key))
            {
                return key;
            }
        }

        return keys[0];
    }

    private List<byte[]> ListKeys(HeadingKind kind, string typed)
    {
        // Whoever types "Å" means the letter of a language that has it.
        var plainKey = Heading.KeyOf(typed);
        var languages = catalogues.Languages.OrderBy(language => Heading.KeyOf(typed, language) == plainKey);
        var keys = languages.SelectMany(language => kind.ListTypedSortKeys(typed, language));
        return [.. keys.DistinctBy(Convert.ToHexString)];
    }
}
