using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Thesaurus.Editing;

/// <summary>Proposals, edits and decisions. Each takes effect whole, at once, or throws a <see cref="RequestException"/> with the reason. Thread-safe.</summary>
internal sealed class ConceptEditor(ThesaurusStore store, IReadOnlyList<RelationType> relations, bool hasCentre)
{
    public const int LongestLabel = 250;

    public static string NewId() => $"urn:uuid:{Guid.NewGuid()}";

    /// <summary>Differs whenever what an editor sees of it does.</summary>
    public static string StampOf(Concept? concept) =>
        concept is null ? "" : Fingerprint.Of(ThesaurusStore.Encode(concept with { Uses = null, Imported = null, IsFromCentre = false }));

    /// <param name="stamp">Of the concept that the edit began with.</param>
    public Concept Save(Concept edited, string stamp) => store.Write(writer =>
    {
        var before = writer.Find(edited.Id);
        RequireOurs(before);
        if (StampOf(before) != stamp)
        {
            throw new RequestException(LocalizableText.Of("Someone else has changed this concept meanwhile, so nothing was saved. Load it again."));
        }

        // Records are indexed with a collected label, whatever the concept is named now.
        var indexed = before?.Uses is null ? [] : before.Labels.Where(label => label.Kind == LabelKind.Preferred).Select(label => label with { Kind = LabelKind.Absorbed });
        var concept = Put(writer, edited with { Labels = Concept.Tidy(edited.Labels.Concat(indexed)), Links = [.. edited.Links.Distinct()] });
        Check(writer, concept, before);
        foreach (var other in before?.Category == concept.Category ? [] : writer.Linking(concept.Id))
        {
            Refuse(other.Links.Where(link => link.Target == concept.Id).Select(link => RelationType.Refusal(relations, other, link.Relation, concept)));
        }

        return concept;
    });

    /// <summary>The other concept takes over its labels, notes and links, and so the records that are indexed with it.</summary>
    public void Merge(string id, string intoId) => store.Write(writer =>
    {
        var (source, before) = (InUse(writer, id), InUse(writer, intoId));
        Array.ForEach([source, before], RequireOurs);
        Refuse([id == intoId ? LocalizableText.Of("A concept cannot be merged into itself.") : null]);
        var linking = writer.Linking(id).FindAll(other => other.Id != intoId);
        Put(writer, source with { Status = ConceptStatus.Merged, MergedInto = intoId });
        var target = Put(writer, before with
        {
            Labels = Concept.Tidy(before.Labels.Concat(source.Labels.Select(label => label.Kind == LabelKind.Preferred ? label with { Kind = LabelKind.Absorbed } : label))),
            Notes = [.. before.Notes.Union(source.Notes)],
            Links = [.. before.Links.Union(source.Links).Where(link => link.Target != id && link.Target != intoId)],
        });
        foreach (var other in linking)
        {
            Check(writer, Put(writer, other with { Links = [.. other.Links.Select(link => link.Target == id ? link with { Target = intoId } : link).Distinct()] }), other);
        }

        Check(writer, target, before);
        return target;
    });

    /// <summary>It is remembered, so that it is not collected again.</summary>
    public void Reject(string id) => store.Write(writer =>
    {
        var concept = InUse(writer, id);
        RequireOurs(concept);
        writer.DeleteWithLinks(concept);
        return writer.Put(concept with { Status = ConceptStatus.Rejected, Imported = AsImported(concept) });
    });

    /// <returns>How many concepts it had.</returns>
    public int Remove(string vocabulary) => store.Write(writer =>
    {
        var concepts = writer.IdsOf(vocabulary) is [_, ..] ids ? ids : throw new NotFoundException(LocalizableText.Of("There is no vocabulary '{0}'.", CleanText.Excerpt(vocabulary)));
        RequireOurs(writer.Find(concepts[0]));
        var own = concepts.ToHashSet();
        concepts.ForEach(id => writer.Delete(writer.Find(id)));
        concepts.SelectMany(writer.Linking).DistinctBy(other => other.Id).ToList()
            .ForEach(other => writer.Put(other with { Links = [.. other.Links.Where(link => !own.Contains(link.Target))] }));
        writer.DeleteVocabulary(vocabulary);
        return concepts.Count;
    });

    private static Concept InUse(ConceptWriter writer, string id) => writer.Find(id) is { IsInUse: true } concept ? concept : throw ThesaurusView.Unknown(id);

    private static Concept? AsImported(Concept? stored) => stored is null or { Vocabulary: Concept.Local } ? null : stored.Imported ?? stored;

    private static Concept Put(ConceptWriter writer, Concept concept)
    {
        var kept = concept with { Imported = AsImported(writer.Find(concept.Id)) };
        writer.Put(kept);
        return kept;
    }

    private static void Refuse(IEnumerable<LocalizableText?> reasons)
    {
        if (reasons.OfType<LocalizableText>().FirstOrDefault() is { } reason)
        {
            throw new RequestException(reason);
        }
    }

    // At a partner, a change to what it shares with the centre would make the nodes disagree.
    private void RequireOurs(Concept? concept) =>
        Refuse([hasCentre && concept is { IsFromCentre: true } or { Vocabulary: Concept.Local }
            ? LocalizableText.Of("The centre of the network decides on '{0}', so it cannot be changed here.", concept) : null]);

    private void Check(ConceptWriter writer, Concept concept, Concept? before)
    {
        Refuse([concept.Labels.Any(label => label.Kind == LabelKind.Preferred) ? null : LocalizableText.Of("A concept needs a preferred label in at least one language.")]);
        Refuse(concept.Labels.Where(label => label.Text.Length > LongestLabel || WordRules.Plain(label.Text) == "")
            .Select(label => LocalizableText.Of("'{0}' cannot be a label. Expected words, in up to {1} characters.", CleanText.Excerpt(label.Text), LongestLabel)));
        Refuse(concept.Links.Except(before?.Category == concept.Category ? before.Links : [])
            .Select(link => RelationType.Refusal(relations, concept, link.Relation, InUse(writer, link.Target))));
        Refuse(Hierarchy.Cycles([concept.Id], id => writer.Find(id)?.Parents ?? []).Select(cycle => Hierarchy.Refusal(cycle, writer.Find)));
    }
}
