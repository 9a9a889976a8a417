namespace Opac.Aggregation.Site.Logs;

/// <summary>What an administrator has done. The action log stores these names, so they must not change.</summary>
internal enum ActionKind
{
    UserAdded,
    UserApproved,
    UserBlocked,
    UserChanged,
    UserRemoved,
    PasswordSet,
    ResetLinkMade,
    KeyRevoked,
    FileSaved,
    FileDeleted,
    ArchiveReset,
    ImportStarted,
    ImportCancelled,
    Imported,
    HarvestStarted,
    BackedUp,
    Restored,
    VocabularyImported,
    VocabularyRemoved,
    CandidatesCollected,
    ConceptSaved,
    ConceptAccepted,
    ConceptMerged,
    ConceptRejected,
    Undone,
    HeldDeletionsDone,
    HeldDeletionsDropped,
}
