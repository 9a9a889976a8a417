using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

/// <summary>Writes one export in one format. Its stream never blocks, so it may write synchronously.</summary>
internal interface IExportWriter : IAsyncDisposable
{
    /// <summary>Writes what comes before the first record.</summary>
    ValueTask StartAsync();

    ValueTask WriteAsync(FoundRecord found);

    /// <summary>Writes what follows the last record. By then it is known whether the export is complete.</summary>
    ValueTask EndAsync();
}
