using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>
/// Writes LIKE patterns for a word's forms and their closed spellings. LIKE has no optional character, so there is a
/// pattern for each place at which the first hyphen or other link may stand. To keep them few, a pattern takes at each
/// position the letter of any form.
/// </summary>
internal static class ClosedLikePatterns
{
    // So many letters say enough of a word.
    private const int MaxSegments = 8;

    private static readonly string Links = LikeMatching.WriteRanges(CharacterRanges.Links);
    private static readonly string Spaces = LikeMatching.WriteRanges(CharacterRanges.LinkingSpaces);

    /// <param name="boundary">The pattern for the character before and after a word.</param>
    public static IEnumerable<string> List(IEnumerable<Spelling> allForms, string boundary)
    {
        var forms = allForms.ToList();
        var hasDigits = forms.SelectMany(form => form.Segments).Any(segment => segment.Key.Any(char.IsAsciiDigit));
        var writings = forms.SelectMany(form => ListWritings(form.Shorten(MaxSegments))).ToList();
        foreach (var alike in writings.GroupBy(writing => (writing.Sets.Length, writing.IsPrefix)))
        {
            var end = alike.Key.IsPrefix ? "" : boundary;
            yield return $"%{boundary}{WriteStart([.. alike], alike.Key.Length)}{end}%";
        }

        // Only the parts of a number or code are linked by a space.
        var link = hasDigits ? $"[{Links}{Spaces}]" : $"[{Links}]";
        var maxLength = writings.Max(writing => writing.Sets.Length);
        for (var position = 1; position < maxLength; position++)
        {
            var longer = writings.FindAll(writing => writing.Sets.Length > position);
            var start = boundary + WriteStart(longer, position);
            var next = Unite(longer.Select(writing => writing.Sets[position]));
            yield return $"%{start}{link}[{next}{Links}]%";

            var mayBeInitial = position == 1;
            if (mayBeInitial)
            {
                yield return $"%{start}. [{next}]%";
            }
        }
    }

    /// <summary>Lists one writing of a form for each number of characters that it may take.</summary>
    private static IEnumerable<Writing> ListWritings(Spelling form)
    {
        List<string[]> series = [Array.Empty<string>()];
        foreach (var segment in form.Segments)
        {
            var extended = series.SelectMany(_ => segment.Alternatives, (start, end) => start.Concat(end).ToArray());
            series = [.. extended.GroupBy(sets => sets.Length).Select(alike => UniteByPosition([.. alike], alike.Key))];
        }

        return series.Select(sets => new Writing(sets, form.IsPrefix));
    }

    private static string WriteStart(List<Writing> writings, int length) =>
        LikeMatching.WriteSets(UniteByPosition(writings.ConvertAll(writing => writing.Sets), length));

    private static string[] UniteByPosition(List<string[]> series, int length)
    {
        var united = new string[length];
        for (var position = 0; position < length; position++)
        {
            united[position] = Unite(series.Select(sets => sets[position]));
        }

        return united;
    }

    private static string Unite(IEnumerable<string> sets) => string.Concat(sets.SelectMany(set => set).Distinct());

    /// <summary>A form as a series of character sets.</summary>
    private sealed record Writing(string[] Sets, bool IsPrefix);
}
