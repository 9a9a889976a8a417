using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Searches an archive for words in all their forms, at little more cost than for the words as typed. The main request
/// has the forms that need no checking, so that it can be read page by page. A few small requests follow for other
/// forms, and the answer names those that remain unasked. An instance serves one search.
/// </summary>
internal sealed class FormsSearch(ConnectorContext mirror, TargetRequest request)
{
    // Servers limit the length of an address, and the number of operators.
    private const int MaxListedForms = 48;
    private const int MaxOpenSpellings = 130;

    // With more words, as in a whole question, few of each word's forms would fit.
    private const int MaxWordsToCut = 6;
    private const int MaxWordsToMix = 3;

    /// <summary>So many hits are fetched whole, to be checked or to be told from those of further requests.</summary>
    private const int FewHits = 20;
    private const int MaxFurtherRequests = 3;
    private const int MaxFurtherRecords = 60;

    private readonly List<FormsWord> words = FormsWord.FindAll(request.Query, mirror.Definition.Language);
    private readonly FurtherHits furtherHits = new(request, mirror.Definition.Language);
    private readonly OtherSpellings otherSpellings = new();
    private readonly FormGaps gaps = new();
    private AskedForms listedForms = AskedForms.Typed;
    private bool hasRejectedForms;

    private Capabilities Capabilities => mirror.Connector.Capabilities;

    private Query QueryAsTyped => field ??= otherSpellings.RemoveFrom(request.Query);

    /// <summary>Whether a further request can leave out the hits of the main one.</summary>
    private bool CanSubtract => Capabilities is { HasOr: true, HasNot: true };

    private bool CanAskForOpenSpellings => Capabilities.HasOr && Capabilities.PhraseSupport != Support.None;

    /// <summary>Tells whether a query has a word that stands for all of its forms.</summary>
    public static bool IsNeededFor(Query query) =>
        QueryAlgebra
            .Leaves(query)
            .OfType<Query.Textual>()
            .Any(leaf => leaf.Words.Any(word => word.Kind == WordKind.Forms));

    public async Task<TargetHits> RunAsync(CancellationToken cancellation)
    {
        if (Capabilities.HasOr)
        {
            listedForms = listedForms.Add(words, word => word.Inflections.Concat(word.KnownCompounds), MaxListedForms);
        }

        var main = PlanMainSearch();
        try
        {
            return await RunAsync(main, cancellation);
        }
        catch (TargetException exception) when (exception.Kind == FailureKind.Rejected && Capabilities.HasOr)
        {
            listedForms = AskedForms.Typed;
            var asTyped = new MainSearch(
                new PlannedSearch(mirror, QueryAsTyped, listedForms),
                LacksOtherSpellings: true
            );
            if (TextOf(asTyped.Search) == TextOf(main.Search))
            {
                throw;
            }

            request.Explanation?.Enqueue($"{exception.Message} Planning again, with the words as typed.");
            hasRejectedForms = true;
            return await RunAsync(asTyped, cancellation);
        }
    }

    private static string TextOf(PlannedSearch search) => string.Join('\n', search.Plan.QueriesToSend);

    private static HashSet<string> ListTerms(IEnumerable<Query> queries) =>
        [.. queries.SelectMany(QueryAlgebra.Leaves).OfType<Query.Phrase>().Select(phrase => phrase.ToString())];

    /// <summary>Leaves other spellings out where they would cost more requests, or a check of every hit.</summary>
    private MainSearch PlanMainSearch()
    {
        var whole = new PlannedSearch(mirror, request.Query, listedForms);
        var asTyped = new PlannedSearch(mirror, QueryAsTyped, listedForms);
        var isCheaperAsTyped = !Capabilities.HasOr || (asTyped.Plan.IsExact && !whole.Plan.IsExact);
        return new MainSearch(isCheaperAsTyped ? asTyped : whole, LacksOtherSpellings: isCheaperAsTyped);
    }

