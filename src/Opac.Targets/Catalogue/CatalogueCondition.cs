using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue;

/// <summary>A catalogue's state, with what researchers and administrators are told of it.</summary>
/// <param name="Reason">Tells researchers why it does not answer in full. It is null if it does.</param>
/// <param name="Advice">Tells an administrator what to do, and may name paths. It is null likewise.</param>
internal sealed record CatalogueCondition(CatalogueState State, PartialReason? Reason, LocalizableText? Advice)
{
    public static CatalogueCondition Ready { get; } = new(CatalogueState.Ready, Reason: null, Advice: null);

    /// <summary>Whether it has no records to show, and so fails whoever asks.</summary>
    public bool IsUnavailable => State is not (CatalogueState.Ready or CatalogueState.HalfHarvested);

    /// <summary>Whether it needs an administrator before its log may be followed or written.</summary>
    public bool IsBroken => IsUnavailable && State != CatalogueState.Unfilled;

    /// <param name="cause">What the store has reported, which has no translation.</param>
    public static CatalogueCondition Unreadable(string cause) =>
        new(CatalogueState.Unreadable, PartialReason.CatalogueUnreadable, new LocalizableText("{0}", [cause]));

    /// <summary>Creates the failure for researchers. That of a broken catalogue has a cause for the log.</summary>
    public TargetException ToFailure() =>
        TargetException.Unavailable(Reason!, IsBroken ? ToAdministratorFailure() : null);

    /// <summary>Creates the failure for an administrator.</summary>
    public UnusableCatalogueException ToAdministratorFailure() =>
        new(Advice!.ToString()) { LocalizableMessage = Advice };
}
