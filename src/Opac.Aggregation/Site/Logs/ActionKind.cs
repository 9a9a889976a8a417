namespace Opac.Aggregation.Site.Logs;

/// <summary>These names are stored.</summary>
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
}
