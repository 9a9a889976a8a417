namespace Opac.Targets.Sql.Conditions;

/// <summary>
/// Arranges spellings as a tree, in which those that start alike share their first segments. A pattern that is written
/// from it has a word's stem only once, however many endings follow.
/// </summary>
internal static class SpellingTree
{
    /// <summary>Divides spellings into the kinds that need different patterns around their letters.</summary>
    public static IEnumerable<Spelling[]> DivideByKind(IEnumerable<Spelling> forms) =>
        forms.GroupBy(form => (form.StartsInsideWord, form.IsPrefix, form.IsClosed)).Select(kind => kind.ToArray());

    /// <summary>Groups the spellings that have more than so many segments by their next one.</summary>
    public static IEnumerable<Spelling[]> ListBranches(Spelling[] forms, int depth) =>
        forms
            .Where(form => form.Segments.Count > depth)
            .GroupBy(form => form.Segments[depth].Key)
            .Select(branch => branch.ToArray());

    /// <summary>Counts the segments that a pattern for all the spellings has.</summary>
    public static int CountSegments(IEnumerable<Spelling> forms) =>
        DivideByKind(forms).Sum(kind => CountSegments(kind, depth: 0));

    /// <summary>Cuts spellings short until they fit a pattern. They then match more, and never less.</summary>
    public static Spelling[] ShortenToFit(Spelling[] forms, int maxSegments)
    {
        if (CountSegments(forms) <= maxSegments)
        {
            return forms;
        }

        var length = 0;
        while (CountSegments(forms.Select(form => form.Shorten(length + 1))) <= maxSegments)
        {
            length++;
        }

        return [.. forms.Select(form => form.Shorten(length))];
    }

    /// <summary>Drops the last spellings until the others fit a pattern. They then match less, never more.</summary>
    public static Spelling[] DropToFit(Spelling[] forms, int maxSegments)
    {
        var kept = forms;
        while (CountSegments(kept) > maxSegments)
        {
            kept = kept[..(kept.Length * 3 / 4)];
        }

        return kept;
    }

    private static int CountSegments(Spelling[] forms, int depth) =>
        ListBranches(forms, depth).Sum(branch => 1 + CountSegments(branch, depth + 1));
}
