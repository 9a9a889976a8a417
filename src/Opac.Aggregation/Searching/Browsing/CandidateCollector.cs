using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>Proposes the subjects of a catalogue that match no concept as candidates for the thesaurus.</summary>
internal sealed class CandidateCollector(ThesaurusStore store)
{
    private const int HeadingsPerPage = 5000;
    private const int FingerprintBytes = 10;
    private const int MaxLabelExcerptLength = 300;

    /// <summary>Adds a candidate for each new subject, and updates the counts of the existing candidates.</summary>
    /// <param name="minRecords">How many records have to have a subject for it to be considered.</param>
    /// <exception cref="OpacException">The archive is not a catalogue, or cannot be read.</exception>
    public async Task<CandidateReport> CollectAsync(Archive archive, int minRecords, CancellationToken cancellation)
    {
        if (archive.Target is not IBrowsable catalogue)
        {
            throw new RequestException(
                LocalizableText.Of(
                    "The archive '{0}' is searched live, so its subjects cannot be listed.",
                    archive.Definition.Id
                )
            );
        }

        var subjects = await ReadSubjectsAsync(catalogue, minRecords, cancellation);
        var language = LanguageTags.LanguageOf(archive.Definition.Language);
        var unmatched = FindUnmatched(subjects, language);
        var survey = new SubjectSurvey(archive.Definition.Id, language, unmatched, subjects.Count - unmatched.Count);
        return store.Write(writer => SaveCandidates(writer, survey, cancellation));
    }

    private static async Task<List<Heading>> ReadSubjectsAsync(
        IBrowsable catalogue,
        int minRecords,
        CancellationToken cancellation
    )
    {
        var subjects = new List<Heading>();
        var window = new ListWindow(HeadingKind.Subject, Key: [], HeadingsPerPage);
        while (true)
        {
            var page = await catalogue.ListHeadingsAsync(window, cancellation);
            if (page.Count == 0)
            {
                return SelectFrequent(subjects, minRecords);
            }

            subjects.AddRange(page.Where(FitsInLabel));
            window = window with { Key = ListWindow.KeyAfter(page[^1]) };
        }
    }

    // The thesaurus knows labels by their plain words, so subjects that share those make one candidate.
    private static List<Heading> SelectFrequent(List<Heading> subjects, int minRecords)
    {
        var joined = subjects.GroupBy(subject => subject.PlainWords).Select(group => Heading.Sum(group));
        return [.. joined.Where(subject => subject.Count >= minRecords)];
    }

    private static bool FitsInLabel(Heading subject) => subject.Text.Length <= ConceptEditor.MaxLabelLength;

    private static CandidateReport SaveCandidates(
        ConceptWriter writer,
        SubjectSurvey survey,
        CancellationToken cancellation
    )
    {
        var addedCount = 0;
        var recountedCount = 0;
        foreach (var subject in survey.Unmatched)
        {
            cancellation.ThrowIfCancellationRequested();
            var id = CandidateIdOf(subject, survey.Language);
            var stored = FindStored(writer, id);
            if (stored is null)
            {
                var candidate = CreateCandidate(id, subject, survey.Language);
                writer.Put(WithUseCount(candidate, survey.ArchiveId, subject.Count));
                addedCount++;
            }
            else if (stored.Status == ConceptStatus.Candidate)
            {
                writer.Put(WithUseCount(stored, survey.ArchiveId, subject.Count));
                recountedCount++;
            }
        }

        return new CandidateReport(addedCount, recountedCount, survey.MatchedCount);
    }

    /// <summary>Derives the id from the subject, so that a later run finds the same candidate again.</summary>
    private static string CandidateIdOf(Heading subject, string language)
    {
        var words = FrozenWordRules.JoinPlainForms(Heading.Truncate(subject.Text));
        var fingerprint = Fingerprint.Of($"{language} {words}", FingerprintBytes);
        return $"urn:opac:candidate:{fingerprint}";
    }

    /// <summary>Finds a stored candidate. One that was merged into a concept that is gone counts as missing.</summary>
    private static Concept? FindStored(ConceptWriter writer, string id)
    {
        var stored = writer.Find(id);
        var isOrphaned = stored?.MergedInto is { } successorId && writer.Find(successorId) is null;
        return isOrphaned ? null : stored;
    }

    private static Concept CreateCandidate(string id, Heading subject, string language)
    {
        var label = new Label(Languages.ToTag(language), CleanText.Excerpt(subject.Text, MaxLabelExcerptLength));
        return new Concept
        {
            Id = id,
            Status = ConceptStatus.Candidate,
            Labels = [label],
        };
    }

    private static Concept WithUseCount(Concept candidate, string archiveId, long count)
    {
        var uses = candidate.Uses is null ? [] : new Dictionary<string, long>(candidate.Uses);
        uses[archiveId] = count;

        // The candidate is marked as this node's own, so that its new count is sent to the thesaurus centre.
        return candidate with
        {
            Uses = uses,
            IsFromCentre = false,
        };
    }

    private List<Heading> FindUnmatched(List<Heading> subjects, string language)
    {
        // This view hides the candidates that were collected before, so that each spelling is judged on its own.
        var thesaurus = new ThesaurusView(store.CurrentReader, _ => false);
        return subjects.FindAll(subject => thesaurus.Recognise(WordRules.Split(subject.Text), language).Count == 0);
    }

    /// <summary>Which of a catalogue's subjects match no concept, and how many do.</summary>
    private sealed record SubjectSurvey(string ArchiveId, string Language, List<Heading> Unmatched, int MatchedCount);
}
