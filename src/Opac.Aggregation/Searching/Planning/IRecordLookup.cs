using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>A connector whose protocol can ask for one record by its identifier.</summary>
internal interface IRecordLookup
{
    /// <summary>Fetches one record, or returns null if the archive has none with that identifier.</summary>
    Task<Record?> FindAsync(string identifier, CancellationToken cancellation);
}
