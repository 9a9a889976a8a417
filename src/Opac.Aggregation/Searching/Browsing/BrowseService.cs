using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>
/// Offers what catalogues can tell without a query: alphabetical lists, suggestions and spelling corrections.
/// </summary>
/// <param name="archives">The archives to browse, which the caller may search. Live ones contribute nothing.</param>
internal sealed class BrowseService(IReadOnlyList<Archive> archives, TargetInvoker invoker)
{
    // Suggestions are the commonest among this many of a catalogue's headings with the typed beginning.
    private const int HeadingsPerSuggestion = 300;

    private const int MinCorrectedWordLength = 3;
    private const int MaxCorrectedWordLength = 40;
    private const int MinWordLengthForTwoEdits = 6;

    private readonly CatalogueGroup catalogues = new(
        [.. archives.Where(archive => archive.Target is IBrowsable)],
        invoker
    );

    public IEnumerable<TargetDefinition> Catalogues => catalogues.Definitions;

    /// <inheritdoc cref="CatalogueGroup.ListIncompleteAsync"/>
    public Task<List<TargetOutcome>> ListIncompleteAsync(CancellationToken cancellation) =>
        catalogues.ListIncompleteAsync(cancellation);

    /// <summary>Returns the sort key at which a list has to start to show what someone has typed.</summary>
    public Task<byte[]> FindStartAsync(HeadingKind kind, string typed, CancellationToken cancellation) =>
        new ListStartFinder(catalogues).FindKeyAsync(kind, typed, cancellation);

    /// <summary>Adds the letters of the catalogues' languages to a row of letters, each in its position.</summary>
    public List<string> AddOwnLetters(IReadOnlyList<string> letters)
    {
        var languages = catalogues.Languages.ToList();
        if (languages.TrueForAll(language => Alphabets.Of(language).IsPlain))
        {
            return [.. letters];
        }

        var keysByLetter = new Dictionary<string, byte[]>();
        foreach (var language in languages)
        {
            foreach (var letter in letters.Concat(Alphabets.Of(language).ExtraCapitals))
            {
                keysByLetter.TryAdd(letter, TitleKey.OfAllWords(letter, language) ?? []);
            }
        }

        return [.. keysByLetter.Keys.OrderBy(letter => keysByLetter[letter], CatalogueGroup.SortKeyOrder)];
    }

    /// <summary>Reads one page of an alphabetical list of headings, and finds out whether the list goes on.</summary>
    public async Task<HeadingPage> ReadPageAsync(ListWindow window, CancellationToken cancellation)
    {
        if (window.IsBackwards)
        {
            window = await ToForwardWindowAsync(window, cancellation);
        }

        var (headings, failed) = await catalogues.ListHeadingsAsync(
            window with
            {
                Count = window.Count + 1,
            },
            cancellation
        );
        var page = await catalogues.RecountAsync(window.Kind, CutPage(headings, window.Count), cancellation);
        var before = await catalogues.ListHeadingsAsync(window with { Count = 1, IsBackwards = true }, cancellation);
        var nextKey = page.Count == 0 ? null : await FindNextKeyAsync(window, page[^1], cancellation);
        return new HeadingPage(page, window.Key, HasPrevious: before.Headings.Count > 0, nextKey, failed);
    }

    /// <summary>
    /// Lists the terms around a given one, for the scan of SRU and Z39.50. The terms are an element's whole values if
    /// those are headings. Otherwise they are its words, of which none can be listed before the given term.
    /// </summary>
    /// <param name="position">Where the term should stand in the list: 1 is first, and 0 is just before it.</param>
    public async Task<TermScan> ScanAsync(
        Element? element,
        string term,
        int position,
        int count,
        CancellationToken cancellation
    )
    {
        var incomplete = await catalogues.ListIncompleteAsync(cancellation);

        // One more term is read than is wanted, because the given term itself may be left out.
        if (element is null || HeadingKind.ForElement(element) is not { } kind)
        {
            var (words, failedForWords) = await catalogues.ListWordsAsync(element, term, count + 1, cancellation);
            var plainTerm = WordRules.JoinPlainForms(term);
            var wanted = words.SkipWhile(word => position == 0 && word.PlainWords == plainTerm).Take(count);
            return new TermScan([.. wanted], Math.Min(position, 1), ListMissingArchives(incomplete, failedForWords));
        }

        var window = new ListWindow(kind, await FindStartAsync(kind, term, cancellation), count + 1);
        var (headings, failed) = await catalogues.ListHeadingsAsync(window, cancellation);

        // Several headings may share the term's sort key, as "C" and "C++" do, and the term need not be the first.
        var termIndex = headings.FindIndex(heading => IsAt(window, heading) && heading.Covers(term));
        var earlierCount = Math.Max(termIndex, 0);
        var after = headings.Skip(position == 0 ? termIndex + 1 : earlierCount);

        List<Heading> before = [];
        if (position > 1)
        {
            var beforeWindow = await ListHeadingsBeforeAsync(window, position - 1, cancellation);
            before = [.. beforeWindow.Concat(headings[..earlierCount]).TakeLast(position - 1)];
        }

        var terms = await catalogues.RecountAsync(kind, [.. before.Concat(after).Take(count)], cancellation);
        var termPosition = position == 0 ? 0 : before.Count + 1;
        return new TermScan(terms, termPosition, ListMissingArchives(incomplete, failed));
    }

