using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Thesaurus.Editing;

/// <summary>
/// Carries out proposals, edits and decisions on concepts. Each takes effect whole and at once, or throws a
/// <see cref="RequestException"/> with the reason. Thread-safe.
/// </summary>
/// <param name="hasCentre">Whether this node is a partner in a thesaurus network.</param>
internal sealed class ConceptEditor(ThesaurusStore store, IReadOnlyList<RelationType> relations, bool hasCentre)
{
    public const int MaxLabelLength = 250;

    public static string NewId() => $"urn:uuid:{Guid.NewGuid()}";

    /// <summary>
    /// Returns a fingerprint of all that an editor sees of a concept, by which concurrent edits are detected. It is
    /// empty for a concept that does not exist.
    /// </summary>
    public static string StampOf(Concept? concept)
    {
        if (concept is null)
        {
            return "";
        }

        var editablePart = concept with { Uses = null, Imported = null, IsFromCentre = false };
        return Fingerprint.Of(ThesaurusStore.Encode(editablePart));
    }

    /// <summary>Adds or changes a concept, and returns it as it is stored.</summary>
    /// <param name="stamp">The stamp of the concept that the edit began with.</param>
    public Concept Save(Concept edited, string stamp) => store.Write(writer => Save(writer, edited, stamp));

    /// <summary>
    /// Merges a concept into another, which takes over its labels, notes and links, and so the records that are indexed
    /// with it.
    /// </summary>
    public void Merge(string id, string intoId) => store.Write(writer => Merge(writer, id, intoId));

    /// <summary>Rejects a concept. It stays in the store, so that it is not collected again.</summary>
    public void Reject(string id) => store.Write(writer => Reject(writer, id));

    /// <summary>Deletes a vocabulary, its concepts and the links that lead to them.</summary>
    /// <returns>How many concepts it had.</returns>
    public int RemoveVocabulary(string vocabulary) => store.Write(writer => RemoveVocabulary(writer, vocabulary));

    private Concept Save(ConceptWriter writer, Concept edited, string stamp)
    {
        var stored = writer.Find(edited.Id);
        RequireEditable(stored);
        if (StampOf(stored) != stamp)
        {
            throw new RequestException(
                LocalizableText.Of(
                    "Someone else has changed this concept meanwhile, so nothing was saved. Load it again."
                )
            );
        }

        var labels = Concept.NormaliseLabels(edited.Labels.Concat(CollectedLabelsOf(stored)));
        var saved = PutEdited(writer, edited with { Labels = labels, Links = [.. edited.Links.Distinct()] });

        var validator = new ConceptValidator(writer, relations);
        validator.Validate(saved, stored);
        if (stored?.Category != saved.Category)
        {
            validator.ValidateLinksTo(saved);
        }

        return saved;
    }

    private void Merge(ConceptWriter writer, string id, string intoId)
    {
        var source = GetInUse(writer, id);
        var target = GetInUse(writer, intoId);
        RequireEditable(source);
        RequireEditable(target);
        if (id == intoId)
        {
            throw new RequestException(LocalizableText.Of("A concept cannot be merged into itself."));
        }

        var referrers = writer.ListConceptsLinkingTo(id).FindAll(referrer => referrer.Id != intoId);
        PutEdited(writer, source with { Status = ConceptStatus.Merged, MergedInto = intoId });
        var merged = PutEdited(writer, Combine(target, source));

        var validator = new ConceptValidator(writer, relations);
        foreach (var referrer in referrers)
        {
            var redirected = PutEdited(writer, RedirectLinks(referrer, id, intoId));
            validator.Validate(redirected, referrer);
        }

        validator.Validate(merged, target);
    }

    private void Reject(ConceptWriter writer, string id)
    {
        var concept = GetInUse(writer, id);
        RequireEditable(concept);
        writer.DeleteWithLinks(concept);
        writer.Put(concept with { Status = ConceptStatus.Rejected, Imported = ImportedVersionOf(concept) });
    }

    private int RemoveVocabulary(ConceptWriter writer, string vocabulary)
    {
        var ids = writer.ListIds(vocabulary);
        if (ids.Count == 0)
        {
            throw new NotFoundException(
                LocalizableText.Of("There is no vocabulary '{0}'.", CleanText.Excerpt(vocabulary))
            );
        }

        RequireEditable(writer.Find(ids[0]));
        foreach (var id in ids)
        {
            writer.Delete(writer.Find(id));
        }

        RemoveLinksTo(writer, ids);
        writer.DeleteVocabulary(vocabulary);
        return ids.Count;
    }

    // At a partner, a change to what it shares with the centre would make the nodes disagree.
    private void RequireEditable(Concept? concept)
    {
        var isShared = concept is { IsFromCentre: true } or { Vocabulary: Concept.LocalVocabulary };
        if (hasCentre && isShared)
        {
            throw new RequestException(
                LocalizableText.Of("The centre of the network decides on '{0}', so it cannot be changed here.", concept)
            );
        }
    }

    private static Concept GetInUse(ConceptWriter writer, string id) =>
        writer.FindInUse(id) ?? throw ThesaurusView.UnknownConcept(id);

    // Records are indexed with a collected label, so it has to stay, whatever the concept is renamed to.
    private static IEnumerable<Label> CollectedLabelsOf(Concept? stored)
    {
        if (stored?.Uses is null)
        {
            return [];
        }

        return stored.Labels.Where(label => label.Kind == LabelKind.Preferred).Select(AbsorbIfPreferred);
    }

    private static Label AbsorbIfPreferred(Label label) =>
        label.Kind == LabelKind.Preferred ? label with { Kind = LabelKind.Absorbed } : label;

    private static Concept Combine(Concept target, Concept source)
    {
        var links = target.Links.Union(source.Links);
        return target with
        {
            Labels = Concept.NormaliseLabels(target.Labels.Concat(source.Labels.Select(AbsorbIfPreferred))),
            Notes = [.. target.Notes.Union(source.Notes)],
            Links = [.. links.Where(link => link.Target != source.Id && link.Target != target.Id)],
        };
    }

    private static Concept RedirectLinks(Concept concept, string oldTargetId, string newTargetId)
    {
        var links = concept.Links.Select(link =>
            link.Target == oldTargetId ? link with { Target = newTargetId } : link
        );
        return concept with { Links = [.. links.Distinct()] };
    }

    private static void RemoveLinksTo(ConceptWriter writer, List<string> ids)
    {
        var idSet = ids.ToHashSet();
        var referrers = ids.SelectMany(writer.ListConceptsLinkingTo).DistinctBy(referrer => referrer.Id).ToList();
        foreach (var referrer in referrers)
        {
            writer.Put(referrer with { Links = [.. referrer.Links.Where(link => !idSet.Contains(link.Target))] });
        }
    }

    /// <summary>Stores a concept together with its imported version, so that the next import keeps the edit.</summary>
    private static Concept PutEdited(ConceptWriter writer, Concept edited)
    {
        var concept = edited with { Imported = ImportedVersionOf(writer.Find(edited.Id)) };
        writer.Put(concept);
        return concept;
    }

    private static Concept? ImportedVersionOf(Concept? stored)
    {
        if (stored is null || stored.Vocabulary == Concept.LocalVocabulary)
        {
            return null;
        }

        return stored.Imported ?? stored;
    }
}