    private async Task<TargetHits> RunAsync(MainSearch main, CancellationToken cancellation)
    {
        var search = main.Search;
        var hits = await search.RunAsync(request, cancellation);
        var openWords = ListOpenWords(search);
        var wanted = openWords.FindAll(word => !word.IsExcluded);
        var excluded = openWords.FindAll(word => word.IsExcluded);
        NoteGaps(openWords, main);

        // A loosened search that has to be checked is cut short anyway, so further requests would not complete it.
        var isCutShort = request.IsLoosened && search.LatestCheck is not null;
        var asksFurther = !hasRejectedForms && !isCutShort;
        if (excluded.Count > 0 && search.LatestCheck is null)
        {
            hits = await ExcludeOtherFormsAsync(search, hits, excluded, cancellation);
        }

        if (asksFurther && CanSubtract)
        {
            await AskForSpellingsAsync(search, wanted, cancellation);
        }
        else if (asksFurther && hits.Total <= FewHits && await FetchAllAsync(search, hits, cancellation) is { } allHits)
        {
            hits = allHits;
            await AskForSpellingsAsync(search, wanted, cancellation);
            await AskForInflectionsAsync(search, wanted, cancellation);
        }

        hits = furtherHits.AddTo(hits);
        return gaps.ToReason() is { } reason
            ? hits with
            {
                PartialReasons = [.. hits.PartialReasons, reason],
                IsTotalExact = false,
            }
            : hits;
    }

    /// <summary>Lists the words of which a form that was not sent may change the answer.</summary>
    private List<FormsWord> ListOpenWords(PlannedSearch search)
    {
        var unsettledLeaves = QueryAlgebra.Leaves(search.Plan.Query).Select(leaf => leaf.ToString()).ToHashSet();
        var unsettled = words.FindAll(word => unsettledLeaves.Contains(word.Leaf.ToString()));
        if (search.LatestCheck is { HasSeenAllThatMatters: false })
        {
            return unsettled;
        }

        // The post-filter knows every form, so a word is open only where the archive has judged it alone.
        var sentTerms = ListTerms(search.Plan.QueriesToSend);
        var isChecked = search.LatestCheck is not null;
        return unsettled.FindAll(word => IsSent(word) && !(word.IsExcluded && isChecked));

        bool IsSent(FormsWord word) => sentTerms.Overlaps(ListTerms([search.Planner.BoundOf(word.Leaf).Query]));
    }

    private void NoteGaps(List<FormsWord> openWords, MainSearch main)
    {
        foreach (var word in openWords)
        {
            if (!listedForms.Includes(word.Word, word.Inflections))
            {
                gaps.Add(word, FormKind.Inflection);
            }

            if (word.HasCompounds)
            {
                gaps.Add(word, FormKind.Compound);
            }

            if (word.OpenSpellings.Count > 0)
            {
                gaps.Add(word, FormKind.Spelling);
            }
        }

        foreach (var chunk in main.LacksOtherSpellings ? otherSpellings.AffectedChunks : [])
        {
            gaps.AddWanted(chunk, FormKind.Spelling);
        }
    }

    /// <returns>An answer with all of its few hits, or null if they cannot be had.</returns>
    private async Task<TargetHits?> FetchAllAsync(PlannedSearch search, TargetHits hits, CancellationToken cancellation)
    {
        if (hits.FetchedRecords.Count >= hits.Total)
        {
            return hits;
        }

        var wholeList = request with { Skip = 0, End = FewHits };
        var allHits = await furtherHits.TryAsync(token => search.RunAsync(wholeList, token), cancellation);
        return allHits?.FetchedRecords.Count >= hits.Total ? allHits : null;
    }

    /// <summary>Checks all hits if they are few, or if some have an excluded word in another form.</summary>
    private async Task<TargetHits> ExcludeOtherFormsAsync(
        PlannedSearch search,
        TargetHits hits,
        List<FormsWord> excluded,
        CancellationToken cancellation
    )
    {
        var needsCheck = hits.Total <= FewHits || await FindsFalseHitAsync(search, excluded, cancellation);
        if (!needsCheck || hits.Total > mirror.Limits.FetchCap)
        {
            return hits;
        }

        if (await furtherHits.TryAsync(token => search.CheckAllAsync(request, token), cancellation) is not { } passed)
        {
            return hits;
        }

        if (search.LatestCheck is { HasSeenAllThatMatters: true })
        {
            gaps.CloseAllExcluded();
        }

        return passed;
    }

    /// <summary>Asks which hits have an open spelling of an excluded word, and checks those.</summary>
    private async Task<bool> FindsFalseHitAsync(
        PlannedSearch search,
        List<FormsWord> excluded,
        CancellationToken cancellation
    )
    {
        if (!CanAskForOpenSpellings || hasRejectedForms || excluded.Count > MaxWordsToCut)
        {
            return false;
        }

        var forms = AskedForms.Typed.Add(excluded, word => word.OpenSpellings, MaxOpenSpellings);
        var anyExcluded = Query.AnyOf(excluded.Select(word => new Query.Phrase(word.Leaf.Element, [word.Word])));
        var anySpelling = new PlannedSearch(mirror, anyExcluded, forms).Planner.BoundOf(anyExcluded).Query;
        var suspects = QueryAlgebra.And([search.Plan.QueriesToSend[0], anySpelling]);
        var check = search.CreateCheck([suspects], MaxFurtherRecords, request);
        if (await furtherHits.TryAsync(check.RunAsync, cancellation) is not { } passed)
        {
            return false;
        }

        if (!passed.IsPartial && check.HasSeenAllThatMatters && !check.HasDropped && HasAllSpellings(forms, excluded))
        {
            gaps.CloseExcluded(FormKind.Spelling);
        }

        return check.HasDropped;
    }

