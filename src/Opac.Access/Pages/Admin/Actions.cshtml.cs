using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Pages.Admin;

internal sealed class ActionsModel(PageRequest visit, ActionLog actions) : ConsolePage(visit)
{
    public const int PageSize = 100;

    /// <summary>One more than a page, where there are more.</summary>
    public List<LoggedAction> Actions => actions.ListBefore(NumberOf(PageRequest["before"]) is > 0 and var id ? id : long.MaxValue, PageSize + 1);

    public string NameOf(ActionKind kind) => kind switch
    {
        ActionKind.UserAdded => T["User added"],
        ActionKind.UserApproved => T["User approved"],
        ActionKind.UserBlocked => T["User blocked"],
        ActionKind.UserChanged => T["User changed"],
        ActionKind.UserRemoved => T["User deleted"],
        ActionKind.PasswordSet => T["Password set"],
        ActionKind.ResetLinkMade => T["Password link made"],
        ActionKind.KeyRevoked => T["Key revoked"],
        ActionKind.FileSaved => T["File saved"],
        ActionKind.FileDeleted => T["File deleted"],
        ActionKind.ArchiveReset => T["Archive reset"],
        ActionKind.ImportStarted => T["Import started"],
        ActionKind.ImportCancelled => T["Import cancelled"],
        ActionKind.Imported => T["Imported"],
        ActionKind.HarvestStarted => T["Harvest started"],
        ActionKind.BackedUp => T["Backup made"],
        ActionKind.Restored => T["Backup restored"],
        ActionKind.VocabularyImported => T["Vocabulary imported"],
        ActionKind.VocabularyRemoved => T["Vocabulary removed"],
        ActionKind.CandidatesCollected => T["Candidates collected"],
        ActionKind.ConceptSaved => T["Concept saved"],
        ActionKind.ConceptAccepted => T["Concept accepted"],
        ActionKind.ConceptMerged => T["Concept merged"],
        ActionKind.ConceptRejected => T["Concept rejected"],
        _ => $"{kind}",
    };
}
