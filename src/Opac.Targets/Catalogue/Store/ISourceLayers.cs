using Opac.Targets.Catalogue.Edits;

namespace Opac.Targets.Catalogue.Store;

/// <summary>A catalogue's records as an import, or the trial of one, has left them so far.</summary>
internal interface ISourceLayers
{
    /// <summary>Reads a record's layers. They are absent for an unknown one.</summary>
    RecordLayers ReadLayers(string identifier);

    /// <summary>Whether the import has brought the record, changed or not.</summary>
    bool HasBrought(string identifier);

    /// <summary>Reads the records that the import has not brought, and whose identifiers start with a text.</summary>
    IEnumerable<RecordLayers> ReadOthers(string prefix, CancellationToken cancellation);
}