    /// <summary>Asks for what the open and the other spellings find beyond the main request.</summary>
    private async Task AskForSpellingsAsync(
        PlannedSearch search,
        List<FormsWord> wanted,
        CancellationToken cancellation
    )
    {
        // The words of the other spellings have open spellings too.
        var added = words.Where(word => !word.IsExcluded && word.Leaf is Query.Phrase { UnquotedText: null });
        List<FormsWord> wordsToCut = [.. wanted.Union(added)];
        var canCut = CanAskForOpenSpellings && wordsToCut.Count <= MaxWordsToCut;
        var forms = canCut ? listedForms.Add(wordsToCut, word => word.OpenSpellings, MaxOpenSpellings) : listedForms;

        var queries = ListFurtherQueries(new PlannedSearch(mirror, request.Query, forms), search);
        var checker = new PlannedSearch(mirror, request.Query, listedForms);
        var check = checker.CreateCheck([.. queries.Take(MaxFurtherRequests)], MaxFurtherRecords, request);
        var isComplete = queries.Count == 0 || await furtherHits.CollectAsync(check, cancellation);

        var isCertain = check.HasSeenAllThatMatters || !check.HasDropped;
        var isMainCertain = search.LatestCheck is not { HasSeenAllThatMatters: false, HasDropped: true };
        var hasAskedAll = queries.Count <= MaxFurtherRequests && HasAllSpellings(forms, wordsToCut);
        if (isComplete && isCertain && isMainCertain && hasAskedAll)
        {
            gaps.CloseWanted(FormKind.Spelling);
        }
    }

    /// <summary>Asks an archive without OR for the likeliest inflections, each in a request of its own.</summary>
    private async Task AskForInflectionsAsync(
        PlannedSearch search,
        List<FormsWord> wanted,
        CancellationToken cancellation
    )
    {
        if (Capabilities.HasOr || wanted.Count > MaxWordsToMix || search.Plan.QueriesToSend.Count != 1)
        {
            return;
        }

        // One mix more than is asked for shows that there are more.
        var mixes = InflectionMixes.List(wanted, maxInflections: MaxFurtherRequests + 1);
        var isComplete = mixes.Count <= MaxFurtherRequests;
        foreach (var mix in mixes.Take(MaxFurtherRequests))
        {
            var inflected = new PlannedSearch(mirror, QueryAsTyped, mix);
            var maxRecords = MaxFurtherRecords / Math.Min(mixes.Count, MaxFurtherRequests);
            var check = inflected.CreateCheck(ListFurtherQueries(inflected, search), maxRecords, request);
            isComplete &= await furtherHits.CollectAsync(check, cancellation);
        }

        if (isComplete && search.LatestCheck is not { HasSeenAllThatMatters: false })
        {
            gaps.CloseWanted(FormKind.Inflection);
        }
    }

    /// <summary>Lists what to send so as to get the records that a wider search has beyond the main one.</summary>
    private List<Query> ListFurtherQueries(PlannedSearch wider, PlannedSearch main)
    {
        var sent = main.Plan.QueriesToSend;
        var sentTexts = sent.Select(query => query.ToString());
        var queries = wider.Plan.QueriesToSend.ExceptBy(sentTexts, query => query.ToString());
        return CanSubtract
            ? [.. queries.Select(query => QueryAlgebra.Without(query, QueryAlgebra.Or(sent))).Where(IsSomething)]
            : [.. queries];

        static bool IsSomething(Query query) => !QueryAlgebra.IsNothing(query);
    }

    private static bool HasAllSpellings(AskedForms forms, List<FormsWord> words) =>
        words.TrueForAll(word => word.AreAllOpenSpellingsListed && forms.Includes(word.Word, word.OpenSpellings));

    /// <param name="LacksOtherSpellings">Whether the <see cref="OtherSpellings"/> have been taken out.</param>
    private sealed record MainSearch(PlannedSearch Search, bool LacksOtherSpellings);
}
