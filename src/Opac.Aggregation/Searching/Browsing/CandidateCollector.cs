using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>Makes candidates of a catalogue's subjects that match no concept.</summary>
internal sealed class CandidateCollector(ThesaurusStore store)
{
    private const int HeadingsAtOnce = 5000;

    /// <param name="least">How many records have to have a subject.</param>
    /// <exception cref="OpacException">The archive is no local catalogue, or cannot be read.</exception>
    public async Task<CandidateReport> CollectAsync(Archive archive, int least, CancellationToken cancellation)
    {
        var catalogue = archive.Target as IBrowsable
            ?? throw new RequestException(LocalizableText.Of("The archive '{0}' is searched live, so its subjects cannot be listed.", archive.Definition.Id));
        var subjects = new List<Heading>();
        for (byte[] key = []; await catalogue.HeadingsAsync(new ListWindow(HeadingKind.Subject, key, HeadingsAtOnce), cancellation) is [.., var last] page; key = [.. last.SortKey, 1])
        {
            subjects.AddRange(page.Where(subject => subject.Count >= least && subject.Text.Length <= ConceptEditor.LongestLabel));
        }

        // Other collected candidates do not count: each spelling is judged on its own.
        var (thesaurus, language) = (new ThesaurusView(store.Current, _ => false), LanguageTags.FamilyOf(archive.Definition.Language));
        var strays = subjects.FindAll(subject => thesaurus.Recognise(WordRules.Split(subject.Text), language).Count == 0);
        return store.Write(writer =>
        {
            var (added, recounted) = (0, 0);
            foreach (var subject in strays)
            {
                cancellation.ThrowIfCancellationRequested();
                var id = $"urn:opac:candidate:{Fingerprint.Of($"{language} {subject.Key}", 10)}";
                var stored = writer.Find(id) is { MergedInto: { } target } && writer.Find(target) is null ? null : writer.Find(id);
                var candidate = stored ?? new Concept { Id = id, Status = ConceptStatus.Candidate, Labels = [new Label(Languages.Tag(language), CleanText.Excerpt(subject.Text, 300))] };
                if (candidate.Status == ConceptStatus.Candidate)
                {
                    // A partner's new count has to travel to the centre.
                    var uses = new Dictionary<string, long>(candidate.Uses ?? new Dictionary<string, long>()) { [archive.Definition.Id] = subject.Count };
                    writer.Put(candidate with { Uses = uses, IsFromCentre = false });
                    (added, recounted) = stored is null ? (added + 1, recounted) : (added, recounted + 1);
                }
            }

            return new CandidateReport(added, recounted, subjects.Count - strays.Count);
        });
    }
}
