using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>What local catalogues can tell without a query: their lists, suggestions and spellings.</summary>
/// <param name="archives">Those that the caller may search.</param>
internal sealed class BrowseService(IEnumerable<Archive> archives, TargetInvoker inquirer)
{
    // Suggestions are the commonest among so many headings that start alike.
    private const int HeadingsWeighed = 300;

    private static readonly Comparer<byte[]> KeyOrder = Comparer<byte[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));

    private readonly List<Archive> catalogues = [.. archives.Where(archive => archive.Target is IBrowsable)];

    public IEnumerable<TargetDefinition> Catalogues => catalogues.Select(archive => archive.Definition);

    public async Task<HeadingPage> PageAsync(ListWindow window, CancellationToken cancellation)
    {
        var (found, failed) = await HeadingsAsync(window with { Count = window.Count + 1 }, cancellation);
        if (window.IsBackwards)
        {
            return await PageAsync(window with { Key = found.Count > window.Count ? found[^window.Count].SortKey : [], IsBackwards = false }, cancellation);
        }

        var page = found.TakeWhile((heading, index) => index < window.Count || KeyOrder.Compare(heading.SortKey, found[index - 1].SortKey) == 0).ToList();
        var (before, _) = await HeadingsAsync(window with { Count = 1, IsBackwards = true }, cancellation);
        var (after, _) = page.Count == 0 ? ([], []) : await HeadingsAsync(window with { Key = [.. page[^1].SortKey, 1], Count = 1 }, cancellation);
        return new HeadingPage(page, window.Key, before.Count > 0, after.FirstOrDefault()?.SortKey, failed);
    }

    /// <summary>An element's whole values where those are headings, and otherwise its words, of which none are known before the term.</summary>
    /// <param name="position">Where the term is wanted among them: 1 is first, and 0 just before them.</param>
    public async Task<TermScan> ScanAsync(Element? element, string term, int position, int count, CancellationToken cancellation)
    {
        List<Heading> before = [], after;
        List<TargetDefinition> failed;
        if (element is not null && HeadingKind.Of(element) is { } kind)
        {
            var window = new ListWindow(kind, kind.SortKey(term, Catalogues.FirstOrDefault()?.Language ?? "") ?? [], count + 1);
            before = position <= 1 ? [] : [.. (await HeadingsAsync(window with { Count = position - 1, IsBackwards = true }, cancellation)).Headings.TakeLast(position - 1)];
            (after, failed) = await HeadingsAsync(window, cancellation);
        }
        else
        {
            (var answers, failed) = await AskAsync((catalogue, _, token) => catalogue.WordsAsync(element, WordRules.Plain(term), count + 1, token), cancellation);
            after = [.. Summed(answers).OrderBy(word => word.Text, StringComparer.Ordinal)];
        }

        // Live archives are named only where there is no other, or no scan of all would ever succeed.
        var live = catalogues.Count == 0 ? archives.Select(archive => archive.Definition) : [];
        return new TermScan(
            [.. before.Concat(after.SkipWhile(next => position == 0 && next.Key == Heading.KeyOf(term))).Take(count)],
            position == 0 ? 0 : before.Count + 1,
            [
                .. failed.Select(archive => (archive, $"The archive '{archive.Id}' did not answer.")),
                .. live.Select(archive => (archive, $"The archive '{archive.Id}' is searched live, and has no list of its terms.")),
            ]);
    }

    /// <param name="kinds">The headings to offer.</param>
    /// <param name="withWords">Whether single words fill what is left.</param>
    public async Task<List<Suggestion>> SuggestAsync(string typed, IEnumerable<HeadingKind> kinds, bool withWords, int count, CancellationToken cancellation)
    {
        var suggestions = new List<Suggestion>();
        foreach (var kind in kinds)
        {
            var (answers, _) = await AskAsync((catalogue, language, token) => StartingAsync(catalogue, kind, typed, language, token), cancellation);
            suggestions.AddRange(Summed(answers).Select(heading => new Suggestion(kind, heading)));
        }

        if (withWords && WordRules.Split(typed) is [var beginning])
        {
            var (answers, _) = await AskAsync((catalogue, _, token) => catalogue.CompletionsAsync(beginning, count / 2, token), cancellation);
            suggestions.AddRange(Summed(answers).Take(count / 2).Select(word => new Suggestion(null, word)));
        }

        // A heading says more than the word that it consists of.
        return [.. suggestions.GroupBy(one => one.Heading.Key).OrderByDescending(same => same.Max(one => one.Heading.Count)).Select(same => same.First()).Take(count)];
    }

    /// <summary>For a word that no catalogue has, the likeliest one that was meant; otherwise null.</summary>
    public async Task<string?> CorrectAsync(string word, CancellationToken cancellation)
    {
        var mostEdits = word.Any(char.IsDigit) ? -1 : word.Length switch { < 3 or > 40 => -1, < 6 => 1, _ => 2 };
        for (var edits = 0; edits <= mostEdits; edits++)
        {
            var (answers, _) = await AskAsync((catalogue, _, token) => catalogue.SimilarWordsAsync(word, edits, token), cancellation);
            if (Summed(answers).FirstOrDefault() is { } best)
            {
                return edits == 0 ? null : best.Text;
            }
        }

        return null;
    }

    private static IEnumerable<Heading> Summed(IEnumerable<IEnumerable<Heading>> lists) =>
        lists.SelectMany(list => list).GroupBy(heading => heading.Key).Select(same => Heading.Sum(same)).OrderByDescending(heading => heading.Count);

    private static async Task<IEnumerable<Heading>> StartingAsync(IBrowsable catalogue, HeadingKind kind, string typed, string language, CancellationToken cancellation) =>
        kind.SortKey(typed, language) is { } key
            ? await catalogue.HeadingsAsync(new ListWindow(kind, key, HeadingsWeighed) { StaysWithinKey = true }, cancellation)
            : [];

    private async Task<(List<Heading> Headings, List<TargetDefinition> Failed)> HeadingsAsync(ListWindow window, CancellationToken cancellation)
    {
        var (answers, failed) = await AskAsync((catalogue, _, token) => catalogue.HeadingsAsync(window, token), cancellation);
        var merged = answers.SelectMany(list => list).GroupBy(heading => (Convert.ToHexString(heading.SortKey), heading.Key)).Select(same => Heading.Sum(same));
        return ([.. merged.OrderBy(heading => heading.SortKey, KeyOrder).ThenBy(heading => heading.Key, StringComparer.Ordinal)], failed);
    }

    private async Task<(List<T> Answers, List<TargetDefinition> Failed)> AskAsync<T>(Func<IBrowsable, string, CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        var answers = await Task.WhenAll(catalogues.Select(archive =>
            inquirer.AskAsync(archive, (_, token) => ask((IBrowsable)archive.Target, archive.Definition.Language, token), cancellation)));
        return ([.. answers.Select(answer => answer.Value).OfType<T>()], [.. Catalogues.Where((_, index) => answers[index].Failure is not null)]);
    }
}