    /// <summary>Suggests the commonest ways to complete what someone has typed.</summary>
    /// <param name="kinds">The kinds of heading to suggest.</param>
    /// <param name="withWords">Whether single words are suggested too. They take up to half of the list.</param>
    public async Task<List<Suggestion>> SuggestAsync(
        string typed,
        IEnumerable<HeadingKind> kinds,
        bool withWords,
        int count,
        CancellationToken cancellation
    )
    {
        var suggestions = new List<Suggestion>();
        foreach (var kind in kinds)
        {
            var headings = await catalogues.CompleteHeadingAsync(kind, typed, HeadingsPerSuggestion, cancellation);
            suggestions.AddRange(headings.Select(heading => new Suggestion(kind, heading)));
        }

        if (withWords && WordRules.Split(typed) is [var beginning] && !Scripts.IsUnspaced(beginning))
        {
            var maxWords = count / 2;
            var words = await catalogues.CompleteWordAsync(beginning, maxWords, cancellation);
            suggestions.AddRange(words.Take(maxWords).Select(word => new Suggestion(Kind: null, word)));
        }

        // Of suggestions that read the same, the first is kept: a heading says more than the word that it consists of.
        var ranked = suggestions
            .GroupBy(suggestion => suggestion.Heading.Key)
            .OrderByDescending(HighestCount)
            .Select(group => group.First())
            .DistinctBy(suggestion => suggestion.Heading.Text, StringComparer.OrdinalIgnoreCase);
        return [.. ranked.Take(count)];
    }

    /// <summary>Finds the likeliest correction of a word that no catalogue has.</summary>
    /// <returns>Null if a catalogue has the word itself, or if none has a similar one.</returns>
    public async Task<string?> CorrectSpellingAsync(string word, CancellationToken cancellation)
    {
        if (word.Length is < MinCorrectedWordLength or > MaxCorrectedWordLength || word.Any(char.IsDigit))
        {
            return null;
        }

        // A word of an unspaced script is a single letter, whose marks make it no misspelling of another.
        if (Scripts.IsUnspaced(word))
        {
            return null;
        }

        var maxEdits = word.Length < MinWordLengthForTwoEdits ? 1 : 2;
        for (var edits = 0; edits <= maxEdits; edits++)
        {
            var similarWords = await catalogues.FindSimilarWordsAsync(word, edits, cancellation);
            if (similarWords.Count > 0)
            {
                return edits == 0 ? null : similarWords[0].Text;
            }
        }

        return null;
    }

    /// <summary>Takes that many headings, and any more that share the sort key of the last.</summary>
    private static List<Heading> CutPage(List<Heading> headings, int count)
    {
        var end = Math.Min(count, headings.Count);
        while (end < headings.Count && headings[end].SortKey.AsSpan().SequenceEqual(headings[end - 1].SortKey))
        {
            end++;
        }

        return headings[..end];
    }

    private static bool IsAt(ListWindow window, Heading heading) => heading.SortKey.AsSpan().SequenceEqual(window.Key);

    private static long HighestCount(IEnumerable<Suggestion> suggestions) =>
        suggestions.Max(suggestion => suggestion.Heading.Count);

    /// <summary>Finds where the page before a key starts. Near the start of the list, that is the first page.</summary>
    private async Task<ListWindow> ToForwardWindowAsync(ListWindow window, CancellationToken cancellation)
    {
        var (headings, _) = await catalogues.ListHeadingsAsync(window with { Count = window.Count + 1 }, cancellation);
        var startKey = headings.Count > window.Count ? headings[^window.Count].SortKey : [];
        return window with { Key = startKey, IsBackwards = false };
    }

    /// <returns>The sort key of the heading that follows that one, or null at the end of the list.</returns>
    private async Task<byte[]?> FindNextKeyAsync(ListWindow window, Heading heading, CancellationToken cancellation)
    {
        var nextWindow = window with { Key = ListWindow.KeyAfter(heading), Count = 1 };
        var (following, _) = await catalogues.ListHeadingsAsync(nextWindow, cancellation);
        return following.FirstOrDefault()?.SortKey;
    }

    private async Task<List<Heading>> ListHeadingsBeforeAsync(
        ListWindow window,
        int count,
        CancellationToken cancellation
    )
    {
        var backwardWindow = window with { Count = count, IsBackwards = true };
        var (headings, _) = await catalogues.ListHeadingsAsync(backwardWindow, cancellation);
        return [.. headings.TakeLast(count)];
    }

    private List<MissingArchive> ListMissingArchives(List<TargetOutcome> incomplete, List<TargetDefinition> failed)
    {
        // Live archives are reported only where there is no catalogue, or a scan of all archives would never succeed.
        if (Catalogues.Any())
        {
            var explained = incomplete.Select(outcome => new MissingArchive(outcome.Target, outcome.Sentence));
            return [.. explained.UnionBy(failed.Select(MissingArchive.Failed), missing => missing.Archive.Id)];
        }

        return [.. archives.Select(archive => MissingArchive.Live(archive.Definition))];
    }
}
