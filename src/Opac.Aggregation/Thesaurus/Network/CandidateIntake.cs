using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Thesaurus.Network;

/// <summary>Stores one partner's candidates at the centre, after cleaning all that the partner has sent.</summary>
internal sealed class CandidateIntake(ConceptWriter writer, IReadOnlyList<RelationType> relations, string partner)
{
    private const int MaxProposerLength = 140;

    // An excerpt reserves room for its ellipsis, which must not shorten a label of the greatest valid length.
    private const int LabelExcerptLength = ConceptEditor.MaxLabelLength + 2;

    /// <summary>Adds a candidate that is new to the centre, and updates the partner's counts of its uses.</summary>
    /// <returns>The centre's version of the candidate, or null if it cannot be a concept.</returns>
    public Concept? Receive(Concept sent)
    {
        var concept = writer.Find(sent.Id) ?? TryClean(sent);
        if (concept is null)
        {
            return null;
        }

        if (sent.Uses is not null && concept.Vocabulary == Concept.LocalVocabulary)
        {
            concept = concept with { Uses = MergeUses(concept.Uses, sent.Uses) };
        }

        writer.Put(concept);
        return concept;
    }

    private Dictionary<string, long> MergeUses(
        IReadOnlyDictionary<string, long>? storedUses,
        IReadOnlyDictionary<string, long> sentUses
    )
    {
        var partnerUses = sentUses
            .Where(use => !Concept.IsArchiveOfOtherNode(use.Key) && Ids.IsValid(use.Key))
            .ToDictionary(use => $"{partner}/{use.Key}", use => Math.Clamp(use.Value, 0, int.MaxValue));

        // A candidate that has passed through the centre before, and was lost there, keeps its earlier counts.
        var earlierUses = storedUses ?? sentUses.Where(use => Concept.IsArchiveOfOtherNode(use.Key));
        var latestUses = partnerUses.Concat(earlierUses).DistinctBy(use => use.Key);
        return latestUses.OrderBy(use => use.Key, StringComparer.Ordinal).ToDictionary();
    }

    /// <summary>Builds a candidate from the valid parts of what was sent, or returns null if too little is.</summary>
    private Concept? TryClean(Concept sent)
    {
        var candidate = new Concept
        {
            Id = sent.Id,
            Status = ConceptStatus.Candidate,
            Category = Enum.IsDefined(sent.Category) ? sent.Category : default,
            Labels = Concept.NormaliseLabels(sent.Labels.Select(CleanLabel).Where(IsUsable)),
            Notes = [.. sent.Notes.Select(CleanNote)],
            ProposedBy = QualifyProposer(sent.ProposedBy),
        };
        if (candidate.Labels.Count == 0 || !Concept.IsLocalId(sent.Id))
        {
            return null;
        }

        return candidate with
        {
            Links = [.. sent.Links.Distinct().Where(link => IsValidLink(candidate, link))],
        };
    }

    private static Label CleanLabel(Label label)
    {
        var tag = LanguageTags.Normalise(label.Tag) ?? "";
        var text = CleanText.Excerpt(label.Text, LabelExcerptLength);
        return new Label(tag, text, label.Kind);
    }

    private static bool IsUsable(Label label) =>
        WordRules.JoinPlainForms(label.Text) != "" && Enum.IsDefined(label.Kind);

    private static Note CleanNote(Note note) => new(LanguageTags.Normalise(note.Tag) ?? "", CleanText.Of(note.Text));

    /// <summary>Adds the partner's name to a user's. A name with a space in it has been qualified before.</summary>
    private string? QualifyProposer(string? name)
    {
        if (name is null)
        {
            return null;
        }

        var qualifiedName = name.Contains(' ') ? name : $"{name} ({partner})";
        return CleanText.Excerpt(qualifiedName, MaxProposerLength);
    }

    private bool IsValidLink(Concept source, Link link) =>
        writer.FindInUse(link.Target) is { } target
        && RelationType.FindLinkError(relations, source, link.Relation, target) is null;
}
