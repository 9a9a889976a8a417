using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Network;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Import.Vocabularies;

/// <summary>Applies one answer of the centre to a partner's thesaurus.</summary>
/// <param name="request">The request that the centre has answered.</param>
internal sealed class CentreAnswerWriter(ConceptWriter writer, ExchangeRequest request, ExchangeAnswer answer)
{
    /// <returns>How many concepts were added, changed or deleted.</returns>
    public int Apply()
    {
        if (writer.ReadCentreMark() != request.Mark)
        {
            // Another exchange has moved the mark meanwhile, so this answer may be out of date.
            return 0;
        }

        if (answer.IsRewound)
        {
            ForgetCentre();
        }

        var changedCount = PutConcepts();
        RejectRefusedCandidates();
        var deletedCount = DeleteConcepts();
        foreach (var vocabulary in answer.Vocabularies)
        {
            writer.DescribeVocabulary(vocabulary);
        }

        writer.SaveCentreMark(answer.Mark);
        return changedCount + deletedCount;
    }

    /// <summary>
    /// Starts over after the centre has been restored: its concepts will be fetched again, and the candidates that it
    /// may have lost will be sent again.
    /// </summary>
    private void ForgetCentre()
    {
        foreach (var concept in writer.ReadConceptsFromCentre())
        {
            if (concept.Vocabulary == Concept.LocalVocabulary)
            {
                writer.Put(concept with { IsFromCentre = false, Status = ConceptStatus.Candidate, MergedInto = null });
            }
            else
            {
                writer.Delete(concept);
            }
        }
    }

    private int PutConcepts()
    {
        var changedCount = 0;
        foreach (var concept in answer.Concepts)
        {
            if (HasUnsentVersion(concept))
            {
                continue;
            }

            if (writer.Put(concept with { IsFromCentre = true }))
            {
                changedCount++;
            }
        }

        return changedCount;
    }

    /// <summary>
    /// Whether this node has a version of an undecided candidate that the request did not carry, as when it was counted
    /// again meanwhile. That version stays, so that it can be sent.
    /// </summary>
    private bool HasUnsentVersion(Concept incoming)
    {
        if (writer.Find(incoming.Id) is not { IsFromCentre: false, Status: ConceptStatus.Candidate } stored)
        {
            return false;
        }

        return incoming.Status == ConceptStatus.Candidate
            && !request.Candidates.Any(sent => IsSameVersion(sent, stored));
    }

    private static bool IsSameVersion(Concept first, Concept second) =>
        first.Id == second.Id && ConceptEditor.StampOf(first) == ConceptEditor.StampOf(second);

    private void RejectRefusedCandidates()
    {
        foreach (var candidate in FindAll(answer.Refused))
        {
            writer.Put(candidate with { Status = ConceptStatus.Rejected });
        }
    }

    private int DeleteConcepts()
    {
        var concepts = FindAll(answer.Deleted).FindAll(concept => concept.IsFromCentre);
        foreach (var concept in concepts)
        {
            writer.Delete(concept);
        }

        return concepts.Count;
    }

    private List<Concept> FindAll(IEnumerable<string> ids) => [.. ids.Select(writer.Find).OfType<Concept>()];
}
