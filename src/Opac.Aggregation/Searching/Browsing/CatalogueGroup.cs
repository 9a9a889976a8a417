using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>Asks several catalogues at once, each within its time-out, and merges their lists.</summary>
/// <param name="catalogues">Archives whose targets are all <see cref="IBrowsable"/>.</param>
internal sealed class CatalogueGroup(IReadOnlyList<Archive> catalogues, TargetInvoker invoker)
{
    public static readonly Comparer<byte[]> SortKeyOrder = Comparer<byte[]>.Create(
        (left, right) => left.AsSpan().SequenceCompareTo(right)
    );

    /// <summary>Asks one catalogue for a list of headings or words.</summary>
    private delegate Task<IReadOnlyList<Heading>> Question(IBrowsable catalogue, CancellationToken cancellation);

    public IEnumerable<TargetDefinition> Definitions => catalogues.Select(archive => archive.Definition);

    public IEnumerable<string> Languages => Definitions.Select(definition => definition.Language).Distinct();

    /// <summary>Lists the headings that any catalogue has within a window, in alphabetical order.</summary>
    public async Task<MergedHeadings> ListHeadingsAsync(ListWindow window, CancellationToken cancellation)
    {
        var (headings, failed) = await AskAllAsync(
            (catalogue, token) => catalogue.ListHeadingsAsync(window, token),
            cancellation
        );

        // Catalogues in different languages may sort the same heading differently, so that it is listed twice.
        var merged = headings
            .GroupBy(heading => (Convert.ToHexString(heading.SortKey), heading.Key))
            .Select(group => Heading.Sum(group))
            .OrderBy(heading => heading.SortKey, SortKeyOrder)
            .ThenBy(heading => heading.Key, StringComparer.Ordinal);
        return new MergedHeadings([.. merged], failed);
    }

    /// <summary>
    /// Gives headings the counts that a search for them finds. Those may be higher than a list's own, because another
    /// language or another punctuation can file the same heading elsewhere.
    /// </summary>
    public async Task<List<Heading>> RecountAsync(
        HeadingKind kind,
        List<Heading> headings,
        CancellationToken cancellation
    )
    {
        if (headings.Count == 0)
        {
            return headings;
        }

        var window = ListWindow.Counting(kind, [.. headings.Select(heading => heading.Text).Distinct()]);
        var answers = await AskAllAsync((catalogue, token) => catalogue.ListHeadingsAsync(window, token), cancellation);
        var countsByText = answers.Headings.ToLookup(heading => heading.Text, heading => heading.Count);

        // A catalogue that fails only now must not take its records out of the count.
        return headings.ConvertAll(heading =>
            heading with
            {
                Count = Math.Max(heading.Count, countsByText[heading.Text].Sum()),
            }
        );
    }

    /// <summary>Lists each catalogue's next words from a term on, in alphabetical order.</summary>
    /// <param name="element">The element whose words are listed, or null for those of every element.</param>
    public async Task<MergedHeadings> ListWordsAsync(
        Element? element,
        string term,
        int count,
        CancellationToken cancellation
    )
    {
        var (words, failed) = await AskAllAsync(
            (catalogue, token) => catalogue.ListWordsAsync(element, WordRules.JoinPlainForms(term), count, token),
            cancellation
        );
        var merged = MergeWords(words).OrderBy(word => word.Text, StringComparer.Ordinal);
        return new MergedHeadings([.. merged], failed);
    }

    /// <summary>Finds each catalogue's first headings with that beginning, and lists the commonest first.</summary>
    public async Task<List<Heading>> CompleteHeadingAsync(
        HeadingKind kind,
        string beginning,
        int count,
        CancellationToken cancellation
    )
    {
        var window = ListWindow.Completing(kind, beginning, count);
        var answers = await AskAllAsync((catalogue, token) => catalogue.ListHeadingsAsync(window, token), cancellation);
        return [.. MergeByCount(answers.Headings, heading => heading.Key)];
    }

    /// <summary>Finds each catalogue's commonest words with that beginning, and lists the commonest first.</summary>
    public Task<List<Heading>> CompleteWordAsync(string beginning, int count, CancellationToken cancellation) =>
        AskAllAndRankAsync((catalogue, token) => catalogue.FindCompletionsAsync(beginning, count, token), cancellation);

    /// <summary>Finds words within that edit distance of a word, and lists the commonest first.</summary>
    public Task<List<Heading>> FindSimilarWordsAsync(string word, int edits, CancellationToken cancellation) =>
        AskAllAndRankAsync((catalogue, token) => catalogue.FindSimilarWordsAsync(word, edits, token), cancellation);

    /// <summary>Gives the outcomes of the catalogues that have no records to show, or only some.</summary>
    public async Task<List<TargetOutcome>> ListIncompleteAsync(CancellationToken cancellation)
    {
        var outcomes = await Task.WhenAll(catalogues.Select(archive => AskStateAsync(archive, cancellation)));
        return [.. outcomes.Where(outcome => outcome.Status != TargetStatus.Ok)];
    }

    /// <summary>Adds up the counts of headings with the same key, and puts the commonest first.</summary>
    private static IEnumerable<Heading> MergeByCount(IEnumerable<Heading> headings, Func<Heading, string> keyOf) =>
        headings.GroupBy(keyOf).Select(group => Heading.Sum(group)).OrderByDescending(heading => heading.Count);

    private static IEnumerable<Heading> MergeWords(IEnumerable<Heading> words) =>
        MergeByCount(words, word => word.PlainWords);

    private async Task<List<Heading>> AskAllAndRankAsync(Question question, CancellationToken cancellation)
    {
        var answers = await AskAllAsync(question, cancellation);
        return [.. MergeWords(answers.Headings)];
    }

    /// <returns>The catalogues' lists one after the other, and the catalogues that failed.</returns>
    private async Task<MergedHeadings> AskAllAsync(Question question, CancellationToken cancellation)
    {
        var replies = await Task.WhenAll(catalogues.Select(archive => AskOneAsync(archive, question, cancellation)));
        var headings = replies.SelectMany(reply => reply.Value ?? []);
        var failed = Definitions.Where((_, index) => replies[index].HasFailed);
        return new MergedHeadings([.. headings], [.. failed]);
    }

    private async Task<TargetOutcome> AskStateAsync(Archive archive, CancellationToken cancellation)
    {
        var catalogue = (IBrowsable)archive.Target;
        var reply = await invoker.InvokeAsync(archive, (_, _) => catalogue.ListPartialReasonsAsync(), cancellation);
        if (reply.Value is not { } reasons)
        {
            return reply.ToFailureOutcome(archive);
        }

        var outcome = new TargetOutcome(archive.Definition, TargetStatus.Ok, Total: null);
        return reasons.Count == 0 ? outcome : outcome.AsPartial(reasons);
    }

    private Task<TargetReply<IReadOnlyList<Heading>>> AskOneAsync(
        Archive archive,
        Question question,
        CancellationToken cancellation
    )
    {
        var catalogue = (IBrowsable)archive.Target;
        return invoker.InvokeAsync(archive, (_, token) => question(catalogue, token), cancellation);
    }
}
