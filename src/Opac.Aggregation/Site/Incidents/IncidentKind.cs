namespace Opac.Aggregation.Site.Incidents;

/// <summary>What administrators can be mailed about. The names are stored, and so must not change.</summary>
internal enum IncidentKind
{
    Archive,
    Harvest,
    SourceFile,
    HeldDeletions,
    Backup,
}
