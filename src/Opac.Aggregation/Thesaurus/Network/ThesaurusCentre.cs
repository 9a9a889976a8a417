using NodaTime;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>
/// The centre's side of the exchange: it receives its partners' candidates, and hands out its whole thesaurus.
/// Thread-safe.
/// </summary>
internal sealed class ThesaurusCentre(ThesaurusStore store, IReadOnlyList<RelationType> relations)
{
    private const int MaxChangesPerAnswer = 1000;
    private const int MaxCharactersPerAnswer = 3 * 1024 * 1024;

    private const string ChangesAfterMarkSql = """
        SELECT revision, id, body FROM concepts WHERE (revision, id) > (@Revision, @After)
        UNION ALL
        SELECT revision, id, NULL FROM deletions WHERE (revision, id) > (@Revision, @After)
        """;

    /// <summary>Lists the partners that have ever taken part in an exchange, by name.</summary>
    public List<PartnerState> ListPartners()
    {
        const string Sql = "SELECT name, seen_at, revision, after FROM partners ORDER BY name";
        var partners = new List<PartnerState>();
        foreach (var (name, seenAt, revision, afterId) in store.Database.List<(string, long, long, string)>(Sql))
        {
            var pendingCount = CountChangesAfter(revision, afterId);
            partners.Add(new PartnerState(name, Instant.FromUnixTimeMilliseconds(seenAt), pendingCount));
        }

        return partners;
    }

    /// <summary>Stores a partner's candidates, and answers with the next batch of changes after its mark.</summary>
    /// <param name="maySearch">Whether the partner may search the archive of this node that has that id.</param>
    public ExchangeAnswer Answer(string partner, ExchangeRequest request, Func<string, bool> maySearch)
    {
        if (!IsInHistory(request.Mark))
        {
            return new ExchangeAnswer(ExchangeMark.Start, Concepts: [], Deleted: [], Vocabularies: [])
            {
                IsRewound = true,
            };
        }

        var receipts = ReceiveCandidates(partner, request.Candidates);
        SavePartnerMark(partner, request.Mark);
        var changes = ReadChangesAfter(request.Mark);
        var mark = changes.Count == 0 ? request.Mark : MarkAfter(changes[^1]);

        // The changes were read after the candidates were stored, so they come last and win.
        var receivedConcepts = receipts.Select(receipt => receipt.Stored).OfType<Concept>();
        var changedConcepts = changes.Select(change => change.Body).OfType<string>().Select(ThesaurusStore.Decode);
        var concepts = receivedConcepts
            .Concat(changedConcepts)
            .Select(concept => PrepareForPartner(concept, maySearch));

        var deletedIds = changes.Where(change => change.Body is null).Select(change => change.Id);
        var refusedIds = receipts.Where(receipt => receipt.Stored is null).Select(receipt => receipt.Id);
        return new ExchangeAnswer(mark, [.. concepts.OfType<Concept>()], [.. deletedIds], ListVocabularies())
        {
            Refused = [.. refusedIds],
        };
    }

    /// <summary>Whether the centre has passed that mark, which it may not have if it was restored.</summary>
    private bool IsInHistory(ExchangeMark mark)
    {
        const string Sql = "SELECT token FROM revisions WHERE revision = @Revision AND token = @Token";
        return mark.Revision == 0 || store.Database.List<string>(Sql, mark).Count > 0;
    }

    private List<Receipt> ReceiveCandidates(string partner, IReadOnlyList<Concept> candidates)
    {
        if (candidates.Count == 0)
        {
            return [];
        }

        return store.Write(ReceiveAll);

        List<Receipt> ReceiveAll(ConceptWriter writer)
        {
            var intake = new CandidateIntake(writer, relations, partner);
            var receipts = new List<Receipt>();
            foreach (var candidate in candidates)
            {
                receipts.Add(new Receipt(candidate.Id, intake.Receive(candidate)));
            }

            return receipts;
        }
    }

    private void SavePartnerMark(string partner, ExchangeMark mark)
    {
        const string Sql = """
            INSERT INTO partners VALUES (@partner, @Now, @Revision, @After)
            ON CONFLICT (name) DO UPDATE SET seen_at = @Now, revision = @Revision, after = @After
            """;
        store.Database.Execute(
            Sql,
            new
            {
                partner,
                store.Database.Now,
                mark.Revision,
                mark.After,
            }
        );
    }

    /// <summary>Reads as many changes as fit into one answer. The first is included however large it is.</summary>
    private List<Change> ReadChangesAfter(ExchangeMark mark)
    {
        var sql = $"{ChangesAfterMarkSql} ORDER BY 1, 2 LIMIT {MaxChangesPerAnswer}";
        var changes = new List<Change>();
        var totalLength = 0;
        foreach (var (revision, id, body) in store.Database.List<(long, string, string?)>(sql, mark))
        {
            totalLength += body?.Length ?? 0;
            if (totalLength >= MaxCharactersPerAnswer && changes.Count > 0)
            {
                break;
            }

            changes.Add(new Change(revision, id, body));
        }

        return changes;
    }

    private long CountChangesAfter(long revision, string afterId)
    {
        const string Sql = $"SELECT count(*) FROM ({ChangesAfterMarkSql}) pending";
        return store.Database.List<long>(Sql, new { Revision = revision, After = afterId })[0];
    }

    private ExchangeMark MarkAfter(Change change)
    {
        const string Sql = "SELECT token FROM revisions WHERE revision = @revision";
        var token = store.Database.List<string>(Sql, new { revision = change.Revision })[0];
        return new ExchangeMark(change.Revision, token, change.Id);
    }

    private List<VocabularyInfo> ListVocabularies() =>
        [.. store.CurrentReader.Vocabularies.Select(summary => summary.Vocabulary with { SourceVersion = null })];

    /// <summary>
    /// Returns a concept as the partner may see it, or null if it may not see it at all. What was collected only from
    /// archives that the partner may not search stays here until it is accepted.
    /// </summary>
    private static Concept? PrepareForPartner(Concept concept, Func<string, bool> maySearch)
    {
        var visibleUses = concept.Uses?.Where(use => Concept.IsArchiveOfOtherNode(use.Key) || maySearch(use.Key));
        var uses = visibleUses?.ToDictionary(use => ToPartnerKey(use.Key), use => use.Value);
        if (uses is { Count: 0 } && concept.Status is ConceptStatus.Candidate or ConceptStatus.Rejected)
        {
            return null;
        }

        return concept with
        {
            Uses = uses,
            Imported = null,
        };
    }

    // To a partner, the centre's own archives are those of another node, whose name is empty.
    private static string ToPartnerKey(string key) => Concept.IsArchiveOfOtherNode(key) ? key : $"/{key}";

    /// <summary>What became of a candidate that a partner has sent.</summary>
    /// <param name="Stored">The centre's version of it, or null if it was refused.</param>
    private sealed record Receipt(string Id, Concept? Stored);

    /// <summary>The latest change of one concept.</summary>
    /// <param name="Body">The concept as JSON, or null if it was deleted.</param>
    private sealed record Change(long Revision, string Id, string? Body);
}
