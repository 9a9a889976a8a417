using Opac.Aggregation.Site.Logs;

namespace Opac.Access.Pages.Admin;

/// <summary>Shows the action log a page at a time, the latest action first.</summary>
internal sealed class ActionsModel(PageRequest request, ActionLog actionLog) : ConsolePage(request)
{
    private const int PageSize = 100;

    public IEnumerable<LoggedAction> Actions => PageAndOneMore.Take(PageSize);

    /// <summary>The URL of the page with the earlier actions, or null if there are none.</summary>
    public string? NextPageUrl
    {
        get
        {
            if (PageAndOneMore.Count <= PageSize)
            {
                return null;
            }

            return PageRequest.Url("/admin/actions", ("before", $"{Actions.Last().Id}"));
        }
    }

    // The action beyond the page's end shows that there is a next page.
    private List<LoggedAction> PageAndOneMore => field ??= ReadActions(PageSize + 1);

    public string NameOf(ActionKind kind) =>
        kind switch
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
            ActionKind.StoreRemoved => T["Store deleted"],
            ActionKind.StoreAdopted => T["Store adopted"],
            ActionKind.ImportStarted => T["Import started"],
            ActionKind.ImportCancelled => T["Import cancelled"],
            ActionKind.Imported => T["Imported"],
            ActionKind.HarvestStarted => T["Harvest started"],
            ActionKind.Undone => T["Change set undone"],
            ActionKind.HeldDeletionsDone => T["Held deletions carried out"],
            ActionKind.HeldDeletionsDropped => T["Held deletions rejected"],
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

    private List<LoggedAction> ReadActions(int count)
    {
        var beforeId = ParseNumberOrZero(PageRequest["before"]);
        return actionLog.ListBefore(beforeId > 0 ? beforeId : long.MaxValue, count);
    }
}
