using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Import.Vocabularies;

/// <summary>Brings a file's concepts into the thesaurus, without the links that cannot be.</summary>
internal sealed class VocabularyMerge(ConceptWriter writer, string name, IReadOnlyList<RelationType> relations, VocabularyContent content)
{
    private readonly Dictionary<string, Concept> wanted = [];
    private readonly HashSet<string> gone = [];
    private readonly List<string> outside = [];

    /// <summary>An id that means something only within its file becomes one within its vocabulary.</summary>
    public static string Completed(string id, string vocabulary) => id.StartsWith("_:", StringComparison.Ordinal) ? $"urn:opac:{vocabulary}:{id[2..]}" : id;

    public VocabularyReport Apply(Dictionary<string, Concept> read, CancellationToken cancellation)
    {
        var languages = read.Values.SelectMany(concept => concept.Labels).Select(label => label.Tag).Distinct().Where(tag => tag != "").Order(StringComparer.Ordinal).ToList();
        var added = 0;
        foreach (var one in read.Values)
        {
            var incoming = one with { Id = Completed(one.Id, name), Vocabulary = name, Links = [.. one.Links.Select(link => link with { Target = Completed(link.Target, name) })] };
            var stored = writer.Find(incoming.Id);
            added += stored is null ? 1 : 0;
            wanted[incoming.Id] = stored is null ? incoming : stored.IsFromCentre ? stored : stored.Vocabulary == name ? stored.UpdatedTo(incoming) : Enriched(stored, incoming);
        }

        read.Clear();
        content.Warnings.AddRange(wanted.Values.Where(concept => concept.Vocabulary != name).CountBy(concept => concept.Vocabulary).Select(other =>
            $"the vocabulary '{other.Key}' has {Plural.Of(other.Value, "concept")} of this file, which can only add to them. To replace that vocabulary, import it under that name."));
        gone.UnionWith(writer.IdsOf(name).Where(id => !wanted.ContainsKey(id) && writer.Find(id) is { IsFromCentre: false }));
        var (deleted, inFile) = (gone.Count, wanted.Keys.ToList());
        RetireWhatIsStillNeeded();
        inFile.ForEach(id => wanted[id] = wanted[id] with { Links = [.. wanted[id].Links.Select(Followed).Distinct().Where(link => Admits(wanted[id], link))] });
        BreakCycles();
        content.Warnings.AddRange(
            outside is [var first, ..] ? [$"{Plural.Of(outside.Count, "link")} left out, to concepts that are nowhere, such as '{CleanText.Excerpt(first, 120)}'."] : []);

        gone.ToList().ForEach(id => writer.Delete(writer.Find(id)));
        wanted.Keys.Except(inFile).ToList().ForEach(id => writer.Put(wanted[id]));
        var written = inFile.Count(id =>
        {
            cancellation.ThrowIfCancellationRequested();
            return writer.Put(wanted[id]);
        });
        var retired = inFile.Count(id => wanted[id].Status == ConceptStatus.Retired);
        return new VocabularyReport(name, added, written - added, inFile.Count - written, deleted, retired, languages, content.Warnings, content.Refusals);
    }

    // The concept belongs to another vocabulary, so this file can only add to it, as an edit would.
    private static Concept Enriched(Concept stored, Concept incoming)
    {
        var enriched = stored with
        {
            Labels = Concept.Tidy(stored.Labels.Concat(incoming.Labels)),
            Notes = [.. stored.Notes.Union(incoming.Notes)],
            Links = [.. stored.Links.Concat(incoming.Links.Where(link => stored.Links.All(own => own.Target != link.Target)))],
        };
        return stored.Vocabulary == Concept.Local || ThesaurusStore.Encode(enriched) == ThesaurusStore.Encode(stored) ? enriched : enriched with { Imported = stored.Imported ?? stored };
    }

    private Concept? Find(string id) => wanted.GetValueOrDefault(id) ?? (gone.Contains(id) ? null : writer.Find(id));

    private Link Followed(Link link) => Find(link.Target)?.MergedInto is { } next ? link with { Target = next } : link;

    // What was edited here, or what other vocabularies lead to, must not vanish with a new release of the file.
    private void RetireWhatIsStillNeeded()
    {
        var needed =
            gone.Select(writer.Find).OfType<Concept>().Where(concept => concept.Imported is not null || writer.Linking(concept.Id).Exists(other => other.Vocabulary != name)).ToList();
        gone.ExceptWith(needed.Select(concept => concept.Id));
        foreach (var concept in needed)
        {
            var status = concept.IsInUse ? ConceptStatus.Retired : concept.Status;
            wanted[concept.Id] = concept with
            {
                Status = status,
                Imported = concept.Imported is null ? null : concept.Imported with { Status = ConceptStatus.Retired },
                Links = [.. concept.Links.Where(link => !gone.Contains(link.Target))],
            };
        }
    }

    private bool Admits(Concept source, Link link)
    {
        if (Find(link.Target) is not { IsInUse: true } target)
        {
            outside.Add(link.Target);
            return false;
        }

        var refusal = RelationType.Refusal(relations, source, link.Relation, target);
        if (refusal is not null)
        {
            content.Refusals.Add($"a link is refused. {refusal}");
        }

        return refusal is null;
    }

    private void BreakCycles()
    {
        foreach (var cycle in Hierarchy.Cycles([.. wanted.Keys], id => Find(id) is { IsInUse: true } concept ? concept.Parents : []))
        {
            var (source, target) = (Find(cycle[^2])!, cycle[^1]);
            content.Refusals.Add($"the link from '{source}' to '{Find(target)}' is refused. {Hierarchy.Refusal(cycle, Find)}");
            wanted[source.Id] = source with { Links = [.. source.Links.Where(link => link.Target != target || !RelationType.IsHierarchical(link.Relation))] };
        }
    }
}
