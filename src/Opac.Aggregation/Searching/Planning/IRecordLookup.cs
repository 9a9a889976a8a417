using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>A source that can be asked for one record.</summary>
internal interface IRecordLookup
{
    Task<Record?> FindAsync(string identifier, CancellationToken cancellation);
}
