using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Import.Vocabularies;

/// <summary>
/// Brings one file's concepts into the thesaurus. It first works out the new state in memory, without the links that
/// are invalid, and then writes it.
/// </summary>
/// <param name="vocabulary">The name under which the file is imported.</param>
/// <param name="content">Receives the warnings and errors.</param>
internal sealed class VocabularyMerge(
    ConceptWriter writer,
    string vocabulary,
    IReadOnlyList<RelationType> relations,
    VocabularyContent content
)
{
    private readonly Dictionary<string, Concept> conceptsToWrite = [];
    private readonly HashSet<string> idsToDelete = [];
    private readonly List<string> missingLinkTargets = [];

    /// <param name="fileConcepts">The file's concepts by id. The dictionary is emptied, to free memory.</param>
    public VocabularyReport Apply(Dictionary<string, Concept> fileConcepts, CancellationToken cancellation)
    {
        var languageTags = LanguageTagsOf(fileConcepts.Values);
        var addedCount = MergeWithStored(fileConcepts.Values);
        fileConcepts.Clear();
        var idsInFile = conceptsToWrite.Keys.ToList();
        WarnOfOtherVocabularies();

        // The report counts a concept that the file has dropped as deleted, even if it is only retired.
        idsToDelete.UnionWith(writer.ListIds(vocabulary).Where(IsDroppedByFile));
        var deletedCount = idsToDelete.Count;
        RetireWhatIsStillNeeded();

        RemoveInvalidLinks(idsInFile);
        BreakCycles();
        WarnOfMissingLinkTargets();

        var writtenCount = Write(idsInFile, cancellation);
        return new VocabularyReport(
            vocabulary,
            Added: addedCount,
            Changed: writtenCount - addedCount,
            Unchanged: idsInFile.Count - writtenCount,
            Deleted: deletedCount,
            Retired: idsInFile.Count(id => conceptsToWrite[id].Status == ConceptStatus.Retired),
            languageTags,
            content.Warnings,
            content.Errors
        );
    }

    private static List<string> LanguageTagsOf(IEnumerable<Concept> concepts)
    {
        var tags = concepts.SelectMany(concept => concept.Labels).Select(label => label.Tag).Distinct();
        return [.. tags.Where(tag => tag != "").Order(StringComparer.Ordinal)];
    }

    /// <returns>How many of the concepts are new to the thesaurus.</returns>
    private int MergeWithStored(IEnumerable<Concept> fileConcepts)
    {
        var addedCount = 0;
        foreach (var incoming in fileConcepts.Select(AssignToVocabulary))
        {
            if (writer.Find(incoming.Id) is { } stored)
            {
                conceptsToWrite[incoming.Id] = Merge(stored, incoming);
            }
            else
            {
                conceptsToWrite[incoming.Id] = incoming;
                addedCount++;
            }
        }

        return addedCount;
    }

    private Concept AssignToVocabulary(Concept concept)
    {
        var links = concept.Links.Select(link => link with { Target = ConceptIds.Resolve(link.Target, vocabulary) });
        return concept with
        {
            Id = ConceptIds.Resolve(concept.Id, vocabulary),
            Vocabulary = vocabulary,
            Links = [.. links],
        };
    }

    private Concept Merge(Concept stored, Concept incoming)
    {
        if (stored.IsFromCentre)
        {
            // Only the centre changes its concepts.
            return stored;
        }

        return stored.Vocabulary == vocabulary ? stored.UpdateTo(incoming) : Enrich(stored, incoming);
    }

    // The concept belongs to another vocabulary, so this file can only add to it, as an edit would.
    private static Concept Enrich(Concept stored, Concept incoming)
    {
        var newLinks = incoming.Links.Where(link => !HasLinkTo(stored, link.Target));
        var enriched = stored with
        {
            Labels = Concept.NormaliseLabels(stored.Labels.Concat(incoming.Labels)),
            Notes = [.. stored.Notes.Union(incoming.Notes)],
            Links = [.. stored.Links.Concat(newLinks)],
        };
        if (
            stored.Vocabulary == Concept.LocalVocabulary
            || ThesaurusStore.Encode(enriched) == ThesaurusStore.Encode(stored)
        )
        {
            return enriched;
        }

        return enriched with
        {
            Imported = stored.Imported ?? stored,
        };
    }

    private static bool HasLinkTo(Concept concept, string targetId) =>
        concept.Links.Any(link => link.Target == targetId);

    private void WarnOfOtherVocabularies()
    {
        var foreignConcepts = conceptsToWrite.Values.Where(concept => concept.Vocabulary != vocabulary);
        foreach (var (otherVocabulary, count) in foreignConcepts.CountBy(concept => concept.Vocabulary))
        {
            content.Warnings.Add(
                $"the vocabulary '{otherVocabulary}' has {Plural.Of(count, "concept")} of this file, "
                    + "which can only add to them. To replace that vocabulary, import it under that name."
            );
        }
    }

    private bool IsDroppedByFile(string id) =>
        !conceptsToWrite.ContainsKey(id) && writer.Find(id) is { IsFromCentre: false };

    private void RetireWhatIsStillNeeded()
    {
        var neededConcepts = idsToDelete.Select(writer.Find).OfType<Concept>().Where(IsStillNeeded).ToList();
        idsToDelete.ExceptWith(neededConcepts.Select(concept => concept.Id));
        foreach (var concept in neededConcepts)
        {
            conceptsToWrite[concept.Id] = concept with
            {
                Status = concept.IsInUse ? ConceptStatus.Retired : concept.Status,
                Imported = concept.Imported is null ? null : concept.Imported with { Status = ConceptStatus.Retired },
                Links = [.. concept.Links.Where(link => !idsToDelete.Contains(link.Target))],
            };
        }
    }

    // What was edited here, or what other vocabularies lead to, must not vanish with a new release of the file.
    private bool IsStillNeeded(Concept concept)
    {
        var wasEdited = concept.Imported is not null;
        return wasEdited || writer.ListConceptsLinkingTo(concept.Id).Exists(source => source.Vocabulary != vocabulary);
    }

    private void RemoveInvalidLinks(List<string> ids)
    {
        foreach (var id in ids)
        {
            var concept = conceptsToWrite[id];
            conceptsToWrite[id] = concept with { Links = KeepValidLinks(concept) };
        }
    }

    /// <summary>Returns a concept's valid links, and reports the others.</summary>
    private List<Link> KeepValidLinks(Concept source)
    {
        var validLinks = new List<Link>();
        foreach (var link in source.Links.Select(FollowMerge).Distinct())
        {
            if (FindPlanned(link.Target) is not { IsInUse: true } target)
            {
                missingLinkTargets.Add(link.Target);
            }
            else if (RelationType.FindLinkError(relations, source, link.Relation, target) is { } error)
            {
                content.Errors.Add($"a link is refused. {error}");
            }
            else
            {
                validLinks.Add(link);
            }
        }

        return validLinks;
    }

    private Link FollowMerge(Link link) =>
        FindPlanned(link.Target)?.MergedInto is { } successorId ? link with { Target = successorId } : link;

    /// <summary>Removes the last link of each cycle in the hierarchy, and reports it.</summary>
    private void BreakCycles()
    {
        foreach (var cycle in Hierarchy.FindCycles([.. conceptsToWrite.Keys], PlannedParentsOf))
        {
            var source = FindPlanned(cycle[^2])!;
            var targetId = cycle[^1];
            var reason = Hierarchy.DescribeCycle(cycle, FindPlanned);
            content.Errors.Add($"the link from '{source}' to '{FindPlanned(targetId)}' is refused. {reason}");

            var keptLinks = source.Links.Where(link =>
                link.Target != targetId || !RelationType.IsHierarchical(link.Relation)
            );
            conceptsToWrite[source.Id] = source with { Links = [.. keptLinks] };
        }
    }

    private void WarnOfMissingLinkTargets()
    {
        if (missingLinkTargets.Count == 0)
        {
            return;
        }

        var linkCount = Plural.Of(missingLinkTargets.Count, "link");
        var example = ConceptIds.Abbreviate(missingLinkTargets[0]);
        content.Warnings.Add($"{linkCount} left out, to concepts that are nowhere, such as '{example}'.");
    }

    /// <returns>How many of the file's own concepts were added or changed.</returns>
    private int Write(List<string> idsInFile, CancellationToken cancellation)
    {
        foreach (var id in idsToDelete)
        {
            writer.Delete(writer.Find(id));
        }

        // The concepts that are not in the file were retired, or have lost a link that closed a cycle.
        foreach (var id in conceptsToWrite.Keys.Except(idsInFile))
        {
            writer.Put(conceptsToWrite[id]);
        }

        var writtenCount = 0;
        foreach (var id in idsInFile)
        {
            cancellation.ThrowIfCancellationRequested();
            if (writer.Put(conceptsToWrite[id]))
            {
                writtenCount++;
            }
        }

        return writtenCount;
    }

    /// <summary>Returns a concept as it will be after the import, or null if it will not exist.</summary>
    private Concept? FindPlanned(string id)
    {
        if (conceptsToWrite.TryGetValue(id, out var concept))
        {
            return concept;
        }

        return idsToDelete.Contains(id) ? null : writer.Find(id);
    }

    private IEnumerable<string> PlannedParentsOf(string id) =>
        FindPlanned(id) is { IsInUse: true } concept ? concept.ParentIds : [];
}
