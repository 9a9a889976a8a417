using NodaTime;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>The centre's side of the exchange: it takes partners' candidates, and hands out its whole thesaurus. Thread-safe.</summary>
internal sealed class ThesaurusCentre(ThesaurusStore store, IReadOnlyList<RelationType> relations)
{
    private const int ChangesAtOnce = 1000, CharactersAtOnce = 3 << 20;

    private const string Changes = "SELECT revision, id, body FROM concepts WHERE (revision, id) > (@Revision, @After) UNION ALL "
        + "SELECT revision, id, NULL FROM deletions WHERE (revision, id) > (@Revision, @After)";

    public List<PartnerState> Partners =>
    [
        .. store.Database.List<(string Name, long Seen, long Revision, string After)>("SELECT name, seen_at, revision, after FROM partners ORDER BY name").Select(row => new PartnerState(
            row.Name, Instant.FromUnixTimeMilliseconds(row.Seen), store.Database.List<long>($"SELECT count(*) FROM ({Changes}) pending", new { row.Revision, row.After })[0])),
    ];

    /// <param name="maySearch">Whether the partner may search one of this node's archives.</param>
    public ExchangeAnswer Answer(string partner, ExchangeRequest request, Func<string, bool> maySearch)
    {
        var mark = request.Mark;
        if (mark.Revision != 0 && store.Database.List<string>("SELECT token FROM revisions WHERE revision = @Revision AND token = @Token", mark).Count == 0)
        {
            return new ExchangeAnswer(ExchangeMark.Start, [], [], []) { IsRewound = true };
        }

        var taken = request.Candidates.Count == 0 ? [] : store.Write(writer => request.Candidates.Select(sent => (sent.Id, Own: Take(writer, partner, sent))).ToList());
        store.Database.Execute(
            "INSERT INTO partners VALUES (@partner, @Now, @Revision, @After) ON CONFLICT (name) DO UPDATE SET seen_at = @Now, revision = @Revision, after = @After",
            new { partner, store.Database.Now, mark.Revision, mark.After });

        var size = 0;
        var changes = store.Database.List<(long Revision, string Id, string? Body)>($"{Changes} ORDER BY 1, 2 LIMIT {ChangesAtOnce}", mark)
            .TakeWhile((change, index) => (size += change.Body?.Length ?? 0) < CharactersAtOnce || index == 0).ToList();
        if (changes is [.., var (revision, id, _)])
        {
            mark = new ExchangeMark(revision, store.Database.List<string>("SELECT token FROM revisions WHERE revision = @revision", new { revision })[0], id);
        }

        // The changes were read later, so they come last.
        var concepts = taken.Select(one => one.Own).Concat(changes.Select(change => change.Body is null ? null : ThesaurusStore.Decode(change.Body))).OfType<Concept>();
        return new ExchangeAnswer(
            mark, [.. concepts.Select(concept => Shared(concept, maySearch)).OfType<Concept>()], [.. changes.Where(change => change.Body is null).Select(change => change.Id)],
            [.. store.Current.Vocabularies.Select(known => known.Vocabulary with { SourceVersion = null })])
        {
            Refused = [.. taken.Where(one => one.Own is null).Select(one => one.Id)],
        };
    }

    // What was collected from archives that the partner may not search stays here, until it is accepted.
    private static Concept? Shared(Concept concept, Func<string, bool> maySearch)
    {
        var uses = concept.Uses?.Where(use => Concept.IsSharedUse(use.Key) || maySearch(use.Key))
            .ToDictionary(use => Concept.IsSharedUse(use.Key) ? use.Key : $"/{use.Key}", use => use.Value);
        return uses is { Count: 0 } && concept.Status is ConceptStatus.Candidate or ConceptStatus.Rejected ? null : concept with { Uses = uses, Imported = null };
    }

    /// <returns>Our version of it; null when it cannot be a concept.</returns>
    private Concept? Take(ConceptWriter writer, string partner, Concept sent)
    {
        var uses = sent.Uses?.Where(use => !Concept.IsSharedUse(use.Key) && Ids.IsValid(use.Key))
            .ToDictionary(use => $"{partner}/{use.Key}", use => Math.Clamp(use.Value, 0, int.MaxValue));
        var own = writer.Find(sent.Id) ?? Cleaned(writer, partner, sent);
        if (own is not null)
        {
            // One that has passed through the centre before, and was lost there, keeps its counts.
            var counts =
                (uses ?? []).Concat(own.Uses ?? sent.Uses?.Where(use => Concept.IsSharedUse(use.Key)) ?? []).DistinctBy(use => use.Key).OrderBy(use => use.Key, StringComparer.Ordinal);
            writer.Put(own = uses is null || own.Vocabulary != Concept.Local ? own : own with { Uses = counts.ToDictionary() });
        }

        return own;
    }

    private Concept? Cleaned(ConceptWriter writer, string partner, Concept sent)
    {
        var labels = Concept.Tidy(sent.Labels.Select(label => new Label(LanguageTags.Normal(label.Tag) ?? "", CleanText.Excerpt(label.Text, ConceptEditor.LongestLabel + 2), label.Kind))
            .Where(label => WordRules.Plain(label.Text) != "" && Enum.IsDefined(label.Kind)));
        var concept = new Concept
        {
            Id = sent.Id,
            Status = ConceptStatus.Candidate,
            Category = Enum.IsDefined(sent.Category) ? sent.Category : default,
            Labels = labels,
            Notes = [.. sent.Notes.Select(note => new Note(LanguageTags.Normal(note.Tag) ?? "", CleanText.Of(note.Text)))],
            ProposedBy = sent.ProposedBy is { } name ? CleanText.Excerpt(name.Contains(' ') ? name : $"{name} ({partner})", 140) : null,
        };
        return labels.Count == 0 || !Concept.IsLocalId(sent.Id) ? null : concept with
        {
            Links = [.. sent.Links.Distinct().Where(link => writer.Find(link.Target) is { IsInUse: true } target && RelationType.Refusal(relations, concept, link.Relation, target) is null)],
        };
    }
}
