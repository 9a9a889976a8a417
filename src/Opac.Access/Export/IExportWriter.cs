using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

/// <summary>Writes one export into a stream that never blocks.</summary>
internal interface IExportWriter : IAsyncDisposable
{
    ValueTask WriteAsync(FoundRecord found);

    /// <summary>Follows the last record, when it is known whether the export is complete.</summary>
    ValueTask EndAsync();
}
