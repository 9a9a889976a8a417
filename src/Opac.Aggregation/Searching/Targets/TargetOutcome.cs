using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>How one archive fared in a search.</summary>
/// <param name="Total">The number of hits, or null if the archive did not answer. A failure is never 0 hits.</param>
/// <param name="Message">Why the status is not <see cref="TargetStatus.Ok"/>, in English.</param>
internal sealed record TargetOutcome(TargetDefinition Target, TargetStatus Status, long? Total, string? Message = null)
{
    /// <summary>Whether the total is the true number of hits. It can be even if not all could be listed.</summary>
    public bool IsTotalExact { get; init; }

    /// <summary>Why the archive answered in part or was skipped. Most failures have only a message.</summary>
    public IReadOnlyList<PartialReason> Reasons { get; init; } = [];

    /// <summary>Whether the message has a translation. What a failure or another node says has none.</summary>
    public bool IsMessageTranslatable => Reasons.Any(reason => reason.Code != PartialReasonCode.ReportedByPeer);

    /// <summary>
    /// Whether the answer is partial only because some other forms of the words could not be asked. It then has all
    /// that an exact search finds.
    /// </summary>
    public bool LacksOnlyForms =>
        Reasons.Count > 0 && Reasons.All(reason => reason.Code == PartialReasonCode.FormsNotAsked);

    public FailureKind? FailureKind { get; init; }

    /// <summary>What the archive was asked, with the thesaurus's terms and the collection's condition.</summary>
    public Expansion? Expansion { get; init; }

    /// <summary>What lies behind a failure. Only administrators may see it.</summary>
    public string? Cause { get; init; }

    /// <summary>The steps that were taken for this archive, if the request asked to have them explained.</summary>
    public IReadOnlyList<string>? Explanation { get; init; }

    /// <summary>Says which archive did not answer in full, and why. It is not meant for a status that is ok.</summary>
    public string Sentence
    {
        get
        {
            var whatHappened = Status switch
            {
                TargetStatus.Failed => "failed",
                TargetStatus.Skipped => "was skipped",
                _ => "answered in part",
            };
            return $"The archive '{Target.Id}' {whatHappened}. {Message}";
        }
    }

    /// <summary>The status as every entrance spells it.</summary>
    public string StatusName => Status.ToString().ToLowerInvariant();

    /// <summary>Gives the message in that language, as far as it can be translated.</summary>
    public string? MessageIn(Localizer localizer) =>
        Reasons.Count > 0 ? PartialReason.Describe(Reasons, localizer) : Message;

    public TargetOutcome AsPartial(IReadOnlyList<PartialReason> reasons) =>
        this with
        {
            Status = TargetStatus.Partial,
            Reasons = reasons,
            Message = PartialReason.Describe(reasons, Localizer.English),
        };

    /// <summary>Adds what the archive was asked. An answer becomes partial if the expansion was cut short.</summary>
    public TargetOutcome WithExpansion(Expansion expansion)
    {
        if (!expansion.IsTruncated || Total is null)
        {
            return this with { Expansion = expansion };
        }

        // A list that a failure has cut short has only a message, which must not be lost.
        var hasOnlyMessage = Message is not null && Reasons.Count == 0;
        var truncation = PartialReason.ExpansionTruncated;
        var partial = hasOnlyMessage
            ? this with
            {
                Message = $"{Message} {truncation}",
            }
            : AsPartial([.. Reasons, truncation]);
        return partial with { Expansion = expansion, IsTotalExact = false };
    }
}
